//! The rewrite rules: when each applies, and what it does. They are reconstructed from Bowman's results.

use super::context::{Frame, hole_mut};
use crate::catalog::{RuleInfo, RuleSet};
use crate::lang::{Expr, ItemKind, Kind, Op, Role, Vars};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    A1,
    A2,
    A3,
    A4,
    B1,
    B2,
    B3,
    B4,
    Flatten,
    AB1,
    AB2,
}

pub fn describe(rules: RuleSet) -> Vec<RuleInfo> {
    let members: &[Rule] = match rules {
        RuleSet::A => &[Rule::A1, Rule::A2, Rule::A3, Rule::A4],
        RuleSet::B => &[Rule::B1, Rule::B2, Rule::B3, Rule::B4],
        RuleSet::Flatten => &[Rule::Flatten],
        RuleSet::AB => &[Rule::AB1, Rule::AB2],
    };
    members.iter().map(|rule| rule.info()).collect()
}

impl Rule {
    pub fn info(self) -> RuleInfo {
        let name = ["A1", "A2", "A3", "A4", "B1", "B2", "B3", "B4", "flatten", "AB1", "AB2"][self as usize];
        let (from, to, explanation) = match self {
            Rule::A1 | Rule::B1 => ("E[(let ([x a]) b)]", "(let ([x a]) E[b])", "Lift the let out of its context."),
            Rule::A2 => ("E[(if v a b)]", "(if v E[a] E[b])", "Copy the context into both branches."),
            Rule::A3 | Rule::B3 => ("E[N]", "(let ([x N]) E[x])", "Name the computation."),
            Rule::A4 => ("E[(letregion r e)]", "(letregion r E[e])", "Stretch the region over its context."),
            Rule::B2 => ("E[(if v a b)]", "(let ([x (if v a b)]) E[x])", "Name the conditional."),
            Rule::B4 => ("E[(letregion r e)]", "(let ([x (letregion r e)]) E[x])", "Name the region's result."),
            Rule::Flatten => {
                ("(let ([x (let ([y a]) b)]) c)", "(let ([y a]) (let ([x b]) c))", "Move the inner let to the front.")
            }
            Rule::AB1 => ("(set! x (if v a b))", "(if v (set! x a) (set! x b))", "Assign in each branch."),
            Rule::AB2 => ("(set! x (begin s … t))", "(begin s … (set! x t))", "Assign at the end of the sequence."),
        };
        RuleInfo { name, from, to, explanation }
    }

    /// Rewrites `whole`, which is `E[focus]` for a context of so many frames.
    pub fn apply(self, whole: &mut Expr, frames: usize, vars: &mut Vars) -> Option<()> {
        match self {
            // E[(let ([x a]) b)]  ⇒  (let ([x a]) E[b]), and likewise `letregion`
            Rule::A1 | Rule::B1 | Rule::Flatten | Rule::A4 => {
                let focus = hole_mut(whole, frames, vars)?;
                let mut items = focus.unwrap_run();
                focus.wrap(items.split_off(1));
                whole.wrap(items);
            }
            // E[(if v a b)]  ⇒  (if v E[a] E[b]), where for AB1 the context is (set! x □)
            Rule::A2 | Rule::AB1 => {
                let mut focus = hole_mut(whole, frames, vars)?.take();
                let Kind::If(_, parts) = &mut focus.kind else { return None };
                for branch in &mut parts[1..] {
                    let mut copy = whole.clone();
                    *hole_mut(&mut copy, frames, vars)? = branch.take();
                    *branch = copy;
                }
                *whole = focus;
            }
            // E[N]  ⇒  (let ([x N]) E[x])
            Rule::A3 | Rule::B3 | Rule::B2 | Rule::B4 => {
                let focus = hole_mut(whole, frames, vars)?;
                let binding = vars.name(focus, Role::Operand);
                whole.wrap(vec![binding]);
            }
            // (set! x (begin s … t))  ⇒  (begin s … (set! x t))
            Rule::AB2 => {
                let statements = hole_mut(whole, frames, vars)?.unwrap_run();
                whole.wrap(statements);
            }
        }
        Some(())
    }
}

impl RuleSet {
    /// Whether a context of `whole` that ends in this frame, so many frames down, is one that the rules look into.
    pub(super) fn allows(self, whole: &Expr, frame: Frame, frames: usize) -> bool {
        match self {
            RuleSet::A => true,
            RuleSet::B => frame != Frame::Let,
            RuleSet::Flatten => frame == Frame::Let && frames == 1,
            RuleSet::AB => matches!(whole.kind, Kind::Op(Op::Set(_), _)) && frames == 1,
        }
    }

    /// The rule for `focus` in a context that ends in `frame`.
    pub(super) fn rule_for(self, frame: Frame, focus: &Expr, vars: &Vars) -> Option<Rule> {
        let is_ready = || focus.operands().iter().all(|operand| vars.is_value(operand));
        let [a, b] = match (self, &focus.kind) {
            (RuleSet::AB, Kind::If(..)) => return Some(Rule::AB1),
            (RuleSet::AB, Kind::Block(..)) => return Some(Rule::AB2),
            (RuleSet::AB, _) => return None,
            (_, Kind::Block(items, _)) if matches!(items[0].kind, ItemKind::Region(_)) => [Rule::A4, Rule::B4],
            (RuleSet::Flatten, Kind::Block(..)) => return Some(Rule::Flatten),
            (_, Kind::Block(..)) => [Rule::A1, Rule::B1],
            (_, Kind::If(..)) if is_ready() => [Rule::A2, Rule::B2],
            // A computation is not named where it has a name already, nor under the `@` that stores it.
            _ if frame == Frame::Let || (frame == Frame::Alloc && focus.is_primitive_call()) => return None,
            _ if is_ready() => [Rule::A3, Rule::B3],
            _ => return None,
        };
        match self {
            RuleSet::A => Some(a),
            RuleSet::B => Some(b),
            RuleSet::Flatten | RuleSet::AB => None,
        }
    }
}
