//! What both syntaxes share: lines, labels and operands.

use crate::diagnostic::Span;
use crate::lang::flow::{Operand, OperandKind, Routine};
use crate::lang::{Var, Vars};
use crate::print::layout::{Page, Printed, Style};
use crate::print::{TokenKind, atom};

/// How code in blocks is written.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Syntax {
    /// `t1 = + x 1`
    #[default]
    Ssa,
    /// `add t1, x, 1`
    Assembly,
}

pub struct FlowPrinter<'a> {
    pub page: Page,
    pub(super) routines: &'a [Routine],
    pub(super) vars: &'a Vars,
    pub(super) syntax: Syntax,
    /// Whether the parameters of a block are written as φs.
    pub(super) with_phis: bool,
}

impl<'a> FlowPrinter<'a> {
    pub fn new(routines: &'a [Routine], vars: &'a Vars, syntax: Syntax, style: Style) -> Self {
        FlowPrinter { page: Page::new(style), routines, vars, syntax, with_phis: false }
    }

    /// Starts a line, unless it is the first, and gives the place of what `print` puts on it.
    pub fn line(&mut self, indent: usize, print: &dyn Fn(&mut Self) -> Printed) -> Printed<Span> {
        if self.page.offset() > 0 { self.page.line(indent) } else { self.page.text(&"  "[..indent]) }?;
        let start = self.page.offset();
        print(self).map(|()| Span { start, end: self.page.offset() })
    }

    pub(super) fn list(&mut self, count: usize, print: &dyn Fn(&mut Self, usize) -> Printed) -> Printed {
        self.page.text("(")?;
        for index in 0..count {
            self.page.text(if index > 0 { ", " } else { "" }).and_then(|()| print(self, index))?;
        }
        self.page.text(")")
    }

    pub(super) fn operand(&mut self, operand: &Operand) -> Printed {
        let (kind, text) = match &operand.kind {
            OperandKind::Var(var) => atom::variable(*var, self.vars),
            OperandKind::Constant(literal) => (TokenKind::Constant, literal.text.as_str().into()),
            OperandKind::Primitive(prim) => (TokenKind::Primitive, prim.name().into()),
            OperandKind::Code(code) => (TokenKind::Label, format!("&{}", self.routines[*code].name()).into()),
        };
        self.page.marked(operand.origin, kind, &text)
    }

    pub(super) fn binder(&mut self, var: Var) -> Printed {
        self.operand(&Operand::var(self.vars[var].origin, var))
    }

    pub(super) fn region(&mut self, region: Var) -> Printed {
        self.page.token(TokenKind::Region, &atom::variable(region, self.vars).1)
    }

    pub(super) fn label(&mut self, routine: &Routine, block: usize) -> Printed {
        self.page.token(TokenKind::Label, routine.blocks[block].label.as_deref().unwrap_or_default())
    }
}
