//! The register machine, which runs `ssa` and `asm`.
//!
//! A state is the number of an instruction, the registers R of the current call, the globals, and a stack K. Each entry of
//! the stack is a call that waits: where it is to go on, and its registers. A step is one instruction.

use super::code::NodeId;
use super::instruction::{Instruction, Operation};
use super::rules::vm::*;
use super::sprint::sprint;
use super::stepper::{Callee, Step, Stepper};
use crate::runtime::{Value, closures};

/// A function of its own, so that the starter engine can leave the loop out.
#[inline(never)]
pub fn run(m: &mut Stepper) {
    m.repeat(
        #[inline(always)]
        |m| step(m),
    );
}

#[inline(always)]
fn step(m: &mut Stepper) -> Step {
    if let Some(value) = m.config.result {
        return give_to_caller(m, value);
    }
    if sprint(m) { Ok(()) } else { execute(m) }
}

#[inline(never)]
fn execute(m: &mut Stepper) -> Step {
    let id = m.config.node;
    let it = &m.code.instructions[id as usize];
    let first = it.operands.first;
    let value = match it.action {
        Operation::Move => {
            m.fire(&MOVE)?;
            m.gamma(first)?
        }
        Operation::Assign => {
            m.fire(&MOVE)?;
            let value = m.gamma(first)?;
            m.gamma(it.operands.target()).map(|_| value)?
        }
        Operation::Captured => {
            m.fire(&CAPTURED)?;
            closures::value(m.gamma(first)?, m.gamma(first + 1)?.as_count(), &m.config.heap)
        }
        Operation::Unary(prim) | Operation::Binary(prim) | Operation::Primitive(prim) if it.is_event => {
            m.fire(&PRIMITIVE)?;
            m.slow_delta(id, prim, it.operands.count, &|m, index| m.gamma(first + index))?
        }
        Operation::Unary(prim) | Operation::Binary(prim) | Operation::Primitive(prim) => {
            m.fire(added(prim))?;
            m.added(id, prim, it.operands.count, &|m, index| m.gamma(first + index))?
        }
        Operation::Branch(test) => {
            m.fire(&BRANCH)?;
            let value = m.gamma(first)?;
            let passes = m.passes(test, first, value)?;
            return m.go(if passes { id + 1 } else { it.target });
        }
        Operation::Jump => {
            m.fire(if it.is_event { &LOOP } else { &JUMP })?;
            return jump(m, id, it);
        }
        Operation::Call | Operation::TailCall => return call(m, id, it),
        Operation::Return => {
            m.fire(&RETURN)?;
            let value = m.gamma(first)?;
            return m.give(value);
        }
        Operation::Show { is_step } => {
            if is_step {
                m.fire(&SHOW)?;
            }
            let value = m.gamma(first)?;
            m.config.form += 1;
            m.show(value, m.code.note(id).origin);
            Value::VOID
        }
        Operation::Check => m.gamma(first).map(|_| Value::VOID)?,
        Operation::Alloc => {
            m.fire(&ALLOC)?;
            let (region, value) = (m.live_region(id, first)?, m.gamma(first + 1)?);
            m.store(id, region, value)?
        }
        Operation::Ralloc => {
            m.fire(&RALLOC)?;
            m.make_region(it.operands.target());
            return m.go(id + 1);
        }
        Operation::Rfree => {
            m.fire(&RFREE)?;
            m.free_region(id, first).map(|()| Value::VOID)?
        }
    };
    finish(m, id, value)
}

/// Puts an instruction's result in its register, and goes on with the next.
fn finish(m: &mut Stepper, id: NodeId, value: Value) -> Step {
    let to = m.code.instructions[id as usize].to;
    m.config.heap.set_slot(m.config.env & to.mask, to.slot, value);
    m.go(id + 1)
}

/// Ends the call that waits. This is the second half of a return, a throw, or a tail call of a primitive, and no step.
#[inline(never)]
fn give_to_caller(m: &mut Stepper, value: Value) -> Step {
    let frame = m.waiting(value)?;
    m.use_up(frame)?;
    m.pop(frame);
    finish(m, frame.node, value)
}

fn call(m: &mut Stepper, id: NodeId, it: &Instruction) -> Step {
    let (operator, waits) = (m.gamma(it.operands.first)?, it.action == Operation::Call);
    match m.callee(it.operands.first, operator)? {
        Callee::Function(function) => {
            m.fire(match (it.is_event, waits) {
                (true, true) => &CALL,
                (true, false) => &TAIL_CALL,
                (false, _) => &JOIN,
            })?;
            m.call(id, function, it.operands, waits)
        }
        Callee::Control(operator) => {
            let peak = m.peaks.stack;
            m.control_on_atoms(id, operator, it.operands, waits)?;
            // `(apply + xs)` has returned within the step, so no state has its return address.
            if m.config.result.is_some() && !m.config.has_just_thrown() {
                m.peaks.stack = peak;
            }
            Ok(())
        }
        Callee::Primitive(prim) => {
            m.fire(&PRIMITIVE)?;
            let value = m.primitive(id, prim, it.operands.after_operator())?;
            if waits { finish(m, id, value) } else { m.give(value) }
        }
    }
}

/// All the arguments are read before any parameter is written, as the φs of a block act at once.
fn jump(m: &mut Stepper, id: NodeId, it: &Instruction) -> Step {
    let arguments = it.operands.ids().map(|atom| m.gamma(atom)).collect::<Step<Vec<_>>>()?;
    for (slot, value) in (it.to.slot..).zip(arguments).chain([(it.b.slot, Value::count(id))]) {
        m.config.heap.set_slot(m.config.env, slot, value);
    }
    // A loop may fill the heap without making a call.
    m.allocated();
    m.go(it.target)
}
