//! Text to tokens. Comments end here, and so does what editors, PDFs and terminals add to copied text.

use super::cursor::Cursor;
use super::datum::Shape;
use super::{foreign, numeral, quoted};
use crate::diagnostic::{Code, Fault, Result, Span, quoted};
use crate::lang::{Constant, Dialect, lexical};

pub enum Token {
    Atom(Constant),
    /// An opening bracket, and whether it opens a vector.
    Open(char, bool),
    Close(char),
    Dot,
    /// `'` and its kin, with the word that each stands for.
    Quote(&'static str),
    /// `#:name`
    Keyword(String),
    /// `#&` or `#hash`, which makes this of the datum after it.
    Wrap(Shape),
    /// So many data after it are comments.
    Skip(usize),
}

pub struct Lexer<'a> {
    pub text: Cursor<'a>,
    /// The one that was asked for, or else the one that the text has named so far.
    pub dialect: Option<Dialect>,
    at_line_start: bool,
    /// The first place of each kind of clean-up.
    cleanups: Vec<(Span, &'static str)>,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str, dialect: Option<Dialect>) -> Self {
        Lexer { text: Cursor::new(source), dialect, at_line_start: true, cleanups: Vec::new() }
    }

    pub fn into_notes(self) -> impl Iterator<Item = Fault> {
        self.cleanups.into_iter().map(|(span, message)| Fault::note(span, message))
    }

    fn cleaned(&mut self, start: u32, message: &'static str) {
        if self.cleanups.iter().all(|&(_, known)| known != message) {
            self.cleanups.push((self.text.since(start), message));
        }
    }

    fn name_language(&mut self, language: &str) {
        self.dialect = self.dialect.or_else(|| Dialect::of_language(language));
    }

