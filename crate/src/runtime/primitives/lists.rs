//! The primitives on pairs and lists.

use super::Call;
use crate::diagnostic::Result;
use crate::lang::Prim;
use crate::runtime::{Tag, Value, equality};

impl Call<'_> {
    fn length(&mut self, list: Value) -> Result<usize> {
        self.heap.length(list).ok_or_else(|| self.needs("a list", list))
    }

    fn elements(&mut self, list: Value) -> Result<Vec<Value>> {
        self.heap.elements(list).ok_or_else(|| self.needs("a list", list))
    }

    /// Follows the letters of a name such as `cadr`, from the right.
    fn select(&self, letters: &str, what: &str) -> Result<Value> {
        let selected = letters.bytes().rev().try_fold(self.args[0], |value, letter| {
            self.heap.as_pair(value).map(|(car, cdr)| if letter == b'a' { car } else { cdr })
        });
        selected.ok_or_else(|| self.needs(what, self.args[0]))
    }

    pub(super) fn on_lists(&mut self) -> Result<Value> {
        let Call { prim, args, .. } = *self;
        match prim {
            Prim::Cons => Ok(self.heap.cons(args[0], args[1])),
            Prim::Car | Prim::Cdr => self.select(&prim.name()[1..2], "a pair"),
            Prim::First | Prim::Second | Prim::Rest => {
                self.length(args[0])?;
                match prim {
                    Prim::Second => self.select("ad", "a list of two or more"),
                    _ => self.select(if prim == Prim::First { "a" } else { "d" }, "a list that is not empty"),
                }
            }
            Prim::SetCar | Prim::SetCdr => {
                self.select("a", "a pair")?;
                self.heap.set_word(args[0], u32::from(prim == Prim::SetCdr), args[1]);
                Ok(Value::VOID)
            }
            Prim::List => Ok(self.heap.list(args, Value::NULL)),
            Prim::Length => Ok(Value::count(self.length(args[0])? as u32)),
            Prim::Append => self.append(),
            Prim::Reverse => {
                let elements = self.elements(args[0])?;
                self.heap.reserve(2 * elements.len())?;
                Ok(elements.into_iter().fold(Value::NULL, |rest, element| self.heap.cons(element, rest)))
            }
            Prim::ListRef => self.list_ref(),
            Prim::Member | Prim::Assoc => self.search(),
            Prim::IsNull | Prim::IsEmpty => Ok(Value::bool(args[0] == Value::NULL)),
            Prim::IsPair => Ok(Value::bool(args[0].is(Tag::Pair))),
            Prim::IsList => Ok(Value::bool(self.heap.length(args[0]).is_some())),
            Prim::ListToVector => {
                let elements = self.elements(args[0])?;
                self.heap.reserve(elements.len())?;
                Ok(self.heap.vector(elements.into_iter()))
            }
            Prim::VectorToList => {
                let length = self.vector(args[0])?.len();
                self.heap.reserve(2 * length)?;
                Ok((0..length)
                    .rev()
                    .fold(Value::NULL, |rest, index| self.heap.cons(self.heap.parts(args[0])[index], rest)))
            }
            _ => self.select(prim.name().trim_matches(['c', 'r']), "pairs nested as its name says"),
        }
    }

    fn append(&mut self) -> Result<Value> {
        let Some((&last, lists)) = self.args.split_last() else { return Ok(Value::NULL) };
        let mut words = 0;
        for &list in lists {
            words += 2 * self.length(list)?;
            self.heap.admit(words * size_of::<Value>())?;
        }
        self.heap.reserve(words)?;
        lists
            .iter()
            .rev()
            .try_fold(last, |rest, &list| self.elements(list).map(|elements| self.heap.list(&elements, rest)))
    }

    fn list_ref(&mut self) -> Result<Value> {
        let (list, index) = (self.args[0], self.natural(self.args[1])?);
        let mut walked = 0;
        let mut found = self.heap.pairs(list).inspect(|_| walked += 1).nth(index);
        // Only a cycle outlasts the heap. Going round it changes nothing.
        if found.is_none() && walked == self.heap.word_count() && index < usize::MAX {
            let on_cycle = self.heap.pairs(list).last().map_or(list, |(_, rest)| rest);
            let period = self.heap.pairs(on_cycle).position(|(_, rest)| rest == on_cycle).map_or(1, |index| index + 1);
            found = self.heap.pairs(on_cycle).nth((index - walked) % period);
        }
        self.heap.toil += walked as u64;
        found.map(|(element, _)| element).ok_or_else(|| self.needs("a list that is longer than the index", list))
    }

    /// `member` and `assoc`
    fn search(&mut self) -> Result<Value> {
        let (wanted, mut rest) = (self.args[0], self.args[1]);
        for _ in 0..self.heap.word_count() {
            let Some((element, next)) = self.heap.as_pair(rest) else { break };
            let (key, found) = match self.prim {
                Prim::Member => (element, rest),
                _ => {
                    (self.heap.as_pair(element).ok_or_else(|| self.needs("a list of pairs", self.args[1]))?.0, element)
                }
            };
            if equality::is_equal(wanted, key, self.heap) {
                return Ok(found);
            }
            rest = next;
        }
        if rest == Value::NULL { Ok(Value::FALSE) } else { Err(self.needs("a list", self.args[1])) }
    }
}
