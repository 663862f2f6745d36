//! How the rules of the ANF machines are written.

use super::{Action, Rule};

pub const LET_VALUE: Rule =
    Rule::administrative("let-value", "⟨(let ([x v]) e), E, K⟩ → ⟨e, E[x ↦ γ(v)], K⟩", "bind the value; no record")
        .by_substitution("⟨(let ([x v]) e), K⟩ → ⟨e[x := v], K⟩");
pub const LET_PRIMITIVE: Rule =
    Rule::event("let-primitive", "⟨(let ([x (op v…)]) e), E⟩ → ⟨e, E[x ↦ δ(op, v…)]⟩", "bind the result; no record")
        .by_substitution("⟨(let ([x (op v…)]) e), K⟩ → ⟨e[x := δ(op, v…)], K⟩");
pub const LET_ASSIGN: Rule = Rule::administrative(
    "let-assign",
    "⟨(let ([x (set! y v)]) e), …⟩ → ⟨e, …⟩, y ← v",
    "change the variable; no record",
);
pub const LET_CALL: Rule = Rule::call(
    "let-call",
    "⟨(let ([x (f v)]) e), E, K⟩ → ⟨body, E′, AR(x, e, E, K)⟩",
    "make a record and enter the function",
)
.by_substitution("⟨(let ([x (f v)]) e), K⟩ → ⟨body, (let ([x □]) e) :: K⟩");
pub const LET_IF: Rule = Rule::event(
    "let-if",
    "⟨(let ([x (if v a b)]) e), E, K⟩ → ⟨a or b, E, AR(x, e, E, K)⟩",
    "make a record and choose a branch",
)
.doing(Action::Defer)
.by_substitution("⟨(let ([x (if v a b)]) e), K⟩ → ⟨a or b, (let ([x □]) e) :: K⟩");
pub const IF: Rule = Rule::event("if", "⟨(if v a b), E, K⟩ → ⟨a or b, E, K⟩", "choose a branch; no record")
    .by_substitution("⟨(if v a b), K⟩ → ⟨a or b, K⟩");
pub const PRIMITIVE: Rule = Rule::event("primitive", "⟨(op v…), E, K⟩ → ⟨δ(op, γ(v)…), E, K⟩", "apply the primitive")
    .by_substitution("⟨(op v…), K⟩ → ⟨δ(op, v…), K⟩");
pub const ASSIGN: Rule =
    Rule::administrative("assign", "⟨(set! x v), E, K⟩ → ⟨(void), E, K⟩, x ← γ(v)", "change the variable")
        .by_substitution("⟨(set! x v), K⟩ → ⟨(void), K⟩, cell(x) ← v");
pub const TAIL_CALL: Rule = Rule::call("tail-call", "⟨(f v), E, K⟩ → ⟨body, E′, K⟩", "enter the function; no record")
    .by_substitution("⟨((λ (x) e) v), K⟩ → ⟨e[x := v], K⟩");
pub const JUMP: Rule = Rule::administrative("jump", "⟨(j v), E, K⟩ → ⟨body, E′, K⟩", "go to the join point")
    .doing(Action::Jump)
    .by_substitution("⟨((λ (x) e) v), K⟩ → ⟨e[x := v], K⟩");
pub const RETURN: Rule =
    Rule::administrative("return", "⟨v, E, AR(x, e, E′, K)⟩ → ⟨e, E′[x ↦ γ(v)], K⟩", "give the value to the record")
        .by_substitution("⟨v, (let ([x □]) e) :: K⟩ → ⟨e[x := v], K⟩");
