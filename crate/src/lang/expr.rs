//! One tree for the functional and the imperative forms. [`grammar`](super::grammar) says which form a tree is in.

use std::mem;
use std::rc::Rc;

use super::{Constant, Literal, Prim, Var};
use crate::diagnostic::Span;

#[derive(Debug)]
pub struct Expr {
    /// The piece of source that this came from.
    pub origin: Span,
    pub kind: Kind,
}

#[derive(Debug)]
pub enum Kind {
    Const(Rc<Literal>),
    /// A primitive used as a value.
    Primitive(Prim),
    Var(Var),
    Lambda(Box<Lambda>),
    /// Evaluates its operands from left to right, then acts.
    Op(Op, Vec<Expr>),
    /// The test and the two branches.
    If(Test, Box<[Expr; 3]>),
    /// Bindings or statements, and a last expression that is not itself a sequence.
    /// They stand in a vector because ANF makes chains far longer than the stack is deep.
    Sequence(Vec<Item>, Box<Expr>),
    /// The top level of a functional program.
    Program(Vec<Definition>),
    /// Only in the view of a machine's state.
    Gap(Gap),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Gap {
    Hole,
    Elision,
}

#[derive(Debug)]
pub struct Lambda {
    /// The `f` of `(fix f (lambda …))`.
    pub fix: Option<Var>,
    pub params: Vec<Var>,
    /// Whether the last parameter is the list of the remaining arguments.
    pub rest: bool,
    /// Whether the conversion to CPS made it, as a continuation or to take one. It has one parameter.
    pub administrative: bool,
    pub body: Expr,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// The first operand is the operator.
    Call,
    /// A call that the source did not ask for, as of a join point or a continuation. It is no event.
    Jump,
    Prim(Prim),
    /// Likewise, a primitive that a pass has added.
    Administrative(Prim),
    Set(Var),
    /// `(@ r e)`, or `(alloc r e)` in the imperative language.
    Alloc(Var),
    Ralloc(Var),
    Rfree(Var),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Test {
    /// `if`
    NotFalse,
    /// `if0`
    Zero,
}

/// A member of a sequence. Its scope is the rest of the sequence.
#[derive(Debug)]
pub struct Item {
    pub origin: Span,
    pub kind: ItemKind,
    /// Whether this is the statement for a [shown](Definition::shown) expression.
    pub shown: bool,
}

#[derive(Debug)]
pub enum ItemKind {
    Let(Var, Expr),
    /// A statement, or a part of a `begin` other than the last.
    Do(Expr),
    /// `letrec`. Each right-hand side is a term of its own, as a function's body is.
    Rec(Vec<Definition>),
    /// `letregion`
    Region(Var),
    /// An imperative `begin` opens here.
    Begin,
}

/// A `define` or a clause of `letrec`; without a variable, an expression at top level.
#[derive(Debug)]
pub struct Definition {
    pub origin: Span,
    pub var: Option<Var>,
    pub expr: Expr,
    /// Whether the user wrote this expression at top level, so that a run shows its value.
    pub shown: bool,
}

impl Lambda {
    pub fn new(params: Vec<Var>, body: Expr) -> Lambda {
        Lambda { fix: None, params, rest: false, administrative: false, body }
    }
}

impl Definition {
    pub fn new(origin: Span, var: Option<Var>, expr: Expr) -> Definition {
        Definition { origin, var, expr, shown: false }
    }

    /// Whether nothing runs to make its value.
    pub fn is_constant(&self) -> bool {
        matches!(self.expr.kind, Kind::Lambda(_) | Kind::Const(_) | Kind::Primitive(_))
    }

    /// Functions and constants that stand together, or else one definition.
    pub fn groups(all: &[Definition]) -> impl Iterator<Item = &[Definition]> {
        all.chunk_by(|a, b| a.is_constant() && b.is_constant())
    }
}

impl Expr {
    pub fn new(origin: Span, kind: Kind) -> Expr {
        Expr { origin, kind }
    }

    pub fn constant(origin: Span, constant: Constant) -> Expr {
        Expr::new(origin, Kind::Const(Rc::new(Literal::new(constant))))
    }

    pub fn var(origin: Span, var: Var) -> Expr {
        Expr::new(origin, Kind::Var(var))
    }

    pub fn op(origin: Span, op: Op, operands: Vec<Expr>) -> Expr {
        Expr::new(origin, Kind::Op(op, operands))
    }

    pub fn conditional(origin: Span, test: Test, parts: [Expr; 3]) -> Expr {
        Expr::new(origin, Kind::If(test, Box::new(parts)))
    }

    /// A function with so many parameters, and no name of its own.
    pub fn lambda(origin: Span, params: Vec<Var>, body: Expr) -> Expr {
        Expr::function(origin, Lambda::new(params, body))
    }

    pub fn function(origin: Span, lambda: Lambda) -> Expr {
        Expr::new(origin, Kind::Lambda(Box::new(lambda)))
    }

    /// `(λ̄ (param) body)`
    pub fn administrative(origin: Span, param: Var, body: Expr) -> Expr {
        Expr::function(origin, Lambda { administrative: true, ..Lambda::new(vec![param], body) })
    }

    /// The parameter and the body of an administrative function.
    pub fn as_administrative(&self) -> Option<(Var, &Expr)> {
        match &self.kind {
            Kind::Lambda(lambda) if lambda.administrative => Some((*lambda.params.first()?, &lambda.body)),
            _ => None,
        }
    }

