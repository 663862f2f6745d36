//! Which variables are registers. Each call of a routine has its own registers, and shares the globals with all others.

use std::collections::HashSet;

use crate::lang::Var;
use crate::lang::flow::{Block, Routine};

/// The variables that a routine defines, other than globals, in the order of their first definitions.
pub fn registers(routine: &Routine, globals: &HashSet<Var>) -> Vec<Var> {
    let mut seen = HashSet::new();
    let defined = routine.blocks.iter().flat_map(Block::definitions);
    defined.filter(|var| *var != Var::R0 && !globals.contains(var) && seen.insert(*var)).collect()
}
