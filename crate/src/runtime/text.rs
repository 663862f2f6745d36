//! The characters of a string, kept as UTF-8 but reached by index.

use std::cell::Cell;

#[derive(Clone)]
pub struct Text {
    utf8: String,
    length: usize,
    /// The last index that was sought and its offset, so that a walk along any text is linear.
    cursor: Cell<(usize, usize)>,
}

impl Text {
    pub fn new(utf8: String) -> Text {
        Text { length: utf8.chars().count(), utf8, cursor: Cell::new((0, 0)) }
    }

    pub fn as_str(&self) -> &str {
        &self.utf8
    }

    /// In characters.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The offset in bytes of an index, which is at most the length. Adds the characters passed to `toil`.
    pub fn offset(&self, index: usize, toil: &mut u64) -> usize {
        if self.length == self.utf8.len() {
            return index;
        }
        let known = [(0, 0), self.cursor.get(), (self.length, self.utf8.len())];
        let (from, offset) = known.into_iter().min_by_key(|(from, _)| from.abs_diff(index)).unwrap_or_default();
        let (before, after) = self.utf8.split_at(offset);
        let offset = if index < from {
            offset - before.chars().rev().take(from - index).map(char::len_utf8).sum::<usize>()
        } else {
            offset + after.chars().take(index - from).map(char::len_utf8).sum::<usize>()
        };
        *toil += from.abs_diff(index) as u64;
        self.cursor.set((index, offset));
        offset
    }

    /// Puts `new` in the place of as many characters, which must be there, from `index` on.
    pub fn overwrite(&mut self, index: usize, new: &str, toil: &mut u64) {
        let (end, start) = (self.offset(index + new.chars().count(), toil), self.offset(index, toil));
        if end - start != new.len() {
            *toil += self.utf8.len() as u64 / 16;
        }
        self.utf8.replace_range(start..end, new);
        self.cursor.set((index, start));
    }
}
