//! Functions, their parameters, and the primitives that call.

use std::rc::Rc;

use super::task::{Step, Task, Term, Terms, each, eval, give};
use super::value::{Env, Name, Value};
use super::{Evaluator, Stop};

/// One way to call a function.
#[derive(Clone)]
pub struct Clause<'a> {
    /// Each is a name, or a name and its default.
    params: Rc<[Term<'a>]>,
    rest: Option<Term<'a>>,
    /// In a curried `define`, the headers of the functions that it returns, the nearest last.
    later: Vec<Term<'a>>,
    body: Terms<'a>,
}

impl<'a> Clause<'a> {
    pub fn new(params: impl IntoIterator<Item = Term<'a>>, rest: Option<Term<'a>>, body: Terms<'a>) -> Self {
        Clause { params: params.into_iter().collect(), rest, later: Vec::new(), body }
    }

    /// Of `(formals body …)`.
    pub fn written(parts: Terms<'a>) -> Self {
        let (params, rest) = parts[0].dotted();
        Clause::new(params, rest, &parts[1..])
    }

    /// Of `(define header body …)`.
    pub fn defined(header: Term<'a>, body: Terms<'a>) -> Self {
        let headers = std::iter::successors(Some(header), |header| header.items.first().filter(|head| head.is_list()));
        Clause::curried(headers.collect(), body)
    }

    fn curried(mut headers: Vec<Term<'a>>, body: Terms<'a>) -> Self {
        let (params, rest) = headers.pop().unwrap().dotted();
        Clause { later: headers, ..Clause::new(&params[1..], rest, body) }
    }

    fn accepts(&self, count: usize) -> bool {
        let required = self.params.iter().filter(|param| !param.is_list()).count();
        required <= count && (count <= self.params.len() || self.rest.is_some())
    }

    pub fn close(self, env: &Env<'a>) -> Value<'a> {
        Value::Closure(Rc::new([self]), env.clone())
    }
}

pub fn application<'a>(term: Term<'a>, parts: Terms<'a>, env: &Env<'a>) -> Step<'a> {
    each(parts, env, move |this, mut operands, _| this.call(term, operands.remove(0), operands))
}

impl<'a> Evaluator<'a> {
    pub(super) fn call(&mut self, term: Term<'a>, operator: Value<'a>, operands: Vec<Value<'a>>) -> Step<'a> {
        self.event(term);
        self.apply(term, operator, operands)
    }

    /// `apply` and `call/cc` are each one event with the call that they make.
    pub(super) fn apply(&mut self, term: Term<'a>, operator: Value<'a>, operands: Vec<Value<'a>>) -> Step<'a> {
        match (operator.fetch()?, &operands[..]) {
            (Value::Primitive("apply"), [function, first @ .., list]) => {
                self.met.insert("apply");
                match (function, [first, &list.elements().ok_or(Stop::Error)?].concat()) {
                    (Value::Primitive("values"), mut only) if only.len() == 1 => give(only.remove(0)),
                    (_, operands) => self.apply(term, function.clone(), operands),
                }
            }
            (Value::Primitive("call/cc" | "call-with-current-continuation"), [function]) => {
                Ok(Task::Capture(term, function.clone()))
            }
            (Value::Primitive("call-with-values"), [producer, consumer]) => {
                self.sugar("multiple values");
                let consumer = consumer.clone();
                self.apply(term, producer.clone(), Vec::new())?
                    .then(&Env::default(), move |this, values, _| this.apply(term, consumer.clone(), values.spread()))
            }
            (Value::Primitive(name), _) => {
                give(self.primitive(name, &operands.into_iter().map(Value::fetch).collect::<Result<Vec<_>, _>>()?)?)
            }
            (Value::Flat(closure), _) => {
                self.apply(term, closure[0].clone(), [&[Value::Flat(closure)], &operands[..]].concat())
            }
            (Value::Operation(kind, operation), _) => give(operation.on(&kind, &operands)?),
            (Value::Continuation(stack), _) => Ok(Task::Throw(stack, Value::several(&operands))),
            (Value::Closure(clauses, env), _) => {
                if clauses.len() > 1 {
                    self.sugar("case-lambda");
                }
                let clause = clauses.iter().find(|clause| clause.accepts(operands.len())).ok_or(Stop::Error)?;
                self.enter(clause, 0, &operands, env)
            }
            _ => Err(Stop::Error),
        }
    }

    /// Binds the parameters from this one on. A default sees those before it.
    fn enter(&mut self, clause: &Clause<'a>, from: usize, operands: &[Value<'a>], mut env: Env<'a>) -> Step<'a> {
        for (index, &param) in clause.params.iter().enumerate().skip(from) {
            if param.is_list() {
                self.sugar("optional parameter");
            }
            let name = Name::Variable(if param.is_list() { param.head() } else { param.word });
            let Some(operand) = operands.get(index) else {
                let clause = clause.clone();
                return eval(&param.items[1], &env)
                    .then(&env, move |this, value, env| this.enter(&clause, index + 1, &[], env.with(name, value)));
            };
            env = env.with(name, operand.clone());
        }
        if let Some(rest) = clause.rest {
            self.met.insert("rest parameter");
            let others = operands.get(clause.params.len()..).unwrap_or_default();
            env = env.with(Name::Variable(rest.word), Value::list(others.iter().cloned()));
        }
        match &clause.later[..] {
            [] => self.body(clause.body, &env),
            later => give(Clause::curried(later.to_vec(), clause.body).close(&env)),
        }
    }
}
