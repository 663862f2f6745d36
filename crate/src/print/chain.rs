//! How calls in a row are written in CPS. Each stands inside the continuation of the one before, so the usual indentation
//! would be a staircase. A long chain is written as a sequence of `let`s is, with its arguments and brackets at the end.

use super::atom::atom;
use super::layout::{NodeId, Printed};
use super::printer::{Job, Printer};
use crate::lang::{Expr, Kind, Op};

/// Up to so many calls are easier to read with the usual indentation.
const SHORT: usize = 3;

/// The place of the continuation that a call is given, and the term that it ends in.
fn continuation(operands: &[Expr]) -> Option<(usize, &Expr)> {
    let place = operands.iter().take(3).position(|operand| !operand.is_leaf()).filter(|&place| place > 0)?;
    Some((place, operands[place].as_administrative()?.1.as_sequence().1))
}

fn next_call(call: &Expr) -> Option<&Expr> {
    let Kind::Op(Op::Call, operands) = &call.kind else { return None };
    continuation(operands).map(|(_, next)| next)
}

impl<'a> Printer<'a> {
    pub fn is_in_chain(&self, call: &Expr) -> bool {
        let length = std::iter::successors(next_call(call), |&call| next_call(call)).take(SHORT + 1).count();
        let goes_on = self.next_link == Some(NodeId::of_expr(call));
        length > 0 && !self.page.is_flat() && (length > SHORT || goes_on || self.page.is_cramped())
    }

    /// `(f (lambda (x)`, the rest on a line of its own, and then the other arguments.
    pub fn link(&mut self, operands: &'a [Expr]) -> Printed {
        let start = self.page.column();
        let Some((place, next)) = continuation(operands) else { return Ok(()) };
        let (before, [function, after @ ..]) = operands.split_at(place) else { return Ok(()) };
        self.next_link = Some(NodeId::of_expr(next));
        self.page.text("(")?;
        for operand in before {
            self.operator(operand)?;
            self.then(&[Job::Text(" ")])?;
        }
        self.continuation(function, start)?;
        after.iter().try_for_each(|argument| self.then(&[Job::Trailing(argument, start + 2)]))?;
        self.then(&[Job::Text(")")])
    }

    /// An administrative function, with its body on a line of this indentation.
    pub fn continuation(&mut self, function: &'a Expr, indent: usize) -> Printed {
        let Kind::Lambda(lambda) = &function.kind else { return Ok(()) };
        let opened = Job::Open(Some(function.origin), Some(NodeId::of_expr(function)));
        let (body, closer) = (Job::Expr(&lambda.body), self.closer(lambda));
        self.then(&[opened, Job::Continuation(lambda), Job::Line(indent), body, closer, Job::Close])
    }

    pub fn trailing(&mut self, argument: &'a Expr, indent: usize) -> Printed {
        match atom(argument, self.vars) {
            Some((_, text)) => self.space_before(text.len(), indent),
            None => self.page.line(indent),
        }?;
        self.then(&[Job::Expr(argument)])
    }
}
