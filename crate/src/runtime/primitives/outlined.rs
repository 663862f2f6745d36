//! Common cases of δ that would swell a machine's loop: decimals, symbols and structs.
//! `unary` and `binary` give `UNDEFINED` for a case that they leave: one word comes back faster than an `Option`.

use crate::lang::{Domain, Prim};
use crate::runtime::structs::{self, StructType};
use crate::runtime::{Heap, Tag, Value, equality};

/// How far to search a list here. A longer search must count its work, and may be on a cycle.
const SHORT_LIST: usize = 64;

#[inline(never)]
pub fn unary(prim: Prim, a: Value, heap: &Heap) -> Value {
    on_one(prim, a, heap).unwrap_or(Value::UNDEFINED)
}

/// `b` is not indirect.
#[inline(never)]
pub fn binary(prim: Prim, a: Value, b: Value, heap: &mut Heap) -> Value {
    on_two(prim, a, b, heap).unwrap_or(Value::UNDEFINED)
}

/// The cases with more operands, which reach [`apply`](super::apply) but need none of its checks.
#[inline(always)]
pub fn other(prim: Prim, operands: &[Value], heap: &mut Heap) -> Option<Value> {
    match (prim, operands) {
        (Prim::VectorSet, &[vector, index, new])
            if vector.is(Tag::Vector) && !vector.is_immutable() && !new.is_indirect() =>
        {
            let index = u32::try_from(index.as_int()?).ok().filter(|&index| index < heap.word(vector, 0).as_count())?;
            heap.set_word(vector, index + 1, new);
            Some(Value::VOID)
        }
        (Prim::StructRef, &[kind, instance, index]) if StructType::of(instance, heap)?.0 == kind => {
            structs::fields(instance, heap).get(usize::try_from(index.as_int()?).ok()?).copied()
        }
        _ => None,
    }
}

#[inline(always)]
fn car(pair: Value, heap: &Heap) -> Option<Value> {
    if pair.is(Tag::Pair) { Some(heap.word(pair, 0)) } else { None }
}

#[inline(always)]
fn cdr(pair: Value, heap: &Heap) -> Option<Value> {
    if pair.is(Tag::Pair) { Some(heap.word(pair, 1)) } else { None }
}

#[inline(always)]
fn on_one(prim: Prim, a: Value, heap: &Heap) -> Option<Value> {
    let test = |truth: bool| (!a.is_indirect()).then_some(Value::bool(truth));
    match prim {
        Prim::Cadr => car(cdr(a, heap)?, heap),
        Prim::Cddr => cdr(cdr(a, heap)?, heap),
        Prim::Caar => car(car(a, heap)?, heap),
        Prim::Cdar => cdr(car(a, heap)?, heap),
        Prim::Caddr => car(cdr(cdr(a, heap)?, heap)?, heap),
        Prim::Cadddr => car(cdr(cdr(cdr(a, heap)?, heap)?, heap)?, heap),
        Prim::IsSymbol => test(a.is(Tag::Symbol)),
        Prim::IsString => test(a.is(Tag::String)),
        Prim::IsBoolean => test(a.is(Tag::Bool)),
        Prim::IsVector => test(a.is(Tag::Vector)),
        Prim::IsCons => test(a.is(Tag::Pair)),
        Prim::IsNumber => test(a.as_int().is_some() || a.is(Tag::Decimal) || a.is(Tag::Big)),
        Prim::VectorLength if a.is(Tag::Vector) => Some(heap.word(a, 0)),
        Prim::Inc => Value::int(a.as_int()? + 1),
        Prim::Dec => Value::int(a.as_int()? - 1),
        Prim::Abs => Value::int(a.as_int()?.abs()),
        Prim::IsPositive => Some(Value::bool(a.as_int()? > 0)),
        Prim::IsNegative => Some(Value::bool(a.as_int()? < 0)),
        _ => None,
    }
}

#[inline(always)]
fn on_two(spelling: Prim, a: Value, b: Value, heap: &mut Heap) -> Option<Value> {
    let prim = match spelling.domain() {
        Domain::Any if !a.is_indirect() => spelling.meaning(),
        Domain::Decimals if a.is(Tag::Decimal) && b.is(Tag::Decimal) => spelling.meaning(),
        _ => return None,
    };
    match prim {
        Prim::IsEq if !a.is(Tag::Decimal) && !a.is(Tag::Vector) && !a.is(Tag::Table) => Some(Value::bool(a == b)),
        Prim::IsEqv | Prim::IsEqual => equality::equal_at_a_glance(a, b).map(Value::bool),
        Prim::Memq | Prim::Memv | Prim::Member if is_only_itself(a) => {
            search(b, heap, |rest| Some((car(rest, heap)? == a, rest)))
        }
        Prim::Assq | Prim::Assv | Prim::Assoc if is_only_itself(a) => search(b, heap, |rest| {
            let pair = car(rest, heap)?;
            Some((car(pair, heap)? == a, pair))
        }),
        Prim::CharEqual if a.is(Tag::Char) && b.is(Tag::Char) => Some(Value::bool(a == b)),
        Prim::IsStructOf if a.is(Tag::StructType) => Some(Value::bool(StructType(a).includes(b, heap))),
        Prim::SetBox if a.is(Tag::Box) && !a.is_immutable() => {
            heap.set_word(a, 0, b);
            Some(Value::VOID)
        }
        Prim::List => {
            let rest = heap.cons(b, Value::NULL);
            Some(heap.cons(a, rest))
        }
        _ if a.is(Tag::Decimal) || b.is(Tag::Decimal) => on_decimals(prim, a, b, heap),
        _ => None,
    }
}

/// Whether nothing else is `equal?` to this.
#[inline(always)]
fn is_only_itself(value: Value) -> bool {
    value.is(Tag::Symbol) || value.is(Tag::Char) || value.as_int().is_some()
}

/// `examine` says whether a pair of the list is the one sought, and what to give for it.
#[inline(always)]
fn search(mut rest: Value, heap: &Heap, examine: impl Fn(Value) -> Option<(bool, Value)>) -> Option<Value> {
    for _ in 0..SHORT_LIST {
        if rest == Value::NULL {
            return Some(Value::FALSE);
        }
        if let (true, found) = examine(rest)? {
            return Some(found);
        }
        rest = cdr(rest, heap)?;
    }
    None
}

/// A decimal, or an integer that a decimal holds exactly.
#[inline(always)]
fn as_decimal(value: Value, heap: &Heap) -> Option<f64> {
    match value.as_int() {
        Some(int) => (int.unsigned_abs() <= 1 << 53).then_some(int as f64),
        None => heap.as_decimal(value),
    }
}

#[inline(always)]
fn on_decimals(prim: Prim, a: Value, b: Value, heap: &mut Heap) -> Option<Value> {
    let (x, y) = (as_decimal(a, heap)?, as_decimal(b, heap)?);
    let result = match prim {
        Prim::NumberEqual => return Some(Value::bool(x == y)),
        Prim::Less => return Some(Value::bool(x < y)),
        Prim::Greater => return Some(Value::bool(x > y)),
        Prim::AtMost => return Some(Value::bool(x <= y)),
        Prim::AtLeast => return Some(Value::bool(x >= y)),
        // An exact zero has rules of its own.
        _ if a == Value::ZERO || b == Value::ZERO => return None,
        Prim::Add => x + y,
        Prim::Subtract => x - y,
        Prim::Multiply => x * y,
        Prim::Divide => x / y,
        _ => return None,
    };
    Some(heap.decimal(result))
}
