//! The heap: two vectors and a copying collector. Cycles and long lists need no care, and dropping it frees everything.

mod blob;
mod blobs;
mod collect;
mod lists;
mod records;

use std::collections::HashMap;
use std::rc::Rc;

use self::blob::Blob;
use super::{Ref, Tag, Value};
use crate::diagnostic::{Code, Fault, Result};
use crate::limits;

/// The record of the top level. It is always moved first, so it stays here.
pub const GLOBALS: Ref = 0;

const WORD: usize = size_of::<Value>();
/// The least that may be allocated between collections, in bytes. It fits a processor's cache.
const NURSERY: usize = 256 << 10;
/// Words that are cleared at a time.
const STRIDE: usize = 1024;

/// What makes new things new. It is part of the state, so that every machine and every replay agrees.
#[derive(Clone, Copy, Default)]
pub struct Counters {
    serials: u32,
    objects: u32,
    /// Counted apart from the objects, since machines differ in their frames.
    pub links: u32,
    pub gensyms: u64,
    pub random: u64,
}

#[derive(Default)]
pub struct Heap {
    /// From `top` on they are `UNDEFINED`, so that a new record needs no clearing.
    words: Vec<Value>,
    top: usize,
    blobs: Vec<Blob>,
    blob_bytes: usize,
    /// The blob of each interned symbol. It is made anew when it is needed, so it keeps no symbol alive.
    symbols: Option<HashMap<Rc<str>, usize>>,
    /// The number of words at which a collection is due.
    due_at: usize,
    /// Work done by primitives, in rough steps. One primitive may do the work of millions.
    pub work: u64,
    pub counters: Counters,
    /// Some pairs that are known to start a proper list.
    known_lists: Vec<Ref>,
}

impl Clone for Heap {
    fn clone(&self) -> Heap {
        Heap {
            words: self.words[..self.top].to_vec(),
            blobs: self.blobs.clone(),
            symbols: None,
            known_lists: Vec::new(),
            ..*self
        }
    }
}

pub fn out_of_memory() -> Fault {
    Fault::new(Code::OutOfMemory, format!("The machine needs more than {} MiB of memory.", limits::MACHINE_BYTES >> 20))
}

impl Heap {
    pub fn new(globals: u32) -> Heap {
        let mut heap = Heap { due_at: NURSERY / WORD, ..Heap::default() };
        heap.record(GLOBALS, globals);
        heap
    }

    pub fn bytes(&self) -> usize {
        self.top * WORD + self.blob_bytes
    }

    /// No chain of pairs is longer than this, unless it is a cycle.
    pub fn word_count(&self) -> usize {
        self.top
    }

    #[inline(always)]
    pub fn is_due(&self) -> bool {
        self.top > self.due_at
    }

    /// Refuses at once what could never fit.
    pub fn admit(&mut self, bytes: usize) -> Result<()> {
        self.work += (bytes / WORD) as u64;
        if bytes > limits::MACHINE_BYTES { Err(out_of_memory()) } else { Ok(()) }
    }

    /// Makes room for so many words, if they could ever fit.
    pub fn reserve(&mut self, words: usize) -> Result<()> {
        self.admit(words.saturating_mul(WORD))?;
        if words > STRIDE {
            self.words.reserve_exact((self.top + words + STRIDE).saturating_sub(self.words.len()));
        }
        Ok(())
    }

    /// Returns the index of so many new words.
    #[inline(always)]
    fn allocate(&mut self, words: usize) -> usize {
        let start = self.top;
        self.top += words;
        if self.top > self.words.len() {
            self.grow();
        }
        start
    }

    #[cold]
    #[inline(never)]
    fn grow(&mut self) {
        let length = self.top + STRIDE;
        if length > self.words.capacity() {
            // Doubling would waste hundreds of megabytes near the limit.
            self.words.reserve_exact(length + self.words.len() / 8 - self.words.len());
        }
        self.words.resize(length, Value::UNDEFINED);
    }

    #[inline(always)]
    pub fn word(&self, object: Value, index: u32) -> Value {
        self.words[(object.payload() + index) as usize]
    }

