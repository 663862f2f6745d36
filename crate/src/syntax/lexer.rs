//! Text to tokens. Comments end here, and so does what editors, PDFs and terminals add to copied text.

use super::quoted;
use crate::diagnostic::{Code, Fault, Result, Span, quoted};
use crate::lang::{Constant, Number, lexical};

pub enum Token {
    Atom(Constant),
    /// An opening bracket, and whether it opens a vector.
    Open(char, bool),
    Close(char),
    Dot,
    Quote,
    Box,
    /// So many data after it are comments.
    Skip(usize),
}

pub struct Lexer<'a> {
    pub rest: &'a str,
    /// In UTF-16 units.
    offset: u32,
    at_line_start: bool,
    /// The first place of each kind of clean-up.
    cleanups: Vec<(Span, &'static str)>,
}

impl<'a> Lexer<'a> {
    pub fn new(source: &'a str) -> Self {
        Lexer { rest: source, offset: 0, at_line_start: true, cleanups: Vec::new() }
    }

    pub fn into_notes(self) -> impl Iterator<Item = Fault> {
        self.cleanups.into_iter().map(|(span, message)| Fault::note(span, message))
    }

    pub fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    pub fn bump(&mut self) -> Option<char> {
        let c = self.peek()?;
        self.rest = &self.rest[c.len_utf8()..];
        self.offset += c.len_utf16() as u32;
        Some(c)
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let Some(rest) = self.rest.strip_prefix(prefix) else { return false };
        self.rest = rest;
        self.offset += prefix.encode_utf16().count() as u32;
        true
    }

    pub fn offset(&self) -> u32 {
        self.offset
    }

    pub fn since(&self, start: u32) -> Span {
        Span { start, end: self.offset }
    }

    fn cleaned(&mut self, start: u32, message: &'static str) {
        if self.cleanups.iter().all(|&(_, known)| known != message) {
            self.cleanups.push((self.since(start), message));
        }
    }

    fn skip_line(&mut self) {
        while self.peek().is_some_and(|c| !matches!(c, '\n' | '\r' | '\u{2028}' | '\u{2029}' | '\u{85}')) {
            self.bump();
        }
    }

    fn skip_block_comment(&mut self, start: u32) -> Result<()> {
        let opening = self.since(start);
        let mut depth = 1;
        while depth > 0 {
            if self.eat("|#") {
                depth -= 1;
            } else if self.eat("#|") {
                depth += 1;
            } else if self.bump().is_none() {
                return Err(Fault::syntax(opening, "This comment is never closed: `|#` is missing."));
            }
        }
        Ok(())
    }

    fn at_prompt(&self) -> bool {
        self.rest.strip_prefix('>').is_some_and(|after| after.starts_with([' ', '\t', '\u{a0}']))
    }

