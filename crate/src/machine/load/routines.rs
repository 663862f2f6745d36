//! From code in blocks to the instructions of `vm`. Each register of a routine has a slot in the record of its call.

use std::cell::OnceCell;
use std::collections::HashSet;

use super::Loader;
use super::layout::Position;
use crate::lang::flow::{self, Flow, Opcode, Operand, OperandKind, Routine};
use crate::lang::{Prim, Role, Var};
use crate::machine::code::{Function, NO_SLOT, NodeId, Operands, Series, SlotRef};
use crate::machine::instruction::{Address, Instruction, Listed, Operation};
use crate::runtime::{GLOBALS, Tag, Value};

/// What the instructions of one routine share.
struct Surroundings {
    /// The first instruction of each block.
    starts: Vec<NodeId>,
    last_jump: Option<u32>,
    /// For the results that are dropped.
    unread: SlotRef,
}

impl<'a> Loader<'a> {
    pub(super) fn flow(&mut self, flow: &'a Flow) {
        self.reserve(flow.routines.iter().flat_map(Routine::instructions).count());
        flow.globals.iter().for_each(|&var| self.layout.declare(var));
        self.code.globals = self.layout.here.scope;
        let (top, unread) = (self.layout.here, SlotRef { mask: 0, slot: self.layout.new_global() });
        let mut listed = Listed { flow: flow.clone(), addresses: Vec::new(), last_jumps: Vec::new() };
        let globals = flow.globals.iter().copied().collect();
        for (index, routine) in flow.routines.iter().enumerate() {
            self.layout.here = top;
            if index > 0 {
                self.layout.enter_function(index as u32 - 1);
            }
            let registers = self.declare_registers(routine, &globals);
            let jumps = routine.instructions().any(|it| matches!(it.opcode, Opcode::Jump(_)));
            let last_jump = jumps.then(|| self.layout.new_slot());
            let first = self.code.instructions.len() as NodeId;
            let sizes = routine.blocks.iter().map(|block| block.instructions.len() as NodeId);
            let starts = sizes.scan(first, |next, size| Some(std::mem::replace(next, *next + size))).collect();
            let surroundings = Surroundings { starts, last_jump, unread };
            routine.instructions().for_each(|instruction| self.instruction(instruction, routine, &surroundings));
            listed.addresses.extend(addresses(routine, index));
            listed.last_jumps.push(last_jump);
            if index > 0 {
                self.routine(routine, first, top, &registers);
            } else {
                self.layout.leave_function(&registers);
            }
        }
        self.code.listed = Some(listed);
    }

    /// In reading order, so the parameters of a block have slots in a row.
    fn declare_registers(&mut self, routine: &Routine, globals: &HashSet<Var>) -> Vec<Var> {
        let (mut registers, mut seen) = (Vec::new(), HashSet::new());
        for block in &routine.blocks {
            let written = block.instructions.iter().filter(|it| it.opcode != Opcode::Assign).filter_map(|it| it.to);
            let all = block.params.iter().copied().chain(written);
            registers.extend(all.filter(|&var| var != Var::R0 && !globals.contains(&var) && seen.insert(var)));
        }
        registers.iter().for_each(|&var| self.layout.declare(var));
        registers
    }

    fn routine(&mut self, routine: &Routine, body: NodeId, top: Position, registers: &[Var]) {
        let (params, slots) = (routine.blocks[0].params.clone(), self.layout.leave_function(registers));
        let name = self.code.vars.add(routine.name().into(), Role::Code, routine.origin);
        self.code.is_cell.resize(self.code.vars.count(), false);
        self.code.functions.push(Function {
            arity: if routine.rest { Function::WITH_REST } else { params.len() as u32 },
            slots,
            body,
            tally: if self.code.captures { self.layout.new_global() } else { NO_SLOT },
            fix: None,
            params,
            name: Some(name),
            origin: routine.origin,
            end: body,
            level: 1,
            in_library: routine.in_library,
            administrative: false,
            around: top.scope,
            behind: NO_SLOT,
            series: Series::default(),
            captured: OnceCell::new(),
        });
    }

