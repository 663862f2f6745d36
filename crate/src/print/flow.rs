//! Code in blocks as text: assembly, or SSA with block parameters or with φs.

use super::layout::{Page, Places, Printed, Style};
use super::{Listing, TokenKind, atom};
use crate::diagnostic::{Result, Span};
use crate::lang::flow::{Flow, Instruction, Notation, Opcode, Operand, OperandKind, Routine};
use crate::lang::{Var, Vars};

/// Where a line stands in the text, without its indent.
pub struct Line {
    pub span: Span,
    pub routine: usize,
    pub block: usize,
    /// The number of its instruction in the whole program. A label or a φ has none.
    pub instruction: Option<usize>,
}

pub struct FlowPrinter<'a> {
    pub page: Page,
    flow: &'a Flow,
    vars: &'a Vars,
    with_phis: bool,
}

pub fn listing(flow: &Flow, vars: &Vars, with_phis: bool, style: Style) -> Result<(Listing, Places, Vec<Line>)> {
    let (mut printer, mut lines) = (FlowPrinter { with_phis, ..FlowPrinter::new(flow, vars, style) }, Vec::new());
    let printed = printer.program(&mut |line| lines.extend(style.placed.then_some(line)));
    printer.page.finish(printed).map(|(listing, places)| (listing, places, lines))
}

impl<'a> FlowPrinter<'a> {
    pub fn new(flow: &'a Flow, vars: &'a Vars, style: Style) -> Self {
        FlowPrinter { page: Page::new(style), flow, vars, with_phis: false }
    }

    fn program(&mut self, note: &mut dyn FnMut(Line)) -> Printed {
        let mut number = 0;
        for (index, routine) in self.flow.routines.iter().enumerate() {
            if index > 0 {
                self.page.line(0)?;
            }
            let stretch = routine.in_library.then(|| self.page.open_library());
            let predecessors = if self.with_phis { routine.predecessors() } else { Vec::new() };
            for (block, it) in routine.blocks.iter().enumerate() {
                let mut note = |span, instruction| note(Line { span, routine: index, block, instruction });
                if it.label.is_some() {
                    note(self.line(0, &|printer| printer.heading(routine, block))?, None);
                }
                for param in (0..it.params.len()).filter(|_| block > 0 && !predecessors.is_empty()) {
                    note(self.line(2, &|printer| printer.phi(routine, block, param, &predecessors[block]))?, None);
                }
                for (number, instruction) in (number..).zip(&it.instructions).filter(|(_, it)| it.is_written()) {
                    note(self.line(2, &|printer| printer.instruction(routine, instruction))?, Some(number));
                }
                number += it.instructions.len();
            }
            stretch.into_iter().for_each(|opened| self.page.close(opened));
        }
        Ok(())
    }

    /// Starts a line, unless it is the first, and gives the place of what `print` puts on it.
    pub fn line(&mut self, indent: usize, print: &dyn Fn(&mut Self) -> Printed) -> Printed<Span> {
        if self.page.offset() > 0 { self.page.line(indent) } else { self.page.text(&"  "[..indent]) }?;
        let start = self.page.offset();
        print(self).map(|()| Span { start, end: self.page.offset() })
    }

    /// `loop(i, s):`
    pub fn heading(&mut self, routine: &Routine, block: usize) -> Printed {
        let params = &routine.blocks[block].params;
        self.label(routine, block)?;
        if self.flow.notation == Notation::Ssa && (block == 0 || !(self.with_phis || params.is_empty())) {
            self.list(params.len(), &|printer, index| {
                let is_rest = block == 0 && routine.rest && index + 1 == params.len();
                printer.page.text(if is_rest { ". " } else { "" }).and_then(|()| printer.binder(params[index]))
            })?;
        }
        self.page.text(":")
    }

    /// `i = φ(sum: n, else1: t2)`
    fn phi(&mut self, routine: &Routine, block: usize, param: usize, predecessors: &[usize]) -> Printed {
        let var = routine.blocks[block].params[param];
        let opened = self.page.open(Some(self.vars[var].origin), None);
        self.binder(var)?;
        self.page.text(" = ")?;
        self.page.token(TokenKind::Keyword, "φ")?;
        self.list(predecessors.len(), &|printer, index| {
            printer.label(routine, predecessors[index])?;
            printer.page.text(": ")?;
            let jump = routine.blocks[predecessors[index]].instructions.last();
            jump.and_then(|jump| jump.operands.get(param)).map_or(Ok(()), |argument| printer.operand(argument))
        })?;
        self.page.close(opened);
        Ok(())
    }

