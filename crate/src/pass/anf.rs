//! A-normal form in one linear pass, after Flanagan, Sabry, Duba and Felleisen.
//!
//! Their continuation, "what to do with the result", always wraps `let`s around a hole.
//! Here it is the list `lifted` of those `let`s.

use reblessive::{Stack, Stk};

use super::operand;
use crate::catalog::Names;
use crate::diagnostic::Result;
use crate::lang::{Expr, Item, Kind, Op, Program, Role, Vars};

/// Returns the number of nodes visited.
pub fn normalize(program: &mut Program, names: Names) -> Result<usize> {
    let mut pass = Anf { vars: &mut program.vars, names, lifted: Vec::new(), work: 0 };
    let mut stack = Stack::new();
    program.body.edit_terms(&mut |term| {
        let origin = term.origin;
        stack.enter(|stack| pass.computation(stack, term)).finish();
        *term = Expr::block(origin, std::mem::take(&mut pass.lifted), term.take());
        Ok(())
    })?;
    Ok(pass.work)
}

struct Anf<'a> {
    vars: &'a mut Vars,
    names: Names,
    lifted: Vec<Item>,
    work: usize,
}

impl Anf<'_> {
    /// Leaves a value, a computation or a conditional in `expr`, and lifts what must come before it.
    /// `stack.run` is a recursive call, on a stack in the heap.
    async fn computation(&mut self, stack: &mut Stk, expr: &mut Expr) {
        // (let ([x a]) b): lift a's bindings, then x's, and go on with b
        for mut item in expr.unwrap_run() {
            self.work += 1;
            if let Some(bound) = item.bound_mut() {
                stack.run(|stack| self.computation(stack, bound)).await;
            }
            if !operand::is_idle(&item, self.vars) {
                self.lifted.push(item);
            }
        }
        self.work += 1;
        // (op e …): name each operand that is not a value, and likewise the test of a conditional
        let role = operand::role_in(expr);
        for operand in expr.operands_mut() {
            stack.run(|stack| self.computation(stack, operand)).await;
            if operand::needs_name(operand, role, self.names, self.vars) {
                self.lifted.push(self.vars.name(operand, role));
            }
        }
        if self.names == Names::All && matches!(expr.kind, Kind::Op(Op::Call, _)) {
            self.lifted.push(self.vars.name(expr, Role::Result));
        }
    }
}
