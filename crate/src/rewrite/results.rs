//! What rewriting reports.

use serde::Serialize;

use crate::diagnostic::Span;
use crate::print::Listing;

/// A place where a rule applies.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Redex {
    pub rule: &'static str,
}

/// `whole` is `E[…]` and `focus` the subterm in its hole, both within a listing's text. Redexes may share a focus.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct PlacedRedex {
    pub rule: &'static str,
    pub whole: Span,
    pub focus: Span,
}

/// The current term with its redexes, in the order of `redexes()`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct TermView {
    pub listing: Listing,
    pub size: usize,
    pub redexes: Vec<PlacedRedex>,
}

/// A term of a derivation, with the redex that was picked in it. The current term has none.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Line {
    pub listing: Listing,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub picked: Option<PlacedRedex>,
}

/// A term in the graph of all paths. `key` is equal for terms that differ only in new names. `text` is cut after 2,000
/// characters.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Vertex {
    pub key: String,
    pub text: String,
    pub size: usize,
    pub normal: bool,
}

/// One step in the graph of all paths.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Edge {
    pub rule: &'static str,
    pub to: Vertex,
}

/// A term and the terms one step on, in the order of `redexes()`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Neighbourhood {
    pub vertex: Vertex,
    pub edges: Vec<Edge>,
}
