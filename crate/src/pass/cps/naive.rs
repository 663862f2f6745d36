//! The naive conversion. Each term becomes an administrative function, λ̄, that waits for its continuation.

use std::mem;

use reblessive::{Stack, Stk};

use super::program;
use super::terms::{give, is_call, jump, passing, receiver};
use crate::diagnostic::{Result, Span};
use crate::lang::{Expr, Item, Kind, Role, Var, Vars};
use crate::pass::Unit;

struct Naive<'a> {
    vars: &'a mut Vars,
}

impl Naive<'_> {
    /// ⟦e⟧
    async fn cases(&mut self, s: &mut Stk, mut expr: Expr) -> Expr {
        let origin = expr.origin;
        if let Kind::Sequence(items, last) = &mut expr.kind {
            return self.sequence(s, origin, mem::take(items), last.take()).await;
        }
        let k = self.vars.fresh(Role::Continuation, origin);
        let body = match &mut expr.kind {
            // (if c a b)  ⇒  (λ̄ (k) (⟦c⟧ (λ̄ (t) (if t (⟦a⟧ k) (⟦b⟧ k)))))
            Kind::If(_, parts) => {
                for branch in &mut parts[1..] {
                    *branch = continuing(self.term(s, branch.take()).await, k);
                }
                self.after_operands(s, expr, |conditional| conditional).await
            }
            // (f a …)  ⇒  (λ̄ (k) (⟦f⟧ (λ̄ (t) (⟦a⟧ (λ̄ (u) … (t k u …))))))
            // (op a …)  ⇒  (λ̄ (k) (⟦a⟧ (λ̄ (t) … (k (op t …)))))
            Kind::Op(..) => {
                let finish = |it| if is_call(&it) { passing(it, Expr::var(origin, k)) } else { give(k, it) };
                self.after_operands(s, expr, finish).await
            }
            // v  ⇒  (λ̄ (k) (k v))
            _ => {
                self.value(s, &mut expr).await;
                give(k, expr)
            }
        };
        Expr::administrative(origin, k, body)
    }

    /// `(let ([x a]) b)  ⇒  (λ̄ (k) (⟦a⟧ (λ̄ (x) (⟦b⟧ k))))`, from the last `let` of a sequence to the first
    async fn sequence(&mut self, s: &mut Stk, whole: Span, mut items: Vec<Item>, last: Expr) -> Expr {
        let mut rest = self.term(s, last).await;
        while let Some(mut item) = items.pop() {
            let origin = if items.is_empty() { whole } else { item.origin };
            let k = self.vars.fresh(Role::Continuation, origin);
            let mut body = continuing(rest, k);
            if let Some(bound) = item.bound_mut().map(Expr::take) {
                let (x, waiting) = receiver(&item, self.vars);
                body = jump(origin, self.term(s, bound).await, Expr::administrative(waiting, x, body));
            } else {
                // (letrec ([f v] …) b)  ⇒  (λ̄ (k) (letrec ([f v] …) (⟦b⟧ k)))
                for definition in item.definitions_mut() {
                    self.value(s, &mut definition.expr).await;
                }
                body.wrap(vec![item]);
            }
            rest = Expr::administrative(origin, k, body);
        }
        rest
    }

    /// `(λ (x …) e)  ⇒  (λ (k x …) (⟦e⟧ k))`
    async fn value(&mut self, s: &mut Stk, value: &mut Expr) {
        if let Kind::Lambda(lambda) = &mut value.kind {
            let k = self.vars.fresh(Role::Continuation, value.origin);
            lambda.params.insert(0, k);
            lambda.body = continuing(self.term(s, lambda.body.take()).await, k);
        }
    }

    /// `(⟦a⟧ (λ̄ (t) … P))`, where `finish` makes `P` of the term with `t …` for its operands `a …`.
    async fn after_operands(&mut self, s: &mut Stk, mut expr: Expr, finish: impl Fn(Expr) -> Expr) -> Expr {
        let (origin, mut operands) = (expr.origin, Vec::new());
        for operand in expr.operands_mut().iter_mut().filter(|operand| !matches!(operand.kind, Kind::Primitive(_))) {
            let result = operand.as_sequence().1.origin;
            let t = self.vars.fresh(Role::Operand, result);
            let operand = mem::replace(operand, Expr::var(result, t));
            operands.push((t, self.term(s, operand).await));
        }
        operands.into_iter().rfold(finish(expr), |rest, (t, operand)| {
            jump(origin, operand, Expr::administrative(self.vars[t].origin, t, rest))
        })
    }

    /// The recursion is on `s`, a stack in the heap.
    async fn term(&mut self, s: &mut Stk, expr: Expr) -> Expr {
        s.run(|s| self.cases(s, expr)).await
    }
}

/// `(⟦e⟧ k)`
fn continuing(converted: Expr, k: Var) -> Expr {
    let origin = converted.origin;
    jump(origin, converted, Expr::var(origin, k))
}

pub fn convert(core: &mut Unit) -> Result<()> {
    program::convert(core, |form, halt, vars| {
        let (mut pass, mut stack) = (Naive { vars }, Stack::new());
        match halt {
            Some(halt) => *form = continuing(stack.enter(|s| pass.term(s, form.take())).finish(), halt),
            None => stack.enter(|s| pass.value(s, form)).finish(),
        }
    })
}
