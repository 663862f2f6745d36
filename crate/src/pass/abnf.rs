//! AB-normal form in one linear pass, after Bowman.
//!
//! His rules AB1 and AB2 move an assignment one level inwards. Here the assignments that wait for a term's result are carried
//! down as its `targets`, so each goes straight to the ends of the term.

use reblessive::{Stack, Stk};

use super::Unit;
use crate::diagnostic::{Fault, Result, Span};
use crate::lang::{Expr, Kind, Op, Var};
use crate::limits;

/// `(set! x □)`
#[derive(Clone, Copy)]
struct Target {
    var: Var,
    /// The `set!` in the source, until a rule moves it. From then on each copy stands for the end that it assigns.
    origin: Option<Span>,
}

struct Abnf {
    /// The copies of assignments so far. Nested ones can make the result quadratic.
    assignments: usize,
}

impl Abnf {
    /// `targets` wait for the result of `expr`, outermost first.
    async fn cases(&mut self, s: &mut Stk, expr: &mut Expr, mut targets: Vec<Target>) -> Result<()> {
        let origin = expr.origin;
        match &mut expr.kind {
            // (set! x t)  ⇒  t, with (set! x □) waiting for it
            Kind::Op(Op::Set(var), assigned) => {
                targets.push(Target { var: *var, origin: Some(origin) });
                *expr = assigned[0].take();
                s.run(|s| self.cases(s, expr, targets)).await
            }
            // AB1: (set! x (if v a b))  ⇒  (if v (set! x a) (set! x b))
            Kind::If(_, parts) => {
                let [test, yes, no] = &mut **parts;
                self.normalize(s, test, &[]).await?;
                self.normalize(s, yes, &targets).await?;
                self.normalize(s, no, &targets).await
            }
            // AB2: (set! x (begin s … t))  ⇒  (begin s … (set! x t))
            Kind::Sequence(statements, last) => {
                for statement in statements.iter_mut().filter_map(|item| item.bound_mut()) {
                    self.normalize(s, statement, &[]).await?;
                }
                self.normalize(s, last, &targets).await?;
                expr.join_sequences();
                Ok(())
            }
            // (set! x N)  ⇒  (set! x N), with the functions in N normalized
            _ => {
                let mut parts = Vec::new();
                expr.stack_children_mut(&mut parts);
                for part in parts {
                    self.normalize(s, part, &[]).await?;
                }
                for Target { var, origin: set } in targets.into_iter().rev() {
                    *expr = Expr::op(set.unwrap_or(origin), Op::Set(var), vec![expr.take()]);
                }
                Ok(())
            }
        }
    }

    /// Normalizes a part of a term, into which `targets` move. The recursion is on `s`, a stack in the heap.
    async fn normalize(&mut self, s: &mut Stk, part: &mut Expr, targets: &[Target]) -> Result<()> {
        self.assignments += targets.len();
        if self.assignments > 2 * limits::FORM_NODES {
            return Err(Fault::too_many_nodes());
        }
        if part.is_leaf() && targets.is_empty() {
            return Ok(());
        }
        let moved = targets.iter().map(|&target| Target { origin: None, ..target }).collect();
        s.run(|s| self.cases(s, part, moved)).await
    }
}

pub fn normalize(imperative: &mut Unit) -> Result<()> {
    let mut pass = Abnf { assignments: 0 };
    Stack::new().enter(|s| pass.normalize(s, &mut imperative.program.body, &[])).finish()
}
