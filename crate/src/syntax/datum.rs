//! S-expressions, each with its place.

use std::rc::Rc;

use super::name::{Mark, Name};
use crate::diagnostic::{Code, Fault, Result, Span, quoted};
use crate::lang::Constant;
use crate::limits;

/// Copies share their children, so sugar can rearrange a form without copying its insides.
#[derive(Clone)]
pub struct Datum {
    pub span: Span,
    pub shape: Shape,
    children: Option<Rc<Vec<Datum>>>,
}

#[derive(Clone)]
pub enum Shape {
    Name(Name),
    /// `#:when` and the like.
    Keyword(Rc<str>),
    /// Any constant but a symbol.
    Atom(Constant),
    List,
    /// `'d`, whose children are `quote` and `d`; likewise `` `d ``, `,d` and `,@d`.
    Quoted,
    /// A list whose last child follows a dot.
    Dotted,
    Vector,
    Box,
    /// `#hash(…)`, with the function that makes it from its one child.
    Table(&'static str),
}

impl Datum {
    pub fn new(span: Span, shape: Shape, children: Vec<Datum>) -> Datum {
        Datum { span, shape, children: (!children.is_empty()).then(|| Rc::new(children)) }
    }

    pub fn atom(span: Span, constant: Constant) -> Datum {
        let shape = match constant {
            Constant::Symbol(text) => Shape::Name(Name { text, mark: Mark::USER }),
            other => Shape::Atom(other),
        };
        Datum { span, shape, children: None }
    }

    /// The same datum, standing for another place.
    pub fn spanning(span: Span, mut datum: Datum) -> Datum {
        datum.span = span;
        datum
    }

    pub fn is_false(&self) -> bool {
        matches!(self.shape, Shape::Atom(Constant::Bool(false)))
    }

    pub fn children(&self) -> &[Datum] {
        self.children.as_deref().map_or(&[], Vec::as_slice)
    }

    pub fn name(&self) -> Option<&Name> {
        match &self.shape {
            Shape::Name(name) => Some(name),
            _ => None,
        }
    }

    pub fn symbol(&self) -> Option<&str> {
        Some(&self.name()?.text)
    }

    pub fn keyword(&self) -> Option<&str> {
        match &self.shape {
            Shape::Keyword(word) => Some(word),
            _ => None,
        }
    }

    pub fn list(&self) -> Option<&[Datum]> {
        matches!(self.shape, Shape::List | Shape::Quoted).then(|| self.children())
    }

    /// The name that a list begins with.
    pub fn operator(&self) -> Option<&Name> {
        self.list()?.first()?.name()
    }

    /// The symbol that a list begins with.
    pub fn head(&self) -> Option<&str> {
        Some(&self.operator()?.text)
    }

    /// This datum and all within it, in reading order.
    pub fn parts(&self) -> impl Iterator<Item = &Datum> {
        let mut pending = vec![self];
        std::iter::from_fn(move || pending.pop().inspect(|datum| pending.extend(datum.children().iter().rev())))
    }

    /// Whether it mentions a name that ends in `!`.
    pub fn mutates(&self) -> bool {
        self.parts().any(|part| part.symbol().is_some_and(|name| name.ends_with('!')))
    }

    #[cold]
    pub fn stray_keyword(&self) -> Fault {
        let word = quoted(self.keyword().unwrap_or_default());
        Fault::new(Code::Unsupported, format!("{word} is not supported here: there are no keyword parameters."))
            .at(self.span)
    }

    #[cold]
    pub fn stray_table(&self) -> Fault {
        Fault::new(Code::Unsupported, "`#hash` is not supported inside other data. Write `(hash key value …)`.")
            .at(self.span)
    }

    /// The datum as quoted data, standing `depth` levels down.
    pub fn to_constant(&self, depth: usize) -> Result<Constant> {
        match &self.shape {
            Shape::Atom(constant) => return Ok(constant.clone()),
            Shape::Name(name) => return Ok(Constant::Symbol(name.text.clone())),
            Shape::Table(_) => return Err(self.stray_table()),
            Shape::Keyword(_) => return Err(self.stray_keyword()),
            _ => {}
        }
        if depth >= limits::DEPTH {
            return Err(Fault::too_deep("The program", self.span));
        }
        let mut elements = Vec::with_capacity(self.children().len());
        for child in self.children() {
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
    #[inline(never)]
    fn drop(&mut self) {
        let owned = |datum: &mut Datum| datum.children.take().and_then(Rc::into_inner).unwrap_or_default();
        let mut pending = owned(self);
        while let Some(mut datum) = pending.pop() {
            pending.append(&mut owned(&mut datum));
        }
    }
}
