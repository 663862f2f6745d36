//! Symbols, strings and large numbers, which hold no values and live beside the words.

use std::rc::Rc;

use dashu_ratio::RBig;

use crate::lang::bit_length;
use crate::runtime::text::Text;

/// Data that is shared between checkpoints. A string is copied before it is changed.
#[derive(Clone)]
pub(super) enum Blob {
    Symbol { name: Rc<str>, interned: bool },
    String(Rc<Text>),
    Big(Rc<RBig>),
}

impl Blob {
    pub fn bytes(&self) -> usize {
        match self {
            Blob::Symbol { name, .. } => 32 + name.len(),
            Blob::String(text) => 64 + text.as_str().len(),
            Blob::Big(number) => 80 + bit_length(number) / if number.is_int() { 8 } else { 4 },
        }
    }
}
