//! Names that say what a new thing is for, and clash with no other.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::lang::{Kind, Op, Prim, Program, Role, Vars};

#[derive(Default)]
pub struct Namer {
    taken: HashSet<Rc<str>>,
    /// The last number given to each stem.
    counts: HashMap<Rc<str>, usize>,
}

impl Namer {
    pub fn new(taken: HashSet<Rc<str>>) -> Namer {
        Namer { taken, counts: HashMap::new() }
    }

    /// `f`, or else `f_2`, `f_3` and so on.
    pub fn unused(&mut self, wanted: &str) -> Rc<str> {
        self.claim(wanted).unwrap_or_else(|| self.count_from(2, &format!("{wanted}_")))
    }

    /// `t1`, `t2` and so on.
    pub fn numbered(&mut self, stem: &str) -> Rc<str> {
        self.count_from(1, stem)
    }

    pub fn claim(&mut self, name: &str) -> Option<Rc<str>> {
        Some(Rc::from(name)).filter(|name| self.taken.insert(Rc::clone(name)))
    }

    pub fn count_from(&mut self, first: usize, stem: &str) -> Rc<str> {
        loop {
            let count = self.counts.entry(stem.into()).or_default();
            *count = first.max(*count + 1);
            let name = format!("{stem}{count}");
            if let Some(name) = self.claim(&name) {
                return name;
            }
        }
    }

    /// Renames the user's variables that would hide a primitive which a pass has added.
    pub fn uncover_primitives(&mut self, Program { body, vars, .. }: &mut Program) {
        let mut added = Vec::new();
        for expr in body.subterms() {
            let Kind::Op(Op::Administrative(prim), operands) = &expr.kind else { continue };
            let mentioned = operands.iter().filter_map(|operand| match operand.kind {
                Kind::Primitive(prim) => Some(prim),
                _ => None,
            });
            for prim in [*prim].into_iter().chain(mentioned) {
                added.extend((!added.contains(&prim)).then_some(prim));
            }
        }
        self.uncover(&added, vars);
    }

    pub fn uncover(&mut self, added: &[Prim], vars: &mut Vars) {
        for var in vars.all() {
            if vars[var].role == Role::User && added.iter().any(|prim| prim.name() == &*vars[var].name) {
                vars[var].name = self.unused(&vars[var].name);
            }
        }
    }
}
