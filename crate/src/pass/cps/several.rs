//! Several values, or none, as that many arguments of a continuation.
//!
//! The machines let one variable hold several values, so `(k (values 1 2))` would do for them. Racket does not. Only the
//! continuations that such values may reach are changed, so any other program keeps its text.

use super::prelude::parameter;
use super::reach::{Reach, makes_several};
use super::terms::{given, is_continuation};
use crate::lang::{Definition, Expr, Item, ItemKind, Kind, Lambda, Op, Prim, Program, Role, Var, Vars};
use crate::pass::naming::Namer;

/// These take several values as one operand.
pub fn takes_apart(prim: Prim) -> bool {
    matches!(prim, Prim::ValuesRef | Prim::ValuesToList)
}

/// Racket lacks the primitives of `let-values`, of a `for` on any sequence and of the checks, so a program with them would
/// gain nothing.
fn is_for_racket(program: &Program) -> bool {
    program.uses(|prim| matches!(prim.meaning(), Prim::Values | Prim::CallCc))
        && !program.uses(|prim| takes_apart(prim) || matches!(prim, Prim::SetToHash | Prim::CatchErrors))
}

pub fn pass_as_arguments(program: &mut Program) {
    if !is_for_racket(program) {
        return;
    }
    let reach = Reach::of(program);
    let Program { body, vars, .. } = program;
    let may_nest =
        vars.all().any(|var| reach.may_get_several(var) && !reach.is_list(var) && !is_continuation(var, vars));
    let mut pass = Spreader { reach, vars, may_nest, added: Vec::new() };
    body.edit_subterms(&mut |expr| pass.cases(expr));
    body.edit_subterms(&mut Expr::join_sequences);
    Namer::new(pass.vars.written_names()).uncover(&pass.added, pass.vars);
}

struct Spreader<'a> {
    reach: Reach,
    vars: &'a mut Vars,
    /// Whether some variable may hold several values, so that a primitive must be there to refuse it as an operand.
    may_nest: bool,
    added: Vec<Prim>,
}

impl Spreader<'_> {
    fn cases(&mut self, expr: &mut Expr) {
        let origin = expr.origin;
        match &mut expr.kind {
            // (define halt (λ̄ vs (apply values vs)))
            Kind::Program(forms) => {
                if let Some(Definition { var: Some(halt), expr, .. }) = forms.first_mut()
                    && let Kind::Lambda(lambda) = &mut expr.kind
                    && self.reach.may_get_several(*halt)
                {
                    let vs = parameter("vs", expr.origin, self.vars);
                    (lambda.params[0], lambda.rest, lambda.body) = (vs, true, self.values_in(vs));
                }
            }
            Kind::Lambda(lambda) if lambda.administrative && self.reach.may_get_several(lambda.params[0]) => {
                self.receive(lambda)
            }
            // (let ([x (values v …)]) P)  ⇒  (let ([x (list v …)]) P), where P only hands x on
            Kind::Sequence(items, _) => {
                for item in items {
                    if let ItemKind::Let(x, bound) = &mut item.kind
                        && makes_several(bound)
                        && self.reach.is_list(*x)
                    {
                        self.make_list(bound);
                    }
                }
            }
            _ => {
                let Some((k, result)) = given(expr, self.vars).filter(|&(k, _)| self.reach.may_get_several(k)) else {
                    return;
                };
                let (k, is_variable) = (Expr::var(origin, k), |operand: &Expr| matches!(operand.kind, Kind::Var(_)));
                *expr = match result.kind {
                    // (k x)  ⇒  (apply k x)
                    Kind::Var(x) if self.reach.is_list(x) => self.spread(k, x),
                    _ if !makes_several(result) => return,
                    // (k (values v …))  ⇒  (let ([t (list v …)]) (apply k t))
                    Kind::Op(Op::Prim(_), ref operands) if self.may_nest && operands.iter().any(is_variable) => {
                        let (t, mut list) = (self.vars.fresh(Role::Temporary, origin), expr.operands_mut()[1].take());
                        self.make_list(&mut list);
                        Expr::sequence(origin, vec![Item::new(origin, ItemKind::Let(t, list))], self.spread(k, t))
                    }
                    _ => calling(k, expr.operands_mut()[1].take()),
                };
            }
        }
    }

    /// `(λ̄ (x) P)  ⇒  (λ̄ x P)` if P only hands x on or drops it, and else `(λ̄ xs (let ([x (apply values xs)]) P))`
    fn receive(&mut self, continuation: &mut Lambda) {
        let x = continuation.params[0];
        continuation.rest = true;
        if !self.reach.is_list(x) {
            let origin = self.vars[x].origin;
            continuation.params[0] = self.vars.fresh_called("vs".into(), origin);
            let values = self.values_in(continuation.params[0]);
            continuation.body.wrap(vec![Item::new(origin, ItemKind::Let(x, values))]);
        }
    }

    /// `(apply values list)`
    fn values_in(&mut self, list: Var) -> Expr {
        let origin = self.vars[list].origin;
        let values = Expr::new(origin, Kind::Primitive(self.add(Prim::Values)));
        Expr::op(origin, Op::Administrative(self.add(Prim::Apply)), vec![values, Expr::var(origin, list)])
    }

    /// `(apply k list)`
    fn spread(&mut self, k: Expr, list: Var) -> Expr {
        let origin = k.origin;
        let apply = Expr::new(origin, Kind::Primitive(self.add(Prim::Apply)));
        Expr::op(origin, Op::Jump, vec![apply, k, Expr::var(origin, list)])
    }

    /// Puts `list` in the place of `values`.
    fn make_list(&mut self, several: &mut Expr) {
        match &mut several.kind {
            Kind::Op(Op::Prim(prim @ Prim::Values), _) => *prim = self.add(Prim::List),
            Kind::Op(_, operands) => operands[0].kind = Kind::Primitive(self.add(Prim::List)),
            _ => {}
        }
    }

    fn add(&mut self, prim: Prim) -> Prim {
        self.added.extend((!self.added.contains(&prim)).then_some(prim));
        prim
    }
}

/// `(values v …)  ⇒  (k v …)` and `(apply values v …)  ⇒  (apply k v …)`. The call is an event if the primitive was.
fn calling(k: Expr, mut several: Expr) -> Expr {
    if let Kind::Op(op, operands) = &mut several.kind {
        if *op == Op::Prim(Prim::Values) {
            operands.insert(0, k);
        } else {
            operands[0].kind = Kind::Primitive(Prim::Apply);
            operands.insert(1, k);
        }
        *op = if matches!(op, Op::Prim(_)) { Op::Call } else { Op::Jump };
    }
    several
}
