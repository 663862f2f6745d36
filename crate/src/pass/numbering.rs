//! Gives new variables their names, `t1`, `t2`, …, `j1`, `j2`, … and the like, in reading order.
//!
//! Each copy of a binder gets a name of its own. Terms that differ only in new names therefore print alike.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::lang::{Definition, Expr, ItemKind, Kind, Op, Program, Role, Var, Vars};

enum Next<'a> {
    Expr(&'a mut Expr),
    Binder(&'a mut Var),
    /// The next top-level form starts, and defines this.
    Form(Option<Var>),
}

pub fn number_new_names(program: &mut Program) {
    let vars = &mut program.vars;
    let mut numbering = Numbering {
        written: vars.written_names(),
        current: vec![None; vars.count()],
        vars,
        counts: HashMap::new(),
        is_apart: false,
    };
    let mut stack = vec![Next::Expr(&mut program.body)];
    while let Some(next) = stack.pop() {
        let base = stack.len();
        match next {
            Next::Binder(var) => numbering.bind(var),
            Next::Form(var) => numbering.start_form(var),
            Next::Expr(expr) => numbering.visit(expr, &mut stack),
        }
        stack[base..].reverse();
    }
}

struct Numbering<'a> {
    vars: &'a mut Vars,
    written: HashSet<Rc<str>>,
    /// For each variable, its latest copy.
    current: Vec<Option<Var>>,
    /// The last number given to each stem.
    counts: HashMap<Rc<str>, usize>,
    /// The library's new names are `u1`, `u2`, …, so that the user's start at `t1`.
    is_apart: bool,
}

impl Numbering<'_> {
    fn start_form(&mut self, defines: Option<Var>) {
        self.is_apart = defines.is_some_and(|var| self.vars[var].is_numbered_apart());
        // No continuation outlasts its form, so each form may start at `k1`.
        self.counts.remove("k");
    }

    fn visit<'a>(&mut self, expr: &'a mut Expr, next: &mut Vec<Next<'a>>) {
        match &mut expr.kind {
            Kind::Var(var) => self.mention(var),
            Kind::Op(op, operands) => {
                if let Op::Set(var) = op {
                    self.mention(var);
                }
                next.extend(operands.iter_mut().map(Next::Expr));
            }
            Kind::If(_, parts) => next.extend(parts.iter_mut().map(Next::Expr)),
            Kind::Lambda(lambda) => {
                lambda.params.iter_mut().for_each(|param| self.bind(param));
                next.push(Next::Expr(&mut lambda.body));
            }
            Kind::Sequence(items, last) => {
                for item in items {
                    match &mut item.kind {
                        ItemKind::Let(var, bound) => next.extend([Next::Binder(var), Next::Expr(bound)]),
                        ItemKind::Do(bound) => next.push(Next::Expr(bound)),
                        ItemKind::Rec(definitions) => next.extend(parts(definitions)),
                        ItemKind::Region(_) | ItemKind::Begin => {}
                    }
                }
                next.push(Next::Expr(last));
            }
            Kind::Program(definitions) => {
                for definition in definitions {
                    next.push(Next::Form(definition.var));
                    next.extend(parts(std::slice::from_mut(definition)));
                }
            }
            Kind::Const(_) | Kind::Primitive(_) | Kind::Gap(_) => {}
        }
    }

    /// An imperative variable has no binder, and is named where it first appears.
    fn mention(&mut self, var: &mut Var) {
        match self.current[var.index()] {
            Some(copy) => *var = copy,
            None => self.bind(var),
        }
    }

    fn bind(&mut self, var: &mut Var) {
        let role = self.vars[*var].role;
        if !role.is_introduced() || self.vars[*var].library {
            return;
        }
        let current = &mut self.current[var.index()];
        if current.is_some() {
            *var = self.vars.copy(*var);
        }
        *current = Some(*var);
        if self.is_apart && role != Role::Continuation {
            self.vars[*var].stem.get_or_insert_with(|| "u".into());
        }
        let usual = match role {
            Role::Join => "j",
            Role::Continuation => "k",
            Role::Ignored => "_",
            _ => "t",
        };
        let stem = self.vars[*var].stem.clone().unwrap_or_else(|| usual.into());
        let count = self.counts.entry(stem.clone()).or_default();
        self.vars[*var].name = loop {
            *count += 1;
            let name = format!("{stem}{count}");
            if !self.written.contains(name.as_str()) {
                break name.into();
            }
        };
    }
}

fn parts(definitions: &mut [Definition]) -> impl Iterator<Item = Next<'_>> {
    definitions.iter_mut().flat_map(|definition| {
        definition.var.as_mut().map(Next::Binder).into_iter().chain([Next::Expr(&mut definition.expr)])
    })
}
