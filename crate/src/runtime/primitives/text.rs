//! Characters, strings, output and `error`.

use std::rc::Rc;

use super::{Call, Port};
use crate::diagnostic::{Code, Fault, Result};
use crate::lang::{Number, Prim};
use crate::limits;
use crate::runtime::write::{self, Manner};
use crate::runtime::{Tag, Value};

/// Bytes of an error's message.
const MESSAGE_BYTES: usize = 1000;

impl Call<'_> {
    fn string(&mut self, value: Value) -> Result<Rc<str>> {
        let text: Rc<str> =
            self.heap.as_text(Tag::String, value).map(Rc::from).ok_or_else(|| self.needs("a string", value))?;
        self.heap.toil += text.len() as u64 / 16;
        Ok(text)
    }

    fn strings(&mut self) -> Result<Vec<Rc<str>>> {
        self.args.iter().map(|&value| self.string(value)).collect()
    }

    pub(super) fn on_text(&mut self, mut port: Port) -> Result<Value> {
        let args = self.args;
        let text: Rc<str> = match self.prim {
            Prim::CharToInteger => {
                return args[0]
                    .as_char()
                    .map(|c| Value::count(c.into()))
                    .ok_or_else(|| self.needs("a character", args[0]));
            }
            Prim::IntegerToChar => {
                let c = args[0].as_int().and_then(|code| char::from_u32(code.try_into().ok()?));
                return c.map(Value::char).ok_or_else(|| self.needs("the number of a Unicode character", args[0]));
            }
            Prim::StringLength => return Ok(Value::count(self.string(args[0])?.chars().count() as u32)),
            Prim::StringEqual => return Ok(Value::bool(self.strings()?.windows(2).all(|pair| pair[0] == pair[1]))),
            Prim::Display | Prim::Displayln => {
                let text = write::text(args[0], Manner::Display, limits::VALUE_BYTES, self.heap);
                return port.print(&if self.prim == Prim::Display { text } else { text + "\n" }).map(|()| Value::VOID);
            }
            Prim::Newline => return port.print("\n").map(|()| Value::VOID),
            Prim::StringAppend => {
                let parts = self.strings()?;
                self.heap.admit(parts.iter().fold(0, |bytes, part| part.len().saturating_add(bytes)))?;
                parts.concat().into()
            }
            Prim::NumberToString => self.numeral()?.into(),
            Prim::SymbolToString => {
                self.heap.as_text(Tag::Symbol, args[0]).map(Rc::from).ok_or_else(|| self.needs("a symbol", args[0]))?
            }
            _ => return Err(Fault::new(Code::Stuck, self.error_message())),
        };
        Ok(self.heap.string(text.to_string()))
    }

    fn numeral(&mut self) -> Result<String> {
        let radix = self.args.get(1).copied().unwrap_or(Value::count(10));
        match (self.number(self.args[0])?, radix.as_int()) {
            (number, Some(10)) => Ok(number.to_string()),
            (Number::Exact(exact), Some(radix @ (2 | 8 | 16))) => Ok(Number::exact_in_radix(&exact, radix as u8)),
            _ => Err(self.needs("a base of 10, or for an exact number 2, 8 or 16", radix)),
        }
    }

    /// `(error "message" value …)`, `(error 'who "format" value …)` or `(error 'who)`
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
