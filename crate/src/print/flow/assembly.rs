//! The syntax of assembly: a mnemonic, the destination, and then the operands. What the calling convention fixes is left
//! unwritten: the running closure, the registers of a call's arguments, and `rv` for its result.

use super::printer::FlowPrinter;
use crate::lang::flow::{Opcode, OperandKind, Routine, Statement, StepKind, Transfer};
use crate::lang::{Prim, Test};
use crate::print::TokenKind;
use crate::print::layout::Printed;

pub fn mnemonic(statement: Statement) -> &'static str {
    match statement {
        Statement::Instruction(instruction) => match instruction.opcode {
            Opcode::Move | Opcode::Define | Opcode::Assign => "mov",
            Opcode::Rest => "rest",
            Opcode::OwnClosure => "self",
            Opcode::Captured => "captured",
            Opcode::Primitive(prim) => match (prim, instruction.operands.len(), instruction.step) {
                (Prim::Subtract, 1, _) => "neg",
                (Prim::Add, 2, _) => "add",
                (Prim::Subtract, 2, _) => "sub",
                (Prim::Multiply, 2, _) => "mul",
                (Prim::Divide, 2, _) => "div",
                // These boxes stand for variables. The program's own keep the names of their primitives.
                (Prim::Box | Prim::EmptyBox, _, StepKind::Administrative) => "newbox",
                (Prim::Unbox, _, StepKind::Administrative) => "load",
                (Prim::SetBox, _, StepKind::Administrative) => "store",
                _ => prim.name(),
            },
            Opcode::Closure => "closure",
            Opcode::Call => "call",
            Opcode::Show => "show",
            Opcode::Alloc => "alloc",
            Opcode::Ralloc => "ralloc",
            Opcode::Rfree => "rfree",
        },
        Statement::Terminator(terminator) => match terminator.transfer {
            Transfer::FallThrough | Transfer::Jump(_) => "jmp",
            Transfer::Branch(Test::NotFalse, _) => "jf",
            Transfer::Branch(Test::Zero, _) => "jnz",
            Transfer::TailCall => "tail",
            Transfer::Return => "ret",
        },
    }
}

impl FlowPrinter<'_> {
    pub(super) fn in_assembly(&mut self, routine: &Routine, statement: Statement) -> Printed {
        let (opcode, operands) = (statement.opcode(), statement.operands());
        let (to, operands) = match (opcode, statement.transfer()) {
            (Some(Opcode::Call), _) | (_, Some(Transfer::TailCall)) => (None, &operands[..1]),
            (Some(Opcode::OwnClosure | Opcode::Captured), _) => (statement.writes(), &operands[1..]),
            _ => (statement.writes(), operands),
        };
        self.page.token(TokenKind::Keyword, mnemonic(statement))?;
        let mut gaps = [" "].into_iter();
        let mut gap = |printer: &mut Self| printer.page.text(gaps.next().unwrap_or(", "));
        if let Some(to) = to {
            gap(self)?;
            if opcode == Some(Opcode::Ralloc) { self.region(to) } else { self.binder(to) }?;
        }
        for (index, operand) in operands.iter().enumerate() {
            gap(self)?;
            match (opcode, index, &operand.kind) {
                (Some(Opcode::Closure), 0, &OperandKind::Code(code)) => self.label(&self.routines[code], 0),
                (Some(Opcode::Alloc | Opcode::Rfree), 0, &OperandKind::Var(region)) => self.region(region),
                _ => self.operand(operand),
            }?;
        }
        // A branch whose test passes goes on with the next line.
        if let Some(Transfer::Jump(target) | Transfer::Branch(_, [_, target])) = statement.transfer() {
            gap(self)?;
            self.label(routine, target)?;
        }
        Ok(())
    }
}
