//! A program's input and output. The machine's state keeps how far each has got, so a replay sees the same.

use serde::Serialize;

use crate::diagnostic::{Code, Fault, Result};
use crate::lang::Constant;
use crate::limits;

/// Gives the first datum of a text and the bytes up to its end, or `None` if there is none.
pub type ReadDatum = fn(&str) -> Result<Option<(Constant, usize)>>;

/// A check that has failed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct FailedCheck {
    /// Its line in the source, counted from 1.
    pub line: u32,
    pub message: String,
}

pub struct Port<'a> {
    /// What has been printed. A replay prints nothing new; it only moves `length` along.
    pub text: &'a mut String,
    pub length: &'a mut usize,
    pub failed_checks: &'a mut Vec<FailedCheck>,
    pub input: &'a str,
    /// Bytes of input so far.
    pub consumed: &'a mut usize,
    pub read_datum: ReadDatum,
}

impl<'a> Port<'a> {
    pub(super) fn print(&mut self, text: &str) -> Result<()> {
        if *self.length + text.len() > limits::OUTPUT_BYTES {
            return Err(Fault::new(
                Code::OutOfMemory,
                format!("The program has printed more than {} MiB.", limits::OUTPUT_BYTES >> 20),
            ));
        }
        if *self.length == self.text.len() {
            self.text.push_str(text);
        }
        *self.length += text.len();
        Ok(())
    }

    /// Prints the message of a check that has failed, and keeps it apart too.
    pub(super) fn report(&mut self, line: u32, text: &str) -> Result<()> {
        let is_replay = *self.length < self.text.len();
        self.print(text)?;
        self.failed_checks.extend((!is_replay).then(|| FailedCheck { line, message: text.trim_end().into() }));
        Ok(())
    }

    pub(super) fn next_byte(&self) -> Option<u8> {
        self.input.as_bytes().get(*self.consumed).copied()
    }

    /// The input that is left, unless `read-byte` has taken part of a character.
    pub(super) fn unread(&self) -> Result<&'a str> {
        let rest = self.input.get(*self.consumed..);
        rest.ok_or_else(|| Fault::new(Code::Stuck, "`read-byte` has left the input in the middle of a character."))
    }
}
