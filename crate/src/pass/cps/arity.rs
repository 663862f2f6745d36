//! A function in CPS has one more parameter, which a program that asks for its arity must not see.

use crate::lang::{Constant, Expr, Item, ItemKind, Kind, Number, Op, Prim, Role, Var, Vars};

/// Makes primitives of the calls that enter no function. Those that ask for an arity must not count the continuation.
/// Returns whether there are any such.
pub fn mend(body: &mut Expr, wrapped: &[(Prim, Var)], vars: &mut Vars) -> bool {
    let (mut asking, mut has_asked) = (vec![body], false);
    while let Some(mut expr) = asking.pop() {
        if let (Some(prim), Kind::Op(op, operands)) = (expr.primitive_in_disguise(), &mut expr.kind) {
            *op = Op::Prim(prim);
            operands.remove(0);
        }
        let origin = expr.origin;
        match expr.kind {
            Kind::Op(Op::Prim(Prim::ProcedureArity) | Op::Administrative(Prim::ProcedureArity), _) => {
                has_asked = true;
                *expr = plus(expr.take(), -1);
                expr = &mut expr.operands_mut()[0];
            }
            Kind::Op(Op::Prim(Prim::ArityIncludes) | Op::Administrative(Prim::ArityIncludes), _) => {
                has_asked = true;
                let mut question = expr.take();
                let items = ask_with_continuation(question.operands_mut(), wrapped, vars);
                *expr = Expr::sequence(origin, items, question);
                // The question's own operands have moved into the items.
                if let Kind::Sequence(items, _) = &mut expr.kind {
                    items.iter_mut().for_each(|item| item.children_mut(&mut |bound| asking.push(bound)));
                }
                continue;
            }
            _ => {}
        }
        expr.stack_children_mut(&mut asking);
    }
    has_asked
}

fn plus(count: Expr, change: i64) -> Expr {
    let origin = count.origin;
    Expr::op(
        origin,
        Op::Administrative(Prim::Add),
        vec![count, Expr::constant(origin, Constant::Number(Number::Exact(change.into())))],
    )
}

/// `f n  ⇒  f (+ n 1)`. The function for a primitive with optional operands takes too many, so there the primitive is asked.
fn ask_with_continuation(question: &mut [Expr], wrapped: &[(Prim, Var)], vars: &mut Vars) -> Vec<Item> {
    let mut items: Vec<_> = question.iter_mut().map(|operand| vars.name(operand, Role::Temporary)).collect();
    let [f, n] = question else { return items };
    let origin = f.origin;
    let administrative = |prim, operands| Expr::op(origin, Op::Administrative(prim), operands);
    let has_options = |prim: Prim| prim.arity().start() < prim.arity().end() && *prim.arity().end() < usize::MAX;
    let row = |&(prim, var): &(Prim, Var)| {
        administrative(Prim::List, vec![Expr::var(origin, var), Expr::new(origin, Kind::Primitive(prim)), n.clone()])
    };
    let mut rows: Vec<_> = wrapped.iter().filter(|&&(prim, _)| has_options(prim)).map(row).collect();
    *n = plus(n.take(), 1);
    if !rows.is_empty() {
        rows.push(administrative(Prim::List, vec![f.clone(), f.clone(), n.take()]));
        let found = vars.fresh(Role::Temporary, origin);
        items.push(Item::new(
            origin,
            ItemKind::Let(found, administrative(Prim::Assq, vec![f.take(), administrative(Prim::List, rows)])),
        ));
        [*f, *n] = [Prim::Cadr, Prim::Caddr].map(|part| administrative(part, vec![Expr::var(origin, found)]));
    }
    items
}
