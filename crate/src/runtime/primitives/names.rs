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
        self.heap.toil += args.iter().map(text_bytes).sum::<u64>() / 4;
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
    let is_digits = |text: &str| !text.is_empty() && text.chars().all(is_digit);
    let is_whole = |text: &str| is_digits(text.trim_end_matches('#'));
    let is_real = |text: &str| {
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        let (digits, power) = unsigned.split_once(|c| !is_digit(c) && "edfsl".contains(c)).unwrap_or((unsigned, "0"));
        let has_digits = match digits.split_once(['/', '.']) {
            Some((above, below)) if digits.contains('/') => is_whole(above) && is_whole(below),
            Some((whole, fraction)) => is_whole(&format!("{whole}{fraction}")),
            None => is_whole(digits),
        };
        (has_digits && is_digits(power.strip_prefix(['+', '-']).unwrap_or(power)))
            || (unsigned != text && ["inf.0", "nan.0", "inf.f", "nan.f"].contains(&unsigned))
    };
    let is_complex = |text: &str| {
        let sign = text.rmatch_indices(['+', '-']).take(2);
        sign.map(|(at, _)| text.split_at(at)).any(|(x, y)| (x.is_empty() || is_real(x)) && (y.len() == 1 || is_real(y)))
    };
    let divides_by_zero = text.split_once('/').is_some_and(|(_, below)| below.bytes().all(|digit| digit == b'0'));
    text.starts_with("#e")
        || text.starts_with("#i")
        || (is_real(text) && !divides_by_zero)
        || text.strip_suffix('i').is_some_and(is_complex)
        || text.split_once('@').is_some_and(|(size, angle)| is_real(size) && is_real(angle))
}
