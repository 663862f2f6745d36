//! The verifier, which checks what a pass has made. In tests and debug builds the pipeline runs it after each pass, so that
//! a fault is blamed on the pass that made it and not on a later one.

mod blocks;
#[cfg(test)]
mod tests;
mod tree;

pub use blocks::blocks;
pub use tree::tree;
