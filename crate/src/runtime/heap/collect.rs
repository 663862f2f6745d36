//! The copying collector.

use super::{GLOBALS, Heap, NURSERY, Ref, WORD};
use crate::limits;
use crate::runtime::{Tag, Value, regions};

impl Heap {
    /// Cheney's algorithm. `roots` must pass every value held outside the heap through the function that it is given.
    /// `outside_bytes` is the size of those roots, which a collection must read too.
    pub fn collect(&mut self, outside_bytes: usize, roots: impl FnOnce(&mut dyn FnMut(Value) -> Value)) {
        let capacity = self.top.max(2 * NURSERY / WORD);
        let mut new =
            Heap { words: Vec::with_capacity(capacity), work: self.work, counters: self.counters, ..Heap::default() };
        let mut moved_blobs = vec![u32::MAX; self.blobs.len()];
        let mut evacuate = |value: Value, new: &mut Heap| self.evacuate(value, new, &mut moved_blobs);
        evacuate(Value::new(Tag::Record, 0, GLOBALS), &mut new);
        roots(&mut |root| evacuate(root, &mut new));
        let mut scanned = 0;
        while let Some(&word) = new.words.get(scanned) {
            if word.as_int().is_none() {
                new.words[scanned] = self.evacuate(word, &mut new, &mut moved_blobs);
            }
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
            Tag::Address => regions::ADDRESS_WORDS,
            Tag::Region => regions::REGION_WORDS,
            Tag::Closure | Tag::Record | Tag::FlatClosure => 0,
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
