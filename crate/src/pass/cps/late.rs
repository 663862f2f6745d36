//! Definitions that CPS cannot leave as they are. Their value arrives in a continuation, so they become a `let` or an
//! assignment.
//!
//! A `letrec` keeps its functions and constants. A variable that is mentioned before it has its value is *late*: it starts
//! as `'undefined` and is assigned a box, so that using it too early is still stuck. In a program with `call/cc` so is any
//! that a continuation could define a second time, at top level too.

use super::several::takes_apart;
use super::terms::is_call;
use crate::diagnostic::Span;
use crate::lang::{Constant, Definition, Expr, Item, ItemKind, Kind, Op, Prim, Program, Role, Var, Vars};

/// The variable that holds the box of a late one.
#[derive(Clone, Copy)]
struct Holder {
    var: Var,
    /// The variable of `define-values` may have several values, which no box can hold. A list of them serves as well.
    is_list: bool,
}

impl Holder {
    fn new(late: Var, uses: Uses, vars: &mut Vars) -> Holder {
        let (is_list, var) = (vars[late].role.is_introduced() && uses.apart == uses.all, vars.copy(late));
        vars[var].assigned = true;
        Holder { var, is_list }
    }

    fn read(self, origin: Span) -> Expr {
        let (held, values) = (Expr::var(origin, self.var), Expr::new(origin, Kind::Primitive(Prim::Values)));
        match self.is_list {
            true => Expr::op(origin, Op::Administrative(Prim::Apply), vec![values, held]),
            false => Expr::op(origin, Op::Administrative(Prim::Unbox), vec![held]),
        }
    }

    fn fill(self, origin: Span, value: Expr) -> Expr {
        let wrap = if self.is_list { Prim::ValuesToList } else { Prim::Box };
        Expr::op(origin, Op::Set(self.var), vec![Expr::op(origin, Op::Administrative(wrap), vec![value])])
    }
}

/// Returns whether any definition had to change.
pub fn define_by_assignment(program: &mut Program) -> bool {
    let holders = find_late(program);
    let mut has_changed = holders.iter().any(Option::is_some);
    let holder = |var: Var| holders.get(var.index()).copied().flatten();
    let Program { body, vars, .. } = program;
    body.edit_subterms(&mut |expr| {
        let origin = expr.origin;
        match &mut expr.kind {
            // x  ⇒  (unbox x)
            &mut Kind::Var(var) => {
                let Some(holder) = holder(var) else { return };
                *expr = holder.read(origin);
            }
            // (set! x e)  ⇒  (let ([t e]) (set-box! x t))
            Kind::Op(Op::Set(var), operands) => {
                let Some(holder) = holder(*var) else { return };
                let mut value = operands[0].take();
                let named = vars.name(&mut value, Role::Temporary);
                let store =
                    Expr::op(origin, Op::Administrative(Prim::SetBox), vec![Expr::var(origin, holder.var), value]);
                *expr = Expr::sequence(origin, vec![named], store);
            }
            Kind::Sequence(items, _) => {
                for item in std::mem::take(items) {
                    match item.kind {
                        ItemKind::Rec(definitions) => {
                            has_changed |= !definitions.iter().all(Definition::is_constant);
                            letrec(item.origin, definitions, &holder, items);
                        }
                        _ => items.push(item),
                    }
                }
            }
            // (define x e)  ⇒  (define x 'undefined) (set! x (box e))
            Kind::Program(definitions) => {
                for mut definition in std::mem::take(definitions) {
                    if let Some(holder) = definition.var.and_then(holder) {
                        let origin = definition.origin;
                        definitions.push(Definition::new(origin, Some(holder.var), undefined(origin)));
                        // A continuation may end this form with the value of another, which is then shown.
                        let expr = holder.fill(origin, definition.expr);
                        definition = Definition { origin, var: None, expr, shown: true };
                    }
                    definitions.push(definition);
                }
            }
            _ => {}
        }
    });
    has_changed
}

fn undefined(origin: Span) -> Expr {
    Expr::constant(origin, Constant::Symbol("undefined".into()))
}

