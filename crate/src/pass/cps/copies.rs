//! The normal form of the K rules, found in one pass over the naive CPS term.
//!
//! K1 does not substitute here, but notes the value of its variable, which is looked up where the variable is used. One table
//! will do for the whole term: a continuation is read again for each branch that calls it, and a branch is finished before
//! the next begins.

use super::terms::{binding, is_substituted};
use crate::diagnostic::{Fault, Result};
use crate::lang::{Expr, Item, Kind, Op, Vars};
use crate::limits;
use crate::pass::Unit;

struct Reducer<'a> {
    vars: &'a Vars,
    values: Vec<Option<&'a Expr>>,
    steps: usize,
}

impl<'a> Reducer<'a> {
    fn look_up(&self, expr: &'a Expr) -> &'a Expr {
        match expr.kind {
            Kind::Var(var) => self.values[var.index()].unwrap_or(expr),
            _ => expr,
        }
    }

    /// Reduces a term at its root. Gives what is left, with holes for its subterms, and adds those to `pending`.
    fn root(&mut self, term: &'a Expr, pending: &mut Vec<&'a Expr>) -> Expr {
        let (origin, base, mut items, mut term) = (term.origin, pending.len(), Vec::new(), self.look_up(term));
        loop {
            self.steps += 1;
            term = match &term.kind {
                Kind::Op(Op::Jump, operands) if operands.len() == 2 => {
                    let [function, argument] = [0, 1].map(|index| self.look_up(&operands[index]));
                    let Some((param, body)) = function.as_administrative() else { break };
                    if is_substituted(param, argument, self.vars) {
                        // K1: ((λ̄ (t) P) v)  ⇒  P[t := v]
                        self.values[param.index()] = Some(argument);
                    } else {
                        // K2: ((λ̄ (x) P) N)  ⇒  (let ([x N]) P)
                        self.values[param.index()] = None;
                        items.push(binding(function.origin, param, argument.hole(), self.vars));
                        pending.push(argument);
                    }
                    body
                }
                Kind::Sequence(kept, body) => {
                    items.extend(kept.iter().map(Item::with_holes));
                    kept.iter().for_each(|item| item.children(&mut |bound| pending.push(bound)));
                    body
                }
                _ => break,
            };
        }
        if !items.is_empty() {
            pending.push(term);
            pending[base..].reverse();
            return Expr::sequence(origin, items, term.hole());
        }
        // A continuation that stays has its parameter back.
        term.as_administrative().into_iter().for_each(|(param, _)| self.values[param.index()] = None);
        term.stack_children(pending);
        Expr::new(term.origin, term.kind.with_holes())
    }
}

pub fn reduce(naive: &mut Unit) -> Result<()> {
    let (body, vars) = (&naive.program.body, &naive.program.vars);
    let mut reducer = Reducer { vars, values: vec![None; vars.count()], steps: 0 };
    // A first reading keeps nothing, so that too large a result is refused before the memory is spent.
    let (mut pending, mut nodes) = (vec![body], 0);
    while let Some(term) = pending.pop() {
        nodes += 1;
        reducer.root(term, &mut pending);
        if nodes > limits::FORM_NODES || reducer.steps > limits::WORK {
            return Err(
                Fault::too_many_nodes().adding("Each conditional doubles what follows it; in `cps` it does not.")
            );
        }
    }
    let mut reduced = body.hole();
    let (mut pending, mut holes) = (vec![body], vec![&mut reduced]);
    while let (Some(term), Some(hole)) = (pending.pop(), holes.pop()) {
        *hole = reducer.root(term, &mut pending);
        hole.stack_children_mut(&mut holes);
    }
    naive.program.body = reduced;
    Ok(())
}
