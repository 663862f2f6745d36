//! A question or an answer: its term, with the text that messages quote.

use crate::diagnostic::{Span, quoted, shortened};
use crate::lang::{Definition, Expr, Kind, Program, Role, Var, Vars};

const EXCERPT_CHARS: usize = 40;

pub struct Script<'a> {
    pub program: &'a Program,
    pub vars: &'a Vars,
    pub source: &'a str,
    units: Vec<u16>,
}

impl<'a> Script<'a> {
    pub fn new(program: &'a Program, source: &'a str) -> Script<'a> {
        Script { program, vars: &program.vars, source, units: source.encode_utf16().collect() }
    }

    pub fn text(&self, span: Span) -> String {
        String::from_utf16_lossy(self.units.get(span.start as usize..span.end as usize).unwrap_or_default())
    }

    /// The start of a piece of the text, on one line.
    pub fn excerpt(&self, span: Span) -> String {
        let start = self.text(Span { end: span.end.min(span.start.saturating_add(400)), ..span });
        shortened(&start.split_whitespace().collect::<Vec<_>>().join(" "), EXCERPT_CHARS)
    }

    /// An excerpt for a message.
    pub fn code(&self, span: Span) -> String {
        quoted(&self.excerpt(span))
    }

    /// What a list begins with. `None` if this is no list.
    pub fn head(&self, span: Span) -> Option<String> {
        let excerpt = self.excerpt(span);
        let inside = excerpt.strip_prefix(['(', '[', '{'])?.trim_start();
        inside.split([' ', '(', ')', '[', ']']).next().map(String::from)
    }

    /// A variable's name as the user wrote it, before any renaming.
    pub fn name(&self, var: Var) -> String {
        match self.vars[var].role {
            Role::User if !self.vars[var].library => self.excerpt(self.vars[var].origin),
            _ => self.vars[var].name.to_string(),
        }
    }

    /// The forms at top level, without the library's.
    pub fn forms(&self) -> impl Iterator<Item = &'a Definition> + use<'a> {
        let (vars, all) = match &self.program.body.kind {
            Kind::Program(all) => (self.vars, &all[..]),
            _ => (self.vars, &[][..]),
        };
        all.iter().filter(move |form| !form.var.is_some_and(|var| vars[var].library))
    }

    /// Every subterm of those forms, outer before inner.
    pub fn subterms(&self) -> impl Iterator<Item = &'a Expr> + use<'a> {
        self.forms().flat_map(|form| form.expr.subterms())
    }

    /// The variables that it uses and does not bind, in the order of their first uses.
    pub fn free(&self) -> impl Iterator<Item = Var> + use<'a> {
        let vars = self.vars;
        vars.all().filter(move |&var| var != Var::R0 && vars[var].role == Role::Free)
    }

    /// The variables that the user bound.
    pub fn bound(&self) -> impl Iterator<Item = Var> + use<'a> {
        let vars = self.vars;
        vars.all().filter(move |&var| vars[var].role == Role::User && !vars[var].library)
    }
}
