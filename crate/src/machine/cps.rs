//! The machine for CPS, after Flanagan et al.
//!
//! A state ⟨P, E⟩ is a control and an environment. There is no stack: every call is a tail call, and what is left to do is the
//! closure that the program passes as `k`. That closure's environment holds the next one, and so on down to `halt`. The
//! calls of `chain` only keep count of them for the views, and no rule depends on them.

use super::chain;
use super::code::{Node, NodeId, Operands};
use super::rules::control::{ADMINISTRATIVE_PRIMITIVE, HAND_ON};
use super::rules::cps::*;
use super::stepper::{Application, Binding, Step, Stepper, Term};
use crate::runtime::Value;

/// What the control is.
enum Control {
    /// A top-level form that has to compute its value, by the node of that computation.
    Form(NodeId),
    /// `(let ([x N]) P)`
    Let(Binding, Term),
    /// `(k N)`, where `N` is still to be computed.
    Argument(Value, Term),
    /// `(k v)`
    Continue(Value, NodeId),
    /// `(k v …)` or `(apply k vs)`, with the continuation.
    Values(Value, Application<Value>),
    /// A call or a conditional.
    Tail(Term),
    /// The body of `halt`, once it is a value.
    Halt(Value),
}

#[inline(always)]
pub fn step(m: &mut Stepper) -> Step {
    let (id, env) = (m.config.node, m.config.env);
    match control(m)? {
        // ⟨(let ([x v]) P), E⟩ → ⟨P, E[x ↦ γ(v)]⟩
        Control::Let(x, Term::Atom(v)) => {
            m.fire(&LET_VALUE)?;
            let value = m.gamma(v)?;
            chain::count_binding(m, x);
            m.bind(x, value)
        }
        // ⟨(let ([x (op v…)]) P), E⟩ → ⟨P, E[x ↦ δ(op, γ(v)…)]⟩
        Control::Let(x, Term::Primitive(application)) => {
            m.fire(&LET_PRIMITIVE)?;
            let value = m.delta(application)?;
            m.bind(x, value)
        }
        // ⟨(let ([x (set! y v)]) P), E⟩ → ⟨P, E[x ↦ (void)]⟩, and y ← γ(v)
        Control::Let(x, Term::Set(y, v)) => {
            m.fire(&LET_ASSIGN)?;
            let value = m.gamma(v)?;
            m.set(y, value)?;
            m.bind(x, Value::VOID)
        }
        // ⟨(if v P Q), E⟩ → ⟨P or Q, E⟩
        Control::Tail(Term::If(test, v)) => {
            m.fire(&IF)?;
            let branch = m.branch(test, v)?;
            chain::count_halt(m);
            m.goto(branch)
        }
        // ⟨(f c v…), E⟩ → ⟨body, E′[k ↦ γ(c), x… ↦ γ(v)…]⟩, where γ(f) = (λk x…. body, E′)
        Control::Tail(Term::Call(call)) => {
            m.fire(&CALL)?;
            let callee = m.activate(call)?;
            chain::count_call(m, call.arguments, env);
            m.enter(callee)
        }
        // ⟨(k v), E⟩ → ⟨body, E′[x ↦ γ(v)]⟩, where γ(k) = (λx. body, E′)
        Control::Continue(k, v) => {
            m.fire(&CONTINUE)?;
            let value = m.config.operands.last().copied().map_or_else(|| m.gamma(v), Ok)?;
            let callee = m.activate(Application { node: id, operator: k, arguments: &[value][..] })?;
            m.config.operands.clear();
            chain::count_return(m, k);
            m.enter(callee)
        }
        // ⟨(k (op v…)), E⟩ → ⟨(k δ(op, γ(v)…)), E⟩
        Control::Argument(k, Term::Primitive(application)) => {
            m.fire(&PRIMITIVE)?;
            let value = m.delta(application)?;
            hold(m, k, value)
        }
        // ⟨(k (set! x v)), E⟩ → ⟨(k (void)), E⟩, and x ← γ(v)
        Control::Argument(k, Term::Set(x, v)) => {
            m.fire(&ASSIGN)?;
            let value = m.gamma(v)?;
            m.set(x, value)?;
            hold(m, k, Value::VOID)
        }

        // The rules below are for what the paper's language lacks: a top level, several values and `apply`.

        // ⟨(define x P) …, E⟩ → ⟨P, E⟩, where P ends by calling `halt`
        Control::Form(computation) => {
            m.fire(&START)?;
            m.goto(computation)
        }
        Control::Halt(value) => match m.code.form_to_end(m.config.form).map(|form| m.node(form)) {
            // ⟨v, E⟩ → ⟨the next form, E[x ↦ γ(v)]⟩
            Some(Node::Bind { binder, bound, next }) => {
                m.fire(&HALT)?;
                m.config.result = None;
                m.bind(Binding { binder, bound, next }, value)
            }
            // After the last form, v is the answer.
            _ => Err(m.answer(value)),
        },
        // ⟨(k v…), E⟩ → ⟨body, E′[xs ↦ (γ(v)…)]⟩. It is an event where it stands for the source's call of `values`.
        Control::Values(k, call) => {
            m.fire(if matches!(m.node(id), Node::Call(_)) { &SEVERAL } else { &CONTINUE })?;
            m.apply_any(call)?;
            chain::count_return(m, k);
            Ok(())
        }
        // As a call, but it only finishes what `apply` or `call/cc` began, so the step is no event.
        Control::Tail(Term::Jump(jump)) => {
            m.fire(&HAND_ON)?;
            let callee = m.activate(jump)?;
            chain::count_call(m, jump.arguments, env);
            m.enter(callee)
        }
        // `apply` has the same rule on every machine: see `stepper/control.rs`.
        Control::Tail(Term::Control(call)) => {
            m.control_step(call)?;
            chain::count_call(m, call.arguments, env);
            Ok(())
        }
        // A primitive that the conversion added is no event, wherever it stands.
        Control::Let(x, Term::Administrative(application)) => {
            m.fire(&ADMINISTRATIVE_PRIMITIVE)?;
            let value = m.administrative_delta(application)?;
            m.bind(x, value)
        }
        Control::Argument(k, Term::Administrative(application)) => {
            m.fire(&ADMINISTRATIVE_PRIMITIVE)?;
            let value = m.administrative_delta(application)?;
            hold(m, k, value)
        }
        Control::Tail(Term::Administrative(application)) => {
            m.fire(&ADMINISTRATIVE_PRIMITIVE)?;
            let value = m.administrative_delta(application)?;
            m.return_value(value)
        }
        _ => Err(m.no_rule()),
    }
}

