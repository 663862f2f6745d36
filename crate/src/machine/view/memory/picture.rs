//! What a picture of the memory holds.

use serde::Serialize;

use crate::diagnostic::Span;

choices! {
    /// What a thing in a picture of the memory is.
    #[non_exhaustive]
    ThingKind {
        /// The variables of a call, or of the top level.
        Call = "call",
        Closure = "closure",
        Pair = "pair",
        Vector = "vector",
        Box = "box",
        Record = "record",
        Table = "table",
        Continuation = "continuation",
    }
}

/// A variable, a field or a frame.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Slot {
    /// A variable's name, a table's key or a frame's code. Empty for a field.
    pub name: String,
    /// Whether the name is a new one.
    pub introduced: bool,
    /// The value. Empty if it is among the picture's things; for an object that is not, how large it is.
    pub text: String,
    /// The `id` of the object that it refers to. If that is not among the things, it can be opened.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub to: Option<String>,
    /// The `id` of a variable's binding.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub binding: Option<String>,
    /// A variable's binder, or a frame's term.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub source: Option<Span>,
}

/// A call, a closure or an object.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Thing {
    /// The same for its whole life. Except for a call it is the thing's mark, such as `#3`, `λ2` or `k1`.
    pub id: String,
    pub kind: ThingKind,
    /// Such as `call of f`, `vector`, or the start of a closure's code.
    pub title: String,
    pub slots: Vec<Slot>,
    /// For a closure or a call on the stack, the calls whose variables its function captured.
    pub captured: Vec<String>,
    /// What is left out until it is opened, such as `40 more elements`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub more: Option<String>,
}

/// The calls of a state, and what can be reached from them.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Memory {
    /// The `id` of the top level, and of the innermost calls, outermost first.
    pub stack: Vec<String>,
    /// The frames between the top level and those calls. Opening `stack` shows more.
    pub hidden_frames: usize,
    pub things: Vec<Thing>,
}
