//! Where the branches of a conditional meet again on both sides, what follows is compared once, for any value that they
//! bring. So 40 conditionals in a row are 40 comparisons, and not 2⁴⁰.

use reblessive::Stk;

use super::same::Copies;
use super::state::{A, Control, Marker, Pair, Proof, Q, Thread, Work};
use super::values::{Act, Term, Value};
use crate::diagnostic::Span;
use crate::lang::ItemKind;

/// Of the answer's arrivals in one run, so many of the first are tried, and the last.
const ARRIVALS: usize = 6;

/// Both sides, about to go on in code that was waiting before the fork.
pub struct Exit<'a> {
    pair: Pair<'a>,
    /// The values that they bring, the question's first. Each has the index of the first that is the same.
    brought: Vec<(Value, usize)>,
    /// Whether each of them was there before the fork.
    old: Vec<bool>,
}

impl Thread<'_> {
    /// The function that it is about to go on in, if it is not a frame; and the values that it brings there.
    fn destination(&self) -> (Option<Value>, Vec<Value>) {
        match &self.control {
            Control::Act(_, call, _) => (Some(call[0]), call[1..].to_vec()),
            Control::Give(value, _) => (None, vec![*value]),
            _ => (None, Vec::new()),
        }
    }
}

impl<'a> Marker<'a> {
    fn meeting_of(&self, threads: [&Thread; 2]) -> [Span; 2] {
        threads.map(|thread| {
            let function = thread.destination().0.and_then(|value| self.values.closure(value));
            let waiting = thread.stack.map(|top| match self.frames[top].work {
                Work::Item(items) => items[0].bound().map_or(items[0].origin, |bound| bound.origin),
                Work::Operand(index, _) => self.frames[top].expr.operands()[index].origin,
                Work::Definition(definitions, _) => definitions[0].origin,
                _ => self.frames[top].expr.origin,
            });
            function.map(|closure| closure.origin).or(waiting).unwrap_or_default()
        })
    }

    /// What a branch has defined is forgotten at a meeting, so a side that has defined an older variable must go on
    /// alone.
    pub fn may_leave_fork(&self, side: usize) -> bool {
        self.fork().is_some_and(|fork| {
            let mut since = self.defined_in_branch.iter().rev().take_while(|&&(.., stretch)| stretch >= fork.stretches);
            !since.any(|&(own, undefined, stretch)| own == side && undefined < fork.values && self.is_open(stretch))
        })
    }

    /// Whether what a thread brings is thrown away.
    fn drops_value(&self, thread: &Thread) -> bool {
        let work = thread.stack.filter(|_| thread.call().is_none()).map(|top| self.frames[top].work);
        matches!(work, Some(Work::Item(items)) if match items[0].kind {
            ItemKind::Let(var, _) => self.usages[Q].usage[var.index()].uses == 0,
            _ => true,
        })
    }

