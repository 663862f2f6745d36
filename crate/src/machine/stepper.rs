//! The moves that the transition relations are written in.
//!
//! A rule first calls [`Stepper::fire`], and changes the state only once nothing more can fail.
//! So a pause or a fault leaves the state as it was before the step.

use super::code::{Binder, Code, Function, Node, NodeId, Operands, Place, Relation};
use super::config::{Config, Costs, Frame};
use super::rule::Rule;
use super::{anf, direct, imperative};
use crate::diagnostic::{Code as FaultCode, Fault, quoted};
use crate::lang::{Prim, Role, Test, Var};
use crate::runtime::primitives::{self, Port, shortcut};
use crate::runtime::{GLOBALS, Ref, Region, Tag, Value, write};

/// Why the machine stopped.
pub enum Halt {
    /// Before a step by this rule.
    Paused(&'static Rule),
    Done(Value),
    /// With the free variable that caused it, if one did.
    Failed(Fault, Option<Var>),
}

/// The machine has stopped, and [`Stepper::halt`] says why.
pub struct Halted;

pub type Step<T = ()> = Result<T, Halted>;

/// Where to pause: before the step with this number, before the event with this number, or once primitives have toiled so much.
#[derive(Clone, Copy)]
pub struct Stop {
    pub step: u64,
    pub event: u64,
    pub toil: u64,
}

pub struct Stepper<'a> {
    pub code: &'a Code,
    nodes: &'a [Node],
    pub config: Config,
    output: &'a mut String,
    stop: Stop,
    peaks: Costs,
    halt: Halt,
    arguments: Vec<Value>,
}

/// Runs to `stop`, or less far if a collection is due. Returns the peaks on the way.
pub fn run(code: &Code, config: &mut Config, output: &mut String, stop: Stop) -> (Halt, Costs) {
    let (peaks, halt) = (config.costs(), Halt::Done(Value::VOID));
    let mut machine = Stepper {
        code,
        nodes: &code.nodes,
        config: std::mem::take(config),
        output,
        stop,
        peaks,
        halt,
        arguments: Vec::new(),
    };
    match code.relation {
        Relation::Direct => machine.repeat(direct::step::<false>),
        Relation::Textbook => machine.repeat(direct::step::<true>),
        Relation::Anf => machine.repeat(anf::step),
        Relation::Imperative => machine.repeat(imperative::step),
    }
    *config = machine.config;
    (machine.halt, machine.peaks)
}

impl<'a> Stepper<'a> {
    #[inline(never)]
    fn repeat(&mut self, step: impl Fn(&mut Self) -> Step) {
        loop {
            let counts = (self.config.steps, self.config.events);
            if step(self).is_err() {
                (self.config.steps, self.config.events) = counts;
                return;
            }
        }
    }

    /// Counts a step by this rule, unless it is time to pause.
    #[inline(always)]
    pub fn fire(&mut self, rule: &'static Rule) -> Step {
        if self.config.steps >= self.stop.step || (rule.is_event && self.config.events == self.stop.event) {
            return Err(self.halt(Halt::Paused(rule)));
        }
        self.config.steps += 1;
        self.config.events += u64::from(rule.is_event);
        Ok(())
    }

    #[cold]
    #[inline(never)]
    fn halt(&mut self, halt: Halt) -> Halted {
        self.halt = halt;
        Halted
    }

    #[cold]
    fn fail(&mut self, node: NodeId, fault: Fault) -> Halted {
        self.halt(Halt::Failed(fault.at(self.code.note(node).origin), None))
    }

    #[cold]
    #[inline(never)]
    pub fn stuck(&mut self, node: NodeId, message: &str) -> Halted {
        self.fail(node, Fault::new(FaultCode::Stuck, message))
    }

    /// Asks for a pause before the next step, if the heap needs collecting.
    #[inline(always)]
    fn allocated(&mut self) {
        if self.config.heap.is_due() {
            self.stop.step = 0;
        }
    }

