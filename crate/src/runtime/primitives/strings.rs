//! The primitives on strings.

use std::ops::Range;

use super::call::Call;
use super::characters::KNOWN_LETTERS;
use crate::diagnostic::Result;
use crate::lang::Prim;
use crate::runtime::case::Case;
use crate::runtime::text::Text;
use crate::runtime::{Tag, Value};

impl Call<'_> {
    pub(super) fn on_strings(&mut self) -> Result<Value> {
        let args = self.args;
        let text = match self.prim {
            Prim::StringLength => return Ok(Value::count(self.text(args[0])?.length() as u32)),
            Prim::StringRef => {
                let index = self.index(args[1], self.text(args[0])?.length())?;
                return Ok(self.slice(args[0], index..index + 1)?.chars().next().map_or(Value::VOID, Value::char));
            }
            Prim::StringSet | Prim::StringFill | Prim::StringCopyInto => return self.change_string(),
            Prim::Substring => {
                let part = self.part(1, self.text(args[0])?.length())?;
                self.slice(args[0], part)?.into()
            }
            Prim::String => self.spelled(args)?,
            Prim::ListToString => {
                let characters = self.elements(args[0])?;
                self.spelled(&characters)?
            }
            Prim::MakeString => {
                let length = self.natural(args[0])?;
                let c = args.get(1).map_or(Ok('\0'), |&c| self.char(c))?;
                self.repeated(c, length)?
            }
            _ => return self.on_whole_strings(),
        };
        self.new_string(text)
    }

    /// The primitives whose operands are all strings, which they may read from end to end.
    fn on_whole_strings(&mut self) -> Result<Value> {
        let (args, mut bytes) = (self.args, 0usize);
        for &operand in args {
            bytes = bytes.saturating_add(self.string(operand)?.len());
        }
        self.heap.work += bytes as u64 / 16;
        let operand = |place: usize| self.heap.as_text(Tag::String, args[place]).unwrap_or_default();
        let text = match self.prim {
            Prim::StringAppend | Prim::StringCopy | Prim::StringToImmutableString => {
                if self.prim == Prim::StringToImmutableString && args[0].is_immutable() {
                    return Ok(args[0]);
                }
                self.heap.admit(bytes)?;
                let mut whole = String::with_capacity(bytes);
                for &part in args {
                    whole.push_str(self.string(part)?);
                }
                whole
            }
            Prim::StringToList => {
                self.heap.reserve(self.text(args[0])?.length().saturating_mul(2))?;
                let characters: Vec<_> = self.string(args[0])?.chars().map(Value::char).collect();
                return self.list(&characters, Value::NULL);
            }
            Prim::StringUpcase => self.string_in(Case::Upper, args[0])?,
            Prim::StringDowncase => self.string_in(Case::Lower, args[0])?,
            Prim::StringFoldcase => self.string_in(Case::Folded, args[0])?,
            Prim::StringContains => return Ok(Value::bool(operand(0).contains(operand(1)))),
            Prim::IsStringPrefix => return Ok(Value::bool(operand(0).starts_with(operand(1)))),
            Prim::IsStringSuffix => return Ok(Value::bool(operand(0).ends_with(operand(1)))),
            Prim::StringCiEqual
            | Prim::StringCiLess
            | Prim::StringCiGreater
            | Prim::StringCiAtMost
            | Prim::StringCiAtLeast => {
                return self
                    .is_chain(&|a, b| Ok(self.string_in(Case::Folded, a)?.cmp(&self.string_in(Case::Folded, b)?)));
            }
            // UTF-8 has the order of the characters that it spells.
            _ => return self.is_chain(&|a, b| Ok(self.string(a)?.cmp(self.string(b)?))),
        };
        let string = self.new_string(text)?;
        Ok(if self.prim == Prim::StringToImmutableString { string.immutable() } else { string })
    }

    fn change_string(&mut self) -> Result<Value> {
        let (args, length) = (self.args, self.text(self.args[0])?.length());
        self.check_mutable(args[0])?;
        let (index, new) = match self.prim {
            Prim::StringSet => (self.index(args[1], length)?, self.char(args[2])?.into()),
            Prim::StringFill => (0, self.repeated(self.char(args[1])?, length)?),
            _ => {
                let (index, part) = (self.index(args[1], length + 1)?, self.part(3, self.text(args[2])?.length())?);
                self.require(part.len() <= length - index, "room for all that it copies", args[0])?;
                (index, self.slice(args[2], part)?.into())
            }
        };
        self.heap.work += new.len() as u64 / 16;
        self.heap.overwrite(args[0], index, &new);
        Ok(Value::VOID)
    }

    pub(super) fn text(&self, value: Value) -> Result<&Text> {
        self.heap.as_string(value).ok_or_else(|| self.needs("a string", value))
    }

    /// The characters at these indices, which the string has.
    pub(super) fn slice(&mut self, string: Value, part: Range<usize>) -> Result<&str> {
        let (text, mut work) = (self.text(string)?, 0);
        let bytes = text.offset(part.start, &mut work)..text.offset(part.end, &mut work);
        self.heap.work += work;
        Ok(self.string(string)?.get(bytes).unwrap_or_default())
    }

    fn string_in(&self, case: Case, value: Value) -> Result<String> {
        case.of_string(self.string(value)?).ok_or_else(|| self.needs(KNOWN_LETTERS, value))
    }

    fn spelled(&self, characters: &[Value]) -> Result<String> {
        let mut text = String::new();
        for &c in characters {
            text.push(self.char(c)?);
        }
        Ok(text)
    }

    fn repeated(&mut self, c: char, times: usize) -> Result<String> {
        self.heap.admit(times.saturating_mul(c.len_utf8()))?;
        Ok(String::from(c).repeat(times))
    }
}
