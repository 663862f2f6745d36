//! The machine for CPS, after Flanagan et al.
//!
//! A state is a control and an environment. There is no stack: every call is a tail call, and what is left to do is the
//! closure that the program passes as `k`. That closure's environment holds the next one, and so on down to `halt`. The
//! calls of `chain` only keep count of them, for the views.

use super::chain;
use super::code::{Node, NodeId, Operands};
use super::rules::Rule;
use super::rules::control::HAND_ON;
use super::rules::cps::*;
use super::stepper::{Callee, Step, Stepper};
use crate::runtime::Value;

#[inline(always)]
pub fn step(m: &mut Stepper) -> Step {
    let id = m.config.node;
    match m.node(id) {
        // (define x P), or an expression that other forms follow
        Node::Bind { binder, bound, .. } if binder.ends_form() && !m.node(bound).is_atom() => {
            m.fire(&START)?;
            m.go(bound)
        }
        // (let ([x N]) P)
        Node::Bind { binder, bound, next } => {
            let value = compute(m, bound, &LET_PRIMITIVE, &LET_ASSIGN)?;
            if !binder.ends_form() {
                chain::link(m, bound, m.config.env);
            }
            m.bind(binder, bound, value, next)
        }
        // (if v P Q)
        Node::If(test, tested) => {
            m.fire(&IF)?;
            let value = m.gamma(tested)?;
            let branch = m.choose(test, tested, value)?;
            chain::count_halt(m);
            m.go(branch)
        }
        // (k N)
        Node::Jump(Operands { first, count: 2 }) => give_to_continuation(m, id, first, first + 1),
        // (f c v …)
        Node::Call(operands) => call(m, id, operands, &CALL),
        Node::Jump(operands) => call(m, id, operands, &HAND_ON),
        // v or (apply values vs), as the body of halt
        _ => halt(m, id),
    }
}

/// A value, a primitive or a `set!`.
#[inline(always)]
fn compute(m: &mut Stepper, id: NodeId, primitive: &'static Rule, assign: &'static Rule) -> Step<Value> {
    match m.node(id) {
        Node::Primitive(prim, operands) => {
            m.fire(primitive)?;
            m.primitive(id, prim, operands)
        }
        Node::Administrative(prim, operands) => m.aside_on_atoms(id, prim, operands),
        Node::Set(operands) => {
            m.fire(assign)?;
            let value = m.gamma(operands.first)?;
            m.set(operands, value)
        }
        _ => {
            m.fire(&LET_VALUE)?;
            m.gamma(id)
        }
    }
}

#[inline(always)]
fn give_to_continuation(m: &mut Stepper, id: NodeId, k: NodeId, argument: NodeId) -> Step {
    let continuation = m.gamma(k)?;
    if m.config.ready == 0 && !m.node(argument).is_atom() {
        let value = compute(m, argument, &PRIMITIVE, &ASSIGN)?;
        m.config.operands.extend([continuation, value]);
        m.config.ready = 2;
        return Ok(());
    }
    m.fire(&CONTINUE)?;
    let value = m.config.operands.last().copied().map_or_else(|| m.gamma(argument), Ok)?;
    let callee = m.record(id, continuation, 1, |_, _| Ok(value))?;
    m.config.operands.clear();
    chain::return_to(m, continuation);
    m.enter(callee)
}

#[inline(always)]
fn call(m: &mut Stepper, id: NodeId, operands: Operands, rule: &'static Rule) -> Step {
    let (operator, caller) = (m.gamma(operands.first)?, m.config.env);
    match m.callee(operands.first, operator)? {
        _ if chain::is_continuation(m.code, operator) => return give_several(m, id, operands, operator, rule),
        Callee::Control(_) if chain::is_continuation(m.code, m.peek(operands.first + 1)) => {
            return give_several(m, id, operands, m.peek(operands.first + 1), rule);
        }
        Callee::Control(apply) => m.control_on_atoms(id, apply, operands, false)?,
        _ => {
            m.fire(rule)?;
            m.call(id, operator, operands, false)?;
        }
    }
    chain::link(m, chain::passed(m.code, operands), caller);
    chain::count_halt(m);
    Ok(())
}

/// `(k v …)` or `(apply k vs)`
#[cold]
#[inline(never)]
fn give_several(m: &mut Stepper, id: NodeId, operands: Operands, continuation: Value, call: &'static Rule) -> Step {
    m.fire(if call.is_event { &SEVERAL } else { &CONTINUE })?;
    let operator = m.gamma(operands.first)?;
    let arguments = operands.after_operator().ids().map(|atom| m.gamma(atom)).collect::<Step<_>>()?;
    m.control(id, operator, arguments)?;
    chain::return_to(m, continuation);
    Ok(())
}

fn halt(m: &mut Stepper, id: NodeId) -> Step {
    let value = match (m.config.result, m.node(id)) {
        (Some(values), _) => values,
        (_, Node::Administrative(prim, operands)) => {
            return m.aside_on_atoms(id, prim, operands).and_then(|it| m.give(it));
        }
        _ => m.gamma(id)?,
    };
    match m.code.form_to_end(m.config.form).map(|form| m.node(form)) {
        Some(Node::Bind { binder, bound, next }) => {
            m.fire(&HALT)?;
            m.config.result = None;
            m.bind(binder, bound, value, next)
        }
        // Nothing waits, so this is the answer.
        _ => m.waiting(value).map(drop),
    }
}
