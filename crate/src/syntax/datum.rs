//! S-expressions, each with its place.

use std::mem;
use std::rc::Rc;

use crate::diagnostic::{Fault, Result, Span};
use crate::lang::Constant;
use crate::limits;

pub struct Datum {
    pub span: Span,
    pub shape: Shape,
    pub children: Vec<Datum>,
}

pub enum Shape {
    Atom(Constant),
    List,
    /// `'d`, whose children are `quote` and `d`.
    Quoted,
    /// A list whose last child follows a dot.
    Dotted,
    Vector,
    Box,
}

impl Datum {
    pub fn atom(span: Span, constant: Constant) -> Datum {
        Datum { span, shape: Shape::Atom(constant), children: Vec::new() }
    }

    pub fn symbol(&self) -> Option<&Rc<str>> {
        match &self.shape {
            Shape::Atom(Constant::Symbol(name)) => Some(name),
            _ => None,
        }
    }

    pub fn list(&self) -> Option<&[Datum]> {
        matches!(self.shape, Shape::List | Shape::Quoted).then_some(&self.children)
    }

    /// The symbol that a list begins with.
    pub fn head(&self) -> Option<&str> {
        Some(self.list()?.first()?.symbol()?)
    }

    /// The datum as quoted data, standing `depth` levels down.
    pub fn to_constant(&self, depth: usize) -> Result<Constant> {
        if let Shape::Atom(constant) = &self.shape {
            return Ok(constant.clone());
        }
        if depth >= limits::DEPTH {
            return Err(Fault::too_deep("The program", self.span));
        }
        let mut elements = Vec::with_capacity(self.children.len());
        for child in &self.children {
            elements.push(child.to_constant(depth + 1)?);
        }
        Ok(self.shape.holding(elements))
    }
}

impl Shape {
    #[inline(never)]
    fn holding(&self, mut elements: Vec<Constant>) -> Constant {
        let last = if matches!(self, Shape::Dotted | Shape::Box) { elements.pop() } else { None };
        match (self, last) {
            (Shape::Vector, _) => Constant::Vector(elements),
            (Shape::Box, Some(content)) => Constant::Box(Box::new(content)),
            (_, Some(Constant::List(more, rest))) => {
                elements.extend(more);
                Constant::List(elements, rest)
            }
            (_, rest) => Constant::List(elements, rest.map(Box::new)),
        }
    }
}

/// A chain of `let`s nests as deep as it is long, so the derived, recursive drop would overflow the stack.
impl Drop for Datum {
    fn drop(&mut self) {
        let mut pending = mem::take(&mut self.children);
        while let Some(mut datum) = pending.pop() {
            pending.append(&mut datum.children);
        }
    }
}
