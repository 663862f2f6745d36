//! The chain of continuations on `cps-ce`: the closure in `k`, the one in its own `k`, and so on. It is shown where the other
//! machines show a stack. Its length is kept as the machine runs, since the charts need it at every step.
//!
//! `halt` counts where `anf-cek` would make a record for a top-level form: while it waits for the form's last call or
//! conditional, and more forms follow.

use super::code::{Code, Node, NodeId, Operands, ScopeId};
use super::config::Config;
use super::stepper::{Binding, Stepper};
use crate::lang::Role;
use crate::runtime::{Ref, Tag, Value};

/// The closures, innermost first.
pub fn closures<'a>(code: &'a Code, config: &'a Config) -> impl Iterator<Item = Value> + 'a {
    let innermost = move |scope: Option<ScopeId>, record: Ref, level: u32| {
        let mut variables = code.in_scope(scope).map(|id| code.scope(id));
        let k = variables.find(|variable| matches!(code.vars[variable.var].role, Role::Continuation | Role::Join))?;
        Some(config.heap.slot(config.heap.outer(record, level - k.level), k.slot))
    };
    let here = code.note(config.node);
    let next = move |closure: &Value| {
        let function = code.functions.get(closure.detail() as usize)?;
        innermost(function.around, closure.payload(), function.level - 1)
    };
    std::iter::successors(innermost(here.scope, config.env, here.level), next).take(config.chain as usize)
}

/// The continuation among the arguments of a call. `(apply f k xs)` has it second.
#[inline(always)]
fn passed(code: &Code, arguments: Operands) -> NodeId {
    let is_apply = matches!(code.node(arguments.first - 1), Node::Constant(_));
    arguments.first + u32::from(is_apply && arguments.count > 1)
}

#[inline(always)]
pub fn is_continuation(code: &Code, value: Value) -> bool {
    value.is(Tag::Closure) && code.functions[value.detail() as usize].administrative
}

/// If `node` makes a continuation, the slot for the length of the chain behind it.
#[inline(always)]
fn new_continuation(code: &Code, node: NodeId) -> Option<u32> {
    let Node::Lambda(index) = code.node(node) else { return None };
    let function = &code.functions[index as usize];
    function.administrative.then_some(function.behind)
}

/// The length that the chain will have once the control, which is a call, has been made.
pub fn after_call(code: &Code, config: &Config) -> usize {
    let grows = matches!(code.node(config.node), Node::Call(call) if new_continuation(code, passed(code, call.after_operator())).is_some());
    (config.chain as usize + usize::from(grows)).max(usize::from(code.form_to_end(config.form).is_some()))
}

/// Counts the continuation that a `let` names, if it names one.
#[inline(always)]
pub fn count_binding(m: &mut Stepper, binding: Binding) {
    if !binding.binder.ends_form() {
        link(m, binding.bound, m.config.env);
    }
}

/// Counts the continuation that a call passes, if that is a new one. `caller` is the record in which the call stands.
#[inline(always)]
pub fn count_call(m: &mut Stepper, arguments: Operands, caller: Ref) {
    link(m, passed(m.code, arguments), caller);
    count_halt(m);
}

/// Counts the continuation that `node` has made in `record`, if it made one.
#[inline(always)]
fn link(m: &mut Stepper, node: NodeId, record: Ref) {
    if let Some(behind) = new_continuation(m.code, node) {
        m.config.heap.set_slot(record, behind, Value::count(m.config.chain));
        grow(m);
    }
}

#[inline(always)]
pub fn count_halt(m: &mut Stepper) {
    if m.config.chain == 0 && m.code.form_to_end(m.config.form).is_some() {
        grow(m);
    }
}

#[inline(always)]
fn grow(m: &mut Stepper) {
    m.config.chain += 1;
    m.peaks.stack = m.peaks.stack.max(m.config.chain);
}

/// Goes back to the length that the chain had when this continuation was made.
#[inline(always)]
pub fn count_return(m: &mut Stepper, continuation: Value) {
    let behind = m.config.heap.slot(continuation.payload(), m.code.functions[continuation.detail() as usize].behind);
    m.config.chain = if behind == Value::UNDEFINED { 0 } else { behind.as_count() };
    m.peaks.stack = m.peaks.stack.max(m.config.chain);
}
