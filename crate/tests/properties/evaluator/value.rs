//! The evaluator's values and environments.

use std::cell::{Cell, RefCell};
use std::fmt;
use std::rc::Rc;

use super::Stop;
use crate::sexp::Sexp;

#[derive(Clone)]
pub enum Value<'a> {
    /// In a variable before its definition has run.
    Undefined,
    Void,
    Null,
    Bool(bool),
    Int(i64),
    Symbol(&'a str),
    Pair(Rc<RefCell<[Value<'a>; 2]>>),
    Box(Rc<RefCell<Value<'a>>>),
    Vector(Rc<RefCell<Vec<Value<'a>>>>),
    Primitive(&'a str),
    Closure(Rc<Closure<'a>>),
    Region(Region),
    Address(Region, Rc<Value<'a>>),
}

/// The number of values in a region, until it is freed.
pub type Region = Rc<Cell<Option<usize>>>;

pub struct Closure<'a> {
    pub params: Vec<&'a str>,
    pub body: &'a [Sexp<'a>],
    pub env: Env<'a>,
}

impl<'a> Value<'a> {
    pub fn cons(car: Self, cdr: Self) -> Self {
        Value::Pair(Rc::new(RefCell::new([car, cdr])))
    }

    pub fn list(elements: impl DoubleEndedIterator<Item = Self>) -> Self {
        elements.rev().fold(Value::Null, |rest, element| Value::cons(element, rest))
    }

    pub fn quoted(datum: &Sexp<'a>) -> Self {
        match datum.word {
            "" => Value::list(datum.items.iter().map(Value::quoted)),
            "#t" | "#f" => Value::Bool(datum.word == "#t"),
            word => word.parse().map_or(Value::Symbol(word), Value::Int),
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

impl fmt::Display for Value<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Value::Void => write!(f, "#<void>"),
            Value::Null => write!(f, "()"),
            Value::Bool(truth) => write!(f, "{}", if *truth { "#t" } else { "#f" }),
            Value::Int(number) => write!(f, "{number}"),
            Value::Symbol(name) => write!(f, "{name}"),
            Value::Pair(pair) => {
                let [car, cdr] = &*pair.borrow();
                match cdr {
                    Value::Null => write!(f, "({car})"),
                    Value::Pair(_) => write!(f, "({car} {}", &cdr.to_string()[1..]),
                    _ => write!(f, "({car} . {cdr})"),
                }
            }
            Value::Box(content) => write!(f, "#&{}", content.borrow()),
            Value::Vector(elements) => {
                write!(f, "#({})", elements.borrow().iter().map(Value::to_string).collect::<Vec<_>>().join(" "))
            }
            Value::Primitive(_) | Value::Closure(_) => write!(f, "#<procedure>"),
            Value::Undefined | Value::Region(_) | Value::Address(..) => unreachable!("no primitive is given these"),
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
