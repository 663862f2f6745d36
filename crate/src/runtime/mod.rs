//! What every machine computes with: values, the heap, primitives and regions.

mod arithmetic;
mod equality;
mod heap;
mod literals;
mod port;
pub mod primitives;
mod regions;
mod structs;
mod text;
mod value;
pub mod write;

pub use heap::{GLOBALS, Heap, Ref, out_of_memory};
pub use literals::Literals;
pub use port::Port;
pub use regions::{Region, Regions};
pub use value::{Tag, Value};
