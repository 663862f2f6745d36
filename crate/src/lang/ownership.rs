//! Cloning and dropping a term. The derived versions would recurse.

use super::{Definition, Expr, Gap, Item, ItemKind, Kind, Lambda};

impl Clone for Expr {
    fn clone(&self) -> Expr {
        let mut copy = self.hole();
        let (mut originals, mut copies) = (vec![self], vec![&mut copy]);
        while let (Some(original), Some(copy)) = (originals.pop(), copies.pop()) {
            copy.kind = original.kind.with_holes();
            original.stack_children(&mut originals);
            copy.stack_children_mut(&mut copies);
        }
        copy
    }
}

impl Expr {
    /// A hole that stands where this does.
    pub fn hole(&self) -> Expr {
        Expr::new(self.origin, Kind::Gap(Gap::Hole))
    }
}

fn definitions(all: &[Definition]) -> Vec<Definition> {
    all.iter().map(|one| Definition { expr: one.expr.hole(), ..*one }).collect()
}

impl Item {
    /// A copy with holes for its subterms.
    pub fn with_holes(&self) -> Item {
        let kind = match &self.kind {
            ItemKind::Let(var, bound) => ItemKind::Let(*var, bound.hole()),
            ItemKind::Do(effect) => ItemKind::Do(effect.hole()),
            ItemKind::Rec(all) => ItemKind::Rec(definitions(all)),
            ItemKind::Region(region) => ItemKind::Region(*region),
            ItemKind::Begin => ItemKind::Begin,
        };
        Item { kind, ..*self }
    }
}

impl Kind {
    /// A copy of one node, with holes for its subterms.
    pub fn with_holes(&self) -> Kind {
        match self {
            Kind::Const(literal) => Kind::Const(literal.clone()),
            Kind::Primitive(prim) => Kind::Primitive(*prim),
            Kind::Var(var) => Kind::Var(*var),
            Kind::Gap(gap) => Kind::Gap(*gap),
            Kind::Lambda(lambda) => {
                Kind::Lambda(Box::new(Lambda { params: lambda.params.clone(), body: lambda.body.hole(), ..**lambda }))
            }
            Kind::Op(op, operands) => Kind::Op(*op, operands.iter().map(Expr::hole).collect()),
            Kind::If(test, parts) => Kind::If(*test, Box::new(parts.each_ref().map(Expr::hole))),
            Kind::Sequence(items, last) => {
                Kind::Sequence(items.iter().map(Item::with_holes).collect(), Box::new(last.hole()))
            }
            Kind::Program(all) => Kind::Program(definitions(all)),
        }
    }
}

impl Drop for Expr {
    #[inline(never)]
    fn drop(&mut self) {
        let mut pending = Vec::new();
        let detach_children = |expr: &mut Expr, pending: &mut Vec<Expr>| {
            expr.children_mut(|child| pending.extend((!child.is_leaf()).then(|| child.take())));
        };
        detach_children(self, &mut pending);
        while let Some(mut expr) = pending.pop() {
            detach_children(&mut expr, &mut pending);
        }
    }
}
