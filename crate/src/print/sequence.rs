//! How a sequence is written: a chain of `let`s at one indentation, with all its closing brackets at the end.

use super::layout::{Full, NodeId, Printed};
use super::printer::{Job, Printer};
use crate::lang::{Definition, Expr, Item, ItemKind, Kind};

fn is_statement(item: &Item) -> bool {
    matches!(item.kind, ItemKind::Do(_) | ItemKind::Begin)
}

impl<'a> Printer<'a> {
    /// The item of a sequence with this index, around the rest of the sequence.
    pub fn item(&mut self, sequence: &'a Expr, index: usize, mut indent: usize) -> Printed {
        let (items, last) = sequence.as_sequence();
        let Some(item) = items.get(index) else { return self.then(&[Job::Computation(last)]) };
        // On one line, even two bindings are hard to read.
        let is_second = index > 0 && !matches!(items[index - 1].kind, ItemKind::Begin);
        if self.page.is_attempting() && (is_second || item.definitions().len() > 1) {
            return Err(Full);
        }
        let is_new = matches!(item.kind, ItemKind::Let(var, _) if self.vars[var].role.is_introduced());
        let origin = Some(item.origin).filter(|_| !is_statement(item) && !is_new);
        // A `let` that was lifted encloses more than it did in the source, so only its first line is marked.
        let (whole, head) = if item.origin.contains(last.origin) { (origin, None) } else { (None, origin) };
        self.now(&[Job::Open(whole, Some(NodeId::of_item(item))), Job::Open(head, None)])?;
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
                if bound.as_administrative().is_some() {
                    Job::Join(bound, indent + 4)
                } else {
                    Job::Bound(bound, indent + 4)
                },
                Job::Text("])"),
            ]),
            ItemKind::Rec(definitions) => self.letrec(definitions, indent),
            ItemKind::Region(region) => {
                indent += 2;
                self.then(&[Job::Form("letregion"), Job::Text(" "), Job::Region(*region)])
            }
            ItemKind::Do(effect) if index > 0 && is_statement(&items[index - 1]) => {
                closer = "";
                self.then(&[Job::Computation(effect)])
            }
            ItemKind::Do(_) | ItemKind::Begin => {
                // Only a `begin` that opens the sequence indents, or a long sequence would be a staircase.
                indent += if index == 0 { 2 } else { 0 };
                self.then(&[Job::Form("begin"), if index == 0 { Job::Line(indent) } else { Job::Text(" ") }])?;
                self.then(item.bound().map(Job::Computation).as_slice())
            }
        }?;
        let gap = match item.kind {
            ItemKind::Begin => Job::Text(""),
            _ if index + 1 == items.len() && matches!(last.kind, Kind::Gap(_)) => Job::Text(" "),
            _ => Job::Line(indent),
        };
        self.then(&[Job::Close, gap, Job::Item { sequence, index: index + 1, indent }, Job::Text(closer), Job::Close])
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
