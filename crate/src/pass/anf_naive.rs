//! A-normal form by the rule in Padget's notes: wrap an operand in a `let`, then analyse the new term again.
//!
//! The result is that of [`anf`](super::anf). The cost is quadratic, which is the point of showing it.

use reblessive::{Stack, Stk};

use super::{Names, Unit, operand};
use crate::diagnostic::{Code, Fault, Result, grouped};
use crate::lang::{Expr, ItemKind, Kind, Op, Role, Vars};
use crate::limits;

pub fn normalize(Unit { program, names, work, .. }: &mut Unit) -> Result<()> {
    let mut pass = Naive { vars: &mut program.vars, names: *names, work: 0 };
    let mut stack = Stack::new();
    program.body.edit_terms(&mut |term| stack.enter(|stack| pass.analyse(stack, term, false)).finish())?;
    *work += pass.work;
    Ok(())
}

struct Naive<'a> {
    vars: &'a mut Vars,
    names: Names,
    work: usize,
}

impl Naive<'_> {
    fn visit(&mut self, nodes: usize) -> Result<()> {
        self.work += nodes;
        if self.work > limits::WORK { Err(too_much_work()) } else { Ok(()) }
    }

    /// `has_result_name` says that `expr` stands in the `let` that `names: "all"` gives to a call.
    async fn analyse(&mut self, stack: &mut Stk, expr: &mut Expr, has_result_name: bool) -> Result<()> {
        let origin = expr.origin;
        let mut done = Vec::new();
        let mut pending = expr.unwrap_sequence();
        pending.reverse();
        // The operand that was wrapped last, and its new variable.
        let mut wrapped = None;
        loop {
            while let Some(mut item) = pending.pop() {
                self.visit(1)?;
                let is_result = matches!(item.kind, ItemKind::Let(var, _) if self.vars[var].role == Role::Result);
                if let Some(bound) = item.bound_mut() {
                    stack.run(|stack| self.analyse(stack, bound, is_result)).await?;
                }
                let is_idle = operand::is_idle(&item, self.vars);
                match (&mut item.kind, wrapped) {
                    // ANF (let x (let y a b) c)  =  ANF (let y a (let x b c))
                    (ItemKind::Let(_, bound) | ItemKind::Do(bound), _) if matches!(bound.kind, Kind::Sequence(..)) => {
                        let inner = bound.unwrap_sequence();
                        pending.push(item);
                        pending.extend(inner.into_iter().rev());
                    }
                    // What was left of the operand needs no name after all.
                    (ItemKind::Let(var, bound), Some((index, wrapper)))
                        if *var == wrapper
                            && operand::may_stand(bound, self.vars[wrapper].role, self.names, self.vars) =>
                    {
                        expr.operands_mut()[index] = bound.take();
                    }
                    _ if is_idle => {}
                    _ => done.push(item),
                }
            }
            // ANF (op v … e …)  =  ANF (let t e (op v … t …))
            let Some(index) = self.first_unnamed(expr)? else { break };
            let role = operand::role_in(expr);
            let item = self.vars.name(&mut expr.operands_mut()[index], role);
            if let ItemKind::Let(var, _) = item.kind {
                wrapped = Some((index, var));
            }
            pending.push(item);
        }
        if self.names == Names::All && !has_result_name && matches!(expr.kind, Kind::Op(Op::Call, _)) {
            done.push(self.vars.name(expr, Role::Result));
        }
        *expr = Expr::sequence(origin, done, expr.take());
        Ok(())
    }

    /// Looks at the operands from the first, however often it has seen them.
    fn first_unnamed(&mut self, expr: &Expr) -> Result<Option<usize>> {
        let role = operand::role_in(expr);
        let found =
            expr.operands().iter().position(|operand| operand::needs_name(operand, role, self.names, self.vars));
        self.visit(1 + found.map_or(expr.operands().len(), |index| index + 1))?;
        Ok(found)
    }
}

#[cold]
fn too_much_work() -> Fault {
    let message = format!(
        "The naive algorithm would visit more than {} nodes. The form `anf` gives the same result.",
        grouped(limits::WORK)
    );
    Fault::new(Code::TooLarge, message)
}
