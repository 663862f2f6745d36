//! Making and reading [blobs](Blob).

use std::collections::HashMap;
use std::rc::Rc;

use dashu_ratio::RBig;

use super::blob::Blob;
use super::{Heap, Ref, WORD};
use crate::lang::Number;
use crate::runtime::text::Text;
use crate::runtime::{Tag, Value};

impl Heap {
    pub(super) fn blob(&mut self, tag: Tag, blob: Blob) -> Value {
        let bytes = blob.bytes();
        self.blob_bytes += bytes;
        self.due_at = self.due_at.saturating_sub(bytes / WORD);
        self.blobs.push(blob);
        Value::new(tag, 0, self.blobs.len() as u32 - 1)
    }

    pub fn string(&mut self, text: String) -> Value {
        self.blob(Tag::String, Blob::String(Rc::new(Text::new(text))))
    }

    /// The one interned symbol with this name.
    pub fn symbol(&mut self, name: &str) -> Value {
        let symbols = self.symbols.get_or_insert_with(|| {
            let mut symbols = HashMap::new();
            for (index, blob) in self.blobs.iter().enumerate() {
                if let Blob::Symbol { name, interned: true } = blob {
                    symbols.insert(name.clone(), index);
                }
            }
            symbols
        });
        if let Some(&index) = symbols.get(name) {
            return Value::new(Tag::Symbol, 0, index as Ref);
        }
        let name: Rc<str> = name.into();
        symbols.insert(name.clone(), self.blobs.len());
        self.blob(Tag::Symbol, Blob::Symbol { name, interned: true })
    }

    /// A symbol that is `eq?` to no other.
    pub fn uninterned_symbol(&mut self, name: &str) -> Value {
        self.blob(Tag::Symbol, Blob::Symbol { name: name.into(), interned: false })
    }

    pub fn as_string(&self, value: Value) -> Option<&Text> {
        match self.blobs.get(value.payload() as usize) {
            Some(Blob::String(text)) if value.is(Tag::String) => Some(text),
            _ => None,
        }
    }

    /// See [`Text::overwrite`].
    pub fn overwrite(&mut self, string: Value, index: usize, new: &str) {
        if let Some(Blob::String(text)) = self.blobs.get_mut(string.payload() as usize) {
            let before = text.as_str().len();
            Rc::make_mut(text).overwrite(index, new, &mut self.work);
            self.blob_bytes = self.blob_bytes + text.as_str().len() - before;
            self.due_at = self.due_at.saturating_sub(text.as_str().len().saturating_sub(before).div_ceil(WORD));
        }
    }

    /// The text of a `String` or a `Symbol`.
    pub fn as_text(&self, tag: Tag, value: Value) -> Option<&str> {
        match self.blobs.get(value.payload() as usize).filter(|_| value.is(tag))? {
            Blob::Symbol { name, .. } => Some(name),
            Blob::String(text) => Some(text.as_str()),
            Blob::Big(_) => None,
        }
    }

    pub fn number(&mut self, number: Number) -> Value {
        match number {
            Number::Exact(exact) => {
                let small = i64::try_from(exact.numerator()).ok().filter(|_| exact.is_int()).and_then(Value::int);
                small.unwrap_or_else(|| self.blob(Tag::Big, Blob::Big(Rc::new(exact))))
            }
            Number::Decimal(decimal) => self.decimal(decimal),
        }
    }

    pub fn as_number(&self, value: Value) -> Option<Number> {
        match value.tag() {
            Tag::Int => value.as_int().map(|int| Number::Exact(int.into())),
            Tag::Decimal => self.as_decimal(value).map(Number::Decimal),
            Tag::Big => match &self.blobs[value.payload() as usize] {
                Blob::Big(exact) => Some(Number::Exact(RBig::clone(exact))),
                _ => None,
            },
            _ => None,
        }
    }
}
