//! A table is a digital search tree on the heap: each bit of a key's hash chooses left or right. An immutable table
//! copies the path that it changes and shares the rest; a mutable one changes it in place.

use crate::runtime::value::IMMUTABLE;
use crate::runtime::{Heap, Tag, Value};

// The detail of a table, above `IMMUTABLE`.
const IS_SET: u32 = 2;
const KEYS_SHIFT: u32 = 2;

// The words of a table. Word 0 of any sequence is its length.
const ROOT: u32 = 1;
const COUNT: u32 = 2;
/// How many buckets Racket's table would have. They decide only the order of the entries.
const BUCKETS: u32 = 3;
const SERIAL: u32 = 4;

// The words of an entry, which is a node of the tree.
const KEY: u32 = 1;
const VALUE: u32 = 2;
const HASH: u32 = 3;
const AGE: u32 = 4;
const LEFT: u32 = 5;
const RIGHT: u32 = 6;

/// How a table compares its keys.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Keys {
    Equal,
    Eqv,
    Eq,
}

#[derive(Clone, Copy)]
pub struct Table(pub Value);

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Entry(Value);

impl Entry {
    pub fn key(self, heap: &Heap) -> Value {
        heap.word(self.0, KEY)
    }

    pub fn value(self, heap: &Heap) -> Value {
        heap.word(self.0, VALUE)
    }

    pub fn key_and_value(self, heap: &Heap) -> &[Value] {
        &heap.words_of(self.0)[..2]
    }

    pub fn hash(self, heap: &Heap) -> u64 {
        heap.word(self.0, HASH).as_int().unwrap_or_default() as u64
    }

    /// A later entry has a larger one.
    pub(super) fn age(self, heap: &Heap) -> u32 {
        heap.word(self.0, AGE).as_count()
    }

    pub(super) fn make_newest(self, heap: &mut Heap) {
        let age = heap.serial();
        heap.set_word(self.0, AGE, age);
    }
}

/// The way from the root for a hash. Multiplying spreads the keys of a regular series over the tree.
fn sides(hash: u64) -> impl Iterator<Item = u32> {
    let bits = hash.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (0..).map(move |level| LEFT + (bits.rotate_left(level) >> 63) as u32)
}

impl Table {
    pub fn new(keys: Keys, immutable: bool, heap: &mut Heap) -> Table {
        let words = [Value::NULL, Value::ZERO, Value::count(8), heap.serial()];
        let detail = (keys as u32) << KEYS_SHIFT | if immutable { IMMUTABLE } else { 0 };
        let table = heap.sequence(Tag::Table, words.iter().copied()).with_detail(detail);
        Table(heap.identify(table))
    }

    /// An empty mutable table that compares and orders its keys as a copy of this one would.
    pub fn mutable_like(self, heap: &mut Heap) -> Table {
        let table = Table::new(self.keys(), false, heap);
        if !self.0.is_immutable() {
            table.set_buckets(self.buckets(heap), heap);
        }
        table
    }

    /// The same entries as an immutable table. This one must not be used again.
    pub fn frozen(self) -> Value {
        self.0.immutable()
    }

    pub fn of(value: Value) -> Option<Table> {
        value.is(Tag::Table).then_some(Table(value))
    }

    pub fn keys(self) -> Keys {
        [Keys::Equal, Keys::Eqv, Keys::Eq][(self.0.flags() >> KEYS_SHIFT) as usize]
    }

    pub fn is_set(self) -> bool {
        self.0.detail() & IS_SET != 0
    }

    /// The same entries, seen as a set if they were a hash table, and the other way round.
    pub fn other_view(self) -> Value {
        self.0.with_detail(self.0.detail() ^ IS_SET)
    }

    pub fn count(self, heap: &Heap) -> u32 {
        heap.word(self.0, COUNT).as_count()
    }

    /// Racket has only one empty immutable table of each kind.
    pub fn is_shared(self, heap: &Heap) -> bool {
        self.0.is_immutable() && !self.is_set() && self.count(heap) == 0
    }

    pub(super) fn serial(self, heap: &Heap) -> u32 {
        if self.is_shared(heap) { 0 } else { heap.word(self.0, SERIAL).as_count() }
    }

    pub(super) fn buckets(self, heap: &Heap) -> u32 {
        heap.word(self.0, BUCKETS).as_count()
    }

