//! One instruction as `vm` runs it. Its number is also that of its [note](super::code::Note), and its operands are atoms among
//! the nodes that follow the last instruction's.

use super::node::{NodeId, Operands, SlotRef};
use crate::lang::flow::{self, Flow, Routine};
use crate::lang::{Prim, Test};

#[derive(Clone, Copy)]
pub struct Instruction {
    pub action: Operation,
    pub is_event: bool,
    /// The register that it writes. One that writes none has a slot that nothing reads.
    pub to: SlotRef,
    /// Where its first two operands are.
    pub a: SlotRef,
    pub b: SlotRef,
    pub operands: Operands,
    /// Where a jump goes, or a branch whose test fails.
    pub target: NodeId,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Operation {
    Move,
    /// A move from the closure in `a`, at the index in `b`.
    Captured,
    Unary(Prim),
    Binary(Prim),
    Primitive(Prim),
    /// If its test passes, it goes on with the next instruction.
    Branch(Test),
    /// `to` is the first of the block's parameters, and `b` the slot in which the call notes its last jump.
    Jump,
    Call,
    TailCall,
    Return,
    Assign,
    Show {
        is_step: bool,
    },
    /// Reads a variable and drops its value, which is no step.
    Check,
    Alloc,
    Ralloc,
    Rfree,
}

/// Where an instruction stands in the [`Flow`].
#[derive(Clone, Copy)]
pub struct Address {
    pub routine: usize,
    pub block: usize,
    pub index: usize,
    /// The block that leads to this one without a jump.
    pub follows: Option<usize>,
}

/// What the views need of a program that `vm` runs.
pub struct Listed {
    pub flow: Flow,
    pub addresses: Vec<Address>,
    /// For each routine that has jumps, the slot in which a call notes its last.
    pub last_jumps: Vec<Option<u32>>,
}

impl Listed {
    pub fn at(&self, id: NodeId) -> (Address, &Routine, &flow::Instruction) {
        let address = self.addresses[id as usize];
        let routine = &self.flow.routines[address.routine];
        (address, routine, &routine.blocks[address.block].instructions[address.index])
    }
}
