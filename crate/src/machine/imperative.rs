//! The imperative machines, after Bowman. A frame is made only to assign the result of a `begin`, a conditional or a
//! call, and AB-normal form leaves only the calls.

use super::code::{Binder, Node, NodeId};
use super::rule::{Action, Rule};
use super::stepper::{Callee, Step, Stepper};
use crate::runtime::Value;

const ASSIGN: Rule =
    Rule::administrative("assign", "⟨(set! x v) s…, Σ, K⟩ → ⟨s…, Σ[x ↦ v], K⟩", "update the variable; no frame");
const ASSIGN_PRIMITIVE: Rule =
    Rule::event("assign-primitive", "⟨(set! x (op v…)) s…, Σ⟩ → ⟨s…, Σ[x ↦ δ(op, v…)]⟩", "compute and go on; no frame");
const PRIMITIVE: Rule = Rule::event("primitive", "⟨(op v…), Σ, K⟩ → ⟨δ(op, v…), Σ, K⟩", "apply the primitive");
const PUSH: Rule =
    Rule::administrative("push", "⟨(set! x t) s…, K⟩ → ⟨t, (set! x □) s… :: K⟩", "save the assignment for later")
        .doing(Action::Defer);
const POP: Rule =
    Rule::administrative("pop", "⟨v, Σ, (set! x □) s… :: K⟩ → ⟨s…, Σ[x ↦ v], K⟩", "finish the saved assignment");
const IF: Rule = Rule::event("if", "⟨(if v a b) s…, K⟩ → ⟨a or b, then s…, K⟩", "choose a branch; no frame");
const CALL: Rule = Rule::call(
    "call",
    "⟨(set! x (call f v)) s…, K⟩ → ⟨body, (set! x □) s… :: K⟩",
    "make a frame and enter the function",
);
const TAIL_CALL: Rule = Rule::call("tail-call", "⟨(call f v), Σ, K⟩ → ⟨body, Σ′, K⟩", "enter the function; no frame");
const JUMP: Rule =
    Rule::administrative("jump", "⟨(call j v), Σ, K⟩ → ⟨body, Σ′, K⟩", "go to the join point").doing(Action::Jump);
const ALLOC: Rule = Rule::administrative("alloc", "(alloc r v), S → a, S[a ↦ v]", "store the value in the region");
const ALLOC_PRIMITIVE: Rule = Rule::event(
    "alloc-primitive",
    "(alloc r (op v…)), S → a, S[a ↦ δ(op, v…)]",
    "apply the primitive and store its result",
);
const RALLOC: Rule = Rule::administrative("ralloc", "⟨(ralloc r) s…, S⟩ → ⟨s…, S + r⟩", "make a region; no frame");
const RFREE: Rule = Rule::administrative("rfree", "⟨(rfree r) s…, S⟩ → ⟨s…, S − r⟩", "free the region");
const SKIP: Rule = Rule::administrative("skip", "⟨v s…, K⟩ → ⟨s…, K⟩", "drop the value and go on");

#[inline(always)]
pub fn step(m: &mut Stepper) -> Step {
    if let Some(value) = m.config.result {
        return m.return_to_binder::<true>(&POP, value);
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
            _ => match compute::<true>(m, bound)? {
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
            m.return_to_binder::<true>(&POP, value)
        }
        _ => match compute::<false>(m, id)? {
            Some(value) => m.give(value),
            None => Ok(()),
        },
    }
}

/// The rules for a computation in a `STATEMENT`, and for one in tail position. `None` if the control has moved.
#[inline(always)]
fn compute<const STATEMENT: bool>(m: &mut Stepper, id: NodeId) -> Step<Option<Value>> {
    let (prim, operands) = match m.node(id) {
        Node::Primitive(prim, operands) => (prim, operands),
        Node::Call(operands) => {
            let operator = m.gamma(operands.first)?;
            match m.callee(operands.first, operator)? {
                Callee::Function(function) => {
                    m.fire(if STATEMENT { &CALL } else { &TAIL_CALL })?;
                    return m.call(id, function, operands, STATEMENT).map(|()| None);
                }
                Callee::Control(operator) => {
                    return m.control_on_atoms(id, operator, operands, STATEMENT).map(|()| None);
                }
                Callee::Primitive(prim) => (prim, operands.after_operator()),
            }
        }
        node => return uncommon(m, id, node, STATEMENT),
    };
    m.fire(if STATEMENT { &ASSIGN_PRIMITIVE } else { &PRIMITIVE })?;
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
