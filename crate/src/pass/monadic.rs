//! Monadic form: each operand is named where it stands, and nothing is lifted.

use super::operand;
use crate::catalog::Names;
use crate::lang::{Expr, Program};

/// Returns the number of nodes visited.
pub fn normalize(program: &mut Program, names: Names) -> usize {
    name_operands(program, names, |_| true)
}

/// Names the operands of the subterms that `applies` to.
pub(super) fn name_operands(program: &mut Program, names: Names, applies: fn(&Expr) -> bool) -> usize {
    let Program { body, vars, .. } = program;
    let mut work = 0;
    // (op e …)  ⇒  (let ([t e]) … (op t …)), and likewise the test of a conditional
    body.edit_subterms(&mut |expr| {
        work += 1;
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
    body.edit_subterms(&mut Expr::join_runs);
    work
}
