//! What a view of a state holds.

use serde::Serialize;

use crate::diagnostic::Span;
use crate::print::{Listing, Table};

/// A variable and its value. `source` is the place of its binder.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Binding {
    /// The same for as long as the binding lives.
    pub id: String,
    pub name: String,
    /// Whether the name is a new one.
    pub introduced: bool,
    pub value: String,
    pub source: Span,
    /// The name of the object or closure that is its value, as in a picture of the memory.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub mark: Option<String>,
    /// If the value is a closure, the first few variables that it captured. These have none listed themselves.
    pub captured: Vec<Binding>,
}

/// A frame on one line, with `□` for its hole. On `cps-ce` it is a continuation, and on `vm` a return address.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Frame {
    /// 1 for the outermost frame.
    pub depth: usize,
    /// The variables that its code will read, on a machine with environments.
    pub saved: Vec<Binding>,
    pub source: Span,
    pub text: String,
    pub tokens: Table,
    pub marks: Table,
}

/// A live region. `cells` has its newest values, oldest first, after `hiddenCells` older ones.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Region {
    /// Unique over the run.
    pub id: u32,
    pub name: String,
    pub cells: Vec<String>,
    pub hidden_cells: usize,
}

/// Where `vm` is, by the indices and numbers of the form's graph.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct LinePosition {
    pub function: usize,
    pub block: usize,
    pub instruction: u32,
    /// The block from which this call came to this one.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<usize>,
}

/// One state of a machine.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct State {
    pub step: u64,
    /// The events before this state.
    pub events: u64,
    /// The next rule. In a last state that has none: `done`, `stuck` or `out-of-memory`.
    pub rule: &'static str,
    pub schema: &'static str,
    pub explanation: &'static str,
    /// Whether the next step is an event.
    pub event: bool,
    pub stack_depth: usize,
    pub control: Listing,
    /// The redex, within the control's text.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub redex: Option<Span>,
    /// On `vm`, the current instruction.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub at: Option<LinePosition>,
    /// The redex, within the source. That of `halt` has no place there.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<Span>,
    /// Innermost first.
    pub frames: Vec<Frame>,
    /// Oldest first. On a substitution machine, the cells.
    pub environment: Vec<Binding>,
    pub hidden_bindings: usize,
    /// Oldest first. Empty when the program uses no region.
    pub regions: Vec<Region>,
    pub hidden_regions: usize,
    /// The values in live regions.
    pub memory: u32,
    /// What was printed so far.
    pub output: String,
    /// Whether the control and the frames leave nothing out, so that together they are the whole term.
    #[serde(skip)]
    pub(crate) is_whole: bool,
}
