//! The machines that run any functional form: CK, CSK and CEK.
//!
//! A state is a control, an environment and a stack of frames, and on CSK a store of regions. A frame is a term with a
//! hole, whose operands before the hole are values. The machines find the next redex by pushing frames.
//!
//! All three keep environments. The view of CK and CSK reads them back into the code, which gives the states of
//! substitution.

use super::code::{Binder, Node, NodeId, Operands};
use super::rules::control::HAND_ON;
use super::rules::direct::*;
use super::stepper::{Callee, Step, Stepper};
use crate::lang::Prim;
use crate::runtime::Value;

/// One step. On the textbook machine, CEK, not even a constant or a variable is a value until a step has made it one.
#[inline(always)]
pub fn step(m: &mut Stepper, is_textbook: bool) -> Step {
    if let Some(value) = m.config.result {
        return give_back(m, value, is_textbook);
    }
    let id = m.config.node;
    let node = m.node(id);
    let operands = match node {
        Node::Primitive(_, operands)
        | Node::Administrative(_, operands)
        | Node::Call(operands)
        | Node::Jump(operands)
        | Node::Set(operands)
        | Node::Alloc(_, operands) => operands,
        Node::If(_, operand) | Node::Bind { bound: operand, .. } => Operands::one(operand),
        Node::Letregion { region, body } => {
            m.fire(&LETREGION)?;
            m.push();
            m.make_region(region);
            return m.go(body);
        }
        Node::Open { .. } => return m.change_records(m.config.node),
        _ if is_textbook || matches!(node, Node::Read(_)) => {
            m.fire(match node {
                Node::Variable(_) | Node::Read(_) => &VARIABLE,
                Node::Lambda(_) => &CLOSURE,
                _ => &CONSTANT,
            })?;
            let value = m.gamma(id)?;
            return m.give(value);
        }
        _ => {
            let value = m.gamma(id)?;
            return give_back(m, value, is_textbook);
        }
    };
    while m.config.ready < operands.count {
        let operand = operands.first + m.config.ready;
        let value = if is_textbook { Value::UNDEFINED } else { m.peek_value(operand) };
        if value == Value::UNDEFINED {
            m.fire(&PUSH)?;
            m.push();
            return m.go(operand);
        }
        m.config.operands.push(value);
        m.config.ready += 1;
    }
    let mut kept = m.config.operands.len() - operands.count as usize;
    reduce(m, id, node, &mut kept)?;
    m.config.operands.truncate(kept);
    Ok(())
}

#[inline(always)]
fn give_back(m: &mut Stepper, value: Value, is_textbook: bool) -> Step {
    let frame = m.waiting(value)?;
    // The textbook machine has no regions.
    if !is_textbook && let Node::Letregion { region, .. } = m.node(frame.node) {
        m.fire(&FREE)?;
        m.pop(frame);
        m.free_region(frame.node, region)?;
        return m.give(value);
    }
    m.fire(&POP)?;
    m.pop(frame);
    m.config.operands.push(value);
    m.config.ready += 1;
    Ok(())
}

/// The rules for a node whose operands are all values, and stand on the stack of operands after the `kept` ones.
#[inline(always)]
fn reduce(m: &mut Stepper, id: NodeId, node: Node, kept: &mut usize) -> Step {
    let base = *kept;
    let first = |m: &Stepper| m.config.operands[base];
    let result = match node {
        Node::Primitive(prim, _) => {
            m.fire(&PRIMITIVE)?;
            delta(m, id, prim, base)?
        }
        Node::If(test, tested) => {
            m.fire(&IF)?;
            let branch = m.choose(test, tested, first(m))?;
            return m.go(branch);
        }
        Node::Bind { binder, bound, next } => {
            m.fire(match binder {
                Binder::Let => &LET,
                Binder::Drop | Binder::DropAtTop => &SEQUENCE,
                _ => &DEFINE,
            })?;
            return m.bind(binder, bound, first(m), next);
        }
        Node::Call(operands) | Node::Jump(operands) => match m.callee(id, first(m))? {
            Callee::Function(function) => {
                if matches!(node, Node::Call(_)) {
                    m.fire(&CALL)?
                } else {
                    fire_jump(m, function, operands)?
                }
                let callee = m.record(id, function, operands.count - 1, stacked(base + 1))?;
                return m.enter(callee);
            }
            Callee::Control(operator) => return control(m, id, operator, base).map(|operands| *kept = operands),
            Callee::Primitive(prim) => {
                m.fire(&PRIMITIVE)?;
                delta(m, id, prim, base + 1)?
            }
        },
        Node::Administrative(prim, operands) => m.aside(id, prim, operands.count, &stacked(base))?,
        Node::Set(operands) => {
            m.fire(&ASSIGN)?;
            m.set(operands, first(m))?
        }
        Node::Alloc(prim, operands) => {
            m.fire(if prim.is_some() { &ALLOC_PRIMITIVE } else { &ALLOC })?;
            let region = m.live_region(id, operands.target())?;
            let value = match prim {
                Some(prim) => delta(m, id, prim, base)?,
                None => first(m),
            };
            m.store(id, region, value)?
        }
        _ => return Err(m.stuck(id, "This machine runs only functional forms.")),
    };
    m.give(result)
}

/// A call that is no event.
#[inline(never)]
fn fire_jump(m: &mut Stepper, function: Value, operands: Operands) -> Step {
    let is_administrative = m.code.functions.get(function.detail() as usize).is_some_and(|it| it.administrative);
    m.fire(match operands.count {
        2 if is_administrative => &ADMINISTRATIVE,
        2 => &JUMP,
        _ => &HAND_ON,
    })
}

/// Returns the number of operands that the frames hold afterwards, as a continuation brings its own.
#[cold]
#[inline(never)]
fn control(m: &mut Stepper, id: NodeId, operator: Value, base: usize) -> Step<usize> {
    m.fire_control(id, operator)?;
    let operands = m.config.operands.split_off(base);
    m.control(id, operator, operands[1..].to_vec()).inspect_err(|_| m.config.operands.extend(&operands))?;
    Ok(m.config.operands.len())
}

#[inline(always)]
fn stacked(base: usize) -> impl Fn(&mut Stepper, u32) -> Step<Value> {
    #[inline(always)]
    move |m, index| Ok(m.config.operands[base + index as usize])
}

#[inline(always)]
fn delta(m: &mut Stepper, id: NodeId, prim: Prim, base: usize) -> Step<Value> {
    m.delta(id, prim, (m.config.operands.len() - base) as u32, stacked(base))
}
