//! How the rules of the CPS machine are written.

use super::{Action, Rule};

pub const LET_VALUE: Rule =
    Rule::administrative("let-value", "⟨(let ([x v]) P), E⟩ → ⟨P, E[x ↦ γ(v)]⟩", "bind the value");
pub const LET_PRIMITIVE: Rule =
    Rule::event("let-primitive", "⟨(let ([x (op v…)]) P), E⟩ → ⟨P, E[x ↦ δ(op, v…)]⟩", "bind the result");
pub const LET_ASSIGN: Rule =
    Rule::administrative("let-assign", "⟨(let ([x (set! y v)]) P), E⟩ → ⟨P, E⟩, y ← γ(v)", "change the variable");
pub const IF: Rule = Rule::event("if", "⟨(if v P Q), E⟩ → ⟨P or Q, E⟩", "choose a branch");
pub const PRIMITIVE: Rule = Rule::event("primitive", "⟨(k (op v…)), E⟩ → ⟨(k δ(op, v…)), E⟩", "apply the primitive");
pub const ASSIGN: Rule =
    Rule::administrative("assign", "⟨(k (set! x v)), E⟩ → ⟨(k (void)), E⟩, x ← γ(v)", "change the variable");
pub const CALL: Rule =
    Rule::call("call", "⟨(f c v), E⟩ → ⟨body, E′[k ↦ γ(c), x ↦ γ(v)]⟩", "enter the function, with its continuation");
pub const CONTINUE: Rule =
    Rule::administrative("continue", "⟨(k v), E⟩ → ⟨body, E′[x ↦ γ(v)]⟩", "give the value to the continuation")
        .doing(Action::Jump);
pub const SEVERAL: Rule =
    Rule::event("values", "⟨(k v…), E⟩ → ⟨body, E′[xs ↦ (γ(v)…)]⟩", "give all these values to the continuation")
        .doing(Action::Jump);
pub const START: Rule =
    Rule::administrative("start", "⟨(define x P) …, E⟩ → ⟨P, E⟩", "start a top-level form, which halt will end")
        .doing(Action::Defer);
pub const HALT: Rule =
    Rule::administrative("halt", "⟨v, E⟩ → ⟨the next form, E[x ↦ γ(v)]⟩", "end the top-level form with this value");
