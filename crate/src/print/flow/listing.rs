//! A whole program in blocks, line by line.

use super::printer::{FlowPrinter, Syntax};
use super::{assembly, ssa};
use crate::analysis;
use crate::diagnostic::{Result, Span};
use crate::lang::flow::{Flow, Routine, Statement};
use crate::print::layout::{Places, Printed, Style};
use crate::print::{Listing, TokenKind};

/// Where a line stands in the text, without its indent.
pub struct Line<'a> {
    pub span: Span,
    pub routine: usize,
    pub block: usize,
    pub content: Content<'a>,
}

pub enum Content<'a> {
    Label,
    Phi,
    /// With its number in the whole program.
    Statement(usize, Statement<'a>),
}

pub fn listing(flow: &Flow, syntax: Syntax, with_phis: bool, style: Style) -> Result<(Listing, Places, Vec<Line<'_>>)> {
    let mut printer = FlowPrinter { with_phis, ..FlowPrinter::new(&flow.routines, &flow.vars, syntax, style) };
    let mut lines = Vec::new();
    let printed = printer.program(&mut |line| lines.extend(style.placed.then_some(line)));
    printer.page.finish(printed).map(|(listing, places)| (listing, places, lines))
}

impl<'a> FlowPrinter<'a> {
    fn program(&mut self, note: &mut dyn FnMut(Line<'a>)) -> Printed {
        let mut first = 0;
        for (index, routine) in self.routines.iter().enumerate() {
            if index > 0 {
                self.page.line(0)?;
            }
            let library = routine.in_library.then(|| self.page.open_library());
            let predecessors = if self.with_phis { analysis::predecessors(routine) } else { Vec::new() };
            for (block, it) in routine.blocks.iter().enumerate() {
                let mut note = |span, content| note(Line { span, routine: index, block, content });
                if it.label.is_some() {
                    note(self.line(0, &|printer| printer.heading(routine, block))?, Content::Label);
                }
                let phis = if block > 0 && self.with_phis { it.params.len() } else { 0 };
                for param in 0..phis {
                    let phi = |printer: &mut Self| printer.phi(routine, block, param, &predecessors[block]);
                    note(self.line(2, &phi)?, Content::Phi);
                }
                for (number, statement) in (first..).zip(it.statements()).filter(|(_, statement)| statement.is_step()) {
                    let span = self.line(2, &|printer| printer.statement(routine, statement))?;
                    note(span, Content::Statement(number, statement));
                }
                first += it.statement_count();
            }
            library.into_iter().for_each(|opened| self.page.close(opened));
        }
        Ok(())
    }

    /// `loop(i, s):`, or only the label in assembly
    pub fn heading(&mut self, routine: &Routine, block: usize) -> Printed {
        self.label(routine, block)?;
        if self.syntax == Syntax::Ssa {
            self.parameters(routine, block)?;
        }
        self.page.text(":")
    }

    pub fn statement(&mut self, routine: &Routine, statement: Statement) -> Printed {
        let opened = self.page.open(Some(statement.origin()), None);
        match self.syntax {
            Syntax::Ssa => self.in_ssa(routine, statement),
            Syntax::Assembly => self.in_assembly(routine, statement),
        }?;
        self.page.close(opened);
        Ok(())
    }

    /// A statement as its mnemonic and `…`.
    pub fn abridged(&mut self, statement: Statement) -> Printed {
        let mnemonic = match self.syntax {
            Syntax::Ssa => ssa::mnemonic(statement),
            Syntax::Assembly => assembly::mnemonic(statement),
        };
        self.page.marked(statement.origin(), TokenKind::Keyword, mnemonic)?;
        self.page.text(" ")?;
        self.page.token(TokenKind::Elision, "…")
    }
}