    pub fn instruction(&mut self, routine: &Routine, instruction: &Instruction) -> Printed {
        let opened = self.page.open(Some(instruction.origin), None);
        match self.flow.notation {
            Notation::Ssa => self.in_ssa(routine, instruction),
            Notation::Assembly => self.in_assembly(routine, instruction),
        }?;
        self.page.close(opened);
        Ok(())
    }

    fn in_ssa(
        &mut self,
        routine: &Routine,
        Instruction { opcode, mnemonic, to, operands, .. }: &Instruction,
    ) -> Printed {
        let is_move = matches!(opcode, Opcode::Move | Opcode::Assign);
        if is_move && *mnemonic != "=" {
            self.page.token(TokenKind::Keyword, mnemonic).and_then(|()| self.page.text(" "))?;
        }
        if let Some(to) = to {
            self.binder(*to).and_then(|()| self.page.text(" = "))?;
        }
        if is_move {
            // `x = read` would apply the primitive.
            let is_primitive = matches!(operands[0].kind, OperandKind::Primitive(_));
            return self.page.text(if is_primitive { "&" } else { "" }).and_then(|()| self.operand(&operands[0]));
        }
        let kind = if matches!(opcode, Opcode::Primitive(_)) { TokenKind::Primitive } else { TokenKind::Keyword };
        self.page.token(kind, mnemonic)?;
        let (plain, targets) = match opcode {
            Opcode::Call | Opcode::TailCall => (1, &[][..]),
            Opcode::Jump(target) => (0, std::slice::from_ref(target)),
            Opcode::Branch(_, targets) => (1, &targets[..]),
            _ => (operands.len(), &[][..]),
        };
        let (plain, arguments) = operands.split_at(plain);
        plain.iter().try_for_each(|operand| self.page.text(" ").and_then(|()| self.operand(operand)))?;
        targets.iter().try_for_each(|&target| self.page.text(" ").and_then(|()| self.label(routine, target)))?;
        if matches!(opcode, Opcode::Call | Opcode::TailCall) || !(self.with_phis || arguments.is_empty()) {
            self.list(arguments.len(), &|printer, index| printer.operand(&arguments[index]))?;
        }
        Ok(())
    }

    fn in_assembly(&mut self, routine: &Routine, instruction: &Instruction) -> Printed {
        let Instruction { opcode, mnemonic, to, ref operands, .. } = *instruction;
        self.page.token(TokenKind::Keyword, mnemonic)?;
        let mut gaps = [" "].into_iter();
        let mut gap = |printer: &mut Self| printer.page.text(gaps.next().unwrap_or(", "));
        if let Some(to) = to.filter(|_| opcode != Opcode::Call) {
            gap(self)?;
            if opcode == Opcode::Ralloc { self.region(to) } else { self.binder(to) }?;
        }
        for (index, operand) in operands.iter().enumerate().filter(|(_, operand)| !operand.is_implied) {
            gap(self)?;
            match (opcode, index, &operand.kind) {
                (Opcode::Closure, 0, &OperandKind::Code(code)) => self.label(&self.flow.routines[code], 0),
                (Opcode::Alloc | Opcode::Rfree, 0, &OperandKind::Var(region)) => self.region(region),
                _ => self.operand(operand),
            }?;
        }
        match opcode {
            Opcode::Jump(target) | Opcode::Branch(_, [_, target]) => {
                gap(self).and_then(|()| self.label(routine, target))
            }
            _ => Ok(()),
        }
    }

    fn list(&mut self, count: usize, print: &dyn Fn(&mut Self, usize) -> Printed) -> Printed {
        self.page.text("(")?;
        for index in 0..count {
            self.page.text(if index > 0 { ", " } else { "" }).and_then(|()| print(self, index))?;
        }
        self.page.text(")")
    }

    fn operand(&mut self, operand: &Operand) -> Printed {
        let (kind, text) = match &operand.kind {
            OperandKind::Var(var) => atom::variable(*var, self.vars),
            OperandKind::Constant(literal) => (TokenKind::Constant, literal.text.as_str().into()),
            OperandKind::Primitive(prim) => (TokenKind::Primitive, prim.name().into()),
            OperandKind::Code(code) => (TokenKind::Label, format!("&{}", self.flow.routines[*code].name()).into()),
        };
        self.page.marked(operand.origin, kind, &text)
    }

    fn binder(&mut self, var: Var) -> Printed {
        self.operand(&Operand::var(self.vars[var].origin, var))
    }

    fn region(&mut self, region: Var) -> Printed {
        self.page.token(TokenKind::Region, &atom::variable(region, self.vars).1)
    }

    fn label(&mut self, routine: &Routine, block: usize) -> Printed {
        self.page.token(TokenKind::Label, routine.blocks[block].label.as_deref().unwrap_or_default())
    }
}
