//! Release 1's view of a state.

use serde::Serialize;

use crate::{Listing, Region, Span, Table, engine};

/// A variable and its value. `source` is the place of its binder.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Binding {
    pub name: String,
    /// Whether the name is a new one.
    pub introduced: bool,
    pub value: String,
    pub source: Span,
}

/// A frame on one line, with `□` for its hole.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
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

/// One state of a machine.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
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
    /// The redex, within the source.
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
}

fn bindings(bindings: Vec<engine::Binding>) -> Vec<Binding> {
    let binding = |engine::Binding { name, introduced, value, source, .. }| Binding { name, introduced, value, source };
    bindings.into_iter().map(binding).collect()
}

fn frame(engine::Frame { depth, saved, source, text, tokens, marks }: engine::Frame) -> Frame {
    Frame { depth, saved: bindings(saved), source, text, tokens, marks }
}

pub(super) fn state(state: engine::State) -> State {
    State {
        step: state.step,
        events: state.events,
        rule: state.rule,
        schema: state.schema,
        explanation: state.explanation,
        event: state.event,
        stack_depth: state.stack_depth,
        control: state.control,
        redex: state.redex,
        source: state.source,
        frames: state.frames.into_iter().map(frame).collect(),
        environment: bindings(state.environment),
        hidden_bindings: state.hidden_bindings,
        regions: state.regions,
        hidden_regions: state.hidden_regions,
        memory: state.memory,
        output: state.output,
    }
}
