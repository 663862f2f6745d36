//! The moves that the transition relations are written in.
//!
//! | In a rule | Here |
//! | --- | --- |
//! | γ(v), the value of an atom | `gamma` |
//! | δ(op, v…), the result of a primitive | `delta` |
//! | E[x ↦ v], and on to the rest of the `let` | `bind` |
//! | E′[y… ↦ v…], the activation record of a call; and on to its body | `activate`; `enter` |
//! | F :: K on the right of a rule; on its left | `push_frame`; `top_frame` and `pop_frame` |
//! | The new control is a term; is a value | `goto`; `return_value` |
//!
//! A rule first calls [`Stepper::fire`], which counts the step and may pause the run. It changes the state only once nothing
//! more can fail. So a pause or a fault leaves the state as it was before the step.

mod calls;
mod control;
mod primitives;
mod regions;
mod terms;
mod variables;

pub use terms::{Application, Arguments, Binding, Callee, Control, Term};

use super::code::{Code, Node, NodeId, SlotRef};
use super::config::{Config, Costs, Frame};
use super::rules::Rule;
use super::transcript::Transcript;
use crate::diagnostic::{Code as FaultCode, Fault};
use crate::lang::Var;
use crate::runtime::Value;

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

/// Where to pause: before the step with this number, before the event with this number, or once primitives have done so
/// much work.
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
    /// Room for the arguments of one step, kept so that it need not be allocated each time.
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
    fn stuck(&mut self, node: NodeId, message: &str) -> Halted {
        self.fail(node, Fault::new(FaultCode::Stuck, message))
    }

    /// The control has a shape that no form for this machine has.
    #[cold]
    #[inline(never)]
    pub fn no_rule(&mut self) -> Halted {
        self.fail(self.config.node, Fault::impossible("The machine has no rule for this."))
    }

    /// Ends the run with this value.
    #[cold]
    #[inline(never)]
    pub fn answer(&mut self, value: Value) -> Halted {
        match self.read_through(self.config.node, value) {
            Ok(answer) => self.halt(Halt::Done(answer)),
            Err(halted) => halted,
        }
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
    fn allocated(&mut self) {
        if self.config.heap.is_due() {
            self.stop.step = 0;
        }
    }

    #[inline(always)]
    pub fn node(&self, id: NodeId) -> Node {
        self.nodes[id as usize]
    }

    /// Makes a term the control.
    #[inline(always)]
    pub fn goto(&mut self, node: NodeId) -> Step {
        (self.config.node, self.config.ready) = (node, 0);
        Ok(())
    }

    /// Makes a value the control.
    #[inline(always)]
    pub fn return_value(&mut self, value: Value) -> Step {
        (self.config.result, self.config.ready) = (Some(value), 0);
        Ok(())
    }

    /// Makes a frame of the control.
    #[inline(always)]
    pub fn push_frame(&mut self) {
        let Config { node, env, ready, ref mut stack, .. } = self.config;
        stack.push(Frame { node, env, ready });
        self.peaks.stack = self.peaks.stack.max(stack.len() as u32);
    }

    /// The frame that waits for `value`. With none, the value is the answer.
    #[inline(always)]
    pub fn top_frame(&mut self, value: Value) -> Step<Frame> {
        self.config.stack.last().copied().ok_or_else(|| self.answer(value))
    }

    /// Makes the innermost frame the control.
    #[inline(always)]
    pub fn pop_frame(&mut self, frame: Frame) {
        self.config.stack.pop();
        (self.config.node, self.config.env, self.config.ready, self.config.result) =
            (frame.node, frame.env, frame.ready, None);
    }

    /// Pops a frame `(let ([x □]) e)`, and gives that binding.
    #[inline(always)]
    pub fn pop_binding(&mut self, frame: Frame) -> Step<Binding> {
        let Node::Bind { binder, bound, next } = self.node(frame.node) else { return Err(self.no_rule()) };
        self.pop_frame(frame);
        Ok(Binding { binder, bound, next })
    }

    /// Puts a value in the place of the control's next operand: F becomes F[v].
    #[inline(always)]
    pub fn plug(&mut self, value: Value) {
        self.config.operands.push(value);
        self.config.ready += 1;
    }
}
