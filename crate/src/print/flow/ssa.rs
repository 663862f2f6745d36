//! The syntax of SSA: `x = op a b`, `x = call f(a)` and `jump l(a)`.

use super::printer::FlowPrinter;
use crate::lang::Test;
use crate::lang::flow::{Instruction, Opcode, Operand, OperandKind, Routine, Statement, Terminator, Transfer};
use crate::print::TokenKind;
use crate::print::layout::Printed;

pub fn mnemonic(statement: Statement) -> &'static str {
    match statement {
        Statement::Instruction(instruction) => match instruction.opcode {
            Opcode::Move | Opcode::Rest | Opcode::OwnClosure => "=",
            Opcode::Define => "define",
            Opcode::Assign => "set!",
            Opcode::Captured => "closure-ref",
            Opcode::Primitive(prim) => prim.name(),
            Opcode::Closure => "make-closure",
            Opcode::Call => "call",
            Opcode::Show => "show",
            Opcode::Alloc => "alloc",
            Opcode::Ralloc => "ralloc",
            Opcode::Rfree => "rfree",
        },
        Statement::Terminator(terminator) => match terminator.transfer {
            Transfer::FallThrough | Transfer::Jump(_) => "jump",
            Transfer::Branch(Test::NotFalse, _) => "branch",
            Transfer::Branch(Test::Zero, _) => "branch0",
            Transfer::TailCall => "tail",
            Transfer::Return => "return",
        },
    }
}

impl FlowPrinter<'_> {
    /// `(i, s)`
    pub(super) fn parameters(&mut self, routine: &Routine, block: usize) -> Printed {
        let params = &routine.blocks[block].params;
        if block > 0 && (self.with_phis || params.is_empty()) {
            return Ok(());
        }
        self.list(params.len(), &|printer, index| {
            let is_rest = block == 0 && routine.rest && index + 1 == params.len();
            printer.page.text(if is_rest { ". " } else { "" })?;
            printer.binder(params[index])
        })
    }

    /// `i = φ(sum: n, else1: t2)`
    pub(super) fn phi(&mut self, routine: &Routine, block: usize, param: usize, predecessors: &[usize]) -> Printed {
        let var = routine.blocks[block].params[param];
        let opened = self.page.open(Some(self.vars[var].origin), None);
        self.binder(var)?;
        self.page.text(" = ")?;
        self.page.token(TokenKind::Keyword, "φ")?;
        self.list(predecessors.len(), &|printer, index| {
            printer.label(routine, predecessors[index])?;
            printer.page.text(": ")?;
            printer.operand(&routine.blocks[predecessors[index]].terminator.operands[param])
        })?;
        self.page.close(opened);
        Ok(())
    }

    pub(super) fn in_ssa(&mut self, routine: &Routine, statement: Statement) -> Printed {
        match statement {
            Statement::Instruction(instruction) => self.instruction(mnemonic(statement), instruction),
            Statement::Terminator(terminator) => self.terminator(mnemonic(statement), terminator, routine),
        }
    }

    fn instruction(&mut self, mnemonic: &str, Instruction { opcode, to, operands, .. }: &Instruction) -> Printed {
        if matches!(opcode, Opcode::Define | Opcode::Assign) {
            self.page.token(TokenKind::Keyword, mnemonic)?;
            self.page.text(" ")?;
        }
        if let Some(to) = to {
            self.binder(*to)?;
            self.page.text(" = ")?;
        }
        match opcode {
            Opcode::Move | Opcode::Rest | Opcode::OwnClosure | Opcode::Define | Opcode::Assign => {
                // Without the `&`, `x = read` would apply the primitive.
                self.page.text(if matches!(operands[0].kind, OperandKind::Primitive(_)) { "&" } else { "" })?;
                self.operand(&operands[0])
            }
            Opcode::Call => {
                self.page.token(TokenKind::Keyword, mnemonic)?;
                self.call(operands)
            }
            _ => {
                let kind = if let Opcode::Primitive(_) = opcode { TokenKind::Primitive } else { TokenKind::Keyword };
                self.page.token(kind, mnemonic)?;
                self.spaced(operands)
            }
        }
    }

    fn terminator(&mut self, mnemonic: &str, terminator: &Terminator, routine: &Routine) -> Printed {
        let operands = &terminator.operands[..];
        let target = |printer: &mut Self, block| printer.page.text(" ").and_then(|()| printer.label(routine, block));
        self.page.token(TokenKind::Keyword, mnemonic)?;
        match terminator.transfer {
            Transfer::Jump(block) if self.with_phis || operands.is_empty() => target(self, block),
            Transfer::Jump(block) => target(self, block).and_then(|()| self.arguments(operands)),
            Transfer::Branch(_, blocks) => {
                self.spaced(operands)?;
                blocks.into_iter().try_for_each(|block| target(self, block))
            }
            Transfer::TailCall => self.call(operands),
            Transfer::Return | Transfer::FallThrough => self.spaced(operands),
        }
    }

    /// ` f(a, b)`
    fn call(&mut self, operands: &[Operand]) -> Printed {
        self.spaced(&operands[..1])?;
        self.arguments(&operands[1..])
    }

    fn arguments(&mut self, operands: &[Operand]) -> Printed {
        self.list(operands.len(), &|printer, index| printer.operand(&operands[index]))
    }

    fn spaced(&mut self, operands: &[Operand]) -> Printed {
        operands.iter().try_for_each(|operand| self.page.text(" ").and_then(|()| self.operand(operand)))
    }
}
