//! Siek's *remove complex operands*: monadic form, but a conditional's test stays in place.

use super::monadic;
use crate::catalog::Names;
use crate::lang::{Kind, Program};

/// Returns the number of nodes visited.
pub fn normalize(program: &mut Program, names: Names) -> usize {
    monadic::name_operands(program, names, |expr| !matches!(expr.kind, Kind::If(..)))
}
