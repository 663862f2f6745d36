//! Entering a function.

use std::ops::RangeInclusive;

use super::{Application, Arguments, Halted, Step, Stepper};
use crate::diagnostic::quoted;
use crate::machine::code::{Function, NO_SLOT, Node, NodeId};
use crate::runtime::{Ref, Tag, Value, closures, primitives, write};
use crate::syntax::foreign;

/// A call that is ready to start: the body of the function, and its activation record.
pub struct Activation {
    body: NodeId,
    record: Ref,
}

impl<'a> Stepper<'a> {
    /// The code of a closure that `lambda` made.
    #[inline(always)]
    pub fn function(&self, closure: Value) -> Option<&'a Function> {
        self.code.functions.get(closure.detail() as usize).filter(|_| closure.is(Tag::Closure))
    }

    /// Makes the activation record of a call: the closure's environment, with each parameter bound to its argument.
    #[inline(always)]
    pub fn activate(&mut self, call: Application<Value, impl Arguments + Copy>) -> Step<Activation> {
        let Application { node, operator: closure, arguments } = call;
        let Some(function) = self.function(closure).filter(|function| function.arity == arguments.count()) else {
            // A reference to `arguments` itself would put it in memory at every call.
            return self.activate_any(node, closure, &{ arguments });
        };
        let record = self.config.heap.record(closure.payload(), function.slots);
        for index in 0..arguments.count() {
            let value = arguments.get(index, self)?;
            self.config.heap.set_slot(record, index, value);
        }
        if function.tally != NO_SLOT {
            self.complete(record, function, closure);
        }
        self.allocated();
        Ok(Activation { body: function.body, record })
    }

    #[inline(never)]
    fn complete(&mut self, record: Ref, function: &Function, closure: Value) {
        self.config.heap.count_record(record, function.tally);
        if function.fix.is_some() {
            self.config.heap.set_slot(record, function.params.len() as u32, closure);
        }
    }

    /// As [`activate`](Self::activate), for a function with a rest parameter, a flat closure, or what is no function at all.
    #[inline(never)]
    pub(super) fn activate_any(
        &mut self,
        node: NodeId,
        mut closure: Value,
        arguments: &dyn Arguments,
    ) -> Step<Activation> {
        let count = arguments.count();
        let Some((function, _)) = self.parameters(closure).filter(|(_, arity)| arity.contains(&(count as usize)))
        else {
            return Err(self.bad_call(node, closure, count));
        };
        let mut values = std::mem::take(&mut self.arguments);
        values.clear();
        // A flat closure calls its code, with itself as the first argument.
        while closure.is(Tag::FlatClosure) {
            values.push(closure);
            closure = closures::code(closure, &self.config.heap);
        }
        values.reverse();
        self.gather(arguments, &mut values)?;
        if function.has_rest() {
            // A list holds values, as `list` would make it, and not their addresses.
            let rest =
                values.split_off(*function.arguments().start()).into_iter().map(|value| self.read_through(node, value));
            let rest = rest.collect::<Step<Vec<_>>>()?;
            values.push(self.config.heap.list(&rest, Value::NULL));
        }
        let record = self.config.heap.record(closure.payload(), function.slots);
        (0..).zip(&values).for_each(|(slot, &value)| self.config.heap.set_slot(record, slot, value));
        self.arguments = values;
        if function.tally != NO_SLOT {
            self.complete(record, function, closure);
        }
        self.allocated();
        Ok(Activation { body: function.body, record })
    }

    /// The function that a closure of either kind runs, and the numbers of arguments that the closure takes.
    pub(super) fn parameters(&self, closure: Value) -> Option<(&'a Function, RangeInclusive<usize>)> {
        let (code, taken) = closures::innermost(closure, &self.config.heap);
        let function = self.function(code)?;
        let (least, most) = function.arguments().into_inner();
        let most = if function.has_rest() { most } else { most.checked_sub(taken)? };
        Some((function, least.saturating_sub(taken)..=most))
    }

    /// Makes the body of a call the control, and its record the environment.
    #[inline(always)]
    pub fn enter(&mut self, Activation { body, record }: Activation) -> Step {
        self.config.env = record;
        self.goto(body)
    }

    #[cold]
    #[inline(never)]
    fn bad_call(&mut self, node: NodeId, operator: Value, count: u32) -> Halted {
        let Some((function, arity)) = self.parameters(operator) else {
            if operator.is(Tag::FlatClosure) {
                return self.refuse(node, "The code of this closure has no parameter for the closure itself.");
            }
            let is_infix = matches!(self.node(node), Node::Call(operands) if operands.count > 2
                && self.peek(operands.first + 1).as_primitive().is_some_and(|prim| foreign::is_infix_operator(prim.name())));
            let message =
                format!("{} is not a function, and cannot be called.", write::brief(operator, &self.config.heap));
            return self.refuse(node, &if is_infix { format!("{message} {}", foreign::PREFIX) } else { message });
        };
        let name = function.name.map(|var| &self.code.vars[var]).filter(|info| !info.role.is_introduced());
        let name = name
            .filter(|_| operator.is(Tag::Closure))
            .map_or_else(|| "This function".into(), |info| quoted(&info.name));
        let (least, most) = arity.into_inner();
        let mut message = format!("{name} takes {}.", primitives::wrong_count(least, most, count as usize));
        if function.params.iter().any(|&param| self.code.vars[param].bare) {
            message.push_str(
                " In a program with no lists, `(lambda x …)` has one parameter. For Scheme's list of arguments, start with `#lang racket`.",
            );
        }
        self.refuse(node, &message)
    }
}
