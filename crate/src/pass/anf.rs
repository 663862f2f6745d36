//! A-normal form in one linear pass, after Flanagan, Sabry, Duba and Felleisen.
//!
//! Their continuation, "what to do with the result", always wraps `let`s around a hole. Here it is the list `lifted` of those `let`s.

use super::operand;
use crate::catalog::Names;
use crate::lang::{Expr, Item, ItemKind, Kind, Op, Program, Role, Vars};

/// Returns the number of nodes visited.
pub fn normalize(program: &mut Program, names: Names) -> usize {
    let mut pass = Anf { vars: &mut program.vars, names, work: 0 };
    pass.term(&mut program.body);
    pass.work
}

struct Anf<'a> {
    vars: &'a mut Vars,
    names: Names,
    work: usize,
}

impl Anf<'_> {
    /// Normalizes a term out of which nothing can be lifted: a function's body, a branch, a definition.
    fn term(&mut self, expr: &mut Expr) {
        let origin = expr.origin;
        let mut lifted = Vec::new();
        self.computation(expr, &mut lifted);
        *expr = Expr::block(origin, lifted, expr.take());
    }

    /// Leaves a value, a computation or a conditional in `expr`, and adds what must come first to `lifted`.
    fn computation(&mut self, expr: &mut Expr, lifted: &mut Vec<Item>) {
        // (let ([x a]) b): lift a's bindings, then x's, and go on with b
        for mut item in expr.unwrap_run() {
            self.work += 1;
            match item.bound_mut() {
                Some(bound) => self.computation(bound, lifted),
                None => item.children_mut(&mut |definition| self.term(definition)),
            }
            if !is_idle(&item, self.vars) {
                lifted.push(item);
            }
        }
        self.work += 1;
        // (op e …): name each operand that is not a value, and likewise the test of a conditional
        let role = operand::role_in(expr);
        for operand in expr.operands_mut() {
            self.computation(operand, lifted);
            if !operand::may_stand(operand, role, self.names, self.vars) {
                lifted.push(self.vars.name(operand, role));
            }
        }
        match &mut expr.kind {
            Kind::Lambda(lambda) => self.term(&mut lambda.body),
            Kind::If(_, parts) => parts[1..].iter_mut().for_each(|branch| self.term(branch)),
            Kind::Op(Op::Call, _) if self.names == Names::All => lifted.push(self.vars.name(expr, Role::Result)),
            Kind::Program(definitions) => definitions.iter_mut().for_each(|definition| self.term(&mut definition.expr)),
            _ => {}
        }
    }
}

/// Whether this only mentions a call's result to throw it away.
pub fn is_idle(item: &Item, vars: &Vars) -> bool {
    matches!(item.kind, ItemKind::Do(Expr { kind: Kind::Var(var), .. }) if vars[var].role == Role::Result)
}
