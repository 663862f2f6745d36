//! Which variable a name means.

use std::collections::HashMap;
use std::rc::Rc;

use super::name::Name;
use crate::diagnostic::Span;
use crate::lang::{Role, Var, Vars};

#[derive(Default)]
pub struct Scope {
    bound: HashMap<Name, Var>,
    /// Each binding in force, with the one that it hides.
    trail: Vec<(Name, Option<Var>)>,
    free: HashMap<Rc<str>, Var>,
}

impl Scope {
    pub fn bound(&self, name: &Name) -> Option<Var> {
        self.bound.get(name).copied()
    }

    pub fn bind(&mut self, name: &Name, origin: Span, vars: &mut Vars) -> Var {
        let text = name.text.clone();
        let var = if name.mark.is_new() { vars.fresh_called(text, origin) } else { vars.add(text, Role::User, origin) };
        self.alias(name, var);
        var
    }

    /// Makes a name mean a variable that exists.
    pub fn alias(&mut self, name: &Name, var: Var) {
        for name in [name.clone()].into_iter().chain(name.mark.is_public().then(|| name.unmarked())) {
            self.trail.push((name.clone(), self.bound.insert(name, var)));
        }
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
