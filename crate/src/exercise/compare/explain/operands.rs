//! Differences in what an action is given.

use super::inquiry::{Blame, Inquiry, MOST, blame};
use crate::diagnostic::quoted;
use crate::exercise::compare::state::{A, Debt, Entry, Q};
use crate::exercise::compare::usages::variable;
use crate::exercise::compare::values::{Act, Term};
use crate::exercise::results::MistakeKind::{Capture, Different, Order};
use crate::lang::{Expr, Kind, Op, Role, Test, Var};

/// A capture is looked for through so many names for names.
const ALIASES: usize = 4;

impl<'a> Inquiry<'_, 'a> {
    /// The subterm for operand number `index` of an action.
    fn part(&self, side: usize, at: usize, index: usize) -> &'a Expr {
        let Entry { act, site, .. } = self.paths[side][at];
        let index = match (act, self.marker.reading.cps.filter(|_| side == A)) {
            (Act::Return, Some(_)) if matches!(&site.kind, Kind::Op(Op::Call, parts) if parts.len() == 2) => 1,
            (Act::Return | Act::Show, _) => return site,
            (Act::Set, _) => index.wrapping_sub(1),
            (Act::Call, Some(cps)) if cps.first && index > 0 => index + 1,
            _ => index,
        };
        site.operands().get(index).unwrap_or(site)
    }

    /// The computation whose result is that operand.
    fn maker(&self, side: usize, at: usize, index: usize) -> Option<usize> {
        let value = *self.paths[side][at].operands.get(index).filter(|&&value| value != self.marker.void)?;
        self.paths[side][..at].iter().rposition(|maker| maker.debt != Debt::None && maker.value == value)
    }

    /// That operand in words: as it is written, and what it stands for where that is not plain.
    fn describe(&self, side: usize, at: usize, index: usize) -> String {
        let (part, script) = (self.part(side, at, index), self.marker.scripts[side]);
        let (code, value) = (script.code(part.origin), self.paths[side][at].operands.get(index));
        let constant =
            script.subterms().filter(|_| !matches!(part.kind, Kind::Const(_))).find_map(|expr| match &expr.kind {
                Kind::Const(literal) if self.marker.values.known_constant(&literal.text).as_ref() == value => {
                    Some(&literal.text)
                }
                _ => None,
            });
        match (self.maker(side, at, index), constant) {
            (Some(maker), _) if part.is_leaf() => format!("{code} (the result of {})", self.code(side, maker)),
            (Some(maker), _) => format!("the result of {}", self.code(side, maker)),
            (_, Some(constant)) if part.is_leaf() => format!("{code} (which is {})", quoted(constant)),
            (_, Some(constant)) => quoted(constant),
            _ => code,
        }
    }

    /// Whether the answer's operand is a name that hides the variable that the question has there.
    pub fn capture(&self, [q, a]: [usize; 2], index: usize) -> Option<Blame> {
        let (answer, wanted) = (self.marker.scripts[A], self.shape(*self.paths[Q][q].operands.get(index)?));
        let hides = |&var: &Var| {
            let name = answer.name(var);
            let has_wanted =
                |other: &Var| self.marker.latest[other.index()].is_some_and(|value| self.shape(value) == wanted);
            answer.vars[var].role == Role::User
                && (self.free.iter().any(|(value, own)| *own == name && self.shape(*value) == wanted)
                    || answer.bound().filter(has_wanted).any(|other| other != var && answer.name(other) == name))
        };
        let named = |var: &Var| variable(self.marker.usages[A].usage[var.index()].bound?);
        let var = std::iter::successors(variable(self.part(A, a, index)), named).take(ALIASES).find(hides)?;
        let (name, code) = (quoted(&answer.name(var)), self.code(A, a));
        let message = format!(
            "In {code}, {name} means the newer variable of that name, which hides the {name} that is needed here. Give \
             one of them another name."
        );
        Some(blame(Capture, [Some(q), Some(a)], message))
    }

    /// Two actions with the same operator, and other operands.
    pub fn other_operands(&self, both @ [q, a]: [usize; 2]) -> Blame {
        let (asked, given, marked) = (&self.paths[Q][q], &self.paths[A][a], both.map(Some));
        let shapes = |entry: &Entry| entry.operands.iter().map(|&value| self.shape(value)).collect::<Vec<_>>();
        let (mut wanted, mut got) = (shapes(asked), shapes(given));
        let differing = (0..wanted.len().min(got.len())).filter(|&index| wanted[index] != got[index]);
        let differing: Vec<_> = differing.take(MOST).collect();
        if let Some(capture) = differing.iter().take(8).find_map(|&index| self.capture(both, index)) {
            return capture;
        }
        wanted.sort_unstable();
        got.sort_unstable();
        let (code, model, index) = (self.code(A, a), self.code(Q, q), differing.first().copied().unwrap_or(0));
        if let (Some(theirs), Some(own)) = (self.maker(Q, q, index), self.maker(A, a, index))
            && self.paths[Q][theirs].shape == self.paths[A][own].shape
            && got.windows(2).all(|two| two[0] != two[1])
        {
            let again = self.code(A, own);
            let message =
                format!("{again} may give another result each time, so their order shows. {code} gets the wrong one.");
            return blame(Order, marked, message);
        }
        let (theirs, own) = (self.describe(Q, q, index), self.describe(A, a, index));
        let term = given.operands.get(index).map(|&value| &self.marker.values[value].term);
        let is_if0 = |test: &Entry| matches!(test.site.kind, Kind::If(Test::Zero, _));
        let message = match given.act {
            _ if matches!(term, Some(Term::Unconverted(_))) => {
                format!(
                    "{own} is a primitive, so it takes no continuation. But whoever calls this value will pass one."
                )
            }
            Act::Test if is_if0(asked) != is_if0(given) => {
                "`if0` asks whether its test is zero, and `if` whether it is not `#f`. Keep the question's.".into()
            }
            Act::Set if index == 0 => format!("{code} assigns another variable than the question's {model}."),
            _ if wanted.len() != got.len() => {
                format!("{code} does not have as many operands as the question's {model}.")
            }
            _ if wanted == got => format!("{code} has the operands of the question's {model}, but in another order."),
            _ if own == theirs => format!("In {code}, {own} does not stand for what it does in the question."),
            Act::Return => self.on_path(&format!("your answer ends with {own} where the question ends with {theirs}.")),
            Act::Test => format!("Your answer tests {own} where the question tests {theirs}."),
            _ => self.on_path(&format!("your {code} uses {own} where the question uses {theirs}.")),
        };
        blame(Different, marked, message)
    }
}
