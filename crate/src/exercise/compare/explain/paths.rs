//! The whole of a path on which the two sides differ, as two lists of what each does.

use crate::diagnostic::quoted;
use crate::exercise::compare::state::{A, Control, Debt, Entry, Marker, Miss, Pair, Proof, Q, Thread};
use crate::exercise::compare::values::{Act, Shape, Term};
use crate::exercise::results::{Action, Comparison};
use crate::lang::{Expr, Kind, Test};

/// The most actions in a row of a comparison, and the most tests that are named.
const ROW: usize = 8;
const CONDITIONS: usize = 3;

pub type Path<'a> = Vec<Entry<'a>>;

impl<'a> Marker<'a> {
    /// Runs each side on alone, to its end. A test that is open is taken to pass.
    pub fn whole_paths(&mut self, pair: Pair<'a>) -> Proof<[Path<'a>; 2]> {
        let [question, answer] = pair.threads;
        let mut choices: Vec<(Shape, bool)> =
            self.visible_facts().map(|fact| (self.values[fact.value].shape, fact.truth)).collect();
        let mut calls = Vec::new();
        let question = self.finish_alone(Q, question, &mut choices, &mut calls)?;
        Ok([question, self.finish_alone(A, pair.before_jump.unwrap_or(answer), &mut choices, &mut calls)?])
    }

