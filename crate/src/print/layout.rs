//! Lines and columns. A term is first tried on one line; if that overflows, the attempt is undone.

use std::collections::HashMap;

use super::{Listing, TokenKind};
use crate::diagnostic::{Code, Fault, Result, Span};
use crate::lang::{Expr, Item};
use crate::limits;

#[derive(Clone, Copy)]
pub struct Style {
    /// `None` prints everything on one line.
    pub width: Option<usize>,
    /// Whether to record tokens and marks.
    pub annotated: bool,
    /// Whether to record [`Places`].
    pub placed: bool,
    /// Whether to write `λ̄` for an administrative function, in a text that has no tokens and is not read back.
    pub barred: bool,
}

impl Style {
    pub fn plain(width: usize) -> Style {
        Style { width: Some(width), annotated: false, placed: false, barred: false }
    }

    pub fn annotated(width: usize) -> Style {
        Style { annotated: true, ..Style::plain(width) }
    }

    pub fn placed(width: usize) -> Style {
        Style { placed: true, ..Style::annotated(width) }
    }

    pub fn one_line(self) -> Style {
        Style { width: None, ..self }
    }
}

/// A node, by its address. An item may have the same address as its expression.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct NodeId(usize);

impl NodeId {
    pub fn of_expr(expr: &Expr) -> NodeId {
        NodeId(std::ptr::from_ref(expr).addr())
    }

    pub fn of_item(item: &Item) -> NodeId {
        NodeId(std::ptr::from_ref(item).addr() + 1)
    }
}

/// Where each node of the printed term stands in the text.
#[derive(Default)]
pub struct Places {
    nodes: HashMap<NodeId, Span>,
    /// The stretches that define library functions.
    pub library: Vec<Span>,
}

impl Places {
    pub fn of_expr(&self, expr: &Expr) -> Span {
        self.nodes.get(&NodeId::of_expr(expr)).copied().unwrap_or_default()
    }

    /// The item together with the rest of its sequence.
    pub fn of_item(&self, item: &Item) -> Span {
        self.nodes.get(&NodeId::of_item(item)).copied().unwrap_or_default()
    }
}

/// The line, or the whole page, is full.
pub struct Full;

pub type Printed<T = ()> = std::result::Result<T, Full>;

/// The state of the page before an attempt.
struct Attempt {
    bytes: usize,
    tokens: usize,
    marks: usize,
    places: usize,
    library: usize,
    offset: u32,
    column: usize,
}

/// A subterm whose end is not yet known.
#[derive(Clone, Copy)]
pub struct Opened {
    mark: u32,
    place: u32,
    is_library: bool,
}

const NONE: u32 = u32::MAX;

pub struct Page {
    style: Style,
    listing: Listing,
    places: Vec<(NodeId, Span)>,
    library: Vec<Span>,
    /// Where the last library definition ended, in bytes.
    library_end: usize,
    offset: u32,
    column: usize,
    attempt: Option<Attempt>,
}

impl Page {
    pub fn new(style: Style) -> Page {
        Page {
            style,
            listing: Listing::default(),
            places: Vec::new(),
            library: Vec::new(),
            library_end: 0,
            offset: 0,
            column: 0,
            attempt: None,
        }
    }

    pub fn finish(self, printed: Printed) -> Result<(Listing, Places)> {
        match printed {
            Ok(()) => Ok((self.listing, Places { nodes: self.places.into_iter().collect(), library: self.library })),
            Err(Full) => Err(Fault::new(
                Code::TooLarge,
                format!("The text of this form would be longer than {} MiB.", limits::FORM_BYTES >> 20),
            )),
        }
    }

    pub fn is_barred(&self) -> bool {
        self.style.barred
    }

    /// The length of the text so far.
    pub fn offset(&self) -> u32 {
        self.offset
    }

    pub fn column(&self) -> usize {
        self.column
    }

    pub fn is_attempting(&self) -> bool {
        self.attempt.is_some()
    }

    /// Whether line breaks are printed as spaces.
    pub fn is_flat(&self) -> bool {
        self.attempt.is_some() || self.style.width.is_none()
    }

    /// Whether so little of the line is left that what must break should start on a new one.
    pub fn is_cramped(&self) -> bool {
        !self.is_flat() && self.style.width.is_some_and(|width| self.column > width / 2)
    }

    pub fn fits(&self, columns: usize) -> bool {
        self.style.width.is_none_or(|width| self.column + columns <= width)
    }

