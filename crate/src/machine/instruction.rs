//! One instruction as `vm` runs it. Its number is also that of its [note](super::code::Note), and its operands are atoms among
//! the nodes that follow the last instruction's.

use super::node::{NodeId, Operands, SlotRef};
use crate::lang::flow::{Routine, Statement};
use crate::lang::{Prim, Test};
use crate::print::flow::Syntax;

#[derive(Clone, Copy)]
pub struct Instruction {
    pub operation: Operation,
    /// The register that it writes. One that writes none has a slot that nothing reads.
    pub to: SlotRef,
    pub operands: Operands,
}

/// Each of these has its rule in [`vm`](super::vm). A target is the number of a block's first instruction.
#[derive(Clone, Copy)]
pub enum Operation {
    Move,
    Assign,
    Primitive(Prim),
    Administrative(Prim),
    Captured,
    Branch(Test, [NodeId; 2]),
    Jump {
        target: NodeId,
        is_event: bool,
        /// The slot of the block's first parameter. The others follow it.
        parameters: u32,
        /// The slot in which a call notes its last jump, so that a view can show the way that it came.
        last_jump: u32,
    },
    Call {
        is_event: bool,
    },
    TailCall {
        is_event: bool,
    },
    Return,
    Show {
        is_step: bool,
    },
    Check,
    Ralloc,
    Alloc,
    Rfree,
}

/// Where an instruction stands among the routines.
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
    pub routines: Vec<Routine>,
    pub syntax: Syntax,
    pub addresses: Vec<Address>,
    /// For each routine that has jumps, the slot in which a call notes its last.
    pub last_jumps: Vec<Option<u32>>,
}

impl Listed {
    pub fn at(&self, id: NodeId) -> (Address, &Routine, Statement<'_>) {
        let address = self.addresses[id as usize];
        let routine = &self.routines[address.routine];
        (address, routine, routine.blocks[address.block].statement(address.index))
    }
}
