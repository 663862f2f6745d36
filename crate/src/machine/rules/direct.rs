//! How the rules of CK, CSK and CEK are written.

use super::{Action, Rule};

pub const PUSH: Rule =
    Rule::administrative("push", "⟨F[e], E, K⟩ → ⟨e, E, (F, E) :: K⟩", "save the context; work on the subterm")
        .doing(Action::Defer)
        .by_substitution("⟨F[e], K⟩ → ⟨e, F :: K⟩");
pub const POP: Rule = Rule::administrative("pop", "⟨v, (F, E) :: K⟩ → ⟨F[v], E, K⟩", "put the value in the hole")
    .by_substitution("⟨v, F :: K⟩ → ⟨F[v], K⟩");
pub const CONSTANT: Rule = Rule::administrative("constant", "⟨c, E, K⟩ → ⟨c, K⟩", "a constant is its own value");
pub const VARIABLE: Rule = Rule::administrative("variable", "⟨x, E, K⟩ → ⟨E(x), K⟩", "look the variable up")
    .by_substitution("⟨x, K⟩ → ⟨cell(x), K⟩");
pub const CLOSURE: Rule =
    Rule::administrative("closure", "⟨λ, E, K⟩ → ⟨(λ, E), K⟩", "close the function over its environment");
pub const LET: Rule = Rule::administrative("let", "⟨(let ([x v]) e), E, K⟩ → ⟨e, E[x ↦ v], K⟩", "bind the variable")
    .by_substitution("⟨(let ([x v]) e), K⟩ → ⟨e[x := v], K⟩");
pub const DEFINE: Rule =
    Rule::administrative("define", "⟨(define x v) e, E, K⟩ → ⟨e, E[x ↦ v], K⟩", "give the definition its value")
        .by_substitution("⟨(define x v) e, K⟩ → ⟨e, K⟩, cell(x) ← v");
pub const SEQUENCE: Rule =
    Rule::administrative("sequence", "⟨(begin v e), E, K⟩ → ⟨e, E, K⟩", "drop the value and go on")
        .by_substitution("⟨(begin v e), K⟩ → ⟨e, K⟩");
pub const ASSIGN: Rule =
    Rule::administrative("assign", "⟨(set! x v), E, K⟩ → ⟨(void), K⟩, x ← v", "change the variable")
        .by_substitution("⟨(set! x v), K⟩ → ⟨(void), K⟩, cell(x) ← v");
pub const IF: Rule = Rule::event("if", "⟨(if v a b), E, K⟩ → ⟨a or b, E, K⟩", "choose a branch")
    .by_substitution("⟨(if v a b), K⟩ → ⟨a or b, K⟩");
pub const PRIMITIVE: Rule = Rule::event("primitive", "⟨(op v…), E, K⟩ → ⟨δ(op, v…), K⟩", "apply the primitive")
    .by_substitution("⟨(op v…), K⟩ → ⟨δ(op, v…), K⟩");
pub const CALL: Rule = Rule::call("call", "⟨((λx. e, E) v), K⟩ → ⟨e, E[x ↦ v], K⟩", "enter the function's body")
    .by_substitution("⟨((λ (x) e) v), K⟩ → ⟨e[x := v], K⟩");
pub const JUMP: Rule = Rule::administrative("jump", "⟨(j v), K⟩ → ⟨e, E[x ↦ v], K⟩", "go to the join point")
    .doing(Action::Jump)
    .by_substitution("⟨((λ (x) e) v), K⟩ → ⟨e[x := v], K⟩");
pub const LETREGION: Rule = Rule::administrative(
    "letregion",
    "⟨(letregion r e), K⟩ → ⟨e, (free r) :: K⟩",
    "make a region, and a frame to free it",
);
pub const FREE: Rule = Rule::administrative("free", "⟨v, S, (free r) :: K⟩ → ⟨v, S − r, K⟩", "free the region");
pub const ALLOC: Rule =
    Rule::administrative("alloc", "⟨(@ r v), S, K⟩ → ⟨a, S[a ↦ v], K⟩", "store the value in the region");
pub const ALLOC_PRIMITIVE: Rule = Rule::event(
    "alloc-primitive",
    "⟨(@ r (op v…)), S⟩ → ⟨a, S[a ↦ δ(op, v…)]⟩",
    "apply the primitive and store its result",
);
pub const ADMINISTRATIVE: Rule =
    Rule::administrative("administrative", "⟨((λ̄x. e, E) v), K⟩ → ⟨e, E[x ↦ v], K⟩", "enter an administrative λ")
        .doing(Action::Jump)
        .by_substitution("⟨((λ̄ (x) e) v), K⟩ → ⟨e[x := v], K⟩");
