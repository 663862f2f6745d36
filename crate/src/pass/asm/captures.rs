//! What each function of an imperative program captures, and which variables need a box.
//!
//! A closure copies values. That is right for a variable that surely has its last value by then; any other lives in a box.
//! Imperative code has no loops, so reading order is the order in time.

use std::collections::{HashMap, HashSet};

use crate::diagnostic::{Fault, Result};
use crate::lang::{Expr, Kind, Lambda, Op, Program, Var};
use crate::limits;

#[derive(Default)]
pub struct Function {
    around: usize,
    /// Its own variables, other than its parameters.
    pub locals: Vec<Var>,
    /// In the order of their first mentions.
    pub captured: Vec<Var>,
}

#[derive(Clone, Copy, Default)]
struct Variable {
    /// The top level is 0.
    owner: Option<usize>,
    has_value: bool,
    is_captured: bool,
}

#[derive(Default)]
pub struct Captures {
    functions: Vec<Function>,
    indices: HashMap<*const Lambda, usize>,
    pub boxed: HashSet<Var>,
    /// The variables of the top level that functions use, or that name one.
    pub globals: Vec<Var>,
}

enum Next<'a> {
    Expr(&'a Expr),
    Assign(Var),
    /// The first branch of a conditional starts, the second starts, and they meet.
    Then,
    Else,
    Meet,
    /// The end of a function, with the length that `filled` had before it.
    Leave(&'a Lambda, usize),
}

#[derive(Default)]
struct CaptureAnalysis {
    found: Captures,
    variables: Vec<Variable>,
    current: usize,
    known: HashSet<(usize, Var)>,
    /// The variables that surely have values, in order.
    filled: Vec<Var>,
    /// For each open conditional, the length that `filled` had before it, and what its first branch added.
    branches: Vec<(usize, Vec<Var>)>,
}

impl Captures {
    pub fn of(Program { body, vars, .. }: &Program) -> Result<Captures> {
        let mut analysis =
            CaptureAnalysis { variables: vec![Variable::default(); vars.count()], ..CaptureAnalysis::default() };
        analysis.enter(body);
        let mut stack = vec![Next::Expr(body)];
        while let Some(next) = stack.pop() {
            let base = stack.len();
            analysis.take(next, &mut stack);
            stack[base..].reverse();
            if analysis.known.len() > limits::FORM_NODES {
                return Err(Fault::too_many_nodes());
            }
        }
        let is_global = |var: &&Var| analysis.variables[var.index()].is_captured;
        analysis.found.globals = analysis.found.functions[0].locals.iter().filter(is_global).copied().collect();
        Ok(analysis.found)
    }

    pub fn of_function(&self, lambda: &Lambda) -> &Function {
        &self.functions[self.indices[&std::ptr::from_ref(lambda)]]
    }
}

impl CaptureAnalysis {
    fn take<'a>(&mut self, next: Next<'a>, then: &mut Vec<Next<'a>>) {
        match next {
            Next::Expr(expr) => self.visit(expr, then),
            Next::Assign(var) => self.assign(var),
            Next::Then => self.branches.push((self.filled.len(), Vec::new())),
            Next::Else => {
                let (before, _) = self.branches.pop().unwrap_or_default();
                let first = self.forget_since(before);
                self.branches.push((before, first));
            }
            Next::Meet => {
                let (before, mut both) = self.branches.pop().unwrap_or_default();
                both.retain(|var| self.variables[var.index()].has_value);
                self.forget_since(before);
                both.into_iter().for_each(|var| self.fill(var));
            }
            Next::Leave(lambda, before) => {
                self.forget_since(before);
                let function = &self.found.functions[self.current];
                let own = function.locals.iter().chain(&lambda.params).chain(&lambda.fix);
                own.for_each(|var| self.variables[var.index()] = Variable::default());
                self.current = function.around;
            }
        }
    }

    fn visit<'a>(&mut self, expr: &'a Expr, then: &mut Vec<Next<'a>>) {
        match &expr.kind {
            Kind::Lambda(lambda) => {
                let function = self.found.functions.len();
                self.found.indices.insert(&**lambda, function);
                for var in lambda.params.iter().chain(&lambda.fix) {
                    self.variables[var.index()] =
                        Variable { owner: Some(function), has_value: true, is_captured: false };
                }
                self.enter(&lambda.body);
                then.extend([Next::Expr(&lambda.body), Next::Leave(lambda, self.filled.len())]);
            }
            // A function cannot run before it has been assigned, so it finds its own name ready.
            Kind::Op(Op::Set(var), assigned) if matches!(assigned[0].kind, Kind::Lambda(_)) => {
                self.assign(*var);
                let variable = &mut self.variables[var.index()];
                variable.is_captured |= variable.owner == Some(0);
                then.push(Next::Expr(&assigned[0]));
            }
            Kind::Op(Op::Set(var) | Op::Ralloc(var), assigned) => {
                then.extend(assigned.iter().map(Next::Expr).chain([Next::Assign(*var)]))
            }
            Kind::If(_, parts) => {
                let [test, yes, no] = parts.each_ref().map(Next::Expr);
                then.extend([test, Next::Then, yes, Next::Else, no, Next::Meet]);
            }
            kind => {
                if let Kind::Var(var) | Kind::Op(Op::Alloc(var) | Op::Rfree(var), _) = *kind
                    && self.capture(var)
                    && !self.variables[var.index()].has_value
                {
                    self.found.boxed.insert(var);
                }
                let mut children = Vec::new();
                expr.stack_children(&mut children);
                then.extend(children.into_iter().rev().map(Next::Expr));
            }
        }
    }

    /// A function owns what it assigns in its own body, unless a function around it does.
    fn enter(&mut self, body: &Expr) {
        let mut function = Function { around: self.current, ..Function::default() };
        self.current = self.found.functions.len();
        for expr in body.own_subterms() {
            if let Kind::Op(Op::Set(var) | Op::Ralloc(var), _) = expr.kind
                && var != Var::R0
                && self.variables[var.index()].owner.is_none()
            {
                self.variables[var.index()].owner = Some(self.current);
                function.locals.push(var);
            }
        }
        self.found.functions.push(function);
    }

    /// Notes a mention. True if the variable is a local of a function around this one.
    fn capture(&mut self, var: Var) -> bool {
        let variable = &mut self.variables[var.index()];
        let Some(owner) = variable.owner.filter(|&owner| owner != self.current) else { return false };
        variable.is_captured = true;
        let mut function = self.current;
        while owner != 0 && function != owner && self.known.insert((function, var)) {
            self.found.functions[function].captured.push(var);
            function = self.found.functions[function].around;
        }
        owner != 0
    }

    fn assign(&mut self, var: Var) {
        self.capture(var);
        let Variable { owner, is_captured, .. } = self.variables[var.index()];
        if is_captured && owner != Some(0) {
            self.found.boxed.insert(var);
        }
        if owner == Some(self.current) {
            self.fill(var);
        }
    }

    fn fill(&mut self, var: Var) {
        if !std::mem::replace(&mut self.variables[var.index()].has_value, true) {
            self.filled.push(var);
        }
    }

    fn forget_since(&mut self, length: usize) -> Vec<Var> {
        let forgotten = self.filled.split_off(length);
        forgotten.iter().for_each(|var| self.variables[var.index()].has_value = false);
        forgotten
    }
}
