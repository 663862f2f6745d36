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
