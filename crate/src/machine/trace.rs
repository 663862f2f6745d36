//! One run of one machine, which can be read at any step.

use serde::Serialize;

use super::profile::{Buckets, Profile};
use super::replay::Replay;
use super::rules::{self, Rule};
use super::search::{Found, Goal, OccurrenceSearch, Occurrences, Search};
use super::stepper::{Halt, Stop};
use super::transcript::{FailedCheck, TopValue};
use super::view::{self, Memory, State};
use super::{checkpoints, load};
use crate::diagnostic::{Code as FaultCode, Diagnostic, Fault, Reason, Span};
use crate::lang::{Ir, Var};
use crate::limits;
use crate::options::{FindOptions, MemoryOptions, RunOptions, StateOptions};
use crate::runtime::{Value, out_of_memory, write};
use crate::syntax::hints;

choices! {
    /// How a run ended. One that has not ended yet is out of fuel.
    Status {
        Done = "done",
        Stuck = "stuck",
        OutOfFuel = "out-of-fuel",
        OutOfMemory = "out-of-memory",
    }
}

/// The outcome and costs of a run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Summary {
    pub status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub answer: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<Diagnostic>,
    /// Why it is stuck, where that is not simply an error in the program.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<Reason>,
    pub output: String,
    /// The checks that have failed, such as `check-expect`, in order. Each has also printed its message.
    pub failed_checks: Vec<FailedCheck>,
    /// The values of the expressions at top level, the answer among them.
    pub values: Vec<TopValue>,
    pub steps: u64,
    pub events: u64,
    /// The most frames.
    pub max_stack: u32,
    /// The most live regions, counting `r0`.
    pub max_regions: u32,
    /// The most values in live regions.
    pub max_memory: u32,
}

/// The stack grows without the heap's knowing, so memory is looked at at least this often.
const STEPS_BETWEEN_CHECKS: u64 = 1 << 16;

/// One run of one machine.
pub struct Trace {
    source: String,
    imperative_because: Option<String>,
    replay: Replay,
    buckets: Buckets,
    fuel: u64,
    /// The answer or the error, once there is one.
    end: Option<Result<String, Diagnostic>>,
    reason: Option<Reason>,
    /// What was last looked for, so that asking again goes on with it.
    search: Option<Search>,
    occurrence_search: Option<OccurrenceSearch>,
}

impl Trace {
    pub(crate) fn new(source: &str, imperative_because: Option<String>, ir: Ir, options: &RunOptions) -> Trace {
        let &RunOptions { machine, fuel, ref input, .. } = options;
        let (code, start) = load::load(ir, machine.design(), options.chosen_form().stage().syntax.unwrap_or_default());
        let (buckets, replay) = (Buckets::new(start.costs()), Replay::new(code, start, input));
        let source = source.into();
        Trace {
            source,
            imperative_because,
            replay,
            buckets,
            fuel,
            end: None,
            reason: None,
            search: None,
            occurrence_search: None,
        }
    }

    /// Does about as much work as `steps` plain steps. True once the run has ended or its fuel is spent.
    pub fn advance(&mut self, steps: u64) -> bool {
        if self.end.is_some() {
            return true;
        }
        self.replay.go_to(self.replay.steps);
        let last = self.replay.steps.saturating_add(steps).min(self.fuel);
        let work = self.replay.cursor.heap.work.saturating_add(steps.max(1));
        loop {
            let here = self.replay.steps;
            let next_check = (here + 1).next_multiple_of(STEPS_BETWEEN_CHECKS);
            let step =
                last.min(next_check).min(self.buckets.next_after(here)).min(self.replay.checkpoints.next_after(here));
            let (halt, peaks) = self.replay.extend(Stop { step, event: u64::MAX, work });
            self.buckets.record(self.replay.steps, peaks, self.replay.cursor.costs());
            self.end = match halt {
                Halt::Paused(_) => self.check_memory(),
                Halt::Done(answer) => Some(Ok(self.note_answer(answer))),
                Halt::Failed(fault, free) => {
                    self.reason = fault.reason();
                    Some(Err(self.explain(fault, free)))
                }
            };
            self.replay.failure = match self.status() {
                Status::Stuck => Some(&rules::STUCK),
                Status::OutOfMemory => Some(&rules::OUT_OF_MEMORY),
                Status::Done | Status::OutOfFuel => None,
            };
            let Replay { cursor, checkpoints, .. } = &mut self.replay;
            if self.end.is_some() || cursor.steps == self.fuel {
                // A large state is found again if it is asked for. Many traces may be alive at once.
                if cursor.bytes() > checkpoints::BUDGET {
                    *cursor = checkpoints.last_where(|_| false).clone();
                }
                return true;
            }
            checkpoints.offer(cursor);
            if cursor.steps == last || cursor.heap.work >= work {
                return false;
            }
        }
    }

    fn note_answer(&mut self, answer: Value) -> String {
        let Replay { code, cursor, transcript, .. } = &mut self.replay;
        let text = write::text(answer, write::Manner::Write, limits::VALUE_BYTES, &cursor.heap);
        if let Some(source) = code.answer.filter(|_| !write::is_void(answer, &cursor.heap)) {
            transcript.add(text.clone(), source, cursor);
        }
        text
    }

