//! Applying a primitive, and testing a value.

use std::mem;

use super::{Application, Arguments, Halted, Step, Stepper};
use crate::diagnostic::{Code, Fault};
use crate::lang::{Prim, Test};
use crate::machine::code::NodeId;
use crate::runtime::primitives::{self, fast_path};
use crate::runtime::{Value, closures, write};

impl Stepper<'_> {
    /// The branch that a conditional takes, if its test is this atom.
    #[inline(always)]
    pub fn branch(&mut self, test: Test, tested: NodeId) -> Step<NodeId> {
        let value = self.gamma(tested)?;
        self.branch_on(test, tested, value)
    }

    /// The same, if the test has this value. The nodes of the branches follow that of the test.
    #[inline(always)]
    pub fn branch_on(&mut self, test: Test, tested: NodeId, value: Value) -> Step<NodeId> {
        Ok(if self.passes(test, tested, value)? { tested + 1 } else { tested + 2 })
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

    /// δ: the result of a primitive. The commonest cases are done in place.
    #[inline(always)]
    pub fn delta(&mut self, application: Application<Prim, impl Arguments + Copy>) -> Step<Value> {
        let Application { operator: prim, arguments, .. } = application;
        let quick = match arguments.count() {
            1 => fast_path::unary(prim, arguments.get(0, self)?, &self.config.heap),
            2 => fast_path::binary(prim, arguments.get(0, self)?, arguments.get(1, self)?, &mut self.config.heap),
            _ => None,
        };
        // Pairs made here are collected at the next call, which any loop must make.
        match quick {
            Some(value) => Ok(value),
            None => self.general_delta(application),
        }
    }

    /// δ for every case, without adding to a machine's loop.
    #[inline(never)]
    pub fn general_delta(&mut self, application: Application<Prim, impl Arguments>) -> Step<Value> {
        let Application { node, operator: prim, arguments } = application;
        self.read_arguments(node, &arguments)?;
        if prim.is_control() { self.without_entering(node, prim) } else { self.apply(node, prim) }
    }

    /// δ for a primitive that a pass has added. A closure or a box that stands for a variable holds an address as it is.
    #[inline(never)]
    pub fn administrative_delta(&mut self, application: Application<Prim, impl Arguments + Copy>) -> Step<Value> {
        if closures::holds(application.operator) {
            let mut values = mem::take(&mut self.arguments);
            values.clear();
            self.gather(&application.arguments, &mut values)?;
            let held = closures::hold(application.operator, &values, &mut self.config.heap);
            self.arguments = values;
            if let Some(held) = held {
                return Ok(held);
            }
        }
        self.general_delta(application)
    }

    /// Fills `self.arguments`, with the value at each address in its place.
    #[inline(always)]
    pub(super) fn read_arguments(&mut self, node: NodeId, arguments: &impl Arguments) -> Step {
        self.arguments.clear();
        for index in 0..arguments.count() {
            let value = arguments.get(index, self)?;
            let value = self.read_through(node, value)?;
            self.arguments.push(value);
        }
        Ok(())
    }

    /// δ, on `self.arguments`.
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
