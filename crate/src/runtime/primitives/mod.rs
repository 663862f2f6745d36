//! δ: what each primitive does. A primitive that fails changes nothing.

mod data;
mod input;
mod lists;
mod numbers;
pub mod shortcut;
mod structs;
mod text;

use std::ops::RangeInclusive;

use dashu_int::UBig;

pub use self::structs::values;
pub use super::Port;
use super::{Heap, Tag, Value, write};
use crate::diagnostic::{Code, Fault, Result};
use crate::lang::{Family, Number, Prim};

/// A primitive with its operands, of which there are as many as it takes.
struct Call<'a> {
    /// The name that the program used, for messages.
    spelling: Prim,
    prim: Prim,
    args: &'a [Value],
    heap: &'a mut Heap,
}

impl Call<'_> {
    #[cold]
    fn needs(&self, what: &str, got: Value) -> Fault {
        Fault::new(
            Code::Stuck,
            format!("`{}` needs {what}, but got {}.", self.spelling.name(), write::brief(got, self.heap)),
        )
    }

    /// A length or an index. One too large for any memory is as good as the largest.
    fn natural(&self, value: Value) -> Result<usize> {
        if let Some(Ok(natural)) = value.as_int().map(usize::try_from) {
            return Ok(natural);
        }
        let exact = self.heap.as_number(value).filter(|number| matches!(number, Number::Exact(_)));
        let natural = exact.and_then(|number| UBig::try_from(number.to_integer()?).ok());
        natural
            .map(|natural| natural.try_into().unwrap_or(usize::MAX))
            .ok_or_else(|| self.needs("a whole number from 0 up", value))
    }

    fn index(&self, value: Value, length: usize) -> Result<usize> {
        let index = self.natural(value)?;
        if index < length { Ok(index) } else { Err(self.needs(&format!("an index below {length}"), value)) }
    }
}

/// "2 arguments, but got 1"
pub fn wrong_count(least: usize, most: usize, got: usize) -> String {
    let expected = match most - least {
        0 => least.to_string(),
        1 => format!("{least} or {most}"),
        _ if most == usize::MAX => format!("at least {least}"),
        _ => format!("{least} to {most}"),
    };
    format!("{expected} argument{}, but got {got}", if least == 1 && matches!(most, 1 | usize::MAX) { "" } else { "s" })
}

#[cold]
fn wrong_operand_count(name: &str, arity: RangeInclusive<usize>, got: usize) -> Fault {
    Fault::new(Code::Stuck, format!("`{name}` takes {}.", wrong_count(*arity.start(), *arity.end(), got)))
}

pub fn apply(spelling: Prim, args: &[Value], heap: &mut Heap, port: Port) -> Result<Value> {
    let prim = spelling.meaning();
    if !prim.arity().contains(&args.len()) {
        return Err(wrong_operand_count(spelling.name(), prim.arity(), args.len()));
    }
    let takes_values = matches!(prim, Prim::ValuesToList | Prim::ValuesRef);
    if let Some(&several) = args[usize::from(takes_values)..].iter().find(|operand| operand.is(Tag::Values)) {
        return Err(structs::wrong_value_count(1, heap.words_of(several).len()));
    }
    let mut call = Call { spelling, prim, args, heap };
    let result = match prim.family() {
        Family::Numbers => call.on_numbers(),
        Family::Lists => call.on_lists(),
        Family::Data => call.on_data(),
        Family::Text => call.on_text(port),
        Family::Structs => call.on_structs(),
        Family::Input => call.on_input(port),
        Family::Ports => Ok(if prim == Prim::EofObject { Value::EOF } else { Value::bool(args[0] == Value::EOF) }),
        Family::Control => Err(Fault::new(Code::Stuck, format!("`{}` cannot be called here.", spelling.name()))),
    };
    result.map_err(|fault| if args.contains(&Value::EOF) { fault.adding("The input has run out.") } else { fault })
}
