//! Racket prints a term with a quote in front. Pasted whole, that is a program and not a list.

use super::datum::{Datum, Shape};
use crate::diagnostic::Fault;
use crate::lang::lexical;

pub fn unwrap_printed_term<'a>(data: &'a [Datum], notes: &mut Vec<Fault>) -> &'a [Datum] {
    if let [only] = data
        && matches!(only.shape, Shape::Quoted)
        && let [mark, term] = only.children()
        && mark.symbol() == Some("quote")
        && term.head().is_some_and(lexical::starts_printed_term)
    {
        notes.push(Fault::note(
            mark.span,
            "The leading `'` was skipped, and the list read as a program. Write `(quote …)` for the list itself.",
        ));
        return std::slice::from_ref(term);
    }
    data
}
