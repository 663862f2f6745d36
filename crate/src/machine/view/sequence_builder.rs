//! The bindings, statements and top-level definitions that are read from a chain of binders, put back in their places.

use crate::diagnostic::Span;
use crate::lang::{Definition, Expr, Item, ItemKind, Kind, Op};
use crate::machine::code::Binder;

pub struct SequenceBuilder {
    /// Whether the bindings that lead up to a definition stand inside its right side. They do in the A-normal form of a
    /// program that captures continuations, where lifting them out would change its meaning.
    nests: bool,
    /// Each with the level of its record.
    items: Vec<(Item, u32)>,
    definitions: Vec<Definition>,
}

impl SequenceBuilder {
    pub fn new(nests: bool) -> Self {
        SequenceBuilder { nests, items: Vec::new(), definitions: Vec::new() }
    }

    pub fn has_definitions(&self) -> bool {
        !self.definitions.is_empty()
    }

    pub fn takes_items(&self) -> bool {
        self.nests || !self.has_definitions()
    }

    pub fn push(&mut self, item: Item, level: u32) {
        self.items.push((item, level));
    }

    pub fn pop(&mut self) -> Option<Item> {
        self.items.pop().map(|(item, _)| item)
    }

    /// `expr`, inside the items from `start` on.
    fn enclose(&mut self, start: usize, expr: Expr) -> Expr {
        let items: Vec<_> = self.items.drain(start..).map(|(item, _)| item).collect();
        Expr::sequence(items.first().map_or(expr.origin, |item| item.origin), items, expr)
    }

    /// The whole right side of a binder at `level`, of which `expr` is the end.
    pub fn right_side(&mut self, binder: Binder, level: u32, expr: Expr) -> Expr {
        let is_outside =
            |(item, at): &(Item, u32)| *at < level || *at == level && matches!(item.kind, ItemKind::Rec(_));
        match binder {
            Binder::Define | Binder::DropAtTop if self.nests => self.enclose(0, expr),
            Binder::Rec if self.nests => {
                self.enclose(self.items.iter().rposition(is_outside).map_or(0, |index| index + 1), expr)
            }
            _ => expr,
        }
    }

    pub fn add(&mut self, binder: Binder, level: u32, definition: Definition) {
        let origin = definition.origin;
        let item = match (binder, definition.var, self.items.last_mut()) {
            (Binder::Define | Binder::DropAtTop, ..) => return self.definitions.push(definition),
            (Binder::Rec, _, Some((Item { kind: ItemKind::Rec(group), .. }, at))) if *at == level => {
                return group.push(definition);
            }
            (Binder::Rec, ..) => Item::new(origin, ItemKind::Rec(vec![definition])),
            (Binder::Let, Some(var), _) => Item::new(origin, ItemKind::Let(var, definition.expr)),
            (_, Some(var), _) => Item::statement(Expr::op(origin, Op::Set(var), vec![definition.expr])),
            (_, None, _) => Item::statement(definition.expr),
        };
        self.push(item, level);
    }

    pub fn finish(mut self, origin: Span, mut last: Expr) -> Expr {
        if self.has_definitions() {
            let expr = self.right_side(Binder::DropAtTop, 0, last);
            self.definitions.push(Definition::new(expr.origin, None, expr));
            last = Expr::new(origin, Kind::Program(self.definitions));
        }
        Expr::sequence(origin, self.items.into_iter().map(|(item, _)| item).collect(), last)
    }
}
