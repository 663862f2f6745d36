//! Equality, tests of type, vectors and boxes.

use super::Call;
use crate::diagnostic::Result;
use crate::lang::Prim;
use crate::runtime::literals::IMMUTABLE;
use crate::runtime::{Tag, Value, equality};

impl Call<'_> {
    pub(super) fn vector(&self, value: Value) -> Result<&[Value]> {
        if value.is(Tag::Vector) { Ok(self.heap.parts(value)) } else { Err(self.needs("a vector", value)) }
    }

    /// The index of the word that `(vector-ref v i)` reads.
    fn element(&self) -> Result<u32> {
        let length = self.vector(self.args[0])?.len();
        let index = match self.args[1].as_int().map(usize::try_from) {
            Some(Ok(index)) => index,
            _ => self.natural(self.args[1])?,
        };
        if index < length {
            Ok(index as u32 + 1)
        } else {
            Err(self.needs(&format!("an index below {length}"), self.args[1]))
        }
    }

    /// The index of the word that `(unbox b)` reads.
    fn content(&self) -> Result<u32> {
        if self.args[0].is(Tag::Box) { Ok(0) } else { Err(self.needs("a box", self.args[0])) }
    }

    fn replace(&mut self, word: u32, value: Value) -> Result<Value> {
        if self.args[0].detail() == IMMUTABLE {
            return Err(self.needs("something that was not written as a constant", self.args[0]));
        }
        self.heap.set_word(self.args[0], word, value);
        Ok(Value::VOID)
    }

    pub(super) fn on_data(&mut self) -> Result<Value> {
        let args = self.args;
        let has_tag = |tags: &[Tag]| Value::bool(tags.contains(&args[0].tag()));
        Ok(match self.prim {
            Prim::Not => Value::bool(args[0] == Value::FALSE),
            Prim::IsEq => Value::bool(equality::is_eq(args[0], args[1], self.heap)),
            Prim::IsEqv => Value::bool(equality::is_eqv(args[0], args[1], self.heap)),
            Prim::IsEqual => Value::bool(equality::is_equal(args[0], args[1], self.heap)),
            Prim::IsNumber => has_tag(&[Tag::Int, Tag::Big, Tag::Decimal]),
            Prim::IsInteger => {
                Value::bool(self.heap.as_number(args[0]).is_some_and(|number| number.to_integer().is_some()))
            }
            Prim::IsBoolean => has_tag(&[Tag::Bool]),
            Prim::IsString => has_tag(&[Tag::String]),
            Prim::IsSymbol => has_tag(&[Tag::Symbol]),
            Prim::IsChar => has_tag(&[Tag::Char]),
            Prim::IsProcedure => has_tag(&[Tag::Closure, Tag::Primitive, Tag::Continuation]),
            Prim::IsVector => has_tag(&[Tag::Vector]),
            Prim::IsBox => has_tag(&[Tag::Box]),
            Prim::Vector => self.heap.vector(args.iter().copied()),
            Prim::MakeVector => {
                let length = self.natural(args[0])?;
                self.heap.reserve(length.saturating_add(1))?;
                self.heap.vector(std::iter::repeat_n(args.get(1).copied().unwrap_or(Value::ZERO), length))
            }
            Prim::VectorRef => self.heap.word(args[0], self.element()?),
            Prim::VectorSet => self.replace(self.element()?, args[2])?,
            Prim::VectorLength => Value::count(self.vector(args[0])?.len() as u32),
            Prim::Box => self.heap.object(Tag::Box, [args[0]]),
            Prim::Unbox => self.heap.word(args[0], self.content()?),
            Prim::SetBox => self.replace(self.content()?, args[1])?,
            _ => Value::VOID,
        })
    }
}
