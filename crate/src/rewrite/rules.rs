//! The rewrite rules: when each applies, and what it does. All but the K rules are reconstructed from Bowman's results.

use super::context::{Frame, hole_mut};
use crate::catalog::{Rule, RuleSet};
use crate::lang::{Expr, ItemKind, Kind, Op, Role, Vars};
use crate::pass::cps::terms::{binding, is_substituted};

impl Rule {
    /// Rewrites `whole`, which is `E[focus]` for a context of so many frames.
    pub(super) fn apply(self, whole: &mut Expr, frames: usize, vars: &mut Vars) -> Option<()> {
        match self {
            // E[(let ([x a]) b)]  ⇒  (let ([x a]) E[b]), and likewise `letregion`
            Rule::A1 | Rule::B1 | Rule::Flatten | Rule::A4 => {
                let focus = hole_mut(whole, frames, vars)?;
                let mut items = focus.unwrap_sequence();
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
                let statements = hole_mut(whole, frames, vars)?.unwrap_sequence();
                whole.wrap(statements);
            }
            // K1: ((λ̄ (t) P) v)  ⇒  P[t := v]
            // K2: ((λ̄ (x) P) N)  ⇒  (let ([x N]) P)
            Rule::K1 | Rule::K2 => {
                let [function, argument] = whole.operands_mut() else { return None };
                let Kind::Lambda(lambda) = &mut function.kind else { return None };
                let (param, mut body, argument) = (*lambda.params.first()?, lambda.body.take(), argument.take());
                if self == Rule::K1 {
                    body.edit_subterms(&mut |expr| {
                        if matches!(expr.kind, Kind::Var(var) if var == param) {
                            *expr = argument.clone();
                        }
                    });
                } else {
                    body.wrap(vec![binding(function.origin, param, argument, vars)]);
                }
                *whole = body;
            }
        }
        Some(())
    }
}

impl RuleSet {
    /// The rule for a call of an administrative function, which needs no context, and that function.
    pub(super) fn rule_at<'a>(self, expr: &'a Expr, vars: &Vars) -> Option<(Rule, &'a Expr)> {
        let ([function, argument], Kind::Op(Op::Jump, _), RuleSet::K) = (expr.operands(), &expr.kind, self) else {
            return None;
        };
        let (param, _) = function.as_administrative()?;
        Some((if is_substituted(param, argument, vars) { Rule::K1 } else { Rule::K2 }, function))
    }

    /// Whether a context of `whole` that ends in this frame, so many frames down, is one that the rules look into.
    pub(super) fn allows(self, whole: &Expr, frame: Frame, frames: usize) -> bool {
        match self {
            RuleSet::A => true,
            RuleSet::B => frame != Frame::Let,
            RuleSet::Flatten => frame == Frame::Let && frames == 1,
            RuleSet::AB => matches!(whole.kind, Kind::Op(Op::Set(_), _)) && frames == 1,
            RuleSet::K => false,
        }
    }

    /// The rule for `focus` in a context that ends in `frame`.
    pub(super) fn rule_for(self, frame: Frame, focus: &Expr, vars: &Vars) -> Option<Rule> {
        let is_ready = || focus.operands().iter().all(|operand| vars.is_value(operand));
        let [a, b] = match (self, &focus.kind) {
            (RuleSet::AB, Kind::If(..)) => return Some(Rule::AB1),
            (RuleSet::AB, Kind::Sequence(..)) => return Some(Rule::AB2),
            (RuleSet::AB, _) => return None,
            (_, Kind::Sequence(items, _)) if matches!(items[0].kind, ItemKind::Region(_)) => [Rule::A4, Rule::B4],
            (RuleSet::Flatten, Kind::Sequence(..)) => return Some(Rule::Flatten),
            (_, Kind::Sequence(..)) => [Rule::A1, Rule::B1],
            (_, Kind::If(..)) if is_ready() => [Rule::A2, Rule::B2],
            // A computation is not named where it has a name already, nor under the `@` that stores it.
            _ if frame == Frame::Let || (frame == Frame::Alloc && focus.is_primitive_call()) => return None,
            _ if is_ready() => [Rule::A3, Rule::B3],
            _ => return None,
        };
        match self {
            RuleSet::A => Some(a),
            RuleSet::B => Some(b),
            RuleSet::Flatten | RuleSet::AB | RuleSet::K => None,
        }
    }
}