    /// `items` around `last`, as one sequence.
    pub fn sequence(origin: Span, mut items: Vec<Item>, last: Expr) -> Expr {
        if items.is_empty() {
            return last;
        }
        let (more, last) = last.into_sequence();
        items.extend(more);
        Expr::new(origin, Kind::Sequence(items, Box::new(last)))
    }

    /// Puts `items` around this expression.
    pub fn wrap(&mut self, items: Vec<Item>) {
        if !items.is_empty() {
            *self = Expr::sequence(self.origin, items, self.take());
        }
    }

    /// Makes one sequence of this and its last expression, if that has become a sequence too.
    pub fn join_sequences(&mut self) {
        while let Kind::Sequence(items, last) = &mut self.kind
            && let Kind::Sequence(more, inner) = &mut last.kind
        {
            items.append(more);
            **last = inner.take();
        }
    }

    /// Leaves only the last expression of a sequence here, and returns its items.
    pub fn unwrap_sequence(&mut self) -> Vec<Item> {
        let Kind::Sequence(items, last) = &mut self.kind else { return Vec::new() };
        let items = mem::take(items);
        *self = last.take();
        items
    }

    /// Any expression as a sequence, perhaps an empty one, and its last expression.
    pub fn into_sequence(mut self) -> (Vec<Item>, Expr) {
        (self.unwrap_sequence(), self)
    }

    pub fn as_sequence(&self) -> (&[Item], &Expr) {
        match &self.kind {
            Kind::Sequence(items, last) => (items, last),
            _ => (&[], self),
        }
    }

    /// The last expression of a sequence, or the expression itself.
    pub fn last_mut(&mut self) -> &mut Expr {
        match self {
            Expr { kind: Kind::Sequence(_, last), .. } => last,
            other => other,
        }
    }

    /// Takes the expression out of its place, for a moment leaving a hole.
    pub fn take(&mut self) -> Expr {
        mem::replace(self, Expr::new(self.origin, Kind::Gap(Gap::Hole)))
    }

    /// A constant, a variable or a function: what the imperative language allows as an operand.
    pub fn is_atom(&self) -> bool {
        matches!(self.kind, Kind::Const(_) | Kind::Primitive(_) | Kind::Var(_) | Kind::Lambda(_))
    }

    pub fn is_leaf(&self) -> bool {
        matches!(self.kind, Kind::Const(_) | Kind::Primitive(_) | Kind::Var(_) | Kind::Gap(_))
    }

    pub fn is_primitive_call(&self) -> bool {
        matches!(self.kind, Kind::Op(Op::Prim(_), _))
    }

    /// The primitive of a call that enters no function and needs no frame: `(apply + xs)` or `(procedure-arity f)`.
    pub fn primitive_in_disguise(&self) -> Option<Prim> {
        let Kind::Op(Op::Call, operands) = &self.kind else { return None };
        let [Expr { kind: Kind::Primitive(prim), .. }, arguments @ ..] = &operands[..] else { return None };
        let enters_nothing = match prim.meaning() {
            Prim::CallCc => false,
            Prim::Apply => matches!(arguments.first()?.kind, Kind::Primitive(applied) if !applied.is_control()),
            _ => prim.is_control(),
        };
        (enters_nothing && prim.arity().contains(&arguments.len())).then_some(*prim)
    }

    /// What must be a value before this can act. In `(@ r (op e …))` that is each `e`.
    pub fn operands(&self) -> &[Expr] {
        match &self.kind {
            Kind::Op(Op::Alloc(_), stored) if stored[0].is_primitive_call() => stored[0].operands(),
            Kind::Op(_, operands) => operands,
            Kind::If(_, parts) => &parts[..1],
            _ => &[],
        }
    }

    pub fn operands_mut(&mut self) -> &mut [Expr] {
        match &mut self.kind {
            Kind::Op(op, operands) => match op {
                Op::Alloc(_) if operands[0].is_primitive_call() => operands[0].operands_mut(),
                _ => operands,
            },
            Kind::If(_, parts) => &mut parts[..1],
            _ => &mut [],
        }
    }

    /// Whether this is `(@ r e)` and its one operand is `e` itself.
    pub fn stores_operand(&self) -> bool {
        matches!(&self.kind, Kind::Op(Op::Alloc(_), stored) if !stored[0].is_primitive_call())
    }
}

impl Item {
    pub fn new(origin: Span, kind: ItemKind) -> Item {
        Item { origin, kind, shown: false }
    }

    pub fn statement(expr: Expr) -> Item {
        Item::new(expr.origin, ItemKind::Do(expr))
    }

    /// The expression that a `let` or `begin` waits for.
    pub fn bound(&self) -> Option<&Expr> {
        match &self.kind {
            ItemKind::Let(_, bound) | ItemKind::Do(bound) => Some(bound),
            _ => None,
        }
    }

    pub fn bound_mut(&mut self) -> Option<&mut Expr> {
        match &mut self.kind {
            ItemKind::Let(_, bound) | ItemKind::Do(bound) => Some(bound),
            _ => None,
        }
    }

    pub fn binds_conditional(&self) -> bool {
        self.bound().is_some_and(|bound| matches!(bound.kind, Kind::If(..)))
    }

    pub fn definitions(&self) -> &[Definition] {
        match &self.kind {
            ItemKind::Rec(definitions) => definitions,
            _ => &[],
        }
    }

    pub fn definitions_mut(&mut self) -> &mut [Definition] {
        match &mut self.kind {
            ItemKind::Rec(definitions) => definitions,
            _ => &mut [],
        }
    }
}
