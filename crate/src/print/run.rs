//! How a run is written: a chain of `let`s at one indentation, with all its closing brackets at the end.

use super::layout::{Full, NodeId, Printed};
use super::printer::{Job, Printer};
use crate::lang::{Definition, Expr, Item, ItemKind, Kind};

impl<'a> Printer<'a> {
    pub fn run(&mut self, items: &'a [Item], last: &'a Expr) -> Printed {
        // On one line, even two bindings are hard to read.
        let mut bindings = items.iter().filter(|item| !matches!(item.kind, ItemKind::Begin));
        if self.page.is_attempting() && (bindings.nth(1).is_some() || items[0].definitions().len() > 1) {
            return Err(Full);
        }
        let mut indent = self.page.column();
        let mut closers = Vec::new();
        let mut in_begin = false;
        for (index, item) in items.iter().enumerate() {
            let is_statement = matches!(item.kind, ItemKind::Do(_) | ItemKind::Begin);
            let is_new = matches!(item.kind, ItemKind::Let(var, _) if self.vars[var].role.is_introduced());
            // A `let` that was lifted encloses more than it did in the source, so only its first line is marked.
            let (origin, encloses) =
                (Some(item.origin).filter(|_| !is_statement && !is_new), item.origin.contains(last.origin));
            self.then(&[
                Job::Open(origin.filter(|_| encloses), Some(NodeId::of_item(item))),
                Job::Open(origin.filter(|_| !encloses), None),
            ])?;
            let mut closer = ")";
            match &item.kind {
                ItemKind::Let(var, bound) if self.spelling.bind => {
                    closer = "))";
                    self.then(&[
                        Job::Form("bind"),
                        Job::Text(" "),
                        Job::Computation(bound),
                        Job::Receiver(*var, indent + 6),
                    ])
                }
                ItemKind::Let(var, bound) => self.then(&[
                    Job::Form("let"),
                    Job::Text(" (["),
                    Job::Binder(*var),
                    Job::Bound(bound, indent + 4),
                    Job::Text("])"),
                ]),
                ItemKind::Rec(definitions) => self.letrec(definitions, indent),
                ItemKind::Region(region) => {
                    indent += 2;
                    self.then(&[Job::Form("letregion"), Job::Text(" "), Job::Region(*region)])
                }
                ItemKind::Do(effect) if in_begin => {
                    closer = "";
                    self.then(&[Job::Computation(effect)])
                }
                ItemKind::Do(_) | ItemKind::Begin => {
                    // Only a `begin` that opens the run indents, or a long run would be a staircase.
                    indent += if index == 0 { 2 } else { 0 };
                    self.then(&[Job::Form("begin"), if index == 0 { Job::Line(indent) } else { Job::Text(" ") }])?;
                    self.then(item.bound().map(Job::Computation).as_slice())
                }
            }?;
            self.then(&[Job::Close])?;
            if index + 1 == items.len() && matches!(last.kind, Kind::Gap(_)) {
                self.then(&[Job::Text(" ")])?;
            } else if !matches!(item.kind, ItemKind::Begin) {
                self.then(&[Job::Line(indent)])?;
            }
            closers.push(closer);
            in_begin = is_statement;
        }
        self.then(&[Job::Computation(last)])?;
        closers.into_iter().rev().try_for_each(|closer| self.then(&[Job::Text(closer), Job::Close]))
    }

    fn letrec(&mut self, definitions: &'a [Definition], indent: usize) -> Printed {
        self.then(&[Job::Form("letrec"), Job::Text(" (")])?;
        for (index, Definition { var, expr, .. }) in definitions.iter().enumerate() {
            self.then((index > 0).then_some(Job::Line(indent + "(letrec (".len())).as_slice())?;
            self.then(&[Job::Text("[")])?;
            self.then(var.map(Job::Binder).as_slice())?;
            self.then(&[Job::Bound(expr, indent + 4), Job::Text("]")])?;
        }
        self.then(&[Job::Text(")")])
    }
}
