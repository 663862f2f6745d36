//! Hash tables and sets.

mod hash;
mod order;
mod tree;

pub use order::Order;
pub use tree::{Entry, Keys, Table};

pub use self::hash::hash;
