//! The machines that run any functional form: CK, CSK and CEK.
//!
//! A state ⟨e, E, K⟩ is a control, an environment and a stack of frames. On CSK it also has a store S of regions. A frame F is
//! a term with a hole, whose operands before the hole are values. The machines search for the next redex by pushing frames,
//! reduce it, and put its value back by popping one.
//!
//! All three keep environments. The view of CK and CSK reads them back into the code, which gives the states of
//! substitution.

use super::code::{Binder, Node, NodeId, Operands};
use super::config::Frame;
use super::rules::control::{ADMINISTRATIVE_PRIMITIVE, HAND_ON};
use super::rules::direct::*;
use super::stepper::{Application, Arguments, Binding, Callee, Step, Stepper};
use crate::lang::{Prim, Test};
use crate::runtime::Value;

/// What the control is.
enum Focus {
    /// A value, and the frame that waits for it.
    Value(Value, Frame),
    /// F[e]: a term with this operand, which is not a value yet.
    Operand(NodeId),
    /// A term whose operands are all values.
    Redex(Node, Evaluated),
    /// A term with no operands that is not a value.
    Leaf(Node),
}

/// A term whose operands are all values.
enum Redex {
    Primitive(Application<Prim, Evaluated>),
    Administrative(Application<Prim, Evaluated>),
    Call(Application<Value, Evaluated>),
    Jump(Application<Value, Evaluated>),
    Control(Application<Value, Evaluated>),
    If(Test, NodeId, Value),
    Let(Binding, Value),
    Set(NodeId, Value),
    Alloc(NodeId, Value),
    AllocPrimitive(NodeId, Application<Prim, Evaluated>),
}

/// With `EVALUATES_ATOMS`, as on CEK, not even a constant or a variable is a value until a step has made it one.
#[inline(always)]
pub fn step<const EVALUATES_ATOMS: bool>(m: &mut Stepper) -> Step {
    let id = m.config.node;
    match focus::<EVALUATES_ATOMS>(m)? {
        // ⟨F[e], E, K⟩ → ⟨e, E, (F, E) :: K⟩
        Focus::Operand(e) => {
            m.fire(&PUSH)?;
            m.push_frame();
            m.goto(e)
        }
        Focus::Value(value, frame) => match m.node(frame.node) {
            // ⟨v, S, (free r) :: K⟩ → ⟨v, S − r, K⟩
            Node::Letregion { region, .. } => {
                m.fire(&FREE)?;
                m.pop_frame(frame);
                m.free_region(frame.node, region)?;
                m.return_value(value)
            }
            // ⟨v, (F, E) :: K⟩ → ⟨F[v], E, K⟩
            _ => {
                m.fire(&POP)?;
                m.pop_frame(frame);
                m.plug(value);
                Ok(())
            }
        },
        // ⟨c, E, K⟩ → ⟨c, K⟩
        Focus::Leaf(Node::Constant(_)) => {
            m.fire(&CONSTANT)?;
            let constant = m.gamma(id)?;
            m.return_value(constant)
        }
        // ⟨x, E, K⟩ → ⟨E(x), K⟩
        Focus::Leaf(Node::Variable(_) | Node::Read(_)) => {
            m.fire(&VARIABLE)?;
            let value = m.gamma(id)?;
            m.return_value(value)
        }
        // ⟨λx. e, E, K⟩ → ⟨(λx. e, E), K⟩
        Focus::Leaf(Node::Lambda(_)) => {
            m.fire(&CLOSURE)?;
            let closure = m.gamma(id)?;
            m.return_value(closure)
        }
        // ⟨(letregion r e), S, K⟩ → ⟨e, S + r, (free r) :: K⟩
        Focus::Leaf(Node::Letregion { region, body }) => {
            m.fire(&LETREGION)?;
            m.push_frame();
            m.make_region(region);
            m.goto(body)
        }
        // No step: the environment gains the record of a `letrec` or a `letregion`.
        Focus::Leaf(Node::Open { slots, next }) => m.open_scope(slots, next),
        Focus::Leaf(_) => Err(m.no_rule()),
        Focus::Redex(node, operands) => reduce(m, id, node, operands),
    }
}

