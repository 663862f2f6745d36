//! Reads a program from a file, in the encodings and line ends that the page's "Open file" takes.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use anf_playground::limits::SOURCE_BYTES;
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::failure::Failure;

/// The largest program, as UTF-16 with a byte-order mark and nothing but CRLF.
const FILE_BYTES: usize = 4 * SOURCE_BYTES + 2;

pub struct Program {
    /// With `\n` for each line end, and no byte-order mark.
    pub text: String,
    /// Whether the file was not Unicode, so that Windows-1252 is a guess.
    pub guessed: bool,
}

pub fn name(path: &Path) -> String {
    if is_standard_input(path) { "<stdin>".into() } else { path.display().to_string() }
}

pub fn read(path: &Path) -> Result<Program, Failure> {
    let unreadable = |reason: &dyn std::fmt::Display| Failure::Io(format!("{} cannot be read: {reason}.", name(path)));
    let bytes = head(path).map_err(|error| unreadable(&error))?;
    if bytes.len() > FILE_BYTES {
        return Err(Failure::too_large());
    }
    let program = decode(&bytes).ok_or_else(|| unreadable(&"it is not text in UTF-8, UTF-16 or Windows-1252"))?;
    if program.text.len() > SOURCE_BYTES { Err(Failure::too_large()) } else { Ok(program) }
}

pub fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-")
}

/// Stops one byte past the limit, since the input may be endless.
fn head(path: &Path) -> io::Result<Vec<u8>> {
    let file: Box<dyn Read> = if is_standard_input(path) { Box::new(io::stdin()) } else { Box::new(File::open(path)?) };
    let mut bytes = Vec::new();
    file.take(FILE_BYTES as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

fn decode(bytes: &[u8]) -> Option<Program> {
    let (encoding, mark) = Encoding::for_bom(bytes).unwrap_or_else(|| (unmarked_encoding(bytes), 0));
    let text = encoding.decode_without_bom_handling_and_without_replacement(&bytes[mark..])?;
    let guessed = encoding == WINDOWS_1252;
    (!text.contains('\0')).then(|| Program { text: text.replace("\r\n", "\n").replace('\r', "\n"), guessed })
}

/// In UTF-16, the zero bytes of the brackets and spaces give the order away.
fn unmarked_encoding(bytes: &[u8]) -> &'static Encoding {
    let zeros = |parity| bytes.iter().skip(parity).step_by(2).filter(|&&byte| byte == 0).count();
    let (even, odd) = (zeros(0), zeros(1));
    // Most programs are mostly ASCII. A stray zero does not make a file UTF-16.
    if even.max(odd) > bytes.len() / 8 {
        if odd > even { UTF_16LE } else { UTF_16BE }
    } else if str::from_utf8(bytes).is_ok() {
        UTF_8
    } else {
        WINDOWS_1252
    }
}
