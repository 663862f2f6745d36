//! Reading and writing variables.

use super::{Binding, Halt, Halted, Step, Stepper};
use crate::diagnostic::{Code, Fault, Span, quoted};
use crate::lang::Role;
use crate::machine::code::{Binder, NO_SLOT, Node, NodeId, Operands, SlotRef};
use crate::runtime::{GLOBALS, Tag, Value};

impl Stepper<'_> {
    /// The value of an atom. `UNDEFINED` for a variable without one, and for any other node.
    #[inline(always)]
    pub fn peek(&self, atom: NodeId) -> Value {
        self.look_up(atom, true)
    }

    /// What a node stands for, if it is a value. A variable that is assigned is none: reading it is a computation.
    #[inline(always)]
    pub fn as_value(&self, node: NodeId) -> Option<Value> {
        let value = self.look_up(node, false);
        (value != Value::UNDEFINED).then_some(value)
    }

    #[inline(always)]
    fn look_up(&self, atom: NodeId, reads: bool) -> Value {
        let SlotRef { mask, slot } = self.slot_refs[atom as usize];
        let value = self.config.heap.slot(self.config.env & mask, slot);
        if value != Value::UNDEFINED {
            return value;
        }
        let (record, slot) = match self.node(atom) {
            Node::Read(_) if !reads => return Value::UNDEFINED,
            Node::Variable(place) | Node::Read(place) => self.config.locate(place),
            Node::Lambda(function) => return Value::new(Tag::Closure, function, self.config.env),
            _ => return Value::UNDEFINED,
        };
        self.config.heap.slot(record, slot)
    }

    /// γ: looks an atom up in place.
    #[inline(always)]
    pub fn gamma(&mut self, atom: NodeId) -> Step<Value> {
        match self.peek(atom) {
            Value::UNDEFINED => Err(self.undefined(atom)),
            value => Ok(value),
        }
    }

    #[cold]
    #[inline(never)]
    fn undefined(&mut self, node: NodeId) -> Halted {
        let note = self.code.note(node);
        let Some(var) = note.var else { return self.fail(node, Fault::impossible("This operand has no name.")) };
        let (name, is_free) = (quoted(&self.code.vars[var].name), self.code.vars[var].role == Role::Free);
        let message =
            if is_free { format!("{name} is not defined.") } else { format!("{name} is used before it has a value.") };
        self.halt(Halt::Failed(Fault::new(Code::Stuck, message).at(note.origin), Some(var).filter(|_| is_free)))
    }

    #[inline(always)]
    pub fn write(&mut self, variable: NodeId, value: Value) {
        let SlotRef { mask, slot } = self.slot_refs[variable as usize];
        if slot != NO_SLOT || mask != 0 {
            self.config.heap.set_slot(self.config.env & mask, slot, value);
        } else {
            self.write_far(variable, value);
        }
    }

    #[inline(never)]
    fn write_far(&mut self, variable: NodeId, value: Value) {
        let (record, slot) = match self.node(variable) {
            Node::Variable(place) | Node::Read(place) => self.config.locate(place),
            _ => {
                self.open(variable, 1);
                (self.config.env, 0)
            }
        };
        self.config.heap.set_slot(record, slot, value);
    }

    #[inline(never)]
    fn open(&mut self, node: NodeId, slots: u32) {
        self.config.env = self.config.heap.record(self.config.env, slots);
        self.config.heap.count_record(self.config.env, self.code.note(node).tally);
        self.allocated();
    }

    /// Makes a record for variables that come into scope before they have values.
    #[cold]
    #[inline(never)]
    pub fn open_scope(&mut self, slots: u32, next: NodeId) -> Step {
        self.open(self.config.node, slots);
        self.goto(next)
    }

    #[cold]
    #[inline(never)]
    pub fn close_scopes(&mut self, levels: u32, next: NodeId) -> Step {
        self.config.env = self.config.heap.outer(self.config.env, levels);
        self.goto(next)
    }

    /// Gives a binding its value, and makes what follows it the control.
    #[inline(always)]
    pub fn bind(&mut self, Binding { binder, bound, next }: Binding, value: Value) -> Step {
        if matches!(binder, Binder::Let | Binder::Rec | Binder::Assign) {
            self.write(bound - 1, value);
        } else if binder != Binder::Drop {
            return self.end_form(binder, bound, value, next);
        }
        self.goto(next)
    }

    /// Writes atoms to slots in a row. All are read before any is written, as the φs of a block act at once.
    #[inline(always)]
    pub fn assign_in_parallel(&mut self, first_slot: u32, atoms: Operands) -> Step {
        self.arguments.clear();
        for atom in atoms.ids() {
            let value = self.gamma(atom)?;
            self.arguments.push(value);
        }
        for (slot, &value) in (first_slot..).zip(&self.arguments) {
            self.config.heap.set_slot(self.config.env, slot, value);
        }
        // A loop may fill the heap without making a call.
        self.allocated();
        Ok(())
    }

    /// The end of a top-level form. As at Racket's prompt, a continuation ends here: what comes next is the form after the
    /// one that is running, which need not be the one that this binder stands in.
    #[cold]
    #[inline(never)]
    fn end_form(&mut self, binder: Binder, bound: NodeId, value: Value, next: NodeId) -> Step {
        if binder == Binder::Define {
            self.write(bound - 1, value);
        }
        self.config.form += 1;
        let next = if binder == Binder::Show { Some(next) } else { self.code.forms.get(self.config.form).copied() };
        let Some(next) = next else {
            return self.return_value(if binder == Binder::Define { Value::VOID } else { value });
        };
        if let Some(source) = self.code.note(bound - 1).subject {
            self.show(value, source);
        }
        self.config.env = GLOBALS;
        self.goto(next)
    }

    /// Notes the value of the top-level form that has just ended.
    pub fn show(&mut self, value: Value, source: Span) {
        self.transcript.show(value, source, &self.config);
    }

    /// The source language's `set!`, which needs a variable that has a value already.
    pub fn set(&mut self, variable: NodeId, value: Value) -> Step {
        self.gamma(variable)?;
        self.write(variable, value);
        Ok(())
    }
}
