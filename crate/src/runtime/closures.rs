//! Flat closures and their boxes, which closure conversion makes. A closure is its code, and then what it captured.

use super::{Heap, Tag, Value};
use crate::lang::Prim;

#[inline(always)]
pub fn code(closure: Value, heap: &Heap) -> Value {
    heap.word(closure, 1)
}

#[inline(always)]
pub fn value(closure: Value, index: u32, heap: &Heap) -> Value {
    heap.word(closure, 2 + index)
}

/// The function at the heart of a closure, and how many closures are put before its arguments.
pub fn innermost(mut function: Value, heap: &Heap) -> (Value, usize) {
    let mut closures = 0;
    while function.is(Tag::FlatClosure) {
        (function, closures) = (code(function, heap), closures + 1);
    }
    (function, closures)
}

/// Whether a primitive may stand for a variable, and so hold what a variable may: an address, a region or several values too.
pub fn holds(prim: Prim) -> bool {
    matches!(prim, Prim::MakeClosure | Prim::Box | Prim::SetBox)
}

/// Carries out a primitive that [`holds`]. `None` if its operands are wrong.
pub fn hold(prim: Prim, operands: &[Value], heap: &mut Heap) -> Option<Value> {
    match (prim, operands) {
        (Prim::MakeClosure, [code, ..]) if code.is(Tag::Closure) || code.is(Tag::FlatClosure) => {
            let closure = heap.sequence(Tag::FlatClosure, operands.iter().copied());
            Some(heap.identify(closure))
        }
        (Prim::Box, &[value]) => Some(heap.data(Tag::Box, [value])),
        (Prim::SetBox, &[held, value]) if held.is(Tag::Box) => {
            heap.set_word(held, 0, value);
            Some(Value::VOID)
        }
        _ => None,
    }
}
