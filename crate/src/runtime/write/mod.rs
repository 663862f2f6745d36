//! Values as text, the way Racket's `write`, `display` and `print` give them, however large or cyclic they are.

mod atom;
mod sharing;
mod writer;

use std::slice;

pub use self::atom::Manner;
use super::{Heap, Tag, Value};
use crate::diagnostic::quoted;

/// At most `limit` bytes. A text that was cut ends in `…`. Several values stand one to a line.
pub fn text(value: Value, manner: Manner, limit: usize, heap: &Heap) -> String {
    let mut out = String::new();
    for (index, &value) in each(&value, heap).iter().enumerate() {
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

/// Each of several values, or else the one. No values at all are written as void.
fn each<'a>(value: &'a Value, heap: &'a Heap) -> &'a [Value] {
    let values = if value.is(Tag::Values) { heap.words_of(*value) } else { slice::from_ref(value) };
    if values.is_empty() { &[Value::VOID] } else { values }
}

/// Whether a prompt would show nothing for it.
pub fn is_void(value: Value, heap: &Heap) -> bool {
    each(&value, heap) == [Value::VOID]
}

/// Whether its [`text`] has a function in it, which says nothing of what that function does.
pub fn shows_function(value: Value, limit: usize, heap: &Heap) -> bool {
    each(&value, heap)
        .iter()
        .any(|&value| writer::append(value, Manner::Write, limit, heap, &mut String::new()).functions)
}

/// Whether `write` shows all of one value within `limit` bytes, with no part opaque.
pub fn shows_all(value: Value, limit: usize, heap: &Heap) -> bool {
    !writer::append(value, Manner::Write, limit, heap, &mut String::new()).parts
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
