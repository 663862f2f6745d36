//! From ANF to the normal form of the A rules: what follows a let-bound conditional is copied into both branches.

use std::collections::HashMap;

use super::operand;
use crate::catalog::Names;
use crate::diagnostic::{Fault, Result};
use crate::lang::{Definition, Expr, Item, ItemKind, Kind, Program, Role, Var, Vars};
use crate::limits;

pub fn duplicate(anf: &mut Program, names: Names) -> Result<()> {
    if least_size(&anf.body, 0.0) > limits::FORM_NODES as f64 {
        return Err(Fault::too_many_nodes().adding("Each conditional doubles what follows it; `anf-join` does not."));
    }
    let mut pass = Duplicate { vars: &anf.vars, names, unnamed: HashMap::new(), nodes: 0, depth: 0 };
    anf.body = pass.term(&anf.body, None)?;
    Ok(())
}

/// `(let ([x □]) items… last)`, inside an outer context.
struct Context<'a, 'outer> {
    waiting: &'a Item,
    items: &'a [Item],
    last: &'a Expr,
    outer: Option<&'outer Context<'a, 'outer>>,
}

struct Duplicate<'a> {
    vars: &'a Vars,
    names: Names,
    /// What stands for each operand's variable that this branch does without.
    unnamed: HashMap<Var, &'a Expr>,
    nodes: usize,
    depth: usize,
}

impl<'a> Duplicate<'a> {
    /// `context[expr]`, normalized.
    fn term(&mut self, expr: &'a Expr, mut context: Option<&Context<'a, '_>>) -> Result<Expr> {
        let mut done = Vec::new();
        let (mut items, mut last) = expr.as_run();
        let result = loop {
            match (items, items.first().and_then(Item::bound), context) {
                // A2: E[(if v a b)]  ⇒  (if v E[a] E[b])
                ([waiting, items @ ..], Some(bound @ Expr { kind: Kind::If(..), .. }), _) => {
                    break self.copy(bound, Some(&Context { waiting, items, last, outer: context }))?;
                }
                ([item, rest @ ..], ..) => {
                    done.push(self.copy_item(item)?);
                    items = rest;
                }
                ([], _, Some(inner)) if !matches!(last.kind, Kind::If(..)) => {
                    self.plug(inner.waiting, last, &mut done)?;
                    (items, last, context) = (inner.items, inner.last, inner.outer);
                }
                ([], ..) => break self.copy(last, context)?,
            }
        };
        Ok(Expr::block(expr.origin, done, result))
    }

    /// Gives a branch's last expression to the `let` that waited for the conditional.
    #[inline(never)]
    fn plug(&mut self, waiting: &Item, last: &'a Expr, done: &mut Vec<Item>) -> Result<()> {
        let kind = match waiting.kind {
            ItemKind::Let(var, _) if operand::may_stand(last, self.vars[var].role, self.names, self.vars) => {
                self.unnamed.insert(var, last);
                return Ok(());
            }
            ItemKind::Let(var, _) => {
                self.unnamed.remove(&var);
                ItemKind::Let(var, self.copy(last, None)?)
            }
            _ if matches!(last.kind, Kind::Var(var) if self.vars[var].role == Role::Result) => return Ok(()),
            _ => ItemKind::Do(self.copy(last, None)?),
        };
        done.push(Item::new(waiting.origin, kind));
        Ok(())
    }

    #[inline(never)]
    fn copy_item(&mut self, item: &'a Item) -> Result<Item> {
        let kind = match &item.kind {
            ItemKind::Let(var, bound) => ItemKind::Let(*var, self.copy(bound, None)?),
            ItemKind::Do(bound) => ItemKind::Do(self.copy(bound, None)?),
            ItemKind::Rec(definitions) => ItemKind::Rec(self.copy_definitions(definitions)?),
            ItemKind::Region(_) | ItemKind::Begin => item.kind.clone(),
        };
        Ok(Item::new(item.origin, kind))
    }

    #[inline(never)]
    fn copy_definitions(&mut self, definitions: &'a [Definition]) -> Result<Vec<Definition>> {
        let mut copies = Vec::with_capacity(definitions.len());
        for Definition { origin, var, expr } in definitions {
            copies.push(Definition { origin: *origin, var: *var, expr: self.term(expr, None)? });
        }
        Ok(copies)
    }

    /// Copies anything but a run. Only a conditional is given a context, for its branches.
    fn copy(&mut self, expr: &'a Expr, context: Option<&Context<'a, '_>>) -> Result<Expr> {
        let expr = self.enter(expr)?;
        let copy = match &expr.kind {
            Kind::If(test, parts) => {
                let parts =
                    [self.copy(&parts[0], None)?, self.term(&parts[1], context)?, self.term(&parts[2], context)?];
                Expr::conditional(expr.origin, *test, parts)
            }
            Kind::Op(op, operands) => {
                let mut copies = Vec::with_capacity(operands.len());
                for operand in operands {
                    copies.push(self.copy(operand, None)?);
                }
                Expr::op(expr.origin, *op, copies)
            }
            Kind::Lambda(lambda) => {
                Expr::lambda(expr.origin, lambda.fix, lambda.params.clone(), self.term(&lambda.body, None)?)
            }
            Kind::Program(definitions) => Expr::new(expr.origin, Kind::Program(self.copy_definitions(definitions)?)),
            _ => expr.clone(),
        };
        self.depth -= 1;
        Ok(copy)
    }

    /// Counts a node against the limits, and returns what stands in its place.
    #[inline(never)]
    fn enter(&mut self, expr: &'a Expr) -> Result<&'a Expr> {
        (self.nodes, self.depth) = (self.nodes + 1, self.depth + 1);
        if self.nodes > limits::FORM_NODES {
            return Err(Fault::too_many_nodes());
        }
        // The top level and a leaf are not levels of nesting.
        if self.depth > limits::DEPTH + 2 {
            return Err(Fault::too_deep("This form", expr.origin));
        }
        Ok(match expr.kind {
            Kind::Var(var) => self.unnamed.get(&var).copied().unwrap_or(expr),
            _ => expr,
        })
    }
}

/// A lower bound on the size of `expr` with `after` nodes copied to the end of each branch.
fn least_size(expr: &Expr, after: f64) -> f64 {
    let all = |definitions: &[Definition]| {
        definitions.iter().map(|definition| least_size(&definition.expr, 0.0)).sum::<f64>()
    };
    match &expr.kind {
        Kind::If(_, parts) => 2.0 + least_size(&parts[1], after) + least_size(&parts[2], after),
        Kind::Block(items, last) => {
            items.iter().rev().fold(least_size(last, after), |after, item| match item.bound() {
                Some(bound) => least_size(bound, after),
                None => after + all(item.definitions()),
            })
        }
        Kind::Op(_, operands) => operands
            .iter()
            .fold(after + 1.0, |after, operand| least_size(operand, after + f64::from(operand.is_atom()))),
        Kind::Lambda(lambda) => after + least_size(&lambda.body, 0.0),
        Kind::Program(definitions) => all(definitions),
        _ => after,
    }
}
