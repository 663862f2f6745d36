//! A program as the machines run it: nodes in one vector, with each variable resolved to a slot.

use std::cell::OnceCell;
use std::ops::RangeInclusive;

use super::instruction::{Instruction, Listed};
pub use super::node::{Binder, Levels, NO_SLOT, Node, NodeId, Operands, Place, SlotRef};
use crate::catalog::Design;
use crate::diagnostic::Span;
use crate::lang::{Spelling, Var, Vars};
use crate::runtime::{Heap, Ref, Region};

pub type ScopeId = u32;

/// What only a view or a message needs to know of a node.
#[derive(Clone, Copy, Default)]
pub struct Note {
    pub origin: Span,
    pub var: Option<Var>,
    /// For a variable that is bound, its entry in `scopes`.
    pub binder: Option<ScopeId>,
    /// The innermost variable in scope.
    pub scope: Option<ScopeId>,
    /// The function that it stands in.
    pub function: Option<u32>,
    /// How many records there are above that of the top level.
    pub level: u32,
    /// For a conditional that is a statement, the node at which its branches meet.
    pub join: Option<NodeId>,
    /// For the region of an `@`, the origin of what is stored. For the node in place of a binder's variable, the origin of
    /// the expression whose value is shown, if one is.
    pub subject: Option<Span>,
    /// For a binder in imperative code that captures continuations, the slot that says whether it has had its value.
    pub resumed: Option<u32>,
    /// For a node that makes a record, the slot of the top level that counts those.
    pub tally: u32,
}

pub struct Function {
    /// With a rest parameter, a number that no call has.
    pub arity: u32,
    pub slots: u32,
    pub body: NodeId,
    /// The slot of the top level that counts its calls. [`NO_SLOT`] where a view needs no number to tell them apart,
    /// since they have no cells and their records never leave the stack.
    pub tally: u32,
    /// A `fix` has itself in the slot after its parameters.
    pub fix: Option<Var>,
    pub params: Vec<Var>,
    /// The variable that it is bound to, if any.
    pub name: Option<Var>,
    pub origin: Span,
    /// Its nodes are those from `body` up to this.
    pub end: NodeId,
    /// The level of its record.
    pub level: u32,
    pub in_library: bool,
    pub administrative: bool,
    /// The innermost variable in scope around it.
    pub around: Option<ScopeId>,
    /// For a continuation on `cps-ce`, the slot of the record around it that says how long the chain behind it is.
    pub behind: u32,
    /// The numbers of its closures.
    pub series: Series,
    pub captured: OnceCell<Vec<ScopeId>>,
}

/// The numbers that a view gives to the closures of one `lambda`, or to the cells of one variable. Those that must be told
/// apart take turns, so a number needs only the ordinal of the record that it belongs to.
#[derive(Clone, Copy, Default)]
pub struct Series {
    pub first: u32,
    pub stride: u32,
}

impl Series {
    pub fn number(self, record: Ref, heap: &Heap) -> u64 {
        u64::from(self.first) + u64::from(heap.ordinal(record).unwrap_or(1) - 1) * u64::from(self.stride)
    }
}

impl Function {
    pub const WITH_REST: u32 = u32::MAX;

    pub fn has_rest(&self) -> bool {
        self.arity == Function::WITH_REST
    }

    /// The numbers of arguments that it takes.
    pub fn arguments(&self) -> RangeInclusive<usize> {
        if self.has_rest() { self.params.len() - 1..=usize::MAX } else { self.params.len()..=self.params.len() }
    }
}

/// A variable in scope.
#[derive(Clone, Copy)]
pub struct Scope {
    pub var: Var,
    pub level: u32,
    pub slot: u32,
    pub outer: Option<ScopeId>,
    /// The function whose call holds it.
    pub function: Option<u32>,
    /// The numbers of its cells.
    pub series: Series,
}

/// The program starts at node 0.
pub struct Code {
    /// The machine that it is loaded for.
    pub design: &'static Design,
    pub nodes: Vec<Node>,
    pub slot_refs: Vec<SlotRef>,
    pub notes: Vec<Note>,
    /// Only `vm` has these two.
    pub instructions: Vec<Instruction>,
    pub listed: Option<Listed>,
    pub functions: Vec<Function>,
    pub scopes: Vec<Scope>,
    /// The last definition at top level. Those come first in `scopes`.
    pub globals: Option<ScopeId>,
    pub vars: Vars,
    /// For each variable, whether a substitution machine shows it by name, with its value beside the code.
    pub is_cell: Vec<bool>,
    pub spelling: Spelling,
    pub uses_regions: bool,
    pub captures: bool,
    /// Where each top-level form of a functional program starts.
    pub forms: Vec<NodeId>,
    /// The last form, if its value is shown.
    pub answer: Option<Span>,
}

impl Code {
    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id as usize]
    }

    pub fn note(&self, id: NodeId) -> Note {
        self.notes[id as usize]
    }

    pub fn scope(&self, id: ScopeId) -> Scope {
        self.scopes[id as usize]
    }

    /// The binder that waits for the top-level form with this index. The last expression has none.
    pub fn form_to_end(&self, index: usize) -> Option<NodeId> {
        let start = self.forms.get(index).copied();
        start.filter(|&start| matches!(self.node(start), Node::Bind { binder, .. } if binder.ends_form()))
    }

    /// A variable, and those that are in scope where it is bound: newest first.
    pub fn in_scope(&self, newest: Option<ScopeId>) -> impl Iterator<Item = ScopeId> {
        std::iter::successors(newest, |&id| self.scope(id).outer)
    }

    /// The variables that a function uses from around it, other than definitions at top level: outermost first.
    pub fn captured(&self, function: u32) -> &[ScopeId] {
        let function = &self.functions[function as usize];
        function.captured.get_or_init(|| {
            let mut captured = Vec::new();
            for id in (function.body..function.end).filter_map(|node| self.note(node).binder) {
                let is_captured = Some(id) > self.globals && self.scope(id).level < function.level;
                if is_captured && let Err(place) = captured.binary_search(&id) {
                    captured.insert(place, id);
                }
            }
            captured
        })
    }

    /// `r1`, or `r1#2` for the second region that one `letregion` made.
    pub fn region_name(&self, region: Region, heap: &Heap) -> String {
        let name = &self.vars[region.name(heap)].name;
        match region.copy(heap) {
            1 => name.to_string(),
            copy => format!("{name}#{copy}"),
        }
    }
}