/// The notions of reduction. Each uses up the redex's operands.
#[inline(always)]
fn reduce(m: &mut Stepper, id: NodeId, node: Node, operands: Evaluated) -> Step {
    match redex(m, id, node, operands)? {
        // ⟨(op v…), E, K⟩ → ⟨δ(op, v…), K⟩
        Redex::Primitive(application) => {
            m.fire(&PRIMITIVE)?;
            let value = m.delta(application)?;
            m.return_value(value)
        }
        // ⟨((λx…. e, E′) v…), E, K⟩ → ⟨e, E′[x… ↦ v…], K⟩
        Redex::Call(call) => {
            m.fire(&CALL)?;
            let callee = m.activate(call)?;
            m.enter(callee)
        }
        // ⟨(if v a b), E, K⟩ → ⟨a or b, E, K⟩
        Redex::If(test, tested, value) => {
            m.fire(&IF)?;
            let branch = m.branch_on(test, tested, value)?;
            m.goto(branch)
        }
        // ⟨(let ([x v]) e), E, K⟩ → ⟨e, E[x ↦ v], K⟩
        Redex::Let(x @ Binding { binder: Binder::Let, .. }, value) => {
            m.fire(&LET)?;
            m.bind(x, value)
        }
        // ⟨(begin v e), E, K⟩ → ⟨e, E, K⟩
        Redex::Let(statement @ Binding { binder: Binder::Drop | Binder::DropAtTop, .. }, value) => {
            m.fire(&SEQUENCE)?;
            m.bind(statement, value)
        }
        // ⟨(define x v) e, E, K⟩ → ⟨e, E[x ↦ v], K⟩, and likewise a clause of `letrec`
        Redex::Let(x, value) => {
            m.fire(&DEFINE)?;
            m.bind(x, value)
        }
        // ⟨(set! x v), E, K⟩ → ⟨(void), K⟩, and x ← v
        Redex::Set(x, value) => {
            m.fire(&ASSIGN)?;
            m.set(x, value)?;
            m.return_value(Value::VOID)
        }
        // ⟨(@ r v), S, K⟩ → ⟨a, S[a ↦ v], K⟩, where a is a new address in r
        Redex::Alloc(r, value) => {
            m.fire(&ALLOC)?;
            let region = m.live_region(id, r)?;
            let address = m.store(id, region, value)?;
            m.return_value(address)
        }
        // ⟨(@ r (op v…)), S, K⟩ → ⟨a, S[a ↦ δ(op, v…)], K⟩
        Redex::AllocPrimitive(r, application) => {
            m.fire(&ALLOC_PRIMITIVE)?;
            let (region, value) = (m.live_region(id, r)?, m.general_delta(application)?);
            let address = m.store(id, region, value)?;
            m.return_value(address)
        }
        // As a call, but a pass has added it, so the step is no event. It is named for what it calls.
        Redex::Jump(jump) => {
            let is_administrative = m.function(jump.operator).is_some_and(|function| function.administrative);
            m.fire(match jump.arguments.count {
                1 if is_administrative => &ADMINISTRATIVE,
                1 => &JUMP,
                _ => &HAND_ON,
            })?;
            let callee = m.activate(jump)?;
            m.enter(callee)
        }
        // As a primitive, but a pass has added it.
        Redex::Administrative(application) => {
            m.fire(&ADMINISTRATIVE_PRIMITIVE)?;
            let value = m.administrative_delta(application)?;
            m.return_value(value)
        }
        // `apply`, `call/cc` and continuations have the same rules on every machine: see `stepper/control.rs`.
        Redex::Control(call) => return control(m, call, operands),
    }?;
    m.config.operands.truncate(operands.base);
    Ok(())
}