    fn skip_blank(&mut self, at_top_level: bool) -> Result<()> {
        while let Some(c) = self.peek() {
            let start = self.offset;
            if c.is_whitespace() || lexical::is_invisible(c) {
                self.bump();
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
            } else if self.eat("#|") {
                self.skip_block_comment(start)?;
            } else if self.eat("#lang ") || self.eat("#lang\u{a0}") || self.eat("#lang\t") || self.eat("#!") {
                self.skip_line();
                self.cleaned(start, "The line that names a language was skipped.");
            } else if self.at_line_start && self.eat("```") {
                self.skip_line();
                self.cleaned(start, "The Markdown code fence was skipped.");
            } else if self.at_line_start && at_top_level && self.at_prompt() {
                self.bump();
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
        let start = self.offset;
        let Some(c) = self.peek() else { return Ok(None) };
        if lexical::is_delimiter(c) {
            self.bump();
        }
        if matches!(c, '‘' | '’' | '“' | '”') {
            self.cleaned(start, "Curly quotes were read as straight ones.");
        }
        let token = match c {
            '(' | '[' | '{' => Token::Open(c, false),
            ')' | ']' | '}' => Token::Close(c),
            '\'' | '‘' | '’' => Token::Quote,
            '"' | '“' | '”' => Token::Atom(Constant::String(quoted::string(self, start, c != '"')?.into())),
            '`' | ',' => {
                return Err(
                    self.unsupported(start, "Quasiquote is not supported. Build the list with `list` and `cons`.")
                );
            }
            '#' if !self.rest.starts_with("#%") => self.hash(start)?,
            _ => self.word(start)?,
        };
        Ok(Some((token, self.since(start))))
    }

    fn unsupported(&self, start: u32, message: impl Into<String>) -> Fault {
        Fault::new(Code::Unsupported, message).at(self.since(start))
    }

    fn hash(&mut self, start: u32) -> Result<Token> {
        if self.eat("#(") {
            return Ok(Token::Open('(', true));
        } else if self.eat("#[") {
            return Ok(Token::Open('[', true));
        } else if self.eat("#&") {
            return Ok(Token::Box);
        } else if self.eat("#;") {
            return Ok(Token::Skip(1));
        } else if self.eat("#\\") {
            return Ok(Token::Atom(Constant::Char(quoted::character(self, start)?)));
        } else if self.eat("#'") || self.eat("#`") {
            return Err(self.unsupported(start, "Macros and their syntax quotes are not supported."));
        }
        let (text, _) = self.name(start)?;
        let radix = match text.get(..2) {
            Some("#x") => Some(16),
            Some("#o") => Some(8),
            Some("#b") => Some(2),
            _ => None,
        };
        Ok(Token::Atom(match (text.as_str(), radix) {
            ("#t" | "#T" | "#true", _) => Constant::Bool(true),
            ("#f" | "#F" | "#false", _) => Constant::Bool(false),
            ("#reader", _) => {
                self.cleaned(start, "DrRacket's header was skipped.");
                return Ok(Token::Skip(2));
            }
            (_, Some(radix)) => {
                Constant::Number(Number::read_exact(&text[2..], radix).map_err(|fault| fault.at(self.since(start)))?)
            }
            _ => {
                let message = format!(
                    "{} is not supported. After `#` may come `t`, `f`, `\\`, `(`, `&`, `x`, `o`, `b`, `;` or `|`.",
                    quoted(&text)
                );
                return Err(self.unsupported(start, message));
            }
        }))
    }

    fn word(&mut self, start: u32) -> Result<Token> {
        let (text, escaped) = self.name(start)?;
        if !escaped && text == "." {
            return Ok(Token::Dot);
        }
        let number = if escaped { None } else { Number::read(&text).map_err(|fault| fault.at(self.since(start)))? };
        Ok(Token::Atom(number.map_or_else(|| Constant::Symbol(text.into()), Constant::Number)))
    }

    /// The characters up to a delimiter, and whether any were escaped with `|` or `\`.
    fn name(&mut self, start: u32) -> Result<(String, bool)> {
        let (mut text, mut escaped) = (String::new(), false);
        while let Some(c) = self.peek().filter(|&c| !lexical::is_delimiter(c)) {
            let here = self.offset;
            self.bump();
            escaped |= matches!(c, '|' | '\\');
            if c == '|' {
                let (inside, _) = self
                    .rest
                    .split_once('|')
                    .ok_or_else(|| Fault::syntax(self.since(here), "This `|` is never closed."))?;
                text.push_str(inside);
                self.eat(inside);
                self.bump();
            } else if c == '\\' {
                text.push(self.bump().ok_or_else(|| Fault::syntax(self.since(start), "Nothing follows this `\\`."))?);
            } else if lexical::is_invisible(c) {
                self.cleaned(here, INVISIBLE);
            } else if let Some(plain) = lexical::plain(c) {
                text.push(plain);
                self.cleaned(here, "Typeset characters such as − and 𝜆 were read as plain ones.");
            } else if c.is_control() {
                let message =
                    format!("The control character U+{:04X} cannot stand here. Is this a text file?", u32::from(c));
                return Err(Fault::syntax(self.since(here), message));
            } else {
                text.push(c);
            }
        }
        Ok((text, escaped))
    }
}

const INVISIBLE: &str = "Invisible characters were skipped.";