    fn check_memory(&mut self) -> Option<Result<String, Diagnostic>> {
        let Replay { code, cursor, .. } = &mut self.replay;
        if !cursor.heap.is_due() && cursor.bytes() <= limits::MACHINE_BYTES / 8 * 9 {
            return None;
        }
        cursor.collect();
        let origin = code.note(cursor.node).origin;
        (cursor.bytes() > limits::MACHINE_BYTES).then(|| Err(out_of_memory().at(origin).locate(&self.source)))
    }

    fn explain(&self, fault: Fault, free: Option<Var>) -> Diagnostic {
        let suggestion = free.and_then(|var| hints::suggestion(&self.replay.code.vars, var));
        let because = self.imperative_because.iter().filter(|_| fault.code() == FaultCode::Stuck);
        suggestion
            .iter()
            .chain(because)
            .fold(fault.clone(), |fault, sentence| fault.adding(sentence))
            .locate(&self.source)
    }

    /// Allows more steps, which [`advance`](Trace::advance) then takes.
    pub fn refuel(&mut self, steps: u64) {
        self.fuel = self.fuel.saturating_add(steps);
    }

    pub fn summary(&self) -> Summary {
        let (answer, error) = (self.end.clone().and_then(Result::ok), self.end.clone().and_then(Result::err));
        let peaks = self.buckets.overall();
        let (output, steps, events) = (self.replay.transcript.output.clone(), self.replay.steps, self.replay.events);
        Summary {
            status: self.status(),
            answer,
            error,
            reason: self.reason,
            output,
            failed_checks: self.replay.transcript.failed_checks.clone(),
            values: self.replay.transcript.values.clone(),
            steps,
            events,
            max_stack: peaks.stack,
            max_regions: peaks.regions,
            max_memory: peaks.memory,
        }
    }

    /// Whether the run has ended with an answer that has no function in it, so that its text says all about it.
    pub(crate) fn gives_data(&mut self) -> bool {
        let Some(answer) = self.replay.answer() else { return false };
        !write::shows_function(answer, limits::VALUE_BYTES, &self.replay.cursor.heap)
    }

    fn status(&self) -> Status {
        match &self.end {
            None => Status::OutOfFuel,
            Some(Ok(_)) => Status::Done,
            Some(Err(error)) if error.code == FaultCode::OutOfMemory => Status::OutOfMemory,
            Some(Err(_)) => Status::Stuck,
        }
    }

    pub fn profile(&self) -> Profile {
        let code = &self.replay.code;
        let is_shown = |var: Var| !code.design.substitutes || code.is_cell[var.index()];
        self.buckets.profile(code.uses_regions, code.scopes.iter().any(|scope| is_shown(scope.var)))
    }

    /// The state whose next step is this event, counted from 0. For any later number, the last state.
    pub fn step_of_event(&mut self, event: u64) -> u64 {
        self.replay.step_of_event(event)
    }

    fn go_to(&mut self, step: u64) -> Result<&'static Rule, Diagnostic> {
        if step > self.replay.steps {
            let message = format!("There is no step {step}: this run has steps 0 to {}.", self.replay.steps);
            return Err(Fault::new(FaultCode::BadOption, message).locate(""));
        }
        Ok(self.replay.go_to(step))
    }

    /// Any state from 0 to `summary().steps`, in any order.
    pub fn state(&mut self, step: u64, options: &StateOptions) -> Result<State, Diagnostic> {
        let next = self.go_to(step)?;
        let Replay { code, cursor, transcript, .. } = &self.replay;
        let output = transcript.output.get(..cursor.printed).unwrap_or_default();
        view::state(code, cursor, next, output, options).map_err(|fault| fault.locate(&self.source))
    }

    /// The calls of a state, and what can be reached from them.
    pub fn memory(&mut self, step: u64, options: &MemoryOptions) -> Result<Memory, Diagnostic> {
        self.go_to(step)?;
        view::memory(&self.replay.code, &self.replay.cursor, &options.open).map_err(|fault| fault.locate(&self.source))
    }

    /// Looks for a position in the run so far. If `options.effort` was too little, asking the same again goes on.
    pub fn find(&mut self, goal: &Goal, options: &FindOptions) -> Found {
        let kept = self.search.take().filter(|search| search.is_for(goal, options));
        let mut search = kept.unwrap_or_else(|| Search::new(goal, options, &mut self.replay));
        let found = search.pursue(&mut self.replay, options.effort);
        self.search = (!found.finished).then_some(search);
        found
    }

    /// Where in the run so far a piece of the source is the redex. Of the options, only `pace` and `effort` matter.
    pub fn occurrences(&mut self, source: Span, options: &FindOptions) -> Occurrences {
        let kept = self
            .occurrence_search
            .take()
            .filter(|occurrence_search| occurrence_search.is_for(source, options.pace, &self.replay));
        let occurrence_search = kept.unwrap_or_else(|| OccurrenceSearch::new(source, options.pace, &self.replay));
        self.occurrence_search.insert(occurrence_search).pursue(&mut self.replay, options.effort)
    }
}
