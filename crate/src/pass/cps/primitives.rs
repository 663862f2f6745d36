//! Primitives stay direct in CPS, but any function that is passed around must take a continuation. So a primitive that is
//! used as a value gets a function of its own: `add1` becomes `add1/k`.
//!
//! Calling that function is the event that the primitive was. What it does inside is no event.

use std::collections::HashMap;

use super::prelude::{self, Prelude, parameter};
use crate::diagnostic::Span;
use crate::lang::{Definition, Expr, Kind, Lambda, Op, Prim, Program, Role, Var, Vars};

/// Defines the functions in direct style, and returns each primitive with the name of its function. Those for `call/cc` have
/// no direct style, so their definitions are returned too, in CPS.
pub fn wrap(Program { body, vars, .. }: &mut Program, prelude: &mut Prelude) -> (Vec<(Prim, Var)>, Vec<Definition>) {
    let one_value = continuations_get_one_value(body);
    let mut wrapped: Vec<(Prim, Var)> = Vec::new();
    let mut stack = vec![&mut *body];
    while let Some(expr) = stack.pop() {
        if let Kind::Primitive(prim) = expr.kind {
            let known = wrapped.iter().find(|&&(other, _)| other == prim).map(|&(_, var)| var);
            let var = known
                .unwrap_or_else(|| prelude.declare(&format!("{}/k", prim.name()), Role::Temporary, expr.origin, vars));
            wrapped.extend(known.is_none().then_some((prim, var)));
            expr.kind = Kind::Var(var);
        }
        let direct = direct_operands(expr);
        expr.stack_children_mut(&mut stack);
        stack.truncate(stack.len() - direct);
    }
    let (mut functions, mut control) = (Vec::new(), Vec::new());
    for &(prim, var) in &wrapped {
        let origin = vars[var].origin;
        match prim.meaning() {
            Prim::CallCc => control.push(Definition::new(origin, Some(var), prelude::call_cc(origin, one_value, vars))),
            _ => functions.push(Definition::new(origin, Some(var), function_for(prim, origin, vars))),
        }
    }
    if let Kind::Program(definitions) = &mut body.kind {
        definitions.splice(0..0, functions);
    }
    (wrapped, control)
}

/// How many operands, from the first, are primitives that stay as they are.
fn direct_operands(expr: &Expr) -> usize {
    match (expr.primitive_in_disguise().map(Prim::meaning), &expr.kind) {
        (Some(Prim::Apply), _) => 2,
        (Some(_), _) => 1,
        (None, Kind::Op(Op::Administrative(Prim::Apply), _)) => 1,
        (None, Kind::Op(Op::Call, operands)) => {
            usize::from(operands.len() > 2 && matches!(operands[0].kind, Kind::Primitive(Prim::Apply)))
        }
        _ => 0,
    }
}

/// `(lambda (x y) (cons x y))`, or `(lambda (x . more) (apply - x more))`
fn function_for(prim: Prim, origin: Span, vars: &mut Vars) -> Expr {
    let (least, most) = prim.arity().into_inner();
    let names = ["x", "y", "z", "w"].into_iter().take(least).chain((most > least).then_some("more"));
    let params: Vec<_> = names.map(|name| parameter(name, origin, vars)).collect();
    let mut arguments: Vec<_> = params.iter().map(|&param| Expr::var(origin, param)).collect();
    let primitive = |prim| Expr::new(origin, Kind::Primitive(prim));
    let spread = |prim, mut arguments: Vec<Expr>| {
        arguments.insert(0, primitive(prim));
        Expr::op(origin, Op::Administrative(Prim::Apply), arguments)
    };
    let body = match prim {
        // (apply x (apply list* y more))
        Prim::Apply => {
            let list = spread(Prim::ListStar, arguments.split_off(1));
            Expr::op(origin, Op::Jump, [primitive(prim)].into_iter().chain(arguments).chain([list]).collect())
        }
        _ if most > least => spread(prim, arguments),
        _ => Expr::op(origin, Op::Administrative(prim), arguments),
    };
    Expr::function(origin, Lambda { rest: most > least, ..Lambda::new(params, body) })
}

/// Whether each `call/cc` is given a `lambda` that does nothing with its continuation but call it on one value.
fn continuations_get_one_value(body: &Expr) -> bool {
    // The mentions that are not yet accounted for: of `call/cc`, and of each continuation.
    let (mut captures, mut mentions) = (0, HashMap::<Var, isize>::new());
    let is_call_cc = |expr: &Expr| matches!(expr.kind, Kind::Primitive(prim) if prim.meaning() == Prim::CallCc);
    for expr in body.subterms() {
        captures += isize::from(is_call_cc(expr));
        let (mentioned, change) = match &expr.kind {
            Kind::Var(var) | Kind::Op(Op::Set(var), _) => (*var, 1),
            Kind::Op(Op::Call, operands) if operands.len() == 2 => match (&operands[0].kind, &operands[1].kind) {
                (Kind::Var(var), _) => (*var, -1),
                (_, Kind::Lambda(receiver)) if is_call_cc(&operands[0]) && !receiver.rest && receiver.fix.is_none() => {
                    captures -= 1;
                    mentions.extend(receiver.params.iter().map(|&k| (k, 0)));
                    continue;
                }
                _ => continue,
            },
            _ => continue,
        };
        mentions.entry(mentioned).and_modify(|count| *count += change);
    }
    captures == 0 && mentions.values().all(|&count| count == 0)
}
