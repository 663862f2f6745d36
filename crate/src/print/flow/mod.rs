//! Code in blocks as text: assembly, or SSA with block parameters or with φs.

mod assembly;
mod listing;
mod printer;
mod ssa;

pub use listing::{Content, Line, listing};
pub use printer::{FlowPrinter, Syntax};
