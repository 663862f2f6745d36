//! The rewrite rules as they are written, in their sets. `rewrite/rules.rs` carries them out.

use serde::Serialize;

choices! {
    /// A set of rewrite rules.
    #[non_exhaustive]
    RuleSet {
        A = "A",
        B = "B",
        Flatten = "flatten",
        AB = "AB",
        K = "K",
    }
}

/// One rewrite rule. `E` is an evaluation context, `v` a value and `N` a computation.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RuleInfo {
    pub name: &'static str,
    pub from: &'static str,
    pub to: &'static str,
    pub explanation: &'static str,
}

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
    K1,
    K2,
}

impl RuleSet {
    pub(super) fn members(self) -> &'static [Rule] {
        match self {
            RuleSet::A => &[Rule::A1, Rule::A2, Rule::A3, Rule::A4],
            RuleSet::B => &[Rule::B1, Rule::B2, Rule::B3, Rule::B4],
            RuleSet::Flatten => &[Rule::Flatten],
            RuleSet::AB => &[Rule::AB1, Rule::AB2],
            RuleSet::K => &[Rule::K1, Rule::K2],
        }
    }
}

impl Rule {
    pub fn info(self) -> RuleInfo {
        let name = ["A1", "A2", "A3", "A4", "B1", "B2", "B3", "B4", "flatten", "AB1", "AB2", "K1", "K2"][self as usize];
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
            Rule::K1 => ("((λ̄ (t) P) v)", "P[t := v]", "Put the value in the place of the new name."),
            Rule::K2 => {
                ("((λ̄ (x) P) N)", "(let ([x N]) P)", "Keep the name: it is the user's, or it names a computation.")
            }
        };
        RuleInfo { name, from, to, explanation }
    }
}
