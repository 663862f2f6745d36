//! A place in the text.

use crate::diagnostic::Span;

pub struct Cursor<'a> {
    pub rest: &'a str,
    /// In UTF-16 units.
    offset: u32,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a str) -> Self {
        Cursor { rest: source, offset: 0 }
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
}
