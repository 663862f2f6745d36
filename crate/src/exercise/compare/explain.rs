//! Says what kind of difference two paths have. The verdict is settled by now; this only picks the words.

use std::collections::HashMap;

use super::paths::Path;
use super::state::{A, Control, Debt, Entry, Marker, Pair, Proof, Q};
use super::survey::variable;
use super::values::{Act, Shape, Term, Value};
use crate::diagnostic::{Span, quoted};
use crate::exercise::results::Finding;
use crate::exercise::results::MistakeKind::{self, Capture, Different, Eager, Missing, Order, Repeated};
use crate::lang::{Expr, Kind, Op, Role, Test, Var};

/// Among more actions than this that have no counterpart, only the first are looked at.
const MOST_EXTRA: usize = 200;

/// A difference: its kind and message, and the action at fault on each side.
type Blame = (MistakeKind, String, [Option<usize>; 2]);

struct Inquiry<'m, 'a> {
    marker: &'m Marker<'a>,
    paths: &'m [Path<'a>; 2],
}

impl<'a> Marker<'a> {
    pub fn explain(&mut self, pair: Pair<'a>) -> Proof<Box<Finding>> {
        let stops = pair.threads.clone().map(|thread| thread.control);
        let places = pair.threads.each_ref().map(|thread| thread.site().origin);
        let loops = pair.jumps > 4 * (self.surveys[Q].calls + self.surveys[A].calls) + 16;
        let is_unreal =
            |(value, truth, _): (Value, bool, _)| self.tested.contains(&value) && truth == (value == self.truths[0]);
        let is_unreal = self.visible_facts().any(is_unreal);
        if is_unreal && self.traits.tests_outcome {
            return Ok(Finding::doubt(
                "Not marked: the answer differs from the question, but only in a branch that is never taken.".into(),
            ));
        }
        let paths = self.whole_paths(pair)?;
        // A variable that a capture has hidden may be free.
        let free: Vec<_> = self.scripts[Q].free().take(MOST_EXTRA).map(|var| self.scripts[Q].name(var)).collect();
        let free: Vec<_> = free.into_iter().map(|name| (self.values.free(&name), name)).collect();
        let inquiry = Inquiry { marker: self, paths: &paths };
        let is_undefined = |value: &Value| matches!(self.values[*value].term, Term::Undefined(_));
        let is_about_definitions = stops.iter().any(|stop| matches!(stop, Control::Act(Act::Define, ..)))
            || paths.iter().flatten().any(|entry| entry.operands.iter().any(is_undefined));
        let blame = inquiry.extra_or_missing(&free).or_else(|| inquiry.misordered());
        let mut finding = match blame {
            _ if loops => Finding::new(
                Different,
                places[A],
                format!(
                    "{} is called again and again, and the question has no such loop.",
                    self.scripts[A].code(places[A])
                ),
            ),
            _ if is_about_definitions && (blame.is_none() || self.body() > 0) => {
                return Ok(Finding::doubt(
                    "Not marked: a definition has moved, and a function or a continuation could tell.".into(),
                ));
            }
            Some((kind, message, marked)) => {
                let [question, answer] = [Q, A].map(|side| marked[side].map(|index| inquiry.place(side, index)));
                let answer = answer.or_else(|| inquiry.hoisted(marked[Q]?));
                let mut finding =
                    Finding::new(kind, answer.unwrap_or_else(|| inquiry.gap(marked[Q], places[A])), message);
                (finding.question, finding.comparison) = (question, Some(self.comparison(&paths, marked)));
                finding
            }
            None => {
                let [theirs, own] = [Q, A].map(|side| self.scripts[side].code(places[side]));
                let message = format!(
                    "{own} does not get the very values that the question's {theirs} gets. Check what each name stands for."
                );
                Finding::new(Different, places[A], message).about(places[Q])
            }
        };
        if is_unreal {
            finding.message += " That branch is never taken, but it is to be converted like any other.";
        }
        Ok(finding)
    }
}

