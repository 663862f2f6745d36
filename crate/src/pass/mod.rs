//! One file for each translation.

pub mod abnf;
pub mod anf;
pub mod anf_dup;
pub mod anf_join;
pub mod anf_naive;
pub mod asm;
pub mod bind;
pub mod closures;
pub mod cps;
pub mod flatten;
pub mod imperative;
pub mod lift_definitions;
pub mod loops;
pub mod monadic;
mod naming;
pub mod numbering;
mod operand;
pub mod rco;
mod readiness;
pub mod ssa;
mod unit;

pub use unit::{Departure, Names, Pass, Unit};
