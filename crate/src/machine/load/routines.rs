//! From code in blocks to the instructions of `vm`. Each register of a routine has a slot in the record of its call.

use std::cell::OnceCell;

use super::Loader;
use super::layout::Position;
use crate::analysis;
use crate::diagnostic::Span;
use crate::lang::flow::{self, Opcode, Operand, OperandKind, Routine, Statement, StepKind, Terminator, Transfer};
use crate::lang::{Prim, Role, Var};
use crate::machine::code::{Function, NO_SLOT, NodeId, Operands, Series, SlotRef};
use crate::machine::instruction::{Address, Instruction, Operation};
use crate::runtime::{GLOBALS, Tag, Value};

/// What the instructions of one routine share.
struct RoutineLayout {
    /// The first instruction of each block.
    starts: Vec<NodeId>,
    last_jump: u32,
    /// For the results that are dropped.
    unread: SlotRef,
}

impl<'a> Loader<'a> {
    /// Returns the address of each instruction, and for each routine with jumps the slot in which a call notes its last.
    pub(super) fn routines(&mut self, routines: &'a [Routine], globals: &[Var]) -> (Vec<Address>, Vec<Option<u32>>) {
        self.reserve(routines.iter().flat_map(Routine::statements).count());
        globals.iter().for_each(|&var| self.layout.declare(var));
        self.code.globals = self.layout.here.scope;
        let (top, unread) = (self.layout.here, SlotRef { mask: 0, slot: self.layout.new_global() });
        let (globals, mut all_addresses, mut last_jumps) = (globals.iter().copied().collect(), Vec::new(), Vec::new());
        for (index, routine) in routines.iter().enumerate() {
            self.layout.here = top;
            if index > 0 {
                self.layout.enter_function(index as u32 - 1);
            }
            // In this order the parameters of a block have slots in a row.
            let registers = analysis::registers(routine, &globals);
            registers.iter().for_each(|&var| self.layout.declare(var));
            let last_jump = routine.blocks.iter().any(jumps).then(|| self.layout.new_slot());
            let first = self.code.instructions.len() as NodeId;
            let sizes = routine.blocks.iter().map(|block| block.statement_count() as NodeId);
            let starts = sizes.scan(first, |next, size| Some(std::mem::replace(next, *next + size))).collect();
            let layout = RoutineLayout { starts, last_jump: last_jump.unwrap_or(NO_SLOT), unread };
            routine.statements().for_each(|statement| self.instruction(statement, routine, &layout));
            all_addresses.extend(addresses(routine, index));
            last_jumps.push(last_jump);
            if index > 0 {
                self.routine(routine, first, top, &registers);
            } else {
                self.layout.leave_function(&registers);
            }
        }
        (all_addresses, last_jumps)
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

    fn instruction(&mut self, statement: Statement<'a>, routine: &Routine, layout: &RoutineLayout) {
        let (id, origin, count) =
            (self.code.instructions.len() as NodeId, statement.origin(), statement.operands().len());
        let operands = Operands { first: self.reserve(1 + count) + 1, count: count as u32 };
        operands.ids().zip(statement.operands()).for_each(|(at, operand)| self.operand(at, operand, origin));
        let written = match statement.transfer() {
            Some(Transfer::Jump(block)) => routine.blocks[block].params.first().copied(),
            _ => statement.writes(),
        };
        let to = written.map_or(layout.unread, |var| {
            self.variable(operands.target(), origin, var);
            SlotRef::of(self.code.node(operands.target()))
        });
        let operation = match statement {
            Statement::Instruction(instruction) => operation(instruction),
            Statement::Terminator(terminator) => transfer(terminator, to, id, layout),
        };
        let may_resume = statement.opcode() == Some(Opcode::Call) && self.code.captures;
        let resumed = may_resume.then(|| self.layout.new_slot());
        self.fill(id, origin, super::VOID).resumed = resumed;
        self.code.instructions.push(Instruction { operation, to, operands });
    }

    fn operand(&mut self, at: NodeId, operand: &'a Operand, whole: Span) {
        let origin = if operand.origin.end > 0 { operand.origin } else { whole };
        let node = match &operand.kind {
            OperandKind::Var(var) => return self.variable(at, origin, *var),
            OperandKind::Constant(literal) => self.literal(literal),
            OperandKind::Primitive(prim) => self.constant(Value::primitive(*prim)),
            OperandKind::Code(routine) => self.constant(Value::new(Tag::Closure, *routine as u32 - 1, GLOBALS)),
        };
        self.fill(at, origin, node);
    }
}

fn operation(instruction: &flow::Instruction) -> Operation {
    let is_event = instruction.step == StepKind::Event;
    match instruction.opcode {
        Opcode::Move if instruction.step == StepKind::Implicit => Operation::Check,
        Opcode::Move | Opcode::Define | Opcode::Rest | Opcode::OwnClosure => Operation::Move,
        Opcode::Assign => Operation::Assign,
        Opcode::Closure if instruction.operands.len() == 1 => Operation::Move,
        Opcode::Closure => Operation::Administrative(Prim::MakeClosure),
        Opcode::Primitive(prim) if is_event => Operation::Primitive(prim),
        Opcode::Captured | Opcode::Primitive(Prim::ClosureRef) => Operation::Captured,
        Opcode::Primitive(prim) => Operation::Administrative(prim),
        Opcode::Call => Operation::Call { is_event },
        Opcode::Show => Operation::Show { is_step: instruction.step != StepKind::Implicit },
        Opcode::Alloc => Operation::Alloc,
        Opcode::Ralloc => Operation::Ralloc,
        Opcode::Rfree => Operation::Rfree,
    }
}

/// `parameter` is the first of the block that it jumps to.
fn transfer(terminator: &Terminator, parameter: SlotRef, id: NodeId, layout: &RoutineLayout) -> Operation {
    let is_event = terminator.step == StepKind::Event;
    let jump = |target| Operation::Jump { target, is_event, parameters: parameter.slot, last_jump: layout.last_jump };
    match terminator.transfer {
        Transfer::FallThrough => jump(id + 1),
        Transfer::Jump(block) => jump(layout.starts[block]),
        Transfer::Branch(test, blocks) => Operation::Branch(test, blocks.map(|block| layout.starts[block])),
        Transfer::TailCall => Operation::TailCall { is_event },
        Transfer::Return => Operation::Return,
    }
}

fn jumps(block: &flow::Block) -> bool {
    matches!(block.terminator.transfer, Transfer::Jump(_))
}

fn addresses(routine: &Routine, number: usize) -> impl Iterator<Item = Address> {
    analysis::predecessors(routine).into_iter().enumerate().flat_map(move |(block, before)| {
        let follows = before.into_iter().find(|&other| !jumps(&routine.blocks[other]));
        (0..routine.blocks[block].statement_count()).map(move |index| Address {
            routine: number,
            block,
            index,
            follows,
        })
    })
}
