//! Writes errors and notes to standard error, each with an excerpt of the source.

use std::io::Write;

use anf_playground::{Code, Diagnostic};
use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};

use crate::failure::Failure;

pub struct Reporter<'a> {
    pub name: &'a str,
    pub source: &'a str,
}

impl Reporter<'_> {
    pub fn failure(&self, failure: &Failure) {
        match failure {
            Failure::Refused(diagnostic) => self.diagnostic(diagnostic),
            Failure::Io(message) => write(Group::with_title(Level::ERROR.primary_title(message).id("io"))),
        }
    }

    pub fn diagnostic(&self, diagnostic: &Diagnostic) {
        let title = match diagnostic.code {
            Code::Note | Code::FreeVariable => Level::NOTE.primary_title(&diagnostic.message),
            code => Level::ERROR.primary_title(&diagnostic.message).id(code.name()),
        };
        let excerpt = diagnostic.start.zip(diagnostic.end).filter(|_| !self.source.is_empty()).map(|(start, end)| {
            let (start, end) = (self.byte_offset(start), self.byte_offset(end));
            Snippet::source(self.source).path(self.name).annotation(AnnotationKind::Primary.span(start..end))
        });
        write(title.elements(excerpt));
    }

    fn byte_offset(&self, utf16_offset: u32) -> usize {
        let mut units = 0;
        let past = self.source.char_indices().find(|(_, char)| {
            units += char.len_utf16();
            units > utf16_offset as usize
        });
        past.map_or(self.source.len(), |(offset, _)| offset)
    }
}

pub fn note(message: &str) {
    write(Group::with_title(Level::NOTE.primary_title(message)));
}

fn write(group: Group) {
    // If standard error is closed, there is nowhere left to say so.
    let _ = writeln!(anstream::stderr(), "{}", Renderer::styled().render(&[group]));
}
