//! One step of a conversion by hand: the one that the first computation out of place calls for.

use super::task::Task;
use crate::diagnostic::Span;
use crate::lang::{Expr, Item, ItemKind, Kind, Op, Program, Role, Var, Vars};

#[derive(Clone, Copy)]
pub enum Rule {
    /// A `let` round the computation.
    Name,
    /// A `let` moves out of what waits for it.
    Lift,
    /// What waits for a conditional moves into its branches.
    Copy,
    /// What waits for a call becomes its continuation.
    Continue,
    /// A tail call or a result gets the continuation.
    Pass,
}

pub struct Step {
    pub rule: Rule,
    /// The subterm that it works on.
    pub focus: Span,
}

/// Takes the step, if the program needs one.
pub fn take(program: &mut Program, task: Task) -> Option<Step> {
    let Program { body, vars, .. } = program;
    let Kind::Program(forms) = &mut body.kind else { return None };
    forms.retain(|form| !form.var.is_some_and(|var| vars[var].library));
    if task == Task::Cps {
        return pass_continuation(forms.iter_mut().map(|form| &mut form.expr).collect(), vars);
    }
    let mut step = None;
    let mut terms: Vec<&mut Expr> = forms.iter_mut().rev().map(|form| &mut form.expr).collect();
    while let Some(term) = terms.pop().filter(|_| step.is_none()) {
        step = in_term(term, task, vars);
        term.stack_children_mut(&mut terms);
    }
    step
}

/// The parts of a sequence that are waited for, in order, and its last expression.
fn part(term: &mut Expr, index: usize) -> Option<&mut Expr> {
    if index == term.as_sequence().0.len() {
        return Some(term.last_mut());
    }
    let Kind::Sequence(items, _) = &mut term.kind else { return None };
    items[index].bound_mut()
}

/// Follows the first operand that `is_due`, as far down as there is one. Says whether it moved.
fn descend<'e>(mut expr: &'e mut Expr, is_due: &dyn Fn(&Expr, &Expr) -> bool) -> (&'e mut Expr, bool) {
    let mut moved = false;
    while let Some(index) = expr.operands().iter().position(|operand| is_due(expr, operand)) {
        (expr, moved) = (&mut expr.operands_mut()[index], true);
    }
    (expr, moved)
}

/// Puts `items` before part number `index` of a sequence.
fn insert(term: &mut Expr, index: usize, items: Vec<Item>) {
    let origin = term.origin;
    let mut all = term.unwrap_sequence();
    all.splice(index..index, items);
    *term = Expr::sequence(origin, all, term.take());
}

/// Takes part number `index` of a sequence and all after it out of the sequence. Returns the items before it.
fn split(term: &mut Expr, index: usize) -> Vec<Item> {
    let origin = term.origin;
    let mut before = term.unwrap_sequence();
    *term = Expr::sequence(origin, before.split_off(index), term.take());
    before
}

fn in_term(term: &mut Expr, task: Task, vars: &mut Vars) -> Option<Step> {
    let count = term.as_sequence().0.len();
    for index in 0..=count {
        let Some(part) = part(term, index) else { continue };
        let is_due = |parent: &Expr, operand: &Expr| {
            !vars.is_value(operand) && (task != Task::Rco || !matches!(parent.kind, Kind::If(..)))
        };
        let (expr, is_operand) = descend(part, &is_due);
        let (focus, is_awaited) = (expr.origin, is_operand || index < count);
        let (rule, items) = match expr.kind {
            Kind::Sequence(..) if task.is_flat() && is_awaited => (Rule::Lift, expr.unwrap_sequence()),
            Kind::If(..) if task == Task::StrictAnf && is_awaited => {
                copy(term, index, &is_due);
                return Some(Step { rule: Rule::Copy, focus });
            }
            _ if is_operand => (Rule::Name, vec![vars.name(expr, Role::Operand)]),
            _ => continue,
        };
        insert(term, index, items);
        return Some(Step { rule, focus });
    }
    None
}

/// `E[(if v a b)]  ⇒  (if v E[a] E[b])`
fn copy(term: &mut Expr, index: usize, is_due: &dyn Fn(&Expr, &Expr) -> bool) {
    let before = split(term, index);
    let Some(mut conditional) = part(&mut term.clone(), 0).map(|part| descend(part, is_due).0.take()) else { return };
    if let Kind::If(_, parts) = &mut conditional.kind {
        for branch in &mut parts[1..] {
            let mut context = term.clone();
            part(&mut context, 0).into_iter().for_each(|part| *descend(part, is_due).0 = branch.take());
            context.join_sequences();
            *branch = context;
        }
    }
    *term = Expr::sequence(term.origin, before, conditional);
}

