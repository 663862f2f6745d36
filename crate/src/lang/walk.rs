//! Traversals that use no recursion, so that they are safe on a term of any depth.

use super::{Expr, Item, ItemKind, Kind};
use crate::diagnostic::{Fault, Result};
use crate::limits;

impl Item {
    pub fn children<'a>(&'a self, visit: &mut impl FnMut(&'a Expr)) {
        self.bound().into_iter().for_each(&mut *visit);
        self.definitions().iter().for_each(|definition| visit(&definition.expr));
    }

    pub fn children_mut<'a>(&'a mut self, visit: &mut impl FnMut(&'a mut Expr)) {
        match &mut self.kind {
            ItemKind::Let(_, bound) | ItemKind::Do(bound) => visit(bound),
            ItemKind::Rec(definitions) => definitions.iter_mut().for_each(|definition| visit(&mut definition.expr)),
            ItemKind::Region(_) | ItemKind::Begin => {}
        }
    }
}

impl Expr {
    /// Adds the direct subterms to a stack, the first on top.
    pub fn stack_children<'a>(&'a self, stack: &mut Vec<&'a Expr>) {
        let base = stack.len();
        match &self.kind {
            Kind::Const(_) | Kind::Primitive(_) | Kind::Var(_) | Kind::Gap(_) => {}
            Kind::Lambda(lambda) => stack.push(&lambda.body),
            Kind::Op(_, operands) => stack.extend(operands),
            Kind::If(_, parts) => stack.extend(parts.iter()),
            Kind::Block(items, last) => {
                items.iter().for_each(|item| item.children(&mut |child| stack.push(child)));
                stack.push(last);
            }
            Kind::Program(definitions) => stack.extend(definitions.iter().map(|definition| &definition.expr)),
        }
        stack[base..].reverse();
    }

    pub fn stack_children_mut<'a>(&'a mut self, stack: &mut Vec<&'a mut Expr>) {
        let base = stack.len();
        match &mut self.kind {
            Kind::Const(_) | Kind::Primitive(_) | Kind::Var(_) | Kind::Gap(_) => {}
            Kind::Lambda(lambda) => stack.push(&mut lambda.body),
            Kind::Op(_, operands) => stack.extend(operands),
            Kind::If(_, parts) => stack.extend(parts.iter_mut()),
            Kind::Block(items, last) => {
                items.iter_mut().for_each(|item| item.children_mut(&mut |child| stack.push(child)));
                stack.push(last);
            }
            Kind::Program(definitions) => stack.extend(definitions.iter_mut().map(|definition| &mut definition.expr)),
        }
        stack[base..].reverse();
    }

    /// Every subterm in reading order, outer before inner.
    pub fn subterms(&self) -> impl Iterator<Item = &Expr> {
        self.subterms_where(|_| true)
    }

    /// The subterms of one function's own body: inner functions are among them, but not their bodies.
    pub fn own_subterms(&self) -> impl Iterator<Item = &Expr> {
        self.subterms_where(|expr| !matches!(expr.kind, Kind::Lambda(_)))
    }

    fn subterms_where(&self, enter: fn(&Expr) -> bool) -> impl Iterator<Item = &Expr> {
        let mut stack = vec![self];
        std::iter::from_fn(move || {
            let expr = stack.pop()?;
            if enter(expr) {
                expr.stack_children(&mut stack);
            }
            Some(expr)
        })
    }

    /// Lets `edit` change every subterm, outer before inner. It sees the subterms of what it made.
    pub fn edit_subterms(&mut self, mut edit: impl FnMut(&mut Expr)) {
        let mut stack = vec![self];
        while let Some(expr) = stack.pop() {
            edit(expr);
            expr.stack_children_mut(&mut stack);
        }
    }

    /// The number of nodes: subterms, bindings and `letregion`s.
    pub fn size(&self) -> usize {
        let own = |expr: &Expr| match &expr.kind {
            Kind::Block(items, _) => {
                let mut opens_begin = true;
                let nodes = items.iter().map(|item| {
                    let opened =
                        std::mem::replace(&mut opens_begin, !matches!(item.kind, ItemKind::Do(_) | ItemKind::Begin));
                    match &item.kind {
                        ItemKind::Do(_) => usize::from(opened),
                        ItemKind::Rec(definitions) => definitions.len(),
                        _ => 1,
                    }
                });
                nodes.sum()
            }
            Kind::Program(definitions) => definitions.iter().filter(|definition| definition.var.is_some()).count(),
            // The primitive counts as the variable in a call does.
            Kind::Op(super::Op::Prim(_), _) => 2,
            _ => 1,
        };
        self.subterms().map(own).sum()
    }

    /// Refuses a term that nests deeper than `limit`.
    pub fn check_depth(&self, limit: usize) -> Result<()> {
        let mut stack = vec![self];
        let mut depths = vec![0];
        while let (Some(expr), Some(outer)) = (stack.pop(), depths.pop()) {
            let levels = match &expr.kind {
                Kind::Const(literal) => literal.depth,
                Kind::Primitive(_) | Kind::Var(_) | Kind::Gap(_) | Kind::Program(_) => 0,
                // What follows a `letregion` is one level further in.
                Kind::Block(items, _) => {
                    items.iter().filter(|item| matches!(item.kind, ItemKind::Region(_))).count().max(1)
                }
                _ => 1,
            };
            if outer + levels > limit {
                return Err(Fault::too_deep("This form", expr.origin));
            }
            expr.stack_children(&mut stack);
            depths.resize(stack.len(), outer + levels);
        }
        Ok(())
    }

    /// The size of a form, if it is within the limits.
    pub fn checked_size(&self) -> Result<usize> {
        self.check_depth(limits::DEPTH)?;
        Some(self.size()).filter(|&size| size <= limits::FORM_NODES).ok_or_else(Fault::too_many_nodes)
    }
}
