//! What a compiler does to a small Scheme program: its A-normal, monadic and imperative forms, the rewrite rules
//! between them, and abstract machines whose runs can be read at any step.
//!
//! ```
//! use anf_playground::engine::{Form, FormOptions, Machine, Program, ReadOptions, RunOptions};
//!
//! let program = Program::read("(+ (* 2 (read)) 4)", &ReadOptions::default())?;
//! let anf = program.normalize(&FormOptions::default().form(Form::Anf))?;
//! assert_eq!(anf.text, "(let ([t1 (read)])\n(let ([t2 (* 2 t1)])\n(+ t2 4)))");
//!
//! let trace = program.run(&RunOptions::default().machine(Machine::AnfCek).input("3"))?;
//! assert_eq!(trace.summary().answer.as_deref(), Some("10"));
//! # Ok::<(), anf_playground::Diagnostic>(())
//! ```
//!
//! Start at [`engine`]. The functions here at the root, with their enums and options, are those of release 1: they keep
//! working, and gain nothing new.
//!
//! The crate does no I/O. Every failure is a [`Diagnostic`], and every input is held to the [`limits`].

#[macro_use]
mod choices;

mod analysis;
mod catalog;
mod diagnostic;
pub mod engine;
mod exercise;
mod graph;
mod lang;
pub mod limits;
mod machine;
mod options;
mod parsed;
mod pass;
mod pipeline;
mod print;
mod release1;
mod rewrite;
mod runtime;
mod square;
mod syntax;
#[cfg(test)]
mod typescript;
mod verify;
#[cfg(feature = "wasm")]
mod wasm;

pub use catalog::{Names, RuleInfo};
pub use diagnostic::{Code, Diagnostic, Span};
pub use lang::Language;
pub use machine::{Profile, Region, Status};
pub use options::StateOptions;
pub use print::{Listing, Table};
pub use release1::*;
pub use rewrite::{Edge, Line, Neighbourhood, PlacedRedex, Redex, Rewriting, TermView, Vertex};
