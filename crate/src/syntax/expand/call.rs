//! Calls, and applications of primitives.

use reblessive::Stk;

use super::Expander;
use crate::diagnostic::{Fault, Result, Span};
use crate::lang::{Constant, Expr, Kind, Op, Prim};
use crate::syntax::datum::Datum;
use crate::syntax::foreign;

impl Expander<'_> {
    pub(super) async fn call(&mut self, stack: &mut Stk, span: Span, parts: &[Datum]) -> Result<Expr> {
        let mut operands = Vec::with_capacity(parts.len());
        for (index, part) in parts.iter().enumerate() {
            operands.push(match part.name() {
                Some(operator) if index == 0 => self.variable(operator, part.span, Some(parts.len() - 1))?,
                _ => self.expr(stack, part).await?,
            });
        }
        self.application(span, operands)
    }

    pub(super) fn application(&mut self, span: Span, mut operands: Vec<Expr>) -> Result<Expr> {
        match (operands.first().map(|operator| &operator.kind), operands.get(1).map(|second| &second.kind)) {
            (Some(Kind::Primitive(Prim::Void)), None) => return Ok(Expr::constant(span, Constant::Void)),
            // `apply` and `call/cc` go on to call a function, so they are calls themselves.
            (Some(&Kind::Primitive(prim)), _) if !prim.is_control() => {
                operands.remove(0);
                return Ok(Expr::op(span, Op::Prim(prim), operands));
            }
            (Some(Kind::Const(_)), Some(Kind::Primitive(prim))) if foreign::is_infix_operator(prim.name()) => {
                self.notes.push(Fault::note(span, foreign::PREFIX))
            }
            _ => {}
        }
        Ok(Expr::op(span, Op::Call, operands))
    }
}
