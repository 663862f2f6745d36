//! Monadic form: each operand is named where it stands, and nothing is lifted.

use super::operand;
use crate::catalog::Names;
use crate::lang::{Expr, Item, Kind, Program, Vars};

/// Returns the number of nodes visited.
pub fn normalize(program: &mut Program, names: Names) -> usize {
    let mut pass = Monadic { vars: &mut program.vars, names, work: 0 };
    pass.term(&mut program.body);
    pass.work
}

struct Monadic<'a> {
    vars: &'a mut Vars,
    names: Names,
    work: usize,
}

impl Monadic<'_> {
    fn term(&mut self, expr: &mut Expr) {
        self.work += 1;
        let role = operand::role_in(expr);
        let mut bindings: Vec<Item> = Vec::new();
        // (op e …)  ⇒  (let ([t M(e)]) … (op t …)), and likewise the test of a conditional
        for operand in expr.operands_mut() {
            self.term(operand);
            if !operand::may_stand(operand, role, self.names, self.vars) {
                bindings.push(self.vars.name(operand, role));
            }
        }
        match &mut expr.kind {
            Kind::Lambda(lambda) => self.term(&mut lambda.body),
            Kind::If(_, parts) => parts[1..].iter_mut().for_each(|branch| self.term(branch)),
            // (let ([x a]) b)  ⇒  (let ([x M(a)]) M(b))
            Kind::Block(items, last) => {
                items.iter_mut().for_each(|item| item.children_mut(&mut |bound| self.term(bound)));
                self.term(last);
                expr.join_runs();
            }
            Kind::Program(definitions) => definitions.iter_mut().for_each(|definition| self.term(&mut definition.expr)),
            _ => {}
        }
        expr.wrap(bindings);
    }
}
