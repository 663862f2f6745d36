//! Which operands need a name. Every normalizer asks here, so they all agree.

use super::Names;
use crate::lang::{Expr, Item, ItemKind, Kind, Role, Vars};

/// The role of the variable that would name an operand of `expr`.
pub fn role_in(expr: &Expr) -> Role {
    if expr.stores_operand() { Role::Stored } else { Role::Operand }
}

/// Whether `operand` can stand, unnamed, where a variable of this role would.
pub fn may_stand(operand: &Expr, role: Role, names: Names, vars: &Vars) -> bool {
    match role {
        Role::Operand => names == Names::Needed && vars.is_value(operand),
        Role::Stored => vars.is_value(operand) || operand.is_primitive_call(),
        _ => false,
    }
}

/// Whether a pass has yet to name this operand.
pub fn needs_name(operand: &Expr, role: Role, names: Names, vars: &Vars) -> bool {
    !may_stand(operand, role, names, vars) && !matches!(operand.kind, Kind::Var(var) if vars[var].role == role)
}

/// Whether this only mentions a call's result to throw it away.
pub fn is_idle(item: &Item, vars: &Vars) -> bool {
    matches!(item.kind, ItemKind::Do(Expr { kind: Kind::Var(var), .. }) if vars[var].role == Role::Result)
}
