//! What can be found out about code in blocks without running it. Passes, the verifier and the views all ask here.

mod cfg;
mod dominators;
mod liveness;
mod registers;

pub use cfg::{predecessors, reverse_postorder, successors};
pub use dominators::Dominators;
pub use liveness::Liveness;
pub use registers::registers;
