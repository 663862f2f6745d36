//! What every pass takes and changes.

use crate::lang::Program;

choices! {
    /// Which operands get a name.
    Names {
        /// Those that are not values. Tail calls stay tail calls.
        Needed = "needed",
        /// Every operand, and in the ANFs every call's result: Bowman's style.
        All = "all",
    }
}

/// A program on its way through the passes.
pub struct Unit {
    pub program: Program,
    pub names: Names,
    /// Whether blocks will be made of it, so that a loop needs no closure.
    pub keeps_loops: bool,
    /// The nodes that a normalizer has visited.
    pub work: usize,
}
