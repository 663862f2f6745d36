//! Decides whether an answer makes the question's computations, on every path and for any values of its free variables.
//!
//! Both terms are run on unknown values (`run`), which does away with names, sugar and the nesting of `let`s. Effects
//! must come in the same order (`lockstep`), on the same values (`same`). What may move is crossed off at the end of
//! each path (`settle`). A test splits the path in two, until the branches meet again (`meeting`). Join points and
//! continuations are followed, and the question's own calls are not (`calls`), so every run ends.

mod calls;
mod continuations;
mod definitions;
mod explain;
mod freedom;
mod lockstep;
mod meeting;
mod run;
mod same;
mod settle;
mod state;
mod traits;
mod usages;
mod values;
mod variables;

use std::collections::HashMap;

use reblessive::Stack;
pub use state::Convention;
use state::{A, Body, Marker, Miss, Pair, Q, Reading, Thread};
pub use traits::CONTINUATION_NAMES;
use traits::Traits;
use usages::Usages;
use values::Values;

use super::results::{Finding, MistakeKind, Remark};
use super::script::Script;
use crate::diagnostic::grouped;
use crate::lang::Kind;
use crate::limits::MARKING_WORK;

pub type Outcome = Result<Vec<Remark>, Box<Finding>>;

pub fn direct(question: &Script, answer: &Script) -> Outcome {
    best([question, answer], &[None]).1
}

/// Also gives the convention that the answer seems to follow.
pub fn with_cps(question: &Script, answer: &Script) -> (Convention, Outcome) {
    let is_wrapped = answer.forms().last().is_some_and(|form| {
        form.var.is_none()
            && matches!(&form.expr.kind, Kind::Lambda(lambda) if lambda.params.len() == 1 && !lambda.rest)
    });
    let all = [(false, true), (true, true), (false, false), (true, false)]
        .map(|(first, wrapped)| Some(Convention { first, wrapped }));
    let (reading, outcome) = best([question, answer], &all[if is_wrapped { 0 } else { 2 }..]);
    (reading.cps.unwrap_or(Convention { first: false, wrapped: false }), outcome)
}

/// An answer is correct if it is so on any reading. If not, it is judged by the reading that got furthest.
fn best<'a>(scripts: [&'a Script<'a>; 2], conventions: &[Option<Convention>]) -> (Reading, Outcome) {
    let usages = scripts.map(Usages::of);
    let traits = Traits::of(scripts[Q], &usages[Q], scripts[A], conventions[0].is_some());
    let has_joins = usages[Q].usage.iter().any(|usage| usage.is_join_point() && !usage.defined);
    let (mut work_left, mut furthest) = (MARKING_WORK, None::<((bool, usize, bool), Reading, Box<Finding>)>);
    for jumps_in_question in [false, true].into_iter().filter(|&jumps| has_joins || !jumps) {
        for &cps in conventions {
            let reading = Reading { cps, jumps_in_question, folds_tests: false };
            let mut marker = Marker::new(scripts, &usages, &traits, reading, work_left);
            let mut outcome = marker.compare();
            if outcome.is_err() && marker.skips_outcome {
                marker =
                    Marker::new(scripts, &usages, &traits, Reading { folds_tests: true, ..reading }, marker.work_left);
                outcome = marker.compare();
            }
            let Err(finding) = outcome else { return (reading, Ok(marker.remarks)) };
            let is_open = finding.kind.is_none();
            // The second round only adds a way to be right.
            let progress = if jumps_in_question && !is_open { 0 } else { marker.progress };
            let rank = (marker.work_left == 0 && is_open, progress, is_open);
            if furthest.as_ref().is_none_or(|(best, ..)| rank > *best) {
                furthest = Some((rank, reading, finding));
            }
            work_left = marker.work_left;
        }
    }
    furthest.map_or((Reading::default(), Ok(Vec::new())), |(_, reading, finding)| (reading, Err(finding)))
}

impl<'a> Marker<'a> {
    fn new(
        scripts: [&'a Script<'a>; 2],
        usages: &'a [Usages<'a>; 2],
        traits: &'a Traits,
        reading: Reading,
        work_left: usize,
    ) -> Self {
        let mut values = Values::default();
        let (truths, void) = (["#f", "#t"].map(|text| values.constant(text)), values.constant("(void)"));
        let tested = traits.tested.iter().filter(|_| !reading.folds_tests).map(|text| values.constant(text)).collect();
        let top =
            Body { outer: None, continuation: values.unknown(), name: None, origin: scripts[Q].program.body.origin };
        Marker {
            scripts,
            usages,
            traits,
            reading,
            work_left,
            progress: 0,
            values,
            truths,
            void,
            tested,
            frames: Vec::new(),
            operands: Vec::new(),
            entries: Vec::new(),
            envs: vec![None, None],
            slots: HashMap::new(),
            latest: vec![None; scripts[A].vars.count()],
            epochs: 1,
            bodies: vec![top],
            stretches: vec![0],
            open: vec![0],
            forks: Vec::new(),
            facts: Vec::new(),
            notes: HashMap::new(),
            journal: Vec::new(),
            relied_on: Vec::new(),
            straddled: Vec::new(),
            defined_in_branch: Vec::new(),
            meetings: Vec::new(),
            banned: Vec::new(),
            buried: None,
            skips_outcome: false,
            early: [None; 2],
            copies: Vec::new(),
            remarks: Vec::new(),
        }
    }

    fn compare(&mut self) -> Result<(), Box<Finding>> {
        let pair = Pair::new([Q, A].map(|side| Thread::start(&self.scripts[side].program.body, side)), self.epochs);
        let outcome = Stack::new().enter(|stack| self.compare_body(stack, pair)).finish();
        if let [None, Some(site)] = self.early {
            let message = format!(
                "{} has no value yet. It is used before its definition has run.",
                self.scripts[A].code(site.origin)
            );
            return Err(Finding::new(MistakeKind::Scope, site.origin, message));
        }
        match (outcome, self.copies.first()) {
            (Ok(()), None) => Ok(()),
            (Ok(()), Some(copy)) => {
                Err(Finding::doubt(format!("Not marked. {} Whether that matters is not clear.", copy.message)))
            }
            (Err(Miss::Found(finding)), _) => Err(finding),
            (Err(_), _) => Err(Finding::doubt(format!(
                "Too large to mark: it would take more than {} steps.",
                grouped(MARKING_WORK)
            ))),
        }
    }
}
