//! One run of one machine, which can be read at any step.

use serde::Serialize;

use super::checkpoints::{self, Checkpoints};
use super::code::{Code, Relation};
use super::config::Config;
use super::profile::{Buckets, Profile};
use super::stepper::{self, Halt, Stop};
use super::transcript::{TopValue, Transcript};
use super::view::{self, State};
use super::{load, rule};
use crate::catalog::Machine;
use crate::diagnostic::{Code as FaultCode, Diagnostic, Fault};
use crate::lang::{Program, Var};
use crate::limits;
use crate::options::{RunOptions, StateOptions};
use crate::runtime::{out_of_memory, write};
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
    pub output: String,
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
    machine: Machine,
    code: Code,
    /// The state that was last run to or asked for.
    cursor: Config,
    checkpoints: Checkpoints,
    buckets: Buckets,
    transcript: Transcript,
    steps: u64,
    events: u64,
    fuel: u64,
    /// The answer or the error, once there is one.
    end: Option<Result<String, Diagnostic>>,
}

impl Trace {
    pub(crate) fn new(
        source: &str,
        imperative_because: Option<String>,
        program: Program,
        &RunOptions { machine, fuel, ref input, .. }: &RunOptions,
    ) -> Trace {
        let relation = match machine {
            Machine::Ck | Machine::Csk => Relation::Direct,
            Machine::Cek => Relation::Textbook,
            Machine::AnfCk | Machine::AnfCek => Relation::Anf,
            Machine::ImpCek | Machine::ImpCesk => Relation::Imperative,
        };
        let (code, cursor) = load::load(program, relation);
        let (checkpoints, buckets) = (Checkpoints::new(cursor.clone()), Buckets::new(cursor.costs()));
        let (source, transcript) = (source.into(), Transcript::new(input));
        Trace {
            source,
            imperative_because,
            machine,
            code,
            cursor,
            checkpoints,
            buckets,
            transcript,
            steps: 0,
            events: 0,
            fuel,
            end: None,
        }
    }

    /// Does about as much work as `steps` plain steps. True once the run has ended or its fuel is spent.
    pub fn advance(&mut self, steps: u64) -> bool {
        if self.end.is_some() {
            return true;
        }
        self.seek(self.steps, u64::MAX);
        let (last, toil) =
            (self.steps.saturating_add(steps).min(self.fuel), self.cursor.heap.toil.saturating_add(steps.max(1)));
        loop {
            let next_check = (self.steps + 1).next_multiple_of(STEPS_BETWEEN_CHECKS);
            let step = last
                .min(next_check)
                .min(self.buckets.next_after(self.steps))
                .min(self.checkpoints.next_after(self.steps));
            let (halt, peaks) =
                stepper::run(&self.code, &mut self.cursor, &mut self.transcript, Stop { step, event: u64::MAX, toil });
            (self.steps, self.events) = (self.cursor.steps, self.cursor.events);
            self.buckets.record(self.steps, peaks, self.cursor.costs());
            self.end = match halt {
                Halt::Paused(_) => self.check_memory(),
                Halt::Done(answer) => {
                    let answer = write::text(answer, write::Manner::Write, limits::VALUE_BYTES, &self.cursor.heap);
                    self.code
                        .answer
                        .into_iter()
                        .for_each(|source| self.transcript.add(answer.clone(), source, &self.cursor));
                    Some(Ok(answer))
                }
                Halt::Failed(fault, free) => Some(Err(self.explain(fault, free))),
            };
            if self.end.is_some() || self.steps == self.fuel {
                // A large state is found again if it is asked for. Many traces may be alive at once.
                if self.cursor.bytes() > checkpoints::BUDGET {
                    self.cursor = self.checkpoints.last_where(|_| false).clone();
                }
                return true;
            }
            self.checkpoints.offer(&mut self.cursor);
            if self.steps == last || self.cursor.heap.toil >= toil {
                return false;
            }
        }
    }

    fn check_memory(&mut self) -> Option<Result<String, Diagnostic>> {
        if !self.cursor.heap.is_due() && self.cursor.bytes() <= limits::MACHINE_BYTES / 8 * 9 {
            return None;
        }
        self.cursor.collect();
        let origin = self.code.note(self.cursor.node).origin;
        (self.cursor.bytes() > limits::MACHINE_BYTES).then(|| Err(out_of_memory().at(origin).locate(&self.source)))
    }

    fn explain(&self, fault: Fault, free: Option<Var>) -> Diagnostic {
        let suggestion = free.and_then(|var| hints::suggestion(&self.code.vars, var));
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

    /// Moves the cursor to a step that was run before, or to just before an event if that comes first.
    fn seek(&mut self, step: u64, event: u64) -> Halt {
        let is_early = |config: &Config| config.steps <= step && config.events <= event;
        let checkpoint = self.checkpoints.last_where(is_early);
        if !is_early(&self.cursor) || self.cursor.steps < checkpoint.steps {
            self.cursor = checkpoint.clone();
        }
        loop {
            let (halt, _) =
                stepper::run(&self.code, &mut self.cursor, &mut self.transcript, Stop { step, event, toil: u64::MAX });
            match halt {
                Halt::Paused(rule) if self.cursor.steps < step && !(rule.is_event && self.cursor.events == event) => {
                    self.cursor.collect()
                }
                _ => return halt,
            }
        }
    }

    pub fn summary(&self) -> Summary {
        let (answer, error) = (self.end.clone().and_then(Result::ok), self.end.clone().and_then(Result::err));
        let peaks = self.buckets.overall();
        let (output, steps, events) = (self.transcript.output.clone(), self.steps, self.events);
        Summary {
            status: self.status(),
            answer,
            error,
            output,
            values: self.transcript.values.clone(),
            steps,
            events,
            max_stack: peaks.stack,
            max_regions: peaks.regions,
            max_memory: peaks.memory,
        }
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
        let is_shown = |var: Var| !self.machine.substitutes() || self.code.is_cell[var.index()];
        self.buckets.profile(self.code.uses_regions, self.code.scopes.iter().any(|scope| is_shown(scope.var)))
    }

    /// The state whose next step is this event, counted from 0. For any later number, the last state.
    pub fn step_of_event(&mut self, event: u64) -> u64 {
        if event >= self.events {
            return self.steps;
        }
        self.seek(self.steps, event);
        self.cursor.steps
    }

    /// Any state from 0 to `summary().steps`, in any order.
    pub fn state(&mut self, step: u64, options: &StateOptions) -> Result<State, Diagnostic> {
        if step > self.steps {
            return Err(Fault::new(
                FaultCode::BadOption,
                format!("There is no step {step}: this run has steps 0 to {}.", self.steps),
            )
            .locate(""));
        }
        let next = match (self.seek(step, u64::MAX), Some(self.status()).filter(|_| step == self.steps)) {
            (_, Some(Status::OutOfMemory)) => &rule::OUT_OF_MEMORY,
            (_, Some(Status::Stuck)) | (Halt::Failed(..), _) => &rule::STUCK,
            (Halt::Done(_), _) => &rule::DONE,
            (Halt::Paused(rule), _) => rule,
        };
        let output = self.transcript.output.get(..self.cursor.printed).unwrap_or_default();
        view::state(&self.code, &self.cursor, self.machine.substitutes(), next, output, options)
            .map_err(|fault| fault.locate(&self.source))
    }
}
