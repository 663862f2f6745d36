//! Two paths that differ, and the ways to point at their actions.

use super::paths::Path;
use crate::diagnostic::{Span, quoted};
use crate::exercise::compare::state::{A, Entry, Marker, Q};
use crate::exercise::compare::usages::variable;
use crate::exercise::compare::values::{Act, Shape, Value};
use crate::exercise::results::MistakeKind;
use crate::lang::{Expr, Kind, Op, Role};

/// Of the actions or subterms that could be at fault, only so many are looked at.
pub const MOST: usize = 200;

pub struct Inquiry<'m, 'a> {
    pub marker: &'m Marker<'a>,
    pub paths: &'m [Path<'a>; 2],
    /// The question's free variables.
    pub free: Vec<(Value, String)>,
}

pub struct Blame {
    pub kind: MistakeKind,
    pub message: String,
    /// The action at fault in each path.
    pub marked: [Option<usize>; 2],
    /// The place on a side where it is not on the path.
    pub places: [Option<Span>; 2],
}

pub fn blame(kind: MistakeKind, marked: [Option<usize>; 2], message: String) -> Blame {
    Blame { kind, message, marked, places: [None; 2] }
}

impl<'a> Inquiry<'_, 'a> {
    pub fn code(&self, side: usize, index: usize) -> String {
        quoted(&self.marker.action_text(side, &self.paths[side][index]))
    }

    pub fn place(&self, side: usize, index: usize) -> Span {
        let Entry { act, site, .. } = self.paths[side][index];
        site.operands().first().filter(|_| matches!(act, Act::Test)).unwrap_or(site).origin
    }

    pub fn shape(&self, value: Value) -> Shape {
        self.marker.values[value].shape
    }

    /// Where the answer is when the question does what it leaves out.
    pub fn gap(&self, missing: usize) -> Option<Span> {
        let is_done = |entry: &&Entry| !matches!(entry.act, Act::Read);
        let before = self.paths[Q][..missing].iter().filter(is_done).count();
        let entry = self.paths[A].iter().filter(is_done).nth(before).or(self.paths[A].last())?;
        Some(entry.site.origin)
    }

    /// A sentence about this path. `clause` starts with a small letter.
    pub fn on_path(&self, clause: &str) -> String {
        match self.marker.conditions(&self.paths[Q], "is ") {
            Some(conditions) => format!("When {conditions}, {clause}"),
            None => clause[..1].to_ascii_uppercase() + &clause[1..],
        }
    }

    /// The same action on the other side.
    pub fn twin(&self, side: usize, index: usize) -> Option<usize> {
        let own = &self.paths[side][index];
        self.paths[1 - side].iter().position(|other| other.shape == own.shape && other.act.code() == own.act.code())
    }

    /// The subterms of a side that look like an action of the other, and are not on its own path.
    pub fn elsewhere(&self, side: usize, index: usize) -> Vec<&'a Expr> {
        let (model, scripts) = (self.paths[1 - side][index].site, self.marker.scripts);
        // A bound name may stand for anything.
        let word = |side: usize, expr: &Expr| match &expr.kind {
            Kind::Const(literal) => Some(literal.text.clone()),
            Kind::Var(var) if scripts[side].vars[*var].role == Role::Free => Some(scripts[side].name(*var)),
            _ => None,
        };
        let agree = |(own, other)| word(side, own).zip(word(1 - side, other)).is_none_or(|(own, other)| own == other);
        let callee = |side: usize, parts: &[Expr]| variable(&parts[0]).map(|var| scripts[side].name(var));
        let looks_alike = |expr: &&'a Expr| match (&expr.kind, &model.kind) {
            (Kind::Op(Op::Call, own), Kind::Op(Op::Call, other)) if callee(side, own) != callee(1 - side, other) => {
                false
            }
            (Kind::Op(Op::Call, _), Kind::Op(Op::Call, _)) if self.marker.reading.cps.is_some() => true,
            (Kind::Op(Op::Set(_), _), Kind::Op(Op::Set(_), _)) => true,
            (Kind::Op(op, own), Kind::Op(its, other)) => {
                op == its && own.len() == other.len() && own.iter().zip(other).all(agree)
            }
            _ => false,
        };
        let is_off_path = |expr: &&Expr| self.paths[side].iter().all(|entry| !std::ptr::eq(entry.site, *expr));
        scripts[side].subterms().filter(looks_alike).take(MOST).filter(is_off_path).take(8).collect()
    }
}
