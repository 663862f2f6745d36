//! Entering a function.

use super::{Halted, Step, Stepper};
use crate::diagnostic::quoted;
use crate::machine::code::{NodeId, Operands};
use crate::runtime::{Ref, Tag, Value, primitives, write};

impl Stepper<'_> {
    /// The function that a call's first operand names.
    #[inline(always)]
    pub fn operator(&mut self, operands: Operands) -> Step<Value> {
        let operator = self.gamma(operands.first)?;
        self.read_through(operands.first, operator)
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
            _ => return Err(self.bad_call(node, closure, count)),
        };
        let record = self.config.heap.record(closure.payload(), function.slots);
        for index in 0..count {
            let value = argument(self, index)?;
            self.config.heap.set_slot(record, index, value);
        }
        if function.fix.is_some() {
            self.config.heap.set_slot(record, count, closure);
        }
        self.allocated();
        Ok((function.body, record))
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
        let Some(function) = self.code.functions.get(operator.detail() as usize).filter(|_| operator.is(Tag::Closure))
        else {
            return self.stuck(
                node,
                &format!("{} is not a function, and cannot be called.", write::brief(operator, &self.config.heap)),
            );
        };
        let name = function.name.map(|var| &self.code.vars[var]).filter(|info| !info.role.is_introduced());
        let name = name.map_or_else(|| "This function".into(), |info| quoted(&info.name));
        let arity = function.arity as usize;
        self.stuck(node, &format!("{name} takes {}.", primitives::wrong_count(arity, arity, count as usize)))
    }
}
