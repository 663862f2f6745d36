//! A variable, and what is known of it.

use std::borrow::Cow;
use std::rc::Rc;

use super::lexical;
use crate::diagnostic::Span;

/// A variable or region. Each binder of the source has its own, so no pass can capture one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Var(u32);

impl Var {
    /// The region that always exists.
    pub const R0: Var = Var(0);

    pub fn from_index(index: u32) -> Var {
        Var(index)
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// Bound by the user.
    User,
    /// Written by the user and bound by nothing.
    Free,
    /// The code of a function that closure conversion has lifted. It has its name from the start.
    Code,
    /// New: names one operand, and is used once.
    Operand,
    /// New: names what `@` stores, and is used once.
    Stored,
    /// New: names the result of a call.
    Result,
    /// New: a join point.
    Join,
    /// New: a continuation, in CPS.
    Continuation,
    /// New: the result of a statement, which its continuation takes and never uses.
    Ignored,
    /// New, for any other purpose.
    Temporary,
}

impl Role {
    pub fn is_introduced(self) -> bool {
        !matches!(self, Role::User | Role::Free | Role::Code)
    }
}

#[derive(Clone, Debug)]
pub struct VarInfo {
    /// Empty for a new variable, until [`numbering`](crate::pass::numbering) names it.
    pub name: Rc<str>,
    /// What a new variable is called, before its number.
    pub stem: Option<Rc<str>>,
    pub role: Role,
    pub origin: Span,
    /// Whether a pass made its name up at once, as `self` is. It looks new, but is not numbered.
    pub coined: bool,
    /// Whether the library defines it, in one piece.
    pub library: bool,
    /// Whether it is the `n` of Padget's `(lambda n b)`, which in Scheme would be a list.
    pub bare: bool,
    /// Whether it is free, and at the head of a list its name would be read as syntax.
    pub looks_like_syntax: bool,
    /// Whether a `set!` in the source has it as its target. Reading it is then a computation.
    pub assigned: bool,
    /// Whether such a `set!` may run while the variable has no value.
    pub assigned_early: bool,
    /// Whether it names a function that [`loops`](crate::pass::loops) has found to need no closure.
    pub is_loop: bool,
}

impl VarInfo {
    pub fn looks_new(&self) -> bool {
        self.coined || self.role.is_introduced()
    }

    /// Its name as it is printed.
    pub fn written(&self) -> Cow<'_, str> {
        if self.role.is_introduced() { (&*self.name).into() } else { lexical::symbol(&self.name) }
    }

    /// Whether its definition is the library's, and so has no say in the numbering of the user's new names. The first
    /// five functions do have one, since saved programs must keep their text.
    pub fn is_numbered_apart(&self) -> bool {
        self.library && !matches!(&*self.name, "map" | "filter" | "foldl" | "foldr" | "for-each")
    }
}
