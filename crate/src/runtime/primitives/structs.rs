//! Multiple values and records: what `let-values`, `struct` and their like expand into.

use super::call::{self, Call};
use crate::diagnostic::{Code, Fault, Result, quoted};
use crate::lang::Prim;
use crate::runtime::structs::{self, StructType};
use crate::runtime::{Heap, Tag, Value, write};

/// What `(values v …)` gives.
pub fn values(values: &[Value], heap: &mut Heap) -> Value {
    match values {
        [only] => *only,
        _ => heap.sequence(Tag::Values, values.iter().copied()),
    }
}

/// "Expected 2 values, but got 1."
pub(super) fn wrong_value_count(expected: usize, got: usize) -> Fault {
    Fault::new(
        Code::Stuck,
        format!("Expected {expected} value{}, but got {got}.", if expected == 1 { "" } else { "s" }),
    )
}

impl Call<'_> {
    pub(super) fn on_structs(&mut self) -> Result<Value> {
        let args = self.args;
        Ok(match self.prim {
            Prim::Values => values(args, self.heap),
            Prim::ValuesToList => {
                let values = self.given_values().to_vec();
                self.heap.reserve(2 * values.len())?;
                self.heap.list(&values, Value::NULL)
            }
            Prim::ValuesRef => {
                let (values, count) = (self.given_values(), self.natural(args[1])?);
                if values.len() != count {
                    return Err(wrong_value_count(count, values.len()));
                }
                // With no values there is only their count to check.
                if count == 0 { Value::VOID } else { values[self.index(args[2], count)?] }
            }
            Prim::MakeStructType => self.make_struct_type()?,
            Prim::Struct => {
                let kind = self.struct_type(args[0])?;
                let (count, fields) = (kind.field_count(self.heap), &args[1..]);
                if count != fields.len() {
                    return Err(call::wrong_operand_count(kind.name(self.heap), count..=count, fields.len()));
                }
                kind.instance(fields, self.heap)
            }
            Prim::IsStructOf => Value::bool(self.struct_type(args[0])?.includes(args[1], self.heap)),
            Prim::StructToVector => self.struct_to_vector()?,
            Prim::StructRef => {
                let index = self.field()?;
                structs::fields(args[1], self.heap)[index]
            }
            _ => {
                structs::set_field(args[1], self.field()?, args[3], self.heap);
                Value::VOID
            }
        })
    }

    fn given_values(&self) -> &[Value] {
        if self.args[0].is(Tag::Values) { self.heap.words_of(self.args[0]) } else { &self.args[..1] }
    }

    fn struct_type(&self, value: Value) -> Result<StructType> {
        if value.is(Tag::StructType) { Ok(StructType(value)) } else { Err(self.needs("a record type", value)) }
    }

    fn make_struct_type(&mut self) -> Result<Value> {
        let (name, count) = (self.args[0], self.index(self.args[1], u16::MAX.into())?);
        let parent = self.args.get(3).copied().unwrap_or(Value::FALSE);
        if !name.is(Tag::Symbol) {
            return Err(self.needs("a symbol", name));
        }
        if parent != Value::FALSE && self.struct_type(parent)?.field_count(self.heap) > count {
            return Err(self.needs("a count that includes the parent's fields", self.args[1]));
        }
        Ok(StructType::new(name, count as u32, self.args[2] != Value::FALSE, parent, self.heap).0)
    }

    /// The name of its type and its fields, with `...` for those that are hidden.
    fn struct_to_vector(&mut self) -> Result<Value> {
        let kind = StructType::of(self.args[0], self.heap).ok_or_else(|| self.needs("a struct", self.args[0]))?;
        let name = format!("struct:{}", kind.name(self.heap));
        let (mut elements, hidden) = (vec![self.heap.symbol(&name)], [self.heap.symbol("...")]);
        for group in structs::visible_fields(self.args[0], self.heap) {
            elements.extend_from_slice(group.unwrap_or(&hidden));
        }
        self.new_vector(&elements)
    }

    /// The index in `(record-ref type v index)`, once it is known that `v` has that field.
    fn field(&self) -> Result<usize> {
        let (kind, instance) = (self.struct_type(self.args[0])?, self.args[1]);
        if !kind.includes(instance, self.heap) {
            let (name, got) = (quoted(kind.name(self.heap)), write::brief(instance, self.heap));
            return Err(Fault::new(Code::Stuck, format!("This needs a struct of type {name}, but got {got}.")));
        }
        self.index(self.args[2], kind.field_count(self.heap))
    }
}
