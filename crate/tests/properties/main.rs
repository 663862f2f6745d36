//! Properties of generated programs. The seed is fixed; `ANF_SEED` picks another, and `ANF_SCALE` multiplies the
//! number of programs, as `just test-long` does. With `-- --ignored`, the evaluator and CPS are checked against Racket.

mod coverage;
mod cps;
mod evaluator;
mod forms;
mod generator;
mod harness;
mod invariants;
mod lowering;
mod machines;
mod marking;
mod memory;
mod racket;
mod rewriting;
mod searches;
mod sexp;
mod substitution;
mod theorem;
mod traces;
