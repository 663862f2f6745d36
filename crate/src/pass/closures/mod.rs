//! Closure conversion, from ANF: every function becomes a definition at top level with no free local.
//!
//! `readiness`, `loops` and `survey` find out what each function needs, and `convert` rewrites the program.

mod convert;
mod loops;
mod names;
mod readiness;
mod survey;

pub use convert::convert;
