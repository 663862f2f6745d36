//! What a run has read, printed and shown. A replay adds nothing: a state only says how far into each it has got.

use serde::Serialize;

use super::config::Config;
use crate::diagnostic::Span;
use crate::limits;
pub use crate::runtime::FailedCheck;
use crate::runtime::write::{self, Manner};
use crate::runtime::{Port, Region, Tag, Value};
use crate::syntax::read_datum;

/// The value of an expression at top level, unless that is void.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct TopValue {
    pub value: String,
    /// The expression.
    pub source: Span,
    /// The first state that has it.
    pub step: u64,
    /// How much of the output came before it, in UTF-16 units.
    pub printed: usize,
}

/// Once the values so far are as long as the output may be, each further one is cut to this.
const BRIEF_BYTES: usize = 80;

#[derive(Default)]
pub struct Transcript {
    input: String,
    pub output: String,
    pub values: Vec<TopValue>,
    pub failed_checks: Vec<FailedCheck>,
    value_bytes: usize,
    /// The top-level forms that have ended.
    forms: usize,
    /// The output before the last value, in bytes.
    counted: usize,
}

impl Transcript {
    pub fn new(input: &str) -> Transcript {
        Transcript { input: input.into(), ..Transcript::default() }
    }

    pub fn port<'a>(&'a mut self, printed: &'a mut usize, consumed: &'a mut usize) -> Port<'a> {
        Port {
            text: &mut self.output,
            length: printed,
            failed_checks: &mut self.failed_checks,
            input: &self.input,
            consumed,
            read_datum,
        }
    }

    /// The bytes of output before the character that has this UTF-16 unit.
    pub fn bytes_before(&self, offset: usize) -> Option<usize> {
        let mut units = 0;
        let has_unit = |&(_, character): &(usize, char)| {
            units += character.len_utf16();
            units > offset
        };
        self.output.char_indices().find(has_unit).map(|(bytes, _)| bytes)
    }

    /// Notes the value that a step has given to an expression at top level.
    pub fn show(&mut self, value: Value, source: Span, config: &Config) {
        let is_replay = config.form <= self.forms;
        self.forms = self.forms.max(config.form);
        let value = if value.is(Tag::Address) { Region::read(value, &config.heap).ok() } else { Some(value) };
        if let Some(value) = value.filter(|&value| !is_replay && !write::is_void(value, &config.heap)) {
            let limit = if self.value_bytes < limits::OUTPUT_BYTES { limits::VALUE_BYTES } else { BRIEF_BYTES };
            self.add(write::text(value, Manner::Write, limit, &config.heap), source, config);
        }
    }

    pub fn add(&mut self, value: String, source: Span, config: &Config) {
        let since = self.output.get(self.counted..config.printed).unwrap_or_default().encode_utf16().count();
        let printed = self.values.last().map_or(0, |last| last.printed) + since;
        (self.counted, self.value_bytes) = (config.printed, self.value_bytes + value.len());
        self.values.push(TopValue { value, source, step: config.steps, printed });
    }
}
