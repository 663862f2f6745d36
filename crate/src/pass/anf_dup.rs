//! From ANF to the normal form of the A rules: what follows a let-bound conditional is copied into both branches.

use super::{Names, Unit, operand};
use crate::diagnostic::{Fault, Result};
use crate::lang::{Expr, Item, ItemKind, Kind, Program, Vars};
use crate::limits;

pub fn duplicate(anf: &mut Unit) -> Result<()> {
    let (Program { body, vars, .. }, names) = (&mut anf.program, anf.names);
    body.check_depth(limits::DEPTH_ON_THE_WAY)?;
    let (mut terms, mut size) = (vec![&*body], 0.0);
    while let Some(term) = terms.pop() {
        size += least_size(term, 0.0, &mut terms);
    }
    if size > limits::FORM_NODES as f64 {
        return Err(too_many_copies());
    }
    let mut copied = 0;
    body.edit_terms(&mut |term| {
        let origin = term.origin;
        let Some(first) = term.as_sequence().0.iter().position(Item::binds_conditional) else { return Ok(()) };
        // A2: E[(if v a b)]  ⇒  (if v E[a] E[b]), where E is (let ([x □]) rest)
        let mut before = term.unwrap_sequence();
        let mut context = before.split_off(first);
        let Some(mut conditional) = context[0].bound_mut().map(Expr::take) else { return Ok(()) };
        let context = Expr::sequence(origin, context, term.take());
        let ends = conditional.ends_mut();
        copied += context.size().saturating_mul(ends.len() - 1).min(2 * limits::FORM_NODES);
        if copied >= 2 * limits::FORM_NODES {
            return Err(too_many_copies());
        }
        for end in ends {
            let result = end.last_mut();
            *result = plug(context.clone(), result.take(), names, vars);
            end.join_sequences();
        }
        *term = Expr::sequence(origin, before, conditional);
        Ok(())
    })
}

fn too_many_copies() -> Fault {
    Fault::too_many_nodes().adding("Each conditional doubles what follows it; in `anf-join` it does not.")
}

/// Puts a branch's result into `(let ([x □]) rest)`.
fn plug(context: Expr, mut result: Expr, names: Names, vars: &Vars) -> Expr {
    let origin = context.origin;
    let (mut items, mut last) = context.into_sequence();
    match items[0].kind {
        // `x` only named the conditional as an operand, and this result needs no name.
        ItemKind::Let(name, _) if operand::may_stand(&result, vars[name].role, names, vars) => {
            items.remove(0);
            let users = items.iter_mut().filter_map(Item::bound_mut).chain([&mut last]);
            for operand in users.flat_map(Expr::operands_mut) {
                if matches!(operand.kind, Kind::Var(var) if var == name) {
                    *operand = result.take();
                }
            }
        }
        _ => {
            items[0].bound_mut().into_iter().for_each(|hole| *hole = result.take());
            items.retain(|item| !operand::is_idle(item, vars));
        }
    }
    Expr::sequence(origin, items, last)
}

/// A lower bound on the size of `expr` with `after` nodes copied to the end of each branch. The terms of their own that are
/// inside it are left in `terms`.
fn least_size<'a>(expr: &'a Expr, after: f64, terms: &mut Vec<&'a Expr>) -> f64 {
    let (items, last) = expr.as_sequence();
    let mut size = after;
    terms.extend(items.iter().flat_map(Item::definitions).map(|definition| &definition.expr));
    match &last.kind {
        Kind::If(_, parts) => size = 2.0 + least_size(&parts[1], after, terms) + least_size(&parts[2], after, terms),
        Kind::Op(_, operands) => {
            for operand in operands {
                size = least_size(operand, size + 1.0, terms);
            }
        }
        _ => last.stack_children(terms),
    }
    for bound in items.iter().rev().filter_map(Item::bound) {
        size = least_size(bound, size, terms);
    }
    size
}
