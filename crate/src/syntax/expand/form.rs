//! A special form of the core, and the messages for one that is miswritten.

use crate::diagnostic::{Fault, Result, Span};
use crate::lang::Keyword;
use crate::syntax::datum::Datum;
use crate::syntax::name::Name;

/// A list that begins with a keyword.
#[derive(Clone, Copy)]
pub struct Form<'a> {
    pub keyword: Keyword,
    pub word: &'a Name,
    pub span: Span,
    pub parts: &'a [Datum],
}

impl Form<'_> {
    /// Takes no notice of what the program binds.
    pub fn of(datum: &Datum) -> Option<Form<'_>> {
        let word = datum.operator()?;
        Some(Form { keyword: Keyword::named(&word.text)?, word, span: datum.span, parts: &datum.children()[1..] })
    }

    pub fn name<'a>(&self, datum: &'a Datum) -> Result<&'a Name> {
        datum.name().ok_or_else(|| self.malformed_at(datum.span, "needs a name here"))
    }

    #[cold]
    pub fn malformed(&self, problem: &str) -> Fault {
        self.malformed_at(self.span, problem)
    }

    #[cold]
    pub fn malformed_at(&self, span: Span, problem: &str) -> Fault {
        Fault::malformed(span, &self.word.text, problem, self.keyword.usage())
    }

    #[cold]
    pub fn wrong_count(&self) -> Fault {
        Fault::wrong_count(self.span, &self.word.text, self.parts.len(), self.keyword.usage())
    }
}
