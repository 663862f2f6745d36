//! A definitional interpreter that shares nothing with the crate. It runs text as written: no renaming, no
//! expansion of sugar and no machine. As at Racket's prompt, a continuation ends with its top-level form.

mod bodies;
mod calls;
mod loops;
mod patterns;
pub mod primitives;
mod records;
mod special_forms;
mod task;
pub mod value;

use std::cell::Cell;
use std::collections::{BTreeSet, HashMap};
use std::ops::Range;
use std::rc::Rc;

use task::{Step, Term, Terms, eval, give};
use value::{Env, Name, Region, Value};

use crate::sexp::{self, Sexp};

/// What every program is given to read.
pub const INPUT: &str = "4 -2 7\n1 0  3\n\n12 5 -1 2 6 0 1 9 3 8\n2 2 -3 1 0 4 5 1 end\n";

const LIBRARY: &str = "
    (define (map f xs) (if (null? xs) '() (cons (f (car xs)) (map f (cdr xs)))))
    (define (foldl f acc xs) (if (null? xs) acc (foldl f (f (car xs) acc) (cdr xs))))";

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

/// A value that is not void, the length of the output before it, and its expression.
pub type Shown = (String, usize, Range<u32>);

#[derive(Debug)]
pub struct Outcome {
    pub answer: Result<String, Stop>,
    pub output: String,
    /// What DrRacket's Run would show, which takes each part of a `begin` as a form.
    pub values: Vec<Shown>,
    /// What the prompt would show, which keeps only the last part's value.
    pub prompt_values: Vec<Shown>,
    /// `None` once sugar has run whose events depend on how it is expanded.
    pub events: Option<Vec<Event>>,
    /// The things of note that the run did, such as "match" or "re-entry".
    pub met: BTreeSet<&'static str>,
    pub max_memory: usize,
    pub max_regions: usize,
}

impl Outcome {
    /// Whether some computation returned more than once.
    pub fn reenters(&self) -> bool {
        self.met.contains("re-entry")
    }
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
    let mut evaluator = Evaluator { source_end, ..Evaluator::reading_input() };
    let r0 = evaluator.new_region();
    let env = evaluator.declare(library, &Env::default().with(Name::Region("r0"), r0));
    evaluator.top_level(library, &env).unwrap();
    evaluator.imperative = imperative;
    let answer = evaluator.top_level(program, &evaluator.declare(program, &env)).and_then(Value::fetch);
    let answer = answer.map(|answer| format!("{answer:#}"));
    let Evaluator { output, values, prompt_values, events, has_sugar, met, max_memory, max_regions, .. } = evaluator;
    Outcome {
        answer,
        output,
        values,
        prompt_values,
        events: (!has_sugar).then_some(events),
        met,
        max_memory,
        max_regions,
    }
}

#[derive(Default)]
pub struct Evaluator<'a> {
    imperative: bool,
    source_end: u32,
    steps: usize,
    /// Quoted data by their place: each is one object, however often it is evaluated.
    constants: HashMap<u32, Value<'a>>,
    regions: Vec<Region>,
    /// Where the top-level form that is running starts.
    form: u32,
    unread: &'static str,
    pub output: String,
    values: Vec<Shown>,
    prompt_values: Vec<Shown>,
    events: Vec<Event>,
    has_sugar: bool,
    met: BTreeSet<&'static str>,
    max_memory: usize,
    max_regions: usize,
}

impl<'a> Evaluator<'a> {
    pub fn reading_input() -> Self {
        Evaluator { unread: INPUT, ..Evaluator::default() }
    }

    fn top_level(&mut self, forms: Terms<'a>, env: &Env<'a>) -> Result<Value<'a>, Stop> {
        let mut last = Value::Void;
        for form in forms {
            last = self.top_form(form, env)?;
            self.prompt_values.extend(self.shown(&last, form));
        }
        Ok(last)
    }

    fn top_form(&mut self, form: Term<'a>, env: &Env<'a>) -> Result<Value<'a>, Stop> {
        if form.head() == "begin" && !self.imperative {
            return form.items[1..].iter().try_fold(Value::Void, |_, part| self.top_form(part, env));
        }
        self.form = form.place.start;
        self.run(eval(form, env).then(env, move |this, value, _| {
            if this.form != form.place.start {
                this.met.insert("an earlier form ends again");
            }
            this.values.extend(this.shown(&value, form));
            give(value)
        })?)
    }

    fn shown(&self, value: &Value<'a>, form: Term<'a>) -> Option<Shown> {
        let text = format!("{:#}", value.clone().fetch().ok()?);
        Some((Some(text).filter(|text| text != "#<void>")?, self.output.len(), form.place.clone()))
    }

    fn eval(&mut self, term: Term<'a>, env: &Env<'a>) -> Step<'a> {
        match (!term.is_list()).then(|| Value::quoted(term)) {
            None if env.binds(term.head()) => calls::application(term, &term.items, env),
            None => self.special_form(term, env),
            Some(Value::Symbol(name)) if !env.binds(name) && primitives::exists(name) => give(Value::Primitive(name)),
            Some(Value::Symbol(name)) => give(env.get(Name::Variable(name))?),
            Some(constant) => give(constant),
        }
    }

    fn event(&mut self, term: &Sexp) {
        let place = Some(term.place.clone()).filter(|place| place.end <= self.source_end);
        self.events.push(Event { place, printed: self.output.len() });
    }

    /// Notes sugar that may be expanded in many ways.
    fn sugar(&mut self, name: &'static str) {
        self.has_sugar = true;
        self.met.insert(name);
    }

    /// Whether a test counts as true.
    fn choose(&mut self, term: &Sexp, tested: &Value<'a>) -> Result<bool, Stop> {
        let truth = tested.clone().fetch()?.is_true();
        self.event(term);
        Ok(truth)
    }

    pub fn new_region(&mut self) -> Value<'a> {
        let region = Rc::new(Cell::new(Some(0)));
        self.regions.retain(|region| region.get().is_some());
        self.regions.push(region.clone());
        self.max_regions = self.max_regions.max(self.regions.len());
        Value::Region(region)
    }

    pub fn store(&mut self, region: &Region, value: Value<'a>) -> Result<Value<'a>, Stop> {
        let stored = Rc::new(value.fetch()?);
        region.set(Some(region.get().ok_or(Stop::FreedRegion)? + 1));
        self.max_memory = self.max_memory.max(self.regions.iter().filter_map(|region| region.get()).sum());
        Ok(Value::Address(region.clone(), stored))
    }
}
