//! What a run of bytes stands for: a byte that picks the dialect, the source, and after a zero byte the input.

use anf_playground::engine::{Dialect, ReadOptions};

pub struct Case {
    pub reading: ReadOptions,
    pub source: String,
    pub input: String,
}

impl Case {
    pub fn new(mut bytes: &[u8]) -> Case {
        // Half of all bytes leave the dialect to the source.
        let choice = bytes.split_off_first().map_or(0, |&byte| usize::from(byte));
        let dialect = Dialect::ALL.get(choice % (2 * Dialect::ALL.len())).copied();
        let text = String::from_utf8_lossy(bytes);
        let (source, input) = text.rsplit_once('\0').unwrap_or((&text, ""));
        Case { reading: ReadOptions::default().dialect(dialect), source: source.into(), input: input.into() }
    }
}
