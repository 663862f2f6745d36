//! The moves that the transition relations are written in.
//!
//! A rule first calls [`Stepper::fire`], and changes the state only once nothing more can fail.
//! So a pause or a fault leaves the state as it was before the step.

mod calls;
mod control;
mod primitives;
mod regions;
mod variables;

use super::code::{Code, Node, NodeId, SlotRef};
use super::config::{Config, Costs, Frame};
use super::rules::Rule;
use super::transcript::Transcript;
use crate::diagnostic::{Code as FaultCode, Fault};
use crate::lang::{Prim, Var};
use crate::runtime::Value;

/// Why the machine stopped.
pub enum Halt {
    /// Before a step by this rule.
    Paused(&'static Rule),
    Done(Value),
    /// With the free variable that caused it, if one did.
    Failed(Fault, Option<Var>),
}

/// What an operator turns out to be.
pub enum Callee {
    /// A closure, or something that cannot be called at all.
    Function(Value),
    Primitive(Prim),
    /// `apply`, `call/cc` and their like, or a continuation.
    Control(Value),
}

/// The machine has stopped, and [`Stepper::halt`] says why.
pub struct Halted;

pub type Step<T = ()> = Result<T, Halted>;

/// Where to pause: before the step with this number, before the event with this number, or once primitives have worked
/// so much.
#[derive(Clone, Copy)]
pub struct Stop {
    pub step: u64,
    pub event: u64,
    pub work: u64,
}

pub struct Stepper<'a> {
    pub code: &'a Code,
    nodes: &'a [Node],
    slot_refs: &'a [SlotRef],
    pub config: Config,
    transcript: &'a mut Transcript,
    pub stop: Stop,
    pub peaks: Costs,
    pub halt: Halt,
    arguments: Vec<Value>,
    /// What a check would be told of the error that stopped the machine, if it is one that a check may catch.
    error: Option<Value>,
    /// Whether the step that halted would have been an event.
    halted_in_event: bool,
}

impl<'a> Stepper<'a> {
    pub fn new(code: &'a Code, config: Config, transcript: &'a mut Transcript, stop: Stop) -> Self {
        let (nodes, slot_refs, peaks, halt) = (&code.nodes, &code.slot_refs, config.costs(), Halt::Done(Value::VOID));
        Stepper {
            code,
            nodes,
            slot_refs,
            config,
            transcript,
            stop,
            peaks,
            halt,
            arguments: Vec::new(),
            error: None,
            halted_in_event: false,
        }
    }

    /// Takes steps until one halts.
    #[inline(never)]
    pub fn repeat(&mut self, step: impl Fn(&mut Self) -> Step) {
        loop {
            let counts = (self.config.steps, self.config.events);
            if step(self).is_err() {
                self.halted_in_event = self.config.events > counts.1;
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

    /// Stuck at an event, so that it is so on every machine alike, and a check may catch it.
    #[cold]
    fn refuse(&mut self, node: NodeId, message: &str) -> Halted {
        self.error = Some(Value::FALSE);
        self.stuck(node, message)
    }

    /// Asks for a pause before the next step, after one that may have been long.
    fn worked(&mut self) {
        if self.config.heap.work >= self.stop.work {
            self.stop.step = 0;
        }
        self.allocated();
    }

    /// Asks for a pause before the next step, if the heap needs collecting.
    #[inline(always)]
    pub fn allocated(&mut self) {
        if self.config.heap.is_due() {
            self.stop.step = 0;
        }
    }

    #[inline(always)]
    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id as usize]
    }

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
        self.resume(frame, value)
    }

    /// The same, for a frame that may have only one value.
    #[inline(always)]
    pub fn return_to_assignment(&mut self, rule: &'static Rule, value: Value) -> Step {
        let frame = self.waiting(value)?;
        self.fire(rule)?;
        if self.code.captures {
            self.use_up(frame)?;
        }
        self.resume(frame, value)
    }

    #[inline(always)]
    fn resume(&mut self, frame: Frame, value: Value) -> Step {
        self.pop(frame);
        match self.node(frame.node) {
            Node::Bind { binder, bound, next } => self.bind(binder, bound, value, next),
            _ => Err(self.stuck(frame.node, "This machine makes no such frame.")),
        }
    }
}
