//! Code in basic blocks, which the forms `ssa` and `asm` are. This says what the code means; how it is written is in
//! [`print::flow`](crate::print::flow).

use std::rc::Rc;

use super::{Constant, Expr, Kind, Literal, Prim, Spelling, Test, Var, Vars};
use crate::diagnostic::{Fault, Result, Span};

/// A whole program in blocks.
#[derive(Clone, Debug)]
pub struct Flow {
    /// The top level comes first.
    pub routines: Vec<Routine>,
    /// The variables that all routines share. Any other that a routine writes is a register of each of its calls.
    pub globals: Vec<Var>,
    pub vars: Vars,
    pub spelling: Spelling,
    /// The last form of the source, if it is an expression of the user's.
    pub answer: Option<Span>,
    /// Whether each register is assigned at one place, which dominates its uses. The verifier then holds passes to that.
    pub is_ssa: bool,
}

/// A function's code. It starts at its first block, whose label is its name and whose parameters are its own.
#[derive(Clone, Debug)]
pub struct Routine {
    pub origin: Span,
    /// Whether the last parameter is the list of the remaining arguments.
    pub rest: bool,
    pub in_library: bool,
    pub blocks: Vec<Block>,
}

/// Instructions that run one after another, and the terminator that says where control goes next.
#[derive(Clone, Debug, Default)]
pub struct Block {
    pub label: Option<Rc<str>>,
    pub params: Vec<Var>,
    pub instructions: Vec<Instruction>,
    pub terminator: Terminator,
}

#[derive(Clone, Debug)]
pub struct Instruction {
    pub origin: Span,
    pub opcode: Opcode,
    pub to: Option<Var>,
    pub operands: Vec<Operand>,
    pub step: StepKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opcode {
    Move,
    /// Gives a global its first value.
    Define,
    /// Changes a global, which must have a value already.
    Assign,
    /// A move of the list of the remaining arguments.
    Rest,
    /// A move of the closure that is running.
    OwnClosure,
    /// A move from that closure, of the value at the index that is the second operand.
    Captured,
    Primitive(Prim),
    /// Makes a closure of some code and the values that it captures. With no values it is the code itself.
    Closure,
    /// The first operand is the function.
    Call,
    /// Gives the value of an expression at top level.
    Show,
    /// Stores a value in the region that is the first operand.
    Alloc,
    Ralloc,
    Rfree,
}

/// What it counts as when a machine carries an instruction out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum StepKind {
    /// The source asked for it.
    Event,
    /// A pass added it.
    #[default]
    Administrative,
    /// It only looks at a value, and is done between two steps. Assembly has no line for it.
    Implicit,
}

#[derive(Clone, Debug, Default)]
pub struct Terminator {
    pub origin: Span,
    pub transfer: Transfer,
    pub operands: Vec<Operand>,
    pub step: StepKind,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Transfer {
    /// On into the next block, as assembly runs past a label. This is no statement, and takes no step.
    #[default]
    FallThrough,
    /// To this block, with the operands as its arguments.
    Jump(usize),
    /// To the first block if the operand passes the test, and else to the second.
    Branch(Test, [usize; 2]),
    /// The first operand is the function.
    TailCall,
    Return,
}

/// An instruction or a terminator. The statements of a program are numbered in reading order.
#[derive(Clone, Copy)]
pub enum Statement<'a> {
    Instruction(&'a Instruction),
    Terminator(&'a Terminator),
}

#[derive(Clone, Debug)]
pub struct Operand {
    pub origin: Span,
    pub kind: OperandKind,
}

#[derive(Clone, Debug)]
pub enum OperandKind {
    Var(Var),
    Constant(Rc<Literal>),
    Primitive(Prim),
    /// The address of this routine.
    Code(usize),
}

impl Flow {
    pub fn statements(&self) -> impl Iterator<Item = Statement<'_>> {
        self.routines.iter().flat_map(Routine::statements)
    }

    /// The routine and the block of the statement with this number, and its index in that block.
    pub fn locate(&self, mut number: usize) -> Option<(&Routine, usize, usize)> {
        for routine in &self.routines {
            for (index, block) in routine.blocks.iter().enumerate() {
                if number < block.statement_count() {
                    return Some((routine, index, number));
                }
                number -= block.statement_count();
            }
        }
        None
    }

    /// The number of statements and operands.
    pub fn size(&self) -> usize {
        self.statements().map(|statement| 1 + statement.operands().len()).sum()
    }

    /// Whether it may capture a continuation.
    pub fn captures(&self) -> bool {
        let mut operands = self.statements().flat_map(Statement::operands);
        operands.any(|operand| matches!(operand.kind, OperandKind::Primitive(prim) if prim.meaning() == Prim::CallCc))
    }

    pub fn uses_regions(&self) -> bool {
        self.statements().any(|it| matches!(it.opcode(), Some(Opcode::Alloc | Opcode::Ralloc | Opcode::Rfree)))
    }
}

impl Routine {
    pub fn name(&self) -> &str {
        self.blocks[0].label.as_deref().unwrap_or_default()
    }

