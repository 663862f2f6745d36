//! The machines that run any functional form: CK, CSK and CEK. They find the next redex by pushing frames.
//!
//! All three keep environments. The view of CK and CSK reads them back into the code, which gives the states of
//! substitution.

use super::code::{Binder, Node, NodeId, Operands};
use super::rule::{Action, Rule};
use super::stepper::{Callee, Step, Stepper};
use crate::lang::Prim;
use crate::runtime::Value;

const PUSH: Rule =
    Rule::administrative("push", "⟨F[e], E, K⟩ → ⟨e, E, (F, E) :: K⟩", "save the context; work on the subterm")
        .doing(Action::Defer)
        .by_substitution("⟨F[e], K⟩ → ⟨e, F :: K⟩");
const POP: Rule = Rule::administrative("pop", "⟨v, (F, E) :: K⟩ → ⟨F[v], E, K⟩", "put the value in the hole")
    .by_substitution("⟨v, F :: K⟩ → ⟨F[v], K⟩");
const CONSTANT: Rule = Rule::administrative("constant", "⟨c, E, K⟩ → ⟨c, K⟩", "a constant is its own value");
const VARIABLE: Rule = Rule::administrative("variable", "⟨x, E, K⟩ → ⟨E(x), K⟩", "look the variable up")
    .by_substitution("⟨x, K⟩ → ⟨cell(x), K⟩");
const CLOSURE: Rule =
    Rule::administrative("closure", "⟨λ, E, K⟩ → ⟨(λ, E), K⟩", "close the function over its environment");
const LET: Rule = Rule::administrative("let", "⟨(let ([x v]) e), E, K⟩ → ⟨e, E[x ↦ v], K⟩", "bind the variable")
    .by_substitution("⟨(let ([x v]) e), K⟩ → ⟨e[x := v], K⟩");
const DEFINE: Rule =
    Rule::administrative("define", "⟨(define x v) e, E, K⟩ → ⟨e, E[x ↦ v], K⟩", "give the definition its value")
        .by_substitution("⟨(define x v) e, K⟩ → ⟨e, K⟩, cell(x) ← v");
const SEQUENCE: Rule = Rule::administrative("sequence", "⟨(begin v e), E, K⟩ → ⟨e, E, K⟩", "drop the value and go on")
    .by_substitution("⟨(begin v e), K⟩ → ⟨e, K⟩");
const ASSIGN: Rule = Rule::administrative("assign", "⟨(set! x v), E, K⟩ → ⟨(void), K⟩, x ← v", "change the variable")
    .by_substitution("⟨(set! x v), K⟩ → ⟨(void), K⟩, cell(x) ← v");
const IF: Rule = Rule::event("if", "⟨(if v a b), E, K⟩ → ⟨a or b, E, K⟩", "choose a branch")
    .by_substitution("⟨(if v a b), K⟩ → ⟨a or b, K⟩");
const PRIMITIVE: Rule = Rule::event("primitive", "⟨(op v…), E, K⟩ → ⟨δ(op, v…), K⟩", "apply the primitive")
    .by_substitution("⟨(op v…), K⟩ → ⟨δ(op, v…), K⟩");
const CALL: Rule = Rule::call("call", "⟨((λx. e, E) v), K⟩ → ⟨e, E[x ↦ v], K⟩", "enter the function's body")
    .by_substitution("⟨((λ (x) e) v), K⟩ → ⟨e[x := v], K⟩");
const JUMP: Rule = Rule::administrative("jump", "⟨(j v), K⟩ → ⟨e, E[x ↦ v], K⟩", "go to the join point")
    .doing(Action::Jump)
    .by_substitution("⟨((λ (x) e) v), K⟩ → ⟨e[x := v], K⟩");
const LETREGION: Rule = Rule::administrative(
    "letregion",
    "⟨(letregion r e), K⟩ → ⟨e, (free r) :: K⟩",
    "make a region, and a frame to free it",
);
const FREE: Rule = Rule::administrative("free", "⟨v, S, (free r) :: K⟩ → ⟨v, S − r, K⟩", "free the region");
const ALLOC: Rule =
    Rule::administrative("alloc", "⟨(@ r v), S, K⟩ → ⟨a, S[a ↦ v], K⟩", "store the value in the region");
const ALLOC_PRIMITIVE: Rule = Rule::event(
    "alloc-primitive",
    "⟨(@ r (op v…)), S⟩ → ⟨a, S[a ↦ δ(op, v…)]⟩",
    "apply the primitive and store its result",
);

/// One step. On the `TEXTBOOK` machine, CEK, not even a constant or a variable is a value until a step has made it one.
#[inline(always)]
pub fn step<const TEXTBOOK: bool>(m: &mut Stepper) -> Step {
    if let Some(value) = m.config.result {
        return give_back::<TEXTBOOK>(m, value);
    }
    let id = m.config.node;
    let node = m.node(id);
    let operands = match node {
        Node::Primitive(_, operands)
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
        _ if TEXTBOOK || matches!(node, Node::Read(_)) => {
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
            return give_back::<TEXTBOOK>(m, value);
        }
    };
    while m.config.ready < operands.count {
        let operand = operands.first + m.config.ready;
        let value = if TEXTBOOK { Value::UNDEFINED } else { m.peek::<false>(operand) };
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
fn give_back<const TEXTBOOK: bool>(m: &mut Stepper, value: Value) -> Step {
    let frame = m.waiting(value)?;
    // The textbook machine has no regions.
    if !TEXTBOOK && let Node::Letregion { region, .. } = m.node(frame.node) {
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
                    m.fire(&JUMP)?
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

/// Returns the number of operands that the frames hold afterwards, as a continuation brings its own.
#[cold]
#[inline(never)]
fn control(m: &mut Stepper, id: NodeId, operator: Value, base: usize) -> Step<usize> {
    m.fire_control(operator)?;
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
