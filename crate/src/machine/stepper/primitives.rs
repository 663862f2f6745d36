//! Applying a primitive, and testing a value.

use super::{Halted, Step, Stepper};
use crate::diagnostic::{Code, Fault};
use crate::lang::{Prim, Test};
use crate::machine::code::{NodeId, Operands};
use crate::machine::rules::control::ASIDE;
use crate::runtime::primitives::{self, fast_path};
use crate::runtime::{Value, closures, write};

impl Stepper<'_> {
    /// The branch that a conditional takes.
    #[inline(always)]
    pub fn choose(&mut self, test: Test, first: NodeId, value: Value) -> Step<NodeId> {
        Ok(if self.passes(test, first, value)? { first + 1 } else { first + 2 })
    }

    #[inline(always)]
    pub fn passes(&mut self, test: Test, node: NodeId, value: Value) -> Step<bool> {
        let value = self.read_through(node, value)?;
        match (test, value.as_int()) {
            (Test::NotFalse, _) => Ok(value != Value::FALSE),
            (Test::Zero, Some(number)) => Ok(number == 0),
            (Test::Zero, None) => self.is_zero(node, value),
        }
    }

    #[inline(never)]
    fn is_zero(&mut self, node: NodeId, value: Value) -> Step<bool> {
        if self.config.heap.as_number(value).is_none() {
            return Err(self.stuck(
                node,
                &format!("The test for zero needs a number, but got {}.", write::brief(value, &self.config.heap)),
            ));
        }
        self.arguments = vec![value];
        Ok(self.apply(node, Prim::IsZero)? != Value::FALSE)
    }

    /// δ, on the operands that `operand` gives by index.
    #[inline(always)]
    pub fn delta(
        &mut self,
        node: NodeId,
        prim: Prim,
        count: u32,
        operand: impl Fn(&mut Self, u32) -> Step<Value>,
    ) -> Step<Value> {
        let quick = match count {
            1 => fast_path::unary(prim, operand(self, 0)?, &self.config.heap),
            2 => fast_path::binary(prim, operand(self, 0)?, operand(self, 1)?, &mut self.config.heap),
            _ => None,
        };
        // Pairs made here are collected at the next call, which any loop must make.
        match quick {
            Some(value) => Ok(value),
            None => self.slow_delta(node, prim, count, &move |m, index| operand(m, index)),
        }
    }

    /// δ, on atoms.
    #[inline(always)]
    pub fn primitive(&mut self, node: NodeId, prim: Prim, operands: Operands) -> Step<Value> {
        self.delta(
            node,
            prim,
            operands.count,
            #[inline(always)]
            move |m, index| m.gamma(operands.first + index),
        )
    }

    /// A whole step: δ, as no event.
    #[cold]
    #[inline(never)]
    pub fn aside(
        &mut self,
        node: NodeId,
        prim: Prim,
        count: u32,
        operand: &dyn Fn(&mut Self, u32) -> Step<Value>,
    ) -> Step<Value> {
        self.fire(&ASIDE)?;
        self.added(node, prim, count, operand)
    }

    /// δ for a primitive that a pass has added. A closure or a box that stands for a variable reads through no address.
    #[inline(never)]
    pub fn added(
        &mut self,
        node: NodeId,
        prim: Prim,
        count: u32,
        operand: &dyn Fn(&mut Self, u32) -> Step<Value>,
    ) -> Step<Value> {
        self.arguments.clear();
        for index in 0..count {
            let value = operand(self, index)?;
            self.arguments.push(value);
        }
        let held = closures::hold(prim, &self.arguments, &mut self.config.heap);
        held.map_or_else(|| self.slow_delta(node, prim, count, operand), Ok)
    }

    #[cold]
    #[inline(never)]
    pub fn aside_on_atoms(&mut self, node: NodeId, prim: Prim, operands: Operands) -> Step<Value> {
        self.aside(node, prim, operands.count, &|m, index| m.gamma(operands.first + index))
    }

    #[inline(never)]
    pub fn slow_delta(
        &mut self,
        node: NodeId,
        prim: Prim,
        count: u32,
        operand: &dyn Fn(&mut Self, u32) -> Step<Value>,
    ) -> Step<Value> {
        self.arguments.clear();
        for index in 0..count {
            let value = operand(self, index)?;
            let value = self.read_through(node, value)?;
            self.arguments.push(value);
        }
        if prim.is_control() { self.without_entering(node, prim) } else { self.apply(node, prim) }
    }

    pub(super) fn apply(&mut self, node: NodeId, prim: Prim) -> Step<Value> {
        let port = self.transcript.port(&mut self.config.printed, &mut self.config.consumed);
        let result = primitives::apply(prim, &self.arguments, &mut self.config.heap, port);
        self.worked();
        result.map_err(|fault| self.failed(node, prim, fault))
    }

    #[cold]
    fn failed(&mut self, node: NodeId, prim: Prim, fault: Fault) -> Halted {
        if fault.code() == Code::Stuck && self.config.handler.is_some() {
            let is_users = prim.meaning() == Prim::Error;
            self.error = Some(if is_users { self.config.heap.string(fault.message().into()) } else { Value::FALSE });
        }
        self.fail(node, fault)
    }
}
