//! Back from CPS with copies. A continuation is treated as a stack again: passing it on is a tail call, calling it is a
//! return, and making a new one is a `let`.

use super::terms::{binding, place_of_continuation};
use crate::diagnostic::{Code, Fault, Result};
use crate::lang::{Expr, Kind, Op, Prim, Program, Role, Vars};
use crate::pass::Unit;

pub fn translate(cps: &mut Unit) -> Result<()> {
    let Program { body, vars, .. } = &mut cps.program;
    refuse_dropped_continuations(body, vars)?;
    let is_continuation = |var| vars[var].role == Role::Continuation;
    let names_continuation = |expr: &Expr| matches!(expr.kind, Kind::Var(var) if is_continuation(var));
    body.edit_subterms(&mut |expr| {
        // (k N)  ⇒  N
        if let Kind::Op(Op::Jump, operands) = &mut expr.kind
            && names_continuation(&operands[0])
        {
            *expr = operands[1].take();
        }
        match &mut expr.kind {
            // (λ (k x …) P)  ⇒  (λ (x …) P)
            Kind::Lambda(lambda) => lambda.params.retain(|&param| !is_continuation(param)),
            Kind::Op(Op::Call | Op::Jump, operands) => {
                let place = place_of_continuation(operands);
                match operands.get(place) {
                    // (f k v …)  ⇒  (f v …)
                    Some(k) if names_continuation(k) => drop(operands.remove(place)),
                    // (f (λ̄ (x) P) v …)  ⇒  (let ([x (f v …)]) P)
                    Some(k) if k.as_administrative().is_some() => {
                        let mut k = operands.remove(place);
                        let Kind::Lambda(lambda) = &mut k.kind else { return };
                        let call = binding(k.origin, lambda.params[0], expr.take(), vars);
                        *expr = Expr::sequence(k.origin, vec![call], lambda.body.take());
                    }
                    _ => {}
                }
            }
            // An arity was put right by one, for the continuation.
            Kind::Op(Op::Administrative(Prim::Add), operands) => operands.truncate(1),
            Kind::Program(definitions) => definitions.retain(|definition| !definition.var.is_some_and(is_continuation)),
            _ => {}
        }
    });
    body.edit_subterms(&mut Expr::join_sequences);
    Ok(())
}

/// A stack can stand for the continuations only if each function goes on with its own.
fn refuse_dropped_continuations(body: &Expr, vars: &Vars) -> Result<()> {
    let mut is_used = vec![false; vars.count()];
    for expr in body.subterms() {
        if let Kind::Var(var) = expr.kind {
            is_used[var.index()] = true;
        }
    }
    let drops = |expr: &&Expr| match &expr.kind {
        Kind::Lambda(lambda) => {
            lambda.params.iter().any(|&k| vars[k].role == Role::Continuation && !is_used[k.index()])
        }
        _ => false,
    };
    let message = "There is no way back from CPS here. `call/cc`, which this uses, became a function that drops its own \
                   continuation and calls another. A stack of `let`s cannot do that.";
    body.subterms()
        .find(drops)
        .map_or(Ok(()), |function| Err(Fault::new(Code::Unsupported, message).at(function.origin)))
}
