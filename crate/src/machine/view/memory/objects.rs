//! The closures, data and continuations in a picture.

use super::draft::{Content, Draft, Key, Visit, more};
use super::picture::{Slot, ThingKind};
use crate::diagnostic::{Result, grouped, shortened};
use crate::machine::code::{Binder, Node};
use crate::machine::continuation;
use crate::machine::view::context::Detail;
use crate::machine::view::home::cut;
use crate::machine::view::lines;
use crate::print::Style;
use crate::runtime::structs::{self, StructType};
use crate::runtime::{Table, Tag, Value};

const MOST_THINGS: usize = 50;
const MOST_PAIRS: usize = 5;
const MOST_FIELDS: usize = 10;
const MOST_FRAMES: usize = 4;
/// The rest of a list is counted only so far until it is opened, so that a picture costs the same however long it is.
const MOST_COUNTED: usize = 1000;
const SIEVE: usize = 1024;
const VALUE_BYTES: usize = 40;

fn is_pair(value: Value) -> bool {
    value.is(Tag::Pair) || value.is(Tag::MutablePair)
}

impl Draft<'_> {
    pub fn object(&mut self, Visit { value, spine }: Visit) -> Result<()> {
        let Some(id) = self.readback.mark(value).filter(|_| self.find(Key::of(value)).is_none()) else {
            return Ok(());
        };
        let (heap, opened) = (&self.readback.config.heap, self.opened(&id));
        let (pairs, is_counted) = if opened > 0 { (opened, true) } else { spine.unwrap_or((MOST_PAIRS, false)) };
        if opened == 0 && (pairs == 0 || self.parts.len() >= self.room(MOST_THINGS)) {
            return Ok(());
        }
        let (kind, title) = match value.tag() {
            Tag::Closure => (ThingKind::Closure, shortened(&self.readback.glance(value)?, 80)),
            Tag::FlatClosure => (ThingKind::Record, "closure".into()),
            Tag::Pair => (ThingKind::Pair, "pair".into()),
            Tag::MutablePair => (ThingKind::Pair, "mutable pair".into()),
            Tag::Vector => (ThingKind::Vector, "vector".into()),
            Tag::Box => (ThingKind::Box, "box".into()),
            Tag::Table => (ThingKind::Table, if Table(value).is_set() { "set" } else { "hash table" }.into()),
            Tag::Continuation => (ThingKind::Continuation, "continuation".into()),
            _ => (ThingKind::Record, cut(StructType::of(value, heap).map_or("", |kind| kind.name(heap)))),
        };
        let part = self.add(Key::of(value), id, kind, title);
        match kind {
            ThingKind::Closure => self.captures(part, value),
            ThingKind::Pair => {
                let (first, rest) = (heap.word(value, 0), heap.word(value, 1));
                self.push(part, Slot::default(), first);
                self.insert(part, 1, Slot::default(), Content { is_counted, ..Content::of(rest) });
                // A list is drawn in one piece, before its elements use up the room.
                self.visits.push_front(Visit { value: rest, spine: is_pair(rest).then_some((pairs - 1, is_counted)) });
            }
            ThingKind::Table => self.entries(part, Table(value), MOST_FIELDS + opened),
            ThingKind::Continuation => self.frames(part, value, MOST_FRAMES + opened)?,
            _ if value.is(Tag::FlatClosure) => self.fields(part, heap.words_of(value), MOST_FIELDS + opened, "value"),
            ThingKind::Record => self.fields(part, structs::fields(value, heap), MOST_FIELDS + opened, "field"),
            _ => self.fields(part, heap.parts(value), MOST_FIELDS + opened, "element"),
        }
        Ok(())
    }

    fn fields(&mut self, part: usize, fields: &[Value], most: usize, noun: &str) {
        fields.iter().take(most).for_each(|&field| self.push(part, Slot::default(), field));
        self.leave_out(part, fields.len().saturating_sub(most), noun);
    }

    fn entries(&mut self, part: usize, table: Table, most: usize) {
        let heap = &self.readback.config.heap;
        for entry in table.some_entries(most, heap) {
            let (key, value) = (entry.key(heap), entry.value(heap));
            let name = if table.is_set() { String::new() } else { self.readback.text(key, VALUE_BYTES) };
            self.push(part, Slot { name, ..Slot::default() }, if table.is_set() { key } else { value });
        }
        self.leave_out(part, (table.count(heap) as usize).saturating_sub(most), "key");
    }

    fn frames(&mut self, part: usize, continuation: Value, most: usize) -> Result<()> {
        let (code, heap) = (self.readback.code, &self.readback.config.heap);
        for (frame, ready) in continuation::frames(continuation, heap).take(most) {
            let (note, call) = (code.note(frame.node), self.call_at(frame, &[]));
            let name = match code.node(frame.node) {
                // What follows a form at top level is no part of a continuation.
                Node::Bind { binder: Binder::DropAtTop, .. } => continue,
                Node::Bind { binder: Binder::Define, bound, .. } => {
                    format!(
                        "(define {} □)",
                        code.note(bound - 1).var.map_or_else(String::new, |var| cut(&code.vars[var].name))
                    )
                }
                _ => {
                    let style = Style::plain(0).one_line();
                    let listing = match &code.listed {
                        Some(listed) => lines::return_address(frame.node, &self.readback, listed, style)?,
                        None => {
                            let (term, _) = self.readback.frame(&frame, ready, Detail::BRIEF);
                            self.readback.print(&term, style)?.0
                        }
                    };
                    shortened(&listing.text, 80)
                }
            };
            // Every continuation leads to the top level, so an arrow there would say nothing.
            let to = note.function.map(|_| self.parts[call].thing.id.clone());
            self.push(part, Slot { name, to, source: Some(note.origin), ..Slot::default() }, Value::UNDEFINED);
        }
        self.leave_out(part, continuation::depth(continuation, heap).saturating_sub(most), "frame");
        Ok(())
    }

    /// What a slot says, and what it refers to.
    pub fn describe(&mut self, Content { value, is_counted, .. }: Content) -> (String, Option<String>) {
        let mark = self.readback.mark(value);
        let text = match self.find(Key::of(value)) {
            Some(_) => String::new(),
            None if is_pair(value) => self.rest_of_list(value, if is_counted { usize::MAX } else { MOST_COUNTED }),
            None => self.readback.text(value, VALUE_BYTES),
        };
        (text, mark)
    }

    /// How many pairs there are from this one on, up to the end of the list or to one that is drawn.
    fn rest_of_list(&self, first: Value, most: usize) -> String {
        let next = |pair: Value| self.readback.config.heap.word(pair, 1);
        let (mut pair, mut count) = (first, 0);
        // Spares most pairs a search among the things.
        let mut may_be_drawn = [false; SIEVE];
        for part in &self.parts {
            if let Key::Object(drawn) = part.key {
                may_be_drawn[drawn.number() as usize % SIEVE] = true;
            }
        }
        // Brent's way to find a cycle: a pair that is met again, and the count at which it was put down.
        let (mut marker, mut marked_at) = (first, 0);
        while is_pair(pair) {
            if may_be_drawn[pair.number() as usize % SIEVE]
                && let Some(drawn) = self.find(Key::of(pair))
            {
                return format!("{}, then {}", more(count, "pair"), self.parts[drawn].thing.id);
            } else if count == most {
                return format!("over {} more pairs", grouped(most));
            } else if count > 0 && pair == marker {
                return format!("on to a cycle of {}", grouped(count - marked_at));
            } else if count.is_power_of_two() {
                (marker, marked_at) = (pair, count);
            }
            (pair, count) = (next(pair), count + 1);
        }
        more(count, "pair")
    }
}
