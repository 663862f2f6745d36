//! Our own Scheme, as it is put into a user's program.

use super::datum::{Datum, Shape};
use super::name::{Mark, Name};
use super::reader;
use crate::diagnostic::Span;

/// Reads text of our own. A test checks that each file has no mistake.
pub fn read(text: &str) -> Vec<Datum> {
    reader::read(text, None).map(|text| text.data).unwrap_or_default()
}

/// How to copy a template.
pub struct Filling<'a> {
    /// The place in the user's program that the copy stands for.
    pub span: Span,
    pub mark: Mark,
    /// The data that take the place of a name, if it is a hole.
    pub holes: &'a dyn Fn(&str) -> Option<&'a [Datum]>,
}

impl Filling<'_> {
    pub fn copy(&self, template: &Datum) -> Datum {
        let mut copy = Vec::with_capacity(1);
        self.add(template, &mut copy);
        copy.pop().unwrap_or_else(|| Datum::new(self.span, Shape::List, Vec::new()))
    }

    /// Templates are shallow, so this may recurse.
    fn add(&self, template: &Datum, copy: &mut Vec<Datum>) {
        let shape = match &template.shape {
            Shape::Name(name) => match (self.holes)(&name.text) {
                Some(data) => return copy.extend_from_slice(data),
                None => Shape::Name(Name { text: name.text.clone(), mark: self.mark }),
            },
            other => other.clone(),
        };
        let mut children = Vec::new();
        template.children().iter().for_each(|child| self.add(child, &mut children));
        copy.push(Datum::new(self.span, shape, children));
    }
}
