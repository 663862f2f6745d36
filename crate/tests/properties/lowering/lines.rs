//! Reads the text of `asm`.

use std::collections::{HashMap, HashSet};

use crate::evaluator::value::Value;
use crate::sexp;

pub struct Line<'a> {
    pub mnemonic: &'a str,
    pub operands: Vec<&'a str>,
}

#[derive(Default)]
pub struct Code<'a> {
    pub lines: Vec<Line<'a>>,
    pub labels: HashMap<&'a str, usize>,
    /// Each quoted datum is one object, however often its line runs. It is known by where it stands.
    pub data: HashMap<*const u8, Value<'a>>,
    /// What the entry assigns.
    pub globals: HashSet<&'a str>,
}

/// The index of `a0`, `a1`, ….
pub fn argument(register: &str) -> Option<usize> {
    register.strip_prefix('a')?.parse().ok()
}

impl<'a> Line<'a> {
    pub fn read(text: &'a str) -> Self {
        let (mnemonic, operands) = text.split_once(' ').unwrap_or((text, ""));
        let mut in_string = false;
        let is_separator = |c| {
            in_string ^= c == '"';
            c == ',' && !in_string
        };
        Line { mnemonic, operands: operands.split(is_separator).map(str::trim).collect() }
    }

    fn writes(&self) -> Option<&'a str> {
        let only_reads = ["jf", "jnz", "jmp", "call", "tail", "ret", "store", "rfree"].contains(&self.mnemonic);
        Some(self.operands[0]).filter(|_| !only_reads)
    }
}

impl<'a> Code<'a> {
    pub fn read(text: &'a str) -> Self {
        let mut code = Code::default();
        for (index, function) in text.split("\n\n").enumerate() {
            for line in function.lines() {
                let Some(line) = line.strip_prefix("  ").map(Line::read) else {
                    assert!(code.labels.insert(line.strip_suffix(':').unwrap(), code.lines.len()).is_none(), "{line}");
                    continue;
                };
                code.globals.extend(line.writes().filter(|_| index == 0));
                for datum in line.operands.iter().filter(|operand| operand.starts_with('\'')) {
                    code.data.insert(datum.as_ptr(), Value::quoted(&sexp::read(datum)[0].items[1]));
                }
                code.lines.push(line);
            }
        }
        code
    }
}
