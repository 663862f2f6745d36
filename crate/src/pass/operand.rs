//! Which operands need a name. Every normalizer asks here, so they all agree.

use crate::catalog::Names;
use crate::lang::{Expr, Role, Vars};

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
