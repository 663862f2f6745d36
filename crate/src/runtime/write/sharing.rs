//! What must be known of a value before any of it is written: where it is cyclic, and what of it cannot be quoted.

use std::collections::HashMap;

use crate::runtime::table::{Entry, Order, Table};
use crate::runtime::{Heap, Ref, Tag, Value, structs};

/// Whether a value is written with other values inside it.
pub fn is_compound(value: Value, heap: &Heap) -> bool {
    !heap.parts(value).is_empty() || value.is(Tag::Table) || structs::is_visible(value, heap)
}

/// A table's entries as they are written. `None` if there are far too many to sort for a glimpse.
pub fn written_entries(table: Table, limit: usize, heap: &Heap) -> Option<Vec<Entry>> {
    let order = if table.is_set() { Order::Keys } else { Order::Printed };
    (table.count(heap) as usize / 100 <= limit).then(|| table.in_order(order, heap))
}

#[derive(Clone, Copy, Default)]
pub struct Object {
    /// Whether the search is still inside it.
    is_open: bool,
    /// Whether `print` must call a constructor for it, as for a struct and for anything that holds one.
    pub is_built: bool,
    /// Its number, if it is reached twice.
    label: Option<usize>,
    pub is_written: bool,
}

#[derive(Default)]
pub struct Sharing {
    objects: HashMap<Ref, Object>,
    is_cyclic: bool,
}

impl Sharing {
    /// Only what could be written within `limit` bytes is searched.
    pub fn new(value: Value, limit: usize, heap: &Heap) -> Sharing {
        let mut sharing = Sharing::default();
        // An object and a group of its parts. An empty group with `true` is the end of the object.
        let mut path = vec![(Value::NULL, std::slice::from_ref(&value), false)];
        let (mut labels, mut budget) = (0, 2 * limit);
        while let Some((owner, parts, is_end)) = path.pop() {
            let ([part, rest @ ..], 1..) = (parts, budget) else {
                if is_end {
                    sharing.object(owner).is_open = false;
                    sharing.pass_up(owner, path.last().map(|&(outer, ..)| outer));
                }
                continue;
            };
            path.push((owner, rest, false));
            budget -= 1;
            if !is_compound(*part, heap) {
                continue;
            }
            if let Some(object) = sharing.objects.get_mut(&part.payload()) {
                sharing.is_cyclic |= object.is_open;
                if object.label.is_none() {
                    (object.label, labels) = (Some(labels), labels + 1);
                }
                sharing.pass_up(*part, Some(owner));
                continue;
            }
            let is_built = matches!(part.tag(), Tag::Struct | Tag::MutablePair)
                || Table::of(*part).is_some_and(|table| table.is_set());
            *sharing.object(*part) = Object { is_open: true, is_built, ..Object::default() };
            path.push((*part, &[], true));
            let mut visit = |group| path.push((*part, group, false));
            if let Some(table) = Table::of(*part) {
                let entries = written_entries(table, limit, heap).unwrap_or_default();
                entries.iter().rev().for_each(|entry| visit(entry.key_and_value(heap)));
            } else if part.is(Tag::Struct) {
                structs::visible_fields(*part, heap).iter().rev().for_each(|group| visit(group.unwrap_or_default()));
            } else {
                visit(heap.parts(*part));
            }
        }
        sharing
    }

    fn pass_up(&mut self, part: Value, owner: Option<Value>) {
        if let Some(owner) = owner.filter(|&owner| owner != Value::NULL)
            && self.object(part).is_built
        {
            self.object(owner).is_built = true;
        }
    }

    /// `value` is compound.
    pub fn object(&mut self, value: Value) -> &mut Object {
        self.objects.entry(value.payload()).or_default()
    }

    /// Sharing is shown only in a value that has a cycle. `value` is compound.
    pub fn label(&self, value: Value) -> Option<usize> {
        if self.is_cyclic { self.objects.get(&value.payload())?.label } else { None }
    }
}
