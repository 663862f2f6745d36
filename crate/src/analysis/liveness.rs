//! Live sets. A register is live at a place if some path from there reads it before writing it.
//!
//! Each register is followed backwards from the blocks that read it, up to those that write it. That costs as much as the
//! live sets are large, and needs no iteration to a fixed point.

use std::collections::{HashMap, HashSet};

use super::cfg;
use crate::diagnostic::{Code, Fault, Result};
use crate::lang::Var;
use crate::lang::flow::Routine;
use crate::limits;

pub struct Liveness<'a> {
    routine: &'a Routine,
    registers: &'a [Var],
    /// The registers that are live at the end of each block.
    live_out: Vec<Vec<Var>>,
}

impl<'a> Liveness<'a> {
    pub fn of(routine: &'a Routine, registers: &'a [Var]) -> Result<Self> {
        // For each variable, the blocks that read it before they write it.
        let (mut readers, mut writes) = (HashMap::<Var, Vec<usize>>::new(), HashSet::new());
        for (index, block) in routine.blocks.iter().enumerate() {
            writes.extend(block.params.iter().map(|&param| (index, param)));
            for statement in block.statements() {
                let exposed = statement.reads().filter(|&var| !writes.contains(&(index, var)));
                exposed.for_each(|var| readers.entry(var).or_default().push(index));
                writes.extend(statement.writes().map(|var| (index, var)));
            }
        }

        let predecessors = cfg::predecessors(routine);
        let (mut live_out, mut work) = (vec![Vec::new(); routine.blocks.len()], 0);
        for &register in registers {
            let mut live_in = readers.remove(&register).unwrap_or_default();
            live_in.dedup();
            while let Some(block) = live_in.pop() {
                for &before in &predecessors[block] {
                    if live_out[before].last() != Some(&register) {
                        live_out[before].push(register);
                        live_in.extend((!writes.contains(&(before, register))).then_some(before));
                        work += 1;
                    }
                }
            }
            if work > limits::WORK {
                return Err(Fault::new(Code::TooLarge, "This function has too many variables that live too long."));
            }
        }
        Ok(Liveness { routine, registers, live_out })
    }

    /// The registers that are live just before the statement with this index in a block.
    pub fn before(&self, block: usize, index: usize) -> Vec<Var> {
        let mut live: HashSet<_> = self.live_out[block].iter().copied().collect();
        let block = &self.routine.blocks[block];
        // before = (after − writes) ∪ reads
        for statement in block.statements().rev().take(block.statement_count() - index) {
            if let Some(written) = statement.writes() {
                live.remove(&written);
            }
            live.extend(statement.reads());
        }
        self.registers.iter().copied().filter(|register| live.contains(register)).collect()
    }
}