    /// `calls` has the number of operands in each of the question's calls of a function of its own.
    fn finish_alone(
        &mut self,
        side: usize,
        mut thread: Thread<'a>,
        choices: &mut Vec<(Shape, bool)>,
        calls: &mut Vec<usize>,
    ) -> Proof<Path<'a>> {
        let mut jumps = 0;
        loop {
            let epoch = self.new_epoch();
            self.run(side, &mut thread, epoch).advance(&mut Vec::new())?;
            match if side == A { self.deliver(&mut thread) } else { Ok(false) } {
                Ok(true) => continue,
                Ok(false) => {}
                Err(_) => break,
            }
            if let Some((closure, call)) = self.enterable(side, &thread).filter(|_| !self.has_looped(jumps)) {
                let count = self.without_continuation(Act::Call, &call).0.len();
                let is_join = side == Q || self.usages[A].usage_of(closure.lambda).is_join_point();
                let is_real =
                    side == A && self.shared_name(A, closure.lambda).is_some() || !is_join && calls.contains(&count);
                if !is_real {
                    jumps += 1;
                    self.jump(side, &mut thread, epoch, closure, &call[1..]);
                    continue;
                }
            }
            match thread.control.clone() {
                Control::Test(value, ..) => {
                    self.spend(choices.len() / 16)?;
                    let shape = self.values[value].shape;
                    let truth = choices.iter().find(|choice| choice.0 == shape).is_none_or(|choice| choice.1);
                    choices.push((shape, truth));
                    self.run(side, &mut thread, epoch).choose(truth);
                }
                Control::Act(act, operands, _) => {
                    let (operands, continuation) =
                        if side == A { self.without_continuation(act, &operands) } else { (operands, None) };
                    if matches!(act, Act::Call) && self.values.closure(operands[0]).is_some() {
                        match calls.iter().position(|&count| count == operands.len()) {
                            Some(index) if side == A => drop(calls.remove(index)),
                            _ => calls.extend((side == Q).then_some(operands.len())),
                        }
                    }
                    let result = self.result_of(act, &operands, thread.log);
                    self.finish_effect(side, &mut thread, epoch, result);
                    // A continuation that is not followed may lead back here.
                    if self.has_looped(jumps) || continuation.is_some_and(|value| !self.is_continuation(value)) {
                        break;
                    }
                }
                Control::Give(value, site) => {
                    self.run(side, &mut thread, epoch).log(Act::Return, [value].into(), value, site, Debt::None);
                    break;
                }
                Control::Eval(..) => return Err(Miss::Spent),
            }
        }
        let log = self.log_since(thread.log, None);
        self.spend(log.len())?;
        let entries = log.into_iter().map(|entry| self.entries[entry].clone());
        let is_told = |entry: &Entry| match entry.act {
            Act::Cell | Act::Define => false,
            Act::Prim(_) => !matches!(entry.site.kind, Kind::If(..)),
            _ => true,
        };
        Ok(entries.filter(is_told).collect())
    }

    /// How a test went, as in "`b` is false", with `verb` in the middle.
    pub fn outcome(&self, side: usize, test: &Entry, verb: &str) -> String {
        let passed = test.value == self.truths[1];
        let outcome = match test.site.kind {
            Kind::If(Test::Zero, _) => ["not zero", "zero"],
            _ => ["false", "true"],
        };
        let tested = test.site.operands().first().unwrap_or(test.site);
        format!("{} {verb}{}", self.scripts[side].code(tested.origin), outcome[usize::from(passed)])
    }

    /// The last few tests of the question that could have gone either way.
    pub fn conditions(&self, question: &Path, verb: &str) -> Option<String> {
        let mut named = Vec::new();
        let is_open = |test: &&Entry| {
            let value = test.operands[0];
            self.tested.contains(&value) || !matches!(self.values[value].term, Term::Constant)
        };
        for test in question.iter().filter(|entry| matches!(entry.act, Act::Test)).filter(is_open) {
            if named.iter().rev().take(64).all(|other: &&Entry| other.shape != test.shape) {
                named.push(test);
            }
        }
        let outcomes: Vec<_> =
            named[named.len().saturating_sub(CONDITIONS)..].iter().map(|test| self.outcome(Q, test, verb)).collect();
        Some(outcomes.join(" and ")).filter(|text| !text.is_empty())
    }

    /// `marked` is the index, in each path, of the action that differs.
    pub fn comparison(&self, paths: &[Path; 2], marked: [Option<usize>; 2]) -> Comparison {
        let body = &self.bodies[self.body()];
        let function = body.outer.map(|_| {
            body.name
                .as_ref()
                .map_or_else(|| self.scripts[Q].code(body.origin), |name| format!("the function {}", quoted(name)))
        });
        let when = match (function, self.conditions(&paths[Q], "")) {
            (Some(function), Some(conditions)) => format!("In {function}, with {conditions}"),
            (Some(function), None) => format!("In {function}"),
            (None, conditions) => conditions.map(|conditions| format!("With {conditions}")).unwrap_or_default(),
        };
        let [question, answer] = [Q, A].map(|side| self.row(side, &paths[side], marked[side], marked[1 - side]));
        Comparison { when, question, answer }
    }

    fn row(&self, side: usize, path: &Path, marked: Option<usize>, other: Option<usize>) -> Vec<Action> {
        let first = marked.or(other).unwrap_or(0).saturating_sub(ROW / 2).min(path.len().saturating_sub(ROW + 1));
        let gap = || Action { text: "…".into(), start: 0, end: 0, differs: false };
        let mut row: Vec<_> = (first > 0).then(gap).into_iter().collect();
        for (index, entry) in path.iter().enumerate().skip(first) {
            let (differs, place) = (Some(index) == marked, entry.site.origin);
            let text = match entry.act {
                Act::Return | Act::Show if !differs => continue,
                _ if index > first + ROW => {
                    row.push(gap());
                    break;
                }
                Act::Test if !differs => "if".into(),
                Act::Test => format!("if {}", self.action_text(side, entry)),
                Act::Prim(prim) if !differs => prim.name().into(),
                _ => self.action_text(side, entry),
            };
            row.push(Action { text, start: place.start, end: place.end, differs });
        }
        row
    }

    /// An action as it is written, but with `…` for a continuation that is written out.
    pub fn action_text(&self, side: usize, entry: &Entry) -> String {
        let (script, parts) = (self.scripts[side], entry.site.operands());
        match (entry.act, self.reading.cps) {
            (Act::Test, _) => script.excerpt(parts.first().unwrap_or(entry.site).origin),
            (Act::Call, Some(cps)) if side == A && parts.len() == entry.operands.len() + 1 => {
                let place = if cps.first { 1 } else { parts.len() - 1 };
                let word = |(index, part): (usize, &Expr)| {
                    if index == place && !part.is_leaf() { "…".into() } else { script.excerpt(part.origin) }
                };
                format!("({})", parts.iter().enumerate().map(word).collect::<Vec<_>>().join(" "))
            }
            _ => script.excerpt(entry.site.origin),
        }
    }
}
