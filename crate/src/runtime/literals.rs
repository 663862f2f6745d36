//! Constants as values. Equal symbols, strings and numbers are one object, as they are in Racket.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Heap, Tag, Value};
use crate::lang::{Constant, Number};

/// The detail of a vector or box that was written as a constant, and cannot be changed.
pub const IMMUTABLE: u32 = 1;

#[derive(Default)]
pub struct Literals(HashMap<(u8, Rc<str>), Value>);

impl Literals {
    /// The value of a constant that needs no heap.
    fn immediate(constant: &Constant) -> Option<Value> {
        match constant {
            Constant::Void => Some(Value::VOID),
            Constant::Bool(truth) => Some(Value::bool(*truth)),
            Constant::Char(c) => Some(Value::char(*c)),
            Constant::List(elements, None) if elements.is_empty() => Some(Value::NULL),
            Constant::Number(Number::Exact(exact)) if exact.is_int() => Value::int(exact.numerator().try_into().ok()?),
            _ => None,
        }
    }

    pub fn value(&mut self, constant: &Constant, heap: &mut Heap) -> Value {
        let (elements, rest) = match constant {
            Constant::List(elements, rest) => (&elements[..], rest.as_deref()),
            Constant::Vector(elements) => (&elements[..], None),
            Constant::Box(content) => (&[][..], Some(&**content)),
            atom => return self.atom(atom, heap),
        };
        let mut values = Vec::with_capacity(elements.len());
        for element in elements {
            values.push(self.value(element, heap));
        }
        let rest = rest.map_or(Value::NULL, |rest| self.value(rest, heap));
        compound(constant, values, rest, heap)
    }

    #[inline(never)]
    fn atom(&mut self, constant: &Constant, heap: &mut Heap) -> Value {
        let mut text = |tag: Tag, text: &Rc<str>| {
            *self.0.entry((tag as u8, text.clone())).or_insert_with(|| heap.text(tag, text.clone()))
        };
        match (Literals::immediate(constant), constant) {
            (None, Constant::Symbol(name)) => text(Tag::Symbol, name),
            (None, Constant::String(string)) => text(Tag::String, string),
            (None, Constant::Number(number)) => *self
                .0
                .entry((Tag::Big as u8, number.to_string().into()))
                .or_insert_with(|| heap.number(number.clone())),
            (immediate, _) => immediate.unwrap_or(Value::VOID),
        }
    }
}

#[inline(never)]
fn compound(constant: &Constant, elements: Vec<Value>, rest: Value, heap: &mut Heap) -> Value {
    match constant {
        Constant::Vector(_) => Value::new(Tag::Vector, IMMUTABLE, heap.vector(elements.into_iter()).payload()),
        Constant::Box(_) => Value::new(Tag::Box, IMMUTABLE, heap.object(Tag::Box, [rest]).payload()),
        _ => heap.list(&elements, rest),
    }
}
