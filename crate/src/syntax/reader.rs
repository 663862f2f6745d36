//! Tokens to S-expressions, on a stack of its own: brackets may nest as deep as the source is long.

use super::datum::{Datum, Shape};
use super::lexer::{Lexer, Token};
use crate::diagnostic::{Fault, Result, Span};
use crate::lang::{Constant, Dialect};

/// Something that waits for data.
enum Pending {
    Bracket { open: char, vector: bool, children: Vec<Datum>, dot: Option<(usize, Span)>, is_infix: bool },
    Quote(&'static str),
    Wrap(Shape),
    Skip,
}

pub struct Text {
    pub data: Vec<Datum>,
    /// The dialect that was asked for, or else the one that the text names.
    pub dialect: Option<Dialect>,
    pub notes: Vec<Fault>,
}

pub fn read(source: &str, dialect: Option<Dialect>) -> Result<Text> {
    let (mut lexer, mut reader) = (Lexer::new(source, dialect), Reader::default());
    while let Some((token, span)) = lexer.next(reader.pending.is_empty())? {
        reader.accept(token, span)?;
    }
    Ok(Text { data: reader.finish()?, dialect: lexer.dialect, notes: lexer.into_notes().collect() })
}

/// The dialect that a `#lang` line or DrRacket's header names, whatever mistakes follow.
pub fn named_dialect(source: &str) -> Option<Dialect> {
    let mut lexer = Lexer::new(source, None);
    _ = lexer.next(true);
    lexer.dialect
}

/// The first datum of a program's input, and the bytes that it takes.
pub fn read_datum(input: &str) -> Result<Option<(Constant, usize)>> {
    let (mut lexer, mut reader) = (Lexer::new(input, Some(Dialect::None)), Reader::default());
    while reader.data.is_empty()
        && let Some((token, span)) = lexer.next(false)?
    {
        reader.accept(token, span)?;
    }
    let used = input.len() - lexer.text.rest.len();
    reader.finish()?.first().map(|datum| Ok((datum.to_constant(0)?, used))).transpose()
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
    fn finish(mut self) -> Result<Vec<Datum>> {
        match self.pending.pop() {
            None => Ok(self.data),
            Some((Pending::Bracket { open, .. }, span)) => {
                Err(Fault::syntax(span, format!("This `{open}` is never closed: a `{}` is missing.", closing(open))))
            }
            Some((_, span)) => Err(nothing_follows(span)),
        }
    }

    fn accept(&mut self, token: Token, span: Span) -> Result<()> {
        match token {
            Token::Atom(constant) => self.deliver(Datum::atom(span, constant)),
            Token::Open(open, vector) => self
                .pending
                .push((Pending::Bracket { open, vector, children: Vec::new(), dot: None, is_infix: false }, span)),
            Token::Close(close) => self.close(close, span)?,
            Token::Quote(word) => self.pending.push((Pending::Quote(word), span)),
            Token::Keyword(word) => self.deliver(Datum::new(span, Shape::Keyword(word.into()), Vec::new())),
            Token::Wrap(shape) => self.pending.push((Pending::Wrap(shape), span)),
            Token::Skip(count) => self.pending.extend((0..count).map(|_| (Pending::Skip, span))),
            Token::Dot => match self.pending.last_mut() {
                Some((Pending::Bracket { vector: false, children, dot: dot @ None, .. }, _))
                    if !children.is_empty() =>
                {
                    *dot = Some((children.len(), span));
                }
                // Racket's `(a . < . b)` is `(< a b)`.
                Some((Pending::Bracket { children, dot, is_infix: is_infix @ false, .. }, _))
                    if dot.is_some_and(|(before, _)| before + 1 == children.len()) =>
                {
                    if let Some(operator) = children.pop() {
                        children.insert(0, operator);
                    }
                    (*dot, *is_infix) = (Some((children.len(), span)), true);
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
            Some((Pending::Bracket { vector, children, dot, is_infix, .. }, opening)) => {
                let shape = match dot {
                    Some((before, _)) if is_infix && before < children.len() => Shape::List,
                    Some((before, _)) if before + 1 == children.len() => Shape::Dotted,
                    Some((_, dot)) => return Err(misplaced_dot(dot)),
                    None if vector => Shape::Vector,
                    None => Shape::List,
                };
                self.deliver(Datum::new(opening.to(span), shape, children));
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
                Some((Pending::Quote(word), mark)) => {
                    let quote = Datum::atom(mark, Constant::Symbol(word.into()));
                    Datum::new(mark.to(datum.span), Shape::Quoted, vec![quote, datum])
                }
                Some((Pending::Wrap(shape), mark)) => Datum::new(mark.to(datum.span), shape, vec![datum]),
                Some(_) => return,
            };
        }
    }
}
