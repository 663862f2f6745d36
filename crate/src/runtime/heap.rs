//! The heap: two vectors and a copying collector. Cycles and long lists need no care, and dropping it frees everything.

use std::rc::Rc;

use dashu_ratio::RBig;

use super::{Tag, Value};
use crate::diagnostic::{Code, Fault, Result};
use crate::lang::{Number, bit_length};
use crate::limits;

/// The index of a word.
pub type Ref = u32;

/// The record of the top level. It is always moved first, so it stays here.
pub const GLOBALS: Ref = 0;

const WORD: usize = size_of::<Value>();
/// The least that may be allocated between collections, in bytes. It fits a processor's cache.
const NURSERY: usize = 256 << 10;
/// Words that are cleared at a time.
const STRIDE: usize = 1024;
/// A record holds its length, the record around it, and then its slots.
const RECORD_HEADER: u32 = 2;

/// Data that never changes, and is shared between checkpoints.
#[derive(Clone)]
enum Blob {
    Text(Rc<str>),
    Big(Rc<RBig>),
}

impl Blob {
    fn bytes(&self) -> usize {
        match self {
            Blob::Text(text) => 32 + text.len(),
            Blob::Big(number) => 80 + bit_length(number) / if number.is_int() { 8 } else { 4 },
        }
    }
}

#[derive(Default)]
pub struct Heap {
    /// From `top` on they are `UNDEFINED`, so that a new record needs no clearing.
    words: Vec<Value>,
    top: usize,
    blobs: Vec<Blob>,
    blob_bytes: usize,
    /// The number of words at which a collection is due.
    due_at: usize,
    /// Work done by primitives, in rough steps. One primitive may do the work of millions.
    pub toil: u64,
}

impl Clone for Heap {
    fn clone(&self) -> Heap {
        Heap { words: self.words[..self.top].to_vec(), blobs: self.blobs.clone(), ..*self }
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
        self.toil += (bytes / WORD) as u64;
        if bytes > limits::MACHINE_BYTES { Err(out_of_memory()) } else { Ok(()) }
    }

