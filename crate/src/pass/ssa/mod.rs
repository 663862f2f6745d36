//! Static single assignment, from closures and loops, in four passes.
//!
//! 1. `build_blocks` turns each function into blocks, whose registers may still be assigned more than once.
//! 2. `simplify_blocks` puts the blocks in order, and merges those that need not be apart.
//! 3. `construct_ssa` gives each assignment a name of its own, and adds the φs.
//! 4. `name_registers` settles how the registers and blocks are written.

mod blocks;
mod construct;
mod names;
mod program;
mod simplify;

pub use construct::construct_ssa;
pub use names::name_registers;
pub use program::build_blocks;
pub use simplify::simplify_blocks;