fn has_call(expr: &Expr) -> bool {
    expr.own_subterms().any(|part| matches!(part.kind, Kind::Op(Op::Call, _)))
}

/// Works on the first form that is a function, or else on the last: on the first of its paths that has a call.
fn pass_continuation(mut forms: Vec<&mut Expr>, vars: &mut Vars) -> Option<Step> {
    let is_taken = vars.written_names().contains("k");
    let k = vars.add(if is_taken { "cont" } else { "k" }.into(), Role::User, Span::default());
    let function = forms.iter().position(|form| matches!(&form.kind, Kind::Lambda(lambda) if has_call(&lambda.body)));
    let last = forms.len().checked_sub(1)?;
    let mut term = forms.swap_remove(function.unwrap_or(last));
    if matches!(term.kind, Kind::Lambda(_)) {
        let Kind::Lambda(lambda) = &mut term.kind else { return None };
        lambda.params.insert(0, k);
        term = &mut lambda.body;
    }
    loop {
        let count = term.as_sequence().0.len();
        let index = (0..count).find(|&index| part(term, index).is_some_and(|part| has_call(part))).unwrap_or(count);
        // Whatever has an effect must stay before the call, and so is worked on first.
        let is_due = |parent: &Expr, operand: &Expr| {
            let is_plain = |part: &Expr| {
                !matches!(part.kind, Kind::Op(Op::Set(_), _))
                    && !matches!(part.kind, Kind::Var(var) if vars[var].assigned)
            };
            parent.operands().iter().any(has_call) && (has_call(operand) || !operand.own_subterms().all(is_plain))
        };
        let (expr, is_operand) = descend(part(term, index)?, &is_due);
        let (focus, is_awaited) = (expr.origin, is_operand || index < count);
        let rule = match expr.kind {
            Kind::If(_, ref parts) if !is_awaited && has_call(expr) => {
                let branch = if has_call(&parts[1]) { 1 } else { 2 };
                let Kind::If(_, parts) = &mut term.last_mut().kind else { return None };
                term = &mut parts[branch];
                continue;
            }
            Kind::Op(Op::Call, _) if is_awaited => {
                let (Item { kind: ItemKind::Let(name, mut call), .. }, before) =
                    (vars.name(expr, Role::Operand), split(term, index))
                else {
                    return None;
                };
                let mut rest = term.take();
                // A call that has a name already keeps it.
                let own = rest.as_sequence().0.first().filter(|_| !is_operand).map(|item| match item.kind {
                    ItemKind::Let(own, _) => own,
                    _ => name,
                });
                if own.is_some() {
                    split(&mut rest, 1);
                }
                hand_to(k, rest.last_mut());
                give(&mut call, Expr::lambda(focus, vec![own.unwrap_or(name)], rest));
                *term = Expr::sequence(focus, before, call);
                Rule::Continue
            }
            Kind::Sequence(..) if is_awaited => {
                let items = expr.unwrap_sequence();
                insert(term, index, items);
                Rule::Lift
            }
            Kind::If(..) if is_awaited && has_call(expr) => {
                copy(term, index, &is_due);
                Rule::Copy
            }
            _ if is_awaited => {
                let item = vars.name(expr, Role::Operand);
                insert(term, index, vec![item]);
                Rule::Name
            }
            _ => {
                term.ends_mut().into_iter().for_each(|end| hand_to(k, end.last_mut()));
                Rule::Pass
            }
        };
        return Some(Step { rule, focus });
    }
}

fn give(call: &mut Expr, continuation: Expr) {
    if let Kind::Op(_, parts) = &mut call.kind {
        parts.insert(1, continuation);
    }
}

/// `(f k v …)` for a call with no call in it, and otherwise `(k e)`.
fn hand_to(k: Var, expr: &mut Expr) {
    let (origin, k) = (expr.origin, Expr::var(expr.origin, k));
    if matches!(expr.kind, Kind::Op(Op::Call, _)) && !expr.operands().iter().any(has_call) {
        give(expr, k);
    } else {
        *expr = Expr::op(origin, Op::Call, vec![k, expr.take()]);
    }
}
