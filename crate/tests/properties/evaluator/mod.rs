//! A definitional interpreter that shares nothing with the crate. It runs text as written: no renaming, no
//! expansion of sugar and no machine.

mod primitives;
mod special_forms;
mod value;

use std::cell::Cell;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

use value::{Env, Name, Region, Value};

use crate::sexp::{self, Sexp};

const LIBRARY: &str = "
    (define (map f xs) (if (null? xs) '() (cons (f (car xs)) (map f (cdr xs)))))
    (define (foldl f acc xs) (if (null? xs) acc (foldl f (f (car xs) acc) (cdr xs))))";

const MOST_DEPTH: usize = 300;
const MOST_EVENTS: usize = 200_000;

/// Why a program has no answer.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Stop {
    /// A primitive or a call was given the wrong things.
    Error,
    /// A variable is free, or not defined yet.
    NoValue,
    FreedRegion,
    /// The program is beyond this evaluator, so nothing is known of it.
    TooLarge,
}

/// A primitive, a call or a choice of branch.
#[derive(Debug)]
pub struct Event {
    /// The smallest list of the source that asks for it. `None` in the library.
    pub place: Option<Range<u32>>,
    /// The length of the output before it.
    pub printed: usize,
}

#[derive(Debug)]
pub struct Outcome {
    pub answer: Result<String, Stop>,
    pub output: String,
    pub events: Vec<Event>,
    pub max_memory: usize,
    pub max_regions: usize,
}

pub fn evaluate(source: &str) -> Outcome {
    outcome(source, false)
}

pub fn evaluate_imperative(code: &str) -> Outcome {
    outcome(code, true)
}

fn outcome(source: &str, imperative: bool) -> Outcome {
    let text = format!("{source} {}", if imperative { "" } else { LIBRARY });
    let data = sexp::read(&text);
    let source_end = source.encode_utf16().count() as u32;
    let (program, library) = data.split_at(data.partition_point(|datum| datum.place.end <= source_end));
    let mut evaluator = Evaluator { source_end, ..Evaluator::default() };
    let r0 = evaluator.new_region();
    let env = evaluator.declare(library, &Env::default().with(Name::Region("r0"), r0));
    evaluator.sequence(library, &env).unwrap();
    evaluator.imperative = imperative;
    let answer = evaluator.body(program, &env).and_then(Value::fetch).map(|answer| answer.to_string());
    let Evaluator { output, events, max_memory, max_regions, .. } = evaluator;
    Outcome { answer, output, events, max_memory, max_regions }
}

type Evaluated<'a> = Result<Value<'a>, Stop>;

#[derive(Default)]
struct Evaluator<'a> {
    imperative: bool,
    source_end: u32,
    depth: usize,
    /// Quoted data by their place: each is one object, however often it is evaluated.
    constants: HashMap<u32, Value<'a>>,
    regions: Vec<Region>,
    output: String,
    events: Vec<Event>,
    max_memory: usize,
    max_regions: usize,
}

