//! How the rules of the register machine are written.

use super::{Action, Rule};
use crate::lang::Prim;

pub const MOVE: Rule = Rule::administrative("move", "⟨x ← v, R, K⟩ → ⟨next, R[x ↦ v], K⟩", "copy the value");
pub const PRIMITIVE: Rule =
    Rule::event("primitive", "⟨x ← op v…, R, K⟩ → ⟨next, R[x ↦ δ(op, v…)], K⟩", "apply the primitive");
pub const CAPTURED: Rule =
    Rule::administrative("captured", "⟨x ← self[i], R, K⟩ → ⟨next, R[x ↦ vᵢ], K⟩", "fetch a value from the closure");
const CLOSURE: Rule = Rule::administrative(
    "closure",
    "⟨x ← closure f v…, R, K⟩ → ⟨next, R[x ↦ (f, v…)], K⟩",
    "pack the code with its values",
);
const BOX: Rule =
    Rule::administrative("box", "⟨x ← op v…, R, K⟩ → ⟨next, R[x ↦ δ(op, v…)], K⟩", "use the box of a shared variable");
const ARITHMETIC: Rule =
    Rule::administrative("arithmetic", "⟨x ← op rv v, R, K⟩ → ⟨next, R[x ↦ δ(op, rv, v)], K⟩", "take the next operand");
pub const BRANCH: Rule = Rule::event("branch", "⟨branch v l l′, R, K⟩ → ⟨l or l′, R, K⟩", "choose a block");
pub const JUMP: Rule =
    Rule::administrative("jump", "⟨jump l(v…), R, K⟩ → ⟨l, R[x… ↦ v…], K⟩", "go to the block").doing(Action::Jump);
pub const LOOP: Rule =
    Rule::event("loop", "⟨jump l(v…), R, K⟩ → ⟨l, R[x… ↦ v…], K⟩", "go to the block: this was a call")
        .doing(Action::Jump);
pub const CALL: Rule = Rule::call(
    "call",
    "⟨call f(v…), R, K⟩ → ⟨f, [x… ↦ v…], (next, R) :: K⟩",
    "push the return address; enter the function",
);
pub const TAIL_CALL: Rule =
    Rule::call("tail-call", "⟨tail f(v…), R, K⟩ → ⟨f, [x… ↦ v…], K⟩", "enter the function; push nothing");
pub const JOIN: Rule =
    Rule::administrative("join", "⟨tail j(v), R, K⟩ → ⟨j, [x ↦ v], K⟩", "go to the join point").doing(Action::Jump);
pub const RETURN: Rule = Rule::administrative(
    "return",
    "⟨return v, R, (l, R′) :: K⟩ → ⟨l, R′[x ↦ v], K⟩",
    "pop the return address; go there",
);
pub const SHOW: Rule = Rule::administrative("show", "⟨show v, R, K⟩ → ⟨next, R, K⟩", "show a value at top level");
pub const ALLOC: Rule =
    Rule::administrative("alloc", "⟨alloc x, r, v, S⟩ → ⟨next, R[x ↦ a], S[a ↦ v]⟩", "store the value in the region");
pub const RALLOC: Rule = Rule::administrative("ralloc", "⟨ralloc r, S⟩ → ⟨next, S + r⟩", "make a region");
pub const RFREE: Rule = Rule::administrative("rfree", "⟨rfree r, S⟩ → ⟨next, S − r⟩", "free the region");

/// The rule for a primitive that the source did not ask for.
pub fn administrative(prim: Prim) -> &'static Rule {
    match prim {
        Prim::MakeClosure => &CLOSURE,
        Prim::Box | Prim::EmptyBox | Prim::Unbox | Prim::SetBox => &BOX,
        _ => &ARITHMETIC,
    }
}
