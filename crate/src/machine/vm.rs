//! The register machine, which runs `ssa` and `asm`.
//!
//! A state is the number of an instruction, the registers R of the current call, the globals, and a stack K. Each entry of
//! the stack is a call that waits: where it is to go on, and its registers. A step is one instruction.

use super::code::{NodeId, Operands};
use super::instruction::{Instruction, Operation};
use super::rules::vm::*;
use super::stepper::{Callee, Step, Stepper};
use crate::lang::Prim;
use crate::runtime::primitives::shortcut;
use crate::runtime::{Region, Value};

#[inline(always)]
pub fn step(m: &mut Stepper) -> Step {
    if let Some(value) = m.config.result {
        return give_to_caller(m, value);
    }
    let id = m.config.node;
    let it = m.instruction(id);
    let value = match it.action {
        Operation::Move => {
            m.fire(&MOVE)?;
            m.fetch(it.a, it.operands.first)?
        }
        Operation::Unary(prim) => {
            if it.is_event { m.fire(&PRIMITIVE) } else { m.fire(&ASIDE) }?;
            let quick = shortcut::unary(prim, m.fetch(it.a, it.operands.first)?, &m.config.heap);
            if let Some(value) = quick { value } else { primitive(m, id, prim, it)? }
        }
        Operation::Binary(prim) => {
            if it.is_event { m.fire(&PRIMITIVE) } else { m.fire(&ASIDE) }?;
            let (a, b) = (m.fetch(it.a, it.operands.first)?, m.fetch(it.b, it.operands.first + 1)?);
            let quick = shortcut::binary(prim, a, b, &mut m.config.heap);
            if let Some(value) = quick { value } else { primitive(m, id, prim, it)? }
        }
        Operation::Primitive(prim) => {
            if it.is_event { m.fire(&PRIMITIVE) } else { m.fire(&ASIDE) }?;
            primitive(m, id, prim, it)?
        }
        Operation::Branch(test) => {
            m.fire(&BRANCH)?;
            let (tested, value) = (it.operands.first, m.fetch(it.a, it.operands.first)?);
            let passes = m.passes(test, tested, value)?;
            return m.go(if passes { id + 1 } else { it.target });
        }
        Operation::Jump => {
            if it.is_event { m.fire(&LOOP) } else { m.fire(&JUMP) }?;
            return jump(m, id, it);
        }
        Operation::Call | Operation::TailCall => return call(m, id, it),
        Operation::Return => {
            m.fire(&RETURN)?;
            let value = m.fetch(it.a, it.operands.first)?;
            // A call that may be declined must first leave a state of its own.
            return if m.code.captures || m.config.stack.is_empty() { m.give(value) } else { give_to_caller(m, value) };
        }
        _ => uncommon(m, id, it)?,
    };
    m.put(it.to, value);
    m.go(id + 1)
}

/// Ends the call that waits. This is the second half of a return, a throw, or a tail call of a primitive, and no step.
#[inline(always)]
fn give_to_caller(m: &mut Stepper, value: Value) -> Step {
    let frame = m.waiting(value)?;
    if m.code.captures {
        m.use_up(frame)?;
    }
    m.pop(frame);
    m.put(m.instruction(frame.node).to, value);
    m.go(frame.node + 1)
}

#[inline(always)]
fn call(m: &mut Stepper, id: NodeId, it: &Instruction) -> Step {
    let (operator, waits) = (m.fetch(it.a, it.operands.first)?, it.action == Operation::Call);
    match m.callee(it.operands.first, operator)? {
        Callee::Function(function) => {
            match (it.is_event, waits) {
                (true, true) => m.fire(&CALL),
                (true, false) => m.fire(&TAIL_CALL),
                (false, _) => m.fire(&JOIN),
            }?;
            m.call(id, function, it.operands, waits)
        }
        Callee::Control(operator) => m.control_on_atoms(id, operator, it.operands, waits),
        Callee::Primitive(prim) => {
            m.fire(&PRIMITIVE)?;
            let value = on_atoms(m, id, prim, it.operands.after_operator())?;
            if !waits {
                return m.give(value);
            }
            m.put(it.to, value);
            m.go(id + 1)
        }
    }
}

/// All the arguments are read before any parameter is written, as the φs of a block act at once.
#[inline(always)]
fn jump(m: &mut Stepper, id: NodeId, it: &Instruction) -> Step {
    for atom in it.operands.ids() {
        let value = m.gamma(atom).inspect_err(|_| m.config.operands.clear())?;
        m.config.operands.push(value);
    }
    while let Some(value) = m.config.operands.pop() {
        m.config.heap.set_slot(m.config.env, it.to.slot + m.config.operands.len() as u32, value);
    }
    m.put(it.b, Value::count(id));
    // A loop may fill the heap without making a call.
    m.allocated();
    m.go(it.target)
}

#[inline(never)]
fn primitive(m: &mut Stepper, id: NodeId, prim: Prim, it: &Instruction) -> Step<Value> {
    let argument = |m: &mut Stepper, index| m.gamma(it.operands.first + index);
    if it.is_event {
        m.slow_delta(id, prim, it.operands.count, &argument)
    } else {
        m.added(id, prim, it.operands.count, &argument)
    }
}

#[inline(never)]
fn on_atoms(m: &mut Stepper, id: NodeId, prim: Prim, operands: Operands) -> Step<Value> {
    m.primitive(id, prim, operands)
}

#[inline(never)]
fn uncommon(m: &mut Stepper, id: NodeId, it: &Instruction) -> Step<Value> {
    let first = it.operands.first;
    match it.action {
        Operation::Assign => {
            m.fire(&MOVE)?;
            let value = m.gamma(first)?;
            m.gamma(it.operands.target()).map(|_| value)
        }
        Operation::Show { is_step } => {
            if is_step {
                m.fire(&SHOW)?;
            }
            let value = m.gamma(first)?;
            m.config.form += 1;
            m.show(value, m.code.note(id).origin);
            Ok(Value::VOID)
        }
        Operation::Alloc => {
            m.fire(&ALLOC)?;
            let (region, value): (Region, _) = (m.live_region(id, first)?, m.gamma(first + 1)?);
            m.store(id, region, value)
        }
        Operation::Ralloc => {
            m.fire(&RALLOC)?;
            m.make_region(it.operands.target());
            m.gamma(it.operands.target())
        }
        Operation::Rfree => {
            m.fire(&RFREE)?;
            m.free_region(id, first).map(|()| Value::VOID)
        }
        _ => m.gamma(first).map(|_| Value::VOID),
    }
}
