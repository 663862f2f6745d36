//! δ: what each primitive does. A primitive that fails changes nothing.

mod bits;
mod call;
mod characters;
mod data;
#[cfg(test)]
mod effects_test;
pub mod fast_path;
mod formats;
mod input;
mod lists;
mod math;
mod names;
mod numbers;
mod outlined;
mod output;
mod predicates;
mod strings;
mod structs;
mod tables;

use self::call::Call;
pub use self::call::wrong_count;
pub use self::structs::values;
pub use super::Port;
use super::{Heap, Tag, Value};
use crate::diagnostic::{Code, Fault, Result};
use crate::lang::{Family, Prim};

#[inline]
pub fn apply(prim: Prim, args: &[Value], heap: &mut Heap, port: Port) -> Result<Value> {
    match outlined::other(prim, args, heap) {
        Some(value) => Ok(value),
        None => apply_in_full(prim, args, heap, port),
    }
}

#[inline(never)]
fn apply_in_full(spelling: Prim, args: &[Value], heap: &mut Heap, port: Port) -> Result<Value> {
    let prim = spelling.meaning();
    if !prim.arity().contains(&args.len()) {
        return Err(call::wrong_operand_count(spelling.name(), prim.arity(), args.len()));
    }
    let takes_values = matches!(prim, Prim::ValuesToList | Prim::ValuesRef);
    if let Some(&several) = args[usize::from(takes_values)..].iter().find(|operand| operand.is(Tag::Values)) {
        return Err(structs::wrong_value_count(1, heap.words_of(several).len()));
    }
    let result = carry_out(Call { spelling, prim, args, heap }, port);
    result.map_err(|fault| match args.contains(&Value::EOF) && prim != Prim::Error {
        true => fault.adding("The input has run out."),
        false => fault,
    })
}

fn carry_out(mut call: Call, port: Port) -> Result<Value> {
    call.check_domain()?;
    let result = match call.prim.family() {
        Family::Numbers => call.on_numbers(),
        Family::Math => call.on_math(),
        Family::Bits => call.on_bits(),
        Family::Lists => call.on_lists(),
        Family::Predicates => call.passes().map(Value::bool),
        Family::Data => call.on_data(),
        Family::Characters => call.on_characters(),
        Family::Strings => call.on_strings(),
        Family::Names => call.on_names(),
        Family::Tables => call.on_tables(),
        Family::Structs => call.on_structs(),
        Family::Input => call.on_input(port),
        Family::Output => call.on_output(port),
        Family::Formats => call.on_formats(),
        Family::Control => Err(Fault::new(Code::Stuck, format!("`{}` cannot be called here.", call.spelling.name()))),
    };
    call.within_domain(result?)
}
