//! Code generation: from monadic form, of which ANF is a part, to the imperative language.

use super::{Unit, numbering};
use crate::diagnostic::{Result, Span};
use crate::lang::{Constant, Definition, Expr, Item, ItemKind, Kind, Op, Program, Role, Var, Vars};
use crate::limits;

pub fn generate(Unit { program: monadic, .. }: &mut Unit) -> Result<()> {
    monadic.body.check_depth(limits::DEPTH_ON_THE_WAY)?;
    // Copies of one binder must be told apart while they are still binders.
    numbering::number_new_names(monadic);
    let Program { body, vars, spelling, .. } = monadic;
    spelling.imperative = true;
    // Guards go in first, while the only assignments are the user's.
    let mut stack = vec![&mut *body];
    while let Some(expr) = stack.pop() {
        guard_assignment(expr, vars).stack_children_mut(&mut stack);
    }
    body.edit_subterms(&mut |expr| {
        if let Kind::Program(definitions) = &mut expr.kind {
            *expr = program(expr.origin, std::mem::take(definitions));
        }
        if matches!(expr.as_sequence().0.first(), Some(first) if !matches!(first.kind, ItemKind::Begin)) {
            *expr = sequence(expr.take(), vars);
        }
    });
    body.edit_subterms(&mut Expr::join_sequences);
    Ok(())
}

/// An imperative `set!` binds, so it would succeed where the source's fails for want of a definition.
/// `(begin x (set! x v))` fails as the source does. Returns the expression itself, wherever it now stands.
fn guard_assignment<'a>(expr: &'a mut Expr, vars: &Vars) -> &'a mut Expr {
    match expr.kind {
        Kind::Op(Op::Set(var), _) if vars[var].assigned_early => {
            expr.wrap(vec![Item::statement(Expr::var(expr.origin, var))]);
            expr.last_mut()
        }
        _ => expr,
    }
}

fn assign(origin: Span, var: Var, value: Expr) -> Expr {
    Expr::op(origin, Op::Set(var), vec![value])
}

/// `(define x e)  ⇒  (set! x e)`
fn definition(Definition { origin, var, expr, shown }: Definition) -> Item {
    match var {
        Some(var) => Item::statement(assign(origin, var, expr)),
        None => Item { origin, kind: ItemKind::Do(expr), shown },
    }
}

fn program(origin: Span, definitions: Vec<Definition>) -> Expr {
    let mut items = vec![Item::new(origin, ItemKind::Begin)];
    items.extend(definitions.into_iter().map(definition));
    match items.pop().map(|last| last.kind) {
        Some(ItemKind::Do(last)) if items.len() == 1 => last,
        // `last` stays a block of its own, to be generated in its turn.
        Some(ItemKind::Do(last)) => Expr::new(origin, Kind::Sequence(items, Box::new(last))),
        _ => Expr::constant(origin, Constant::Void),
    }
}

/// Generates the items of one sequence, up to its first `letregion`, but not what is inside them.
fn sequence(block: Expr, vars: &mut Vars) -> Expr {
    let origin = block.origin;
    let (items, mut last) = block.into_sequence();
    let mut items = items.into_iter();
    let mut code = Vec::new();
    let mut in_begin = false;
    while let Some(Item { origin, kind, .. }) = items.next() {
        let is_statement = matches!(kind, ItemKind::Do(_));
        if !(in_begin && is_statement) {
            code.push(Item::new(origin, ItemKind::Begin));
        }
        in_begin = is_statement;
        match kind {
            // (let ([x a]) b)  ⇒  (begin (set! x a) b)
            ItemKind::Let(var, bound) => code.push(Item::statement(assign(origin, var, bound))),
            ItemKind::Do(effect) => code.push(Item::statement(effect)),
            ItemKind::Rec(definitions) => code.extend(definitions.into_iter().map(definition)),
            // (letregion r e)  ⇒  (begin (ralloc r) (set! x e) (rfree r) x)
            ItemKind::Region(region) => {
                let result = vars.fresh(Role::Temporary, origin);
                let body = Expr::sequence(origin, items.by_ref().collect(), last);
                let statements = [
                    Expr::op(origin, Op::Ralloc(region), Vec::new()),
                    assign(origin, result, body),
                    Expr::op(origin, Op::Rfree(region), Vec::new()),
                ];
                code.extend(statements.map(Item::statement));
                last = Expr::var(origin, result);
            }
            ItemKind::Begin => {}
        }
    }
    Expr::new(origin, Kind::Sequence(code, Box::new(last)))
}
