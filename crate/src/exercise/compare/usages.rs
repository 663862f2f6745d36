//! What a comparison needs to know of a term before it starts.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::exercise::script::Script;
use crate::lang::{Expr, ItemKind, Kind, Lambda, Op, Prim, Test, Var};

#[derive(Clone, Copy, Default)]
pub struct Usage<'a> {
    pub uses: usize,
    /// Its calls at the end of a branch, and at the end of a function.
    branch_calls: usize,
    final_calls: usize,
    /// The value or computation that it is bound to.
    pub bound: Option<&'a Expr>,
    /// Whether `define`, `letrec` or `fix` binds it.
    pub defined: bool,
    /// Whether its own definition mentions it.
    pub recursive: bool,
}

pub struct Usages<'a> {
    pub usage: Vec<Usage<'a>>,
    /// The variable that each function is bound to, by the function's address.
    binders: HashMap<usize, usize>,
    pub function_names: HashSet<Rc<str>>,
    pub uses_library: bool,
    pub calls: usize,
    pub size: usize,
}

impl<'a> Usages<'a> {
    pub fn of(script: &Script<'a>) -> Usages<'a> {
        let usage = vec![Usage::default(); script.vars.count()];
        let uses_library = script.vars.all().any(|var| script.vars[var].library);
        let mut usages =
            Usages { usage, binders: HashMap::new(), function_names: HashSet::new(), uses_library, calls: 0, size: 0 };
        for expr in script.program.body.subterms() {
            usages.size += 1;
            match &expr.kind {
                Kind::Var(var) => {
                    let usage = &mut usages.usage[var.index()];
                    usage.uses += 1;
                    usage.recursive |= usage.defined && usage.bound.is_some_and(|own| own.origin.contains(expr.origin));
                }
                Kind::Op(Op::Call, _) => usages.calls += 1,
                Kind::If(_, parts) => {
                    parts[1..].iter().filter_map(last_called).for_each(|var| usages.usage[var].branch_calls += 1)
                }
                Kind::Lambda(lambda) => {
                    last_called(&lambda.body).into_iter().for_each(|var| usages.usage[var].final_calls += 1);
                    usages.bind(script, lambda.fix, expr, true);
                }
                Kind::Program(all) => all.iter().for_each(|one| usages.bind(script, one.var, &one.expr, true)),
                _ => {}
            }
            for item in expr.as_sequence().0 {
                if let ItemKind::Let(var, bound) = &item.kind {
                    usages.bind(script, Some(*var), bound, false);
                }
                item.definitions().iter().for_each(|one| usages.bind(script, one.var, &one.expr, true));
            }
        }
        usages
    }

    fn bind(&mut self, script: &Script, var: Option<Var>, bound: &'a Expr, defined: bool) {
        let Some(var) = var else { return };
        let usage = &mut self.usage[var.index()];
        (usage.bound, usage.defined) = (Some(bound), defined);
        if let Kind::Lambda(lambda) = &bound.kind {
            self.binders.insert(std::ptr::from_ref::<Lambda>(lambda).addr(), var.index());
            self.function_names.insert(script.vars[var].name.clone());
        }
    }

    pub fn binder(&self, lambda: &Lambda) -> Option<Var> {
        self.binders.get(&std::ptr::from_ref(lambda).addr()).map(|&index| Var::from_index(index as u32))
    }

    pub fn usage_of(&self, lambda: &Lambda) -> Usage<'a> {
        self.binder(lambda).map(|var| self.usage[var.index()]).unwrap_or_default()
    }

    /// The constant that a test is, or is a name for.
    pub fn constant_tested(&self, expr: &'a Expr) -> Option<&'a Expr> {
        let Kind::If(Test::NotFalse, parts) = &expr.kind else { return None };
        let named = |test: &&'a Expr| match &test.as_sequence().1.kind {
            Kind::Var(var) => self.usage[var.index()].bound,
            _ => None,
        };
        let values = std::iter::successors(Some(&parts[0]), named).take(8).map(|test| test.as_sequence().1);
        values.last().filter(|value| matches!(value.kind, Kind::Const(_)))
    }
}

impl Usage<'_> {
    /// Whether it is a function that branches end by calling, and that has no other use.
    pub fn is_join_point(&self) -> bool {
        let is_function = self.bound.is_some_and(|bound| matches!(bound.kind, Kind::Lambda(_)));
        let only_jumps = self.uses == self.branch_calls + self.final_calls;
        is_function && !self.recursive && self.uses > 1 && self.branch_calls > 0 && only_jumps
    }
}

fn last_called(term: &Expr) -> Option<usize> {
    match &term.as_sequence().1.kind {
        Kind::Op(Op::Call, parts) => variable(&parts[0]).map(Var::index),
        _ => None,
    }
}

pub fn variable(expr: &Expr) -> Option<Var> {
    if let Kind::Var(var) = expr.kind { Some(var) } else { None }
}

pub fn is_identity(lambda: &Lambda) -> bool {
    !lambda.rest && lambda.params.len() == 1 && variable(&lambda.body) == Some(lambda.params[0])
}

/// The `op` of `(lambda (k x …) (k (op x …)))`, or of `(lambda (k x … . more) (k (apply op x … more)))`. The
/// continuation is parameter number `place`.
pub fn wrapped_primitive(lambda: &Lambda, place: usize) -> Option<Prim> {
    let Kind::Op(Op::Call, call) = &lambda.body.kind else { return None };
    let [continuation, result] = &call[..] else { return None };
    let (prim, operands) = match (&result.kind, result.primitive_in_disguise()) {
        (Kind::Op(Op::Prim(prim), operands), _) if !lambda.rest => (*prim, &operands[..]),
        (Kind::Op(_, parts), Some(Prim::Apply)) if lambda.rest && place + 1 < lambda.params.len() => {
            match parts[1].kind {
                Kind::Primitive(prim) => (prim, &parts[2..]),
                _ => return None,
            }
        }
        _ => return None,
    };
    let others = lambda.params.iter().enumerate().filter(|&(index, _)| index != place).map(|(_, &param)| Some(param));
    (variable(continuation) == Some(*lambda.params.get(place)?) && operands.iter().map(variable).eq(others))
        .then_some(prim)
}
