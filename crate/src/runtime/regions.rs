//! The store of regions. Regions and their cells are heap objects, so a freed one can still be named.

use std::collections::HashMap;

use super::{Heap, Tag, Value};
use crate::lang::Var;

// The words of a region.
const NAME: u32 = 0;
const COPY: u32 = 1;
const SERIAL: u32 = 2;
/// The number of cells, or `#f` once the region is freed.
const CELLS: u32 = 3;
const NEWEST: u32 = 4;
pub const REGION_WORDS: usize = 5;

// The words of a cell. An address refers to a cell.
const OWNER: u32 = 0;
const INDEX: u32 = 1;
const CONTENT: u32 = 2;
const OLDER: u32 = 3;
pub const ADDRESS_WORDS: usize = 4;

#[derive(Clone, Copy)]
pub struct Region(pub Value);

impl Region {
    /// The region that an address points into, and the cell's index there.
    pub fn of(address: Value, heap: &Heap) -> (Region, u32) {
        (Region(heap.word(address, OWNER)), heap.word(address, INDEX).as_count())
    }

    /// The value at an address, or else the region that was freed.
    pub fn read(address: Value, heap: &Heap) -> Result<Value, Region> {
        let (region, _) = Region::of(address, heap);
        region.size(heap).map(|_| heap.word(address, CONTENT)).ok_or(region)
    }

    pub fn name(self, heap: &Heap) -> Var {
        Var::from_index(heap.word(self.0, NAME).as_count())
    }

    /// 1 for the first region that its `letregion` made, and so on.
    pub fn copy(self, heap: &Heap) -> u32 {
        heap.word(self.0, COPY).as_count()
    }

    pub fn serial(self, heap: &Heap) -> u32 {
        heap.word(self.0, SERIAL).as_count()
    }

    /// `None` once the region is freed.
    pub fn size(self, heap: &Heap) -> Option<u32> {
        heap.word(self.0, CELLS).as_int().map(|size| size as u32)
    }

    /// The values in its cells, newest first.
    pub fn contents(self, heap: &Heap) -> impl Iterator<Item = Value> {
        let is_cell = |cell: &Value| cell.is(Tag::Address);
        let cells = std::iter::successors(Some(heap.word(self.0, NEWEST)).filter(is_cell), move |&cell| {
            Some(heap.word(cell, OLDER)).filter(is_cell)
        });
        cells.map(|cell| heap.word(cell, CONTENT))
    }
}

#[derive(Clone, Default)]
pub struct Regions {
    /// Oldest first.
    pub live: Vec<Value>,
    /// The values in live regions.
    pub memory: u32,
    made: u32,
    copies: HashMap<Var, u32>,
}

impl Regions {
    pub fn make(&mut self, name: Var, heap: &mut Heap) -> Value {
        let copy = self.copies.entry(name).or_default();
        *copy = copy.wrapping_add(1);
        let words: [_; REGION_WORDS] =
            [Value::count(name.index() as u32), Value::count(*copy), Value::count(self.made), Value::ZERO, Value::NULL];
        self.made = self.made.wrapping_add(1);
        let region = heap.object(Tag::Region, words);
        self.live.push(region);
        region
    }

    /// Stores a value in a live region, and returns the new cell's address.
    pub fn store(&mut self, region: Region, value: Value, heap: &mut Heap) -> Value {
        let size = region.size(heap).unwrap_or_default();
        let words: [_; ADDRESS_WORDS] = [region.0, Value::count(size), value, heap.word(region.0, NEWEST)];
        let address = heap.object(Tag::Address, words);
        heap.set_word(region.0, CELLS, Value::count(size + 1));
        heap.set_word(region.0, NEWEST, address);
        self.memory += 1;
        address
    }

    pub fn free(&mut self, region: Region, heap: &mut Heap) {
        self.memory -= region.size(heap).unwrap_or_default();
        heap.set_word(region.0, CELLS, Value::FALSE);
        heap.set_word(region.0, NEWEST, Value::NULL);
        if let Some(index) = self.live.iter().rposition(|&live| live == region.0) {
            heap.work += (self.live.len() - index) as u64;
            self.live.remove(index);
        }
    }
}