    pub fn statements(&self) -> impl Iterator<Item = Statement<'_>> {
        self.blocks.iter().flat_map(Block::statements)
    }
}

impl Block {
    pub fn new(label: Option<Rc<str>>, params: Vec<Var>) -> Block {
        Block { label, params, ..Block::default() }
    }

    fn falls_through(&self) -> bool {
        self.terminator.transfer == Transfer::FallThrough
    }

    pub fn statements(&self) -> impl DoubleEndedIterator<Item = Statement<'_>> {
        let last = (!self.falls_through()).then_some(Statement::Terminator(&self.terminator));
        self.instructions.iter().map(Statement::Instruction).chain(last)
    }

    pub fn statement_count(&self) -> usize {
        self.instructions.len() + usize::from(!self.falls_through())
    }

    pub fn statement(&self, index: usize) -> Statement<'_> {
        self.instructions.get(index).map_or(Statement::Terminator(&self.terminator), Statement::Instruction)
    }

    /// Its parameters, and the variables that its instructions bind. An [`Assign`](Opcode::Assign) binds none.
    pub fn definitions(&self) -> impl Iterator<Item = Var> {
        let binding = self.instructions.iter().filter(|instruction| instruction.opcode != Opcode::Assign);
        self.params.iter().copied().chain(binding.filter_map(|instruction| instruction.to))
    }
}

impl StepKind {
    pub fn event_if(is_event: bool) -> StepKind {
        if is_event { StepKind::Event } else { StepKind::Administrative }
    }
}

impl Instruction {
    pub fn new(origin: Span, opcode: Opcode, operands: Vec<Operand>) -> Instruction {
        Instruction { origin, opcode, to: None, operands, step: StepKind::Administrative }
    }

    pub fn to(self, to: impl Into<Option<Var>>) -> Instruction {
        Instruction { to: to.into(), ..self }
    }

    pub fn counted_as(self, step: StepKind) -> Instruction {
        Instruction { step, ..self }
    }
}

impl Terminator {
    pub fn new(origin: Span, transfer: Transfer, operands: Vec<Operand>) -> Terminator {
        Terminator { origin, transfer, operands, step: StepKind::Administrative }
    }

    pub fn counted_as(self, step: StepKind) -> Terminator {
        Terminator { step, ..self }
    }
}

impl<'a> Statement<'a> {
    pub fn origin(self) -> Span {
        let (Statement::Instruction(Instruction { origin, .. }) | Statement::Terminator(Terminator { origin, .. })) =
            self;
        *origin
    }

    pub fn step(self) -> StepKind {
        let (Statement::Instruction(Instruction { step, .. }) | Statement::Terminator(Terminator { step, .. })) = self;
        *step
    }

    pub fn operands(self) -> &'a [Operand] {
        match self {
            Statement::Instruction(instruction) => &instruction.operands,
            Statement::Terminator(terminator) => &terminator.operands,
        }
    }

    pub fn opcode(self) -> Option<Opcode> {
        if let Statement::Instruction(instruction) = self { Some(instruction.opcode) } else { None }
    }

    pub fn transfer(self) -> Option<Transfer> {
        if let Statement::Terminator(terminator) = self { Some(terminator.transfer) } else { None }
    }

    pub fn reads(self) -> impl Iterator<Item = Var> {
        self.operands().iter().filter_map(Operand::as_var)
    }

    pub fn writes(self) -> Option<Var> {
        if let Statement::Instruction(instruction) = self { instruction.to } else { None }
    }

    pub fn is_step(self) -> bool {
        self.step() != StepKind::Implicit
    }
}

impl Operand {
    pub fn new(origin: Span, kind: OperandKind) -> Operand {
        Operand { origin, kind }
    }

    pub fn var(origin: Span, var: Var) -> Operand {
        Operand::new(origin, OperandKind::Var(var))
    }

    pub fn constant(constant: Constant) -> Operand {
        Operand::new(Span::default(), OperandKind::Constant(Rc::new(Literal::new(constant))))
    }

    /// A constant, a primitive or a variable. The passes before have named any other operand.
    pub fn of_leaf(leaf: &Expr) -> Result<Operand> {
        let kind = match &leaf.kind {
            Kind::Var(var) => OperandKind::Var(*var),
            Kind::Const(literal) => OperandKind::Constant(literal.clone()),
            Kind::Primitive(prim) => OperandKind::Primitive(*prim),
            _ => return Err(Fault::impossible("This operand has no name.").at(leaf.origin)),
        };
        Ok(Operand::new(leaf.origin, kind))
    }

    pub fn as_var(&self) -> Option<Var> {
        if let OperandKind::Var(var) = self.kind { Some(var) } else { None }
    }

    pub fn as_var_mut(&mut self) -> Option<&mut Var> {
        if let OperandKind::Var(var) = &mut self.kind { Some(var) } else { None }
    }
}
