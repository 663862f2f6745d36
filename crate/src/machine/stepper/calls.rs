//! Entering a function.

use std::ops::RangeInclusive;

use super::{Callee, Halted, Step, Stepper};
use crate::diagnostic::quoted;
use crate::machine::code::{Function, NO_SLOT, Node, NodeId, Operands};
use crate::runtime::{Ref, Tag, Value, closures, primitives, write};
use crate::syntax::foreign;

impl<'a> Stepper<'a> {
    #[inline(always)]
    pub fn callee(&mut self, node: NodeId, operator: Value) -> Step<Callee> {
        if operator.is(Tag::Closure) {
            return Ok(Callee::Function(operator));
        }
        let operator = self.read_through(node, operator)?;
        Ok(match operator.as_primitive() {
            Some(prim) if !prim.is_control() => Callee::Primitive(prim),
            None if !operator.is(Tag::Continuation) => Callee::Function(operator),
            _ => Callee::Control(operator),
        })
    }

    /// Makes the record for a call, from the arguments that `argument` gives by index. Returns the body and the record.
    #[inline(always)]
    pub fn record(
        &mut self,
        node: NodeId,
        closure: Value,
        count: u32,
        argument: impl Fn(&mut Self, u32) -> Step<Value>,
    ) -> Step<(NodeId, Ref)> {
        let function = match self.code.functions.get(closure.detail() as usize) {
            Some(function) if closure.is(Tag::Closure) && function.arity == count => function,
            // A reference to `argument` itself would put it in memory at every call.
            _ => return self.any_record(node, closure, count, &move |m, index| argument(m, index)),
        };
        let record = self.config.heap.record(closure.payload(), function.slots);
        for index in 0..count {
            let value = argument(self, index)?;
            self.config.heap.set_slot(record, index, value);
        }
        if function.tally != NO_SLOT {
            self.complete(record, function, closure);
        }
        self.allocated();
        Ok((function.body, record))
    }

    #[inline(never)]
    fn complete(&mut self, record: Ref, function: &Function, closure: Value) {
        self.config.heap.count_record(record, function.tally);
        if function.fix.is_some() {
            self.config.heap.set_slot(record, function.params.len() as u32, closure);
        }
    }

    /// As [`record`](Self::record), for a function with a rest parameter, a flat closure, or what is no function at all.
    #[inline(never)]
    pub(super) fn any_record(
        &mut self,
        node: NodeId,
        mut closure: Value,
        count: u32,
        argument: &dyn Fn(&mut Self, u32) -> Step<Value>,
    ) -> Step<(NodeId, Ref)> {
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
        for index in 0..count {
            values.push(argument(self, index)?);
        }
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
        Ok((function.body, record))
    }

    /// The function that a closure of either kind runs, and the numbers of arguments that the closure takes.
    pub(super) fn parameters(&self, closure: Value) -> Option<(&'a Function, RangeInclusive<usize>)> {
        let (code, taken) = closures::innermost(closure, &self.config.heap);
        let function = self.code.functions.get(code.detail() as usize).filter(|_| code.is(Tag::Closure))?;
        let (least, most) = function.arguments().into_inner();
        let most = if function.has_rest() { most } else { most.checked_sub(taken)? };
        Some((function, least.saturating_sub(taken)..=most))
    }

    #[inline(always)]
    pub fn enter(&mut self, (body, record): (NodeId, Ref)) -> Step {
        self.config.env = record;
        self.go(body)
    }

    /// Calls a closure on atoms, under a new frame or in tail position.
    #[inline(always)]
    pub fn call(&mut self, node: NodeId, closure: Value, operands: Operands, makes_frame: bool) -> Step {
        let arguments = operands.after_operator();
        let callee = self.record(
            node,
            closure,
            arguments.count,
            #[inline(always)]
            move |m, index| m.gamma(arguments.first + index),
        )?;
        if makes_frame {
            self.push();
        }
        self.enter(callee)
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
