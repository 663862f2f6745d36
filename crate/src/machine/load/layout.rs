//! Where each variable is kept.
//!
//! A call has one record, with a slot for every variable of the function. That is enough while each `let` runs at most
//! once in a call. A continuation can run it again, and must then make a new binding, so in a program that captures one
//! each `let`, `letrec` and `letregion` has a record of its own.

use crate::lang::Var;
use crate::machine::code::{Levels, Node, Place, Scope, ScopeId, Series};

/// Where in the program some code stands.
#[derive(Clone, Copy, Default)]
pub struct Position {
    /// The innermost variable in scope.
    pub scope: Option<ScopeId>,
    pub function: Option<u32>,
    /// How many records there are above that of the top level.
    pub level: u32,
}

#[derive(Clone, Copy)]
pub struct Home {
    level: u32,
    pub slot: u32,
    /// A free variable has none.
    pub binder: Option<ScopeId>,
}

pub struct Layout {
    pub here: Position,
    pub scopes: Vec<Scope>,
    homes: Vec<Option<Home>>,
    globals: u32,
    /// The number of slots so far, in the current function and in each around it.
    functions: Vec<u32>,
}

impl Layout {
    pub fn new(variables: usize, globals: u32) -> Layout {
        Layout {
            here: Position::default(),
            scopes: Vec::new(),
            homes: vec![None; variables],
            globals,
            functions: Vec::new(),
        }
    }

    pub fn globals(&self) -> u32 {
        self.globals
    }

    pub fn new_global(&mut self) -> u32 {
        self.globals += 1;
        self.globals - 1
    }

    /// A slot in the record of the current function, or of the top level.
    pub fn new_slot(&mut self) -> u32 {
        let Some(slots) = self.functions.last_mut() else { return self.new_global() };
        *slots += 1;
        *slots - 1
    }

    pub fn enter_function(&mut self, index: u32) {
        self.here.function = Some(index);
        self.functions.push(0);
        self.here.level += 1;
    }

    /// Returns the number of its slots.
    pub fn leave_function(&mut self, owned: &[Var]) -> u32 {
        owned.iter().for_each(|var| self.homes[var.index()] = None);
        self.functions.pop().unwrap_or_default()
    }

    pub fn has_home(&self, var: Var) -> bool {
        self.homes[var.index()].is_some()
    }

    /// Gives a variable a slot in the current function, and brings it into scope.
    pub fn declare(&mut self, var: Var) {
        let slot = self.new_slot();
        self.settle(var, slot);
    }

    /// Brings variables into scope in a new record.
    pub fn declare_apart(&mut self, vars: &[Var]) {
        self.here.level += 1;
        (0..).zip(vars).for_each(|(slot, &var)| self.settle(var, slot));
    }

    fn settle(&mut self, var: Var, slot: u32) {
        let Position { scope, function, level } = self.here;
        self.here.scope = Some(self.scopes.len() as ScopeId);
        self.homes[var.index()] = Some(Home { level, slot, binder: self.here.scope });
        self.scopes.push(Scope { var, level, slot, outer: scope, function, series: Series::default() });
    }

    /// A free variable is at home at top level.
    pub fn home(&mut self, var: Var) -> Home {
        let home = self.homes[var.index()].unwrap_or_else(|| Home { level: 0, slot: self.new_global(), binder: None });
        *self.homes[var.index()].insert(home)
    }

    /// The node that names a variable here. `is_read` says that reading it is a computation.
    pub fn node(&mut self, var: Var, is_read: bool) -> Node {
        let Home { level, slot, .. } = self.home(var);
        let place = match level {
            0 => Place::Global(slot),
            _ if level == self.here.level => Place::Local(slot),
            _ if level < self.here.level => Place::Outer { levels: Levels::new(self.here.level - level), slot },
            _ => return Node::Fresh,
        };
        if is_read { Node::Read(place) } else { Node::Variable(place) }
    }
}
