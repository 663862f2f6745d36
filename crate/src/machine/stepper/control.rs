//! The calls that need more than a new record: `apply`, `call/cc`, and a continuation. Their rules are the same on every
//! machine.

use super::{Step, Stepper};
use crate::diagnostic::quoted;
use crate::lang::Prim;
use crate::machine::code::{Node, NodeId, Operands, Relation};
use crate::machine::config::Frame;
use crate::machine::rules::control::*;
use crate::runtime::{Tag, Value, primitives, write};

/// `(apply values xs)` gives back what a rest parameter was given, even if that was several values in one argument.
fn values_of_one(operator: Value, arguments: &[Value]) -> Option<Value> {
    let &[only] = arguments else { return None };
    Some(only).filter(|_| only.is(Tag::Values) && operator.as_primitive() == Some(Prim::Values))
}

impl Stepper<'_> {
    pub fn fire_control(&mut self, node: NodeId, operator: Value) -> Step {
        self.fire(match operator.as_primitive().map(Prim::meaning) {
            _ if matches!(self.node(node), Node::Jump(_)) => &HAND_ON,
            Some(Prim::Apply) => &APPLY,
            Some(Prim::CallCc) => &CAPTURE,
            Some(_) => &INSPECT,
            None => &THROW,
        })
    }

    /// A whole step, on atoms, under a new frame or in tail position.
    #[cold]
    #[inline(never)]
    pub fn control_on_atoms(&mut self, node: NodeId, operator: Value, operands: Operands, makes_frame: bool) -> Step {
        self.fire_control(node, operator)?;
        let arguments = operands.after_operator().ids().map(|atom| self.gamma(atom)).collect::<Step<_>>()?;
        let (depth, peaks) = (self.config.stack.len(), self.peaks);
        if makes_frame && !operator.is(Tag::Continuation) {
            self.push();
        }
        self.control(node, operator, arguments).inspect_err(|_| {
            self.config.stack.truncate(depth);
            self.peaks = peaks;
        })
    }

    /// Calls any value in tail position. `apply` and `call/cc` each hand on to another function.
    pub fn control(&mut self, node: NodeId, mut operator: Value, mut arguments: Vec<Value>) -> Step {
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
                _ => return self.inspect(node, prim, operator, arguments.pop()).and_then(|value| self.give(value)),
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
                let (prim, whole) = (first.as_primitive().unwrap_or(prim), values_of_one(first, &arguments));
                self.arguments = arguments;
                whole.map_or_else(|| self.apply(node, prim), Ok)
            }
            Some(first) if prim.meaning() != Prim::CallCc => self.inspect(node, prim, first, arguments.next()),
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
        let (count, argument) = (arguments.len() as u32, |_: &mut Self, index: u32| Ok(arguments[index as usize]));
        if let Some(prim) = operator.as_primitive() {
            let whole = values_of_one(operator, &arguments);
            let value = whole.map_or_else(|| self.slow_delta(node, prim, count, &argument), Ok)?;
            self.give(value)?;
        } else if operator.is(Tag::Continuation) {
            let value = primitives::values(&arguments, &mut self.config.heap);
            self.throw(operator, value);
        } else {
            let callee = self.any_record(node, operator, count, &argument)?;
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

    /// Imperative code has turned each `let` into a `set!`, which is the same only the first time that it runs.
    #[cold]
    #[inline(never)]
    pub fn use_up(&mut self, frame: Frame) -> Step {
        let Some(slot) = self.code.note(frame.node).resumed else { return Ok(()) };
        if self.config.heap.slot(frame.env, slot) != Value::UNDEFINED {
            return Err(self.stuck(
                frame.node,
                "A continuation has come back here a second time. The source would now make new bindings, but imperative \
                 code can only overwrite the old ones, and might give another answer. The functional machines can go on.",
            ));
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
        let arguments = [Value::VOID, error];
        let callee = self.any_record(self.config.node, handler, 2, &|_, index| Ok(arguments[index as usize]))?;
        // Only these machines have frames for the operands of what failed.
        if matches!(self.code.relation, Relation::Direct | Relation::Textbook) {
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
