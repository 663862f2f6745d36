//! Records, which hold the variables of a call.

use super::{GLOBALS, Heap, Ref};
use crate::runtime::{Tag, Value};

/// A record holds its length with its ordinal, the record around it, and then its slots.
const RECORD_HEADER: u32 = 2;

impl Heap {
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

    /// Counts a new record in a slot of the top level, and makes that count its ordinal.
    pub fn count_record(&mut self, record: Ref, tally: u32) {
        let ordinal = self.slot(GLOBALS, tally).as_count() % (1 << 29) + 1;
        self.set_slot(GLOBALS, tally, Value::count(ordinal));
        let header = &mut self.words[record as usize];
        *header = Value::int(i64::from(ordinal) << 32 | i64::from(header.as_count())).unwrap_or(*header);
    }

    /// 1 for the first record that was counted in its slot, and so on. `None` if it was not counted.
    pub fn ordinal(&self, record: Ref) -> Option<u32> {
        self.words[record as usize].as_int().map(|header| (header >> 32) as u32).filter(|&ordinal| ordinal > 0)
    }
}
