//! A whole program: its term, its variables and how it is spelled.

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use super::{Expr, Item, ItemKind, Kind, Notation, Op, Prim, Role, Var, VarInfo};
use crate::diagnostic::Span;

choices! {
    /// The language that a text was read as.
    Language {
        Source = "source",
        Imperative = "imperative",
    }
}

#[derive(Clone, Debug)]
pub struct Program {
    pub body: Expr,
    pub vars: Vars,
    pub spelling: Spelling,
    /// The last form, if it is an expression of the user's.
    pub answer: Option<Span>,
}

impl Program {
    /// Whether it applies or mentions such a primitive.
    pub fn uses(&self, wanted: fn(Prim) -> bool) -> bool {
        self.body.subterms().any(|expr| {
            matches!(expr.kind, Kind::Primitive(prim) | Kind::Op(Op::Prim(prim) | Op::Administrative(prim), _) if wanted(prim))
        })
    }

    /// Whether it may capture a continuation, so that some of its code may run twice for one call.
    pub fn captures(&self) -> bool {
        self.uses(|prim| prim.meaning() == Prim::CallCc)
    }

    /// The first use of a region, if there is one.
    pub fn first_region(&self) -> Option<Span> {
        self.body.subterms().find_map(|expr| match &expr.kind {
            Kind::Op(Op::Alloc(_) | Op::Ralloc(_) | Op::Rfree(_), _) => Some(expr.origin),
            Kind::Sequence(items, _) => {
                items.iter().find(|item| matches!(item.kind, ItemKind::Region(_))).map(|item| item.origin)
            }
            _ => None,
        })
    }
}

/// Which of the ways to write the same thing to print.
#[derive(Clone, Copy, Debug, Default)]
pub struct Spelling {
    pub notation: Notation,
    /// `λ` for `lambda`
    pub greek: bool,
    /// `ifz` for `if0`
    pub ifz: bool,
    /// `(apply f a)` for `(f a)`
    pub apply: bool,
    /// `(case-lambda [xs b])` for `(lambda xs b)`, which would be read as Padget's in a program with no lists
    pub case_lambda: bool,
    /// `(let () (begin …))` at top level, where a bare `begin` would end a continuation at each of its parts
    pub seals_begins: bool,
    /// `bind` and `return` for `let`
    pub bind: bool,
    /// `call` and `alloc`
    pub imperative: bool,
}

#[derive(Clone, Debug)]
pub struct Vars {
    table: Vec<VarInfo>,
    unnamed: Rc<str>,
}

impl Default for Vars {
    fn default() -> Self {
        let mut vars = Vars { table: Vec::new(), unnamed: "".into() };
        vars.add("r0".into(), Role::Free, Span::default());
        vars
    }
}

impl Vars {
    pub fn add(&mut self, name: Rc<str>, role: Role, origin: Span) -> Var {
        self.push(VarInfo {
            name,
            stem: None,
            role,
            origin,
            coined: false,
            library: false,
            bare: false,
            looks_like_syntax: false,
            assigned: false,
            assigned_early: false,
            is_loop: false,
        })
    }

    pub fn coin(&mut self, name: Rc<str>, role: Role, origin: Span) -> Var {
        let var = self.add(name, role, origin);
        self[var].coined = true;
        var
    }

    /// Another variable that is like this one in every way.
    pub fn copy(&mut self, var: Var) -> Var {
        self.push(self[var].clone())
    }

    fn push(&mut self, info: VarInfo) -> Var {
        self.table.push(info);
        Var::from_index(self.table.len() as u32 - 1)
    }

    pub fn fresh(&mut self, role: Role, origin: Span) -> Var {
        self.add(self.unnamed.clone(), role, origin)
    }

    /// A new variable whose name tells what it is for, as `loop1` does.
    pub fn fresh_called(&mut self, stem: Rc<str>, origin: Span) -> Var {
        let var = self.fresh(Role::Temporary, origin);
        self[var].stem = Some(stem);
        var
    }

    /// Puts a new variable in the place of `expr`, and returns the `let` that binds it.
    pub fn name(&mut self, expr: &mut Expr, role: Role) -> Item {
        let origin = expr.origin;
        let var = self.fresh(role, origin);
        Item::new(origin, ItemKind::Let(var, std::mem::replace(expr, Expr::var(origin, var))))
    }

    pub fn count(&self) -> usize {
        self.table.len()
    }

    pub fn all(&self) -> impl Iterator<Item = Var> + use<> {
        (0..self.table.len() as u32).map(Var::from_index)
    }

    /// The names that no new name may have.
    pub fn written_names(&self) -> std::collections::HashSet<Rc<str>> {
        self.table.iter().filter(|info| !info.role.is_introduced()).map(|info| info.name.clone()).collect()
    }

    /// A constant, a function, or a variable that is never assigned.
    pub fn is_value(&self, expr: &Expr) -> bool {
        match expr.kind {
            Kind::Var(var) => !self[var].assigned,
            _ => expr.is_atom(),
        }
    }
}

impl Index<Var> for Vars {
    type Output = VarInfo;

    fn index(&self, var: Var) -> &VarInfo {
        &self.table[var.index()]
    }
}

impl IndexMut<Var> for Vars {
    fn index_mut(&mut self, var: Var) -> &mut VarInfo {
        &mut self.table[var.index()]
    }
}
