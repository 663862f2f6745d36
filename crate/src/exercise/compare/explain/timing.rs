//! Differences in when something is done.

use super::inquiry::{Blame, Inquiry, MOST, blame};
use crate::diagnostic::Span;
use crate::exercise::compare::state::{A, Debt, Entry, Q};
use crate::exercise::compare::values::{Act, Shape, Term};
use crate::exercise::results::MistakeKind::{Eager, Order};
use crate::lang::{Expr, Kind};

const OUT_OF_FUNCTION: &str = "a function. Now it runs once, before the function is made, and not at each call";

/// A computation that is tied to its time.
struct Timed {
    index: usize,
    what: (Shape, usize),
    effects_before: usize,
}

impl Inquiry<'_, '_> {
    /// Whether the question has an action of the answer's only in a branch that it skips here, or in a function.
    pub fn eager(&self, a: usize) -> Option<Blame> {
        let (question, body) = (self.marker.scripts[Q], self.marker.bodies[self.marker.body()].origin);
        self.elsewhere(Q, a).into_iter().find_map(|site| {
            let is_around = |outer: &Expr| outer.origin.contains(site.origin);
            let skips = |test: &&Entry| match (test.act, &test.site.kind) {
                (Act::Test, Kind::If(_, parts)) => {
                    is_around(&parts[if test.value == self.marker.truths[1] { 2 } else { 1 }])
                }
                _ => false,
            };
            let is_inner = |expr: &Expr| body.contains(expr.origin) && (expr.origin != body || self.marker.body() == 0);
            let shelters = |expr: &Expr| matches!(expr.kind, Kind::Lambda(_)) && is_around(expr) && is_inner(expr);
            let shelter = match self.paths[Q].iter().rfind(skips) {
                Some(test) if self.paths[A][..a].iter().any(|entry| entry.shape == test.shape) => return None,
                Some(test) => format!("a branch. Now it runs even when {}", self.marker.outcome(Q, test, "is ")),
                None => question.subterms().any(shelters).then_some(OUT_OF_FUNCTION)?.into(),
            };
            let message = format!("{} was inside {shelter}.", self.code(A, a));
            Some(Blame { places: [Some(site.origin), None], ..blame(Eager, [None, Some(a)], message) })
        })
    }

    /// Whether the answer has done, outside this function, what the question does in it.
    pub fn hoisted(&self, q: usize) -> Option<Blame> {
        let place = self.done_outside(A, &self.paths[Q][q]).filter(|_| !self.elsewhere(A, q).is_empty())?;
        let message = format!("{} was inside {OUT_OF_FUNCTION}.", self.marker.scripts[A].code(place));
        Some(Blame { places: [None, Some(place)], ..blame(Eager, [Some(q), None], message) })
    }

    /// Whether an assigned variable is made or read outside this function, where the question does that inside.
    pub fn hoisted_variable(&self) -> Option<Blame> {
        let marker = self.marker;
        let is_read = |entry: &&Entry| matches!(entry.act, Act::Read);
        let [asked, given] = self.paths.each_ref().map(|path| path.iter().filter(is_read).count());
        if asked > given
            && let Some(hoisted) = (0..self.paths[Q].len())
                .filter(|&q| is_read(&&self.paths[Q][q]))
                .take(8)
                .find_map(|q| self.hoisted_read(q))
        {
            return Some(hoisted);
        }
        let cells =
            |side: usize| self.paths[side].iter().enumerate().filter(|(_, entry)| matches!(entry.act, Act::Set));
        let ((q, _), (a, _)) = cells(Q)
            .zip(cells(A))
            .find(|(asked, given)| marker.body_of(asked.1.operands[0]) > marker.body_of(given.1.operands[0]))?;
        let message = format!(
            "The variable of {} was bound inside a function, so each call had its own. Now all calls share one.",
            self.code(A, a)
        );
        Some(blame(Eager, [Some(q), Some(a)], message))
    }

    fn hoisted_read(&self, q: usize) -> Option<Blame> {
        let place = self.done_outside(A, &self.paths[Q][q])?;
        let message = format!("The read of {} was inside {OUT_OF_FUNCTION}.", self.marker.scripts[A].code(place));
        Some(Blame { places: [None, Some(place)], ..blame(Eager, [Some(q), None], message) })
    }

    /// Where a side has done such an action before this function was entered.
    pub fn done_outside(&self, side: usize, action: &Entry) -> Option<Span> {
        let began =
            self.paths.iter().filter_map(|path| Some(path.first()?.epoch)).min().filter(|_| self.marker.body() > 0)?;
        let is_like = |other: &&Entry| (other.shape, other.act.code()) == (action.shape, action.act.code());
        let mut earlier = self.marker.entries.iter().filter(|other| other.side == side && other.epoch < began);
        earlier.find(is_like).map(|other| other.site.origin)
    }

    fn effects(&self, side: usize) -> impl Iterator<Item = usize> {
        (0..self.paths[side].len()).filter(move |&index| self.paths[side][index].debt == Debt::InStep)
    }

    /// The two sides do the same things, but not at the same times.
    pub fn misordered(&self) -> Option<Blame> {
        let differ = |&(q, a): &(usize, usize)| self.paths[Q][q].shape != self.paths[A][a].shape;
        let Some((q, a)) = self.effects(Q).zip(self.effects(A)).find(differ) else { return self.moved_past_effect() };
        let (early, late) = (self.code(A, a), self.twin(Q, q).map_or_else(|| self.code(Q, q), |own| self.code(A, own)));
        let message = format!(
            "{early} now runs before {late}, but in the question it runs after. Either may print, change something or \
             never return, so the order shows."
        );
        Some(blame(Order, [Some(q), Some(a)], message))
    }

    fn timed(&self, side: usize) -> Vec<Timed> {
        let mut effects_before = 0;
        let timed = self.paths[side].iter().enumerate().filter_map(|(index, entry)| {
            effects_before += usize::from(entry.debt == Debt::InStep);
            let is_timed = matches!(self.marker.values[entry.value].term, Term::Computed(_, _, Some(_)));
            let what = (entry.shape, entry.act.code());
            (is_timed && !matches!(entry.act, Act::Return)).then_some(Timed { index, what, effects_before })
        });
        timed.take(MOST).collect()
    }

    fn moved_past_effect(&self) -> Option<Blame> {
        let timed = [Q, A].map(|side| self.timed(side));
        let [lost, stray] = [Q, A].map(|side| {
            let count = |side: usize, own: &Timed| {
                timed[side]
                    .iter()
                    .filter(|other| (other.what, other.effects_before) == (own.what, own.effects_before))
                    .count()
            };
            timed[side].iter().find(|own| count(side, own) > count(1 - side, own))
        });
        let what = lost.or(stray)?.what;
        let like = |side: usize| timed[side].iter().find(|other| other.what == what);
        let (asked, given) = (lost.or(like(Q))?, stray.filter(|own| own.what == what).or(like(A))?);
        let (then, now) = (asked.effects_before, given.effects_before);
        let (code, passed) = (self.code(A, given.index), self.code(A, self.effects(A).nth(then.min(now))?));
        let (here, there) = if now > then { ("after", "before") } else { ("before", "after") };
        let (verb, risk) = match self.paths[A][given.index].act {
            Act::Read => ("is now read", "It is assigned with `set!`, so each read must keep its place"),
            _ => ("now runs", "It may fail, or read something that changes, so it must keep its place"),
        };
        let message = format!("{code} {verb} {here} {passed}, but in the question {there}. {risk}.");
        Some(blame(Order, [Some(asked.index), Some(given.index)], message))
    }
}