impl<'a> Evaluator<'a> {
    fn eval(&mut self, term: &'a Sexp<'a>, env: &Env<'a>) -> Evaluated<'a> {
        if self.depth > MOST_DEPTH || self.events.len() > MOST_EVENTS {
            return Err(Stop::TooLarge);
        }
        self.depth += 1;
        let value = match (!term.is_list()).then(|| Value::quoted(term)) {
            None if env.binds(term.head()) => self.application(term, &term.items, env),
            None => self.special_form(term, env),
            Some(Value::Symbol(name)) if !env.binds(name) && primitives::exists(name) => Ok(Value::Primitive(name)),
            Some(Value::Symbol(name)) => env.get(Name::Variable(name)),
            Some(constant) => Ok(constant),
        };
        self.depth -= 1;
        value
    }

    fn event(&mut self, term: &Sexp) {
        let place = Some(term.place.clone()).filter(|place| place.end <= self.source_end);
        self.events.push(Event { place, printed: self.output.len() });
    }

    /// Whether a test counts as true.
    fn choose(&mut self, term: &Sexp, tested: &Value<'a>) -> Result<bool, Stop> {
        let truth = !matches!(tested.clone().fetch()?, Value::Bool(false));
        self.event(term);
        Ok(truth)
    }

    fn each(&mut self, terms: impl IntoIterator<Item = &'a Sexp<'a>>, env: &Env<'a>) -> Result<Vec<Value<'a>>, Stop> {
        terms.into_iter().map(|term| self.eval(term, env)).collect()
    }

    fn sequence(&mut self, terms: &'a [Sexp<'a>], env: &Env<'a>) -> Evaluated<'a> {
        Ok(self.each(terms, env)?.pop().unwrap_or(Value::Void))
    }

    fn body(&mut self, terms: &'a [Sexp<'a>], env: &Env<'a>) -> Evaluated<'a> {
        self.sequence(terms, &self.declare(terms, env))
    }

    /// Adds the variables of a body: those it defines, or in the imperative language the new ones that it assigns.
    fn declare(&self, terms: &'a [Sexp<'a>], env: &Env<'a>) -> Env<'a> {
        terms.iter().fold(env.clone(), |inner, term| {
            let target =
                term.items.get(1).map_or("", |target| if target.is_list() { target.head() } else { target.word });
            let new =
                |name| if inner.cell(name).is_some() { inner.clone() } else { inner.with(name, Value::Undefined) };
            match (self.imperative, term.head()) {
                (false, "define") if !env.binds("define") => inner.with(Name::Variable(target), Value::Undefined),
                (false, "begin") if !env.binds("begin") => self.declare(&term.items, &inner),
                (false, _) | (true, "lambda" | "λ" | "fix" | "'") => inner,
                (true, "set!") => self.declare(&term.items, &new(Name::Variable(target))),
                (true, "ralloc") => new(Name::Region(target)),
                (true, _) => self.declare(&term.items, &inner),
            }
        })
    }

    fn application(&mut self, term: &'a Sexp<'a>, parts: &'a [Sexp<'a>], env: &Env<'a>) -> Evaluated<'a> {
        let mut operands = self.each(parts, env)?;
        let operator = operands.remove(0);
        self.call(term, operator, operands)
    }

    fn call(&mut self, term: &Sexp, operator: Value<'a>, operands: Vec<Value<'a>>) -> Evaluated<'a> {
        self.event(term);
        match operator.fetch()? {
            Value::Primitive(name) => {
                let operands = operands.into_iter().map(Value::fetch).collect::<Result<Vec<_>, _>>()?;
                primitives::apply(name, &operands, &mut self.output)
            }
            Value::Closure(closure) if closure.params.len() == operands.len() => {
                self.body(closure.body, &bind_all(&closure.env, closure.params.iter().copied(), operands))
            }
            _ => Err(Stop::Error),
        }
    }

    fn new_region(&mut self) -> Value<'a> {
        let region = Rc::new(Cell::new(Some(0)));
        self.regions.retain(|region| region.get().is_some());
        self.regions.push(region.clone());
        self.max_regions = self.max_regions.max(self.regions.len());
        Value::Region(region)
    }

    fn store(&mut self, region: &Region, value: Value<'a>) -> Evaluated<'a> {
        let stored = Rc::new(value.fetch()?);
        region.set(Some(region.get().ok_or(Stop::FreedRegion)? + 1));
        self.max_memory = self.max_memory.max(self.regions.iter().filter_map(|region| region.get()).sum());
        Ok(Value::Address(region.clone(), stored))
    }
}

fn bind_all<'a>(env: &Env<'a>, names: impl Iterator<Item = &'a str>, values: Vec<Value<'a>>) -> Env<'a> {
    names.zip(values).fold(env.clone(), |env, (name, value)| env.with(Name::Variable(name), value))
}
