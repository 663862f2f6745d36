//! Rewriting one step at a time: the rules, their redexes, and a term's history.

mod context;
mod history;
mod redex;
mod results;
mod rules;
mod walk;

pub use history::Rewriting;
pub use results::{Edge, Line, Neighbourhood, PlacedRedex, Redex, TermView, Vertex};
