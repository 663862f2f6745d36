//! What each keyword means.

use super::bodies::{header_name, sequence};
use super::calls::{Clause, application};
use super::task::{Step, Task, Term, Terms, each, eval, give};
use super::value::{Env, Name, Region, Value};
use super::{Evaluator, Stop, loops, records};

pub fn right_sides<'a>(clauses: Terms<'a>) -> impl Iterator<Item = Term<'a>> {
    clauses.iter().map(|clause| &clause.items[1])
}

fn region<'a>(name: Term<'a>, env: &Env<'a>) -> Result<Region, Stop> {
    let Value::Region(region) = env.get(Name::Region(name.word))? else { return Err(Stop::Error) };
    Ok(region)
}

/// The terms after the commas of a quasiquote, from left to right.
fn unquoted<'a>(datum: Term<'a>) -> Vec<Term<'a>> {
    if matches!(datum.head(), "," | ",@") {
        vec![&datum.items[1]]
    } else {
        datum.items.iter().flat_map(unquoted).collect()
    }
}

/// A quasiquote's datum, given the values of those terms. What is spliced in last is shared, and not copied.
fn filled<'a>(datum: Term<'a>, values: &mut Vec<Value<'a>>) -> Result<Value<'a>, Stop> {
    match datum.head() {
        "," => return Ok(values.pop().unwrap()),
        _ if !datum.is_list() => return Ok(Value::quoted(datum)),
        _ => {}
    }
    let (items, tail) = datum.dotted();
    let mut list = tail.map_or(Ok(Value::Null), |tail| filled(tail, values))?;
    for (index, item) in items.iter().rev().enumerate() {
        list = match item.head() {
            ",@" if index == 0 && tail.is_none() => values.pop().unwrap(),
            ",@" => Value::list_onto(values.pop().unwrap().elements().ok_or(Stop::Error)?, list),
            _ => Value::cons(filled(item, values)?, list),
        };
    }
    Ok(list)
}