    fn instruction(&mut self, it: &'a flow::Instruction, routine: &Routine, around: &Surroundings) {
        let (id, count) = (self.code.instructions.len() as NodeId, it.operands.len() as u32);
        let operands = Operands { first: self.reserve(1 + it.operands.len()) + 1, count };
        operands.ids().zip(&it.operands).for_each(|(at, operand)| self.operand(at, operand, it));
        let written =
            if let Opcode::Jump(block) = it.opcode { routine.blocks[block].params.first() } else { it.to.as_ref() };
        written.into_iter().for_each(|&var| self.variable(operands.target(), it.origin, var));
        let shortcut = |id: NodeId| SlotRef::of(self.code.node(id.min(operands.target() + count)));
        let to = if written.is_some() { shortcut(operands.target()) } else { around.unread };
        let (a, mut b) = (shortcut(operands.first), shortcut(operands.first + 1));
        let mut target = id + 1;
        let action = match (it.opcode, count) {
            (Opcode::Move, _) if !it.is_written() => Operation::Check,
            (Opcode::Move, _) | (Opcode::Closure, 1) => Operation::Move,
            (Opcode::Closure, _) => Operation::Primitive(Prim::MakeClosure),
            (Opcode::Primitive(Prim::ClosureRef), _) if !it.is_event => Operation::Captured,
            (Opcode::Primitive(prim), 1) => Operation::Unary(prim),
            (Opcode::Primitive(prim), 2) => Operation::Binary(prim),
            (Opcode::Primitive(prim), _) => Operation::Primitive(prim),
            (Opcode::Branch(test, [_, otherwise]), _) => {
                target = around.starts[otherwise];
                Operation::Branch(test)
            }
            (Opcode::Jump(block), _) => {
                (target, b) =
                    (around.starts[block], around.last_jump.map_or(b, |slot| SlotRef { mask: u32::MAX, slot }));
                Operation::Jump
            }
            (Opcode::Call, _) => Operation::Call,
            (Opcode::TailCall, _) => Operation::TailCall,
            (Opcode::Return, _) => Operation::Return,
            (Opcode::Assign, _) => Operation::Assign,
            (Opcode::Show, _) => Operation::Show { is_step: it.is_written() },
            (Opcode::Alloc, _) => Operation::Alloc,
            (Opcode::Ralloc, _) => Operation::Ralloc,
            (Opcode::Rfree, _) => Operation::Rfree,
        };
        let resumed = (action == Operation::Call && self.code.captures).then(|| self.layout.new_slot());
        self.fill(id, it.origin, super::VOID).resumed = resumed;
        self.code.instructions.push(Instruction { action, is_event: it.is_event, to, a, b, operands, target });
    }

    fn operand(&mut self, at: NodeId, operand: &'a Operand, of: &flow::Instruction) {
        let origin = if operand.origin.end > 0 { operand.origin } else { of.origin };
        let node = match &operand.kind {
            OperandKind::Var(var) => return self.variable(at, origin, *var),
            OperandKind::Constant(literal) => self.literal(literal),
            OperandKind::Primitive(prim) => self.constant(Value::primitive(*prim)),
            OperandKind::Code(routine) => self.constant(Value::new(Tag::Closure, *routine as u32 - 1, GLOBALS)),
        };
        self.fill(at, origin, node);
    }
}

fn addresses(routine: &Routine, number: usize) -> impl Iterator<Item = Address> {
    let jumps = |block: &usize| {
        routine.blocks[*block].instructions.last().is_some_and(|it| matches!(it.opcode, Opcode::Jump(_)))
    };
    routine.predecessors().into_iter().enumerate().flat_map(move |(block, before)| {
        let follows = before.into_iter().find(|other| !jumps(other));
        (0..routine.blocks[block].instructions.len()).map(move |index| Address {
            routine: number,
            block,
            index,
            follows,
        })
    })
}
