//! Traversals without recursion. A browser's worker has room for only some 3,000 calls.

use super::{Expr, Item, ItemKind, Kind};
use crate::diagnostic::Result;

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
            Kind::Sequence(items, last) => {
                items.iter().for_each(|item| item.children(&mut |child| stack.push(child)));
                stack.push(last);
            }
            Kind::Program(definitions) => stack.extend(definitions.iter().map(|definition| &definition.expr)),
        }
        stack[base..].reverse();
    }

    pub(super) fn children_mut<'a>(&'a mut self, mut visit: impl FnMut(&'a mut Expr)) {
        match &mut self.kind {
            Kind::Const(_) | Kind::Primitive(_) | Kind::Var(_) | Kind::Gap(_) => {}
            Kind::Lambda(lambda) => visit(&mut lambda.body),
            Kind::Op(_, operands) => operands.iter_mut().for_each(visit),
            Kind::If(_, parts) => parts.iter_mut().for_each(visit),
            Kind::Sequence(items, last) => {
                items.iter_mut().for_each(|item| item.children_mut(&mut visit));
                visit(last);
            }
            Kind::Program(definitions) => definitions.iter_mut().for_each(|definition| visit(&mut definition.expr)),
        }
    }

    pub fn stack_children_mut<'a>(&'a mut self, stack: &mut Vec<&'a mut Expr>) {
        let base = stack.len();
        self.children_mut(|child| stack.push(child));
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
    pub fn edit_subterms(&mut self, edit: &mut dyn FnMut(&mut Expr)) {
        let mut stack = vec![self];
        while let Some(expr) = stack.pop() {
            edit(expr);
            expr.stack_children_mut(&mut stack);
        }
    }

    /// Lets `edit` change each term out of which nothing is lifted: the whole, and then each function's body,
    /// branch and definition in what it made.
    pub fn edit_terms(&mut self, edit: &mut dyn FnMut(&mut Expr) -> Result<()>) -> Result<()> {
        let (mut terms, mut inside) = (vec![self], Vec::new());
        while let Some(term) = terms.pop() {
            edit(term)?;
            inside.push(term);
            while let Some(expr) = inside.pop() {
                match &mut expr.kind {
                    Kind::Lambda(lambda) => terms.push(&mut lambda.body),
                    Kind::Op(_, operands) => inside.extend(operands),
                    Kind::If(_, parts) => {
                        let [test, yes, no] = &mut **parts;
                        inside.push(test);
                        terms.extend([yes, no]);
                    }
                    Kind::Sequence(items, last) => {
                        for item in items {
                            let stack = if matches!(item.kind, ItemKind::Rec(_)) { &mut terms } else { &mut inside };
                            item.children_mut(&mut |child| stack.push(child));
                        }
                        inside.push(last);
                    }
                    Kind::Program(definitions) => {
                        terms.extend(definitions.iter_mut().map(|definition| &mut definition.expr))
                    }
                    _ => {}
                }
            }
        }
        Ok(())
    }

    /// The innermost branches of a term, whose results are its result. Each may be a sequence, but does not end in a
    /// conditional.
    pub fn ends_mut(&mut self) -> Vec<&mut Expr> {
        let (mut stack, mut ends) = (vec![self], Vec::new());
        while let Some(term) = stack.pop() {
            if !matches!(term.as_sequence().1.kind, Kind::If(..)) {
                ends.push(term);
            } else if let Kind::If(_, parts) = &mut term.last_mut().kind {
                stack.extend(&mut parts[1..]);
            }
        }
        ends
    }
}
