//! The machines for A-normal form, after Flanagan et al. and Padget.
//!
//! A state ⟨e, E, K⟩ is a control, an environment and a stack of activation records. Every operand is a value, which γ looks
//! up in place. So only a let-bound call or conditional makes a record AR(x, e, E, K): the variable that waits, the rest of
//! the code, its environment, and the records below.

use super::code::Node;
use super::rules::anf::*;
use super::rules::control::ADMINISTRATIVE_PRIMITIVE;
use super::stepper::Control::{Let, Tail, Value};
use super::stepper::{Step, Stepper, Term};
use crate::runtime;

#[inline(always)]
pub fn step(m: &mut Stepper) -> Step {
    match m.control()? {
        // ⟨(let ([x v]) e), E, K⟩ → ⟨e, E[x ↦ γ(v)], K⟩
        Let(x, Term::Atom(v)) => {
            m.fire(&LET_VALUE)?;
            let value = m.gamma(v)?;
            m.bind(x, value)
        }
        // ⟨(let ([x (op v…)]) e), E, K⟩ → ⟨e, E[x ↦ δ(op, γ(v)…)], K⟩
        Let(x, Term::Primitive(application)) => {
            m.fire(&LET_PRIMITIVE)?;
            let value = m.delta(application)?;
            m.bind(x, value)
        }
        // ⟨(let ([x (f v…)]) e), E, K⟩ → ⟨body, E′[y… ↦ γ(v)…], AR(x, e, E, K)⟩, where γ(f) = (λy…. body, E′)
        Let(_, Term::Call(call)) => {
            m.fire(&LET_CALL)?;
            let callee = m.activate(call)?;
            m.push_frame();
            m.enter(callee)
        }
        // ⟨(let ([x (if v a b)]) e), E, K⟩ → ⟨a or b, E, AR(x, e, E, K)⟩
        Let(_, Term::If(test, v)) => {
            m.fire(&LET_IF)?;
            let branch = m.branch(test, v)?;
            m.push_frame();
            m.goto(branch)
        }
        // ⟨(let ([x (set! y v)]) e), E, K⟩ → ⟨e, E[x ↦ (void)], K⟩, and y ← γ(v)
        Let(x, Term::Set(y, v)) => {
            m.fire(&LET_ASSIGN)?;
            let value = m.gamma(v)?;
            m.set(y, value)?;
            m.bind(x, runtime::Value::VOID)
        }

        // ⟨(op v…), E, K⟩ → ⟨δ(op, γ(v)…), E, K⟩
        Tail(Term::Primitive(application)) => {
            m.fire(&PRIMITIVE)?;
            let value = m.delta(application)?;
            m.return_value(value)
        }
        // ⟨(f v…), E, K⟩ → ⟨body, E′[y… ↦ γ(v)…], K⟩, where γ(f) = (λy…. body, E′)
        Tail(Term::Call(call)) => {
            m.fire(&TAIL_CALL)?;
            let callee = m.activate(call)?;
            m.enter(callee)
        }
        // ⟨(if v a b), E, K⟩ → ⟨a or b, E, K⟩
        Tail(Term::If(test, v)) => {
            m.fire(&IF)?;
            let branch = m.branch(test, v)?;
            m.goto(branch)
        }
        // ⟨(set! x v), E, K⟩ → ⟨(void), E, K⟩, and x ← γ(v)
        Tail(Term::Set(x, v)) => {
            m.fire(&ASSIGN)?;
            let value = m.gamma(v)?;
            m.set(x, value)?;
            m.return_value(runtime::Value::VOID)
        }

        // ⟨v, E, AR(x, e, E′, K)⟩ → ⟨e, E′[x ↦ γ(v)], K⟩
        Value(value) => {
            let record = m.top_frame(value)?;
            m.fire(&RETURN)?;
            let x = m.pop_binding(record)?;
            m.bind(x, value)
        }

        // The rules below are for what the paper's language lacks: code that a pass has added, and control operators.

        // ⟨(j v), E, K⟩ → ⟨body, E′[y ↦ γ(v)], K⟩, where γ(j) = (λy. body, E′)
        Tail(Term::Jump(jump)) => {
            m.fire(&JUMP)?;
            let join = m.activate(jump)?;
            m.enter(join)
        }
        // ⟨(let ([x (j v)]) e), E, K⟩ → ⟨body, E′[y ↦ γ(v)], AR(x, e, E, K)⟩
        Let(_, Term::Jump(jump)) => {
            m.fire(&JUMP)?;
            let join = m.activate(jump)?;
            m.push_frame();
            m.enter(join)
        }
        // As the two rules for a primitive, but these steps are no events.
        Let(x, Term::Administrative(application)) => {
            m.fire(&ADMINISTRATIVE_PRIMITIVE)?;
            let value = m.administrative_delta(application)?;
            m.bind(x, value)
        }
        Tail(Term::Administrative(application)) => {
            m.fire(&ADMINISTRATIVE_PRIMITIVE)?;
            let value = m.administrative_delta(application)?;
            m.return_value(value)
        }
        // `apply`, `call/cc` and continuations have the same rules on every machine: see `stepper/control.rs`.
        Let(_, Term::Control(call)) => m.control_step_under_frame(call),
        Tail(Term::Control(call)) => m.control_step(call),

        // No step: the environment gains or loses the record of a `letrec`.
        Tail(Term::Other(_, Node::Open { slots, next })) => m.open_scope(slots, next),
        Tail(Term::Other(_, Node::Close { levels, next })) => m.close_scopes(levels, next),
        _ => Err(m.no_rule()),
    }
}
