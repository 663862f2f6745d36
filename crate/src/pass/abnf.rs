//! AB-normal form in one linear pass: each assignment goes straight to the ends of the term that it assigns.

use super::Unit;
use crate::diagnostic::{Fault, Result, Span};
use crate::lang::{Expr, Kind, Op, Var};
use crate::limits;

/// The assignments that wait for a term's result, innermost first.
type Targets = Vec<(Var, Option<Span>)>;

pub fn normalize(imperative: &mut Unit) -> Result<()> {
    let body = &mut imperative.program.body;
    let mut pending: Vec<(&mut Expr, Targets)> = vec![(&mut *body, Vec::new())];
    let mut assignments = 0;
    while let Some((expr, mut targets)) = pending.pop() {
        while let Kind::Op(Op::Set(var), assigned) = &mut expr.kind {
            targets.insert(0, (*var, Some(expr.origin)));
            *expr = assigned[0].take();
        }
        let mut inside = Vec::new();
        // How many of the subterms, from the last, give the term's result.
        let ends = match expr.kind {
            // AB1: (set! x (if v a b))  ⇒  (if v (set! x a) (set! x b))
            Kind::If(..) => 2,
            // AB2: (set! x (begin s … t))  ⇒  (begin s … (set! x t))
            Kind::Sequence(..) => 1,
            _ => 0,
        };
        let expr = if ends == 0 { assign(expr, &targets) } else { expr };
        assignments += targets.len();
        if assignments > 2 * limits::FORM_NODES {
            return Err(Fault::too_many_nodes());
        }
        expr.stack_children_mut(&mut inside);
        // From here on each copy of an assignment stands for the end that it assigns.
        targets.iter_mut().for_each(|(_, origin)| *origin = None);
        pending.extend(
            inside
                .into_iter()
                .enumerate()
                .map(|(index, child)| (child, if index < ends { targets.clone() } else { Vec::new() })),
        );
    }
    body.edit_subterms(&mut Expr::join_sequences);
    Ok(())
}

/// Puts the assignments around `expr`, and returns it in its new place.
fn assign<'a>(mut expr: &'a mut Expr, targets: &Targets) -> &'a mut Expr {
    for &(var, origin) in targets.iter().rev() {
        *expr = Expr::op(origin.unwrap_or(expr.origin), Op::Set(var), vec![expr.take()]);
        expr = &mut expr.operands_mut()[0];
    }
    expr
}
