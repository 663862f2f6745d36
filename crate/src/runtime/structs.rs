//! The layout of structs and their types.

use super::{Heap, Tag, Value};

// The words of a type.
const NAME: usize = 0;
const FIELD_COUNT: usize = 1;
const TRANSPARENT: usize = 2;
/// A type, or `#f`.
const PARENT: usize = 3;

// The words of a struct.
const TYPE: usize = 0;
/// The collector moves a struct, so a hash table knows it by this number.
const SERIAL: usize = 1;
const FIELDS: usize = 2;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct StructType(pub Value);

impl StructType {
    /// `field_count` includes the parent's fields, which come first.
    pub fn new(name: Value, field_count: u32, transparent: bool, parent: Value, heap: &mut Heap) -> StructType {
        let words = [name, Value::count(field_count), Value::bool(transparent), parent];
        StructType(heap.sequence(Tag::StructType, words.into_iter()))
    }

    /// `None` unless the value is a struct.
    #[inline]
    pub fn of(value: Value, heap: &Heap) -> Option<StructType> {
        value.is(Tag::Struct).then(|| StructType(heap.word(value, 1 + TYPE as u32)))
    }

    pub fn name(self, heap: &Heap) -> &str {
        heap.as_text(Tag::Symbol, heap.words_of(self.0)[NAME]).map_or("", |name| name)
    }

    pub fn field_count(self, heap: &Heap) -> usize {
        heap.words_of(self.0)[FIELD_COUNT].as_count() as usize
    }

    /// Whether the fields that it adds to its parent's can be seen.
    pub fn is_transparent(self, heap: &Heap) -> bool {
        heap.words_of(self.0)[TRANSPARENT] != Value::FALSE
    }

    pub fn parent(self, heap: &Heap) -> Option<StructType> {
        Some(heap.words_of(self.0)[PARENT]).filter(|parent| parent.is(Tag::StructType)).map(StructType)
    }

    /// Itself, its parent, and so on.
    pub fn lineage(self, heap: &Heap) -> impl Iterator<Item = StructType> {
        std::iter::successors(Some(self), |kind| kind.parent(heap))
    }

    pub fn includes(self, value: Value, heap: &Heap) -> bool {
        StructType::of(value, heap).is_some_and(|own| own == self || own.lineage(heap).any(|kind| kind == self))
    }

    pub fn instance(self, fields: &[Value], heap: &mut Heap) -> Value {
        let header = [self.0, heap.serial()];
        let word = |index: usize| if index < FIELDS { header[index] } else { fields[index - FIELDS] };
        let instance = heap.sequence(Tag::Struct, (0..FIELDS + fields.len()).map(word));
        heap.identify(instance)
    }
}

pub fn fields(instance: Value, heap: &Heap) -> &[Value] {
    &heap.words_of(instance)[FIELDS..]
}

/// The fields in groups, with one `None` in the place of each group that is hidden.
pub fn visible_fields(instance: Value, heap: &Heap) -> Vec<Option<&[Value]>> {
    let mut groups = Vec::new();
    for kind in StructType::of(instance, heap).into_iter().flat_map(|kind| kind.lineage(heap)) {
        let own = kind.parent(heap).map_or(0, |parent| parent.field_count(heap))..kind.field_count(heap);
        let group = fields(instance, heap).get(own).filter(|_| kind.is_transparent(heap));
        if group.is_some() || groups.last() != Some(&None) {
            groups.push(group);
        }
    }
    groups.reverse();
    groups
}

/// Whether this is a struct with any field that can be seen.
pub fn is_visible(value: Value, heap: &Heap) -> bool {
    StructType::of(value, heap).is_some_and(|kind| kind.lineage(heap).any(|kind| kind.is_transparent(heap)))
}

pub fn set_field(instance: Value, index: usize, value: Value, heap: &mut Heap) {
    heap.set_word(instance, (1 + FIELDS + index) as u32, value);
}

pub fn serial(instance: Value, heap: &Heap) -> u32 {
    heap.words_of(instance)[SERIAL].as_count()
}

/// Whether this is a struct that `equal?` compares by its fields.
pub fn is_transparent(value: Value, heap: &Heap) -> bool {
    StructType::of(value, heap).is_some_and(|kind| kind.lineage(heap).all(|kind| kind.is_transparent(heap)))
}
