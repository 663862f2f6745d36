//! Variables as they appear in a state: by their value, as a cell, or by a name that captures nothing.

use super::context::Context;
use super::home::{Home, cut};
use super::readback::Readback;
use crate::lang::{Expr, Prim, Role, Var};
use crate::machine::code::{Node, NodeId, Place};
use crate::runtime::{GLOBALS, Region, Tag, Value};

impl Readback<'_> {
    /// The home of a variable's node and its value, if it has one yet. `r0` has a value and no home.
    fn look_up(&self, id: NodeId, context: Context) -> Option<(Option<Home>, Value)> {
        let (Node::Variable(place) | Node::Read(place)) = self.code.node(id) else { return None };
        let outer = |levels: u32| Some(self.config.heap.outer(context.env, levels.checked_sub(context.inner)?));
        let (record, slot) = match place {
            Place::Local(slot) => (outer(0)?, slot),
            Place::Outer { levels, slot } => (outer(levels.count())?, slot),
            Place::Global(slot) => (GLOBALS, slot),
        };
        let home = self.code.note(id).binder.map(|scope| Home { scope, record });
        Some((home, self.config.heap.slot(record, slot))).filter(|&(_, value)| value != Value::UNDEFINED)
    }

    pub(super) fn mention(&mut self, id: NodeId, context: Context) -> Expr {
        let note = self.code.note(id);
        let is_cell = note.var.is_some_and(|var| self.code.is_cell[var.index()]);
        match self.look_up(id, context) {
            Some((_, value)) if self.substitutes && !is_cell => self.value(note.origin, value, context),
            found => {
                let var = self.target(id, context);
                if let Some((Some(home), value)) = found
                    && !self.substitutes
                    && (home.record != GLOBALS || !value.is(Tag::Closure))
                    && !self.reads.contains(&home)
                {
                    self.reads.push(home);
                }
                Expr::var(note.origin, var)
            }
        }
    }

    /// The view's variable for a variable's node that is shown by name.
    pub(super) fn target(&mut self, id: NodeId, context: Context) -> Var {
        let var = self.code.note(id).var.unwrap_or(Var::R0);
        let shown = match self.look_up(id, context) {
            Some((_, region)) if region.is(Tag::Region) && self.substitutes => {
                let name = self.code.region_name(Region(region), &self.config.heap);
                return self.vars.add(cut(&name).into(), Role::User, self.code.vars[var].origin);
            }
            Some((Some(home), _)) => self.variable(home),
            _ => self.by_name(var),
        };
        self.avoid_capture(&self.vars[shown].name.clone(), Some(shown));
        shown
    }

    /// The view's variable for a variable that has a value.
    fn variable(&mut self, home: Home) -> Var {
        let info = &self.code.vars[home.var(self.code)];
        if !self.substitutes {
            return self.by_name(home.var(self.code));
        }
        let known = self.cells.iter().find(|cell| cell.0 == home).map(|cell| cell.1);
        known.unwrap_or_else(|| {
            let var = self.vars.add(home.cell_name(self.code, &self.config.heap).into(), info.role, info.origin);
            self.cells.push((home, var));
            var
        })
    }

    /// Lists a cell, even if no code that is shown mentions it.
    pub fn show_cell(&mut self, home: Home) {
        self.variable(home);
    }

    pub(super) fn by_name(&mut self, var: Var) -> Var {
        let info = &self.code.vars[var];
        let shown =
            *self.shown.entry(var).or_insert_with(|| self.vars.add(cut(&info.name).into(), info.role, info.origin));
        self.vars[shown].coined = info.coined;
        self.is_whole &= cut(&info.name) == *info.name;
        shown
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
