//! The machines for A-normal form, after Flanagan et al. and Padget.
//!
//! A state is a control, an environment and a stack of activation records. Every operand is a value, which γ looks up in
//! place. So only a let-bound call or conditional makes a record: the variable, the rest of the code, and the environment.

use super::code::{Node, NodeId};
use super::rules::anf::*;
use super::stepper::{Callee, Step, Stepper};
use crate::runtime::Value;

#[inline(always)]
pub fn step(m: &mut Stepper) -> Step {
    if let Some(value) = m.config.result {
        return m.return_to_binder(&RETURN, value);
    }
    let id = m.config.node;
    match m.node(id) {
        Node::Bind { binder, bound, next } => match compute(m, bound, true)? {
            Some(value) => m.bind(binder, bound, value, next),
            None => Ok(()),
        },
        node if node.is_atom() => {
            let value = m.gamma(id)?;
            m.return_to_binder(&RETURN, value)
        }
        _ => match compute(m, id, false)? {
            Some(value) => m.give(value),
            None => Ok(()),
        },
    }
}

/// The rules for a computation that is let-bound, and for one in tail position. `None` if the control has moved.
#[inline(always)]
fn compute(m: &mut Stepper, id: NodeId, is_bound: bool) -> Step<Option<Value>> {
    let (prim, operands) = match m.node(id) {
        Node::Primitive(prim, operands) => (prim, operands),
        Node::Call(operands) => {
            let operator = m.gamma(operands.first)?;
            match m.callee(operands.first, operator)? {
                Callee::Function(function) => {
                    m.fire(if is_bound { &LET_CALL } else { &TAIL_CALL })?;
                    return m.call(id, function, operands, is_bound).map(|()| None);
                }
                Callee::Control(operator) => {
                    return m.control_on_atoms(id, operator, operands, is_bound).map(|()| None);
                }
                Callee::Primitive(prim) => (prim, operands.after_operator()),
            }
        }
        Node::If(test, tested) => {
            m.fire(if is_bound { &LET_IF } else { &IF })?;
            let value = m.gamma(tested)?;
            let branch = m.choose(test, tested, value)?;
            if is_bound {
                m.push();
            }
            return m.go(branch).map(|()| None);
        }
        Node::Jump(operands) => {
            let join = m.gamma(operands.first)?;
            if join.as_primitive().is_some() {
                return m.control_on_atoms(id, join, operands, is_bound).map(|()| None);
            }
            m.fire(&JUMP)?;
            return m.call(id, join, operands, is_bound).map(|()| None);
        }
        Node::Administrative(prim, operands) => return m.aside_on_atoms(id, prim, operands).map(Some),
        Node::Set(operands) => {
            m.fire(if is_bound { &LET_ASSIGN } else { &ASSIGN })?;
            let value = m.gamma(operands.first)?;
            return m.set(operands, value).map(Some);
        }
        _ if !is_bound => return m.change_records(id).map(|()| None),
        _ => {
            m.fire(&LET_VALUE)?;
            return m.gamma(id).map(Some);
        }
    };
    m.fire(if is_bound { &LET_PRIMITIVE } else { &PRIMITIVE })?;
    m.primitive(id, prim, operands).map(Some)
}
