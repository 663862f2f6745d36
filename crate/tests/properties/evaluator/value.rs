//! The evaluator's values and environments.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::rc::Rc;

use super::Stop;
use super::calls::Clause;
use super::records::{Kind, Operation};
use super::task::Stack;
use crate::sexp::Sexp;

#[derive(Clone)]
pub enum Value<'a> {
    /// In a variable before its definition has run.
    Undefined,
    Void,
    Null,
    Eof,
    Bool(bool),
    Int(i64),
    Symbol(&'a str),
    Text(&'a str),
    Pair(Rc<RefCell<[Value<'a>; 2]>>),
    Box(Rc<RefCell<Value<'a>>>),
    Vector(Rc<RefCell<Vec<Value<'a>>>>),
    Primitive(&'a str),
    Closure(Rc<[Clause<'a>]>, Env<'a>),
    Continuation(Stack<'a>),
    /// A closure as data: its code, and then what it captured.
    Flat(Rc<[Value<'a>]>),
    /// A continuation that the interpreter of assembly keeps, by its index.
    Suspended(usize),
    Record(Rc<Kind<'a>>, Rc<RefCell<Vec<Value<'a>>>>),
    /// A function that a record's definition has made.
    Operation(Rc<Kind<'a>>, Operation),
    /// Any number of values but one.
    Several(Rc<[Value<'a>]>),
    /// The start, end and step of a sequence.
    Range([i64; 3]),
    Region(Region),
    Address(Region, Rc<Value<'a>>),
}

/// The number of values in a region, until it is freed.
pub type Region = Rc<Cell<Option<usize>>>;

impl<'a> Value<'a> {
    pub fn cons(car: Self, cdr: Self) -> Self {
        Value::Pair(Rc::new(RefCell::new([car, cdr])))
    }

    pub fn list(elements: impl Iterator<Item = Self>) -> Self {
        Value::list_onto(elements.collect(), Value::Null)
    }

    pub fn list_onto(elements: Vec<Self>, tail: Self) -> Self {
        elements.into_iter().rfold(tail, |rest, element| Value::cons(element, rest))
    }

    pub fn vector(elements: Vec<Self>) -> Self {
        Value::Vector(Rc::new(RefCell::new(elements)))
    }

    pub fn several(values: &[Self]) -> Self {
        if let [only] = values { only.clone() } else { Value::Several(values.into()) }
    }

    pub fn atom(word: &'a str) -> Self {
        match word {
            "#t" | "#f" => Value::Bool(word == "#t"),
            _ if word.starts_with('"') => Value::Text(word.trim_matches('"')),
            _ => word.parse().map_or(Value::Symbol(word), Value::Int),
        }
    }

    pub fn quoted(datum: &Sexp<'a>) -> Self {
        if !datum.is_list() {
            return Value::atom(datum.word);
        }
        let (items, tail) = datum.dotted();
        Value::list_onto(items.iter().map(Value::quoted).collect(), tail.map_or(Value::Null, Value::quoted))
    }

    pub fn is_true(&self) -> bool {
        !matches!(self, Value::Bool(false))
    }

    /// The car and cdr of a pair.
    pub fn split(&self) -> Option<[Self; 2]> {
        if let Value::Pair(pair) = self { Some(pair.borrow().clone()) } else { None }
    }

    /// The elements of a proper list.
    pub fn elements(&self) -> Option<Vec<Self>> {
        let (mut elements, mut rest) = (Vec::new(), self.clone());
        while let Some([car, cdr]) = rest.split() {
            elements.push(car);
            rest = cdr;
        }
        matches!(rest, Value::Null).then_some(elements)
    }

    pub fn spread(self) -> Vec<Self> {
        if let Value::Several(values) = self { values.to_vec() } else { vec![self] }
    }

    /// `equal?`, on all but functions.
    pub fn equals(&self, other: &Self) -> bool {
        let all = |a: &[Self], b: &[Self]| a.len() == b.len() && a.iter().zip(b).all(|(a, b)| a.equals(b));
        match (self, other) {
            (Value::Int(a), Value::Int(b)) => a == b,
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Symbol(a), Value::Symbol(b)) | (Value::Text(a), Value::Text(b)) => a == b,
            (Value::Null, Value::Null) | (Value::Void, Value::Void) | (Value::Eof, Value::Eof) => true,
            (Value::Pair(a), Value::Pair(b)) => all(&*a.borrow(), &*b.borrow()),
            (Value::Box(a), Value::Box(b)) => a.borrow().equals(&b.borrow()),
            (Value::Vector(a), Value::Vector(b)) => all(&a.borrow(), &b.borrow()),
            (Value::Record(kind, a), Value::Record(other, b)) => {
                Rc::ptr_eq(a, b) || (Rc::ptr_eq(kind, other) && kind.is_transparent && all(&a.borrow(), &b.borrow()))
            }
            _ => false,
        }
    }

    /// Reads through an address.
    pub fn fetch(self) -> Result<Self, Stop> {
        match self {
            Value::Address(region, stored) => region.get().map(|_| (*stored).clone()).ok_or(Stop::FreedRegion),
            value => Ok(value),
        }
    }
}

/// `{}` is `display`, and `{:#}` is `write`.
impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        thread_local!(static DEPTH: Cell<u32> = const { Cell::new(0) });
        let is_write = f.alternate();
        let text = |value: &Value| {
            // A program that a test has spoiled may make a cycle, which must not overflow the stack.
            let outer = DEPTH.take();
            assert!(outer < 1000, "no generated program makes a cycle");
            DEPTH.set(outer + 1);
            let text = if is_write { format!("{value:#}") } else { value.to_string() };
            DEPTH.set(outer);
            text
        };
        let spaced = |values: &[Value]| values.iter().map(text).collect::<Vec<_>>().join(" ");
        match self {
            Value::Void => write!(f, "#<void>"),
            Value::Null => write!(f, "()"),
            Value::Eof => write!(f, "#<eof>"),
            Value::Bool(truth) => write!(f, "{}", if *truth { "#t" } else { "#f" }),
            Value::Int(number) => write!(f, "{number}"),
            Value::Text(string) if is_write => write!(f, "{string:?}"),
            Value::Symbol(name) | Value::Text(name) => write!(f, "{name}"),
            Value::Pair(pair) => {
                let [car, cdr] = &*pair.borrow();
                match cdr {
                    Value::Null => write!(f, "({})", text(car)),
                    Value::Pair(_) => write!(f, "({} {}", text(car), &text(cdr)[1..]),
                    _ => write!(f, "({} . {})", text(car), text(cdr)),
                }
            }
            Value::Box(content) => write!(f, "#&{}", text(&content.borrow())),
            Value::Vector(elements) => write!(f, "#({})", spaced(&elements.borrow())),
            Value::Record(kind, fields) if kind.is_transparent => {
                write!(f, "#(struct:{} {})", kind.name, spaced(&fields.borrow()))
            }
            Value::Record(kind, fields) if kind.parent.as_ref().is_some_and(|parent| parent.is_transparent) => {
                write!(f, "#(struct:{} {} ...)", kind.name, spaced(&fields.borrow()[..kind.inherited()]))
            }
            Value::Record(kind, _) => write!(f, "#<{}>", kind.name),
            Value::Primitive(_)
            | Value::Closure(..)
            | Value::Continuation(_)
            | Value::Operation(..)
            | Value::Flat(_)
            | Value::Suspended(_) => {
                write!(f, "#<procedure>")
            }
            Value::Several(values) if values.is_empty() => write!(f, "#<void>"),
            Value::Several(values) => write!(f, "{}", values.iter().map(text).collect::<Vec<_>>().join("\n")),
            Value::Undefined | Value::Region(_) | Value::Address(..) | Value::Range(_) => {
                unreachable!("no program prints these")
            }
        }
    }
}

/// Regions have names of their own, beside those of variables.
#[derive(Clone, Copy, PartialEq)]
pub enum Name<'a> {
    Variable(&'a str),
    Region(&'a str),
}

#[derive(Clone, Default)]
pub struct Env<'a>(Option<Rc<(Name<'a>, RefCell<Value<'a>>, Env<'a>)>>);

impl<'a> Env<'a> {
    pub fn with(&self, name: Name<'a>, value: Value<'a>) -> Self {
        Env(Some(Rc::new((name, RefCell::new(value), self.clone()))))
    }

    pub fn with_all(&self, bindings: impl IntoIterator<Item = (&'a str, Value<'a>)>) -> Self {
        bindings.into_iter().fold(self.clone(), |env, (name, value)| env.with(Name::Variable(name), value))
    }

    pub fn cell(&self, name: Name<'a>) -> Option<&RefCell<Value<'a>>> {
        std::iter::successors(self.0.as_ref(), |entry| entry.2.0.as_ref())
            .find(|entry| entry.0 == name)
            .map(|entry| &entry.1)
    }

    pub fn binds(&self, variable: &'a str) -> bool {
        self.cell(Name::Variable(variable)).is_some()
    }

    pub fn get(&self, name: Name<'a>) -> Result<Value<'a>, Stop> {
        let value = self.cell(name).map(|cell| cell.borrow().clone());
        value.filter(|value| !matches!(value, Value::Undefined)).ok_or(Stop::NoValue)
    }

    pub fn put(&self, name: Name<'a>, value: Value<'a>) -> Result<Value<'a>, Stop> {
        self.cell(name).ok_or(Stop::NoValue)?.replace(value);
        Ok(Value::Void)
    }
}
