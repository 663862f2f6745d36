//! The primitives as the language knows them. What they do is in `runtime`.

mod declare;
mod table;

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::LazyLock;

pub use declare::{Domain, Effect};
use table::{DOMAINS, EFFECTS, FAMILIES, LEAST, MEANINGS, MOST, NAMES};
pub use table::{Family, Prim};

static NAMES_IN_ORDER: LazyLock<Vec<&str>> = LazyLock::new(|| NAMES.split(' ').collect());

/// Of two primitives with one name, this has the first.
static BY_NAME: LazyLock<HashMap<&str, Prim>> =
    LazyLock::new(|| Prim::ALL.iter().rev().map(|&prim| (prim.name(), prim)).collect());

impl Prim {
    pub fn named(name: &str) -> Option<Prim> {
        BY_NAME.get(name).copied()
    }

    pub fn name(self) -> &'static str {
        NAMES_IN_ORDER[self as usize]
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

    pub fn has(self, effect: Effect) -> bool {
        // A spelling that keeps to some operands refuses the others.
        EFFECTS[self.meaning() as usize] & 1 << effect as u8 != 0
            || (effect == Effect::Fails && self.domain() != Domain::Any)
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
        for &prim in Prim::ALL.iter().filter(|&&prim| prim != Prim::ReportFailedCheck) {
            assert_eq!(Prim::named(prim.name()), Some(prim));
            assert_eq!(prim.meaning().meaning(), prim.meaning());
        }
        assert_eq!(Prim::named("fact"), None);
    }
}
