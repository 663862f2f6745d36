//! Hash codes. A table's order follows from them, so they are Racket's where Racket's are the same in every run.

use dashu_int::IBig;

use super::tree::{Keys, Table};
use crate::lang::Number;
use crate::runtime::structs;
use crate::runtime::{Heap, Tag, Value};

/// The bits of a fixnum, and of one that is not negative.
const FIXNUM: u64 = (1 << 61) - 1;
const NATURAL: u64 = FIXNUM >> 1;

/// Only so many parts of a key count, and only so deep, so a cyclic key has a hash and the native stack stays shallow.
const PARTS: u32 = 4096;
const LEVELS: u32 = 12;

/// Keys that are the same to a table have the same hash. Adds the parts that it read to `work`.
pub fn hash(key: Value, keys: Keys, heap: &Heap, work: &mut u64) -> u64 {
    let mut hasher = Hasher { heap, parts_left: PARTS, work };
    NATURAL & if keys == Keys::Equal { hasher.of_contents(key, LEVELS) } else { hasher.of_identity(key) }
}

fn mix(hash: u64, next: u64) -> u64 {
    let spread = hash.wrapping_add(hash.wrapping_add(next) << 10) & FIXNUM;
    spread ^ spread >> 6
}

struct Hasher<'a> {
    heap: &'a Heap,
    parts_left: u32,
    work: &'a mut u64,
}

impl Hasher<'_> {
    fn of_contents(&mut self, mut value: Value, levels: u32) -> u64 {
        let (heap, mut hash) = (self.heap, 0u64);
        while levels > 0 && self.parts_left > 0 {
            self.parts_left -= 1;
            *self.work += 1;
            let Some((car, cdr)) = heap.as_pair(value) else {
                return hash.wrapping_add(self.of_other_than_pair(value, levels));
            };
            (hash, value) = (mix(hash.wrapping_add(self.of_contents(car, levels - 1)), 1), cdr);
        }
        hash
    }

    fn of_other_than_pair(&mut self, value: Value, levels: u32) -> u64 {
        let heap = self.heap;
        if let Some(text) = heap.as_text(Tag::String, value) {
            *self.work += text.len() as u64;
            let hash = text.chars().fold(523_658_599, |hash, c| mix(hash, c.into()));
            return if hash > NATURAL { !hash } else { hash };
        }
        if let Some(table) = Table::of(value) {
            *self.work += u64::from(table.count(heap));
            return table.entries(heap).iter().fold(0, |sum, entry| mix(entry.hash(heap), 1).wrapping_add(sum));
        }
        let parts = match value.tag() {
            Tag::Vector | Tag::Box | Tag::MutablePair => heap.parts(value),
            _ if structs::is_transparent(value, heap) => structs::fields(value, heap),
            _ => return self.of_identity(value),
        };
        let parts = parts.iter().take(self.parts_left as usize);
        parts.fold(0, |hash, &part| mix(hash, 1).wrapping_add(self.of_contents(part, levels - 1)))
    }

    fn of_identity(&mut self, value: Value) -> u64 {
        let heap = self.heap;
        match value.tag() {
            Tag::Int => value.as_int().unwrap_or_default() as u64,
            Tag::Char => value.payload().into(),
            Tag::Bool if value == Value::FALSE => 0x0caf_e121,
            Tag::Bool => 0x0ace_0120,
            Tag::Null => 0x0cab_d122,
            Tag::Symbol => {
                let name = heap.as_text(Tag::Symbol, value).unwrap_or_default();
                *self.work += name.len() as u64;
                name.chars().fold(name.chars().count() as u64 + 401_887_359, |hash, c| {
                    let spread = hash.wrapping_add(c.into()).wrapping_mul(1025);
                    spread ^ spread >> 6
                })
            }
            Tag::Struct => structs::serial(value, heap).into(),
            Tag::Table => Table(value).serial(heap).into(),
            // Each form has other functions, but a table must have the same order in all.
            Tag::Closure | Tag::FlatClosure | Tag::Primitive | Tag::Continuation => Tag::Closure as u64,
            tag => match heap.as_number(value) {
                Some(Number::Decimal(decimal)) if !decimal.is_nan() => decimal.to_bits() >> 4,
                Some(Number::Exact(exact)) => {
                    let (above, below) = exact.into_parts();
                    let folded = (above * IBig::from(5) + IBig::from(below)) % IBig::from(FIXNUM);
                    i64::try_from(&folded).unwrap_or_default() as u64
                }
                // The collector moves anything else, and it has no number of its own.
                _ => tag as u64,
            },
        }
    }
}
