//! Finds the loops: the local functions that need no closure, since each can be a block of the function around it.
//!
//! A function is a loop if it is only ever called, and all its calls go on in the same way. It need not be told where to return
//! then, and a call of it is a jump. Fluet and Weeks call this contification.

use super::Unit;
use super::readiness::{self, Readiness};
use crate::diagnostic::Result;
use crate::lang::{Expr, ItemKind, Kind, Op, Program, Var};

/// Giving up on one function may spoil those that it calls. Past so many rounds of that, all stay functions.
const MOST_ROUNDS: usize = 32;

/// A place where a result goes: a function's return, or a binder that waits.
#[derive(Default)]
struct Exit {
    /// The local functions that are called with it.
    callees: Vec<usize>,
    /// The function whose text it stands in. The top level is 0.
    around: usize,
    /// For a function that may still be a loop, its name and arity.
    candidate: Option<(Var, usize)>,
    callers: Vec<usize>,
    is_tail_called: bool,
}

/// Marks the variables that name loops. Closure conversion then leaves their functions where they are.
pub fn find(Unit { program: anf, .. }: &mut Unit) -> Result<()> {
    // A continuation may return into one round of a loop during another, and a call has only one set of registers.
    if anf.captures() {
        return Ok(());
    }
    let mut exits = find_exits(anf, &readiness::find(anf));
    if (0..MOST_ROUNDS).any(|_| !give_up_on_some(&mut exits)) {
        exits.iter().filter_map(|exit| exit.candidate).for_each(|(var, _)| anf.vars[var].is_loop = true);
    }
    Ok(())
}

/// Where a term stands.
#[derive(Clone, Copy)]
struct Position {
    function: usize,
    exit: usize,
    is_tail: bool,
}

fn find_exits(Program { body, vars, .. }: &Program, readiness: &[Readiness]) -> Vec<Exit> {
    let (mut exits, mut named) = (vec![Exit::default()], vec![None; vars.count()]);
    let (mut stack, mut children) = (vec![(body, Position { function: 0, exit: 0, is_tail: true })], Vec::new());
    while let Some((expr, position)) = stack.pop() {
        // A part that does not give the term's result has an exit of its own.
        let mut part = |name: Option<Var>, part, is_tail| {
            let (exit, part): (_, &Expr) = (exits.len(), part);
            exits.push(Exit { around: position.function, ..Exit::default() });
            let Kind::Lambda(lambda) = &part.kind else { return (part, Position { exit, is_tail, ..position }) };
            let is_fixed = |var: &Var| !vars[*var].assigned && readiness[var.index()] <= Readiness::Forward;
            if let Some(var) = name.filter(is_fixed).filter(|_| !lambda.rest) {
                (named[var.index()], exits[exit].candidate) = (Some(exit), Some((var, lambda.params.len())));
            }
            (&lambda.body, Position { function: exit, exit, is_tail: true })
        };
        match &expr.kind {
            Kind::Program(definitions) => stack.extend(definitions.iter().map(|one| part(None, &one.expr, true))),
            Kind::Lambda(_) => stack.push(part(None, expr, true)),
            Kind::Sequence(items, last) => {
                for item in items {
                    let name = if let ItemKind::Let(var, _) = item.kind { Some(var) } else { None };
                    stack.extend(item.bound().map(|bound| part(name, bound, false)));
                    stack.extend(item.definitions().iter().map(|one| part(one.var, &one.expr, false)));
                }
                stack.push((last, position));
            }
            Kind::Var(var) => named[var.index()].into_iter().for_each(|escaping| exits[escaping].candidate = None),
            kind => {
                expr.stack_children(&mut children);
                if let Kind::Op(Op::Call, operands) = kind
                    && let Kind::Var(var) = operands[0].kind
                    && let Some(callee) = named[var.index()]
                    && exits[callee].candidate.is_some_and(|(_, arity)| arity == operands.len() - 1)
                {
                    exits[position.exit].callees.push(callee);
                    exits[callee].callers.push(position.function);
                    exits[callee].is_tail_called |= position.is_tail;
                    children.pop();
                }
                stack.extend(children.drain(..).map(|child| (child, Position { is_tail: true, ..position })));
            }
        }
    }
    exits
}

/// Whether any candidate had to go.
fn give_up_on_some(exits: &mut [Exit]) -> bool {
    // Where each candidate would return to, and whether it has been given two such places.
    let (mut ends, mut is_torn) = (vec![None; exits.len()], vec![false; exits.len()]);
    for end in (0..exits.len()).filter(|&end| exits[end].candidate.is_none()) {
        let mut reached = exits[end].callees.clone();
        while let Some(callee) = reached.pop() {
            match ends[callee] {
                _ if exits[callee].candidate.is_none() => {}
                Some(other) => is_torn[callee] |= other != end,
                None => {
                    ends[callee] = Some(end);
                    reached.extend(&exits[callee].callees);
                }
            }
        }
    }
    // The function that each would be a block of. No jump can leave that.
    let mut hosts: Vec<usize> = Vec::new();
    for (index, exit) in exits.iter().enumerate() {
        hosts.push(if exit.candidate.is_some() { hosts[exit.around] } else { index });
    }
    let mut has_given_up = false;
    for (index, exit) in exits.iter_mut().enumerate() {
        let is_at_home = exit.callers.iter().all(|&caller| hosts[caller] == hosts[index]);
        if !(exit.is_tail_called && is_at_home && ends[index].is_some() && !is_torn[index]) {
            has_given_up |= exit.candidate.take().is_some();
        }
    }
    has_given_up
}