    /// The first two arrivals at which the answer brings whatever the question does.
    pub async fn meet(
        &mut self,
        stack: &mut Stk,
        pair: &Pair<'a>,
        arrivals: &[Vec<Thread<'a>>; 2],
    ) -> Proof<Option<Exit<'a>>> {
        let Some(fork) = self.fork() else { return Ok(None) };
        // Such a partner is true of this branch alone, and would be forgotten.
        if self
            .straddled
            .iter()
            .rev()
            .take_while(|&&stretch| stretch >= fork.stretches)
            .any(|&stretch| self.is_open(stretch))
        {
            return Ok(None);
        }
        for question in &arrivals[Q] {
            for answer in arrivals[A].iter().take(ARRIVALS).chain(arrivals[A].iter().skip(ARRIVALS).last()) {
                self.spend(1 + self.banned.len() / 16)?;
                if self.banned.contains(&self.meeting_of([question, answer])) {
                    continue;
                }
                let (mark, straddled) = (self.mark(), self.straddled.len());
                let (asked, given) = (question.destination().1, answer.destination().1);
                let mut brought: Vec<_> = asked.iter().chain(&given).copied().zip(0..).collect();
                let mut matched = 0;
                for (index, &value) in asked.iter().enumerate() {
                    for own in &mut brought[asked.len()..] {
                        let is_false = self.is_false(value) && self.is_false(own.0);
                        if own.1 >= asked.len()
                            && (is_false || self.is_same(stack, [value, own.0], Copies::Differ).await?)
                        {
                            own.1 = index;
                        }
                    }
                    matched += usize::from(brought[asked.len()..].iter().any(|own| own.1 == index));
                }
                if matched == asked.len() || self.drops_value(question) {
                    let logs = [question.log, answer.log];
                    let owed = self.settle(stack, pair, logs).await?;
                    let is_old = |value: Value| value < fork.values;
                    let is_clean = self.straddled[straddled..].iter().all(|&stretch| stretch < fork.stretches);
                    if is_clean && owed.iter().flatten().all(|&entry| is_old(self.entries[entry].value)) {
                        let threads = [question.clone(), answer.clone()];
                        let pair = Pair { settled: logs, owed, ..Pair::new(threads, pair.epoch) };
                        let is_lasting = |value: Value| {
                            is_old(value) || matches!(self.values[value].term, Term::Constant | Term::Free)
                        };
                        let old = brought.iter().map(|own| is_lasting(own.0)).collect();
                        return Ok(Some(Exit { pair, brought, old }));
                    }
                }
                self.undo(mark);
            }
        }
        Ok(None)
    }

    /// One pair for all the exits that go on in the same way. What they do not agree on becomes unknown.
    pub fn join(&mut self, mut exits: Vec<Exit<'a>>) -> Proof<Vec<([Span; 2], Pair<'a>)>> {
        let mut joined = Vec::new();
        while !exits.is_empty() {
            self.spend(exits.len())?;
            let first = exits.remove(0);
            let group: Vec<_> =
                exits.extract_if(.., |other| self.way_on(&other.pair) == self.way_on(&first.pair)).collect();
            let mut values = Vec::<Value>::new();
            for (index, &own) in first.brought.iter().enumerate() {
                let all = |holds: &dyn Fn(&Exit) -> bool| holds(&first) && group.iter().all(holds);
                let value = if own.1 < index
                    && all(&|exit| exit.brought[index].1 == own.1)
                    && !self.is_kept(&first, &values, own.1)
                {
                    values[own.1]
                } else if all(&|exit| exit.old[index] && exit.brought[index].0 == own.0) {
                    own.0
                } else {
                    self.values.unknown()
                };
                values.push(value);
            }
            let mut pair = first.pair;
            if group.iter().any(|exit| exit.pair.epoch != pair.epoch) {
                pair.epoch = self.new_epoch();
            }
            let mut values = values.into_iter();
            for thread in &mut pair.threads {
                let ((function, brought), site) = (thread.destination(), thread.site());
                let operands: Vec<_> = function.into_iter().chain(values.by_ref().take(brought.len())).collect();
                thread.control = match function {
                    Some(_) => Control::Act(Act::Call, operands.into(), site),
                    None => Control::Give(operands[0], site),
                };
            }
            joined.push((self.meeting_of(pair.threads.each_ref()), pair));
        }
        Ok(joined)
    }

    /// Whether the question's value stayed as it was, and so is no value for the answer to have.
    fn is_kept(&self, first: &Exit, values: &[Value], index: usize) -> bool {
        values[index] == first.brought[index].0
    }

    fn way_on(&self, pair: &Pair) -> Vec<Option<usize>> {
        let mut way = Vec::new();
        for (thread, owed) in pair.threads.iter().zip(&pair.owed) {
            way.extend([thread.stack, thread.destination().0, Some(owed.len())]);
            way.extend(owed.iter().map(|&entry| Some(self.entries[entry].value)));
        }
        way
    }
}