    #[inline(always)]
    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id as usize]
    }

    // Control and stack

    #[inline(always)]
    pub fn go(&mut self, node: NodeId) -> Step {
        (self.config.node, self.config.ready) = (node, 0);
        Ok(())
    }

    /// Makes a value the control.
    #[inline(always)]
    pub fn give(&mut self, value: Value) -> Step {
        (self.config.result, self.config.ready) = (Some(value), 0);
        Ok(())
    }

    /// Makes a frame of the control.
    #[inline(always)]
    pub fn push(&mut self) {
        let Config { node, env, ready, ref mut stack, .. } = self.config;
        stack.push(Frame { node, env, ready });
        self.peaks.stack = self.peaks.stack.max(stack.len() as u32);
    }

    /// The frame that waits for `value`. With none, the value is the answer.
    #[inline(always)]
    pub fn waiting(&mut self, value: Value) -> Step<Frame> {
        match self.config.stack.last() {
            Some(&frame) => Ok(frame),
            None => {
                let answer = self.read_through(self.config.node, value)?;
                Err(self.halt(Halt::Done(answer)))
            }
        }
    }

    /// Makes the innermost frame the control.
    #[inline(always)]
    pub fn pop(&mut self, frame: Frame) {
        self.config.stack.pop();
        (self.config.node, self.config.env, self.config.ready, self.config.result) =
            (frame.node, frame.env, frame.ready, None);
    }

    /// Returns a value to a frame that binds it.
    #[inline(always)]
    pub fn return_to_binder(&mut self, rule: &'static Rule, value: Value) -> Step {
        let frame = self.waiting(value)?;
        self.fire(rule)?;
        self.pop(frame);
        match self.node(frame.node) {
            Node::Bind { binder, bound, next } => self.bind(binder, bound, value, next),
            _ => Err(self.stuck(frame.node, "This machine makes no such frame.")),
        }
    }

    // Variables

    #[inline(always)]
    fn locate(&self, place: Place) -> (Ref, u32) {
        match place {
            Place::Local(slot) => (self.config.env, slot),
            Place::Outer { levels, slot } => (self.config.heap.outer(self.config.env, levels.into()), slot),
            Place::Global(slot) => (GLOBALS, slot),
        }
    }

    /// The value of an atom. `UNDEFINED` for a variable without one, and for any other node.
    #[inline(always)]
    pub fn peek(&self, node: Node) -> Value {
        match node {
            Node::Variable(place) | Node::Read(place) => {
                let (record, slot) = self.locate(place);
                self.config.heap.slot(record, slot)
            }
            Node::Constant(value) => value,
            Node::Literal(slot) => self.config.heap.slot(GLOBALS, slot),
            Node::Lambda(function) => Value::new(Tag::Closure, function, self.config.env),
            _ => Value::UNDEFINED,
        }
    }

    /// γ: looks an atom up in place.
    #[inline(always)]
    pub fn gamma(&mut self, atom: NodeId) -> Step<Value> {
        match self.peek(self.node(atom)) {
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
        self.halt(Halt::Failed(Fault::new(FaultCode::Stuck, message).at(note.origin), Some(var).filter(|_| is_free)))
    }

    #[inline(always)]
    pub fn write(&mut self, variable: NodeId, value: Value) {
        if let Node::Variable(place) | Node::Read(place) = self.node(variable) {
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

    // Events

    /// The branch that a conditional takes.
    #[inline(always)]
    pub fn choose(&mut self, test: Test, first: NodeId, value: Value) -> Step<NodeId> {
        let value = self.read_through(first, value)?;
        let passes = match (test, value.as_int()) {
            (Test::NotFalse, _) => value != Value::FALSE,
            (Test::Zero, Some(number)) => number == 0,
            (Test::Zero, None) => self.is_zero(first, value)?,
        };
        Ok(if passes { first + 1 } else { first + 2 })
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
            1 => shortcut::unary(prim, operand(self, 0)?, &self.config.heap),
            2 => shortcut::binary(prim, operand(self, 0)?, operand(self, 1)?, &mut self.config.heap),
            _ => None,
        };
        // Pairs made here are collected at the next call, which any loop must make.
        quick.map_or_else(|| self.slow_delta(node, prim, count, &operand), Ok)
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

    #[inline(never)]
    fn slow_delta(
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
        self.apply(node, prim)
    }

    fn apply(&mut self, node: NodeId, prim: Prim) -> Step<Value> {
        let port = Port { text: self.output, length: &mut self.config.printed };
        let result = primitives::apply(prim, &self.arguments, &mut self.config.heap, port);
        if self.config.heap.toil >= self.stop.toil {
            self.stop.step = 0;
        }
        self.allocated();
        result.map_err(|fault| self.fail(node, fault))
    }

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
        let function = self.code.functions.get(closure.detail() as usize).filter(|_| closure.is(Tag::Closure));
        let Some(function) = function.filter(|function| function.arity == count) else {
            return Err(self.bad_call(node, closure, function, count));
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
    fn bad_call(&mut self, node: NodeId, operator: Value, function: Option<&Function>, count: u32) -> Halted {
        let Some(function) = function else {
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

    // Regions

    /// The value at an address; any other value is itself.
    #[inline(always)]
    pub fn read_through(&mut self, node: NodeId, value: Value) -> Step<Value> {
        if value.is(Tag::Address) { self.read(node, value) } else { Ok(value) }
    }

    #[inline(never)]
    fn read(&mut self, node: NodeId, address: Value) -> Step<Value> {
        Region::read(address, &self.config.heap).map_err(|region| self.freed(node, region))
    }

    #[cold]
    fn freed(&mut self, node: NodeId, region: Region) -> Halted {
        self.stuck(
            node,
            &format!(
                "The region {} is used after it was freed.",
                quoted(&self.code.region_name(region, &self.config.heap))
            ),
        )
    }

    #[inline(never)]
    pub fn make_region(&mut self, variable: NodeId) {
        let name = self.code.note(variable).var.unwrap_or(Var::R0);
        let region = self.config.regions.make(name, &mut self.config.heap);
        self.write(variable, region);
        self.peaks = self.peaks.max(self.config.costs());
    }

    /// Checks that a region is there, before the primitive whose result it will hold has any effect.
    #[inline(never)]
    pub fn live_region(&mut self, node: NodeId, variable: NodeId) -> Step<Region> {
        if let (Value::UNDEFINED, Some(var)) = (self.peek(self.node(variable)), self.code.note(variable).var) {
            return Err(self.stuck(node, &format!("The region {} does not exist.", quoted(&self.code.vars[var].name))));
        }
        let region = Region(self.gamma(variable)?);
        region.size(&self.config.heap).map(|_| region).ok_or_else(|| self.freed(node, region))
    }

    #[inline(never)]
    pub fn store(&mut self, node: NodeId, region: Region, value: Value) -> Step<Value> {
        let value = self.read_through(node, value)?;
        let address = self.config.regions.store(region, value, &mut self.config.heap);
        self.peaks = self.peaks.max(self.config.costs());
        Ok(address)
    }

    #[inline(never)]
    pub fn free_region(&mut self, node: NodeId, variable: NodeId) -> Step {
        let region = self.live_region(node, variable)?;
        self.config.regions.free(region, &mut self.config.heap);
        Ok(())
    }
}
