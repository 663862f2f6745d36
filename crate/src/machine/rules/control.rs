//! How the rules that all machines share are written.

use super::{Action, Rule};

pub const APPLY: Rule =
    Rule::call("apply", "⟨(apply f (v…)), K⟩ → as (f v…)", "spread the list, and call the function");
pub const CAPTURE: Rule =
    Rule::call("capture", "⟨(call/cc f), K⟩ → as (f K)", "make a value of the stack, and call the function on it");
pub const THROW: Rule =
    Rule::event("throw", "⟨(K′ v), K⟩ → ⟨v, K′⟩", "drop the stack, and give the value to the saved one")
        .doing(Action::Defer);
pub const INSPECT: Rule = Rule::event("primitive", "⟨(op v…), K⟩ → ⟨δ(op, v…), K⟩", "apply the primitive");
pub const ADMINISTRATIVE_PRIMITIVE: Rule =
    Rule::administrative("aside", "⟨(op v…), K⟩ → ⟨δ(op, v…), K⟩", "apply a primitive that the conversion added");
pub const HAND_ON: Rule =
    Rule::administrative("hand-on", "⟨(f k v…), K⟩ → ⟨body, K⟩", "finish the call that apply or call/cc began")
        .doing(Action::Jump);