    /// Makes room for so many words, if they could ever fit.
    pub fn reserve(&mut self, words: usize) -> Result<()> {
        self.admit(words.saturating_mul(WORD))?;
        self.words.reserve_exact((self.top + words + STRIDE).saturating_sub(self.words.len()));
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

    #[inline(always)]
    pub fn cons(&mut self, car: Value, cdr: Value) -> Value {
        self.object(Tag::Pair, [car, cdr])
    }

    #[inline(always)]
    pub fn as_pair(&self, value: Value) -> Option<(Value, Value)> {
        if value.is(Tag::Pair) { Some((self.word(value, 0), self.word(value, 1))) } else { None }
    }

    pub fn list(&mut self, elements: &[Value], rest: Value) -> Value {
        elements.iter().rev().fold(rest, |rest, &element| self.cons(element, rest))
    }

    pub fn vector(&mut self, elements: impl ExactSizeIterator<Item = Value>) -> Value {
        let vector = self.object(Tag::Vector, [Value::count(elements.len() as u32)]);
        let start = self.allocate(elements.len());
        self.words[start..].iter_mut().zip(elements).for_each(|(word, element)| *word = element);
        vector
    }

    /// What a pair, vector or box holds; nothing for any other value.
    pub fn parts(&self, value: Value) -> &[Value] {
        let start = value.payload() as usize;
        match value.tag() {
            Tag::Pair => &self.words[start..start + 2],
            Tag::Box => &self.words[start..=start],
            Tag::Vector => &self.words[start + 1..][..self.words[start].as_count() as usize],
            _ => &[],
        }
    }

    /// A record whose slots have no values yet.
    #[inline(always)]
    pub fn record(&mut self, outer: Ref, slots: u32) -> Ref {
        let start = self.allocate((RECORD_HEADER + slots) as usize);
        self.words[start + 1] = Value::new(Tag::Record, 0, outer);
        self.words[start] = Value::count(RECORD_HEADER + slots);
        start as Ref
    }

    #[inline(always)]
    pub fn outer(&self, mut record: Ref, levels: u32) -> Ref {
        for _ in 0..levels {
            record = self.words[record as usize + 1].payload();
        }
        record
    }

    #[inline(always)]
    pub fn slot(&self, record: Ref, slot: u32) -> Value {
        self.words[(record + RECORD_HEADER + slot) as usize]
    }

    #[inline(always)]
    pub fn set_slot(&mut self, record: Ref, slot: u32, value: Value) {
        self.words[(record + RECORD_HEADER + slot) as usize] = value;
    }

    fn blob(&mut self, tag: Tag, blob: Blob) -> Value {
        let bytes = blob.bytes();
        self.blob_bytes += bytes;
        self.due_at = self.due_at.saturating_sub(bytes / WORD);
        self.blobs.push(blob);
        Value::new(tag, 0, self.blobs.len() as u32 - 1)
    }

    /// A `String` or a `Symbol`.
    pub fn text(&mut self, tag: Tag, text: Rc<str>) -> Value {
        self.blob(tag, Blob::Text(text))
    }

    pub fn as_text(&self, tag: Tag, value: Value) -> Option<&Rc<str>> {
        match self.blobs.get(value.payload() as usize).filter(|_| value.is(tag))? {
            Blob::Text(text) => Some(text),
            Blob::Big(_) => None,
        }
    }

    pub fn number(&mut self, number: Number) -> Value {
        match number {
            Number::Exact(exact) => {
                let small = i64::try_from(exact.numerator()).ok().filter(|_| exact.is_int()).and_then(Value::int);
                small.unwrap_or_else(|| self.blob(Tag::Big, Blob::Big(Rc::new(exact))))
            }
            // In halves, so that every word of the heap is a value.
            Number::Decimal(decimal) => {
                let bits = decimal.to_bits();
                self.object(Tag::Decimal, [Value::count((bits >> 32) as u32), Value::count(bits as u32)])
            }
        }
    }

    pub fn as_number(&self, value: Value) -> Option<Number> {
        match value.tag() {
            Tag::Int => value.as_int().map(|int| Number::Exact(int.into())),
            Tag::Decimal => {
                let half = |index| u64::from(self.word(value, index).as_count());
                Some(Number::Decimal(f64::from_bits(half(0) << 32 | half(1))))
            }
            Tag::Big => match &self.blobs[value.payload() as usize] {
                Blob::Big(exact) => Some(Number::Exact(RBig::clone(exact))),
                Blob::Text(_) => None,
            },
            _ => None,
        }
    }

    /// Cheney's algorithm. `roots` must pass every value held outside the heap through the function that it is given.
    /// `outside_bytes` is the size of those roots, which a collection must read too.
    pub fn collect(&mut self, outside_bytes: usize, roots: impl FnOnce(&mut dyn FnMut(Value) -> Value)) {
        let capacity = self.top.max(2 * NURSERY / WORD);
        let mut new = Heap { words: Vec::with_capacity(capacity), toil: self.toil, ..Heap::default() };
        let mut moved_blobs = vec![u32::MAX; self.blobs.len()];
        let mut evacuate = |value: Value, new: &mut Heap| self.evacuate(value, new, &mut moved_blobs);
        evacuate(Value::new(Tag::Record, 0, GLOBALS), &mut new);
        roots(&mut |root| evacuate(root, &mut new));
        let mut scanned = 0;
        while let Some(&word) = new.words.get(scanned) {
            new.words[scanned] = evacuate(word, &mut new);
            scanned += 1;
        }
        new.top = scanned;
        *self = new;
        // Room as large as what lives keeps collection linear; near the limit it shrinks, so the limit is not far
        // overshot.
        let live = self.bytes() + outside_bytes;
        let room = live.min(limits::MACHINE_BYTES.saturating_sub(live) + limits::MACHINE_BYTES / 8).max(NURSERY) / WORD;
        self.due_at = self.top + room;
        self.words.reserve_exact(room + NURSERY / WORD / 2);
    }

    #[inline(always)]
    fn evacuate(&mut self, value: Value, new: &mut Heap, moved_blobs: &mut [u32]) -> Value {
        let old = value.payload() as usize;
        let fixed_size = match value.tag() {
            Tag::Symbol | Tag::String | Tag::Big => {
                if moved_blobs[old] == u32::MAX {
                    moved_blobs[old] = new.blob(value.tag(), self.blobs[old].clone()).payload();
                }
                return value.with_payload(moved_blobs[old]);
            }
            Tag::Box => 1,
            Tag::Pair | Tag::Decimal => 2,
            Tag::Address => super::regions::ADDRESS_WORDS,
            Tag::Region => super::regions::REGION_WORDS,
            Tag::Vector | Tag::Closure | Tag::Record => 0,
            _ => return value,
        };
        let first = self.words[old];
        if first.is(Tag::Moved) {
            return value.with_payload(first.payload());
        }
        let size =
            if fixed_size > 0 { fixed_size } else { first.as_count() as usize + usize::from(value.is(Tag::Vector)) };
        let place = new.words.len() as Ref;
        // For a few words, a loop is much faster than WebAssembly's bulk copy.
        for &word in &self.words[old..old + size] {
            new.words.push(word);
        }
        self.words[old] = Value::new(Tag::Moved, 0, place);
        value.with_payload(place)
    }
}
