//! Which variable a name means.

use std::collections::HashMap;
use std::rc::Rc;

use crate::diagnostic::Span;
use crate::lang::{Role, Var, Vars};

#[derive(Default)]
pub struct Scope {
    bound: HashMap<Rc<str>, Var>,
    /// Each binding in force, with the one that it hides.
    trail: Vec<(Rc<str>, Option<Var>)>,
    free: HashMap<Rc<str>, Var>,
}

impl Scope {
    pub fn bound(&self, name: &str) -> Option<Var> {
        self.bound.get(name).copied()
    }

    pub fn bind(&mut self, name: &Rc<str>, origin: Span, vars: &mut Vars) -> Var {
        let var = vars.add(name.clone(), Role::User, origin);
        self.trail.push((name.clone(), self.bound.insert(name.clone(), var)));
        var
    }

    /// The one variable that stands for every free use of a name.
    pub fn free(&mut self, name: &Rc<str>, origin: Span, vars: &mut Vars) -> Var {
        *self.free.entry(name.clone()).or_insert_with(|| vars.add(name.clone(), Role::Free, origin))
    }

    pub fn mark(&self) -> usize {
        self.trail.len()
    }

    /// Ends the bindings made since `mark`.
    pub fn release(&mut self, mark: usize) {
        for (name, hidden) in self.trail.drain(mark..).rev() {
            match hidden {
                Some(var) => self.bound.insert(name, var),
                None => self.bound.remove(&name),
            };
        }
    }
}
