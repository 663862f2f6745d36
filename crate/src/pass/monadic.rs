//! Monadic form: each operand is named where it stands, and nothing is lifted.

use super::{Unit, operand};
use crate::diagnostic::Result;
use crate::lang::{Expr, Program};

pub fn normalize(core: &mut Unit) -> Result<()> {
    name_operands(core, |_| true);
    Ok(())
}

/// Names the operands of the subterms that `applies` to.
pub(super) fn name_operands(core: &mut Unit, applies: fn(&Expr) -> bool) {
    let (Program { body, vars, .. }, names) = (&mut core.program, core.names);
    // (op e …)  ⇒  (let ([t e]) … (op t …)), and likewise the test of a conditional
    body.edit_subterms(&mut |expr| {
        core.work += 1;
        if !applies(expr) {
            return;
        }
        let role = operand::role_in(expr);
        let mut bindings = Vec::new();
        for operand in expr.operands_mut() {
            if operand::needs_name(operand, role, names, vars) {
                bindings.push(vars.name(operand, role));
            }
        }
        expr.wrap(bindings);
    });
    body.edit_subterms(&mut Expr::join_sequences);
}
