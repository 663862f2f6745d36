//! From ANF to ANF with join points: what follows a let-bound conditional becomes a function that both branches call.

use super::{Names, Unit, operand};
use crate::diagnostic::Result;
use crate::lang::{Expr, Item, ItemKind, Op, Program, Role, Var, Vars};

pub fn join(anf: &mut Unit) -> Result<()> {
    let (Program { body, vars, .. }, names) = (&mut anf.program, anf.names);
    body.edit_terms(&mut |term| {
        let origin = term.origin;
        let mut items = term.unwrap_sequence();
        // From the last conditional to the first, so that each `rest` is moved only once.
        while let Some(index) = items.iter().rposition(Item::binds_conditional) {
            let rest = Expr::sequence(term.origin, items.split_off(index + 1), term.take());
            *term = join_point(items.remove(index), rest, names, vars);
        }
        *term = Expr::sequence(origin, items, term.take());
        Ok(())
    })
}

/// `(let ([x (if v a b)]) rest)  ⇒  (let ([j (lambda (t) (let ([x t]) rest))]) (if v (j a) (j b)))`
fn join_point(mut waiting: Item, mut rest: Expr, names: Names, vars: &mut Vars) -> Expr {
    let Some(mut conditional) = waiting.bound_mut().map(Expr::take) else { return rest };
    let origin = conditional.origin;
    let mut param = vars.fresh(Role::Temporary, origin);
    let argument = Expr::var(origin, param);
    match waiting.kind {
        // `x` only named the conditional as an operand, so it can be the parameter itself.
        ItemKind::Let(name, _) if operand::may_stand(&argument, vars[name].role, names, vars) => param = name,
        ItemKind::Let(name, _) => rest.wrap(vec![Item::new(waiting.origin, ItemKind::Let(name, argument))]),
        _ => {}
    }
    let join = vars.fresh(Role::Join, origin);
    conditional.ends_mut().into_iter().for_each(|end| jump(join, end, names, vars));
    conditional.wrap(vec![Item::new(origin, ItemKind::Let(join, Expr::lambda(origin, vec![param], rest)))]);
    conditional
}

/// `e  ⇒  (j e)`, with `e` named as any operand is.
fn jump(join: Var, end: &mut Expr, names: Names, vars: &mut Vars) {
    let result = end.last_mut();
    let name = operand::needs_name(result, Role::Operand, names, vars).then(|| vars.name(result, Role::Operand));
    *result = Expr::op(result.origin, Op::Jump, vec![Expr::var(vars[join].origin, join), result.take()]);
    result.wrap(name.into_iter().collect());
    end.join_sequences();
}
