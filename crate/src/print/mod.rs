//! Terms to text, with highlighting and source maps.

mod atom;
mod chain;
pub mod flow;
mod layout;
mod listing;
mod printer;
mod sequence;
mod term;

pub use layout::{Places, Printed, Style};
pub use listing::{Listing, Table, TokenKind};

use crate::diagnostic::Result;
use crate::lang::{Expr, Notation, Program, Spelling, Vars};

pub fn program(program: &Program, style: Style) -> Result<(Listing, Places)> {
    expr(&program.body, &program.vars, program.spelling, style)
}

pub fn expr(expr: &Expr, vars: &Vars, spelling: Spelling, style: Style) -> Result<(Listing, Places)> {
    match spelling.notation {
        Notation::Scheme => printer::Printer::new(vars, spelling, style).print(expr),
    }
}
