//! Vectors, boxes, the pairs of `mcons` and flat closures.

use super::call::Call;
use crate::diagnostic::{Code, Fault, Result};
use crate::lang::Prim;
use crate::runtime::{Tag, Value, closures};

impl Call<'_> {
    pub(super) fn on_data(&mut self) -> Result<Value> {
        let args = self.args;
        Ok(match self.prim {
            Prim::Void => Value::VOID,
            Prim::EofObject => Value::EOF,
            Prim::Vector => self.new_vector(args)?,
            Prim::VectorImmutable => self.new_vector(args)?.immutable(),
            Prim::MakeVector => {
                let length = self.natural(args[0])?;
                self.filled_vector(length, args.get(1).copied().unwrap_or(Value::ZERO))?
            }
            Prim::VectorLength => Value::count(self.vector(args[0])?.len() as u32),
            Prim::VectorFill => {
                let length = self.vector(args[0])?.len() as u32;
                self.check_mutable(args[0])?;
                self.heap.work += u64::from(length);
                (1..=length).for_each(|word| self.heap.set_word(args[0], word, args[1]));
                Value::VOID
            }
            Prim::VectorCopy => {
                let elements = self.vector(args[0])?;
                let elements = elements[self.part(1, elements.len())?].to_vec();
                self.new_vector(&elements)?
            }
            Prim::VectorAppend => self.vector_append()?,
            Prim::Box => self.heap.data(Tag::Box, [args[0]]),
            Prim::BoxImmutable => self.heap.data(Tag::Box, [args[0]]).immutable(),
            Prim::Mcons => self.heap.data(Tag::MutablePair, [args[0], args[1]]),
            Prim::EmptyBox => self.heap.data(Tag::Box, [Value::UNDEFINED]),
            Prim::MakeClosure => closures::hold(self.prim, args, self.heap)
                .ok_or_else(|| self.needs("a function made by `lambda`", args[0]))?,
            Prim::ClosureRef => {
                self.require(args[0].is(Tag::FlatClosure), "a closure made by `make-closure`", args[0])?;
                let captured = &self.heap.words_of(args[0])[1..];
                captured[self.index(args[1], captured.len())?]
            }
            Prim::VectorRef | Prim::Unbox | Prim::Mcar | Prim::Mcdr => match self.heap.word(args[0], self.place()?) {
                Value::UNDEFINED => return Err(Fault::new(Code::Stuck, "This is used before it has a value.")),
                value => value,
            },
            _ => {
                let place = self.place()?;
                self.check_mutable(args[0])?;
                self.heap.set_word(args[0], place, args[args.len() - 1]);
                Value::VOID
            }
        })
    }

    /// The index of the word that is read or changed.
    fn place(&self) -> Result<u32> {
        let object = self.args[0];
        match self.prim {
            Prim::VectorRef | Prim::VectorSet => Ok(1 + self.index(self.args[1], self.vector(object)?.len())? as u32),
            Prim::Unbox | Prim::SetBox => self.require(object.is(Tag::Box), "a box", object).map(|()| 0),
            prim => {
                self.require(object.is(Tag::MutablePair), "a pair made by `mcons`", object)?;
                Ok(matches!(prim, Prim::Mcdr | Prim::SetMcdr).into())
            }
        }
    }

    pub(super) fn new_vector(&mut self, elements: &[Value]) -> Result<Value> {
        self.heap.reserve(elements.len())?;
        Ok(self.heap.vector(elements.iter().copied()))
    }

    fn filled_vector(&mut self, length: usize, element: Value) -> Result<Value> {
        self.heap.reserve(length.saturating_add(1))?;
        Ok(self.heap.vector(std::iter::repeat_n(element, length)))
    }

    fn vector_append(&mut self) -> Result<Value> {
        let mut length = 0usize;
        for &part in self.args {
            length = length.saturating_add(self.vector(part)?.len());
        }
        let (whole, mut filled) = (self.filled_vector(length, Value::ZERO)?, 0);
        for &part in self.args {
            for word in 1..=self.heap.words_of(part).len() as u32 {
                filled += 1;
                self.heap.set_word(whole, filled, self.heap.word(part, word));
            }
        }
        Ok(whole)
    }
}
