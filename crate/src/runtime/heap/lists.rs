//! Walking along lists, which may be improper or cyclic.

use super::{GLOBALS, Heap};
use crate::runtime::{Tag, Value};

/// Places in the cache of known lists.
const KNOWN_LISTS: usize = 127;

impl Heap {
    /// The pairs of a list, up to whatever ends it. A cycle is cut off once it must have been gone round.
    pub fn pairs(&self, list: Value) -> impl Iterator<Item = (Value, Value)> {
        std::iter::successors(self.as_pair(list), |&(_, rest)| self.as_pair(rest)).take(self.top)
    }

    /// `None` if the list is improper or cyclic.
    pub fn length(&mut self, list: Value) -> Option<usize> {
        let (mut length, mut end) = (0, list);
        while end.is(Tag::Pair) && length < self.top {
            (length, end) = (length + 1, self.word(end, 1));
        }
        self.work += length as u64;
        (end == Value::NULL).then_some(length)
    }

    /// `None` if the list is improper or cyclic.
    pub fn elements(&mut self, list: Value) -> Option<Vec<Value>> {
        let (mut elements, mut rest) = (vec![Value::NULL; self.length(list)?], list);
        for element in &mut elements {
            (*element, rest) = self.as_pair(rest)?;
        }
        Some(elements)
    }

    /// `first` and `rest` ask this at each pair of a list, so it remembers enough to answer the next time at once.
    pub fn is_list(&mut self, list: Value) -> bool {
        // No pair is where the globals are.
        self.known_lists.resize(KNOWN_LISTS, GLOBALS);
        let place = |pair: Value| pair.payload() as usize % KNOWN_LISTS;
        let (mut rest, mut walked) = (list, 0);
        while rest.is(Tag::Pair) && self.known_lists[place(rest)] != rest.payload() && walked < self.top {
            (rest, walked) = (self.word(rest, 1), walked + 1);
        }
        self.work += walked as u64;
        let is_list = rest == Value::NULL || (rest.is(Tag::Pair) && walked < self.top);
        if is_list && let Some((_, next)) = self.as_pair(list) {
            for pair in [list, next].into_iter().filter(|pair| pair.is(Tag::Pair)) {
                self.known_lists[place(pair)] = pair.payload();
            }
        }
        is_list
    }

    #[inline(always)]
    pub fn set_cdr(&mut self, pair: Value, rest: Value) {
        self.known_lists.clear();
        self.set_word(pair, 1, rest);
    }

    /// What follows so many pairs, if there are so many.
    pub fn tail(&mut self, list: Value, pairs: u64) -> Option<Value> {
        let step = |pair: Value| self.as_pair(pair).map(|(_, rest)| rest);
        let direct = pairs.min(self.top as u64);
        let mut rest = (0..direct).try_fold(list, |pair, _| step(pair))?;
        // Only a cycle outlasts the heap. Going round it changes nothing.
        if pairs > direct {
            let period = 1 + self.pairs(rest).position(|(_, next)| next == rest)? as u64;
            rest = (0..(pairs - direct) % period).try_fold(rest, |pair, _| step(pair))?;
        }
        self.work += direct;
        Some(rest)
    }
}
