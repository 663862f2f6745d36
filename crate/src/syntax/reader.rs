//! Tokens to S-expressions, on a stack of its own: brackets may nest as deep as the source is long.

use super::datum::{Datum, Shape};
use super::lexer::{Lexer, Token};
use crate::diagnostic::{Fault, Result, Span};
use crate::lang::Constant;

/// Something that waits for data.
enum Pending {
    Bracket { open: char, vector: bool, children: Vec<Datum>, dot: Option<(usize, Span)> },
    Quote,
    Box,
    Skip,
}

pub fn read(source: &str, notes: &mut Vec<Fault>) -> Result<Vec<Datum>> {
    let mut lexer = Lexer::new(source);
    let mut reader = Reader::default();
    while let Some((token, span)) = lexer.next(reader.pending.is_empty())? {
        reader.accept(token, span)?;
    }
    notes.extend(lexer.into_notes());
    match reader.pending.pop() {
        None => Ok(reader.data),
        Some((Pending::Bracket { open, .. }, span)) => {
            Err(Fault::syntax(span, format!("This `{open}` is never closed: a `{}` is missing.", closing(open))))
        }
        Some((_, span)) => Err(nothing_follows(span)),
    }
}

fn closing(open: char) -> char {
    match open {
        '[' => ']',
        '{' => '}',
        _ => ')',
    }
}

fn nothing_follows(span: Span) -> Fault {
    Fault::syntax(span, "Something must follow this mark.")
}

fn misplaced_dot(span: Span) -> Fault {
    Fault::syntax(span, "A dot belongs before the last item of a list, as in `(1 . 2)`.")
}

#[derive(Default)]
struct Reader {
    pending: Vec<(Pending, Span)>,
    data: Vec<Datum>,
}

impl Reader {
    fn accept(&mut self, token: Token, span: Span) -> Result<()> {
        match token {
            Token::Atom(constant) => self.deliver(Datum::atom(span, constant)),
            Token::Open(open, vector) => {
                self.pending.push((Pending::Bracket { open, vector, children: Vec::new(), dot: None }, span))
            }
            Token::Close(close) => self.close(close, span)?,
            Token::Quote => self.pending.push((Pending::Quote, span)),
            Token::Box => self.pending.push((Pending::Box, span)),
            Token::Skip(count) => self.pending.extend((0..count).map(|_| (Pending::Skip, span))),
            Token::Dot => match self.pending.last_mut() {
                Some((Pending::Bracket { vector: false, children, dot: dot @ None, .. }, _))
                    if !children.is_empty() =>
                {
                    *dot = Some((children.len(), span));
                }
                _ => return Err(misplaced_dot(span)),
            },
        }
        Ok(())
    }

    fn close(&mut self, close: char, span: Span) -> Result<()> {
        match self.pending.pop() {
            None => Err(Fault::syntax(span, format!("This `{close}` closes nothing."))),
            Some((Pending::Bracket { open, .. }, _)) if closing(open) != close => Err(Fault::syntax(
                span,
                format!(
                    "This `{close}` does not match the `{open}` that is still open: a `{}` must come first.",
                    closing(open)
                ),
            )),
            Some((Pending::Bracket { vector, children, dot, .. }, opening)) => {
                let shape = match dot {
                    Some((before, _)) if before + 1 == children.len() => Shape::Dotted,
                    Some((_, dot)) => return Err(misplaced_dot(dot)),
                    None if vector => Shape::Vector,
                    None => Shape::List,
                };
                self.deliver(Datum { span: opening.to(span), shape, children });
                Ok(())
            }
            Some((_, mark)) => Err(nothing_follows(mark)),
        }
    }

    /// Hands a finished datum to what waits for it.
    fn deliver(&mut self, mut datum: Datum) {
        loop {
            if let Some((Pending::Bracket { children, .. }, _)) = self.pending.last_mut() {
                return children.push(datum);
            }
            datum = match self.pending.pop() {
                None => return self.data.push(datum),
                Some((Pending::Quote, mark)) => {
                    let quote = Datum::atom(mark, Constant::Symbol("quote".into()));
                    Datum { span: mark.to(datum.span), shape: Shape::Quoted, children: vec![quote, datum] }
                }
                Some((Pending::Box, mark)) => {
                    Datum { span: mark.to(datum.span), shape: Shape::Box, children: vec![datum] }
                }
                Some(_) => return,
            };
        }
    }
}
