//! `eq?`, `eqv?` and `equal?`.

use super::structs::{self, StructType};
use super::table::{Entry, Keys, Table};
use super::{Heap, Tag, Value};
use crate::diagnostic::{Code, Fault, Result};
use crate::lang::Number;

pub fn is_eq(a: Value, b: Value, heap: &Heap) -> bool {
    let both = |tag| a.is(tag) && b.is(tag);
    a == b
        || (both(Tag::Decimal) && is_eqv(a, b, heap))
        || (both(Tag::Vector) && heap.parts(a).is_empty() && heap.parts(b).is_empty())
        || (both(Tag::Table) && a.flags() == b.flags() && Table(a).is_shared(heap) && Table(b).is_shared(heap))
}

fn is_eqv(a: Value, b: Value, heap: &Heap) -> bool {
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

/// Tables whose keys are tables are compared by recursion when hashes collide, but only so deep.
const NESTED_LOOKUPS: u32 = 20;

/// `eq?`, `eqv?` or `equal?`
pub fn is_same(keys: Keys, a: Value, b: Value, heap: &Heap, work: &mut u64) -> Result<bool> {
    *work += 1;
    match keys {
        Keys::Eq => Ok(is_eq(a, b, heap)),
        Keys::Eqv => Ok(is_eqv(a, b, heap)),
        Keys::Equal => match equal_at_a_glance(a, b) {
            Some(equal) => Ok(equal),
            None => Comparison::new(heap, work, 0).decide(a, b),
        },
    }
}

/// `equal?`, where the two words are enough to tell.
#[inline(always)]
pub fn equal_at_a_glance(a: Value, b: Value) -> Option<bool> {
    let differ = a.tag() != b.tag() || matches!(a.tag(), Tag::Int | Tag::Symbol | Tag::Char | Tag::Bool);
    (a == b || differ).then_some(a == b)
}

/// Ends on cycles and on shared data too: once it has made more comparisons than there are objects, it remembers
/// which objects it has taken to be equal (Adams and Dybvig, *Efficient Nondestructive Equality Checking for Trees and
/// Graphs*).
struct Comparison<'a> {
    heap: &'a Heap,
    work: &'a mut u64,
    depth: u32,
    /// Runs of values that must be equal one by one. None is empty.
    pending: Vec<(&'a [Value], &'a [Value])>,
    compared: usize,
    classes: Vec<u32>,
}

impl<'a> Comparison<'a> {
    fn new(heap: &'a Heap, work: &'a mut u64, depth: u32) -> Self {
        Comparison { heap, work, depth, pending: Vec::new(), compared: 0, classes: Vec::new() }
    }

    fn decide(mut self, a: Value, b: Value) -> Result<bool> {
        let mut equal = self.may_be_equal(a, b)?;
        while equal && let Some(([a, left @ ..], [b, right @ ..])) = self.pending.pop() {
            self.require(left, right);
            equal = self.may_be_equal(*a, *b)?;
        }
        *self.work += self.compared as u64;
        Ok(equal)
    }

    fn require(&mut self, left: &'a [Value], right: &'a [Value]) {
        if !left.is_empty() {
            self.pending.push((left, right));
        }
    }

    /// Whether the two are equal if all that is pending is.
    fn may_be_equal(&mut self, a: Value, b: Value) -> Result<bool> {
        let heap = self.heap;
        self.compared += 1;
        if let Some(equal) = equal_at_a_glance(a, b) {
            return Ok(equal);
        }
        let (left, right) = match a.tag() {
            Tag::Pair | Tag::MutablePair | Tag::Vector | Tag::Box => (heap.parts(a), heap.parts(b)),
            Tag::Struct if StructType::of(a, heap) == StructType::of(b, heap) && structs::is_transparent(a, heap) => {
                (structs::fields(a, heap), structs::fields(b, heap))
            }
            Tag::Table if a.flags() == b.flags() => {
                return Ok(!self.is_new(a, b) || self.tables_may_be_equal(Table(a), Table(b))?);
            }
            Tag::String => {
                let (a, b) = (heap.as_text(Tag::String, a), heap.as_text(Tag::String, b));
                *self.work += a.map_or(0, str::len) as u64 / 16;
                return Ok(a == b);
            }
            _ => return Ok(is_eqv(a, b, heap)),
        };
        if left.len() == right.len() && self.is_new(a, b) {
            self.require(left, right);
        }
        Ok(left.len() == right.len())
    }

    /// False if the two objects are already taken to be equal.
    fn is_new(&mut self, a: Value, b: Value) -> bool {
        if self.compared > self.heap.word_count() && self.classes.is_empty() {
            self.classes.extend(0..self.heap.word_count() as u32);
        }
        self.classes.is_empty() || unite(&mut self.classes, a.payload(), b.payload())
    }

    fn tables_may_be_equal(&mut self, a: Table, b: Table) -> Result<bool> {
        let heap = self.heap;
        if a.count(heap) != b.count(heap) {
            return Ok(false);
        }
        for entry in a.entries(heap) {
            self.compared += 1;
            let Some(partner) = self.partner(entry, b)? else { return Ok(false) };
            self.require(entry.key_and_value(heap), partner.key_and_value(heap));
        }
        Ok(true)
    }

    /// The one entry of a table whose key may be that of `entry`.
    fn partner(&mut self, entry: Entry, table: Table) -> Result<Option<Entry>> {
        let (heap, key) = (self.heap, entry.key(self.heap));
        let mut candidates = table.candidates(entry.hash(heap), heap).peekable();
        while let Some(candidate) = candidates.next() {
            let fits = match table.keys() {
                // The last one left is compared with all that is pending, without recursion.
                Keys::Equal if candidates.peek().is_none() => true,
                Keys::Equal if self.depth == NESTED_LOOKUPS => {
                    return Err(Fault::new(Code::Stuck, "The keys of these tables nest too deep to compare."));
                }
                Keys::Equal => Comparison::new(heap, self.work, self.depth + 1).decide(key, candidate.key(heap))?,
                keys => is_same(keys, key, candidate.key(heap), heap, self.work)?,
            };
            if fits {
                return Ok(Some(candidate));
            }
        }
        Ok(None)
    }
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
