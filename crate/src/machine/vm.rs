//! The register machine, which runs `ssa` and `asm`.
//!
//! A state ⟨i, R, K⟩ is an instruction, the registers of the current call and a stack, beside the globals and a store S of
//! regions. Each entry (l, R) of the stack is a call that waits: where it is to go on, and its registers. A step is one
//! instruction, and `next` is the one after it.

use super::instruction::{Instruction, Operation};
use super::rules::vm::*;
use super::stepper::{Application, Step, Stepper, Term};
use crate::runtime::{Value, closures};

#[inline(always)]
pub fn step(m: &mut Stepper) -> Step {
    // ⟨v, (l, R) :: K⟩ → ⟨l, R[x ↦ v], K⟩ is the second half of a return or a throw, and no step of its own.
    if let Some(value) = m.config.result {
        let caller = m.top_frame(value)?;
        m.resume_once(caller)?;
        m.pop_frame(caller);
        return assign(m, value);
    }
    let id = m.config.node;
    let &Instruction { operation, operands, .. } = &m.code.instructions[id as usize];
    let (v, applying) = (operands.first, |operator| Application { node: id, operator, arguments: operands });
    match operation {
        // ⟨x ← v, R, K⟩ → ⟨next, R[x ↦ v], K⟩
        Operation::Move => {
            m.fire(&MOVE)?;
            let value = m.gamma(v)?;
            assign(m, value)
        }
        // The same, for a global that must have a value already.
        Operation::Assign => {
            m.fire(&MOVE)?;
            let value = m.gamma(v)?;
            m.set(operands.target(), value)?;
            m.goto(id + 1)
        }
        // ⟨x ← op v…, R, K⟩ → ⟨next, R[x ↦ δ(op, v…)], K⟩
        Operation::Primitive(prim) => {
            m.fire(&PRIMITIVE)?;
            let value = m.delta(applying(prim))?;
            assign(m, value)
        }
        // The same, where a pass has added it: to make a closure, to use a box, or to take the next operand of a sum.
        Operation::Administrative(prim) => {
            m.fire(administrative(prim))?;
            let value = m.administrative_delta(applying(prim))?;
            assign(m, value)
        }
        // ⟨x ← self[i], R, K⟩ → ⟨next, R[x ↦ vᵢ], K⟩, where self = (code, v₀, v₁, …)
        Operation::Captured => {
            m.fire(&CAPTURED)?;
            let (closure, index) = (m.gamma(v)?, m.gamma(v + 1)?);
            assign(m, closures::value(closure, index.as_count(), &m.config.heap))
        }
        // ⟨branch v l l′, R, K⟩ → ⟨l or l′, R, K⟩
        Operation::Branch(test, [yes, no]) => {
            m.fire(&BRANCH)?;
            let value = m.gamma(v)?;
            let target = if m.passes(test, v, value)? { yes } else { no };
            m.goto(target)
        }
        // ⟨jump l(v…), R, K⟩ → ⟨l, R[x… ↦ v…], K⟩. It is an event where it stands for the source's call of a loop.
        Operation::Jump { target, is_event, parameters, last_jump } => {
            m.fire(if is_event { &LOOP } else { &JUMP })?;
            m.assign_in_parallel(parameters, operands)?;
            m.config.heap.set_slot(m.config.env, last_jump, Value::count(id));
            m.goto(target)
        }
        Operation::Call { is_event } => match m.call_term(id, operands)? {
            // ⟨x ← call f(v…), R, K⟩ → ⟨f, [y… ↦ v…], (next, R) :: K⟩
            Term::Call(call) => {
                m.fire(if is_event { &CALL } else { &JOIN })?;
                let callee = m.activate(call)?;
                m.push_frame();
                m.enter(callee)
            }
            // ⟨x ← call op(v…), R, K⟩ → ⟨next, R[x ↦ δ(op, v…)], K⟩
            Term::Primitive(application) => {
                m.fire(&PRIMITIVE)?;
                let value = m.general_delta(application)?;
                assign(m, value)
            }
            Term::Control(call) => control_under_frame(m, call),
            _ => Err(m.no_rule()),
        },
        Operation::TailCall { is_event } => match m.call_term(id, operands)? {
            // ⟨tail f(v…), R, K⟩ → ⟨f, [y… ↦ v…], K⟩
            Term::Call(call) => {
                m.fire(if is_event { &TAIL_CALL } else { &JOIN })?;
                let callee = m.activate(call)?;
                m.enter(callee)
            }
            // ⟨tail op(v…), R, K⟩ → ⟨δ(op, v…), K⟩
            Term::Primitive(application) => {
                m.fire(&PRIMITIVE)?;
                let value = m.general_delta(application)?;
                m.return_value(value)
            }
            // `apply`, `call/cc` and continuations have the same rules on every machine: see `stepper/control.rs`.
            Term::Control(call) => m.control_step(call),
            _ => Err(m.no_rule()),
        },
        // ⟨return v, R, K⟩ → ⟨v, K⟩
        Operation::Return => {
            m.fire(&RETURN)?;
            let value = m.gamma(v)?;
            m.return_value(value)
        }
        // ⟨show v, R, K⟩ → ⟨next, R, K⟩, and v is shown. Assembly has no line for this, so there it is no step.
        Operation::Show { is_step } => {
            if is_step {
                m.fire(&SHOW)?;
            }
            let value = m.gamma(v)?;
            m.config.form += 1;
            m.show(value, m.code.note(id).origin);
            m.goto(id + 1)
        }
        // No step: a statement that is only a variable is stuck if that has no value.
        Operation::Check => m.gamma(v).and_then(|_| m.goto(id + 1)),
        // ⟨ralloc r, R, S⟩ → ⟨next, R, S + r⟩
        Operation::Ralloc => {
            m.fire(&RALLOC)?;
            m.make_region(operands.target());
            m.goto(id + 1)
        }
        // ⟨alloc x, r, v, R, S⟩ → ⟨next, R[x ↦ a], S[a ↦ v]⟩, where a is a new address in r
        Operation::Alloc => {
            m.fire(&ALLOC)?;
            let (region, value) = (m.live_region(id, v)?, m.gamma(v + 1)?);
            let address = m.store(id, region, value)?;
            assign(m, address)
        }
        // ⟨rfree r, R, S⟩ → ⟨next, R, S − r⟩
        Operation::Rfree => {
            m.fire(&RFREE)?;
            m.free_region(id, v)?;
            m.goto(id + 1)
        }
    }
}

/// Puts a value in the register that the current instruction writes, and goes on with the next.
#[inline(always)]
fn assign(m: &mut Stepper, value: Value) -> Step {
    let id = m.config.node;
    let to = m.code.instructions[id as usize].to;
    m.config.heap.set_slot(m.config.env & to.mask, to.slot, value);
    m.goto(id + 1)
}

/// A call such as `(apply + xs)` returns within its step. No state has its return address, so that adds nothing to the peak.
#[cold]
#[inline(never)]
fn control_under_frame(m: &mut Stepper, call: Application<Value>) -> Step {
    let peak = m.peaks.stack;
    m.control_step_under_frame(call)?;
    if m.config.result.is_some() && !m.config.has_just_thrown() {
        m.peaks.stack = peak;
    }
    Ok(())
}
