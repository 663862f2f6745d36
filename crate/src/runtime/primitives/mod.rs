//! δ: what each primitive does. A primitive that fails changes nothing.

mod data;
mod lists;
mod numbers;
pub mod shortcut;
mod text;

use dashu_int::UBig;

use super::{Heap, Value, write};
use crate::diagnostic::{Code, Fault, Result};
use crate::lang::{Family, Number, Prim};
use crate::limits;

/// What a program has printed. A replay prints nothing new; it only moves `length` along.
pub struct Port<'a> {
    pub text: &'a mut String,
    pub length: &'a mut usize,
}

impl Port<'_> {
    fn print(&mut self, text: &str) -> Result<Value> {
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
        Ok(Value::VOID)
    }
}

/// A primitive with its operands, of which there are as many as it takes.
struct Call<'a> {
    prim: Prim,
    args: &'a [Value],
    heap: &'a mut Heap,
}

impl Call<'_> {
    #[cold]
    fn needs(&self, what: &str, got: Value) -> Fault {
        Fault::new(
            Code::Stuck,
            format!("`{}` needs {what}, but got {}.", self.prim.name(), write::brief(got, self.heap)),
        )
    }

    /// A length or an index. One too large for any memory is as good as the largest.
    fn natural(&self, value: Value) -> Result<usize> {
        let exact = self.heap.as_number(value).filter(|number| matches!(number, Number::Exact(_)));
        let natural = exact.and_then(|number| UBig::try_from(number.to_integer()?).ok());
        natural
            .map(|natural| natural.try_into().unwrap_or(usize::MAX))
            .ok_or_else(|| self.needs("a whole number from 0 up", value))
    }
}

/// "2 arguments, but got 1"
pub fn wrong_count(least: usize, most: usize, got: usize) -> String {
    let expected = match most - least {
        0 => least.to_string(),
        1 => format!("{least} or {most}"),
        _ => format!("at least {least}"),
    };
    format!("{expected} argument{}, but got {got}", if least == 1 && most != 2 { "" } else { "s" })
}

pub fn apply(prim: Prim, args: &[Value], heap: &mut Heap, port: Port) -> Result<Value> {
    let arity = prim.arity();
    if !arity.contains(&args.len()) {
        return Err(Fault::new(
            Code::Stuck,
            format!("`{}` takes {}.", prim.name(), wrong_count(*arity.start(), *arity.end(), args.len())),
        ));
    }
    let mut call = Call { prim, args, heap };
    match prim.family() {
        Family::Numbers => call.on_numbers(),
        Family::Lists => call.on_lists(),
        Family::Data => call.on_data(),
        Family::Text => call.on_text(port),
    }
}
