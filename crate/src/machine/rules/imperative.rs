//! How the rules of the imperative machines are written.

use super::{Action, Rule};

pub const ASSIGN: Rule =
    Rule::administrative("assign", "⟨(set! x v) s…, Σ, K⟩ → ⟨s…, Σ[x ↦ v], K⟩", "update the variable; no frame");
pub const ASSIGN_PRIMITIVE: Rule =
    Rule::event("assign-primitive", "⟨(set! x (op v…)) s…, Σ⟩ → ⟨s…, Σ[x ↦ δ(op, v…)]⟩", "compute and go on; no frame");
pub const PRIMITIVE: Rule = Rule::event("primitive", "⟨(op v…), Σ, K⟩ → ⟨δ(op, v…), Σ, K⟩", "apply the primitive");
pub const PUSH: Rule =
    Rule::administrative("push", "⟨(set! x t) s…, K⟩ → ⟨t, (set! x □) s… :: K⟩", "save the assignment for later")
        .doing(Action::Defer);
pub const POP: Rule =
    Rule::administrative("pop", "⟨v, Σ, (set! x □) s… :: K⟩ → ⟨s…, Σ[x ↦ v], K⟩", "finish the saved assignment");
pub const IF: Rule = Rule::event("if", "⟨(if v a b) s…, K⟩ → ⟨a or b, then s…, K⟩", "choose a branch; no frame");
pub const CALL: Rule = Rule::call(
    "call",
    "⟨(set! x (call f v)) s…, K⟩ → ⟨body, (set! x □) s… :: K⟩",
    "make a frame and enter the function",
);
pub const TAIL_CALL: Rule =
    Rule::call("tail-call", "⟨(call f v), Σ, K⟩ → ⟨body, Σ′, K⟩", "enter the function; no frame");
pub const JUMP: Rule =
    Rule::administrative("jump", "⟨(call j v), Σ, K⟩ → ⟨body, Σ′, K⟩", "go to the join point").doing(Action::Jump);
pub const ALLOC: Rule = Rule::administrative("alloc", "(alloc r v), S → a, S[a ↦ v]", "store the value in the region");
pub const ALLOC_PRIMITIVE: Rule = Rule::event(
    "alloc-primitive",
    "(alloc r (op v…)), S → a, S[a ↦ δ(op, v…)]",
    "apply the primitive and store its result",
);
pub const RALLOC: Rule = Rule::administrative("ralloc", "⟨(ralloc r) s…, S⟩ → ⟨s…, S + r⟩", "make a region; no frame");
pub const RFREE: Rule = Rule::administrative("rfree", "⟨(rfree r) s…, S⟩ → ⟨s…, S − r⟩", "free the region");
pub const SKIP: Rule = Rule::administrative("skip", "⟨v s…, K⟩ → ⟨s…, K⟩", "drop the value and go on");