impl<'a> Inquiry<'_, 'a> {
    fn code(&self, side: usize, index: usize) -> String {
        quoted(&self.marker.action_text(side, &self.paths[side][index]))
    }

    fn place(&self, side: usize, index: usize) -> Span {
        let Entry { act, site, .. } = self.paths[side][index];
        site.operands().first().filter(|_| matches!(act, Act::Test)).unwrap_or(site).origin
    }

    /// Where the answer is when the question does what it leaves out.
    fn gap(&self, missing: Option<usize>, otherwise: Span) -> Span {
        let is_done = |entry: &&Entry| !matches!(entry.act, Act::Read);
        let before = self.paths[Q][..missing.unwrap_or(0)].iter().filter(is_done).count();
        self.paths[A]
            .iter()
            .filter(is_done)
            .nth(before)
            .or(self.paths[A].last())
            .map_or(otherwise, |entry| entry.site.origin)
    }

    fn shape(&self, value: Value) -> Shape {
        self.marker.values[value].shape
    }

    /// The actions of one side that the other has no counterpart for.
    fn extra(&self, side: usize) -> Vec<usize> {
        let mut counts = HashMap::<usize, usize>::new();
        self.paths[1 - side]
            .iter()
            .filter(|entry| !matches!(entry.act, Act::Read))
            .for_each(|entry| *counts.entry(entry.shape).or_default() += 1);
        let mut is_extra = |entry: &Entry| match (entry.act, counts.get_mut(&entry.shape)) {
            (Act::Read, _) | (Act::Test, Some(_)) => false,
            (Act::Show, _) if side == A => false,
            (_, Some(count @ 1..)) => {
                *count -= 1;
                false
            }
            _ => true,
        };
        (0..self.paths[side].len()).filter(|&index| is_extra(&self.paths[side][index])).take(MOST_EXTRA).collect()
    }

    /// Whether two actions have the same operator, whatever their operands.
    fn is_akin(&self, one: &Entry, other: &Entry) -> bool {
        one.act.code() == other.act.code()
            && (!matches!(one.act, Act::Call) || self.shape(one.operands[0]) == self.shape(other.operands[0]))
    }

    fn extra_or_missing(&self, free: &[(Value, String)]) -> Option<Blame> {
        let extra = [Q, A].map(|side| self.extra(side));
        let entry = |side: usize, index: usize| &self.paths[side][index];
        let kin = |side: usize, index: usize, among: usize| {
            extra[among].iter().copied().filter(move |&other| self.is_akin(entry(side, index), entry(among, other)))
        };
        // The first with an operator that its side uses more often than the other.
        let [missing, added] = [Q, A].map(|side| {
            let is_computation = |&index: &usize| !matches!(entry(side, index).act, Act::Test | Act::Return);
            extra[side]
                .iter()
                .copied()
                .filter(is_computation)
                .find(|&index| kin(side, index, side).count() > kin(side, index, 1 - side).count())
        });
        let firsts = extra[Q].first().copied().zip(extra[A].first().copied());
        let changed = firsts.filter(|&(q, a)| self.is_akin(entry(Q, q), entry(A, a)));
        match (missing, added, changed) {
            (_, _, Some((q, a))) if missing != Some(q) && added != Some(a) => Some(self.operand([q, a], free)),
            (Some(q), ..) if self.is_evaluated_call(q) => Some(self.missing(q)),
            (_, Some(a), _) if self.eager(a).is_some() => {
                // An effect that moved with it matters more.
                let effects = extra[A].iter().filter(|&&other| entry(A, other).debt == Debt::InStep);
                effects.take(4).find_map(|&other| self.eager(other)).or_else(|| self.eager(a))
            }
            (_, Some(a), _) if self.twin(A, a).is_some() && missing.is_none() => {
                let message = format!(
                    "{} is computed more often than in the question. Once it has a name, use the name.",
                    self.code(A, a)
                );
                Some((Repeated, message, [self.twin(A, a), Some(a)]))
            }
            (Some(q), Some(a), _)
                if matches!((entry(Q, q).act, entry(A, a).act), (Act::Call, Act::Call))
                    && self.capture([q, a], 0, free).is_some() =>
            {
                self.capture([q, a], 0, free)
            }
            (Some(q), Some(a), _) => {
                let message = format!(
                    "{}our answer computes {} where the question computes {}.",
                    self.when("y", "Y"),
                    self.code(A, a),
                    self.code(Q, q)
                );
                Some((Different, message, [Some(q), Some(a)]))
            }
            (Some(q), None, _) => Some(self.missing(q)),
            (None, Some(a), _) => Some((
                Different,
                format!("{}our answer computes {}, and the question does not.", self.when("y", "Y"), self.code(A, a)),
                [None, Some(a)],
            )),
            (None, None, _) => extra[A].iter().find_map(|&a| Some(self.operand([kin(A, a, Q).next()?, a], free))),
        }
    }

    /// Whether it is a call of one of the question's own functions, of which the answer makes fewer.
    fn is_evaluated_call(&self, q: usize) -> bool {
        let is_own =
            |entry: &&Entry| matches!(entry.act, Act::Call) && self.marker.values.closure(entry.operands[0]).is_some();
        let [asked, given] = self.paths.each_ref().map(|path| path.iter().filter(is_own).count());
        is_own(&&self.paths[Q][q]) && asked > given
    }

    /// The start of a sentence about this path, up to its first letter.
    fn when(&self, small: &str, capital: &str) -> String {
        self.marker
            .conditions(&self.paths[Q], "is ")
            .map_or(capital.into(), |conditions| format!("When {conditions}, {small}"))
    }

    /// The same action on the other side.
    fn twin(&self, side: usize, index: usize) -> Option<usize> {
        let own = &self.paths[side][index];
        self.paths[1 - side].iter().position(|other| other.shape == own.shape && other.act.code() == own.act.code())
    }

    /// The subterms of a side that look like an action of the other, and are not on its path.
    fn elsewhere(&self, side: usize, index: usize) -> impl Iterator<Item = &'a Expr> {
        let (model, scripts) = (self.paths[1 - side][index].site, self.marker.scripts);
        // A name that only one side has may stand for anything.
        let word = move |side: usize, expr: &Expr| match &expr.kind {
            Kind::Const(literal) => Some(literal.text.clone()),
            Kind::Var(var) if scripts[side].vars[*var].role == Role::Free => Some(scripts[side].name(*var)),
            _ => None,
        };
        let is_cps = self.marker.reading.cps.is_some();
        let looks_alike = move |expr: &&Expr| match (&expr.kind, &model.kind) {
            (Kind::Op(op, parts), Kind::Op(other, others)) => {
                let agree = |(part, other): (&Expr, &Expr)| {
                    word(side, part).zip(word(1 - side, other)).is_none_or(|(one, other)| one == other)
                };
                let callee = |side: usize, parts: &[Expr]| variable(&parts[0]).map(|var| scripts[side].name(var));
                match (op, other) {
                    (Op::Call, Op::Call) if callee(side, parts) != callee(1 - side, others) => false,
                    (Op::Call, Op::Call) if is_cps => true,
                    (Op::Set(_), Op::Set(_)) => true,
                    _ => op == other && parts.len() == others.len() && parts.iter().zip(others).all(agree),
                }
            }
            _ => false,
        };
        scripts[side]
            .subterms()
            .filter(looks_alike)
            .take(MOST_EXTRA)
            .filter(move |expr| self.paths[side].iter().all(|entry| !std::ptr::eq(entry.site, *expr)))
    }

    fn eager(&self, a: usize) -> Option<Blame> {
        let (question, body) = (self.marker.scripts[Q], self.marker.bodies[self.marker.body()].origin);
        let why = self.elsewhere(Q, a).find_map(|site| {
            let is_around = |outer: &Expr| outer.origin.contains(site.origin);
            let is_skipped = |test: &&Entry| match (test.act, &test.site.kind) {
                (Act::Test, Kind::If(_, parts)) => {
                    is_around(&parts[if test.value == self.marker.truths[1] { 2 } else { 1 }])
                }
                _ => false,
            };
            if let Some(test) = self.paths[Q].iter().rfind(is_skipped) {
                let is_before = self.paths[A][..a].iter().all(|entry| entry.shape != test.shape);
                return is_before
                    .then(|| format!("a branch. Now it runs even when {}", self.marker.outcome(Q, test, "is ")));
            }
            let is_inner = |expr: &Expr| {
                matches!(expr.kind, Kind::Lambda(_))
                    && is_around(expr)
                    && body.contains(expr.origin)
                    && (expr.origin != body || self.marker.body() == 0)
            };
            question
                .subterms()
                .any(is_inner)
                .then(|| "a function. Now it runs once, before the function is made, and not at each call".into())
        })?;
        Some((Eager, format!("{} was inside {why}.", self.code(A, a)), [None, Some(a)]))
    }

    /// Where the answer has done, outside this function, what the question does in it.
    fn hoisted(&self, q: usize) -> Option<Span> {
        let (entry, sites) = (&self.paths[Q][q], self.elsewhere(A, q).collect::<Vec<_>>());
        let began = self.paths[Q].first().filter(|_| self.marker.body() > 0)?.epoch;
        let mut earlier = self.marker.entries.iter().filter(|other| other.shape == entry.shape && other.epoch < began);
        earlier.find(|other| sites.iter().any(|&site| std::ptr::eq(site, other.site))).map(|other| other.site.origin)
    }

    fn missing(&self, q: usize) -> Blame {
        let (entry, code) = (&self.paths[Q][q], self.code(Q, q));
        let is_known = |value: &Value| matches!(self.marker.values[*value].term, Term::Constant | Term::Closure(_));
        let message = match entry.act {
            Act::Show => {
                format!("The question shows the value of {code}, as an expression at top level. Your answer does not.")
            }
            _ if self.hoisted(q).is_some() => {
                return (
                    Eager,
                    format!(
                        "{code} was inside a function. Now it runs once, before the function is made, and not at each call."
                    ),
                    [Some(q), None],
                );
            }
            _ if self.twin(Q, q).is_some() => format!(
                "The question computes {code} more often than your answer. Each time is a computation of its own."
            ),
            _ if self.elsewhere(A, q).next().is_some() => {
                format!(
                    "{}he question computes {code}. Your answer does that only on another path.",
                    self.when("t", "T")
                )
            }
            Act::Prim(_) if entry.debt == Debt::Owed && entry.operands.iter().all(is_known) => {
                format!(
                    "Your answer never computes {code}. A conversion keeps each computation, even where its result is plain."
                )
            }
            Act::Call if is_known(&entry.operands[0]) => format!(
                "Your answer never makes the call {code}. A conversion keeps each call, even of a function that is known."
            ),
            _ => format!("{}he question computes {code}, and your answer does not.", self.when("t", "T")),
        };
        (Missing, message, [Some(q), None])
    }

    /// The subterm for operand number `index` of an action.
    fn part(&self, side: usize, entry: &Entry<'a>, index: usize) -> &'a Expr {
        let parts = entry.site.operands();
        let index = match (entry.act, self.marker.reading.cps.filter(|_| side == A)) {
            (Act::Return, Some(_)) if matches!(entry.site.kind, Kind::Op(Op::Call, _)) && parts.len() == 2 => 1,
            (Act::Return | Act::Show, _) => return entry.site,
            (Act::Set, _) => index.wrapping_sub(1),
            (Act::Call, Some(cps)) if cps.first && index > 0 => index + 1,
            _ => index,
        };
        parts.get(index).unwrap_or(entry.site)
    }

    /// Whether the answer's operand is a name that hides the variable that the question has there.
    fn capture(&self, [q, a]: [usize; 2], index: usize, free: &[(Value, String)]) -> Option<Blame> {
        let (answer, wanted) = (self.marker.scripts[A], self.shape(*self.paths[Q][q].operands.get(index)?));
        let mut var = variable(self.part(A, &self.paths[A][a], index))?;
        // The read of an assigned variable, for one, has a name of its own.
        for _ in 0..4 {
            let name = answer.name(var);
            let is_hidden = |other: Var| {
                other != var
                    && self.marker.latest[other.index()].is_some_and(|value| self.shape(value) == wanted)
                    && answer.name(other) == name
            };
            let hides_free = free.iter().any(|(value, own)| *own == name && self.shape(*value) == wanted);
            if answer.vars[var].role == Role::User && (hides_free || answer.bound().any(is_hidden)) {
                let (name, code) = (quoted(&name), self.code(A, a));
                let message = format!(
                    "In {code}, {name} means the newer variable of that name, which hides the {name} that is needed here."
                );
                return Some((Capture, message, [Some(q), Some(a)]));
            }
            var = variable(self.marker.surveys[A].usage[var.index()].bound?)?;
        }
        None
    }

    /// Two actions with the same operator, and other operands.
    fn operand(&self, both @ [q, a]: [usize; 2], free: &[(Value, String)]) -> Blame {
        let (asked, given, marked) = (&self.paths[Q][q], &self.paths[A][a], both.map(Some));
        let [mut wanted, mut got] =
            [asked, given].map(|entry| entry.operands.iter().map(|&value| self.shape(value)).collect::<Vec<_>>());
        let differing = (0..wanted.len().min(got.len())).filter(|&index| wanted[index] != got[index]);
        let differing: Vec<_> = differing.take(MOST_EXTRA).collect();
        if let Some(blame) = differing.iter().find_map(|&index| self.capture(both, index, free)) {
            return blame;
        }
        let (code, model, index) = (self.code(A, a), self.code(Q, q), differing.first().copied().unwrap_or(0));
        let [theirs, own] = [(Q, asked), (A, given)]
            .map(|(side, entry)| self.marker.scripts[side].code(self.part(side, entry, index).origin));
        let same_count = wanted.len() == got.len();
        wanted.sort_unstable();
        got.sort_unstable();
        let is_bare = given
            .operands
            .get(index)
            .is_some_and(|&value| matches!(self.marker.values[value].term, Term::Unconverted(_)));
        let is_if0 = |test: &Entry| matches!(test.site.kind, Kind::If(Test::Zero, _));
        let maker = |side: usize, entry: &Entry| {
            let value = entry.operands.get(index)?;
            self.paths[side]
                .iter()
                .position(|maker| maker.debt == Debt::InStep && maker.value == *value && *value != self.marker.void)
        };
        if let (Some(theirs), Some(own)) = (maker(Q, asked), maker(A, given))
            && self.paths[Q][theirs].shape == self.paths[A][own].shape
            && wanted == got
        {
            let message = format!(
                "{} runs more than once, and may give another result each time. {code} takes the results in the wrong order.",
                self.code(A, own)
            );
            return (Order, message, marked);
        }
        let message = match given.act {
            _ if is_bare => format!(
                "{own} is a primitive, so it takes no continuation, but whoever calls this value will pass it one."
            ),
            Act::Return => {
                format!("{}he result is {own}, which is not the value of the question's {theirs}.", self.when("t", "T"))
            }
            Act::Test if is_if0(asked) != is_if0(given) => "`if0` asks whether its test is zero, and `if` whether it is not `#f`. Keep the one that the question has.".into(),
Act::Test => { format!("Your answer tests {own} where the question tests {theirs}, and that is another value.")
            }
            Act::Set if index == 0 => format!("{code} assigns another variable than the question's {model}."),
            _ if !same_count => format!("{code} does not have as many operands as the question's {model}."),
            _ if wanted == got => format!("{code} has the operands of the question's {model}, but in another order."),
            _ if own == theirs => {
                format!("In {code}, {own} does not have the value that it has in the question's {model}.")
            }
            _ => format!("In {code}, {own} is not the value of the question's {theirs}."),
        };
        (Different, message, marked)
    }

    /// The two sides do the same things, but not at the same times.
    fn misordered(&self) -> Option<Blame> {
        let effects = |side: usize| {
            (0..self.paths[side].len()).filter(move |&index| self.paths[side][index].debt == Debt::InStep)
        };
        if let Some((q, a)) =
            effects(Q).zip(effects(A)).find(|&(q, a)| self.paths[Q][q].shape != self.paths[A][a].shape)
        {
            let (early, late) =
                (self.code(A, a), self.twin(Q, q).map_or_else(|| self.code(Q, q), |own| self.code(A, own)));
            let message = format!(
                "{early} now runs before {late}, but in the question it runs after. Either may print, change something or never return, so the order shows."
            );
            return Some((Order, message, [Some(q), Some(a)]));
        }
        // Each computation that is tied to its time, with the number of effects before it.
        let [asked, given] = self.paths.each_ref().map(|path| {
            let mut effects = 0;
            let timed = path.iter().enumerate().filter_map(|(index, entry)| {
                effects += usize::from(entry.debt == Debt::InStep);
                let is_timed = entry.debt != Debt::InStep
                    && !matches!(entry.act, Act::Test | Act::Return)
                    && matches!(self.marker.values[entry.value].term, Term::Computed(_, _, Some(_)));
                is_timed.then_some((index, (entry.shape, entry.act.code()), effects))
            });
            timed.take(MOST_EXTRA).collect::<Vec<_>>()
        });
        let is_lost =
            |own: &&(usize, (Shape, usize), usize)| !given.iter().any(|other| (other.1, other.2) == (own.1, own.2));
        let lost = asked.iter().find(is_lost);
        let stray = given.iter().find(|own| !asked.iter().any(|other| (other.1, other.2) == (own.1, own.2)));
        let (&(q, _, then), &(a, _, now)) = match (lost, stray) {
            (Some(lost), _) => {
                (lost, stray.filter(|own| own.1 == lost.1).or_else(|| given.iter().find(|own| own.1 == lost.1))?)
            }
            (None, stray) => (asked.iter().find(|own| Some(own.1) == stray.map(|stray| stray.1))?, stray?),
        };
        let (code, passed) = (self.code(A, a), self.code(A, effects(A).nth(then.min(now))?));
        let (here, there) = if now > then { ("after", "before") } else { ("before", "after") };
        let (verb, risk) = match self.paths[A][a].act {
            Act::Read => ("is now read", "It is assigned with `set!`, so each read must keep its place"),
            _ => ("now runs", "It may fail, or read something that changes, so it must keep its place"),
        };
        Some((
            Order,
            format!("{code} {verb} {here} {passed}, but in the question {there}. {risk}."),
            [Some(q), Some(a)],
        ))
    }
}
