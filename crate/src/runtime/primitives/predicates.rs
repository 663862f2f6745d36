//! Equality, and the tests that take any value.

use super::call::{Call, is_natural};
use crate::diagnostic::Result;
use crate::lang::{Number, Prim};
use crate::runtime::table::{Keys, Table};
use crate::runtime::{Tag, Value, equality, structs};

impl Call<'_> {
    pub(super) fn passes(&mut self) -> Result<bool> {
        let (value, tag) = (self.args[0], self.args[0].tag());
        let number = || self.heap.as_number(value);
        Ok(match self.prim {
            Prim::IsEq => self.is_same(Keys::Eq)?,
            Prim::IsEqv => self.is_same(Keys::Eqv)?,
            Prim::IsEqual => self.is_same(Keys::Equal)?,
            Prim::Not => value == Value::FALSE,
            Prim::IsNumber => matches!(tag, Tag::Int | Tag::Big | Tag::Decimal),
            Prim::IsRational => number().is_some_and(|number| number.to_exact().is_some()),
            Prim::IsInteger => number().is_some_and(|number| number.to_integer().is_some()),
            Prim::IsExactInteger => matches!(number(), Some(Number::Exact(exact)) if exact.is_int()),
            Prim::IsNatural => is_natural(value, self.heap),
            Prim::IsExactPositiveInteger => is_natural(value, self.heap) && value != Value::ZERO,
            Prim::IsFixnum => value.is_fixnum(),
            Prim::IsFlonum => tag == Tag::Decimal,
            Prim::IsBoolean => tag == Tag::Bool,
            Prim::IsString => tag == Tag::String,
            Prim::IsSymbol => tag == Tag::Symbol,
            Prim::IsChar => tag == Tag::Char,
            Prim::IsAsciiChar => value.as_char().is_some_and(|c| c.is_ascii()),
            Prim::IsProcedure => self.args[0].is_procedure(),
            Prim::IsVector => tag == Tag::Vector,
            Prim::IsBox => tag == Tag::Box,
            Prim::IsMutablePair => tag == Tag::MutablePair,
            Prim::IsVoid => tag == Tag::Void,
            Prim::IsEofObject => tag == Tag::Eof,
            Prim::IsHash => Table::of(value).is_some_and(|table| !table.is_set()),
            Prim::IsSet => Table::of(value).is_some_and(Table::is_set) && value.is_immutable(),
            Prim::IsStruct => structs::is_visible(value, self.heap),
            _ => {
                let is_hash = Table::of(value).is_some_and(|table| !table.is_set());
                (is_hash || matches!(tag, Tag::String | Tag::Vector | Tag::Box)) && value.is_immutable()
            }
        })
    }

    fn is_same(&mut self, keys: Keys) -> Result<bool> {
        let mut work = 0;
        let same = equality::is_same(keys, self.args[0], self.args[1], self.heap, &mut work);
        self.heap.work += work;
        same
    }
}
