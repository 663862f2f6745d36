//! Values that stand for whatever a run would have, and the table that holds them.

use std::collections::HashMap;
use std::rc::Rc;

use super::freedom::commutes;
use crate::diagnostic::Span;
use crate::lang::{Lambda, Prim};

/// An index into [`Values`]. A later value has a larger one. Equal indices are the same value, on either side.
pub type Value = usize;
/// A value's history in outline, without regard to time or identity. It serves only to explain a difference.
pub type Shape = usize;
/// The time between two effects.
pub type Epoch = usize;
/// One entry into a function's body, which has its own variables.
pub type Env = usize;
/// A stretch of a path: a function's body, or a branch in it. What is learnt in a stretch holds until it ends.
pub type Stretch = usize;

/// What a program does with values.
#[derive(Clone, Copy)]
pub enum Act {
    Call,
    Prim(Prim),
    /// Makes the place of an assigned variable.
    Cell,
    Read,
    Set,
    /// Gives its value to a variable that a function already refers to.
    Define,
    /// Shows the value of an expression at top level.
    Show,
    Test,
    Return,
}

impl Act {
    /// The same for all spellings of a primitive.
    pub fn code(self) -> usize {
        match self {
            Act::Call => 0,
            Act::Cell => 1,
            Act::Read => 2,
            Act::Set => 3,
            Act::Define => 4,
            Act::Show => 5,
            Act::Test => 6,
            Act::Return => 7,
            Act::Prim(prim) => 16 + 4 * prim.meaning() as usize + prim.domain() as usize,
        }
    }

    pub fn commutes(self, operands: &[Value]) -> bool {
        operands.len() == 2 && matches!(self, Act::Prim(prim) if commutes(prim))
    }
}

/// The first number of a key that is no [`Act`].
#[derive(Clone, Copy)]
pub enum Tag {
    Constant = 8,
    Free,
    Primitive,
    Unconverted,
    Closure,
    Result,
    Other,
}

#[derive(Clone, Copy)]
pub struct Closure<'a> {
    pub lambda: &'a Lambda,
    pub env: Env,
    pub origin: Span,
}

#[derive(Clone)]
pub enum Term<'a> {
    Constant,
    /// A constant whose identity matters, with the constant that it equals.
    Literal(Value),
    Free,
    /// A parameter, or the result of an effect.
    Unknown,
    Primitive(Prim),
    /// A primitive as a value in CPS, where it would take no continuation.
    Unconverted(Prim),
    /// The result of a computation that may move, with its time if that matters.
    Computed(Act, Rc<[Value]>, Option<Epoch>),
    Closure(Closure<'a>),
    /// A variable of `define` or `letrec`, before its definition.
    Undefined(Option<Epoch>),
}

pub struct Node<'a> {
    pub term: Term<'a>,
    pub shape: Shape,
    /// Where it was made, if it is an object: a thing that belongs to one side, and has an identity.
    pub home: Option<Stretch>,
}

#[derive(Default)]
pub struct Values<'a> {
    pub nodes: Vec<Node<'a>>,
    shared: HashMap<Vec<usize>, Value>,
    shapes: HashMap<Vec<usize>, Shape>,
}

pub fn key(tag: Tag, text: &str) -> Vec<usize> {
    [tag as usize].into_iter().chain(text.bytes().map(usize::from)).collect()
}

impl<'a> Values<'a> {
    pub fn shape(&mut self, key: Vec<usize>) -> Shape {
        let next = self.shapes.len();
        *self.shapes.entry(key).or_insert(next)
    }

    pub fn shape_of_act(&mut self, act: Act, operands: &[Value]) -> Shape {
        let mut key: Vec<_> = [act.code()].into_iter().chain(operands.iter().map(|&one| self[one].shape)).collect();
        match act {
            // An assigned variable looks like its first value, so that a lost `set!` is the only difference.
            Act::Cell | Act::Read => return key[1],
            _ if act.commutes(operands) && key[1] > key[2] => key.swap(1, 2),
            _ => {}
        }
        self.shape(key)
    }

    pub fn add(&mut self, term: Term<'a>, shape: Shape, home: Option<Stretch>) -> Value {
        self.nodes.push(Node { term, shape, home });
        self.nodes.len() - 1
    }

    /// A value of which nothing is known.
    pub fn unknown(&mut self) -> Value {
        let shape = self.shape(vec![Tag::Other as usize, self.nodes.len()]);
        self.add(Term::Unknown, shape, None)
    }

    /// The one value with this key.
    pub fn shared(&mut self, key: Vec<usize>, term: Term<'a>, shape: Option<Shape>) -> Value {
        if let Some(&value) = self.shared.get(&key) {
            return value;
        }
        let shape = shape.unwrap_or_else(|| self.shape(key.clone()));
        self.shared.insert(key, self.nodes.len());
        self.add(term, shape, None)
    }

    pub fn constant(&mut self, text: &str) -> Value {
        self.shared(key(Tag::Constant, text), Term::Constant, None)
    }

    pub fn known_constant(&self, text: &str) -> Option<Value> {
        self.shared.get(&key(Tag::Constant, text)).copied()
    }

    pub fn free(&mut self, name: &str) -> Value {
        self.shared(key(Tag::Free, name), Term::Free, None)
    }

    pub fn closure(&self, value: Value) -> Option<Closure<'a>> {
        if let Term::Closure(closure) = self[value].term { Some(closure) } else { None }
    }
}

impl<'a> std::ops::Index<Value> for Values<'a> {
    type Output = Node<'a>;

    fn index(&self, value: Value) -> &Node<'a> {
        &self.nodes[value]
    }
}
