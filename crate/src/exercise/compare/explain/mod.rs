//! Says what kind of difference two paths have. By now it is known that they have one; this only picks the words.

mod amounts;
mod inquiry;
mod operands;
mod paths;
mod timing;

use inquiry::{Blame, Inquiry, MOST};
use paths::Path;

use super::state::{A, Control, Entry, Fact, Marker, Pair, Proof, Q};
use super::values::{Act, Term, Value};
use crate::exercise::results::{Finding, MistakeKind};

impl<'a> Marker<'a> {
    pub fn explain(&mut self, pair: Pair<'a>) -> Proof<Box<Finding>> {
        // It reads both terms a few times over.
        self.spend((self.usages[Q].size + self.usages[A].size) / 4)?;
        let places = pair.threads.each_ref().map(|thread| thread.site().origin);
        let [theirs, own] = [Q, A].map(|side| self.scripts[side].code(places[side]));
        let is_unreal = |Fact { value, truth, .. }| self.tested.contains(&value) && truth == (value == self.truths[0]);
        let is_unreal = self.visible_facts().any(is_unreal);
        if self.has_looped(pair.jumps) {
            let message = format!("{own} is called again and again, and the question has no such loop.");
            return Ok(Finding::new(MistakeKind::Different, places[A], message));
        }
        let defines = pair.threads.iter().any(|thread| matches!(thread.control, Control::Act(Act::Define, ..)));
        let paths = self.whole_paths(pair)?;
        self.skips_outcome |= is_unreal && self.skips_outcome_on(&paths);
        let free: Vec<_> = self.scripts[Q].free().take(MOST).map(|var| self.scripts[Q].name(var)).collect();
        let free = free.into_iter().map(|name| (self.values.free(&name), name)).collect();
        let inquiry = Inquiry { marker: self, paths: &paths, free };
        let blame = inquiry.extra_or_missing().or_else(|| inquiry.hoisted_variable()).or_else(|| inquiry.misordered());

        let is_undefined = |value: &Value| matches!(self.values[*value].term, Term::Undefined(_));
        let looks_ahead = defines || paths.iter().flatten().any(|entry| entry.operands.iter().any(is_undefined));
        let mut finding = match blame {
            _ if looks_ahead && (blame.is_none() || self.body() > 0) => {
                let message = "Not marked: a definition has moved, and a function or a continuation could tell.";
                return Ok(Finding::doubt(message.into()));
            }
            Some(Blame { kind, message, marked, places: given }) => {
                let [question, answer] =
                    [Q, A].map(|side| given[side].or(marked[side].map(|at| inquiry.place(side, at))));
                let place = answer.or_else(|| inquiry.gap(marked[Q]?)).unwrap_or(places[A]);
                let comparison = Some(self.comparison(&paths, marked));
                Box::new(Finding { kind: Some(kind), message, place, question, comparison })
            }
            None => {
                let message = format!("{own} does not get the very values that the question's {theirs} gets.");
                Finding::new(MistakeKind::Different, places[A], message + " Check what each name stands for.")
                    .about(places[Q])
            }
        };
        if is_unreal {
            finding.message += " That branch is never taken, but it is to be converted like any other.";
        }
        Ok(finding)
    }

    /// Whether the question tests a constant that came out of a conditional, and the answer makes fewer tests of it.
    fn skips_outcome_on(&self, paths: &[Path<'a>; 2]) -> bool {
        let is_constant_test =
            |entry: &&Entry| matches!(entry.act, Act::Test) && self.tested.contains(&entry.operands[0]);
        let tests = |side: usize| paths[side].iter().filter(is_constant_test);
        tests(Q).count() > tests(A).count() && tests(Q).any(|test| self.usages[Q].constant_tested(test.site).is_none())
    }
}
