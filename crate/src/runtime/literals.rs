//! Constants as values. Equal symbols, strings and numbers are one object, as they are in Racket.

use std::collections::HashMap;
use std::rc::Rc;

use super::{Heap, Tag, Value};
use crate::lang::{Constant, Number};

#[derive(Default)]
pub struct Literals {
    known: HashMap<(u8, Rc<str>), Value>,
    /// What `read` gives can be changed.
    is_input: bool,
}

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

    /// A datum of the input.
    pub fn fresh(constant: &Constant, heap: &mut Heap) -> Value {
        Literals { is_input: true, ..Literals::default() }.value(constant, heap)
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
        compound(constant, values, rest, self.is_input, heap)
    }

    #[inline(never)]
    fn atom(&mut self, constant: &Constant, heap: &mut Heap) -> Value {
        match (Literals::immediate(constant), constant) {
            (None, Constant::Symbol(name)) => heap.symbol(name),
            (None, Constant::String(text)) if self.is_input => heap.string(text.to_string()),
            (None, Constant::String(text)) => *self
                .known
                .entry((Tag::String as u8, text.clone()))
                .or_insert_with(|| heap.string(text.to_string()).immutable()),
            (None, Constant::Number(number)) => *self
                .known
                .entry((Tag::Big as u8, number.to_string().into()))
                .or_insert_with(|| heap.number(number.clone())),
            (immediate, _) => immediate.unwrap_or(Value::VOID),
        }
    }
}

#[inline(never)]
fn compound(constant: &Constant, elements: Vec<Value>, rest: Value, is_mutable: bool, heap: &mut Heap) -> Value {
    let object = match constant {
        Constant::Vector(_) => heap.vector(elements.into_iter()),
        Constant::Box(_) => heap.data(Tag::Box, [rest]),
        _ => return heap.list(&elements, rest),
    };
    if is_mutable { object } else { object.immutable() }
}
