//! The machines for A-normal form, after Flanagan et al. and Padget. Every operand is a value, which γ looks up in
//! place, so the only frames are the activation records of a let-bound call or conditional.

use super::code::{Node, NodeId};
use super::rule::{Action, Rule};
use super::stepper::{Callee, Step, Stepper};
use crate::runtime::Value;

const LET_VALUE: Rule =
    Rule::administrative("let-value", "⟨(let ([x v]) e), E, K⟩ → ⟨e, E[x ↦ γ(v)], K⟩", "bind the value; no record")
        .by_substitution("⟨(let ([x v]) e), K⟩ → ⟨e[x := v], K⟩");
const LET_PRIMITIVE: Rule =
    Rule::event("let-primitive", "⟨(let ([x (op v…)]) e), E⟩ → ⟨e, E[x ↦ δ(op, v…)]⟩", "bind the result; no record")
        .by_substitution("⟨(let ([x (op v…)]) e), K⟩ → ⟨e[x := δ(op, v…)], K⟩");
const LET_ASSIGN: Rule = Rule::administrative(
    "let-assign",
    "⟨(let ([x (set! y v)]) e), …⟩ → ⟨e, …⟩, y ← v",
    "change the variable; no record",
);
const LET_CALL: Rule = Rule::call(
    "let-call",
    "⟨(let ([x (f v)]) e), E, K⟩ → ⟨body, E′, AR(x, e, E, K)⟩",
    "make a record and enter the function",
)
.by_substitution("⟨(let ([x (f v)]) e), K⟩ → ⟨body, (let ([x □]) e) :: K⟩");
const LET_IF: Rule = Rule::event(
    "let-if",
    "⟨(let ([x (if v a b)]) e), E, K⟩ → ⟨a or b, E, AR(x, e, E, K)⟩",
    "make a record and choose a branch",
)
.doing(Action::Defer)
.by_substitution("⟨(let ([x (if v a b)]) e), K⟩ → ⟨a or b, (let ([x □]) e) :: K⟩");
const IF: Rule = Rule::event("if", "⟨(if v a b), E, K⟩ → ⟨a or b, E, K⟩", "choose a branch; no record")
    .by_substitution("⟨(if v a b), K⟩ → ⟨a or b, K⟩");
const PRIMITIVE: Rule = Rule::event("primitive", "⟨(op v…), E, K⟩ → ⟨δ(op, γ(v)…), E, K⟩", "apply the primitive")
    .by_substitution("⟨(op v…), K⟩ → ⟨δ(op, v…), K⟩");
const ASSIGN: Rule =
    Rule::administrative("assign", "⟨(set! x v), E, K⟩ → ⟨(void), E, K⟩, x ← γ(v)", "change the variable")
        .by_substitution("⟨(set! x v), K⟩ → ⟨(void), K⟩, cell(x) ← v");
const TAIL_CALL: Rule = Rule::call("tail-call", "⟨(f v), E, K⟩ → ⟨body, E′, K⟩", "enter the function; no record")
    .by_substitution("⟨((λ (x) e) v), K⟩ → ⟨e[x := v], K⟩");
const JUMP: Rule = Rule::administrative("jump", "⟨(j v), E, K⟩ → ⟨body, E′, K⟩", "go to the join point")
    .doing(Action::Jump)
    .by_substitution("⟨((λ (x) e) v), K⟩ → ⟨e[x := v], K⟩");
const RETURN: Rule =
    Rule::administrative("return", "⟨v, E, AR(x, e, E′, K)⟩ → ⟨e, E′[x ↦ γ(v)], K⟩", "give the value to the record")
        .by_substitution("⟨v, (let ([x □]) e) :: K⟩ → ⟨e[x := v], K⟩");

#[inline(always)]
pub fn step(m: &mut Stepper) -> Step {
    if let Some(value) = m.config.result {
        return m.return_to_binder::<false>(&RETURN, value);
    }
    let id = m.config.node;
    match m.node(id) {
        Node::Bind { binder, bound, next } => match compute::<true>(m, bound)? {
            Some(value) => m.bind(binder, bound, value, next),
            None => Ok(()),
        },
        node if node.is_atom() => {
            let value = m.gamma(id)?;
            m.return_to_binder::<false>(&RETURN, value)
        }
        _ => match compute::<false>(m, id)? {
            Some(value) => m.give(value),
            None => Ok(()),
        },
    }
}

/// The rules for a computation that is let-`BOUND`, and for one in tail position. `None` if the control has moved.
#[inline(always)]
fn compute<const BOUND: bool>(m: &mut Stepper, id: NodeId) -> Step<Option<Value>> {
    let (prim, operands) = match m.node(id) {
        Node::Primitive(prim, operands) => (prim, operands),
        Node::Call(operands) => {
            let operator = m.gamma(operands.first)?;
            match m.callee(operands.first, operator)? {
                Callee::Function(function) => {
                    m.fire(if BOUND { &LET_CALL } else { &TAIL_CALL })?;
                    return m.call(id, function, operands, BOUND).map(|()| None);
                }
                Callee::Control(operator) => return m.control_on_atoms(id, operator, operands, BOUND).map(|()| None),
                Callee::Primitive(prim) => (prim, operands.after_operator()),
            }
        }
        Node::If(test, tested) => {
            m.fire(if BOUND { &LET_IF } else { &IF })?;
            let value = m.gamma(tested)?;
            let branch = m.choose(test, tested, value)?;
            if BOUND {
                m.push();
            }
            return m.go(branch).map(|()| None);
        }
        Node::Jump(operands) => {
            m.fire(&JUMP)?;
            let join = m.gamma(operands.first)?;
            return m.call(id, join, operands, BOUND).map(|()| None);
        }
        Node::Set(operands) => {
            m.fire(if BOUND { &LET_ASSIGN } else { &ASSIGN })?;
            let value = m.gamma(operands.first)?;
            return m.set(operands, value).map(Some);
        }
        _ if !BOUND => return m.change_records(id).map(|()| None),
        _ => {
            m.fire(&LET_VALUE)?;
            return m.gamma(id).map(Some);
        }
    };
    m.fire(if BOUND { &LET_PRIMITIVE } else { &PRIMITIVE })?;
    m.primitive(id, prim, operands).map(Some)
}
