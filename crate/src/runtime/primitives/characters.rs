//! The primitives on characters.

use super::call::Call;
use crate::diagnostic::Result;
use crate::lang::Prim;
use crate::runtime::Value;
use crate::runtime::case::Case;

/// What a primitive needs, if it must know the case of a character.
pub(super) const KNOWN_LETTERS: &str = "common Latin, Greek or Cyrillic letters";

impl Call<'_> {
    fn char_in(&self, case: Case, value: Value) -> Result<char> {
        case.of_char(self.char(value)?).ok_or_else(|| self.needs(KNOWN_LETTERS, value))
    }

    pub(super) fn on_characters(&mut self) -> Result<Value> {
        let value = self.args[0];
        if self.prim == Prim::IntegerToChar {
            let c = value.as_int().and_then(|code| char::from_u32(code.try_into().ok()?));
            return c.map(Value::char).ok_or_else(|| self.needs("the number of a Unicode character", value));
        }
        let c = self.char(value)?;
        Ok(match self.prim {
            Prim::CharToInteger => Value::count(c.into()),
            Prim::CharUpcase => Value::char(self.char_in(Case::Upper, value)?),
            Prim::CharDowncase => Value::char(self.char_in(Case::Lower, value)?),
            Prim::CharFoldcase => Value::char(self.char_in(Case::Folded, value)?),
            Prim::IsCharAlphabetic => Value::bool(c.is_alphabetic()),
            Prim::IsCharNumeric => Value::bool(c.is_numeric()),
            Prim::IsCharWhitespace => Value::bool(c.is_whitespace()),
            Prim::IsCharUpperCase => Value::bool(c.is_uppercase()),
            Prim::IsCharLowerCase => Value::bool(c.is_lowercase()),
            Prim::CharCiEqual | Prim::CharCiLess | Prim::CharCiGreater | Prim::CharCiAtMost | Prim::CharCiAtLeast => {
                self.is_chain(&|a, b| Ok(self.char_in(Case::Folded, a)?.cmp(&self.char_in(Case::Folded, b)?)))?
            }
            _ => self.is_chain(&|a, b| Ok(self.char(a)?.cmp(&self.char(b)?)))?,
        })
    }
}
