//! Continuation-passing style, after Flanagan, Sabry, Duba and Felleisen. The continuation is a function's first parameter.
//!
//! ```text
//! core ──────────── naive
//!   │ A rules         │ K rules
//! anf-dup = back ── copies
//! ```
//!
//! `linear` is the conversion that a compiler would use. `program` readies the rest of the language for them all.
//! In that one alone, `several` values become several arguments.

mod arity;
pub mod back;
pub mod copies;
mod late;
pub mod linear;
pub mod naive;
mod prelude;
pub mod primitives;
pub mod program;
mod reach;
mod several;
pub mod terms;