fn letrec(origin: Span, definitions: Vec<Definition>, holder: &dyn Fn(Var) -> Option<Holder>, items: &mut Vec<Item>) {
    let late = definitions.iter().filter_map(|definition| holder(definition.var?));
    items.extend(late.map(|holder| Item::new(origin, ItemKind::Let(holder.var, undefined(origin)))));
    let lengths: Vec<_> = Definition::groups(&definitions).map(<[_]>::len).collect();
    let mut definitions = definitions.into_iter();
    for length in lengths {
        let (mut recursive, mut others) = (Vec::new(), Vec::new());
        for definition in definitions.by_ref().take(length) {
            let Definition { origin, var, .. } = definition;
            match (var, var.and_then(holder)) {
                (_, Some(holder)) => others.push(Item::statement(holder.fill(origin, definition.expr))),
                (Some(var), _) if !definition.is_constant() => {
                    others.push(Item::new(origin, ItemKind::Let(var, definition.expr)))
                }
                _ => recursive.push(definition),
            }
        }
        items.extend((!recursive.is_empty()).then(|| Item::new(origin, ItemKind::Rec(recursive))));
        items.append(&mut others);
    }
}

/// How often a variable is mentioned, and how often that is to take its values apart.
#[derive(Clone, Copy, Default)]
struct Uses {
    all: u32,
    apart: u32,
}

fn count_uses(program: &Program) -> Vec<Uses> {
    let mut uses = vec![Uses::default(); program.vars.count()];
    for expr in program.body.subterms() {
        match (&expr.kind, expr.operands().first().map(|first| &first.kind)) {
            (Kind::Var(var) | Kind::Op(Op::Set(var), _), _) => uses[var.index()].all += 1,
            (Kind::Op(Op::Prim(prim), _), Some(Kind::Var(var))) if takes_apart(*prim) => uses[var.index()].apart += 1,
            _ => {}
        }
    }
    uses
}

enum Next<'a> {
    Expr(&'a Expr),
    /// These get their values here. They are late in any case, or else if they have been mentioned.
    Values(&'a [Definition], bool),
}

fn find_late(program: &mut Program) -> Vec<Option<Holder>> {
    let (captures, uses) = (program.captures(), count_uses(program));
    let Program { body, vars, .. } = program;
    let (mut holders, mut mentioned) = (vec![None; vars.count()], vec![false; vars.count()]);
    let (mut stack, mut children) = (vec![Next::Expr(body)], Vec::new());
    let may_capture = |definition: &Definition| captures && definition.expr.own_subterms().any(is_call);
    while let Some(next) = stack.pop() {
        let base = stack.len();
        match next {
            Next::Values(definitions, again) => {
                for var in definitions.iter().filter_map(|definition| definition.var) {
                    let is_late = again || mentioned[var.index()];
                    holders[var.index()] = is_late.then(|| Holder::new(var, uses[var.index()], vars));
                }
            }
            Next::Expr(Expr { kind: Kind::Sequence(items, last), .. }) => {
                for item in items {
                    stack.extend(item.bound().map(Next::Expr));
                    let mut again = false;
                    for group in Definition::groups(item.definitions()) {
                        let is_ready = group[0].is_constant();
                        again |= captures && !is_ready;
                        stack.extend(is_ready.then_some(Next::Values(group, again)));
                        stack.extend(group.iter().map(|definition| Next::Expr(&definition.expr)));
                        // A statement among definitions has a variable too, but nothing to keep in it.
                        let is_statement = |var: Var| vars[var].role.is_introduced() && uses[var.index()].all == 0;
                        let is_kept = !is_ready && !group[0].var.is_some_and(is_statement);
                        stack.extend(is_kept.then_some(Next::Values(group, again)));
                    }
                }
                stack.push(Next::Expr(last));
            }
            Next::Expr(expr) => {
                match &expr.kind {
                    Kind::Var(var) | Kind::Op(Op::Set(var), _) => mentioned[var.index()] = true,
                    Kind::Program(definitions) => {
                        let waiting = definitions.chunks(1).filter(|one| may_capture(&one[0]));
                        stack.extend(waiting.map(|one| Next::Values(one, true)));
                    }
                    _ => {}
                }
                expr.stack_children(&mut children);
                stack.extend(children.drain(..).rev().map(Next::Expr));
            }
        }
        stack[base..].reverse();
    }
    holders
}
