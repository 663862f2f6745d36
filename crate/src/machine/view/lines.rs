//! A state of `vm`: the lines around the current one, and a return address for each call that waits.

use super::home::cut;
use super::readback::Readback;
use super::state::LinePosition;
use crate::diagnostic::{Result, Span};
use crate::lang::flow::{Block, OperandKind, Routine, Statement, Transfer};
use crate::machine::code::NodeId;
use crate::machine::instruction::Listed;
use crate::machine::location;
use crate::print::flow::FlowPrinter;
use crate::print::{Listing, Printed, Style, TokenKind};

/// An instruction with very many operands, or a very long one, is shown as its first word.
fn is_unwieldy(statement: Statement) -> bool {
    let is_long = |it: &_| matches!(it, OperandKind::Constant(literal) if literal.text.len() > 1000);
    statement.operands().len() > 200 || statement.operands().iter().any(|operand| is_long(&operand.kind))
}

fn print(printer: &mut FlowPrinter, routine: &Routine, statement: Statement) -> Printed {
    if is_unwieldy(statement) { printer.abridged(statement) } else { printer.statement(routine, statement) }
}

/// The first instruction from this one on that has a line. A routine ends in one.
fn written_from(id: NodeId, listed: &Listed) -> NodeId {
    (id..).find(|&next| listed.at(next).2.is_step()).unwrap_or(id)
}

/// The lines, and the current one's place in them.
pub fn control(readback: &Readback, listed: &Listed, brief: bool) -> Result<(Listing, Span)> {
    let current = written_from(readback.config.node, listed);
    let (here, routine, _) = listed.at(current);
    let (before, after) = if brief { (1, 1) } else { (12, 24) };
    let is_near = |&id: &NodeId| {
        let address = listed.addresses.get(id as usize);
        address.is_some_and(|it| it.routine == here.routine && (!brief || it.block == here.block))
    };
    let has_line = |&id: &NodeId| listed.at(id).2.is_step();
    let first = (0..current).rev().take_while(is_near).filter(has_line).take(before).last().unwrap_or(current);
    let last = (current + 1..).take_while(is_near).filter(has_line).take(after).last().unwrap_or(current);

    let mut printer =
        FlowPrinter::new(&listed.routines, &readback.code.vars, listed.syntax, Style::annotated(usize::MAX));
    let (mut redex, mut next_block) = (Span::default(), listed.addresses[first as usize].block);
    let printed = (first..=last).try_for_each(|id| {
        let (address, _, instruction) = listed.at(id);
        for block in (next_block..=address.block).filter(|&block| routine.blocks[block].label.is_some()) {
            printer.line(0, &|printer| printer.heading(routine, block))?;
        }
        next_block = address.block + 1;
        if id == first && !brief && address.index > 0 {
            printer.line(2, &|printer| printer.page.token(TokenKind::Elision, "…"))?;
        }
        if instruction.is_step() {
            let line = printer.line(2, &|printer| print(printer, routine, instruction))?;
            redex = if id == current { line } else { redex };
        }
        Ok(())
    });
    printer.page.finish(printed).map(|(listing, _)| (listing, redex))
}

pub fn position(readback: &Readback, listed: &Listed) -> LinePosition {
    let instruction = written_from(readback.config.node, listed);
    let here = listed.addresses[instruction as usize];
    // A jump to a label with no lines has run on from there.
    let is_direct = |&jump: &NodeId| listed.at(jump).2.transfer() == Some(Transfer::Jump(here.block));
    let jump = location::jump_here(readback.code, readback.config, listed).filter(is_direct);
    let from = jump.map(|jump| listed.addresses[jump as usize].block).or(here.follows);
    LinePosition { function: here.routine, block: here.block, instruction, from }
}

/// `else1+2: t4 = * n t3`, for the call that this instruction made.
pub fn return_address(call: NodeId, readback: &Readback, listed: &Listed, style: Style) -> Result<Listing> {
    let (address, routine, instruction) = listed.at(written_from(call + 1, listed));
    let labelled = (0..=address.block).rfind(|&block| routine.blocks[block].label.is_some()).unwrap_or(0);
    let before = routine.blocks[labelled..address.block].iter().flat_map(Block::statements);
    let before = before.chain(routine.blocks[address.block].statements().take(address.index));
    let (label, offset) = (routine.blocks[labelled].label.as_deref(), before.filter(|it| it.is_step()).count());
    let mut printer = FlowPrinter::new(&listed.routines, &readback.code.vars, listed.syntax, style);
    let printed = (printer.page.token(TokenKind::Label, &format!("{}+{offset}", cut(label.unwrap_or_default()))))
        .and_then(|()| printer.page.text(": "))
        .and_then(|()| print(&mut printer, routine, instruction));
    printer.page.finish(printed).map(|(listing, _)| listing)
}
