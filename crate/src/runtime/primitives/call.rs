//! A primitive with its operands, and the checks on them that every family makes.

use std::cmp::Ordering;
use std::ops::{Range, RangeInclusive};

use dashu_base::Sign;

use crate::diagnostic::{Code, Fault, Result};
use crate::lang::{Domain, Number, Prim, bit_length};
use crate::runtime::{Heap, Tag, Value, write};

/// "2 arguments, but got 1"
pub fn wrong_count(least: usize, most: usize, got: usize) -> String {
    let expected = match most - least {
        0 => least.to_string(),
        1 => format!("{least} or {most}"),
        _ if most == usize::MAX => format!("at least {least}"),
        _ => format!("{least} to {most}"),
    };
    format!("{expected} argument{}, but got {got}", if least == 1 && matches!(most, 1 | usize::MAX) { "" } else { "s" })
}

#[cold]
pub fn wrong_operand_count(name: &str, arity: RangeInclusive<usize>, got: usize) -> Fault {
    Fault::new(Code::Stuck, format!("`{name}` takes {}.", wrong_count(*arity.start(), *arity.end(), got)))
}

/// There are as many operands as the primitive takes.
pub struct Call<'a> {
    /// The name that the program used, for messages.
    pub spelling: Prim,
    pub prim: Prim,
    pub args: &'a [Value],
    pub heap: &'a mut Heap,
}

impl Call<'_> {
    #[cold]
    #[inline(never)]
    pub fn needs(&self, what: &str, got: Value) -> Fault {
        let (name, got) = (self.spelling.name(), write::brief(got, self.heap));
        Fault::new(Code::Stuck, format!("`{name}` needs {what}, but got {got}."))
    }

    #[inline(never)]
    pub fn require(&self, holds: bool, what: &str, got: Value) -> Result<()> {
        if holds { Ok(()) } else { Err(self.needs(what, got)) }
    }

    pub fn check_domain(&self) -> Result<()> {
        self.args.iter().try_for_each(|&operand| match self.spelling.domain() {
            Domain::Any => Ok(()),
            Domain::Fixnums => self.require(operand.is_fixnum(), "a fixnum", operand),
            Domain::Decimals => self.require(operand.is(Tag::Decimal), "a decimal", operand),
        })
    }

    pub fn within_domain(&mut self, result: Value) -> Result<Value> {
        match (self.spelling.domain(), result.tag()) {
            (Domain::Fixnums, Tag::Int | Tag::Big) => {
                self.require(result.is_fixnum(), "a result that is a fixnum", result).map(|()| result)
            }
            // `(fl+)` and `(fl*)`
            (Domain::Decimals, Tag::Int) => Ok(self.heap.decimal(result.as_count().into())),
            _ => Ok(result),
        }
    }

    pub fn number(&mut self, value: Value) -> Result<Number> {
        let number = self.heap.as_number(value).ok_or_else(|| self.needs("a number", value))?;
        if let (Number::Exact(exact), true) = (&number, value.is(Tag::Big)) {
            let words = bit_length(exact) as u64 / 64;
            self.heap.work += words * words.isqrt();
        }
        Ok(number)
    }

    /// A length or an index. One too large for any memory is as good as the largest.
    #[inline(never)]
    pub fn natural(&self, value: Value) -> Result<usize> {
        self.require(is_natural(value, self.heap), "a whole number from 0 up", value)?;
        Ok(value.as_int().and_then(|natural| natural.try_into().ok()).unwrap_or(usize::MAX))
    }

    #[inline(never)]
    pub fn index(&self, value: Value, length: usize) -> Result<usize> {
        let index = self.natural(value)?;
        if index < length { Ok(index) } else { Err(self.needs(&format!("an index below {length}"), value)) }
    }

    /// The optional start and end of a part of a string or vector, which are the operands from `first` on.
    pub fn part(&self, first: usize, length: usize) -> Result<Range<usize>> {
        let bound = |place: usize, least: usize, default: usize| {
            let Some(&value) = self.args.get(place) else { return Ok(default) };
            Some(self.natural(value)?)
                .filter(|index| (least..=length).contains(index))
                .ok_or_else(|| self.needs(&format!("an index from {least} to {length}"), value))
        };
        let start = bound(first, 0, 0)?;
        Ok(start..bound(first + 1, start, length)?)
    }

    #[inline(never)]
    pub fn elements(&mut self, list: Value) -> Result<Vec<Value>> {
        self.heap.elements(list).ok_or_else(|| self.needs("a list", list))
    }

    /// The elements before `rest`, if they could fit.
    #[inline(never)]
    pub fn list(&mut self, elements: &[Value], rest: Value) -> Result<Value> {
        self.heap.reserve(2 * elements.len())?;
        Ok(self.heap.list(elements, rest))
    }

    pub fn vector(&self, value: Value) -> Result<&[Value]> {
        self.require(value.is(Tag::Vector), "a vector", value).map(|()| self.heap.words_of(value))
    }

    #[inline(never)]
    pub fn char(&self, value: Value) -> Result<char> {
        value.as_char().ok_or_else(|| self.needs("a character", value))
    }

    #[inline(never)]
    pub fn string(&self, value: Value) -> Result<&str> {
        self.heap.as_text(Tag::String, value).ok_or_else(|| self.needs("a string", value))
    }

    #[inline(never)]
    pub fn symbol(&self, value: Value) -> Result<&str> {
        self.heap.as_text(Tag::Symbol, value).ok_or_else(|| self.needs("a symbol", value))
    }

    #[inline(never)]
    pub fn new_string(&mut self, text: String) -> Result<Value> {
        self.heap.admit(text.len())?;
        Ok(self.heap.string(text))
    }

    /// Of a string, vector or box.
    pub fn check_mutable(&self, value: Value) -> Result<()> {
        self.require(!value.is_immutable(), "something that was not written as a constant", value)
    }

    /// The operand at `place` must be this port, if it is there.
    pub fn check_port(&self, place: usize, port: Value) -> Result<()> {
        let what = if port == Value::INPUT_PORT { "an input port" } else { "an output port" };
        self.args.get(place).map_or(Ok(()), |&given| self.require(given == port, what, given))
    }

    /// Whether each operand and the next are related as the end of a name such as `char<=?` says.
    pub fn is_chain(&self, compare: &dyn Fn(Value, Value) -> Result<Ordering>) -> Result<Value> {
        let mut all_hold = true;
        if let [only] = *self.args {
            compare(only, only)?;
        }
        for pair in self.args.windows(2) {
            let sign = match compare(pair[0], pair[1])? {
                Ordering::Less => b'<',
                Ordering::Equal => b'=',
                Ordering::Greater => b'>',
            };
            all_hold &= self.prim.name().bytes().rev().take(3).any(|letter| letter == sign);
        }
        Ok(Value::bool(all_hold))
    }
}

/// Whether this is an exact integer from 0 up.
pub fn is_natural(value: Value, heap: &Heap) -> bool {
    match value.as_int() {
        Some(small) => small >= 0,
        None => {
            matches!(heap.as_number(value), Some(Number::Exact(big)) if big.is_int() && big.sign() == Sign::Positive)
        }
    }
}
