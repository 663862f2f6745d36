//! Values as text, the way Racket's `write`, `display` and `print` give them, however large or cyclic they are.

mod atom;
mod sharing;
mod writer;

pub use self::atom::Manner;
use super::{Heap, Tag, Value};
use crate::diagnostic::quoted;

/// At most `limit` bytes. A text that was cut ends in `…`. Several values stand one to a line.
pub fn text(value: Value, manner: Manner, limit: usize, heap: &Heap) -> String {
    let values = if value.is(Tag::Values) { heap.words_of(value) } else { &[value] };
    let mut out = String::new();
    for (index, &value) in if values.is_empty() { &[Value::VOID] } else { values }.iter().enumerate() {
        if index > 0 {
            out.push('\n');
        }
        writer::append(value, manner, limit, heap, &mut out);
        if out.len() > limit {
            out.truncate(atom::boundary(&out, limit.saturating_sub('…'.len_utf8())));
            out.push('…');
            break;
        }
    }
    out
}

/// Adds a value to `out`, and says whether all of it fitted within `limit` bytes.
pub(super) fn append(value: Value, manner: Manner, limit: usize, heap: &Heap, out: &mut String) -> bool {
    writer::append(value, manner, limit, heap, out);
    out.len() <= limit
}

/// A value for a message.
pub fn brief(value: Value, heap: &Heap) -> String {
    quoted(&text(value, Manner::Write, 60, heap))
}
