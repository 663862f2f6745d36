//! Computing with numbers.

pub mod arithmetic;
pub mod functions;
mod series;
mod wide;
