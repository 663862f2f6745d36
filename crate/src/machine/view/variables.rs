//! Variables as they appear in a state: by their value, as a cell, or by a name that captures nothing.

use super::cells::Home;
use super::readback::{Readback, Site};
use super::value::cut;
use crate::lang::{Expr, Prim, Role, Var};
use crate::machine::code::{Node, NodeId, Place};
use crate::runtime::{GLOBALS, Region, Tag, Value};

impl Readback<'_> {
    /// The slot of a variable's node and its value, if it has one yet.
    fn look_up(&self, id: NodeId, site: Site) -> Option<(Home, Value)> {
        let (Node::Variable(place) | Node::Read(place)) = self.code.node(id) else { return None };
        let outer = |levels: u32| Some(self.config.heap.outer(site.env, levels.checked_sub(site.inner)?));
        let home = match place {
            Place::Local(slot) => (outer(0)?, slot),
            Place::Outer { levels, slot } => (outer(levels.count())?, slot),
            Place::Global(slot) => (GLOBALS, slot),
        };
        Some((home, self.config.heap.slot(home.0, home.1))).filter(|&(_, value)| value != Value::UNDEFINED)
    }

    pub(super) fn mention(&mut self, id: NodeId, site: Site) -> Expr {
        let note = self.code.note(id);
        let is_cell = note.var.is_some_and(|var| self.code.is_cell[var.index()]);
        match self.look_up(id, site) {
            Some((_, value)) if self.substitutes && !is_cell => self.value(note.origin, value, site),
            found => {
                let var = self.target(id, site);
                let is_worth_saving = |&((record, _), value): &(Home, Value)| {
                    !self.substitutes && (record != GLOBALS || !value.is(Tag::Closure))
                };
                if let Some((_, value)) =
                    found.filter(is_worth_saving).filter(|_| self.reads.iter().all(|&(read, _)| read != var))
                {
                    self.reads.push((var, value));
                }
                Expr::var(note.origin, var)
            }
        }
    }

    /// The view's variable for a variable's node that is shown by name.
    pub(super) fn target(&mut self, id: NodeId, site: Site) -> Var {
        let var = self.code.note(id).var.unwrap_or(Var::R0);
        let shown = match self.look_up(id, site) {
            Some((_, region)) if region.is(Tag::Region) && self.substitutes => {
                let name = self.code.region_name(Region(region), &self.config.heap);
                return self.vars.add(cut(&name).into(), Role::User, self.code.vars[var].origin);
            }
            Some((home, value)) => self.variable(var, home, value),
            None => self.by_name(var),
        };
        self.avoid_capture(&self.vars[shown].name.clone(), Some(shown));
        shown
    }

    /// The view's variable for a variable that has a value.
    pub fn variable(&mut self, var: Var, home: Home, value: Value) -> Var {
        if !self.substitutes {
            return self.by_name(var);
        }
        let info = &self.code.vars[var];
        self.cells.label(home, &cut(&info.name).into(), value, |label| self.vars.add(label, info.role, info.origin))
    }

    fn by_name(&mut self, var: Var) -> Var {
        let info = &self.code.vars[var];
        *self.shown.entry(var).or_insert_with(|| self.vars.add(cut(&info.name).into(), info.role, info.origin))
    }

    pub(super) fn bind(&mut self, var: Var) -> Var {
        let shown = self.by_name(var);
        self.binders.push(shown);
        shown
    }

    pub(super) fn primitive(&mut self, prim: Prim) -> Prim {
        self.avoid_capture(prim.name(), None);
        prim
    }

    /// A substituted function may mention a name that is bound where it lands. As substitution would, this renames the
    /// binder.
    fn avoid_capture(&mut self, name: &str, var: Option<Var>) {
        for &binder in self.binders.iter().rev().take_while(|&&binder| Some(binder) != var) {
            if &*self.vars[binder].name == name {
                self.vars[binder].name = format!("{name}′").into();
            }
        }
    }
}
