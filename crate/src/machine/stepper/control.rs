//! The control operators, whose calls need more than a new record: `apply`, `call/cc`, and a continuation. Their rules are the
//! same on every machine.

use super::{Application, Arguments, Step, Stepper};
use crate::diagnostic::{Code, Fault, Reason, quoted};
use crate::lang::Prim;
use crate::machine::code::{Node, NodeId};
use crate::machine::config::Frame;
use crate::machine::rules::control::*;
use crate::runtime::{Tag, Value, primitives, write};

impl Stepper<'_> {
    /// A whole step: the call of a control operator in tail position.
    #[cold]
    #[inline(never)]
    pub fn control_step(&mut self, call: Application<Value, impl Arguments>) -> Step {
        self.fire(match call.operator.as_primitive().map(Prim::meaning) {
            // As the rules below, but a pass has added the call, so the step is no event.
            _ if matches!(self.node(call.node), Node::Jump(_)) => &HAND_ON,
            // ⟨(apply f (v…)), K⟩ → as ⟨(f v…), K⟩
            Some(Prim::Apply) => &APPLY,
            // ⟨(call/cc f), K⟩ → as ⟨(f K), K⟩
            Some(Prim::CallCc) => &CAPTURE,
            // ⟨(op f v…), K⟩ → ⟨δ(op, f, v…), K⟩, for a primitive that needs the machine, such as `procedure-arity`
            Some(_) => &INSPECT,
            // ⟨(K′ v), K⟩ → ⟨v, K′⟩
            None => &THROW,
        })?;
        self.apply_any(call)
    }

    /// The same where the control waits for the result, and so becomes a frame first. A throw would only drop that.
    #[cold]
    #[inline(never)]
    pub fn control_step_under_frame(&mut self, call: Application<Value>) -> Step {
        let (depth, peaks) = (self.config.stack.len(), self.peaks);
        if !call.operator.is(Tag::Continuation) {
            self.push_frame();
        }
        self.control_step(call).inspect_err(|_| {
            self.config.stack.truncate(depth);
            self.peaks = peaks;
        })
    }

    /// Calls any value in tail position.
    pub fn apply_any(&mut self, call: Application<Value, impl Arguments>) -> Step {
        let mut arguments = Vec::new();
        self.gather(&call.arguments, &mut arguments)?;
        self.hand_on(call.node, call.operator, arguments)
    }

    /// `apply` and `call/cc` each hand on to another function, which may be one of them again.
    fn hand_on(&mut self, node: NodeId, mut operator: Value, mut arguments: Vec<Value>) -> Step {
        // Only `(apply apply xs)` on a cyclic `xs` hands on more often than the heap has words.
        for _ in 0..self.config.heap.word_count() + arguments.len() {
            operator = self.read_through(node, operator)?;
            let Some(prim) =
                operator.as_primitive().filter(|prim| prim.is_control() && prim.arity().contains(&arguments.len()))
            else {
                return self.call_on_values(node, operator, arguments);
            };
            operator = arguments.remove(0);
            match prim.meaning() {
                Prim::Apply => self.spread(node, &mut arguments)?,
                Prim::CallCc => arguments.push(self.config.capture().map_err(|fault| self.fail(node, fault))?),
                _ => {
                    return self
                        .inspect(node, prim, operator, arguments.pop())
                        .and_then(|value| self.return_value(value));
                }
            }
        }
        Err(self.stuck(node, "`apply` is applied to itself without end."))
    }

    /// δ for those of these primitives that enter no function, on `self.arguments`: `(apply + xs)` is one.
    #[cold]
    pub(super) fn without_entering(&mut self, node: NodeId, prim: Prim) -> Step<Value> {
        let mut arguments = std::mem::take(&mut self.arguments).into_iter();
        match arguments.next().filter(|_| prim.arity().contains(&(arguments.len() + 1))) {
            Some(first) if prim == Prim::Apply => {
                let mut arguments = arguments.collect();
                self.spread(node, &mut arguments)?;
                self.arguments = arguments;
                self.apply_spread(node, first.as_primitive().unwrap_or(prim))
            }
            Some(first) if prim.meaning() != Prim::CallCc => self.inspect(node, prim, first, arguments.next()),
            _ => self.apply(node, prim),
        }
    }

    /// δ, on `self.arguments`, which were a list. `(apply values xs)` gives back what a rest parameter was given, even if that
    /// was several values in one argument.
    fn apply_spread(&mut self, node: NodeId, prim: Prim) -> Step<Value> {
        match self.arguments[..] {
            [several] if prim == Prim::Values && several.is(Tag::Values) => Ok(several),
            _ => self.apply(node, prim),
        }
    }

    fn inspect(&mut self, node: NodeId, prim: Prim, function: Value, count: Option<Value>) -> Step<Value> {
        match prim {
            Prim::CatchErrors => Ok(self.config.handler.replace(function).unwrap_or(Value::FALSE)),
            _ => self.arity(node, prim, function, count),
        }
    }

    /// Replaces the last argument, a list, with its elements.
    fn spread(&mut self, node: NodeId, arguments: &mut Vec<Value>) -> Step {
        let list = self.read_through(node, arguments.pop().unwrap_or(Value::NULL))?;
        let Some(elements) = self.config.heap.elements(list) else {
            let got = write::brief(list, &self.config.heap);
            return Err(self.refuse(node, &format!("`apply` needs a list as its last argument, but got {got}.")));
        };
        arguments.extend(elements);
        Ok(())
    }

    fn call_on_values(&mut self, node: NodeId, operator: Value, arguments: Vec<Value>) -> Step {
        if let Some(prim) = operator.as_primitive() {
            self.read_arguments(node, &&arguments[..])?;
            let value = self.apply_spread(node, prim)?;
            self.return_value(value)?;
        } else if operator.is(Tag::Continuation) {
            let value = primitives::values(&arguments, &mut self.config.heap);
            self.throw(operator, value);
        } else {
            let callee = self.activate_any(node, operator, &&arguments[..])?;
            self.enter(callee)?;
        }
        self.worked();
        Ok(())
    }

    fn throw(&mut self, continuation: Value, value: Value) {
        self.config.reinstate(continuation);
        self.config.thrown_at = Some(self.config.steps);
        (self.config.result, self.config.ready) = (Some(value), 0);
        self.peaks = self.peaks.max(self.config.costs());
    }

    /// Imperative code has turned each `let` into a `set!`, which is the same only the first time that it runs. So a frame
    /// may be resumed only once.
    #[inline(always)]
    pub fn resume_once(&mut self, frame: Frame) -> Step {
        if self.code.captures { self.mark_resumed(frame) } else { Ok(()) }
    }

    #[cold]
    #[inline(never)]
    fn mark_resumed(&mut self, frame: Frame) -> Step {
        let Some(slot) = self.code.note(frame.node).resumed else { return Ok(()) };
        if self.config.heap.slot(frame.env, slot) != Value::UNDEFINED {
            let message = "A continuation has come back here a second time. The source would now make new bindings, but \
                imperative code can only overwrite the old ones, and might give another answer. The functional machines can go on.";
            return Err(self.fail(frame.node, Fault::new(Code::Stuck, message).because(Reason::ContinuationReentered)));
        }
        self.config.heap.set_slot(frame.env, slot, Value::VOID);
        Ok(())
    }

    /// If a check waits for the error that has just stopped a step, makes that step a throw to the check.
    pub fn catch(&mut self) -> bool {
        let Some((handler, error)) = self.config.handler.zip(self.error.take()) else { return false };
        if handler.is(Tag::Continuation) {
            self.throw(handler, error);
        } else if !handler.is(Tag::Closure) || self.escape(handler, error).is_err() {
            return false;
        }
        self.config.steps += 1;
        self.config.events += u64::from(self.halted_in_event);
        true
    }

    /// In CPS the check's continuation is a function, which ignores the continuation that it is given.
    fn escape(&mut self, handler: Value, error: Value) -> Step {
        let callee = self.activate_any(self.config.node, handler, &&[Value::VOID, error][..])?;
        // Drop the frames for the operands of what failed.
        if self.code.design.evaluates_operands {
            let ends_form =
                |frame: &Frame| matches!(self.code.node(frame.node), Node::Bind { binder, .. } if binder.ends_form());
            self.config.stack.retain(ends_form);
        }
        self.config.operands.clear();
        self.enter(callee)
    }

    /// `procedure-arity`, or with a `count`, `procedure-arity-includes?`.
    fn arity(&mut self, node: NodeId, prim: Prim, function: Value, count: Option<Value>) -> Step<Value> {
        let function = self.read_through(node, function)?;
        let count = count.map(|count| self.read_through(node, count)).transpose()?;
        let arity = match function.tag() {
            Tag::Closure | Tag::FlatClosure => self.parameters(function).map(|(_, arity)| arity),
            Tag::Continuation => Some(0..=usize::MAX),
            _ => function.as_primitive().map(Prim::arity),
        };
        let (needs, got) = match (arity, count) {
            (None, _) => ("a function", function),
            (Some(arity), None) if arity.start() == arity.end() => return Ok(Value::count(*arity.start() as u32)),
            (Some(_), None) => ("a function with a fixed number of parameters", function),
            (Some(arity), Some(count)) => match count.as_int().map(usize::try_from) {
                Some(Ok(count)) => return Ok(Value::bool(arity.contains(&count))),
                _ => ("a number of arguments", count),
            },
        };
        let got = write::brief(got, &self.config.heap);
        Err(self.refuse(node, &format!("{} needs {needs}, but got {got}.", quoted(prim.name()))))
    }
}
