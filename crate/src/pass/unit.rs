//! What a pass is, and what it takes and changes.

use crate::diagnostic::Result;
use crate::lang::Program;
use crate::lang::flow::Flow;

choices! {
    /// Which operands get a name.
    Names {
        /// Those that are not values. Tail calls stay tail calls.
        Needed = "needed",
        /// Every operand, and in the ANFs every call's result: Bowman's style.
        All = "all",
    }
}

/// One step of the compiler. It takes and gives either a tree or blocks.
#[derive(Clone, Copy)]
pub enum Pass {
    /// From a tree to a tree.
    Tree(fn(&mut Unit) -> Result<()>),
    /// From a tree, whose new variables have their names, to blocks.
    Lower(fn(Program) -> Result<Flow>),
    /// From blocks to blocks.
    Blocks(fn(&mut Flow) -> Result<()>),
}

/// A tree on its way through the passes.
pub struct Unit {
    pub program: Program,
    pub names: Names,
    /// The nodes that a normalizer has visited.
    pub work: usize,
    /// The greatest, if the conversion to CPS had to depart from the textbook's.
    pub departure: Option<Departure>,
}

/// What the conversion to CPS adds to a program, for the parts of the language that the textbook's conversion lacks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Departure {
    /// A `letrec` that computes a value has become `let`s and assignments.
    Letrec,
    /// A question about an arity allows for the continuation.
    Arity,
    /// A primitive that is used as a value has a function around it.
    Wrapper,
}