    fn skip_line(&mut self) {
        while self.text.peek().is_some_and(|c| !matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}' | '\u{85}')) {
            self.text.bump();
        }
    }

    fn skip_block_comment(&mut self, start: u32) -> Result<()> {
        let opening = self.text.since(start);
        let mut depth = 1;
        while depth > 0 {
            if self.text.eat("|#") {
                depth -= 1;
            } else if self.text.eat("#|") {
                depth += 1;
            } else if self.text.bump().is_none() {
                return Err(Fault::syntax(opening, "This comment is never closed: `|#` is missing."));
            }
        }
        Ok(())
    }

    fn at_prompt(&self) -> bool {
        self.text.rest.strip_prefix('>').is_some_and(|after| after.starts_with([' ', '\t', '\u{a0}']))
    }

    fn skip_blank(&mut self, at_top_level: bool) -> Result<()> {
        while let Some(c) = self.text.peek() {
            let start = self.text.offset();
            if c.is_whitespace() || lexical::is_invisible(c) {
                self.text.bump();
                self.at_line_start |= matches!(c, '\n' | '\r');
                if !c.is_ascii() {
                    self.cleaned(
                        start,
                        if c.is_whitespace() { "Special spaces were read as plain ones." } else { INVISIBLE },
                    );
                }
            } else if c == ';' {
                self.skip_line();
            } else if !matches!(c, '#' | '`' | '>') {
                break;
            } else if self.text.eat("#|") {
                self.skip_block_comment(start)?;
            } else if self.text.eat("#lang ") || self.text.eat("#lang\u{a0}") || self.text.eat("#lang\t") {
                self.name_language(self.text.rest.split_whitespace().next().unwrap_or_default());
                self.skip_line();
                self.cleaned(start, "`#lang` is skipped, but for its dialect.");
            } else if self.text.eat("#!") {
                self.name_language(self.text.rest.split_whitespace().next().unwrap_or_default());
                self.skip_line();
                self.cleaned(start, "The line that starts with `#!` was skipped.");
            } else if self.at_line_start && self.text.eat("```") {
                self.skip_line();
                self.cleaned(start, "The Markdown code fence was skipped.");
            } else if self.at_line_start && at_top_level && self.at_prompt() {
                self.text.bump();
                self.at_line_start = false;
                self.cleaned(start, "The `>` prompt was skipped.");
            } else {
                break;
            }
        }
        self.at_line_start = false;
        Ok(())
    }

    pub fn next(&mut self, at_top_level: bool) -> Result<Option<(Token, Span)>> {
        self.skip_blank(at_top_level)?;
        let start = self.text.offset();
        let Some(c) = self.text.peek() else { return Ok(None) };
        if lexical::is_delimiter(c) {
            self.text.bump();
        }
        if matches!(c, '‘' | '’' | '“' | '”') {
            self.cleaned(start, "Curly quotes were read as straight ones.");
        }
        let token = match c {
            '(' | '[' | '{' => Token::Open(c, false),
            ')' | ']' | '}' => Token::Close(c),
            '\'' | '‘' | '’' => Token::Quote("quote"),
            '"' | '“' | '”' => {
                Token::Atom(Constant::String(quoted::string(&mut self.text, start, c != '"')?.into()))
            }
            '`' => Token::Quote("quasiquote"),
            ',' if self.text.eat("@") => Token::Quote("unquote-splicing"),
            ',' => Token::Quote("unquote"),
            '#' if !self.text.rest.starts_with("#%") => self.hash(start)?,
            _ => self.word(start)?,
        };
        Ok(Some((token, self.text.since(start))))
    }

    fn unsupported(&self, start: u32, message: impl Into<String>) -> Fault {
        Fault::new(Code::Unsupported, message).at(self.text.since(start))
    }

    fn hash(&mut self, start: u32) -> Result<Token> {
        if self.text.eat("#(") {
            return Ok(Token::Open('(', true));
        } else if self.text.eat("#[") {
            return Ok(Token::Open('[', true));
        } else if self.text.eat("#&") {
            return Ok(Token::Wrap(Shape::Box));
        } else if self.text.eat("#;") {
            return Ok(Token::Skip(1));
        } else if self.text.eat("#\\") {
            return Ok(Token::Atom(Constant::Char(quoted::character(&mut self.text, start)?)));
        } else if self.text.eat("#'") || self.text.eat("#`") {
            return Err(self.unsupported(start, "Macros and their syntax quotes are not supported."));
        }
        let (text, _) = self.name(start)?;
        let place = self.text.since(start);
        match text.as_str() {
            "#t" | "#T" | "#true" => Ok(Token::Atom(Constant::Bool(true))),
            "#f" | "#F" | "#false" => Ok(Token::Atom(Constant::Bool(false))),
            "#hash" => Ok(Token::Wrap(Shape::Table("make-immutable-hash"))),
            "#hasheq" => Ok(Token::Wrap(Shape::Table("make-immutable-hasheq"))),
            "#hasheqv" => Ok(Token::Wrap(Shape::Table("make-immutable-hasheqv"))),
            "#reader" if self.text.rest.starts_with("(lib\"read.ss\"\"wxme\")") => Err(self.unsupported(
                start,
                "DrRacket saved this file in its own format, for a picture or a comment box. Use Save Definitions as Text.",
            )),
            "#reader" => {
                self.name_language(self.text.rest.split(')').next().unwrap_or_default());
                self.cleaned(start, "DrRacket's header was skipped, but for its dialect.");
                Ok(Token::Skip(2))
            }
            _ if text.starts_with("#:") => Ok(Token::Keyword(text)),
            _ => match numeral::prefixed(&text).map_err(|fault| fault.at(place))? {
                Some(number) => Ok(Token::Atom(Constant::Number(number))),
                None => Err(self.unsupported(
                    start,
                    format!("{} is not supported{}", quoted(&text), advice(&text, self.text.peek())),
                )),
            },
        }
    }

    fn word(&mut self, start: u32) -> Result<Token> {
        let is_backslash_lambda =
            self.text.rest.strip_prefix('\\').is_some_and(|rest| rest.starts_with(char::is_alphabetic));
        let (text, escaped) = self.name(start)?;
        if is_backslash_lambda && text.contains('.') {
            return Err(foreign::lambda_calculus(self.text.since(start)));
        }
        if !escaped && text == "." {
            return Ok(Token::Dot);
        }
        let is_exact = self.dialect.is_some_and(|dialect| dialect.conventions().exact_decimals);
        let number = if escaped {
            None
        } else {
            numeral::plain(&text, is_exact).map_err(|fault| fault.at(self.text.since(start)))?
        };
        Ok(Token::Atom(number.map_or_else(|| Constant::Symbol(text.into()), Constant::Number)))
    }

    /// The characters up to a delimiter, and whether any were escaped with `|` or `\`.
    fn name(&mut self, start: u32) -> Result<(String, bool)> {
        let (mut text, mut escaped) = (String::new(), false);
        while let Some(c) = self.text.peek().filter(|&c| !lexical::is_delimiter(c)) {
            let here = self.text.offset();
            self.text.bump();
            escaped |= matches!(c, '|' | '\\');
            if c == '|' {
                let (inside, _) = self
                    .text
                    .rest
                    .split_once('|')
                    .ok_or_else(|| Fault::syntax(self.text.since(here), "This `|` is never closed."))?;
                text.push_str(inside);
                self.text.eat(inside);
                self.text.bump();
            } else if c == '\\' {
                text.push(
                    self.text
                        .bump()
                        .ok_or_else(|| Fault::syntax(self.text.since(start), "Nothing follows this `\\`."))?,
                );
            } else if lexical::is_invisible(c) {
                self.cleaned(here, INVISIBLE);
            } else if let Some(plain) = lexical::plain(c) {
                text.push(plain);
                self.cleaned(here, "Typeset characters such as − and 𝜆 were read as plain ones.");
            } else if let Some(narrow) = lexical::narrow(c) {
                let message =
                    format!("`{c}` is a full-width bracket. Write `{narrow}`, with the keyboard set to English.");
                return Err(Fault::syntax(self.text.since(here), message));
            } else if c.is_control() {
                let message =
                    format!("The control character U+{:04X} cannot stand here. Is this a text file?", u32::from(c));
                return Err(Fault::syntax(self.text.since(here), message));
            } else {
                text.push(c);
            }
        }
        Ok((text, escaped))
    }
}

/// The rest of the message for an unknown word that starts with `#`.
fn advice(word: &str, next: Option<char>) -> &'static str {
    match word {
        "#rx" | "#px" => ": there are no regular expressions.",
        "#" if next == Some('"') => ": there are no byte strings.",
        _ if word.starts_with("#<<") => ": there are no here strings. Use quotation marks.",
        "#u8" => ": there are no bytevectors. Use a vector.",
        "#s" => ": there are no prefab structs.",
        _ => ". After `#` may come `t`, `f`, `\\`, `(`, `&`, `x`, `o`, `b`, `d`, `e`, `i`, `:`, `;` or `|`.",
    }
}

const INVISIBLE: &str = "Invisible characters were skipped.";
