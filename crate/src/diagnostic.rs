//! Errors and notes, and their places in the source.

use std::fmt;

use serde::Serialize;

use crate::limits;

/// A range of UTF-16 offsets.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    pub(crate) fn to(self, last: Span) -> Span {
        Span { start: self.start, end: last.end }
    }

    pub(crate) fn contains(self, inner: Span) -> bool {
        self.start <= inner.start && inner.end <= self.end
    }

    /// A key that sorts spans as they are read, outer before inner.
    pub(crate) fn reading_order(self) -> (u32, u32) {
        (self.start, u32::MAX - self.end)
    }
}

choices! {
    /// What kind of thing a [`Diagnostic`] reports. The last four are never a function's failure.
    Code {
        Syntax = "syntax",
        Unsupported = "unsupported",
        Ambiguous = "ambiguous",
        TooLarge = "too-large",
        TooDeep = "too-deep",
        WrongMachine = "wrong-machine",
        WrongLanguage = "wrong-language",
        BadOption = "bad-option",
        Stuck = "stuck",
        OutOfMemory = "out-of-memory",
        Note = "note",
        FreeVariable = "free-variable",
    }
}

choices! {
    /// Why a run is stuck, where that is not simply an error in the program.
    #[non_exhaustive]
    Reason {
        /// A continuation would return to a call a second time, which imperative code and `vm` cannot follow.
        ContinuationReentered = "continuation-reentered",
        /// The input is not something that `read` can read.
        UnreadableInput = "unreadable-input",
        /// The engine has come to a state that should be impossible.
        EngineFault = "engine-fault",
    }
}

/// An error or a note. `line` and `column` count from 1, the column in characters; `start` and `end` are UTF-16
/// offsets.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
pub struct Diagnostic {
    pub code: Code,
    pub message: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub line: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub column: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub start: Option<u32>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub end: Option<u32>,
}

impl fmt::Display for Diagnostic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let (Some(line), Some(column)) = (self.line, self.column) {
            write!(f, "{line}:{column}: ")?;
        }
        f.write_str(&self.message)
    }
}

impl std::error::Error for Diagnostic {}

/// A diagnostic whose line and column are not worked out yet. It is boxed to keep recursive frames small.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Fault(Box<Unlocated>);

#[derive(Clone, Debug, PartialEq)]
struct Unlocated {
    code: Code,
    message: String,
    span: Option<Span>,
    reason: Option<Reason>,
}

pub(crate) type Result<T> = std::result::Result<T, Fault>;

impl Fault {
    #[cold]
    pub fn new(code: Code, message: impl Into<String>) -> Fault {
        Fault(Box::new(Unlocated { code, message: message.into(), span: None, reason: None }))
    }

    /// A state that no program should lead to. Going on from it might give a wrong result, so the work ends here.
    /// [`Code`] is exhaustive and cannot grow, so this has the code of what the engine cannot do.
    #[cold]
    pub fn impossible(problem: &str) -> Fault {
        let message =
            format!("This is a fault in ANF Playground, and not in your program. Please report it. {problem}");
        Fault::new(Code::Unsupported, message).because(Reason::EngineFault)
    }

    #[cold]
    pub fn syntax(span: Span, message: impl Into<String>) -> Fault {
        Fault::new(Code::Syntax, message).at(span)
    }

    /// A special form that is not written as its `usage` is.
    #[cold]
    pub fn malformed(span: Span, word: &str, problem: &str, usage: &str) -> Fault {
        Fault::syntax(span, format!("This `{word}` {problem}. Write `{usage}`."))
    }

    #[cold]
    pub fn wrong_count(span: Span, word: &str, parts: usize, usage: &str) -> Fault {
        Fault::malformed(span, word, if parts == 0 { "is empty" } else { "has the wrong number of parts" }, usage)
    }

    #[cold]
    pub fn note(span: Span, message: impl Into<String>) -> Fault {
        Fault::new(Code::Note, message).at(span)
    }

    #[cold]
    pub fn too_deep(what: &str, span: Span) -> Fault {
        let message = format!("{what} nests more than {} levels deep here.", grouped(limits::DEPTH));
        Fault::new(Code::TooDeep, message).at(span)
    }

    #[cold]
    pub fn too_long(what: &str) -> Fault {
        Fault::new(Code::TooLarge, format!("The {what} is longer than {} MiB.", limits::SOURCE_BYTES >> 20))
    }

    #[cold]
    pub fn too_many_nodes() -> Fault {
        let message = format!("This form would have more than {} nodes.", grouped(limits::FORM_NODES));
        Fault::new(Code::TooLarge, message)
    }

    pub fn at(mut self, span: Span) -> Fault {
        self.0.span = Some(span);
        self
    }

    pub fn because(mut self, reason: Reason) -> Fault {
        self.0.reason = Some(reason);
        self
    }

    /// Adds a sentence to the message.
    pub fn adding(mut self, sentence: &str) -> Fault {
        self.0.message.push(' ');
        self.0.message.push_str(sentence);
        self
    }

    pub fn message(&self) -> &str {
        &self.0.message
    }

    pub fn code(&self) -> Code {
        self.0.code
    }

    pub fn reason(&self) -> Option<Reason> {
        self.0.reason
    }

    pub fn locate(self, source: &str) -> Diagnostic {
        Cursor::new(source).locate(self)
    }

    /// Locates many faults in one reading of the source, and sorts them by place.
    pub fn locate_all(mut faults: Vec<Fault>, source: &str) -> Vec<Diagnostic> {
        faults.sort_by_key(|fault| fault.0.span.map(|span| span.start));
        let mut cursor = Cursor::new(source);
        faults.into_iter().map(|fault| cursor.locate(fault)).collect()
    }
}

struct Cursor<'a> {
    rest: std::iter::Peekable<std::str::Chars<'a>>,
    offset: u32,
    line: u32,
    column: u32,
}

impl<'a> Cursor<'a> {
    fn new(source: &'a str) -> Self {
        Cursor { rest: source.chars().peekable(), offset: 0, line: 1, column: 1 }
    }

    fn locate(&mut self, fault: Fault) -> Diagnostic {
        let Unlocated { code, message, span, .. } = *fault.0;
        let Some(Span { start, end }) = span else {
            return Diagnostic { code, message, line: None, column: None, start: None, end: None };
        };
        while self.offset < start
            && let Some(c) = self.rest.next()
        {
            self.offset += c.len_utf16() as u32;
            match c {
                '\r' if self.rest.peek() == Some(&'\n') => {}
                '\r' | '\n' => (self.line, self.column) = (self.line + 1, 1),
                '\u{feff}' => {}
                _ => self.column += 1,
            }
        }
        Diagnostic {
            code,
            message,
            line: Some(self.line),
            column: Some(self.column),
            start: Some(start),
            end: Some(end),
        }
    }
}

/// `1234567` as `1,234,567`.
pub(crate) fn grouped(number: usize) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// The user's text in backquotes, cut to fit a message. As in Markdown, text with backquotes gets a longer run round it.
pub(crate) fn quoted(text: &str) -> String {
    let (text, mut fence) = (shortened(text, 60), String::from("`"));
    while text.contains(&fence) {
        fence.push('`');
    }
    let gap = if fence.len() > 1 { " " } else { "" };
    [&fence, gap, &text, gap, &fence].concat()
}

/// At most so many characters, and `…` if there were more.
pub(crate) fn shortened(text: &str, most: usize) -> String {
    text.char_indices().nth(most).map_or_else(|| text.into(), |(end, _)| format!("{}…", &text[..end]))
}
