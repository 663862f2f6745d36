//! The control of a state, taken apart into the shapes that the rules match on.

use super::{Step, Stepper};
use crate::lang::{Prim, Test};
use crate::machine::code::{Binder, Node, NodeId, Operands};
use crate::runtime::{Tag, Value};

pub enum Control {
    /// `v`, which goes to whatever waits for it.
    Value(Value),
    /// `(let ([x N]) e)`, or a statement and those after it.
    Let(Binding, Term),
    /// `N`, in tail position.
    Tail(Term),
}

/// `(let ([x □]) e)`: what is done with the result of the node `bound`, and the node that comes next.
#[derive(Clone, Copy)]
pub struct Binding {
    pub binder: Binder,
    pub bound: NodeId,
    pub next: NodeId,
}

/// A term whose operands are atoms. A call has had its operator looked up, since that decides which rule applies.
pub enum Term {
    /// A constant, a variable or a `lambda`.
    Atom(NodeId),
    /// `(op v …)`
    Primitive(Application<Prim>),
    /// The same, where a pass has added it.
    Administrative(Application<Prim>),
    /// `(f v …)`
    Call(Application<Value>),
    /// `(j v)`, a call that a pass has added.
    Jump(Application<Value>),
    /// A call of `apply`, `call/cc` or a continuation.
    Control(Application<Value>),
    /// `(if v a b)`, by the node of `v`.
    If(Test, NodeId),
    /// `(set! x v)`, by the nodes of `x` and `v`.
    Set(NodeId, NodeId),
    Other(NodeId, Node),
}

/// An operator and its arguments, at the node that is blamed if it fails.
#[derive(Clone, Copy)]
pub struct Application<Operator, A = Operands> {
    pub node: NodeId,
    pub operator: Operator,
    pub arguments: A,
}

/// Where the arguments of an application are found.
pub trait Arguments {
    fn count(&self) -> u32;
    fn get(&self, index: u32, m: &mut Stepper) -> Step<Value>;
}

/// Atoms, which γ looks up.
impl Arguments for Operands {
    #[inline(always)]
    fn count(&self) -> u32 {
        self.count
    }

    #[inline(always)]
    fn get(&self, index: u32, m: &mut Stepper) -> Step<Value> {
        m.gamma(self.first + index)
    }
}

impl Arguments for &[Value] {
    fn count(&self) -> u32 {
        self.len() as u32
    }

    fn get(&self, index: u32, _: &mut Stepper) -> Step<Value> {
        Ok(self[index as usize])
    }
}

/// What an operator turns out to be.
pub enum Callee {
    /// A closure, or something that cannot be called at all.
    Function(Value),
    Primitive(Prim),
    /// `apply`, `call/cc` and their like, or a continuation.
    Control(Value),
}

impl Stepper<'_> {
    /// The control of a program in a normal form.
    #[inline(always)]
    pub fn control(&mut self) -> Step<Control> {
        if let Some(value) = self.config.result {
            return Ok(Control::Value(value));
        }
        let id = self.config.node;
        Ok(match self.node(id) {
            Node::Bind { binder, bound, next } => Control::Let(Binding { binder, bound, next }, self.term(bound)?),
            node if node.is_atom() => Control::Value(self.gamma(id)?),
            _ => Control::Tail(self.term(id)?),
        })
    }

    #[inline(always)]
    pub fn term(&mut self, node: NodeId) -> Step<Term> {
        Ok(match self.node(node) {
            Node::Constant(_) | Node::Variable(_) | Node::Read(_) | Node::Lambda(_) => Term::Atom(node),
            Node::Primitive(operator, arguments) => Term::Primitive(Application { node, operator, arguments }),
            Node::Administrative(operator, arguments) => {
                Term::Administrative(Application { node, operator, arguments })
            }
            Node::Call(operands) => self.call_term(node, operands)?,
            Node::Jump(operands) => {
                let operator = self.gamma(operands.first)?;
                let jump = Application { node, operator, arguments: operands.after_operator() };
                if operator.as_primitive().is_some() { Term::Control(jump) } else { Term::Jump(jump) }
            }
            Node::If(test, tested) => Term::If(test, tested),
            Node::Set(operands) => Term::Set(operands.target(), operands.first),
            other => Term::Other(node, other),
        })
    }

    /// The first of the operands is the operator.
    #[inline(always)]
    pub fn call_term(&mut self, node: NodeId, operands: Operands) -> Step<Term> {
        let (operator, arguments) = (self.gamma(operands.first)?, operands.after_operator());
        Ok(match self.callee(operands.first, operator)? {
            Callee::Function(operator) => Term::Call(Application { node, operator, arguments }),
            Callee::Primitive(operator) => Term::Primitive(Application { node, operator, arguments }),
            Callee::Control(operator) => Term::Control(Application { node, operator, arguments }),
        })
    }

    #[inline(always)]
    pub fn callee(&mut self, node: NodeId, operator: Value) -> Step<Callee> {
        if operator.is(Tag::Closure) {
            return Ok(Callee::Function(operator));
        }
        let operator = self.read_through(node, operator)?;
        Ok(match operator.as_primitive() {
            Some(prim) if !prim.is_control() => Callee::Primitive(prim),
            None if !operator.is(Tag::Continuation) => Callee::Function(operator),
            _ => Callee::Control(operator),
        })
    }

    /// Adds the values of all the arguments to `values`.
    pub(super) fn gather(&mut self, arguments: &dyn Arguments, values: &mut Vec<Value>) -> Step {
        (0..arguments.count()).try_for_each(|index| arguments.get(index, self).map(|value| values.push(value)))
    }
}
