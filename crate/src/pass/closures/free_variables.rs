//! What each function captures, and which variables need a box.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Code, Fault, Result, Span, quoted};
use crate::lang::{Expr, ItemKind, Kind, Lambda, Op, Program, Var, Vars};
use crate::limits;
use crate::pass::readiness::{self, Readiness};

#[derive(Default)]
pub struct Function {
    around: usize,
    pub origin: Span,
    /// The variable that it is bound to.
    pub bound_to: Option<Var>,
    /// The same, if that can never hold anything else.
    pub name: Option<Var>,
    /// In the order of their first mentions. It reaches itself and the lifted functions by other means.
    pub captured: Vec<Var>,
}

pub struct FreeVariables {
    /// In reading order. The top level is 0.
    pub functions: Vec<Function>,
    indices: HashMap<*const Lambda, usize>,
    /// For a variable that names a function which captures nothing, that function.
    pub lifted: Vec<Option<usize>>,
    pub is_boxed: Vec<bool>,
}

impl FreeVariables {
    pub fn of(program: &Program) -> Result<FreeVariables> {
        let (vars, readiness) = (&program.vars, readiness::find(program));
        let (functions, indices, lifted, is_boxed) = Default::default();
        let mut free = FreeVariables { functions, indices, lifted, is_boxed };
        let captors = free.find_captures(program)?;
        free.find_lifted(vars, &readiness, &captors);
        let needs_box = |var: Var| {
            let is_captured = !captors[var.index()].is_empty();
            match readiness[var.index()] {
                _ if free.lifted[var.index()].is_some() || vars[var].is_loop => false,
                Readiness::Ready => vars[var].assigned && is_captured,
                // Sugar's variable may have several values, which no box can hold. It is used up at once.
                Readiness::Redefined => !vars[var].role.is_introduced() || vars[var].assigned || is_captured,
                Readiness::Forward | Readiness::Early => true,
            }
        };
        free.is_boxed = vars.all().map(needs_box).collect();
        for Function { name, captured, .. } in &mut free.functions {
            *name = name.filter(|name| !free.is_boxed[name.index()]);
            captured.retain(|&var| free.lifted[var.index()].is_none() && Some(var) != *name);
        }
        Ok(free)
    }

    pub fn index_of(&self, lambda: &Lambda) -> usize {
        self.indices[&std::ptr::from_ref(lambda)]
    }

    /// A loop is none.
    pub fn is_function(&self, lambda: &Lambda) -> bool {
        self.indices.contains_key(&std::ptr::from_ref(lambda))
    }

    /// Returns the functions that capture each variable.
    fn find_captures(&mut self, Program { body, vars, .. }: &Program) -> Result<Vec<Vec<usize>>> {
        let (mut owners, mut captors) = (vec![None; vars.count()], vec![Vec::new(); vars.count()]);
        let (mut stack, mut children, mut known) = (vec![(body, 0, None)], Vec::new(), HashSet::new());
        self.functions.push(Function::default());
        while let Some((expr, mut function, bound_to)) = stack.pop() {
            let base = stack.len();
            match &expr.kind {
                Kind::Lambda(lambda) => {
                    if !bound_to.is_some_and(|var: Var| vars[var].is_loop) {
                        let around = std::mem::replace(&mut function, self.functions.len());
                        self.functions.push(Function { around, origin: expr.origin, bound_to, ..Function::default() });
                        self.indices.insert(&**lambda, function);
                    }
                    lambda.params.iter().for_each(|param| owners[param.index()] = Some(function));
                    stack.push((&lambda.body, function, None));
                }
                Kind::Sequence(items, last) => {
                    for item in items {
                        let mut bind = |var: Var, bound: Option<_>| {
                            owners[var.index()] = Some(function);
                            stack.extend(bound.map(|bound| (bound, function, Some(var))));
                        };
                        match &item.kind {
                            ItemKind::Let(var, bound) => bind(*var, Some(bound)),
                            ItemKind::Rec(all) => all
                                .iter()
                                .for_each(|one| one.var.into_iter().for_each(|var| bind(var, Some(&one.expr)))),
                            ItemKind::Region(region) => bind(*region, None),
                            ItemKind::Do(effect) => stack.push((effect, function, None)),
                            ItemKind::Begin => {}
                        }
                    }
                    stack.push((last, function, None));
                }
                _ => {
                    expr.stack_children(&mut children);
                    stack.extend(children.drain(..).rev().map(|child| (child, function, None)));
                }
            }
            stack[base..].reverse();
            // Each function between a mention and its binder has to hand the variable on.
            let (Kind::Var(var) | Kind::Op(Op::Set(var) | Op::Alloc(var), _)) = expr.kind else { continue };
            while owners[var.index()].is_some_and(|owner| owner != function) && known.insert((function, var)) {
                check_capture(expr, known.len(), vars)?;
                captors[var.index()].push(function);
                self.functions[function].captured.push(var);
                function = self.functions[function].around;
            }
        }
        Ok(captors)
    }

    /// A function is only lifted if all that it captures is. So all are, until a variable that is not spoils its captors.
    fn find_lifted(&mut self, vars: &Vars, readiness: &[Readiness], captors: &[Vec<usize>]) {
        self.lifted = vec![None; vars.count()];
        for (index, function) in self.functions.iter_mut().enumerate() {
            function.name =
                function.bound_to.filter(|&var| !vars[var].assigned && readiness[var.index()] <= Readiness::Forward);
            function.name.into_iter().for_each(|name| self.lifted[name.index()] = Some(index));
        }
        let mut spoiling: Vec<_> = vars.all().filter(|var| self.lifted[var.index()].is_none()).collect();
        while let Some(var) = spoiling.pop() {
            let names = captors[var.index()].iter().filter_map(|&captor| self.functions[captor].name);
            spoiling.extend(names.filter(|name| self.lifted[name.index()].take().is_some()));
        }
    }
}

fn check_capture(mention: &Expr, count: usize, vars: &Vars) -> Result<()> {
    if let Kind::Op(Op::Alloc(region), _) = mention.kind {
        let name = quoted(&vars[region].name);
        let message = format!(
            "This function captures the region {name}, but a closure holds only values. In `asm` it can hold a region too."
        );
        return Err(Fault::new(Code::Unsupported, message).at(mention.origin));
    }
    if count > limits::FORM_NODES { Err(Fault::too_many_nodes()) } else { Ok(()) }
}
