//! What every machine computes with: values, the heap, primitives and regions.

mod case;
pub mod closures;
mod equality;
mod heap;
mod literals;
mod math;
mod port;
pub mod primitives;
mod regions;
pub mod structs;
mod table;
mod text;
mod value;
pub mod write;

pub use heap::{GLOBALS, Heap, out_of_memory};
pub use literals::Literals;
pub use port::{FailedCheck, Port};
pub use regions::{Region, Regions};
pub use table::Table;
pub use value::{Ref, Tag, Value};
