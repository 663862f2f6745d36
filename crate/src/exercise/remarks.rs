//! What could be better in a correct answer.

use std::collections::HashSet;
use std::rc::Rc;

use super::results::{Remark, RemarkKind};
use super::script::Script;
use crate::diagnostic::Span;
use crate::lang::{Expr, Item, ItemKind, Kind, Op, Role, Var};

pub fn remark(kind: RemarkKind, place: Span, message: String) -> Remark {
    Remark { kind, message, start: place.start, end: place.end }
}

/// Adds to what the comparison `found`, and keeps the first remark of each kind.
pub fn complete(mut found: Vec<Remark>, question: &Script, answer: &Script) -> Vec<Remark> {
    let given = needless_names(question);
    let written = needless_names(answer);
    let own: HashSet<Rc<str>> = question.bound().map(|var| question.name(var).into()).collect();
    if written.len() > given.len()
        && let Some(&(var, bound)) = written.iter().find(|(var, _)| !own.contains(&*answer.name(*var)))
    {
        let (name, code) = (answer.code(answer.vars[var].origin), answer.code(bound.origin));
        let message = if bound.is_atom() {
            format!("{code} is a value already, so it does not need the name {name}.")
        } else {
            format!("{code} is the result, so it does not need the name {name}.")
        };
        found.push(remark(RemarkKind::NeedlessName, answer.vars[var].origin, message));
    }
    RemarkKind::ALL.iter().filter_map(|&kind| found.iter().find(|remark| remark.kind == kind).cloned()).collect()
}

/// The `let`s of a constant or a variable, and those of a primitive whose name is only given back.
fn needless_names<'a>(script: &Script<'a>) -> Vec<(Var, &'a Expr)> {
    let vars = script.vars;
    let binding = |item: &'a Item| match &item.kind {
        ItemKind::Let(var, bound) if vars[*var].role == Role::User && !vars[*var].assigned => Some((*var, bound)),
        _ => None,
    };
    let mut found = Vec::new();
    for (items, last) in script.subterms().map(Expr::as_sequence) {
        found.extend(items.iter().filter_map(binding).filter(|(_, bound)| bound.is_leaf() && vars.is_value(bound)));
        found.extend(items.last().and_then(binding).filter(|(var, bound)| {
            matches!((&last.kind, &bound.kind), (Kind::Var(result), Kind::Op(Op::Prim(_), _)) if result == var)
        }));
    }
    found
}
