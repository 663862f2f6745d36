//! Siek's *remove complex operands*: monadic form, but a conditional's test stays in place.

use super::{Unit, monadic};
use crate::diagnostic::Result;
use crate::lang::Kind;

pub fn normalize(core: &mut Unit) -> Result<()> {
    monadic::name_operands(core, |expr| !matches!(expr.kind, Kind::If(..)));
    Ok(())
}
