//! Closure conversion, from ANF: every function becomes a definition at top level with no free local.
//!
//! `free_variables` finds out what each function needs, and `convert` rewrites the program. A function that has been marked as
//! a [loop](super::loops) stays where it is.

mod convert;
mod free_variables;
mod names;

pub use convert::{convert, name_fixes};
