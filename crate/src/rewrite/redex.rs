//! Finding the redexes of a term, and taking one.
//!
//! Links store a redex as its index, so the order is fixed: by where `E[…]` starts, then by the depth of its hole.
//! No two redexes of a context give the same term, since each changes the term first at the root of its own context. Two of
//! the K rules may, up to new names.

use super::context::{hole, let_hole};
use crate::catalog::{Rule, RuleSet};
use crate::lang::{Expr, Item, Kind, Program};
use crate::pass::flatten;

/// `E[focus]` starts at the subterm with this index in reading order; in a sequence, at the item with this index.
#[derive(Clone, Copy)]
pub struct Address {
    pub rule: Rule,
    subterm: usize,
    item: usize,
    frames: usize,
}

/// The root of a context.
#[derive(Clone, Copy)]
pub enum Root<'a> {
    Expr(&'a Expr),
    /// An item, with the rest of its sequence.
    Item(&'a Item),
}

pub struct Found<'a> {
    pub address: Address,
    pub root: Root<'a>,
    pub focus: &'a Expr,
}

/// The first `most` redexes.
pub fn find(program: &Program, rules: RuleSet, most: usize) -> Vec<Found<'_>> {
    let vars = &program.vars;
    let mut found = Vec::new();
    // Each entry is a subterm, or an item with the index of its sequence and its own.
    let mut stack = vec![(Root::Expr(&program.body), 0, 0, &program.body)];
    let mut children = Vec::new();
    let mut seen = 0;
    while found.len() < most
        && let Some((root, mut subterm, item, whole)) = stack.pop()
    {
        let mut next = match root {
            Root::Item(item) => {
                item.children(&mut |child| children.push(child));
                children.reverse();
                let_hole(item)
            }
            Root::Expr(expr) => {
                (subterm, seen) = (seen, seen + 1);
                if let Kind::Sequence(items, last) = &expr.kind {
                    stack.push((Root::Expr(last), 0, 0, last));
                    stack.extend(
                        items.iter().enumerate().rev().map(|(index, item)| (Root::Item(item), subterm, index, expr)),
                    );
                    continue;
                }
                if let Some((rule, focus)) = rules.rule_at(expr, vars) {
                    found.push(Found { address: Address { rule, subterm, item, frames: 0 }, root, focus });
                }
                expr.stack_children(&mut children);
                hole(expr, vars)
            }
        };
        stack.extend(children.drain(..).map(|child| (Root::Expr(child), 0, 0, child)));
        let mut frames = 1;
        while let Some((frame, focus)) = next.filter(|&(frame, _)| rules.allows(whole, frame, frames)) {
            if let Some(rule) = rules.rule_for(frame, focus, vars) {
                found.push(Found { address: Address { rule, subterm, item, frames }, root, focus });
            }
            (next, frames) = (hole(focus, vars), frames + 1);
        }
    }
    found.truncate(most);
    found
}

pub fn take(program: &mut Program, address: Address) -> Option<()> {
    let mut stack = vec![&mut program.body];
    for _ in 0..address.subterm {
        stack.pop()?.stack_children_mut(&mut stack);
    }
    let whole = stack.pop()?;
    let mut before = Vec::new();
    if let Kind::Sequence(items, _) = &mut whole.kind {
        before.extend(items.drain(..address.item));
    }
    address.rule.apply(whole, address.frames, &mut program.vars)?;
    whole.wrap(before);
    if program.spelling.imperative {
        flatten::splice_begins(&mut program.body);
    } else {
        program.body.edit_subterms(&mut Expr::join_sequences);
    }
    Some(())
}
