//! The imperative machines, after Bowman.
//!
//! A state ⟨s…, Σ, K⟩ is the statements still to run, the variables and a stack. On CESK it also has a store S of regions. A
//! frame `(set! x □) s…` is made only to assign the result of a `begin`, a conditional or a call, and AB-normal form leaves
//! only the calls.
//!
//! A statement that is no `set!` follows the rule for one, and drops the result.

use super::code::{Binder, Node};
use super::rules::imperative::*;
use super::stepper::Control::{Let, Tail, Value};
use super::stepper::{Application, Step, Stepper, Term};
use crate::runtime;

#[inline(always)]
pub fn step(m: &mut Stepper) -> Step {
    match m.control()? {
        // ⟨(set! x v) s…, Σ, K⟩ → ⟨s…, Σ[x ↦ v], K⟩
        Let(x, Term::Atom(v)) if x.binder == Binder::Assign => {
            m.fire(&ASSIGN)?;
            let value = m.gamma(v)?;
            m.bind(x, value)
        }
        // ⟨v s…, Σ, K⟩ → ⟨s…, Σ, K⟩
        Let(statement, Term::Atom(v)) => {
            m.fire(&SKIP)?;
            let value = m.gamma(v)?;
            m.bind(statement, value)
        }
        // ⟨(set! x (op v…)) s…, Σ, K⟩ → ⟨s…, Σ[x ↦ δ(op, v…)], K⟩
        Let(x, Term::Primitive(application)) => {
            m.fire(&ASSIGN_PRIMITIVE)?;
            let value = m.delta(application)?;
            m.bind(x, value)
        }
        // ⟨(set! x (call f v…)) s…, Σ, K⟩ → ⟨body, Σ′[y… ↦ v…], (set! x □) s… :: K⟩, where f = (λy…. body, Σ′)
        Let(_, Term::Call(call)) => {
            m.fire(&CALL)?;
            let callee = m.activate(call)?;
            m.push_frame();
            m.enter(callee)
        }
        // ⟨(set! x t) s…, Σ, K⟩ → ⟨t, Σ, (set! x □) s… :: K⟩, where t is a conditional or a `begin`
        Let(x, Term::If(..) | Term::Other(_, Node::Bind { .. })) => {
            m.fire(&PUSH)?;
            m.push_frame();
            m.goto(x.bound)
        }
        // ⟨v, Σ, (set! x □) s… :: K⟩ → ⟨s…, Σ[x ↦ v], K⟩
        Value(value) => {
            let frame = m.top_frame(value)?;
            m.fire(&POP)?;
            m.resume_once(frame)?;
            let x = m.pop_binding(frame)?;
            m.bind(x, value)
        }

        // ⟨(if v a b) s…, Σ, K⟩ → ⟨a s…, Σ, K⟩ or ⟨b s…, Σ, K⟩
        Tail(Term::If(test, v)) => {
            m.fire(&IF)?;
            let branch = m.branch(test, v)?;
            m.goto(branch)
        }
        // ⟨(op v…), Σ, K⟩ → ⟨δ(op, v…), Σ, K⟩
        Tail(Term::Primitive(application)) => {
            m.fire(&PRIMITIVE)?;
            let value = m.delta(application)?;
            m.return_value(value)
        }
        // ⟨(call f v…), Σ, K⟩ → ⟨body, Σ′[y… ↦ v…], K⟩
        Tail(Term::Call(call)) => {
            m.fire(&TAIL_CALL)?;
            let callee = m.activate(call)?;
            m.enter(callee)
        }
        // ⟨(call j v), Σ, K⟩ → ⟨body, Σ′[y ↦ v], K⟩
        Tail(Term::Jump(jump)) => {
            m.fire(&JUMP)?;
            let join = m.activate(jump)?;
            m.enter(join)
        }
        // ⟨(set! x (call j v)) s…, Σ, K⟩ → ⟨body, Σ′[y ↦ v], (set! x □) s… :: K⟩
        Let(_, Term::Jump(jump)) => {
            m.fire(&JUMP)?;
            let join = m.activate(jump)?;
            m.push_frame();
            m.enter(join)
        }
        // `apply`, `call/cc` and continuations have the same rules on every machine: see `stepper/control.rs`.
        Let(_, Term::Control(call)) => m.control_step_under_frame(call),
        Tail(Term::Control(call)) => m.control_step(call),

        // An effect has one rule, whether its result is assigned or returned.
        Let(x, term) => effect(m, term).and_then(|value| m.bind(x, value)),
        Tail(term) => effect(m, term).and_then(|value| m.return_value(value)),
    }
}

/// The rules that change Σ or S and make no frame. Each gives the term's result.
#[inline(never)]
fn effect(m: &mut Stepper, term: Term) -> Step<runtime::Value> {
    match term {
        // (set! x v), Σ → (void), Σ[x ↦ v]
        Term::Set(x, v) => {
            m.fire(&ASSIGN)?;
            let value = m.gamma(v)?;
            m.write(x, value);
            Ok(runtime::Value::VOID)
        }
        // (ralloc r), S → (void), S + r
        Term::Other(_, Node::Ralloc(operands)) => {
            m.fire(&RALLOC)?;
            m.make_region(operands.target());
            Ok(runtime::Value::VOID)
        }
        // (rfree r), S → (void), S − r
        Term::Other(node, Node::Rfree(operands)) => {
            m.fire(&RFREE)?;
            m.free_region(node, operands.target())?;
            Ok(runtime::Value::VOID)
        }
        // (alloc r v), S → a, S[a ↦ v], where a is a new address in r
        Term::Other(node, Node::Alloc(None, operands)) => {
            m.fire(&ALLOC)?;
            let (region, value) = (m.live_region(node, operands.target())?, m.gamma(operands.first)?);
            m.store(node, region, value)
        }
        // (alloc r (op v…)), S → a, S[a ↦ δ(op, v…)]
        Term::Other(node, Node::Alloc(Some(operator), arguments)) => {
            m.fire(&ALLOC_PRIMITIVE)?;
            let region = m.live_region(node, arguments.target())?;
            let value = m.delta(Application { node, operator, arguments })?;
            m.store(node, region, value)
        }
        _ => Err(m.no_rule()),
    }
}
