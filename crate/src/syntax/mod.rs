//! From text to the form `core`: reading, sugar, the sources' notations and distinct names.

mod cursor;
mod datum;
mod distinct;
mod expand;
pub mod foreign;
pub mod hints;
mod index;
mod left_out;
mod lexer;
mod library;
mod lines;
mod name;
mod numeral;
mod printed_term;
mod quoted;
mod reader;
mod scheme;
mod scope;
mod sugar;
mod template;

pub use expand::{Input, nothing_to_run};
pub use reader::{named_dialect, read_datum};

use crate::diagnostic::{Fault, Result};
use crate::lang::{Dialect, Notation};
use crate::limits;

/// The dialect is the one asked for, else the one that the text names, else that of the file's extension.
pub fn read(source: &str, dialect: Option<Dialect>, file_name: &str) -> Result<Input> {
    if source.len() > limits::SOURCE_BYTES {
        return Err(Fault::too_long("program"));
    }
    let of_file = Dialect::of_file(file_name).unwrap_or_default();
    let read = || {
        let reader::Text { data, dialect, mut notes } = match dialect.unwrap_or(of_file).conventions().notation {
            Notation::Scheme => scheme::read(source, dialect, of_file)?,
        };
        let mut input = expand::program(&data, dialect.unwrap_or_default(), source)?;
        input.notes.append(&mut notes);
        Ok(input)
    };
    read().map_err(|fault| foreign::python(source).unwrap_or(fault))
}
