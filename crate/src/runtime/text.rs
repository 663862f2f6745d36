//! The characters of a string, kept as UTF-8 but reached by index.

use std::cell::OnceCell;

/// Characters from one mark to the next.
const STRETCH: usize = 16;

#[derive(Clone)]
pub struct Text {
    utf8: String,
    length: usize,
    /// The offsets of evenly spaced characters. They are found when first needed, and ASCII never needs them.
    marks: OnceCell<Vec<u32>>,
}

impl Text {
    pub fn new(utf8: String) -> Text {
        Text { length: utf8.chars().count(), utf8, marks: OnceCell::new() }
    }

    pub fn as_str(&self) -> &str {
        &self.utf8
    }

    /// In characters.
    pub fn length(&self) -> usize {
        self.length
    }

    /// The offset in bytes of an index, which is at most the length. Adds any long work to `work`.
    pub fn offset(&self, index: usize, work: &mut u64) -> usize {
        if self.length == self.utf8.len() {
            return index;
        }
        let marks = self.marks.get_or_init(|| {
            *work += self.length as u64;
            self.utf8.char_indices().step_by(STRETCH).map(|(offset, _)| offset as u32).collect()
        });
        let mark = marks.get(index / STRETCH).map_or(self.utf8.len(), |&mark| mark as usize);
        mark + self.utf8[mark..].chars().take(index % STRETCH).map(char::len_utf8).sum::<usize>()
    }

    /// Puts `new` in the place of as many characters, which must be there, from `index` on.
    pub fn overwrite(&mut self, index: usize, new: &str, work: &mut u64) {
        let count = new.chars().count();
        let (start, end) = (self.offset(index, work), self.offset(index + count, work));
        if count > 1 || end - start != new.len() {
            self.marks.take();
        }
        if end - start != new.len() {
            *work += self.utf8.len() as u64 / 16;
        }
        self.utf8.replace_range(start..end, new);
    }
}
