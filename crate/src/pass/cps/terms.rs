//! The shapes of a term in CPS.

use crate::diagnostic::Span;
use crate::lang::{Expr, Item, ItemKind, Kind, Op, Role, Var, Vars};

/// `(k v)`, or any other call of an administrative function.
pub fn jump(origin: Span, function: Expr, argument: Expr) -> Expr {
    Expr::op(origin, Op::Jump, vec![function, argument])
}

/// `(k N)`
pub fn give(k: Var, result: Expr) -> Expr {
    jump(result.origin, Expr::var(result.origin, k), result)
}

pub fn is_continuation(var: Var, vars: &Vars) -> bool {
    matches!(vars[var].role, Role::Continuation | Role::Join)
}

/// The parts of `(k N)`.
pub fn given<'a>(expr: &'a Expr, vars: &Vars) -> Option<(Var, &'a Expr)> {
    match (&expr.kind, expr.operands()) {
        (Kind::Op(Op::Jump, _), [Expr { kind: Kind::Var(k), .. }, result]) if is_continuation(*k, vars) => {
            Some((*k, result))
        }
        _ => None,
    }
}

/// Where a call has its continuation: after the function, also in `(apply f k xs)`.
pub fn place_of_continuation(operands: &[Expr]) -> usize {
    if matches!(operands[0].kind, Kind::Primitive(_)) { 2 } else { 1 }
}

/// `(f v …)  ⇒  (f k v …)`
pub fn passing(mut call: Expr, k: Expr) -> Expr {
    if let Kind::Op(_, operands) = &mut call.kind {
        operands.insert(place_of_continuation(operands), k);
    }
    call
}

pub fn is_call(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Op(Op::Call | Op::Jump, _))
}

/// The variable that takes the result of an item's expression, and the source of the continuation that binds it.
pub fn receiver(item: &Item, vars: &mut Vars) -> (Var, Span) {
    match item.kind {
        ItemKind::Let(var, _) => (var, item.origin),
        _ => {
            let origin = item.bound().map_or(item.origin, |statement| statement.origin);
            (vars.fresh(Role::Ignored, origin), origin)
        }
    }
}

/// `(let ([x N]) □)`, or `(begin N □)` for a result that is ignored.
pub fn binding(origin: Span, var: Var, bound: Expr, vars: &Vars) -> Item {
    Item::new(origin, if vars[var].role == Role::Ignored { ItemKind::Do(bound) } else { ItemKind::Let(var, bound) })
}

/// Whether `((λ̄ (param) P) argument)` is a redex of K1, and not of K2. A name that sugar made counts as the user's, since
/// it may be used twice.
pub fn is_substituted(param: Var, argument: &Expr, vars: &Vars) -> bool {
    matches!(vars[param].role, Role::Operand | Role::Continuation) && vars.is_value(argument)
}
