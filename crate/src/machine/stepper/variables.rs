//! Reading and writing variables.

use super::{Halt, Halted, Step, Stepper};
use crate::diagnostic::{Code, Fault, quoted};
use crate::lang::Role;
use crate::machine::code::{Binder, NO_SLOT, Node, NodeId, Operands, Place, Shortcut};
use crate::runtime::{GLOBALS, Ref, Tag, Value};

impl Stepper<'_> {
    #[inline(always)]
    fn locate(&self, place: Place) -> (Ref, u32) {
        match place {
            Place::Local(slot) => (self.config.env, slot),
            Place::Outer { levels, slot } => (self.config.heap.outer(self.config.env, levels.into()), slot),
            Place::Global(slot) => (GLOBALS, slot),
        }
    }

    /// The value of an atom. `UNDEFINED` for a variable without one, for any other node, and unless `READS` for a
    /// variable that is assigned.
    #[inline(always)]
    pub fn peek<const READS: bool>(&self, atom: NodeId) -> Value {
        let Shortcut { mask, slot } = self.shortcuts[atom as usize];
        let value = self.config.heap.slot(self.config.env & mask, slot);
        if value != Value::UNDEFINED {
            return value;
        }
        let (record, slot) = match self.node(atom) {
            Node::Read(_) if !READS => return Value::UNDEFINED,
            Node::Variable(place) | Node::Read(place) => self.locate(place),
            Node::Lambda(function) => return Value::new(Tag::Closure, function, self.config.env),
            _ => return Value::UNDEFINED,
        };
        self.config.heap.slot(record, slot)
    }

    /// γ: looks an atom up in place.
    #[inline(always)]
    pub fn gamma(&mut self, atom: NodeId) -> Step<Value> {
        match self.peek::<true>(atom) {
            Value::UNDEFINED => Err(self.undefined(atom)),
            value => Ok(value),
        }
    }

    #[cold]
    #[inline(never)]
    fn undefined(&mut self, node: NodeId) -> Halted {
        let note = self.code.note(node);
        let Some(var) = note.var else { return self.stuck(node, "This machine needs a value here.") };
        let (name, is_free) = (quoted(&self.code.vars[var].name), self.code.vars[var].role == Role::Free);
        let message =
            if is_free { format!("{name} is not defined.") } else { format!("{name} is used before it has a value.") };
        self.halt(Halt::Failed(Fault::new(Code::Stuck, message).at(note.origin), Some(var).filter(|_| is_free)))
    }

    #[inline(always)]
    pub fn write(&mut self, variable: NodeId, value: Value) {
        let Shortcut { mask, slot } = self.shortcuts[variable as usize];
        if slot != NO_SLOT || mask != 0 {
            self.config.heap.set_slot(self.config.env & mask, slot, value);
        } else if let Node::Variable(place) | Node::Read(place) = self.node(variable) {
            let (record, slot) = self.locate(place);
            self.config.heap.set_slot(record, slot, value);
        }
    }

    /// Gives the binder its value, and goes on.
    #[inline(always)]
    pub fn bind(&mut self, binder: Binder, bound: NodeId, value: Value, next: NodeId) -> Step {
        if !matches!(binder, Binder::Drop | Binder::DropAtTop) {
            self.write(bound - 1, value);
        }
        self.go(next)
    }

    /// The source language's `set!`, which needs a variable that has a value already.
    pub fn set(&mut self, operands: Operands, value: Value) -> Step<Value> {
        self.gamma(operands.target())?;
        self.write(operands.target(), value);
        Ok(Value::VOID)
    }
}
