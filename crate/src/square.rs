//! Whether two roads through the pipeline have led to the same term.

use serde::Serialize;

use crate::lang::{Kind, Op, Prim, Program};
use crate::options::FormOptions;
use crate::pass::cps::primitives::is_wrapper;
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
pub fn compare(input: &Input, options: &FormOptions, corner: &Program) -> Option<Square> {
    let other = pipeline::build(input, &FormOptions::default().form(options.form.info().equals?)).ok()?.program;
    // New names are numbered in reading order, so equal terms print alike.
    let text = |program: &Program| {
        let printed = print::expr(&program.body, &program.vars, corner.spelling, Style::plain(0).one_line());
        printed.ok().map(|(listing, _)| listing.text)
    };
    let equal = text(corner)? == text(&other)?;
    let has_wrapper = corner.vars.all().any(|var| is_wrapper(var, &corner.vars));
    let asks_arity = corner.body.subterms().any(|expr| matches!(expr.kind, Kind::Op(Op::Administrative(Prim::Add), _)));
    let message = match (equal, has_wrapper, asks_arity) {
        (true, ..) => "The same term as ANF with copies: to CPS, simplify, and back is A-normalization.",
        (_, true, _) => "Not the same term: a primitive is used as a value, and CPS had to make a function of it.",
        (_, _, true) => "Not the same term: the program asks for an arity, and CPS had to allow for the continuation.",
        _ => "Not the same term: a `letrec` computes a value, and CPS had to define that in another way.",
    };
    Some(Square { equal, message })
}