    pub fn text(&mut self, text: &str) -> Printed {
        // The length in bytes rules out a long text without reading it.
        if (self.attempt.is_some() && !self.fits(text.len() / 4))
            || self.listing.text.len() + text.len() > limits::FORM_BYTES
        {
            return Err(Full);
        }
        let (columns, units) = if text.is_ascii() {
            (text.len(), text.len())
        } else {
            (text.chars().count(), text.encode_utf16().count())
        };
        self.listing.text.push_str(text);
        self.column += columns;
        self.offset += units as u32;
        if self.attempt.is_some() && !self.fits(0) { Err(Full) } else { Ok(()) }
    }

    pub fn token(&mut self, kind: TokenKind, text: &str) -> Printed {
        let start = self.offset;
        self.text(text)?;
        if self.style.annotated {
            self.listing.tokens.0.extend([start, self.offset, kind as u32]);
        }
        Ok(())
    }

    /// A line break, or a space when flat.
    pub fn line(&mut self, indent: usize) -> Printed {
        let Some(width) = self.style.width.filter(|_| !self.is_flat()) else { return self.text(" ") };
        self.text("\n")?;
        self.column = 0;
        // Indentation stops short of the margin: a staircase would be unreadable, and quadratic in size.
        let mut missing = indent.min(width.saturating_sub(12).clamp(16, 200));
        while missing > 0 {
            let spaces = &"                                "[..missing.min(32)];
            self.text(spaces)?;
            missing -= spaces.len();
        }
        Ok(())
    }

    /// Starts an attempt to fit what follows on this line, unless line breaks are spaces already.
    pub fn begin_attempt(&mut self) -> bool {
        let possible = !self.is_flat();
        if possible {
            let Listing { text, tokens, marks } = &self.listing;
            let (offset, column) = (self.offset, self.column);
            self.attempt = Some(Attempt {
                bytes: text.len(),
                tokens: tokens.0.len(),
                marks: marks.0.len(),
                places: self.places.len(),
                library: self.library.len(),
                offset,
                column,
            });
        }
        possible
    }

    /// Keeps the attempt if it fitted, and otherwise undoes it.
    pub fn end_attempt(&mut self, printed: Printed) -> bool {
        if let (Some(before), Err(Full)) = (self.attempt.take(), &printed) {
            self.listing.text.truncate(before.bytes);
            self.listing.tokens.0.truncate(before.tokens);
            self.listing.marks.0.truncate(before.marks);
            self.places.truncate(before.places);
            self.library.truncate(before.library);
            (self.offset, self.column) = (before.offset, before.column);
        }
        printed.is_ok()
    }

    /// What has no place in the source, as `halt` has none, gets no mark.
    pub fn open(&mut self, origin: Option<Span>, node: Option<NodeId>) -> Opened {
        let mut opened = Opened { mark: NONE, place: NONE, is_library: false };
        if let Some(origin) = origin.filter(|origin| self.style.annotated && origin.end > 0) {
            opened.mark = self.listing.marks.0.len() as u32;
            self.listing.marks.0.extend([self.offset, self.offset, origin.start, origin.end]);
        }
        if let Some(node) = node.filter(|_| self.style.placed) {
            opened.place = self.places.len() as u32;
            self.places.push((node, Span { start: self.offset, end: self.offset }));
        }
        opened
    }

    /// Opens a library definition. One that follows another adds to its stretch.
    pub fn open_library(&mut self) -> Opened {
        let follows = self.listing.text.get(self.library_end..).is_some_and(|between| between.trim_start().is_empty());
        if self.library.is_empty() || !follows {
            self.library.push(Span { start: self.offset, end: self.offset });
        }
        Opened { mark: NONE, place: NONE, is_library: true }
    }

    pub fn close(&mut self, opened: Opened) {
        if let Some(stretch) = self.library.last_mut().filter(|_| opened.is_library) {
            (stretch.end, self.library_end) = (self.offset, self.listing.text.len());
        }
        if opened.mark != NONE {
            self.listing.marks.0[opened.mark as usize + 1] = self.offset;
        }
        if opened.place != NONE {
            self.places[opened.place as usize].1.end = self.offset;
        }
    }

    /// A token that is a subterm by itself.
    pub fn marked(&mut self, origin: Span, kind: TokenKind, text: &str) -> Printed {
        let opened = self.open(Some(origin), None);
        self.token(kind, text)?;
        self.close(opened);
        Ok(())
    }
}
