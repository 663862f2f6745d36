//! The line that a place is on.

pub struct Lines {
    /// The UTF-16 offset of each line's end.
    ends: Vec<u32>,
}

impl Lines {
    pub fn of(source: &str) -> Lines {
        let (mut ends, mut previous) = (Vec::new(), 0);
        for (offset, unit) in (0..).zip(source.encode_utf16()) {
            if unit == u16::from(b'\r') || (unit == u16::from(b'\n') && previous != u16::from(b'\r')) {
                ends.push(offset);
            }
            previous = unit;
        }
        Lines { ends }
    }

    /// Counted from 1.
    pub fn at(&self, offset: u32) -> usize {
        self.ends.partition_point(|&end| end < offset) + 1
    }
}
