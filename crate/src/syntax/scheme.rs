//! The reader of the notation Scheme, in which a program is its data.

use super::reader::{self, Text};
use super::{foreign, printed_term};
use crate::diagnostic::Result;
use crate::lang::Dialect;

/// The text is in the dialect that is `asked` for, else in the one that it names, else in the `usual` one.
pub fn read(source: &str, asked: Option<Dialect>, usual: Dialect) -> Result<Text> {
    let Text { mut data, dialect, mut notes } = reader::read(source, asked)?;
    let dialect = dialect.unwrap_or(usual);
    foreign::infix(&data, source).map_or(Ok(()), Err)?;
    if dialect.conventions().unwraps_terms {
        data = printed_term::unwrap_printed_term(&data, &mut notes).to_vec();
    }
    Ok(Text { data, dialect: Some(dialect), notes })
}