impl<'a> Evaluator<'a> {
    /// A list whose first word is no variable.
    pub(super) fn special_form(&mut self, term: Term<'a>, env: &Env<'a>) -> Step<'a> {
        match (term.head(), &term.items[1..]) {
            ("'" | "quote", [datum]) => {
                give(self.constants.entry(term.place.start).or_insert_with(|| Value::quoted(datum)).clone())
            }
            ("`", [datum]) => {
                self.sugar("quasiquote");
                each(unquoted(datum), env, move |_, mut values, _| give(filled(datum, &mut values)?))
            }
            ("void", []) => give(Value::Void),
            ("begin" | "return", terms) => sequence(terms, env),
            ("begin0", terms) => each(terms, env, |_, mut values, _| give(values.swap_remove(0))),
            ("call", parts) => application(term, parts, env),
            ("lambda" | "λ", parts) => give(Clause::written(parts).close(env)),
            ("case-lambda", clauses) => {
                give(Value::Closure(clauses.iter().map(|clause| Clause::written(&clause.items)).collect(), env.clone()))
            }
            ("let/cc", [name, body @ ..]) => {
                self.call(term, Value::Primitive("call/cc"), vec![Clause::new([name], None, body).close(env)])
            }
            ("fix", [name, function]) => {
                let env = env.with(Name::Variable(name.word), Value::Undefined);
                env.put(Name::Variable(name.word), Clause::written(&function.items[1..]).close(&env))?;
                give(env.get(Name::Variable(name.word))?)
            }
            ("define", [header, body @ ..]) if header.is_list() => {
                give(env.put(Name::Variable(header_name(header)), Clause::defined(header, body).close(env))?)
            }
            (keyword @ ("define" | "define-values" | "match-define"), [target, value]) => {
                self.define(keyword, target, eval(value, env), env)
            }
            ("struct" | "define-struct" | "define-record-type", _) => {
                self.sugar("record");
                give(records::define(term, env)?)
            }
            ("set!", [name, value]) => eval(value, env).then(env, move |this, value, env| {
                if !this.imperative {
                    env.get(Name::Variable(name.word))?;
                }
                give(env.put(Name::Variable(name.word), value)?)
            }),
            ("bind", [value, receiver]) => eval(value, env).then(env, move |this, value, env| {
                this.body(&receiver.items[2..], &env.with(Name::Variable(receiver.items[1].head()), value))
            }),
            ("let", [name, clauses, body @ ..]) if !name.is_list() => {
                self.met.insert("named let");
                each(right_sides(&clauses.items), env, move |this, operands, env| {
                    let (name, params) = (Name::Variable(name.word), clauses.items.iter().map(|pair| &pair.items[0]));
                    let inner = env.with(name, Value::Undefined);
                    inner.put(name, Clause::new(params, None, body).close(&inner))?;
                    this.call(term, inner.get(name)?, operands)
                })
            }
            (keyword @ ("let" | "let-values" | "match-let"), [clauses, body @ ..]) => {
                each(right_sides(&clauses.items), env, move |this, values, env| {
                    let mut inner = env.clone();
                    for (clause, value) in clauses.items.iter().zip(values) {
                        inner = inner.with_all(this.destructure(keyword, &clause.items[0], value, env)?);
                    }
                    this.body(body, &inner)
                })
            }
            (keyword @ ("let*" | "let*-values"), [clauses, body @ ..]) => {
                self.in_turn(keyword, &clauses.items, body, env)
            }
            ("letrec", [clauses, body @ ..]) => {
                let calls = |a: Term, b: Term| a.items[1].head() == "lambda" && a.items[1].mentions(b.head());
                if matches!(&clauses.items[..], [a, b] if calls(a, b) && calls(b, a)) {
                    self.met.insert("mutual recursion");
                }
                let inner = env.with_all(clauses.items.iter().map(|clause| (clause.head(), Value::Undefined)));
                self.in_turn("letrec", &clauses.items, body, &inner)
            }
            ("if" | "if0" | "when" | "unless" | "and" | "or", parts) => conditional(term, parts, env),
            ("cond", clauses) => self.cond(term, clauses, env),
            ("case", [key, clauses @ ..]) => {
                eval(key, env).then(env, move |this, key, env| this.case(term, key, clauses, env))
            }
            ("match", [value, clauses @ ..]) => {
                eval(value, env).then(env, move |this, value, env| this.first_match(value, clauses, env))
            }
            (keyword, parts) if loops::is_keyword(keyword) => self.any_loop(keyword, parts, env),
            ("letregion" | "@" | "alloc" | "ralloc" | "rfree", [name, parts @ ..]) => {
                self.region_form(term.head(), name, parts, env)
            }
            _ => application(term, &term.items, env),
        }
    }

    fn in_turn(&self, keyword: &'a str, clauses: Terms<'a>, body: Terms<'a>, env: &Env<'a>) -> Step<'a> {
        let Some((clause, later)) = clauses.split_first() else { return self.body(body, env) };
        let (target, value) = (&clause.items[0], eval(&clause.items[1], env));
        if keyword == "letrec" {
            return self
                .define(keyword, target, value, env)?
                .then(env, move |this, _, env| this.in_turn(keyword, later, body, env));
        }
        value.then(env, move |this, value, env| {
            let inner = env.with_all(this.destructure(keyword, target, value, env)?);
            this.in_turn(keyword, later, body, &inner)
        })
    }

    fn cond(&self, term: Term<'a>, clauses: Terms<'a>, env: &Env<'a>) -> Step<'a> {
        let Some((clause, later)) = clauses.split_first() else { return give(Value::Void) };
        let (test, body) = clause.items.split_first().unwrap();
        if test.word == "else" && !env.binds("else") {
            return self.body(body, env);
        }
        eval(test, env).then(env, move |this, tested, env| match this.choose(term, &tested)? {
            true if body.is_empty() => give(tested),
            true => this.body(body, env),
            false => this.cond(term, later, env),
        })
    }

    /// Each clause costs a comparison and a choice.
    fn case(&mut self, term: Term<'a>, key: Value<'a>, clauses: Terms<'a>, env: &Env<'a>) -> Step<'a> {
        for clause in clauses {
            let (data, body) = clause.items.split_first().unwrap();
            if data.is_list() {
                self.event(data);
                let found = self.primitive("member", &[key.clone().fetch()?, Value::quoted(data)])?;
                if !self.choose(term, &found)? {
                    continue;
                }
            }
            return self.body(body, env);
        }
        give(Value::Void)
    }

    fn region_form(&mut self, keyword: &str, name: Term<'a>, parts: Terms<'a>, env: &Env<'a>) -> Step<'a> {
        match keyword {
            "letregion" => {
                let inner = env.with(Name::Region(name.word), self.new_region());
                self.body(parts, &inner)?.then(&inner, move |_, value, env| {
                    region(name, env)?.set(None);
                    give(value)
                })
            }
            "ralloc" => give(env.put(Name::Region(name.word), self.new_region())?),
            "rfree" => region(name, env)?.take().map(|_| Task::Give(Value::Void)).ok_or(Stop::FreedRegion),
            _ => eval(&parts[0], env).then(env, move |this, value, env| {
                let stored = this.store(&region(name, env)?, value);
                // `(@ r (op v …))` is one step, which has no effect if it fails.
                if stored.is_err() && parts[0].head() == "display" && !env.binds("display") {
                    this.output.truncate(this.events.last().unwrap().printed);
                }
                give(stored?)
            }),
        }
    }
}

fn conditional<'a>(term: Term<'a>, parts: Terms<'a>, env: &Env<'a>) -> Step<'a> {
    let keyword = term.head();
    let Some((test, rest)) = parts.split_first() else { return give(Value::Bool(keyword == "and")) };
    if rest.is_empty() {
        return Ok(eval(test, env));
    }
    eval(test, env).then(env, move |this, mut tested, env| {
        if keyword == "if0" {
            tested = this.primitive("zero?", &[tested.fetch()?])?;
        }
        match (keyword, this.choose(term, &tested)?) {
            ("if" | "if0", true) => Ok(eval(&rest[0], env)),
            ("if" | "if0", false) => sequence(&rest[1..], env),
            ("when", true) | ("unless", false) => this.body(rest, env),
            ("and", true) | ("or", false) => conditional(term, rest, env),
            ("and", false) => give(Value::Bool(false)),
            ("or", true) => give(tested),
            _ => give(Value::Void),
        }
    })
}
