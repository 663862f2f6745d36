//! `eq?`, `eqv?` and `equal?`.

use super::structs::{self, StructType};
use super::{Heap, Tag, Value};
use crate::lang::Number;

pub fn is_eq(a: Value, b: Value, heap: &Heap) -> bool {
    let both = |tag| a.is(tag) && b.is(tag);
    a == b
        || (both(Tag::Decimal) && is_eqv(a, b, heap))
        || (both(Tag::Vector) && heap.parts(a).is_empty() && heap.parts(b).is_empty())
}

pub fn is_eqv(a: Value, b: Value, heap: &Heap) -> bool {
    if a.tag() != b.tag() || !matches!(a.tag(), Tag::Big | Tag::Decimal) {
        return is_eq(a, b, heap);
    }
    match (heap.as_number(a), heap.as_number(b)) {
        (Some(Number::Decimal(a)), Some(Number::Decimal(b))) => {
            a.to_bits() == b.to_bits() || (a.is_nan() && b.is_nan())
        }
        (Some(Number::Exact(a)), Some(Number::Exact(b))) => a == b,
        _ => false,
    }
}

fn compared(value: Value, heap: &Heap) -> &[Value] {
    if structs::is_transparent(value, heap) { structs::fields(value, heap) } else { heap.parts(value) }
}

/// Ends on cycles and on shared data too: once it has made more comparisons than there are objects, it remembers
/// which objects it has taken to be equal (Adams and Dybvig, *Efficient Nondestructive Equality Checking for Trees and
/// Graphs*).
pub fn is_equal(a: Value, b: Value, heap: &mut Heap) -> bool {
    let (mut pending, mut classes) = (Vec::new(), Vec::new());
    let mut next = Some((a, b));
    let mut comparisons = 0;
    let equal = loop {
        let Some((a, b)) = next else { break true };
        comparisons += 1;
        let (left, right) = (compared(a, heap), compared(b, heap));
        if a.tag() != b.tag() || left.len() != right.len() || StructType::of(a, heap) != StructType::of(b, heap) {
            break false;
        }
        if left.is_empty() {
            let same_string =
                heap.as_text(Tag::String, a).is_some_and(|text| Some(text) == heap.as_text(Tag::String, b));
            if !same_string && !structs::is_transparent(a, heap) && !is_eqv(a, b, heap) {
                break false;
            }
        } else if a != b {
            if comparisons > heap.word_count() && classes.is_empty() {
                classes.extend(0..heap.word_count() as u32);
            }
            if classes.is_empty() || unite(&mut classes, a.payload(), b.payload()) {
                pending.push((left, right));
            }
        }
        next = match pending.pop() {
            Some(([a, left @ ..], [b, right @ ..])) => {
                if !left.is_empty() {
                    pending.push((left, right));
                }
                Some((*a, *b))
            }
            _ => None,
        };
    };
    heap.toil += comparisons as u64;
    equal
}

/// Whether the two were in different classes.
fn unite(classes: &mut [u32], a: u32, b: u32) -> bool {
    let mut root = |mut object: u32| {
        while classes[object as usize] != object {
            classes[object as usize] = classes[classes[object as usize] as usize];
            object = classes[object as usize];
        }
        object
    };
    let (a, b) = (root(a), root(b));
    classes[a as usize] = b;
    a != b
}
