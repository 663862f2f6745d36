//! What a question could notice, which decides what its answer may change.

use std::collections::HashSet;
use std::rc::Rc;

use super::freedom::{compares, mutates, tells_copies};
use super::usages::{Usages, variable};
use crate::exercise::script::Script;
use crate::lang::{Expr, Kind, Op, Role, Var};

/// What an answer in CPS may call its last continuation, unless the question uses the name.
pub const CONTINUATION_NAMES: &[&str] = &["k", "halt", "k0", "K", "κ", "cont", "kont"];

pub struct Traits {
    /// Whether a continuation may run some code twice.
    pub captures: bool,
    pub mutates_data: bool,
    /// Whether a function, or a constant, could be told from a copy of it.
    pub tells_functions: bool,
    pub tells_constants: bool,
    /// The constants that it tests. Both branches of such a test are to be converted, so they count as unknown.
    pub tested: HashSet<Rc<str>>,
    /// The numbers of operands in the calls whose function is not plain from the text.
    pub indirect_calls: Vec<usize>,
    /// The free names by which the answer means its last continuation.
    pub continuations: HashSet<Rc<str>>,
}

impl Traits {
    pub fn of<'a>(question: &Script<'a>, usages: &Usages<'a>, answer: &Script, is_cps: bool) -> Traits {
        let program = question.program;
        let text =
            |expr: &Expr| if let Kind::Const(literal) = &expr.kind { Some(Rc::from(&*literal.text)) } else { None };
        let tested: HashSet<Rc<str>> =
            question.subterms().filter_map(|expr| text(usages.constant_tested(expr)?)).collect();

        let is_lambda = |expr: &Expr| matches!(expr.kind, Kind::Lambda(_));
        let is_named = |var: Var| {
            let (info, bound) = (&program.vars[var], usages.usage[var.index()].bound);
            !info.assigned && (info.role == Role::Free || bound.is_some_and(is_lambda))
        };
        let indirect_calls = program.body.subterms().filter_map(|expr| match &expr.kind {
            Kind::Op(Op::Call, parts) if !is_lambda(&parts[0]) && !variable(&parts[0]).is_some_and(is_named) => {
                Some(parts.len() - 1)
            }
            _ => None,
        });
        let is_given = |name: &str| question.free().any(|var| *question.vars[var].name == *name);
        let names = answer.free().map(|var| answer.vars[var].name.clone());
        Traits {
            captures: program.captures(),
            mutates_data: program.uses(mutates),
            tells_functions: program.uses(compares) || question.free().next().is_some(),
            tells_constants: program.uses(tells_copies),
            tested,
            indirect_calls: indirect_calls.collect(),
            continuations: names
                .filter(|name| is_cps && CONTINUATION_NAMES.contains(&&**name) && !is_given(name))
                .collect(),
        }
    }
}
