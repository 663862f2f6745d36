//! The primitives on pairs and lists.

use std::cmp::Ordering;

use super::call::Call;
use crate::diagnostic::Result;
use crate::lang::{Number, Prim};
use crate::limits;
use crate::runtime::math::arithmetic;
use crate::runtime::table::Keys;
use crate::runtime::{Tag, Value, equality, out_of_memory};

impl Call<'_> {
    pub(super) fn on_lists(&mut self) -> Result<Value> {
        let Call { prim, args, .. } = *self;
        match prim {
            Prim::Cons => Ok(self.heap.cons(args[0], args[1])),
            Prim::Car | Prim::Cdr => self.select(&prim.name()[1..2], "a pair"),
            Prim::First => self.select_in_list("a", "a list that is not empty"),
            Prim::Rest => self.select_in_list("d", "a list that is not empty"),
            Prim::Second => self.select_in_list("ad", "a list of two or more"),
            Prim::Third => self.select_in_list("add", "a list of three or more"),
            Prim::Fourth => self.select_in_list("addd", "a list of four or more"),
            Prim::Fifth => self.select_in_list("adddd", "a list of five or more"),
            Prim::SetCar | Prim::SetCdr => {
                self.select("a", "a pair")?;
                match prim {
                    Prim::SetCar => self.heap.set_word(args[0], 0, args[1]),
                    _ => self.heap.set_cdr(args[0], args[1]),
                }
                Ok(Value::VOID)
            }
            Prim::List => self.list(args, Value::NULL),
            Prim::ListStar => self.list(&args[..args.len() - 1], args[args.len() - 1]),
            Prim::MakeList => {
                let length = self.natural(args[0])?;
                self.heap.reserve(length.saturating_mul(2))?;
                Ok((0..length).fold(Value::NULL, |rest, _| self.heap.cons(args[1], rest)))
            }
            Prim::Range => self.range(),
            Prim::Length => Ok(Value::count(self.length(args[0])? as u32)),
            Prim::Append => self.append(),
            Prim::Reverse => {
                let mut elements = self.elements(args[0])?;
                elements.reverse();
                self.list(&elements, Value::NULL)
            }
            Prim::ListRef | Prim::ListTail => self.list_ref(),
            Prim::Member | Prim::Assoc => self.search(Keys::Equal),
            Prim::Memv | Prim::Assv => self.search(Keys::Eqv),
            Prim::Memq | Prim::Assq => self.search(Keys::Eq),
            Prim::IsNull | Prim::IsEmpty => Ok(Value::bool(args[0] == Value::NULL)),
            Prim::IsPair => Ok(Value::bool(args[0].is(Tag::Pair))),
            Prim::IsList => Ok(Value::bool(self.heap.is_list(args[0]))),
            Prim::ListToVector => {
                let elements = self.elements(args[0])?;
                self.new_vector(&elements)
            }
            Prim::VectorToList => {
                let length = self.vector(args[0])?.len();
                self.heap.reserve(2 * length)?;
                Ok((1..=length as u32)
                    .rev()
                    .fold(Value::NULL, |rest, at| self.heap.cons(self.heap.word(args[0], at), rest)))
            }
            _ => self.select(prim.name().trim_matches(['c', 'r']), "pairs nested as its name says"),
        }
    }

    fn length(&mut self, list: Value) -> Result<usize> {
        self.heap.length(list).ok_or_else(|| self.needs("a list", list))
    }

    /// Follows the letters of a name such as `cadr`, from the right.
    fn select(&self, letters: &str, what: &str) -> Result<Value> {
        let selected = letters.bytes().rev().try_fold(self.args[0], |value, letter| {
            self.heap.as_pair(value).map(|(car, cdr)| if letter == b'a' { car } else { cdr })
        });
        selected.ok_or_else(|| self.needs(what, self.args[0]))
    }

    fn select_in_list(&mut self, letters: &str, what: &str) -> Result<Value> {
        if self.heap.is_list(self.args[0]) {
            self.select(letters, what)
        } else {
            Err(self.needs("a list", self.args[0]))
        }
    }

    fn append(&mut self) -> Result<Value> {
        let Some((&last, lists)) = self.args.split_last() else { return Ok(Value::NULL) };
        let mut words = 0;
        for &list in lists {
            words += 2 * self.length(list)?;
            if words > limits::MACHINE_BYTES / size_of::<Value>() {
                return Err(out_of_memory());
            }
        }
        self.heap.reserve(words)?;
        lists.iter().rev().try_fold(last, |rest, &list| self.elements(list).map(|front| self.heap.list(&front, rest)))
    }

    /// `(range end)` and `(range start end step)`. Each element is the one before plus the step, as in Racket.
    fn range(&mut self) -> Result<Value> {
        let (start, end, step) = match *self.args {
            [start, end, step] => (start, end, step),
            [start, end] => (start, end, Value::count(1)),
            _ => (Value::ZERO, self.args[0], Value::count(1)),
        };
        if let (Some(start), Some(end), Some(step @ (..=-1 | 1..))) = (start.as_int(), end.as_int(), step.as_int()) {
            let length = ((end - start) * step.signum()).max(0).unsigned_abs().div_ceil(step.unsigned_abs()) as i64;
            self.heap.reserve(usize::try_from(length).unwrap_or(usize::MAX).saturating_mul(2))?;
            let elements = (0..length).rev().filter_map(|index| Value::int(start + index * step));
            return Ok(elements.fold(Value::NULL, |rest, element| self.heap.cons(element, rest)));
        }
        let (mut next, end, step) = (self.number(start)?, self.number(end)?, self.number(step)?);
        let goes_down = step.compare(&Number::Decimal(0.0)).is_none_or(Ordering::is_lt);
        let onward = Some(if goes_down { Ordering::Greater } else { Ordering::Less });
        let distance = arithmetic::field(Prim::Subtract, end.clone(), next.clone())?.to_decimal();
        let pair_bytes = ((distance / step.to_decimal()).abs() as usize).saturating_mul(2 * size_of::<Value>());
        let (mut elements, before) = (Vec::new(), self.heap.bytes());
        while next.compare(&end).is_none() || next.compare(&end) == onward {
            let element = next;
            next = arithmetic::field(Prim::Add, element.clone(), step.clone())?;
            // A decimal may be too large for the step to change it.
            let is_endless = element.compare(&next) != onward || element.compare(&end).is_none();
            if is_endless || pair_bytes.saturating_add(self.heap.bytes() - before) > limits::MACHINE_BYTES {
                return Err(out_of_memory());
            }
            elements.push(self.heap.number(element));
        }
        self.heap.work += 32 * elements.len() as u64;
        self.list(&elements, Value::NULL)
    }

    /// `list-ref` and `list-tail`
    fn list_ref(&mut self) -> Result<Value> {
        let (list, index) = (self.args[0], self.args[1]);
        self.natural(index)?;
        let tail = index.as_int().and_then(|pairs| self.heap.tail(list, pairs as u64));
        match self.prim {
            Prim::ListTail => tail.ok_or_else(|| self.needs("a list that is at least as long as the index", list)),
            _ => (tail.and_then(|tail| self.heap.as_pair(tail)).map(|(element, _)| element))
                .ok_or_else(|| self.needs("a list that is longer than the index", list)),
        }
    }

    /// `member`, `assoc` and their like
    fn search(&mut self, keys: Keys) -> Result<Value> {
        let (wanted, mut rest, mut work) = (self.args[0], self.args[1], 0);
        let is_member = matches!(self.prim, Prim::Member | Prim::Memv | Prim::Memq);
        let mut found = None;
        for (element, next) in self.heap.pairs(rest) {
            let key = match self.heap.as_pair(element) {
                _ if is_member => element,
                Some((key, _)) => key,
                None => return Err(self.needs("a list of pairs", self.args[1])),
            };
            if equality::is_same(keys, wanted, key, self.heap, &mut work)? {
                found = Some(if is_member { rest } else { element });
                break;
            }
            rest = next;
        }
        self.heap.work += work;
        found.or((rest == Value::NULL).then_some(Value::FALSE)).ok_or_else(|| self.needs("a list", self.args[1]))
    }
}
