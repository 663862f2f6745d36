//! Values put into strings and messages: `format`, `~a` and `error`.

use super::call::Call;
use crate::diagnostic::{Code, Fault, Result};
use crate::lang::Prim;
use crate::limits;
use crate::runtime::write::{self, Manner};
use crate::runtime::{Tag, Value};

/// Bytes of one value in an error's message.
const MESSAGE_BYTES: usize = 1000;
/// Characters of a value that `~e` and `~.a` keep.
const BRIEF_CHARS: usize = 256;

impl Call<'_> {
    pub(super) fn on_formats(&mut self) -> Result<Value> {
        let text = match self.prim {
            Prim::Format => self.formatted(self.args)?,
            Prim::Displayed => self.joined(Manner::Display, "")?,
            Prim::Written => self.joined(Manner::Write, " ")?,
            Prim::Printed => self.joined(Manner::Print, " ")?,
            _ => return Err(Fault::new(Code::Stuck, self.error_message())),
        };
        self.heap.work += text.len() as u64;
        self.new_string(text)
    }

    /// A string that was cut would be a wrong answer, so all of the value must fit.
    fn append_value(&self, value: Value, manner: Manner, out: &mut String) -> Result<()> {
        if write::append(value, manner, limits::OUTPUT_BYTES, self.heap, out) {
            return Ok(());
        }
        let (name, most) = (self.spelling.name(), limits::OUTPUT_BYTES >> 20);
        Err(Fault::new(Code::OutOfMemory, format!("`{name}` would make more than {most} MiB of text.")))
    }

    fn joined(&self, manner: Manner, separator: &str) -> Result<String> {
        let mut out = String::new();
        for (index, &value) in self.args.iter().enumerate() {
            out.push_str(if index > 0 { separator } else { "" });
            self.append_value(value, manner, &mut out)?;
        }
        Ok(out)
    }

    /// The operands are a format and the values for it.
    pub(super) fn formatted(&mut self, operands: &[Value]) -> Result<String> {
        let (format, mut values) = (operands[0], operands[1..].iter());
        let (text, mut out) = (String::from(self.string(format)?), String::new());
        let mut letters = text.chars().peekable();
        while let Some(c) = letters.next() {
            if c != '~' {
                out.push(c);
                continue;
            }
            let is_brief = letters.next_if_eq(&'.').is_some();
            match (is_brief, letters.next().map(|letter| letter.to_ascii_lowercase())) {
                (false, Some('~')) => out.push('~'),
                (false, Some('n' | '%')) => out.push('\n'),
                // Skips space, up to a second end of line.
                (false, Some(space)) if space.is_whitespace() => {
                    let mut is_past_line = space == '\n';
                    while let Some(c) = letters.next_if(|&c| c.is_whitespace() && !(is_past_line && c == '\n')) {
                        is_past_line |= c == '\n';
                    }
                }
                (_, Some(letter @ ('a' | 's' | 'v'))) | (false, Some(letter @ ('e' | 'c' | 'b' | 'o' | 'x'))) => {
                    let value =
                        values.next().ok_or_else(|| self.needs("a value for each `~` of its format", format))?;
                    let start = out.len();
                    self.directive(letter, *value, &mut out)?;
                    if (is_brief || letter == 'e') && out[start..].chars().nth(BRIEF_CHARS).is_some() {
                        out.truncate(
                            start + out[start..].chars().take(BRIEF_CHARS - 3).map(char::len_utf8).sum::<usize>(),
                        );
                        out.push_str("...");
                    }
                }
                _ => return Err(self.needs("a format with `~a`, `~s`, `~v`, `~n` and their like", format)),
            }
        }
        values.next().map_or(Ok(out), |&extra| Err(self.needs("no more values than its format has places for", extra)))
    }

    fn directive(&mut self, letter: char, value: Value, out: &mut String) -> Result<()> {
        let radix = match letter {
            'a' => return self.append_value(value, Manner::Display, out),
            's' => return self.append_value(value, Manner::Write, out),
            'v' | 'e' => return self.append_value(value, Manner::Print, out),
            'c' => return self.char(value).map(|c| out.push(c)),
            'b' => 2,
            'o' => 8,
            _ => 16,
        };
        self.require(!value.is(Tag::Decimal), "an exact number", value)?;
        let digits = self.numeral(value, Value::count(radix))?;
        self.heap.admit(out.len() + digits.len())?;
        out.push_str(&digits);
        Ok(())
    }

    /// `(error "message" value …)`, `(error 'who "format" value …)` or `(error 'who)`. Whatever the operands are,
    /// the program meant to stop, so none is refused.
    fn error_message(&self) -> String {
        let show = |value: &Value, manner| write::text(*value, manner, MESSAGE_BYTES, self.heap);
        let mut message = show(&self.args[0], Manner::Display);
        let mut values = self.args[1..].iter().take(20);
        if self.args[0].is(Tag::Symbol) {
            let Some(format) = values.next() else { return format!("error: {message}") };
            message.push_str(": ");
            let format = show(format, Manner::Display);
            let mut letters = format.chars();
            while let Some(c) = letters.next() {
                match if c == '~' { letters.next() } else { None } {
                    Some('a' | 'A') => message.extend(values.next().map(|value| show(value, Manner::Display))),
                    Some('s' | 'S' | 'v' | 'V' | 'e' | 'E') => {
                        message.extend(values.next().map(|value| show(value, Manner::Write)))
                    }
                    Some('n' | '%') => message.push('\n'),
                    other => message.push(other.unwrap_or(c)),
                }
            }
        }
        values.fold(message, |message, value| format!("{message} {}", show(value, Manner::Write)))
    }
}
