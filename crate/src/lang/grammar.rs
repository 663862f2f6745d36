//! The grammars of the normal forms. Of rco, monadic form, ANF and strict ANF, each includes the next.

use super::{Expr, ItemKind, Kind, Language, Op, Program};
use crate::diagnostic::Span;

choices! {
    /// A normal form that a program may already be in.
    #[non_exhaustive]
    Grammar {
        /// Every operand is a value.
        Monadic = "monadic",
        /// Also, no `let` binds a `let` or a `letregion`.
        Anf = "anf",
        /// Also, no `let` binds a conditional.
        StrictAnf = "strict-anf",
        /// No `set!` assigns a `begin` or a conditional.
        Abnf = "abnf",
        /// Every operand is a value, but a conditional's test need not be.
        Rco = "rco",
        /// Every operand is a value or a primitive on values, and every call is a tail call.
        Cps = "cps",
    }
}

/// A subterm that breaks a grammar. The reason reads `subject`, the subterm, `complaint`.
pub struct Offence {
    pub origin: Span,
    pub subject: &'static str,
    pub complaint: &'static str,
}

impl Grammar {
    /// Those that a program is held against unless others are asked for.
    pub const FIRST_FOUR: &[Grammar] = &[Grammar::Monadic, Grammar::Anf, Grammar::StrictAnf, Grammar::Abnf];

    pub(crate) fn language(self) -> Language {
        if self == Grammar::Abnf { Language::Imperative } else { Language::Source }
    }

    /// The offence that comes first in the source. The library's definitions are not the user's to mend.
    pub(crate) fn first_offence(self, program: &Program) -> Option<Offence> {
        let forms = match &program.body.kind {
            Kind::Program(all) => {
                let judged =
                    all.iter().filter(|definition| !definition.var.is_some_and(|var| program.vars[var].library));
                judged.map(|definition| &definition.expr).collect()
            }
            _ => vec![&program.body],
        };
        let offences = forms.into_iter().flat_map(Expr::subterms).filter_map(|expr| match self {
            Grammar::Abnf => compound_assignment(expr),
            Grammar::Cps => waited_for(expr, program),
            Grammar::Rco if matches!(expr.kind, Kind::If(..)) => None,
            Grammar::Rco | Grammar::Monadic => unnamed_operand(expr, program),
            Grammar::Anf | Grammar::StrictAnf => unnamed_operand(expr, program).or_else(|| self.compound_binding(expr)),
        });
        offences.min_by_key(|offence| offence.origin.start)
    }

    fn compound_binding(self, expr: &Expr) -> Option<Offence> {
        expr.as_sequence().0.iter().find_map(|item| {
            let bound = item.bound()?;
            let subject = match &bound.kind {
                Kind::Sequence(..) => "the nested",
                Kind::If(..) if self == Grammar::StrictAnf => "the conditional",
                _ => return None,
            };
            let complaint =
                if matches!(item.kind, ItemKind::Do(_)) { "is not last in its sequence" } else { "is bound by a let" };
            Some(Offence { origin: bound.origin, subject, complaint })
        })
    }
}

fn unnamed_operand(expr: &Expr, program: &Program) -> Option<Offence> {
    let operand = expr.operands().iter().find(|operand| !program.vars.is_value(operand))?;
    let (subject, complaint) = match (&expr.kind, &operand.kind) {
        (_, Kind::Var(_)) => ("the read of", "has no name, and the variable is assigned"),
        (Kind::If(..), _) => ("the test", "has no name"),
        (Kind::Op(Op::Call, operands), _) if std::ptr::eq(&operands[0], operand) => ("the operator", "has no name"),
        _ => ("the operand", "has no name"),
    };
    Some(Offence { origin: operand.origin, subject, complaint })
}

fn compound_assignment(expr: &Expr) -> Option<Offence> {
    let Kind::Op(Op::Set(_), assigned) = &expr.kind else { return None };
    let subject = match assigned[0].kind {
        Kind::Sequence(..) => "the sequence",
        Kind::If(..) => "the conditional",
        _ => return None,
    };
    Some(Offence { origin: assigned[0].origin, subject, complaint: "is assigned by a set!" })
}

/// A call that `expr` waits for, or an operand that is more than a primitive on values.
fn waited_for(expr: &Expr, program: &Program) -> Option<Offence> {
    let is_call = |expr: &Expr| matches!(expr.kind, Kind::Op(Op::Call, _)) && expr.primitive_in_disguise().is_none();
    let is_simple = |operand: &&Expr| match &operand.kind {
        Kind::Op(_, parts) => !is_call(operand) && parts.iter().all(|part| program.vars.is_value(part)),
        _ => operand.is_atom(),
    };
    let complex = expr.operands().iter().find(|operand| !is_simple(operand));
    let mut awaited = Vec::new();
    expr.as_sequence().0.iter().rev().for_each(|item| item.children(&mut |bound| awaited.push(bound)));
    awaited.extend(complex);
    while let Some(term) = awaited.pop() {
        match term.as_sequence().1 {
            Expr { kind: Kind::If(_, parts), .. } => awaited.extend(parts[1..].iter().rev()),
            call if is_call(call) => {
                return Some(Offence { origin: call.origin, subject: "the call", complaint: "is not a tail call" });
            }
            _ => {}
        }
    }
    let complaint = "is neither a value nor a primitive on values";
    complex.map(|operand| Offence { origin: operand.origin, subject: "the operand", complaint })
}
