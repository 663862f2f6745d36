//! The order of a table's entries. Racket promises none, but programs print it, so this follows Racket 8.7: its
//! mutable tables are buckets, and its immutable ones are tries that take four bits of a hash at each level.

use std::cmp::Ordering;

use super::tree::{Entry, Table};
use crate::runtime::{Heap, Tag, Value};

const LEVELS: u32 = 15;

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// Of `hash-keys` and `for`. In a trie, a node's own keys come before its children.
    Keys,
    /// Of `hash->list` and `hash-values`. In a trie, a node's children come first.
    Values,
    /// Sorted, if the keys are all numbers, all strings or all symbols.
    Printed,
}

type Ranked = (u128, Entry);

/// A merge sort. The standard library's is several kilobytes more to download.
fn sort(entries: &mut [Ranked], compare: &dyn Fn(&Ranked, &Ranked) -> Ordering) {
    let mut width = 1;
    while width < entries.len() {
        let runs = entries.to_vec();
        for (merged, both) in entries.chunks_mut(2 * width).zip(runs.chunks(2 * width)) {
            let (mut left, mut right) = both.split_at(width.min(both.len()));
            for place in merged {
                let takes_left = right.first().is_none_or(|b| left.first().is_some_and(|a| compare(a, b).is_le()));
                let run = if takes_left { &mut left } else { &mut right };
                (*place, *run) = (run[0], &run[1..]);
            }
        }
        width *= 2;
    }
}

fn sort_by_rank(entries: &mut [Ranked]) {
    sort(entries, &|a, b| a.0.cmp(&b.0));
}

/// `None` unless the two are of one kind that has an order.
fn compare_keys(a: Value, b: Value, heap: &Heap) -> Option<Ordering> {
    match (a.as_int(), b.as_int()) {
        (Some(a), Some(b)) => Some(a.cmp(&b)),
        _ if a.is(Tag::String) || a.is(Tag::Symbol) => Some(heap.as_text(a.tag(), a)?.cmp(heap.as_text(a.tag(), b)?)),
        _ => heap.as_number(a)?.compare(&heap.as_number(b)?),
    }
}

/// The way down a trie to a hash's place at `depth`: for each level, whether it comes late in its node, and its digit.
fn trie_rank(hash: u64, depth: u32, keys_first: bool) -> u128 {
    (0..LEVELS).fold(0, |rank, level| {
        let is_late = (level == depth) != keys_first;
        rank << 5 | u128::from(is_late) << 4 | u128::from(hash >> (4 * level) & 15)
    })
}

impl Table {
    pub fn in_order(self, order: Order, heap: &Heap) -> Vec<Entry> {
        let mut ranked: Vec<Ranked> = Vec::new();
        for entry in self.entries(heap) {
            let rank = match self.0.is_immutable() {
                true => trie_rank(entry.hash(heap), LEVELS, true),
                false => u128::from(self.bucket(entry, heap)) << 32 | u128::from(!entry.age(heap)),
            };
            ranked.push((rank, entry));
        }
        sort_by_rank(&mut ranked);
        if self.0.is_immutable() {
            // A key lies just deep enough to part from its neighbours.
            for index in 0..ranked.len() {
                let hash = ranked[index].1.hash(heap);
                let shared = |other: usize| Some((ranked.get(other)?.1.hash(heap) ^ hash).trailing_zeros() / 4);
                let depth = shared(index.wrapping_sub(1)).max(shared(index + 1)).unwrap_or(0);
                ranked[index].0 = trie_rank(hash, depth, order != Order::Values);
            }
            sort_by_rank(&mut ranked);
        }
        let compare = |a: &Ranked, b: &Ranked| compare_keys(a.1.key(heap), b.1.key(heap), heap);
        if order == Order::Printed && ranked.iter().all(|other| compare(&ranked[0], other).is_some()) {
            sort(&mut ranked, &|a, b| compare(a, b).unwrap_or(Ordering::Equal));
        }
        ranked.iter().map(|&(_, entry)| entry).collect()
    }

    fn bucket(self, entry: Entry, heap: &Heap) -> u64 {
        let folded = [32, 16, 8].into_iter().fold(entry.hash(heap), |hash, bits| hash ^ hash >> bits);
        folded % u64::from(self.buckets(heap))
    }

    /// Gives a key a value. `old` is the key's entry, if it has one.
    pub fn insert(self, hash: u64, old: Option<Entry>, key: Value, value: Value, heap: &mut Heap) -> Table {
        let table = self.put(hash, old, key, value, heap);
        // Racket doubles the buckets of a full table, which turns each of them round.
        if !self.0.is_immutable() && self.count(heap) > self.buckets(heap) {
            heap.work += 16 * u64::from(self.count(heap));
            self.in_order(Order::Keys, heap).into_iter().for_each(|entry| entry.make_newest(heap));
            self.set_buckets(2 * self.buckets(heap), heap);
        }
        table
    }
}
