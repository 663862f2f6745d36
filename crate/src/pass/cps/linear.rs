//! CPS in one linear pass, after Danvy and Filinski.
//!
//! They keep the continuation as a function of the converter's own for as long as they can, so no administrative redex is
//! ever made. Here that continuation is data: `context`, the calls and bindings that are still to be put round the result.

use std::mem;

use reblessive::{Stack, Stk};

use super::terms::{binding, give, is_call, passing, receiver};
use super::{program, several};
use crate::diagnostic::{Result, Span};
use crate::lang::{Expr, Item, ItemKind, Kind, Role, Var, Vars};
use crate::pass::Unit;

/// A layer of the context. □ is what follows.
enum Layer {
    /// `(let ([x N]) … □)`
    Bindings(Vec<Item>),
    /// `(f (λ̄ (x) □) v …)`
    Call(Expr, Var, Span),
    /// `(let ([j (λ̄ (x) □)]) (if v ⟦a⟧j ⟦b⟧j))`, with `j` first
    Join(Var, Expr, Var, Span),
}

struct Linear<'a> {
    vars: &'a mut Vars,
    context: Vec<Layer>,
}

impl Linear<'_> {
    /// Converts a term in tail position, whose continuation is the variable `k`.
    async fn tail(&mut self, s: &mut Stk, term: &mut Expr, k: Var) {
        let (origin, outer) = (term.origin, mem::take(&mut self.context));
        self.simplify(s, term).await;
        let end = match term.take() {
            // (f v …)  ⇒  (f k v …)
            call if is_call(&call) => passing(call, Expr::var(term.origin, k)),
            // (if v a b)  ⇒  (if v ⟦a⟧k ⟦b⟧k)
            conditional @ Expr { kind: Kind::If(..), .. } => self.branches(s, conditional, k).await,
            // N  ⇒  (k N)
            result => give(k, result),
        };
        *term = mem::replace(&mut self.context, outer).into_iter().rfold(end, |rest, layer| match layer {
            Layer::Bindings(items) => Expr::sequence(origin, items, rest),
            Layer::Call(call, x, waiting) => passing(call, Expr::administrative(waiting, x, rest)),
            Layer::Join(j, conditional, x, waiting) => {
                let named = ItemKind::Let(j, Expr::administrative(waiting, x, rest));
                Expr::sequence(conditional.origin, vec![Item::new(conditional.origin, named)], conditional)
            }
        });
    }

    /// Converts a term whose result the rest of the context takes as `x`. Its operands are values already.
    async fn then(&mut self, s: &mut Stk, simple: Expr, x: Var, waiting: Span) {
        match simple.kind {
            _ if is_call(&simple) => self.context.push(Layer::Call(simple, x, waiting)),
            // Both branches go on in the same way, so that continuation is named and not copied.
            Kind::If(..) => {
                let j = self.vars.fresh(Role::Join, simple.origin);
                let conditional = self.branches(s, simple, j).await;
                self.context.push(Layer::Join(j, conditional, x, waiting));
            }
            _ => self.bind(binding(waiting, x, simple, self.vars)),
        }
    }

    /// Leaves a term whose operands are values, and adds what must come before it to the context.
    async fn cases(&mut self, s: &mut Stk, expr: &mut Expr) {
        match &mut expr.kind {
            // (λ (x …) e)  ⇒  (λ (k x …) ⟦e⟧k)
            Kind::Lambda(lambda) => {
                let k = self.vars.fresh(Role::Continuation, expr.origin);
                lambda.params.insert(0, k);
                self.tail(s, &mut lambda.body, k).await;
            }
            // (let ([x a]) b)  ⇒  a, then b
            Kind::Sequence(items, body) => {
                for mut item in mem::take(items) {
                    if let Some(mut bound) = item.bound_mut().map(Expr::take) {
                        let (x, waiting) = receiver(&item, self.vars);
                        self.simplify(s, &mut bound).await;
                        self.then(s, bound, x, waiting).await;
                    } else {
                        for definition in item.definitions_mut() {
                            self.simplify(s, &mut definition.expr).await;
                        }
                        self.bind(item);
                    }
                }
                *expr = body.take();
                self.simplify(s, expr).await;
            }
            // (f a …)  ⇒  f, then a …, then (t u …); and likewise a primitive, or the test of a conditional
            _ => {
                for operand in expr.operands_mut() {
                    self.simplify(s, operand).await;
                    if !self.vars.is_value(operand) {
                        let origin = operand.origin;
                        let t = self.vars.fresh(Role::Operand, origin);
                        self.then(s, mem::replace(operand, Expr::var(origin, t)), t, origin).await;
                    }
                }
            }
        }
    }

    async fn branches(&mut self, s: &mut Stk, mut conditional: Expr, k: Var) -> Expr {
        if let Kind::If(_, parts) = &mut conditional.kind {
            for branch in &mut parts[1..] {
                s.run(|s| self.tail(s, branch, k)).await;
            }
        }
        conditional
    }

    fn bind(&mut self, item: Item) {
        match self.context.last_mut() {
            Some(Layer::Bindings(items)) => items.push(item),
            _ => self.context.push(Layer::Bindings(vec![item])),
        }
    }

    /// The recursion is on `s`, a stack in the heap.
    async fn simplify(&mut self, s: &mut Stk, expr: &mut Expr) {
        if !expr.is_leaf() {
            s.run(|s| self.cases(s, expr)).await;
        }
    }
}

pub fn convert(core: &mut Unit) -> Result<()> {
    program::convert(core, |form, halt, vars| {
        let (mut pass, mut stack) = (Linear { vars, context: Vec::new() }, Stack::new());
        match halt {
            Some(halt) => stack.enter(|s| pass.tail(s, form, halt)).finish(),
            None => stack.enter(|s| pass.simplify(s, form)).finish(),
        }
    })?;
    several::pass_as_arguments(&mut core.program);
    Ok(())
}
