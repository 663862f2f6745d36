//! From ANF to ANF with join points: what follows a let-bound conditional becomes a function that both branches call.

use std::vec;

use super::operand;
use crate::catalog::Names;
use crate::diagnostic::{Fault, Result};
use crate::lang::{Expr, Item, ItemKind, Kind, Op, Program, Role, Var, Vars};
use crate::limits;

pub fn join(anf: &mut Program, names: Names) -> Result<()> {
    Join { vars: &mut anf.vars, names, joins: 0 }.term(&mut anf.body, None)
}

struct Join<'a> {
    vars: &'a mut Vars,
    names: Names,
    /// How many join points the current term is inside. Each is a `let` and a `lambda` deep.
    joins: usize,
}

impl Join<'_> {
    /// Makes `expr` give its result to the join point `exit`, if there is one.
    fn term(&mut self, expr: &mut Expr, exit: Option<Var>) -> Result<()> {
        let origin = expr.origin;
        let mut done = Vec::new();
        let items = expr.unwrap_run().into_iter();
        self.run(items, expr, exit, &mut done)?;
        *expr = Expr::block(origin, done, expr.take());
        Ok(())
    }

    fn run(
        &mut self,
        mut items: vec::IntoIter<Item>,
        last: &mut Expr,
        exit: Option<Var>,
        done: &mut Vec<Item>,
    ) -> Result<()> {
        while let Some(mut item) = items.next() {
            match &mut item.kind {
                ItemKind::Let(_, bound) | ItemKind::Do(bound) if matches!(bound.kind, Kind::If(..)) => {
                    let join = self.join_point(item, items, last, exit, done)?;
                    return self.inside(last, Some(join));
                }
                ItemKind::Let(_, bound) | ItemKind::Do(bound) => self.inside(bound, None)?,
                ItemKind::Rec(definitions) => {
                    definitions.iter_mut().try_for_each(|definition| self.term(&mut definition.expr, None))?
                }
                ItemKind::Region(_) | ItemKind::Begin => {}
            }
            done.push(item);
        }
        self.inside(last, exit)?;
        if let Some(join) = exit.filter(|_| !matches!(last.kind, Kind::If(..))) {
            self.jump(join, last, done);
        }
        Ok(())
    }

    /// `(let ([x (if v a b)]) rest)  ⇒  (let ([j (lambda (t) (let ([x t]) rest))]) (if v a b))`, with the conditional left in `last`.
    #[inline(never)]
    fn join_point(
        &mut self,
        mut waiting: Item,
        rest: vec::IntoIter<Item>,
        last: &mut Expr,
        exit: Option<Var>,
        done: &mut Vec<Item>,
    ) -> Result<Var> {
        self.joins += 1;
        if self.joins > limits::DEPTH / 2 {
            return Err(Fault::too_deep("This form", waiting.origin));
        }
        let conditional = waiting.bound_mut().map_or_else(|| last.take(), Expr::take);
        let origin = conditional.origin;
        let mut body = Vec::new();
        let mut param = self.vars.fresh(Role::Temporary, origin);
        match waiting.kind {
            ItemKind::Let(var, _)
                if operand::may_stand(&Expr::var(origin, param), self.vars[var].role, self.names, self.vars) =>
            {
                param = var
            }
            ItemKind::Let(var, _) => body.push(Item::new(waiting.origin, ItemKind::Let(var, Expr::var(origin, param)))),
            _ => {}
        }
        self.run(rest, last, exit, &mut body)?;
        self.joins -= 1;
        let last = std::mem::replace(last, conditional);
        let join = self.vars.fresh(Role::Join, origin);
        let function = Expr::lambda(origin, None, vec![param], Expr::block(last.origin, body, last));
        done.push(Item::new(origin, ItemKind::Let(join, function)));
        Ok(join)
    }

    /// `e  ⇒  (j e)`, with `e` named as any operand is.
    #[inline(never)]
    fn jump(&mut self, join: Var, last: &mut Expr, done: &mut Vec<Item>) {
        if !operand::may_stand(last, Role::Operand, self.names, self.vars) {
            done.push(self.vars.name(last, Role::Operand));
        }
        *last = Expr::op(last.origin, Op::Jump, vec![Expr::var(self.vars[join].origin, join), last.take()]);
    }

    /// Goes into the terms inside anything but a run. Only a conditional's branches leave through `exit`.
    fn inside(&mut self, expr: &mut Expr, exit: Option<Var>) -> Result<()> {
        for operand in expr.operands_mut() {
            self.inside(operand, None)?;
        }
        match &mut expr.kind {
            Kind::Lambda(lambda) => self.term(&mut lambda.body, None),
            Kind::If(_, parts) => parts[1..].iter_mut().try_for_each(|branch| self.term(branch, exit)),
            Kind::Program(definitions) => {
                definitions.iter_mut().try_for_each(|definition| self.term(&mut definition.expr, None))
            }
            _ => Ok(()),
        }
    }
}
