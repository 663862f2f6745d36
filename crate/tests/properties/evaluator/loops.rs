//! `while`, `do` and the `for` family. Every turn makes new bindings.

use std::rc::Rc;

use super::bodies::sequence;
use super::special_forms::right_sides;
use super::task::{Step, Task, Term, Terms, each, eval, give};
use super::value::{Env, Value};
use super::{Evaluator, Stop};
use crate::sexp::Sexp;

pub fn is_keyword(word: &str) -> bool {
    matches!(word, "while" | "do" | "for" | "for*") || word.starts_with("for/") || word.starts_with("for*/")
}

fn repeat<'a>(test: Term<'a>, body: Terms<'a>, env: &Env<'a>) -> Step<'a> {
    eval(test, env).then(env, move |_, tested, env| match tested.is_true() {
        true => sequence(body, env)?.then(env, move |_, _, env| repeat(test, body, env)),
        false => give(Value::Void),
    })
}

/// A turn of `(do ([name start step] …) (test result …) body …)`.
fn turn<'a>(parts: Terms<'a>, values: Vec<Value<'a>>, env: &Env<'a>) -> Step<'a> {
    let (variables, end) = (&parts[0].items, &parts[1].items);
    let inner = env.with_all(variables.iter().map(Sexp::head).zip(values));
    eval(&end[0], &inner).then(&inner, move |_, tested, inner| match tested.is_true() {
        true => sequence(&end[1..], inner),
        false => sequence(&parts[2..], inner)?.then(inner, move |_, _, inner| {
            let steps = variables.iter().map(|variable| variable.items.get(2).unwrap_or(&variable.items[0]));
            each(steps, inner, move |_, values, inner| turn(parts, values, inner))
        }),
    })
}

/// What is left of a sequence.
#[derive(Clone)]
enum Cursor<'a> {
    List(Value<'a>),
    Range([i64; 3]),
}

impl<'a> Cursor<'a> {
    fn new(sequence: &Value<'a>) -> Result<Self, Stop> {
        match sequence {
            Value::Int(count @ 0..) => Ok(Cursor::Range([0, *count, 1])),
            Value::Range(range) => Ok(Cursor::Range(*range)),
            Value::Vector(elements) => Ok(Cursor::List(Value::list(elements.borrow().iter().cloned()))),
            list => list.elements().map(|_| Cursor::List(list.clone())).ok_or(Stop::Error),
        }
    }

    fn next(&self) -> Option<(Value<'a>, Self)> {
        match *self {
            Cursor::List(ref list) => list.split().map(|[first, rest]| (first, Cursor::List(rest))),
            Cursor::Range([at, end, step]) => (if step < 0 { at > end } else { at < end })
                .then(|| (Value::Int(at), Cursor::Range([at + step, end, step]))),
        }
    }
}

/// What a `for` has gathered, and whether it is to stop.
#[derive(Clone)]
struct Progress<'a> {
    gathered: Value<'a>,
    stops: bool,
}

type Onward<'a> = Rc<dyn Fn(Progress<'a>) -> Step<'a> + 'a>;

#[derive(Clone, Copy)]
struct For<'a> {
    /// What follows the slash.
    kind: &'a str,
    is_nested: bool,
    accumulators: Terms<'a>,
    body: Terms<'a>,
}

impl<'a> For<'a> {
    /// The clauses that run side by side, and those within them.
    fn split(self, clauses: Terms<'a>) -> (Terms<'a>, Terms<'a>) {
        let parallel = clauses.iter().take_while(|clause| clause.is_list()).count();
        clauses.split_at(if self.is_nested { parallel.min(1) } else { parallel })
    }

