//! Where a readback stands, and how much more it may show.

use crate::machine::code::NodeId;
use crate::runtime::{Ref, Value};

/// How much of a term to show.
#[derive(Clone, Copy)]
pub struct Detail {
    pub nodes: usize,
    pub depth: usize,
    /// How much depth the rest of a sequence or a function's body uses up, beyond what any subterm does.
    pub distance: usize,
    pub value_bytes: usize,
}

impl Detail {
    pub const CONTROL: Detail = Detail { nodes: 2000, depth: 60, distance: 0, value_bytes: 1000 };
    pub const FRAME: Detail = Detail { nodes: 200, depth: 30, distance: 0, value_bytes: 200 };
    pub const BRIEF: Detail = Detail { nodes: 28, depth: 3, distance: 2, value_bytes: 40 };
    pub const GLANCE: Detail = Detail { nodes: 8, depth: 3, distance: 0, value_bytes: 12 };
}

/// Where some code stands.
#[derive(Clone, Copy)]
pub struct Context {
    pub env: Ref,
    /// How many records the code is inside that are not made yet, as a `lambda`'s is. Their variables have no values.
    pub inner: u32,
    /// The levels that may still be shown.
    pub depth: usize,
    /// The node at which a branch that is a statement ends.
    pub until: Option<NodeId>,
}

impl Context {
    pub fn down(self, levels: usize) -> Context {
        Context { depth: self.depth.saturating_sub(levels), until: None, ..self }
    }
}

/// How far a node has got.
#[derive(Clone, Copy, Default)]
pub struct Progress<'a> {
    pub ready: &'a [Value],
    /// Whether the next operand is the hole.
    pub has_hole: bool,
}
