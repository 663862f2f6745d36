//! The commonest cases of δ, small enough to inline into a machine's loop. The next commonest are one call away, in
//! [`outlined`]. `None` leaves a case to [`apply`](super::apply).

use super::outlined;
use crate::lang::Prim;
use crate::runtime::{Heap, Tag, Value};

#[inline(always)]
fn defined(value: Value) -> Option<Value> {
    (value != Value::UNDEFINED).then_some(value)
}

#[inline(always)]
pub fn unary(prim: Prim, a: Value, heap: &Heap) -> Option<Value> {
    let test = |truth: bool| (!a.is_indirect()).then_some(Value::bool(truth));
    match prim {
        Prim::IsZero => Some(Value::bool(a.as_int()? == 0)),
        Prim::IsEven => Some(Value::bool(a.as_int()? & 1 == 0)),
        Prim::IsOdd => Some(Value::bool(a.as_int()? & 1 == 1)),
        Prim::Add1 => Value::int(a.as_int()? + 1),
        Prim::Sub1 => Value::int(a.as_int()? - 1),
        Prim::Car if a.is(Tag::Pair) => Some(heap.word(a, 0)),
        Prim::Cdr if a.is(Tag::Pair) => Some(heap.word(a, 1)),
        Prim::Unbox if a.is(Tag::Box) => defined(heap.word(a, 0)),
        Prim::Not => test(a == Value::FALSE),
        Prim::IsNull | Prim::IsEmpty => test(a == Value::NULL),
        Prim::IsPair => test(a.is(Tag::Pair)),
        _ => defined(outlined::unary(prim, a, heap)),
    }
}

#[inline(always)]
pub fn binary(prim: Prim, a: Value, b: Value, heap: &mut Heap) -> Option<Value> {
    if let (Some(a), Some(b)) = (a.as_int(), b.as_int()) {
        match prim {
            Prim::Add => return Value::int(a + b),
            Prim::Subtract => return Value::int(a - b),
            Prim::Multiply => return Value::int(i64::from(i32::try_from(a).ok()?) * i64::from(i32::try_from(b).ok()?)),
            Prim::NumberEqual | Prim::IsEq | Prim::IsEqv | Prim::IsEqual => return Some(Value::bool(a == b)),
            Prim::Less => return Some(Value::bool(a < b)),
            Prim::Greater => return Some(Value::bool(a > b)),
            Prim::AtMost => return Some(Value::bool(a <= b)),
            Prim::AtLeast => return Some(Value::bool(a >= b)),
            Prim::Quotient if b > 0 => return Value::int(a / b),
            Prim::Remainder if b > 0 => return Value::int(a % b),
            Prim::Modulo if b > 0 => return Value::int(a.rem_euclid(b)),
            _ => {}
        }
    }
    match prim {
        _ if b.is_indirect() => None,
        Prim::Cons if !a.is_indirect() => Some(heap.cons(a, b)),
        Prim::SetCar if a.is(Tag::Pair) => {
            heap.set_word(a, 0, b);
            Some(Value::VOID)
        }
        Prim::SetCdr if a.is(Tag::Pair) => {
            heap.set_cdr(a, b);
            Some(Value::VOID)
        }
        Prim::VectorRef if a.is(Tag::Vector) => {
            let index = u32::try_from(b.as_int()?).ok().filter(|&index| index < heap.word(a, 0).as_count())?;
            Some(heap.word(a, index + 1))
        }
        _ => defined(outlined::binary(prim, a, b, heap)),
    }
}
