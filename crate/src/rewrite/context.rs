//! Evaluation contexts. A term has at most one hole one frame down, so a context is a term and a number of frames.

use crate::lang::{Expr, Item, Kind, Op, Vars};

/// The innermost frame of a context.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Frame {
    /// `(op v … □ e …)` or `(if □ a b)`
    Operand,
    /// `(@ r □)`
    Alloc,
    /// `(let ([x □]) e)` or `(begin □ e)`
    Let,
}

/// The place of the first operand that is not a value.
fn open_operand(expr: &Expr, vars: &Vars) -> Option<usize> {
    let operands = match &expr.kind {
        Kind::Op(_, operands) => operands,
        Kind::If(_, parts) => &parts[..1],
        _ => return None,
    };
    operands.iter().position(|operand| !vars.is_value(operand))
}

/// The subterm one frame down, and that frame.
pub fn hole<'a>(expr: &'a Expr, vars: &Vars) -> Option<(Frame, &'a Expr)> {
    match &expr.kind {
        Kind::Sequence(items, _) => let_hole(items.first()?),
        Kind::Op(Op::Alloc(_), stored) => Some((Frame::Alloc, &stored[open_operand(expr, vars)?])),
        _ => Some((Frame::Operand, &expr.operands()[open_operand(expr, vars)?])),
    }
}

pub fn let_hole(item: &Item) -> Option<(Frame, &Expr)> {
    Some((Frame::Let, item.bound()?))
}

/// The subterm so many frames down.
pub fn hole_mut<'a>(mut expr: &'a mut Expr, frames: usize, vars: &Vars) -> Option<&'a mut Expr> {
    for _ in 0..frames {
        let operand = open_operand(expr, vars);
        expr = match &mut expr.kind {
            Kind::Sequence(items, _) => items.first_mut()?.bound_mut()?,
            Kind::Op(_, operands) => &mut operands[operand?],
            Kind::If(_, parts) => &mut parts[operand?],
            _ => return None,
        };
    }
    Some(expr)
}
