//! The two intermediate representations.

use super::Program;
use super::flow::Flow;

/// A program in some form.
pub enum Ir {
    Tree(Program),
    Blocks(Flow),
}
