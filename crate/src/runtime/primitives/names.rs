//! Symbols and numbers, to and from the strings that name them.

use super::call::Call;
use crate::diagnostic::{Code, Result};
use crate::lang::{Number, Prim};
use crate::runtime::math::arithmetic;
use crate::runtime::{Tag, Value};

impl Call<'_> {
    pub(super) fn on_names(&mut self) -> Result<Value> {
        let args = self.args;
        let text_bytes = |&operand: &Value| {
            self.heap.as_text(Tag::String, operand).or(self.heap.as_text(Tag::Symbol, operand)).map_or(0, str::len)
                as u64
        };
        self.heap.work += args.iter().map(text_bytes).sum::<u64>() / 4;
        match self.prim {
            Prim::NumberToString => {
                let numeral = self.numeral(args[0], args.get(1).copied().unwrap_or(Value::count(10)))?;
                self.new_string(numeral)
            }
            Prim::StringToNumber => Ok(self.read_number()?.map_or(Value::FALSE, |number| self.heap.number(number))),
            Prim::SymbolToString => self.new_string(self.symbol(args[0])?.into()),
            Prim::StringToSymbol => Ok(self.heap.symbol(&self.string(args[0]).map(String::from)?)),
            Prim::StringToUninternedSymbol => Ok(self.heap.uninterned_symbol(&self.string(args[0]).map(String::from)?)),
            Prim::Gensym => {
                let base = args.first().map_or(Ok("g"), |&base| self.string(base).or_else(|_| self.symbol(base)))?;
                let name = format!("{base}{}", self.heap.counters.gensyms + 1);
                self.heap.counters.gensyms += 1;
                Ok(self.heap.uninterned_symbol(&name))
            }
            _ => self.is_chain(&|a, b| Ok(self.symbol(a)?.cmp(self.symbol(b)?))),
        }
    }

    pub(super) fn numeral(&mut self, number: Value, radix: Value) -> Result<String> {
        match (self.number(number)?, radix.as_int()) {
            (number, Some(10)) => Ok(number.to_string()),
            (Number::Exact(exact), Some(radix @ (2 | 8 | 16))) => Ok(Number::exact_in_radix(&exact, radix as u8)),
            _ => Err(self.needs("a base of 10, or for an exact number 2, 8 or 16", radix)),
        }
    }

    fn read_number(&self) -> Result<Option<Number>> {
        let text = self.string(self.args[0])?.to_ascii_lowercase();
        let radix = self.args.get(1).copied().unwrap_or(Value::count(10));
        self.require(matches!(radix.as_int(), Some(2..=16)), "a base from 2 to 16", radix)?;
        let prefixes = [("#b", 2), ("#o", 8), ("#d", 10), ("#x", 16)];
        let prefixed = prefixes.iter().find_map(|&(prefix, radix)| Some((text.strip_prefix(prefix)?, radix)));
        let (digits, radix) = prefixed.unwrap_or((&text, radix.as_count()));
        let number = if radix == 10 { Number::read(digits) } else { Number::read_exact(digits, radix).map(Some) };
        match number {
            Ok(Some(number)) => Ok(Some(number)),
            Err(fault) if fault.code() == Code::TooLarge => Err(arithmetic::too_large()),
            _ if is_rare_numeral(digits, radix) => Err(self.needs("a plain real number, or no number", self.args[0])),
            _ => Ok(None),
        }
    }
}

/// Whether Racket may read as a number this text that is none here: `#e1.5`, `1d2`, `1#`, `1+2i` or `1@2`. To answer
/// `#f` would be wrong.
fn is_rare_numeral(text: &str, radix: u32) -> bool {
    let is_digit = |c: char| c.is_digit(radix);
    // Each rare form has a mark that no plain one has.
    let is_mark =
        |c: char| !is_digit(c) && (matches!(c, '#' | '@' | 'i' | 'd' | 'f' | 's' | 'l') || (radix != 10 && c == '.'));
    let is_part = |c: char| is_digit(c) || is_mark(c) || matches!(c, '+' | '-' | '.' | '/' | 'e' | 'n' | 'a');
    match text.as_bytes() {
        [b'#', b'e' | b'i', rest @ ..] => !rest.is_empty(),
        [b'+' | b'-', b'i' | b'n', ..] => matches!(text.as_bytes(), [_, b'i'] | [_, _, _, _, b'.', ..]),
        [first, .., last] if is_digit(char::from(*first)) || matches!(first, b'+' | b'-' | b'.') => {
            let has_power = text.chars().any(|c| c == 'e' && !is_digit(c)) && (radix != 10 || text.contains('/'));
            (is_digit(char::from(*last)) || matches!(last, b'#' | b'i' | b'.'))
                && text.chars().all(is_part)
                && (has_power || text.chars().any(is_mark))
        }
        _ => false,
    }
}
