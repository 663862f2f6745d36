//! The imperative machines, after Bowman.
//!
//! A state is the statements still to run, the variables Σ and a stack, and on CESK a store of regions. A frame is made
//! only to assign the result of a `begin`, a conditional or a call, and AB-normal form leaves only the calls.

use super::code::{Binder, Node, NodeId};
use super::rules::imperative::*;
use super::stepper::{Callee, Step, Stepper};
use crate::runtime::Value;

#[inline(always)]
pub fn step(m: &mut Stepper) -> Step {
    if let Some(value) = m.config.result {
        return m.return_to_assignment(&POP, value);
    }
    let id = m.config.node;
    match m.node(id) {
        Node::Bind { binder, bound, next } => match m.node(bound) {
            Node::If(..) | Node::Bind { .. } => {
                m.fire(&PUSH)?;
                m.push();
                m.go(bound)
            }
            node if node.is_atom() => {
                m.fire(if binder == Binder::Assign { &ASSIGN } else { &SKIP })?;
                let value = m.gamma(bound)?;
                m.bind(binder, bound, value, next)
            }
            _ => match compute(m, bound, true)? {
                Some(value) => m.bind(binder, bound, value, next),
                None => Ok(()),
            },
        },
        Node::If(test, tested) => {
            m.fire(&IF)?;
            let value = m.gamma(tested)?;
            let branch = m.choose(test, tested, value)?;
            m.go(branch)
        }
        node if node.is_atom() => {
            let value = m.gamma(id)?;
            m.return_to_assignment(&POP, value)
        }
        _ => match compute(m, id, false)? {
            Some(value) => m.give(value),
            None => Ok(()),
        },
    }
}

/// The rules for a computation in a statement, and for one in tail position. `None` if the control has moved.
#[inline(always)]
fn compute(m: &mut Stepper, id: NodeId, is_statement: bool) -> Step<Option<Value>> {
    let (prim, operands) = match m.node(id) {
        Node::Primitive(prim, operands) => (prim, operands),
        Node::Call(operands) => {
            let operator = m.gamma(operands.first)?;
            match m.callee(operands.first, operator)? {
                Callee::Function(function) => {
                    m.fire(if is_statement { &CALL } else { &TAIL_CALL })?;
                    return m.call(id, function, operands, is_statement).map(|()| None);
                }
                Callee::Control(operator) => {
                    return m.control_on_atoms(id, operator, operands, is_statement).map(|()| None);
                }
                Callee::Primitive(prim) => (prim, operands.after_operator()),
            }
        }
        node => return uncommon(m, id, node, is_statement),
    };
    m.fire(if is_statement { &ASSIGN_PRIMITIVE } else { &PRIMITIVE })?;
    m.primitive(id, prim, operands).map(Some)
}

#[inline(never)]
fn uncommon(m: &mut Stepper, id: NodeId, node: Node, is_statement: bool) -> Step<Option<Value>> {
    match node {
        Node::Jump(operands) => {
            m.fire(&JUMP)?;
            let join = m.gamma(operands.first)?;
            return m.call(id, join, operands, is_statement).map(|()| None);
        }
        Node::Alloc(prim, operands) => {
            m.fire(if prim.is_some() { &ALLOC_PRIMITIVE } else { &ALLOC })?;
            let region = m.live_region(id, operands.target())?;
            let value = match prim {
                Some(prim) => m.primitive(id, prim, operands)?,
                None => m.gamma(operands.first)?,
            };
            return m.store(id, region, value).map(Some);
        }
        Node::Set(operands) => {
            m.fire(&ASSIGN)?;
            let value = m.gamma(operands.first)?;
            m.write(operands.target(), value);
        }
        Node::Ralloc(operands) => {
            m.fire(&RALLOC)?;
            m.make_region(operands.target());
        }
        Node::Rfree(operands) => {
            m.fire(&RFREE)?;
            m.free_region(id, operands.target())?;
        }
        _ => return Err(m.stuck(id, "This machine runs only imperative forms.")),
    }
    Ok(Some(Value::VOID))
}
