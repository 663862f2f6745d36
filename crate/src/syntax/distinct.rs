//! Renames the user's variables where a printed form could otherwise mean something else.
//!
//! A `let` may be lifted anywhere in its function, and in the imperative language an inner function that assigns a name
//! means the outer variable. So a bound name must differ from every other in its function and in those around it.
//! A parameter is safe from both, and keeps its name even where it shadows another.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::lang::{Expr, ItemKind, Keyword, Kind, Op, Prim, Program, Role, Var, Vars};

/// The primitives of `case`. A variable gives way to these wherever the program uses them.
const USED_BY_CASE: [Prim; 2] = [Prim::IsEqual, Prim::Member];

enum Task<'a> {
    Function(Vec<Var>, &'a Expr),
    Leave(Vec<Rc<str>>),
}

/// What sugar or the library refers to in a place where the user has bound its name to something else.
#[derive(Default)]
pub struct Hidden {
    /// The user's variables of these names give way.
    pub names: HashSet<Rc<str>>,
    /// These library functions do.
    pub library: HashSet<Var>,
}

pub fn rename_clashes(program: &mut Program, hidden: &Hidden) {
    let Program { body, vars, .. } = program;
    let mut renamer = Renamer { written: vars.written_names(), vars, taken: HashSet::new(), copies: HashMap::new() };
    let free = renamer.vars.all().filter(|&var| renamer.vars[var].role == Role::Free);
    renamer.taken = free.map(|var| renamer.vars[var].name.clone()).collect();
    for expr in body.subterms() {
        if let Kind::Primitive(prim) | Kind::Op(Op::Prim(prim), _) = expr.kind
            && !renamer.taken.contains(prim.name())
        {
            renamer.taken.insert(prim.name().into());
        }
    }
    for var in renamer.vars.all() {
        let name = &*renamer.vars[var].name;
        let hides_sugar = USED_BY_CASE.iter().any(|prim| prim.name() == name) && renamer.taken.contains(name);
        let gives_way = hides_sugar || hidden.names.contains(name) || hidden.library.contains(&var);
        if renamer.vars[var].role == Role::User && (Keyword::is_printed(name) || gives_way) {
            renamer.rename(var);
        }
    }
    let mut tasks = vec![Task::Function(Vec::new(), body)];
    while let Some(task) = tasks.pop() {
        match task {
            Task::Function(params, body) => {
                tasks.push(Task::Leave(renamer.function(&params, body)));
                let inner = body.own_subterms().filter_map(|expr| match &expr.kind {
                    Kind::Lambda(lambda) => {
                        Some(Task::Function(lambda.fix.iter().chain(&lambda.params).copied().collect(), &lambda.body))
                    }
                    _ => None,
                });
                let base = tasks.len();
                tasks.extend(inner);
                tasks[base..].reverse();
            }
            Task::Leave(names) => {
                for name in names {
                    renamer.taken.remove(&name);
                }
            }
        }
    }
}

struct Renamer<'a> {
    vars: &'a mut Vars,
    /// Every name in the program.
    written: HashSet<Rc<str>>,
    /// The names that a `let` in the current function may not have.
    taken: HashSet<Rc<str>>,
    /// The last suffix given to each name.
    copies: HashMap<Rc<str>, usize>,
}

impl Renamer<'_> {
    /// Settles the names that one function binds, and returns those that it took.
    fn function(&mut self, params: &[Var], body: &Expr) -> Vec<Rc<str>> {
        let mut took: Vec<_> = params.iter().map(|&param| self.vars[param].name.clone()).collect();
        took.retain(|name| self.taken.insert(name.clone()));
        for var in body.own_subterms().flat_map(binders) {
            if self.vars[var].role != Role::User {
                continue;
            }
            let name = self.vars[var].name.clone();
            if self.taken.insert(name.clone()) { took.push(name) } else { self.rename(var) }
        }
        took
    }

    fn rename(&mut self, var: Var) {
        let name = self.vars[var].name.clone();
        let copy = self.copies.entry(name.clone()).or_insert(1);
        self.vars[var].name = loop {
            *copy += 1;
            let candidate: Rc<str> = format!("{name}_{copy}").into();
            if self.written.insert(candidate.clone()) {
                break candidate;
            }
        };
    }
}

fn binders(expr: &Expr) -> Vec<Var> {
    let mut found = Vec::new();
    if let Kind::Program(definitions) = &expr.kind {
        found.extend(definitions.iter().filter_map(|definition| definition.var));
    }
    for item in expr.as_sequence().0 {
        match &item.kind {
            ItemKind::Let(var, _) | ItemKind::Region(var) => found.push(*var),
            _ => found.extend(item.definitions().iter().filter_map(|definition| definition.var)),
        }
    }
    found
}
