//! Variables that have values, and the cells that a substitution machine shows beside its code.

use crate::diagnostic::shortened;
use crate::lang::Var;
use crate::machine::code::{Code, ScopeId};
use crate::runtime::{Heap, Ref, Tag, Value};

/// A variable in one record.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Home {
    pub scope: ScopeId,
    pub record: Ref,
}

impl Home {
    /// Of some variables, newest first, those that are shown, as seen from a record of this level.
    fn outwards(
        scopes: impl Iterator<Item = ScopeId>,
        (mut record, mut level): (Ref, u32),
        code: &Code,
        heap: &Heap,
    ) -> impl Iterator<Item = Home> {
        scopes
            .map(move |scope| {
                (record, level) = (heap.outer(record, level - code.scope(scope).level), code.scope(scope).level);
                Home { scope, record }
            })
            .filter(|home| home.is_shown(code, heap))
    }

    /// Where a closure keeps the variables that it captured, oldest first. Those without a value yet are left out.
    pub fn captured(closure: Value, code: &Code, heap: &Heap) -> Vec<Home> {
        let around = (closure.payload(), code.functions[closure.detail() as usize].level - 1);
        let scopes = code.captured(closure.detail()).iter().rev().copied();
        let mut homes = Vec::from_iter(Home::outwards(scopes, around, code, heap));
        homes.reverse();
        homes
    }

    /// The variables in scope that have values, newest first, from one that stands in a record of this level.
    pub fn in_scope(newest: Option<ScopeId>, from: (Ref, u32), code: &Code, heap: &Heap) -> impl Iterator<Item = Home> {
        Home::outwards(code.in_scope(newest), from, code, heap)
    }

    pub fn var(self, code: &Code) -> Var {
        code.scope(self.scope).var
    }

    pub fn value(self, code: &Code, heap: &Heap) -> Value {
        heap.slot(self.record, code.scope(self.scope).slot)
    }

    /// Whether it has a value yet. Regions are shown apart.
    pub fn is_shown(self, code: &Code, heap: &Heap) -> bool {
        let value = self.value(code, heap);
        value != Value::UNDEFINED && !value.is(Tag::Region)
    }

    /// Different cells of one name, as of two counters, are `n`, `n#2` and so on, each for its whole life.
    pub fn cell_name(self, code: &Code, heap: &Heap) -> String {
        let name = cut(&code.vars[self.var(code)].name);
        match code.scope(self.scope).series.number(self.record, heap) {
            ..=1 => name,
            number => format!("{name}#{number}"),
        }
    }
}

/// A name, cut to fit a view.
pub fn cut(name: &str) -> String {
    shortened(name, 80)
}
