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
    /// Where a closure keeps the variables that it captured.
    pub fn captured(closure: Value, code: &Code, heap: &Heap) -> Vec<Home> {
        let (mut record, mut level) = (closure.payload(), code.functions[closure.detail() as usize].level - 1);
        let mut homes = Vec::new();
        for &scope in code.captured(closure.detail()).iter().rev() {
            (record, level) = (heap.outer(record, level - code.scope(scope).level), code.scope(scope).level);
            homes.push(Home { scope, record });
        }
        homes.reverse();
        homes
    }

    /// The variables in scope that have values, newest first, from one that stands in a record of this level.
    pub fn in_scope<'a>(
        newest: Option<ScopeId>,
        (mut record, mut level): (Ref, u32),
        code: &'a Code,
        heap: &'a Heap,
    ) -> impl Iterator<Item = Home> + 'a {
        let home = move |scope| {
            (record, level) = (heap.outer(record, level - code.scope(scope).level), code.scope(scope).level);
            Home { scope, record }
        };
        code.in_scope(newest).map(home).filter(|home| home.is_shown(code, heap))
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
