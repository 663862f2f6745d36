//! When each variable is first used, and whether it can be assigned yet.

use crate::lang::Var;

#[derive(Clone, Copy, Default)]
struct Use {
    /// The clock at the variable's first use.
    first: Option<usize>,
    /// Whether it is in scope but its definition is still ahead.
    pending: bool,
    /// Whether it is the name of a `fix`.
    fixed: bool,
}

#[derive(Default)]
pub struct Uses {
    by_var: Vec<Use>,
    /// Ticks at each member of a body.
    clock: usize,
}

impl Uses {
    fn get(&self, var: Var) -> Use {
        self.by_var.get(var.index()).copied().unwrap_or_default()
    }

    fn entry(&mut self, var: Var) -> &mut Use {
        if self.by_var.len() <= var.index() {
            self.by_var.resize(var.index() + 1, Use::default());
        }
        &mut self.by_var[var.index()]
    }

    /// Starts the next member of a body, and returns the time.
    pub fn tick(&mut self) -> usize {
        self.clock += 1;
        self.clock
    }

    pub fn first(&self, var: Var) -> Option<usize> {
        self.get(var).first
    }

    pub fn record(&mut self, var: Var) {
        let clock = self.clock;
        self.entry(var).first.get_or_insert(clock);
    }

    pub fn set_pending(&mut self, var: Var, pending: bool) {
        self.entry(var).pending = pending;
    }

    pub fn is_pending(&self, var: Var) -> bool {
        self.get(var).pending
    }

    pub fn set_fixed(&mut self, var: Var) {
        self.entry(var).fixed = true;
    }

    pub fn is_fixed(&self, var: Var) -> bool {
        self.get(var).fixed
    }
}
