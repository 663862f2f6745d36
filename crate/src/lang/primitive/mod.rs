//! The primitives as the language knows them. What they do is in `runtime`.

mod declare;
mod table;

use std::ops::RangeInclusive;

pub use declare::Domain;
use table::{DOMAINS, FAMILIES, LEAST, MEANINGS, MOST, NAMES};
pub use table::{Family, Prim};

/// Slots in the index of names. With more than half of them empty, a search is short.
const SLOTS: usize = 1024;

const fn first_slot(name: &str) -> usize {
    let (mut slot, mut index) = (0, 0);
    while index < name.len() {
        slot = (slot * 31 + name.as_bytes()[index] as usize) % SLOTS;
        index += 1;
    }
    slot
}

/// A hash table with linear probing, built by the compiler.
static BY_NAME: [Option<Prim>; SLOTS] = {
    assert!(2 * NAMES.len() < SLOTS);
    let (mut table, mut index) = ([None; SLOTS], 0);
    while index < NAMES.len() {
        let mut slot = first_slot(NAMES[index]);
        while table[slot].is_some() {
            slot = (slot + 1) % SLOTS;
        }
        table[slot] = Some(Prim::ALL[index]);
        index += 1;
    }
    table
};

impl Prim {
    pub fn named(name: &str) -> Option<Prim> {
        (first_slot(name)..).map_while(|slot| BY_NAME[slot % SLOTS]).find(|prim| prim.name() == name)
    }

    pub fn name(self) -> &'static str {
        NAMES[self as usize]
    }

    /// The primitive that this is another spelling of, or else itself.
    #[inline]
    pub fn meaning(self) -> Prim {
        (self as usize).checked_sub(FAMILIES.len()).map_or(self, |row| MEANINGS[row])
    }

    #[inline]
    pub fn domain(self) -> Domain {
        (self as usize).checked_sub(FAMILIES.len()).map_or(Domain::Any, |row| DOMAINS[row])
    }

    pub fn family(self) -> Family {
        FAMILIES[self.meaning() as usize]
    }

    pub fn arity(self) -> RangeInclusive<usize> {
        let row = self.meaning() as usize;
        LEAST[row].into()..=if MOST[row] == declare::ANY { usize::MAX } else { MOST[row].into() }
    }

    /// Whether it takes a list, or may give one.
    pub fn touches_lists(self) -> bool {
        use Prim::*;
        self.family() == Family::Lists
            || matches!(self.meaning(), Read | ValuesToList | StringToList | ListToString)
            || matches!(self.meaning(), MakeHash | MakeHasheqv | MakeHasheq | HashKeys | HashValues | HashToList)
    }

    pub fn reads_input(self) -> bool {
        self.family() == Family::Input
    }

    /// Whether a machine carries it out, since it needs more than the heap.
    pub fn is_control(self) -> bool {
        self.family() == Family::Control
    }
}

#[cfg(test)]
mod tests {
    use super::Prim;

    #[test]
    fn each_name_finds_its_primitive_and_a_meaning_is_no_spelling() {
        for &prim in Prim::ALL {
            assert_eq!(Prim::named(prim.name()), Some(prim));
            assert_eq!(prim.meaning().meaning(), prim.meaning());
        }
        assert_eq!(Prim::named("fact"), None);
    }
}