/// Makes the control `(k v)`.
#[inline(always)]
fn hold(m: &mut Stepper, k: Value, value: Value) -> Step {
    m.plug(k);
    m.plug(value);
    Ok(())
}

#[inline(always)]
fn control(m: &mut Stepper) -> Step<Control> {
    if let Some(value) = m.config.result {
        return Ok(Control::Halt(value));
    }
    let id = m.config.node;
    Ok(match m.node(id) {
        Node::Bind { binder, bound, .. } if binder.ends_form() && !m.node(bound).is_atom() => Control::Form(bound),
        Node::Bind { binder, bound, next } => Control::Let(Binding { binder, bound, next }, m.term(bound)?),
        Node::Jump(Operands { first, count: 2 }) => {
            let (k, argument) = (m.gamma(first)?, first + 1);
            let is_value = m.config.ready > 0 || m.node(argument).is_atom();
            if is_value { Control::Continue(k, argument) } else { Control::Argument(k, m.term(argument)?) }
        }
        node if node.is_atom() => Control::Halt(m.gamma(id)?),
        _ => match m.term(id)? {
            Term::Call(call) | Term::Jump(call) if chain::is_continuation(m.code, call.operator) => {
                Control::Values(call.operator, call)
            }
            Term::Control(call) if chain::is_continuation(m.code, m.peek(call.arguments.first)) => {
                Control::Values(m.peek(call.arguments.first), call)
            }
            term => Control::Tail(term),
        },
    })
}