/// A continuation must not capture the operands of this call, so they are taken off first, and put back if the step halts.
#[cold]
#[inline(never)]
fn control(m: &mut Stepper, call: Application<Value, Evaluated>, operands: Evaluated) -> Step {
    let taken = m.config.operands.split_off(operands.base);
    let call = Application { node: call.node, operator: call.operator, arguments: &taken[1..] };
    m.control_step(call).inspect_err(|_| m.config.operands.extend(&taken))
}

/// Takes the control apart. On the way it notes the operands that are values already, from left to right.
#[inline(always)]
fn focus<const EVALUATES_ATOMS: bool>(m: &mut Stepper) -> Step<Focus> {
    if let Some(value) = m.config.result {
        return Ok(Focus::Value(value, m.top_frame(value)?));
    }
    let node = m.node(m.config.node);
    let operands = match node {
        Node::Primitive(_, operands)
        | Node::Administrative(_, operands)
        | Node::Call(operands)
        | Node::Jump(operands)
        | Node::Set(operands)
        | Node::Alloc(_, operands) => operands,
        Node::If(_, operand) | Node::Bind { bound: operand, .. } => Operands::one(operand),
        Node::Constant(_) | Node::Variable(_) | Node::Lambda(_) if !EVALUATES_ATOMS => {
            let value = m.gamma(m.config.node)?;
            return Ok(Focus::Value(value, m.top_frame(value)?));
        }
        _ => return Ok(Focus::Leaf(node)),
    };
    while m.config.ready < operands.count {
        let operand = operands.first + m.config.ready;
        match m.as_value(operand) {
            Some(value) if !EVALUATES_ATOMS => m.plug(value),
            _ => return Ok(Focus::Operand(operand)),
        }
    }
    Ok(Focus::Redex(node, Evaluated { base: m.config.operands.len() - operands.count as usize, count: operands.count }))
}

#[inline(always)]
fn redex(m: &mut Stepper, id: NodeId, node: Node, operands: Evaluated) -> Step<Redex> {
    let on_all = |operator| Application { node: id, operator, arguments: operands };
    Ok(match node {
        Node::Primitive(prim, _) => Redex::Primitive(on_all(prim)),
        Node::Administrative(prim, _) => Redex::Administrative(on_all(prim)),
        Node::Alloc(Some(prim), nodes) => Redex::AllocPrimitive(nodes.target(), on_all(prim)),
        Node::Alloc(None, nodes) => Redex::Alloc(nodes.target(), operands.get(0, m)?),
        Node::Set(nodes) => Redex::Set(nodes.target(), operands.get(0, m)?),
        Node::If(test, tested) => Redex::If(test, tested, operands.get(0, m)?),
        Node::Bind { binder, bound, next } => Redex::Let(Binding { binder, bound, next }, operands.get(0, m)?),
        Node::Call(_) | Node::Jump(_) => {
            let (operator, arguments) = (operands.get(0, m)?, operands.after_operator());
            let calling = |operator| Application { node: id, operator, arguments };
            match m.callee(id, operator)? {
                Callee::Function(function) if matches!(node, Node::Call(_)) => Redex::Call(calling(function)),
                Callee::Function(function) => Redex::Jump(calling(function)),
                Callee::Control(operator) => Redex::Control(calling(operator)),
                Callee::Primitive(operator) => Redex::Primitive(Application { node: id, operator, arguments }),
            }
        }
        _ => return Err(m.no_rule()),
    })
}

/// The values of the control's operands, which are the topmost on the stack of operands.
#[derive(Clone, Copy)]
struct Evaluated {
    base: usize,
    count: u32,
}

impl Evaluated {
    #[inline(always)]
    fn after_operator(self) -> Evaluated {
        Evaluated { base: self.base + 1, count: self.count - 1 }
    }
}

impl Arguments for Evaluated {
    #[inline(always)]
    fn count(&self) -> u32 {
        self.count
    }

    #[inline(always)]
    fn get(&self, index: u32, m: &mut Stepper) -> Step<Value> {
        Ok(m.config.operands[self.base + index as usize])
    }
}
