//! Static single assignment, from closures.
//!
//! `blocks` turns each function into blocks whose registers may still be assigned. `assignments` then gives each
//! assignment a name of its own, and `names` settles how all are written.

mod assignments;
mod blocks;
mod dominance;
mod names;
mod program;

pub use program::{lower, refuse_regions};
