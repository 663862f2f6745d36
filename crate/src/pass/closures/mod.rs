//! Closure conversion, from ANF: every function becomes a definition at top level with no free local.
//!
//! `readiness`, `loops` and `free_variables` find out what each function needs, and `convert` rewrites the program.

mod convert;
mod free_variables;
mod loops;
mod names;
mod readiness;

pub use convert::convert;
