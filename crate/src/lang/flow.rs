//! Code in basic blocks: what the forms `ssa` and `asm` are, once the tree has been left behind.

use std::rc::Rc;

use super::{Constant, Expr, Kind, Literal, Prim, Test, Var};
use crate::diagnostic::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Ssa,
    Assembly,
}

#[derive(Clone, Debug)]
pub struct Flow {
    pub notation: Notation,
    /// The top level comes first.
    pub routines: Vec<Routine>,
    /// The variables that all routines share. Any other that a routine writes is a register of each of its calls.
    pub globals: Vec<Var>,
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

/// Unless its last instruction leaves it, a block runs on into the next.
#[derive(Clone, Debug, Default)]
pub struct Block {
    pub label: Option<Rc<str>>,
    pub params: Vec<Var>,
    pub instructions: Vec<Instruction>,
}

#[derive(Clone, Debug)]
pub struct Instruction {
    pub origin: Span,
    pub opcode: Opcode,
    /// How it is written. Assembly has no line for what only looks at a value, and this is then empty.
    pub mnemonic: &'static str,
    pub to: Option<Var>,
    pub operands: Vec<Operand>,
    /// Whether the source asked for it, and no pass added it.
    pub is_event: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Opcode {
    Move,
    /// A move to a global that must have a value already.
    Assign,
    Primitive(Prim),
    /// Of some code and the values that it captures. With none it is the code itself.
    Closure,
    /// The first operand is the function.
    Call,
    TailCall,
    Return,
    /// To this block, with the operands as its arguments.
    Jump(usize),
    Branch(Test, [usize; 2]),
    /// Gives the value of an expression at top level.
    Show,
    /// In the region that is the first operand.
    Alloc,
    Ralloc,
    Rfree,
}

#[derive(Clone, Debug)]
pub struct Operand {
    pub origin: Span,
    pub kind: OperandKind,
    /// Whether the convention for calls implies it, so that it is not written.
    pub is_implied: bool,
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
    /// Each block with the index of its routine, and the number of its first instruction in the whole program.
    pub fn numbered_blocks(&self) -> impl Iterator<Item = (usize, usize, usize)> {
        let all = self.routines.iter().enumerate();
        let blocks = all.flat_map(|(routine, it)| it.blocks.iter().enumerate().map(move |block| (routine, block)));
        blocks.scan(0, |count, (routine, (index, block))| {
            Some((routine, index, std::mem::replace(count, *count + block.instructions.len())))
        })
    }

    /// The number of instructions and operands.
    pub fn size(&self) -> usize {
        self.routines.iter().flat_map(Routine::instructions).map(|it| 1 + it.operands.len()).sum()
    }
}

impl Routine {
    pub fn name(&self) -> &str {
        self.blocks[0].label.as_deref().unwrap_or_default()
    }

    pub fn instructions(&self) -> impl Iterator<Item = &Instruction> {
        self.blocks.iter().flat_map(|block| &block.instructions)
    }

    /// The blocks that may come straight after this one.
    pub fn successors(&self, block: usize) -> Vec<usize> {
        match self.blocks[block].instructions.last().map(|last| last.opcode) {
            Some(Opcode::Return | Opcode::TailCall) => Vec::new(),
            Some(Opcode::Jump(target)) => vec![target],
            Some(Opcode::Branch(_, targets)) => targets.into(),
            _ => vec![block + 1],
        }
    }

    pub fn predecessors(&self) -> Vec<Vec<usize>> {
        let mut all = vec![Vec::new(); self.blocks.len()];
        for block in 0..self.blocks.len() {
            self.successors(block).into_iter().for_each(|next| all[next].push(block));
        }
        all
    }
}

impl Instruction {
    pub fn new(origin: Span, opcode: Opcode, mnemonic: &'static str, operands: Vec<Operand>) -> Instruction {
        Instruction { origin, opcode, mnemonic, to: None, operands, is_event: false }
    }

    pub fn to(self, to: impl Into<Option<Var>>) -> Instruction {
        Instruction { to: to.into(), ..self }
    }

    pub fn event(self, is_event: bool) -> Instruction {
        Instruction { is_event, ..self }
    }

    pub fn is_written(&self) -> bool {
        !self.mnemonic.is_empty()
    }

    pub fn reads(&self) -> impl Iterator<Item = Var> {
        self.operands.iter().filter_map(Operand::as_var)
    }
}

impl Operand {
    pub fn new(origin: Span, kind: OperandKind) -> Operand {
        Operand { origin, kind, is_implied: false }
    }

    pub fn var(origin: Span, var: Var) -> Operand {
        Operand::new(origin, OperandKind::Var(var))
    }

    pub fn constant(constant: Constant) -> Operand {
        Operand::new(Span::default(), OperandKind::Constant(Rc::new(Literal::new(constant))))
    }

    /// A constant, a primitive or a variable.
    pub fn of_leaf(leaf: &Expr) -> Operand {
        let kind = match &leaf.kind {
            Kind::Var(var) => OperandKind::Var(*var),
            Kind::Const(literal) => OperandKind::Constant(literal.clone()),
            Kind::Primitive(prim) => OperandKind::Primitive(*prim),
            _ => return Operand::constant(Constant::Void),
        };
        Operand::new(leaf.origin, kind)
    }

    pub fn implied(self) -> Operand {
        Operand { is_implied: true, ..self }
    }

    pub fn as_var(&self) -> Option<Var> {
        if let OperandKind::Var(var) = self.kind { Some(var) } else { None }
    }
}
