//! How a run is written: a chain of `let`s at one indentation, with all its closing brackets at the end.

use super::layout::{Full, NodeId, Opened, Printed};
use super::term::Printer;
use crate::lang::{Definition, Expr, Item, ItemKind, Var};

/// The forms of a run that are still open.
struct Chain {
    indent: usize,
    closers: Vec<(&'static str, Opened)>,
    /// Whether the innermost is a `begin`.
    in_begin: bool,
    /// The mark of the item being printed, if it ends with the item.
    head: Option<Opened>,
}

impl Printer<'_> {
    #[inline(never)]
    pub fn run(&mut self, items: &[Item], last: &Expr) -> Printed {
        // On one line, even two bindings are hard to read.
        if self.page.is_attempting()
            && items.iter().filter(|item| !matches!(item.kind, ItemKind::Begin)).nth(1).is_some()
        {
            return Err(Full);
        }
        let mut chain = Chain { indent: self.page.column(), closers: Vec::new(), in_begin: false, head: None };
        for item in items {
            self.open_item(item, last, &mut chain)?;
            match &item.kind {
                ItemKind::Let(_, bound) if self.spelling.bind => self.computation(bound)?,
                ItemKind::Let(_, bound) => self.bound(bound, chain.indent + 2)?,
                ItemKind::Do(effect) => self.computation(effect)?,
                ItemKind::Rec(definitions) => self.clauses(definitions, chain.indent)?,
                ItemKind::Region(_) | ItemKind::Begin => {}
            }
            self.end_item(item, &mut chain)?;
        }
        self.computation(last)?;
        self.close_chain(chain)
    }

    #[inline(never)]
    fn open_item(&mut self, item: &Item, last: &Expr, chain: &mut Chain) -> Printed {
        // A `let` that was lifted encloses more than it did in the source, so only its first line is marked.
        let is_new = matches!(item.kind, ItemKind::Let(var, _) if self.vars[var].role.is_introduced());
        let origin = Some(item.origin).filter(|_| !is_new && !matches!(item.kind, ItemKind::Do(_) | ItemKind::Begin));
        let encloses = item.origin.contains(last.origin);
        let opened = self.page.open(origin.filter(|_| encloses), Some(NodeId::of_item(item)));
        chain.head = Some(self.page.open(origin.filter(|_| !encloses), None));
        let was_in_begin =
            std::mem::replace(&mut chain.in_begin, matches!(item.kind, ItemKind::Do(_) | ItemKind::Begin));
        let mut closer = ")";
        match item.kind {
            ItemKind::Let(..) if self.spelling.bind => {
                closer = "))";
                self.open_form("bind")?;
            }
            ItemKind::Let(var, _) => {
                self.open_form("let")?;
                self.page.text("(")?;
                self.open_clause(var)?;
            }
            ItemKind::Rec(_) => self.open_form("letrec").and_then(|()| self.page.text("("))?,
            ItemKind::Region(region) => {
                self.open_form("letregion")?;
                self.region(region)?;
                chain.indent += 2;
            }
            ItemKind::Do(_) if was_in_begin => closer = "",
            ItemKind::Do(_) | ItemKind::Begin => {
                // Only the first `begin` of a run indents, or a long run would be a staircase.
                let is_first = chain.closers.is_empty();
                self.open_word("begin")?;
                chain.indent += if is_first { 2 } else { 0 };
                if !matches!(item.kind, ItemKind::Begin) {
                    if is_first { self.page.line(chain.indent)? } else { self.page.text(" ")? }
                }
            }
        }
        chain.closers.push((closer, opened));
        Ok(())
    }

    #[inline(never)]
    fn end_item(&mut self, item: &Item, chain: &mut Chain) -> Printed {
        match item.kind {
            ItemKind::Let(var, _) if self.spelling.bind => {
                if self.page.fits(self.vars[var].name.len() + 11) {
                    self.page.text(" ")?
                } else {
                    self.page.line(chain.indent + 6)?
                }
                self.open_lambda(&[var])?;
            }
            ItemKind::Let(..) => self.page.text("])")?,
            ItemKind::Rec(_) => self.page.text(")")?,
            ItemKind::Do(_) | ItemKind::Region(_) | ItemKind::Begin => {}
        }
        chain.head.take().into_iter().for_each(|head| self.page.close(head));
        if matches!(item.kind, ItemKind::Begin) && chain.closers.len() > 1 {
            self.page.text(" ")
        } else {
            self.page.line(chain.indent)
        }
    }

    #[inline(never)]
    fn close_chain(&mut self, chain: Chain) -> Printed {
        for (closer, opened) in chain.closers.into_iter().rev() {
            self.page.text(closer)?;
            self.page.close(opened);
        }
        Ok(())
    }

    /// `[x`
    fn open_clause(&mut self, var: Var) -> Printed {
        self.page.text("[")?;
        self.binder(var)
    }

    /// The right-hand side of a clause: beside the name if there is room, or else under it.
    fn bound(&mut self, bound: &Expr, indent: usize) -> Printed {
        if self.fitted_after_space(bound) {
            return Ok(());
        }
        if self.page.is_cramped() {
            self.page.line(indent + 2)?;
            return self.expr(bound);
        }
        self.page.text(" ")?;
        self.broken(bound)
    }

    #[inline(never)]
    fn clauses(&mut self, definitions: &[Definition], indent: usize) -> Printed {
        let column = self.page.column();
        for (index, definition) in definitions.iter().enumerate() {
            if index > 0 {
                self.page.line(column)?;
            }
            definition.var.map_or(Ok(()), |var| self.open_clause(var))?;
            self.bound(&definition.expr, indent + 2)?;
            self.page.text("]")?;
        }
        Ok(())
    }
}
