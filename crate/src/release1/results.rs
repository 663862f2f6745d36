//! What release 1's functions give.

use serde::Serialize;

use super::Grammar;
use super::state::{State, state};
use crate::{Diagnostic, Language, Listing, Profile, StateOptions, Status, engine};

/// A form of a program.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Output {
    pub text: String,
    /// Its number of nodes.
    pub size: usize,
    /// The nodes that the normalizer visited.
    pub work: usize,
}

/// A form of a program, with its highlighting and source map.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Shown {
    pub listing: Listing,
    pub size: usize,
    pub work: usize,
}

/// A grammar that the program does not fit, with the first subterm that breaks it.
#[derive(Clone, Debug, Serialize)]
pub struct Misfit {
    pub grammar: Grammar,
    pub reason: Diagnostic,
}

/// A program as it was read.
#[derive(Clone, Debug, Serialize)]
pub struct Parsed {
    pub language: Language,
    /// The program without sugar.
    pub text: String,
    /// The grammars that it fits.
    pub grammars: Vec<Grammar>,
    /// The other grammars of its language.
    pub misfits: Vec<Misfit>,
    /// What was skipped or replaced, and the uses of free variables.
    pub notes: Vec<Diagnostic>,
}

/// The outcome and costs of a run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Summary {
    pub status: Status,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub answer: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<Diagnostic>,
    pub output: String,
    pub steps: u64,
    pub events: u64,
    /// The most frames.
    pub max_stack: u32,
    /// The most live regions, counting `r0`.
    pub max_regions: u32,
    /// The most values in live regions.
    pub max_memory: u32,
}

/// One run of one machine. Its methods are those of [`engine::Trace`].
pub struct Trace(pub(super) engine::Trace);

impl Trace {
    pub fn advance(&mut self, steps: u64) -> bool {
        self.0.advance(steps)
    }

    pub fn refuel(&mut self, steps: u64) {
        self.0.refuel(steps);
    }

    pub fn summary(&self) -> Summary {
        let engine::Summary {
            status, answer, error, output, steps, events, max_stack, max_regions, max_memory, ..
        } = self.0.summary();
        Summary { status, answer, error, output, steps, events, max_stack, max_regions, max_memory }
    }

    pub fn profile(&self) -> Profile {
        self.0.profile()
    }

    pub fn step_of_event(&mut self, event: u64) -> u64 {
        self.0.step_of_event(event)
    }

    pub fn state(&mut self, step: u64, options: &StateOptions) -> Result<State, Diagnostic> {
        self.0.state(step, options).map(state)
    }
}