    pub(super) fn set_buckets(self, buckets: u32, heap: &mut Heap) {
        heap.set_word(self.0, BUCKETS, Value::count(buckets));
    }

    /// In no useful order.
    pub fn entries(self, heap: &Heap) -> Vec<Entry> {
        self.some_entries(usize::MAX, heap)
    }

    pub fn some_entries(self, most: usize, heap: &Heap) -> Vec<Entry> {
        let (mut entries, mut pending) = (Vec::new(), vec![heap.word(self.0, ROOT)]);
        while let Some(node) = pending.pop().filter(|_| entries.len() < most) {
            if node != Value::NULL {
                entries.push(Entry(node));
                pending.extend_from_slice(&[heap.word(node, LEFT), heap.word(node, RIGHT)]);
            }
        }
        entries
    }

    /// The entries whose keys have this hash.
    pub fn candidates(self, hash: u64, heap: &Heap) -> impl Iterator<Item = Entry> {
        let mut next = heap.word(self.0, ROOT);
        let path = sides(hash).map_while(move |side| {
            let node = Some(next).filter(|&node| node != Value::NULL)?;
            next = heap.word(node, side);
            Some(Entry(node))
        });
        path.filter(move |entry| entry.hash(heap) == hash)
    }

    /// Gives a key a value. `old` is the key's entry, if it has one.
    pub(super) fn put(self, hash: u64, old: Option<Entry>, key: Value, value: Value, heap: &mut Heap) -> Table {
        let (table, parent, side) = self.descend(hash, old, heap);
        if old.is_some() {
            let node = self.own_child(parent, side, heap);
            heap.set_word(node, VALUE, value);
            if self.0.is_immutable() {
                heap.set_word(node, KEY, key);
            }
        } else {
            let hash = Value::int(hash as i64).unwrap_or(Value::ZERO);
            let words = [key, value, hash, heap.serial(), Value::NULL, Value::NULL];
            let node = heap.sequence(Tag::Vector, words.iter().copied());
            heap.set_word(parent, side, node);
            heap.set_word(table.0, COUNT, Value::count(table.count(heap) + 1));
        }
        table
    }

    /// Any leaf below an entry may take its place, since the way to that leaf passes through there.
    pub fn remove(self, old: Entry, heap: &mut Heap) -> Table {
        let (table, mut parent, mut side) = self.descend(old.hash(heap), Some(old), heap);
        let vacant = self.own_child(parent, side, heap);
        let mut leaf = vacant;
        while let Some(below) = [LEFT, RIGHT].into_iter().find(|&side| heap.word(leaf, side) != Value::NULL) {
            (parent, side, leaf) = (leaf, below, self.own_child(leaf, below, heap));
        }
        heap.set_word(parent, side, Value::NULL);
        for word in [KEY, VALUE, HASH, AGE] {
            heap.set_word(vacant, word, heap.word(leaf, word));
        }
        heap.set_word(table.0, COUNT, Value::count(table.count(heap) - 1));
        table
    }

    /// Empties a mutable table.
    pub fn clear(self, heap: &mut Heap) {
        heap.set_word(self.0, ROOT, Value::NULL);
        heap.set_word(self.0, COUNT, Value::ZERO);
        self.set_buckets(8, heap);
    }

    /// Follows a hash down to an entry, or with none to a gap. Gives the table that may be changed, and the object
    /// and the word in it that lead to that place.
    fn descend(self, hash: u64, goal: Option<Entry>, heap: &mut Heap) -> (Table, Value, u32) {
        let goal = goal.map_or(Value::NULL, |entry| entry.0);
        let table = self.own(self.0, heap);
        let table = if table == self.0 { table } else { heap.identify(table) };
        let (mut parent, mut side) = (table, ROOT);
        for next in sides(hash) {
            if heap.word(parent, side) == goal {
                break;
            }
            (parent, side) = (self.own_child(parent, side, heap), next);
        }
        (Table(table), parent, side)
    }

    fn own_child(self, parent: Value, side: u32, heap: &mut Heap) -> Value {
        let child = self.own(heap.word(parent, side), heap);
        heap.set_word(parent, side, child);
        child
    }

    /// A part of this table that may be changed: itself, or a copy.
    fn own(self, part: Value, heap: &mut Heap) -> Value {
        heap.work += 1;
        if self.0.is_immutable() { heap.duplicate(part) } else { part }
    }
}
