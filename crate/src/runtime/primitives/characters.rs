//! The primitives on characters.

use super::call::Call;
use crate::diagnostic::Result;
use crate::lang::Prim;
use crate::runtime::Value;

/// A character whose other case is several characters, such as `ß`, stays as it is.
fn sole(mut other_case: impl Iterator<Item = char>, c: char) -> char {
    other_case.next().filter(|_| other_case.next().is_none()).unwrap_or(c)
}

fn upcase(c: char) -> char {
    sole(c.to_uppercase(), c)
}

fn downcase(c: char) -> char {
    c.to_lowercase().next().unwrap_or(c)
}

/// The one form that all cases of a letter share. Turkish has two letters `i`, which stay apart.
pub(super) fn foldcase(c: char) -> char {
    if matches!(c, 'İ' | 'ı') { c } else { downcase(upcase(c)) }
}

impl Call<'_> {
    pub(super) fn on_characters(&mut self) -> Result<Value> {
        let value = self.args[0];
        if self.prim == Prim::IntegerToChar {
            let c = value.as_int().and_then(|code| char::from_u32(code.try_into().ok()?));
            return c.map(Value::char).ok_or_else(|| self.needs("the number of a Unicode character", value));
        }
        let c = self.char(value)?;
        Ok(match self.prim {
            Prim::CharToInteger => Value::count(c.into()),
            Prim::CharUpcase => Value::char(upcase(c)),
            Prim::CharDowncase => Value::char(downcase(c)),
            Prim::CharFoldcase => Value::char(foldcase(c)),
            Prim::IsCharAlphabetic => Value::bool(c.is_alphabetic()),
            Prim::IsCharNumeric => Value::bool(c.is_numeric()),
            Prim::IsCharWhitespace => Value::bool(c.is_whitespace()),
            Prim::IsCharUpperCase => Value::bool(c.is_uppercase()),
            Prim::IsCharLowerCase => Value::bool(c.is_lowercase()),
            prim if prim.name().starts_with("char-ci") => {
                self.is_chain(&|a, b| Ok(foldcase(self.char(a)?).cmp(&foldcase(self.char(b)?))))?
            }
            _ => self.is_chain(&|a, b| Ok(self.char(a)?.cmp(&self.char(b)?)))?,
        })
    }
}
