//! From text to the form `core`: reading, sugar, the sources' notations and distinct names.

mod datum;
mod distinct;
mod expand;
pub mod hints;
mod lexer;
mod printed_term;
mod quoted;
mod reader;

use crate::diagnostic::{Code, Fault, Result, Span};
use crate::lang::{Language, Program, Var};
use crate::limits;

/// A program as it was read.
pub struct Input {
    pub program: Program,
    /// What was skipped, replaced or read in a special way.
    pub notes: Vec<Fault>,
    /// Each use of a free variable.
    pub free_uses: Vec<(Var, Span)>,
    /// For an imperative input, the sentence that says why it is one.
    pub imperative_because: Option<String>,
}

impl Input {
    pub fn language(&self) -> Language {
        if self.imperative_because.is_some() { Language::Imperative } else { Language::Source }
    }
}

pub fn too_long() -> Fault {
    Fault::new(Code::TooLarge, format!("The program is longer than {} MiB.", limits::SOURCE_BYTES >> 20))
}

pub fn read(source: &str) -> Result<Input> {
    if source.len() > limits::SOURCE_BYTES {
        return Err(too_long());
    }
    let mut notes = Vec::new();
    let data = reader::read(source, &mut notes)?;
    let mut input = expand::program(printed_term::unwrap_printed_term(&data, &mut notes))?;
    input.notes.append(&mut notes);
    distinct::rename_clashes(&mut input.program);
    Ok(input)
}
