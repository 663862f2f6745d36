//! What only the whole program can decide. It is expanded on a guess, and again if the guess was wrong.

use crate::lang::{Constant, Kind, Prim, Program, Var, Vars};

#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub struct Reading {
    /// Whether `apply` and `(lambda x …)` are Scheme's, and not the sources'.
    pub scheme: bool,
    /// Whether `map` and its kin, used as values, are their versions for any number of lists.
    pub general: bool,
    /// Whether `call/cc` must heed `dynamic-wind`.
    pub winding: bool,
    /// Whether a `let` must name all its values before it binds any variable. A continuation may enter a later value again,
    /// and an earlier variable that was assigned meanwhile must then start afresh.
    pub values_first: bool,
    /// Whether each part of a `begin` at top level is a form of its own, as in Racket. Only a continuation can tell.
    pub splices: bool,
}

/// What an expansion came across.
#[derive(Default)]
pub struct Signs {
    pub lists: bool,
    pub source_notation: bool,
    pub apply: bool,
    pub one_list_value: bool,
    pub call_cc: bool,
    pub top_level_begin: bool,
    pub dynamic_wind: bool,
    /// The variables that a `let` bound before it had all its values.
    pub bound_early: Vec<Var>,
}

impl Reading {
    pub fn corrected_by(self, signs: &Signs, vars: &Vars) -> Reading {
        Reading {
            scheme: self.scheme || (signs.source_notation && signs.lists),
            general: self.general || (signs.one_list_value && signs.apply),
            winding: self.winding || (signs.call_cc && signs.dynamic_wind),
            splices: self.splices || (signs.call_cc && signs.top_level_begin),
            values_first: self.values_first
                || (signs.call_cc && signs.bound_early.iter().any(|&var| vars[var].assigned)),
        }
    }
}

/// Spells the program so that, printed and read in no dialect, it means the same.
pub fn settle_spelling(program: &mut Program) {
    let (mut lists, mut spreads) = (false, false);
    for expr in program.body.subterms() {
        match &expr.kind {
            Kind::Const(literal) => lists |= matches!(literal.constant, Constant::List(..)),
            Kind::Primitive(Prim::Apply) => spreads = true,
            Kind::Lambda(lambda) if lambda.rest => (lists, spreads) = (lists || lambda.params.len() > 1, true),
            _ => {}
        }
    }
    lists |= program.uses(Prim::touches_lists);
    program.spelling.apply &= !lists && !spreads;
    program.spelling.seals_begins = program.captures();
    program.spelling.case_lambda = !lists;
}
