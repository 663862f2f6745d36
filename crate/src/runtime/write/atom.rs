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

/// It may stop once it has written more than `limit` bytes. Returns false for an opaque value, which is written `#<…>`.
pub fn append(value: Value, manner: Manner, limit: usize, heap: &Heap, out: &mut String) -> bool {
    let is_display = manner == Manner::Display;
    let opaque = |out: &mut String, description: &str| {
        out.push_str(&format!("#<{description}>"));
        false
    };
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
                return opaque(out, &format!("{} bits", bit_length(exact)));
            }
            _ => out.push_str(&number.to_string()),
        }
    } else if let Some(kind) = StructType::of(value, heap) {
        return opaque(out, kind.name(heap));
    } else {
        match value.tag() {
            Tag::Null => out.push_str("()"),
            Tag::Vector => out.push_str("#()"),
            Tag::Bool => out.push_str(lexical::boolean(value != Value::FALSE)),
            Tag::StructType => return opaque(out, &format!("struct-type:{}", StructType(value).name(heap))),
            _ if value.is_procedure() => return opaque(out, "procedure"),
            Tag::Undefined => return opaque(out, "undefined"),
            Tag::Eof => return opaque(out, "eof"),
            Tag::Port if value == Value::INPUT_PORT => return opaque(out, "input-port:stdin"),
            Tag::Port => return opaque(out, "output-port:stdout"),
            _ => return opaque(out, "void"),
        }
    }
    true
}
