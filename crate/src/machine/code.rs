//! A program as the machines run it: nodes in one vector, with each variable resolved to a slot.

use std::cell::OnceCell;
use std::ops::RangeInclusive;

use crate::diagnostic::Span;
use crate::lang::{Prim, Spelling, Test, Var, Vars};
use crate::runtime::{Heap, Ref, Region};

pub type NodeId = u32;
pub type ScopeId = u32;

/// Where a variable's value is kept. `load/layout.rs` says what has a record.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Place {
    Local(u32),
    /// In the record so many records out.
    Outer {
        levels: Levels,
        slot: u32,
    },
    /// In the record of the top level. A free variable has a slot there that never gets a value.
    Global(u32),
}

/// A number of records, in three bytes: a fourth would make every node a third larger, and the machines slower. No form has
/// so many nodes that it needs one.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Levels([u8; 3]);

const _: () = assert!(size_of::<Node>() == 12 && crate::limits::FORM_NODES < 1 << 24);

impl Levels {
    pub fn new(count: u32) -> Levels {
        let [low, middle, high, _] = count.to_le_bytes();
        Levels([low, middle, high])
    }

    #[inline(always)]
    pub fn count(self) -> u32 {
        u32::from_le_bytes([self.0[0], self.0[1], self.0[2], 0])
    }
}

/// Consecutive nodes.
#[derive(Clone, Copy)]
pub struct Operands {
    pub first: NodeId,
    pub count: u32,
}

impl Operands {
    pub fn one(node: NodeId) -> Operands {
        Operands { first: node, count: 1 }
    }

    pub fn ids(self) -> std::ops::Range<NodeId> {
        self.first..self.first + self.count
    }

    /// The variable of a `set!`, or the region of an `@`, which stands just before the operands.
    pub fn target(self) -> NodeId {
        self.first - 1
    }

    /// The arguments of a call.
    pub fn after_operator(self) -> Operands {
        Operands { first: self.first + 1, count: self.count - 1 }
    }
}

/// What is done with a result.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Binder {
    Let,
    /// A clause of `letrec`.
    Rec,
    /// An imperative `set!`.
    Assign,
    /// A statement.
    Drop,
    /// A `define` at top level.
    Define,
    /// An expression at top level, other than the last.
    DropAtTop,
    /// The imperative statement that such an expression became, if its value is shown.
    Show,
}

/// The atoms come first, so that one comparison finds them.
#[derive(Clone, Copy)]
pub enum Node {
    /// By its slot in the record of the top level.
    Constant(u32),
    Variable(Place),
    /// A variable that is assigned, so that reading it is a computation.
    Read(Place),
    /// By its index in `functions`.
    Lambda(u32),
    Primitive(Prim, Operands),
    Call(Operands),
    Jump(Operands),
    Set(Operands),
    /// `(@ r e)`, or with a primitive `(@ r (op e …))`.
    Alloc(Option<Prim>, Operands),
    /// These two have a target and no operands.
    Ralloc(Operands),
    Rfree(Operands),
    /// The test's node. The two branches follow it.
    If(Test, NodeId),
    /// Unless the result is dropped, the variable's node stands just before `bound`.
    Bind {
        binder: Binder,
        bound: NodeId,
        next: NodeId,
    },
    Letregion {
        region: NodeId,
        body: NodeId,
    },
    /// The variable of a `let` that has a record of its own.
    Fresh,
    /// Makes a record with so many slots, for a `letrec` or a `letregion`. This and `Close` are no steps.
    Open {
        slots: u32,
        next: NodeId,
    },
    /// Leaves so many records.
    Close {
        levels: u32,
        next: NodeId,
    },
}

impl Node {
    /// Whether γ can look this up in place.
    pub fn is_atom(self) -> bool {
        matches!(self, Node::Constant(_) | Node::Variable(_) | Node::Read(_) | Node::Lambda(_))
    }
}

/// The slot of the top level that never has a value.
pub const NO_SLOT: u32 = 0;

/// Where most atoms are found, in a shape that needs no branch: `slot` of the record `env & mask`, as the top level's
/// is 0.
/// Any other node has [`NO_SLOT`]. Looking atoms up is most of what a machine does.
#[derive(Clone, Copy)]
pub struct Shortcut {
    pub mask: u32,
    pub slot: u32,
}

impl Shortcut {
    pub fn of(node: Node) -> Shortcut {
        match node {
            Node::Variable(Place::Local(slot)) => Shortcut { mask: u32::MAX, slot },
            Node::Variable(Place::Global(slot)) | Node::Constant(slot) => Shortcut { mask: 0, slot },
            _ => Shortcut { mask: 0, slot: NO_SLOT },
        }
    }
}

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

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    /// `ck` and `csk`
    Direct,
    /// `cek`: the direct relation, with no subterm counting as a value.
    Textbook,
    Anf,
    Imperative,
}

/// The program starts at node 0.
pub struct Code {
    pub relation: Relation,
    /// Whether its states are shown with values in place of variables.
    pub substitutes: bool,
    pub nodes: Vec<Node>,
    pub shortcuts: Vec<Shortcut>,
    pub notes: Vec<Note>,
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
