//! One node of a program as the machines run it.

use crate::lang::{Prim, Test};

pub type NodeId = u32;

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

impl Binder {
    pub fn ends_form(self) -> bool {
        matches!(self, Binder::Define | Binder::DropAtTop)
    }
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
    /// A primitive that is no event.
    Administrative(Prim, Operands),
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
pub struct SlotRef {
    pub mask: u32,
    pub slot: u32,
}

impl SlotRef {
    pub fn of(node: Node) -> SlotRef {
        match node {
            Node::Variable(Place::Local(slot)) => SlotRef { mask: u32::MAX, slot },
            Node::Variable(Place::Global(slot)) | Node::Constant(slot) => SlotRef { mask: 0, slot },
            _ => SlotRef { mask: 0, slot: NO_SLOT },
        }
    }
}
