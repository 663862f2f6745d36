//! Whether two roads through the pipeline have led to the same term.

use serde::Serialize;

use crate::catalog::Form;
use crate::lang::Program;
use crate::pass::Departure;
use crate::pipeline;
use crate::print::{self, Style};
use crate::syntax::Input;

/// How a form compares with the one that it [equals](crate::engine::FormInfo::equals) in theory.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Square {
    /// Whether they are the same term, up to new names.
    pub equal: bool,
    pub message: &'static str,
}

/// `None` if the form has no other corner, or that is past the limits.
pub fn compare(input: &Input, form: Form, corner: &Program, departure: Option<Departure>) -> Option<Square> {
    let other = pipeline::tree(input, form.info().equals?).ok()?;
    // New names are numbered in reading order, so equal terms print alike.
    let text = |program: &Program| {
        let printed = print::expr(&program.body, &program.vars, corner.spelling, Style::plain(0).one_line());
        printed.ok().map(|(listing, _)| listing.text)
    };
    let equal = text(corner)? == text(&other)?;
    let message = match departure {
        _ if equal => "The same term as ANF with copies: to CPS, simplify, and back is A-normalization.",
        Some(Departure::Wrapper) => {
            "Not the same term: a primitive is used as a value, and CPS had to make a function of it."
        }
        Some(Departure::Arity) => {
            "Not the same term: the program asks for an arity, and CPS had to allow for the continuation."
        }
        Some(Departure::Letrec) => {
            "Not the same term: a `letrec` computes a value, and CPS had to define that in another way."
        }
        None => "Not the same term as ANF with copies.",
    };
    Some(Square { equal, message })
}
