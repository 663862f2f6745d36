//! Values that show no parts.

use crate::lang::{Number, bit_length, lexical};
use crate::runtime::structs::StructType;
use crate::runtime::{Heap, Tag, Value};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    Write,
    Display,
    /// As an expression that gives the value: `'(1 a)`, `(list (posn 1 2))`.
    Print,
}

/// The last place to cut a text that leaves at most so many bytes.
pub fn boundary(text: &str, most: usize) -> usize {
    (0..=most.min(text.len())).rfind(|&index| text.is_char_boundary(index)).unwrap_or(0)
}

/// It may stop once it has written more than `limit` bytes.
pub fn append(value: Value, manner: Manner, limit: usize, heap: &Heap, out: &mut String) {
    let is_display = manner == Manner::Display;
    if let Some(text) = heap.as_text(Tag::String, value) {
        let text = &text[..boundary(text, limit + 4)];
        if is_display { out.push_str(text) } else { lexical::write_string(text, out) }
    } else if let Some(name) = heap.as_text(Tag::Symbol, value) {
        out.push_str(&if is_display { name.into() } else { lexical::symbol(name) });
    } else if let Some(c) = value.as_char() {
        if is_display { out.push(c) } else { lexical::write_char(c, out) }
    } else if let Some(number) = heap.as_number(value) {
        match &number {
            // Finding the first digits means finding them all, which is too slow for a glimpse.
            Number::Exact(exact) if bit_length(exact) / 100 > limit => {
                out.push_str(&format!("#<{} bits>", bit_length(exact)))
            }
            _ => out.push_str(&number.to_string()),
        }
    } else if let Some(kind) = StructType::of(value, heap) {
        out.push_str(&format!("#<{}>", kind.name(heap)));
    } else if value.is(Tag::StructType) {
        out.push_str(&format!("#<struct-type:{}>", StructType(value).name(heap)));
    } else {
        out.push_str(match value.tag() {
            Tag::Null => "()",
            Tag::Vector => "#()",
            Tag::Bool => lexical::boolean(value != Value::FALSE),
            Tag::Closure | Tag::FlatClosure | Tag::Primitive | Tag::Continuation => "#<procedure>",
            Tag::Undefined => "#<undefined>",
            Tag::Eof => "#<eof>",
            Tag::Port if value == Value::INPUT_PORT => "#<input-port:stdin>",
            Tag::Port => "#<output-port:stdout>",
            _ => "#<void>",
        });
    }
}
