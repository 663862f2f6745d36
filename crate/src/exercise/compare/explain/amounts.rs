//! Differences in what is done: the first action that one side has and the other has not.

use std::collections::HashMap;

use super::inquiry::{Blame, Inquiry, MOST, blame};
use crate::diagnostic::quoted;
use crate::exercise::compare::state::{A, Debt, Entry, Q};
use crate::exercise::compare::values::{Act, Term, Value};
use crate::exercise::results::MistakeKind::{Different, Missing, Repeated};

impl Inquiry<'_, '_> {
    /// The actions of one side that the other has no counterpart for.
    fn extra(&self, side: usize) -> Vec<usize> {
        let mut counts = HashMap::<usize, usize>::new();
        for entry in self.paths[1 - side].iter().filter(|entry| !matches!(entry.act, Act::Read)) {
            *counts.entry(entry.shape).or_default() += 1;
        }
        let mut is_extra = |entry: &Entry| match (entry.act, counts.get_mut(&entry.shape)) {
            (Act::Read, _) | (Act::Test, Some(_)) => false,
            (Act::Show, _) if side == A => false,
            (_, Some(count @ 1..)) => {
                *count -= 1;
                false
            }
            _ => true,
        };
        (0..self.paths[side].len()).filter(|&index| is_extra(&self.paths[side][index])).take(MOST).collect()
    }

    /// Whether two actions have the same operator, whatever their operands.
    fn is_akin(&self, one: &Entry, other: &Entry) -> bool {
        one.act.code() == other.act.code()
            && (!matches!(one.act, Act::Call) || self.shape(one.operands[0]) == self.shape(other.operands[0]))
    }

    /// One slip changes every later action that uses its result, so it is the first that counts.
    pub fn extra_or_missing(&self) -> Option<Blame> {
        let extra = [Q, A].map(|side| self.extra(side));
        let entry = |side: usize, index: usize| &self.paths[side][index];
        let kin = |side: usize, index: usize, among: usize| {
            extra[among].iter().copied().filter(move |&other| self.is_akin(entry(side, index), entry(among, other)))
        };
        let [missing, added] = [Q, A].map(|side| {
            let is_surplus = |&index: &usize| {
                !matches!(entry(side, index).act, Act::Test | Act::Return)
                    && kin(side, index, side).count() > kin(side, index, 1 - side).count()
            };
            extra[side].iter().copied().find(is_surplus)
        });
        if let (Some(&q), Some(&a)) = (extra[Q].first(), extra[A].first())
            && self.is_akin(entry(Q, q), entry(A, a))
            && missing != Some(q)
            && added != Some(a)
        {
            return Some(self.other_operands([q, a]));
        }
        match (missing, added) {
            (Some(q), _) if added.is_none() || self.is_evaluated_call(q) => Some(self.missing(q)),
            (None, Some(a)) if self.twin(A, a).is_some() => Some(self.added(None, a)),
            (_, Some(a)) => {
                // An effect that moved along with it matters more.
                let mut effects = extra[A].iter().filter(|&&other| entry(A, other).debt == Debt::InStep).take(4);
                let eager = self.eager(a).map(|first| effects.find_map(|&other| self.eager(other)).unwrap_or(first));
                Some(eager.unwrap_or_else(|| self.added(missing, a)))
            }
            _ => {
                let test =
                    |side: usize| extra[side].iter().copied().find(|&at| matches!(entry(side, at).act, Act::Test));
                let changed = extra[A].iter().find_map(|&a| Some(self.other_operands([kin(A, a, Q).next()?, a])));
                changed.or_else(|| self.other_tests([test(Q), test(A)]))
            }
        }
    }

    fn other_tests(&self, marked @ [q, a]: [Option<usize>; 2]) -> Option<Blame> {
        Some(match q {
            Some(q) => {
                blame(Missing, marked, format!("The question tests {}, and your answer does not.", self.code(Q, q)))
            }
            None => {
                blame(Different, marked, format!("Your answer tests {}, and the question does not.", self.code(A, a?)))
            }
        })
    }

    /// Whether it is a call of one of the question's own functions, of which the answer makes fewer.
    fn is_evaluated_call(&self, q: usize) -> bool {
        let is_own =
            |entry: &&Entry| matches!(entry.act, Act::Call) && self.marker.values.closure(entry.operands[0]).is_some();
        let [asked, given] = self.paths.each_ref().map(|path| path.iter().filter(is_own).count());
        is_own(&&self.paths[Q][q]) && asked > given
    }

    fn added(&self, missing: Option<usize>, a: usize) -> Blame {
        let code = self.code(A, a);
        match (missing, self.twin(A, a)) {
            (None, Some(q)) => {
                let message =
                    format!("{code} is computed more often than in the question. Once it has a name, use the name.");
                blame(Repeated, [Some(q), Some(a)], message)
            }
            (None, None) if self.done_outside(Q, &self.paths[A][a]).is_some() => {
                let message = format!("{code} was outside this function, and ran once. Now it runs at each call.");
                blame(Repeated, [None, Some(a)], message)
            }
            (None, None) => blame(
                Different,
                [None, Some(a)],
                self.on_path(&format!("your answer computes {code}, and the question does not.")),
            ),
            (Some(q), _) => {
                self.capture([q, a], 0).filter(|_| matches!(self.paths[A][a].act, Act::Call)).unwrap_or_else(|| {
                    let clause =
                        format!("your answer computes {code} where the question computes {}.", self.code(Q, q));
                    blame(Different, [Some(q), Some(a)], self.on_path(&clause))
                })
            }
        }
    }

    fn missing(&self, q: usize) -> Blame {
        if let Some(hoisted) = self.hoisted(q) {
            return hoisted;
        }
        let (entry, code) = (&self.paths[Q][q], self.code(Q, q));
        let is_constant = |value: &Value| matches!(self.marker.values[*value].term, Term::Constant);
        let waited = |test: &Entry| matches!(test.act, Act::Test) && !test.site.origin.contains(entry.site.origin);
        let is_its_test = |test: &Entry| matches!(test.act, Act::Test) && test.operands[0] == entry.value;
        let is_elsewhere = !self.elsewhere(A, q).is_empty();
        let mut message = match entry.act {
            Act::Show => format!("The question shows the value of {code} at top level, and your answer does not."),
            _ if self.twin(Q, q).is_some() => {
                format!(
                    "The question computes {code} more often than your answer. Each time is a computation of its own."
                )
            }
            _ if is_elsewhere && self.paths[Q][..q].iter().any(waited) => {
                let step = if let Act::Prim(prim) = entry.act { quoted(prim.name()) } else { code };
                self.on_path(&format!("the question goes on to {step}, and your answer does not."))
                    + " What comes after a conditional is needed after both branches."
            }
            _ if is_elsewhere => {
                self.on_path(&format!("the question computes {code}. Your answer does that only on another path."))
            }
            _ if self.paths[Q].iter().any(is_its_test) => {
                format!("The question computes {code}, and your answer does not.")
            }
            _ => self.on_path(&format!("the question computes {code}, and your answer does not.")),
        };
        let is_plain = match entry.act {
            Act::Prim(_) => entry.debt == Debt::Owed && entry.operands.iter().all(is_constant),
            _ => self.is_evaluated_call(q),
        };
        if is_plain && self.twin(Q, q).is_none() {
            message += " A conversion only moves computations: it works none of them out.";
        }
        blame(Missing, [Some(q), None], message)
    }
}
