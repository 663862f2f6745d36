//! Calls, and applications of primitives.

use reblessive::Stk;

use super::Expander;
use super::form::Form;
use crate::diagnostic::{Fault, Result, Span};
use crate::lang::{Constant, Expr, Keyword, Kind, Op, Prim};
use crate::syntax::datum::Datum;
use crate::syntax::foreign;

impl Expander<'_> {
    pub(super) async fn call(&mut self, stack: &mut Stk, span: Span, parts: &[Datum]) -> Result<Expr> {
        let mut operands = Vec::with_capacity(parts.len());
        for (index, part) in parts.iter().enumerate() {
            operands.push(match part.name() {
                Some(operator) if index == 0 => self.variable(operator, part.span, Some(parts.len() - 1))?,
                _ => self.operand(stack, part, index).await?,
            });
        }
        self.application(span, operands)
    }

    /// A function that is an argument adds no level, and nor does the sequence that is its body: see `lang/measure.rs`.
    pub(super) async fn operand(&mut self, stack: &mut Stk, part: &Datum, index: usize) -> Result<Expr> {
        let is_run = |form: Form| {
            matches!(form.keyword, Keyword::Let | Keyword::LetStar | Keyword::Letrec | Keyword::Begin | Keyword::Bind)
        };
        let function = self.form(part).filter(|form| {
            index > 0 && matches!(form.keyword, Keyword::Lambda | Keyword::CaseLambda | Keyword::Fix | Keyword::Rec)
        });
        let free = function.map_or(0, |function| match function.parts {
            [_, body] if self.form(body).is_some_and(is_run) => 2,
            _ => 1,
        });
        let outer = self.depth;
        // This may be -1, but only until the function has gone down its own level.
        self.depth = outer.wrapping_sub(free);
        let operand = self.expr(stack, part).await;
        self.depth = outer;
        operand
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
