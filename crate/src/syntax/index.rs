//! Things by name, in the order in which they were added.

use std::collections::HashMap;
use std::rc::Rc;

pub struct Index<T> {
    entries: Vec<(Rc<str>, T)>,
    places: HashMap<Rc<str>, usize>,
}

impl<T> Default for Index<T> {
    fn default() -> Self {
        Index { entries: Vec::new(), places: HashMap::new() }
    }
}

impl<T> Index<T> {
    pub fn get(&self, name: &str) -> Option<&T> {
        Some(&self.entries[*self.places.get(name)?].1)
    }

    /// The entry of this name, which starts as `first`.
    pub fn entry(&mut self, name: &Rc<str>, first: T) -> &mut T {
        let place = *self.places.entry(name.clone()).or_insert(self.entries.len());
        if place == self.entries.len() {
            self.entries.push((name.clone(), first));
        }
        &mut self.entries[place].1
    }

    pub fn names(&self) -> impl Iterator<Item = Rc<str>> {
        self.entries.iter().map(|(name, _)| name.clone())
    }
}