    /// The outermost sequences are evaluated before the accumulators' starts, and outside their scope.
    fn start(self, clauses: Terms<'a>, env: &Env<'a>) -> Step<'a> {
        let (outer, inner) = self.split(clauses);
        each(right_sides(outer).chain(right_sides(self.accumulators)), env, move |_, values, env| {
            let (sequences, starts) = values.split_at(outer.len());
            let gathered = match self.kind {
                "" => Value::Void,
                "list" | "vector" => Value::Null,
                "sum" => Value::Int(0),
                "fold" => Value::several(starts),
                kind => Value::Bool(kind == "and"),
            };
            let finish = Rc::new(move |Progress { gathered, .. }| {
                let in_order = || gathered.elements().unwrap().into_iter().rev();
                give(match self.kind {
                    "list" => Value::list(in_order()),
                    "vector" => Value::vector(in_order().collect()),
                    _ => gathered,
                })
            });
            let cursors = sequences.iter().map(Cursor::new).collect::<Result<_, _>>()?;
            self.round([outer, inner], cursors, gathered, env, finish)
        })
    }

    fn round(
        self,
        [outer, inner]: [Terms<'a>; 2],
        cursors: Vec<Cursor<'a>>,
        gathered: Value<'a>,
        env: &Env<'a>,
        onward: Onward<'a>,
    ) -> Step<'a> {
        let Some((elements, later)) = cursors.iter().map(Cursor::next).collect::<Option<(Vec<_>, Vec<_>)>>() else {
            return onward(Progress { gathered, stops: false });
        };
        let accumulators = self.accumulators.iter().map(Sexp::head).zip(gathered.clone().spread());
        let scope = env.with_all(accumulators.chain(outer.iter().map(Sexp::head).zip(elements)));
        let env = env.clone();
        let again = move |progress: Progress<'a>| match progress.stops {
            true => onward(progress),
            false => self.round([outer, inner], later.clone(), progress.gathered, &env, onward.clone()),
        };
        self.within(inner, gathered, &scope, Rc::new(again))
    }

    fn within(self, clauses: Terms<'a>, gathered: Value<'a>, env: &Env<'a>, onward: Onward<'a>) -> Step<'a> {
        match clauses {
            [] => Task::Give(Value::Void).then(env, move |this, _, env| {
                let (gathered, onward) = (gathered.clone(), onward.clone());
                this.body(self.body, env)?.then(env, move |this, value, _| onward(self.gather(this, &gathered, value)?))
            }),
            [guard, test, later @ ..] if !guard.is_list() => {
                eval(test, env).then(env, move |_, tested, env| match tested.is_true() == (guard.word == "#:when") {
                    true => self.within(later, gathered.clone(), env, onward.clone()),
                    false => onward(Progress { gathered: gathered.clone(), stops: guard.word == "#:break" }),
                })
            }
            _ => {
                let (outer, inner) = self.split(clauses);
                each(right_sides(outer), env, move |_, sequences, env| {
                    let cursors = sequences.iter().map(Cursor::new).collect::<Result<_, _>>()?;
                    self.round([outer, inner], cursors, gathered.clone(), env, onward.clone())
                })
            }
        }
    }

    fn gather(self, this: &mut Evaluator<'a>, so_far: &Value<'a>, value: Value<'a>) -> Result<Progress<'a>, Stop> {
        let stops = self.kind == "first" || self.kind == if value.is_true() { "or" } else { "and" };
        let gathered = match self.kind {
            "" => Value::Void,
            "list" | "vector" => Value::cons(value, so_far.clone()),
            "sum" => this.primitive("+", &[so_far.clone(), value])?,
            _ => value,
        };
        Ok(Progress { gathered, stops })
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn any_loop(&mut self, keyword: &'a str, parts: Terms<'a>, env: &Env<'a>) -> Step<'a> {
        match keyword {
            "while" => {
                self.sugar("while");
                repeat(&parts[0], &parts[1..], env)
            }
            "do" => {
                self.sugar("do");
                each(right_sides(&parts[0].items), env, move |_, starts, env| turn(parts, starts, env))
            }
            _ => {
                self.sugar("for");
                let kind = keyword.split_once('/').map_or("", |(_, kind)| kind);
                let (accumulators, parts) =
                    if kind == "fold" { (&parts[0].items[..], &parts[1..]) } else { (&[][..], parts) };
                For { kind, is_nested: keyword.starts_with("for*"), accumulators, body: &parts[1..] }
                    .start(&parts[0].items, env)
            }
        }
    }
}
