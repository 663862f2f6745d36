//! The heap: two vectors and a copying collector. Cycles and long lists need no care, and dropping it frees everything.

use std::collections::HashMap;
use std::rc::Rc;

use dashu_ratio::RBig;

use super::text::Text;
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

/// Data that is shared between checkpoints. A string is copied before it is changed.
#[derive(Clone)]
enum Blob {
    Symbol { name: Rc<str>, interned: bool },
    String(Rc<Text>),
    Big(Rc<RBig>),
}

impl Blob {
    fn bytes(&self) -> usize {
        match self {
            Blob::Symbol { name, .. } => 32 + name.len(),
            Blob::String(text) => 64 + text.as_str().len(),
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
    /// The blob of each interned symbol. It is made anew when it is needed, so it keeps no symbol alive.
    symbols: Option<HashMap<Rc<str>, usize>>,
    /// The number of words at which a collection is due.
    due_at: usize,
    /// Work done by primitives, in rough steps. One primitive may do the work of millions.
    pub toil: u64,
    serials: u32,
}

impl Clone for Heap {
    fn clone(&self) -> Heap {
        Heap { words: self.words[..self.top].to_vec(), blobs: self.blobs.clone(), symbols: None, ..*self }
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
        self.sequence(Tag::Vector, elements)
    }

    /// An object that is laid out as a vector is.
    pub fn sequence(&mut self, tag: Tag, words: impl ExactSizeIterator<Item = Value>) -> Value {
        let sequence = self.object(tag, [Value::count(words.len() as u32)]);
        let start = self.allocate(words.len());
        self.words[start..].iter_mut().zip(words).for_each(|(place, word)| *place = word);
        sequence
    }

    /// The words of a [`Heap::sequence`].
    #[inline]
    pub fn words_of(&self, sequence: Value) -> &[Value] {
        let start = sequence.payload() as usize;
        &self.words[start + 1..][..self.words[start].as_count() as usize]
    }

    /// The pairs of a list, up to whatever ends it. A cycle is cut off once it must have been gone round.
    pub fn pairs(&self, list: Value) -> impl Iterator<Item = (Value, Value)> {
        std::iter::successors(self.as_pair(list), |&(_, rest)| self.as_pair(rest)).take(self.top)
    }

    /// `None` if the list is improper or cyclic.
    pub fn length(&mut self, list: Value) -> Option<usize> {
        let (length, end) = self.pairs(list).fold((0, list), |(length, _), (_, rest)| (length + 1, rest));
        self.toil += length as u64;
        (end == Value::NULL).then_some(length)
    }

    /// `None` if the list is improper or cyclic.
    pub fn elements(&mut self, list: Value) -> Option<Vec<Value>> {
        let mut elements = Vec::with_capacity(self.length(list)?);
        elements.extend(self.pairs(list).map(|(element, _)| element));
        Some(elements)
    }

    /// A number that this heap has not given before.
    pub fn serial(&mut self) -> Value {
        self.serials = self.serials.wrapping_add(1);
        Value::count(self.serials)
    }

    /// What a pair, vector or box holds; nothing for any other value.
    pub fn parts(&self, value: Value) -> &[Value] {
        let start = value.payload() as usize;
        match value.tag() {
            Tag::Pair => &self.words[start..start + 2],
            Tag::Box => &self.words[start..=start],
            Tag::Vector => self.words_of(value),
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

    pub fn string(&mut self, text: String) -> Value {
        self.blob(Tag::String, Blob::String(Rc::new(Text::new(text))))
    }

    /// The one interned symbol with this name.
    pub fn symbol(&mut self, name: &str) -> Value {
        let symbols = self.symbols.get_or_insert_with(|| {
            let mut symbols = HashMap::new();
            for (index, blob) in self.blobs.iter().enumerate() {
                if let Blob::Symbol { name, interned: true } = blob {
                    symbols.insert(name.clone(), index);
                }
            }
            symbols
        });
        if let Some(&index) = symbols.get(name) {
            return Value::new(Tag::Symbol, 0, index as Ref);
        }
        let name: Rc<str> = name.into();
        symbols.insert(name.clone(), self.blobs.len());
        self.blob(Tag::Symbol, Blob::Symbol { name, interned: true })
    }

    /// The text of a `String` or a `Symbol`.
    pub fn as_text(&self, tag: Tag, value: Value) -> Option<&str> {
        match self.blobs.get(value.payload() as usize).filter(|_| value.is(tag))? {
            Blob::Symbol { name, .. } => Some(name),
            Blob::String(text) => Some(text.as_str()),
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
                _ => None,
            },
            _ => None,
        }
    }

    /// Cheney's algorithm. `roots` must pass every value held outside the heap through the function that it is given.
    /// `outside_bytes` is the size of those roots, which a collection must read too.
    pub fn collect(&mut self, outside_bytes: usize, roots: impl FnOnce(&mut dyn FnMut(Value) -> Value)) {
        let capacity = self.top.max(2 * NURSERY / WORD);
        let mut new =
            Heap { words: Vec::with_capacity(capacity), toil: self.toil, serials: self.serials, ..Heap::default() };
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
            Tag::Pair | Tag::MutablePair | Tag::Decimal => 2,
            Tag::Address => super::regions::ADDRESS_WORDS,
            Tag::Region => super::regions::REGION_WORDS,
            Tag::Closure | Tag::Record => 0,
            Tag::Vector | Tag::Values | Tag::Continuation | Tag::Struct | Tag::StructType | Tag::Table => 0,
            _ => return value,
        };
        let first = self.words[old];
        if first.is(Tag::Moved) {
            return value.with_payload(first.payload());
        }
        let counts_only_what_follows = !value.is(Tag::Record) && !value.is(Tag::Closure);
        let size =
            if fixed_size > 0 { fixed_size } else { first.as_count() as usize + usize::from(counts_only_what_follows) };
        let place = new.words.len() as Ref;
        // For a few words, a loop is much faster than WebAssembly's bulk copy.
        for &word in &self.words[old..old + size] {
            new.words.push(word);
        }
        self.words[old] = Value::new(Tag::Moved, 0, place);
        value.with_payload(place)
    }
}
