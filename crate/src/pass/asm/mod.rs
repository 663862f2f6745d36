//! Assembly, from AB-normal form, in the manner of Might's pseudocode.
//!
//! `captures` finds what each function needs of those around it, `statements` has the cases, and `assembler` the means.

mod assembler;
mod captures;
mod statements;

pub use statements::assemble;
