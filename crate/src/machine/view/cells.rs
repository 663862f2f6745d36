//! The cells that a substitution machine shows beside its code.

use std::collections::HashMap;
use std::rc::Rc;

use crate::lang::Var;
use crate::runtime::{Ref, Value};

/// A record and a slot.
pub type Home = (Ref, u32);

#[derive(Default)]
pub struct Cells {
    by_home: HashMap<Home, Var>,
    in_order: Vec<(Var, Value)>,
    copies: HashMap<Rc<str>, usize>,
}

impl Cells {
    /// The variable that shows a cell. Different cells of one name, as of two counters, are `n`, `n#2` and so on.
    pub fn label(
        &mut self,
        home: Home,
        name: &Rc<str>,
        value: Value,
        new_variable: impl FnOnce(Rc<str>) -> Var,
    ) -> Var {
        *self.by_home.entry(home).or_insert_with(|| {
            let copy = self.copies.entry(name.clone()).or_default();
            *copy += 1;
            let var = new_variable(if *copy == 1 { name.clone() } else { format!("{name}#{copy}").into() });
            self.in_order.push((var, value));
            var
        })
    }

    pub fn all(&self) -> Vec<(Var, Value)> {
        self.in_order.clone()
    }
}