    #[inline(always)]
    pub fn set_word(&mut self, object: Value, index: u32, value: Value) {
        self.words[(object.payload() + index) as usize] = value;
    }

    #[inline(always)]
    pub fn object<const N: usize>(&mut self, tag: Tag, words: [Value; N]) -> Value {
        let start = self.allocate(N);
        for (index, word) in words.into_iter().enumerate() {
            self.words[start + index] = word;
        }
        Value::new(tag, 0, start as Ref)
    }

    /// Gives a new object of the program's the next number, by which a view knows it.
    #[inline(always)]
    pub fn identify(&mut self, object: Value) -> Value {
        self.counters.objects = self.counters.objects.wrapping_add(1);
        object.numbered(self.counters.objects)
    }

    /// A pair of either kind, or a box.
    #[inline(always)]
    pub fn data<const N: usize>(&mut self, tag: Tag, words: [Value; N]) -> Value {
        let object = self.object(tag, words);
        self.identify(object)
    }

    #[inline(always)]
    pub fn cons(&mut self, car: Value, cdr: Value) -> Value {
        self.data(Tag::Pair, [car, cdr])
    }

    #[inline(always)]
    pub fn as_pair(&self, value: Value) -> Option<(Value, Value)> {
        if value.is(Tag::Pair) { Some((self.word(value, 0), self.word(value, 1))) } else { None }
    }

    pub fn list(&mut self, elements: &[Value], rest: Value) -> Value {
        elements.iter().rev().fold(rest, |rest, &element| self.cons(element, rest))
    }

    pub fn vector(&mut self, elements: impl ExactSizeIterator<Item = Value>) -> Value {
        let vector = self.sequence(Tag::Vector, elements);
        self.identify(vector)
    }

    /// An object that is laid out as a vector is.
    pub fn sequence(&mut self, tag: Tag, words: impl ExactSizeIterator<Item = Value>) -> Value {
        let sequence = self.object(tag, [Value::count(words.len() as u32)]);
        let start = self.allocate(words.len());
        self.words[start..].iter_mut().zip(words).for_each(|(place, word)| *place = word);
        sequence
    }

    /// A new sequence with the same words.
    pub fn duplicate(&mut self, sequence: Value) -> Value {
        let size = 1 + self.word(sequence, 0).as_count();
        let copy = sequence.with_payload(self.allocate(size as usize) as Ref);
        let (old, new) = self.words.split_at_mut(copy.payload() as usize);
        new[..size as usize].iter_mut().zip(&old[sequence.payload() as usize..]).for_each(|(new, old)| *new = *old);
        copy
    }

    /// The words of a [`Heap::sequence`].
    #[inline]
    pub fn words_of(&self, sequence: Value) -> &[Value] {
        let start = sequence.payload() as usize;
        &self.words[start + 1..][..self.words[start].as_count() as usize]
    }

    /// A number that this heap has not given before.
    pub fn serial(&mut self) -> Value {
        self.counters.serials = self.counters.serials.wrapping_add(1);
        Value::count(self.counters.serials)
    }

    /// What a pair of either kind, a vector or a box holds; nothing for any other value.
    pub fn parts(&self, value: Value) -> &[Value] {
        let start = value.payload() as usize;
        match value.tag() {
            Tag::Pair | Tag::MutablePair => &self.words[start..start + 2],
            Tag::Box => &self.words[start..=start],
            Tag::Vector => self.words_of(value),
            _ => &[],
        }
    }

    /// In halves, so that every word of the heap is a value.
    #[inline(always)]
    pub fn decimal(&mut self, decimal: f64) -> Value {
        let bits = decimal.to_bits();
        self.object(Tag::Decimal, [Value::count((bits >> 32) as u32), Value::count(bits as u32)])
    }

    #[inline(always)]
    pub fn as_decimal(&self, value: Value) -> Option<f64> {
        if !value.is(Tag::Decimal) {
            return None;
        }
        let (high, low) = (self.word(value, 0).as_count(), self.word(value, 1).as_count());
        Some(f64::from_bits(u64::from(high) << 32 | u64::from(low)))
    }
}
