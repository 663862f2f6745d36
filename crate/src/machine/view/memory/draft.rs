//! A picture while it is being gathered.

use std::collections::VecDeque;

use super::picture::{Slot, Thing, ThingKind};
use crate::diagnostic::grouped;
use crate::machine::view::home::Home;
use crate::machine::view::readback::Readback;
use crate::runtime::{Ref, Tag, Value};

/// How many more of its parts a thing shows each time that it is opened.
const OPENING: usize = 20;

/// What a thing is, in the state.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Key {
    Call(Ref),
    /// A variable of a `let` at top level that has ended.
    Leftover(Home),
    Object(Value),
}

impl Key {
    /// References to one table may differ in their flags.
    pub fn of(object: Value) -> Key {
        Key::Object(if object.is(Tag::Table) { object.with_detail(0) } else { object })
    }
}

/// A thing, with what its slots hold. Whether that is drawn too is known only at the end.
pub struct Part {
    pub key: Key,
    pub thing: Thing,
    pub contents: Vec<Content>,
}

#[derive(Clone, Copy)]
pub struct Content {
    /// `UNDEFINED` for a slot that is complete as it is.
    pub value: Value,
    pub home: Option<Home>,
    /// Whether it is the rest of a list that has been opened.
    pub is_counted: bool,
}

impl Content {
    pub fn of(value: Value) -> Content {
        Content { value, home: None, is_counted: false }
    }
}

/// A value that is still to be drawn.
#[derive(Clone, Copy)]
pub struct Visit {
    pub value: Value,
    /// For the rest of a list, how many more pairs it may show, and whether it has been opened.
    pub spine: Option<(usize, bool)>,
}

pub struct Draft<'a> {
    pub readback: Readback<'a>,
    pub open: &'a [String],
    pub parts: Vec<Part>,
    pub visits: VecDeque<Visit>,
}

impl Draft<'_> {
    pub fn find(&self, key: Key) -> Option<usize> {
        self.parts.iter().position(|part| part.key == key)
    }

    /// How many more parts than usual the thing with this `id` shows.
    pub fn opened(&self, id: &str) -> usize {
        OPENING * self.open.iter().filter(|opened| *opened == id).count()
    }

    /// Beyond the usual number, there is room for all that has been opened.
    pub fn room(&self, usual: usize) -> usize {
        usual + OPENING * self.open.len()
    }

    pub fn add(&mut self, key: Key, id: String, kind: ThingKind, title: String) -> usize {
        let thing = Thing { id, kind, title, slots: Vec::new(), captured: Vec::new(), more: None };
        self.parts.push(Part { key, thing, contents: Vec::new() });
        self.parts.len() - 1
    }

    pub fn insert(&mut self, part: usize, place: usize, slot: Slot, content: Content) {
        self.parts[part].thing.slots.insert(place, slot);
        self.parts[part].contents.insert(place, content);
    }

    /// Adds a last slot, and has its value drawn.
    pub fn push(&mut self, part: usize, slot: Slot, value: Value) {
        self.insert(part, self.parts[part].contents.len(), slot, Content::of(value));
        self.visit(value);
    }

    pub fn visit(&mut self, value: Value) {
        self.visits.push_back(Visit { value, spine: None });
    }

    pub fn leave_out(&mut self, part: usize, count: usize, noun: &str) {
        if count > 0 {
            self.parts[part].thing.more = Some(more(count, noun));
        }
    }
}

pub fn more(count: usize, noun: &str) -> String {
    format!("{} more {noun}{}", grouped(count), if count == 1 { "" } else { "s" })
}
