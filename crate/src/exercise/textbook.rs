//! The form `cps` as a textbook would write it: the continuation is `k`, and primitives nest.

use crate::lang::{Expr, Item, ItemKind, Kind, Op, Program, Role, Var, Vars};
use crate::pass::numbering;

/// Not for a program with `call/cc` or `apply`, whose helpers have continuations that a second `k` could hide.
pub fn restyle(program: &mut Program) {
    program.body.edit_subterms(&mut |expr| nest_primitives(expr, &program.vars));
    numbering::number_new_names(program);
    let Program { body, vars, .. } = program;
    if vars.written_names().contains("k") {
        return;
    }
    let is_continuation = |var: Var, vars: &Vars| vars[var].role == Role::Continuation;
    for expr in body.subterms() {
        if let Kind::Lambda(lambda) = &expr.kind
            && let Some(&own) =
                lambda.params.first().filter(|&&own| !lambda.administrative && is_continuation(own, vars))
        {
            vars[own].name = "k".into();
        }
    }
    // `halt` stays where a definition needs it, since that must return.
    let Kind::Program(forms) = &mut body.kind else { return };
    let Some(halt) = forms.iter().find_map(|form| form.var.filter(|&var| is_continuation(var, vars))) else { return };
    let mentions = |expr: &Expr| expr.subterms().any(|part| matches!(part.kind, Kind::Var(var) if var == halt));
    if forms
        .split_last()
        .is_some_and(|(last, before)| last.var.is_none() && !before.iter().any(|form| mentions(&form.expr)))
    {
        forms.retain(|form| form.var != Some(halt));
        vars[halt].name = "k".into();
    }
}

/// `(let ([t (op v …)]) E[t])  ⇒  E[(op v …)]`, where `t` only names an operand and `E` does nothing before it.
fn nest_primitives(expr: &mut Expr, vars: &Vars) {
    let origin = expr.origin;
    let (mut items, mut kept) = (expr.unwrap_sequence(), Vec::<Item>::new());
    while let Some(mut item) = items.pop() {
        if let ItemKind::Let(name, bound) = &mut item.kind
            && vars[*name].role == Role::Operand
            && matches!(bound.kind, Kind::Op(Op::Prim(_), _))
            && let Some(next) = kept.last_mut().map_or(Some(&mut *expr), |next| next.bound_mut())
            && let Some(hole) = first_use(next, *name, vars)
        {
            *hole = bound.take();
        } else {
            kept.push(item);
        }
    }
    kept.reverse();
    *expr = Expr::sequence(origin, kept, expr.take());
}

/// The use of `name` among the operands, if nothing is computed before it.
fn first_use<'e>(mut expr: &'e mut Expr, name: Var, vars: &Vars) -> Option<&'e mut Expr> {
    let is_name = |expr: &Expr| matches!(expr.kind, Kind::Var(var) if var == name);
    while !is_name(expr) {
        expr = expr.operands_mut().iter_mut().find(|operand| is_name(operand) || !vars.is_value(operand))?;
    }
    Some(expr)
}
