//! What each keyword means.

use std::rc::Rc;

use super::value::{Closure, Env, Name, Region, Value};
use super::{Evaluated, Evaluator, Stop, bind_all, primitives};
use crate::sexp::Sexp;

fn closure<'a>(params: impl Iterator<Item = &'a str>, body: &'a [Sexp<'a>], env: &Env<'a>) -> Value<'a> {
    Value::Closure(Rc::new(Closure { params: params.collect(), body, env: env.clone() }))
}

fn words<'a>(terms: &'a [Sexp<'a>]) -> impl Iterator<Item = &'a str> {
    terms.iter().map(|term| term.word)
}

fn names<'a>(clauses: &'a Sexp<'a>) -> impl Iterator<Item = &'a str> {
    clauses.items.iter().map(Sexp::head)
}

fn right_sides<'a>(clauses: &'a Sexp<'a>) -> impl Iterator<Item = &'a Sexp<'a>> {
    clauses.items.iter().map(|clause| &clause.items[1])
}

fn region<'a>(name: &Sexp<'a>, env: &Env<'a>) -> Result<Region, Stop> {
    let Value::Region(region) = env.get(Name::Region(name.word))? else { return Err(Stop::Error) };
    Ok(region)
}

impl<'a> Evaluator<'a> {
    /// A list whose first word is no variable.
    pub(super) fn special_form(&mut self, term: &'a Sexp<'a>, env: &Env<'a>) -> Evaluated<'a> {
        match (term.head(), &term.items[1..]) {
            ("'" | "quote", [datum]) => {
                Ok(self.constants.entry(term.place.start).or_insert_with(|| Value::quoted(datum)).clone())
            }
            ("void", []) => Ok(Value::Void),
            ("begin" | "return", terms) => self.sequence(terms, env),
            ("call", parts) => self.application(term, parts, env),
            ("lambda" | "λ", [params, body @ ..]) => Ok(closure(words(&params.items), body, env)),
            ("fix", [name, function]) => {
                let env = env.with(Name::Variable(name.word), Value::Undefined);
                env.put(Name::Variable(name.word), self.eval(function, &env)?)?;
                env.get(Name::Variable(name.word))
            }
            ("define", [header, body @ ..]) if header.is_list() => {
                env.put(Name::Variable(header.head()), closure(words(&header.items[1..]), body, env))
            }
            (keyword @ ("define" | "set!"), [name, value]) => {
                let value = self.eval(value, env)?;
                if keyword == "set!" && !self.imperative {
                    env.get(Name::Variable(name.word))?;
                }
                env.put(Name::Variable(name.word), value)
            }
            ("let" | "let*" | "letrec" | "bind", parts) => self.binding(term, parts, env),
            ("if" | "if0" | "when" | "unless" | "and" | "or", parts) => self.conditional(term, parts, env),
            ("cond", clauses) => self.cond(term, clauses, env),
            ("case", [key, clauses @ ..]) => self.case(term, key, clauses, env),
            ("letregion" | "@" | "alloc" | "ralloc" | "rfree", [name, parts @ ..]) => {
                self.region_form(term.head(), name, parts, env)
            }
            _ => self.application(term, &term.items, env),
        }
    }

    fn binding(&mut self, term: &'a Sexp<'a>, parts: &'a [Sexp<'a>], env: &Env<'a>) -> Evaluated<'a> {
        let (first, rest) = parts.split_first().unwrap();
        let mut inner = env.clone();
        match term.head() {
            "bind" => {
                let (value, receiver) = (self.eval(first, env)?, &rest[0].items);
                return self.body(&receiver[2..], &bind_all(env, words(&receiver[1].items), vec![value]));
            }
            "let" if first.is_list() => inner = bind_all(env, names(first), self.each(right_sides(first), env)?),
            "let" => {
                let (name, operands) = (Name::Variable(first.word), self.each(right_sides(&rest[0]), env)?);
                inner = env.with(name, Value::Undefined);
                inner.put(name, closure(names(&rest[0]), &rest[1..], &inner))?;
                return self.call(term, inner.get(name)?, operands);
            }
            "let*" => {
                for (name, value) in names(first).zip(right_sides(first)) {
                    inner = inner.with(Name::Variable(name), self.eval(value, &inner)?);
                }
            }
            _ => {
                inner = bind_all(env, names(first), vec![Value::Undefined; first.items.len()]);
                for (name, value) in names(first).zip(right_sides(first)) {
                    inner.put(Name::Variable(name), self.eval(value, &inner)?)?;
                }
            }
        }
        self.body(rest, &inner)
    }

    fn conditional(&mut self, term: &'a Sexp<'a>, parts: &'a [Sexp<'a>], env: &Env<'a>) -> Evaluated<'a> {
        let keyword = term.head();
        let Some((test, rest)) = parts.split_first() else { return Ok(Value::Bool(keyword == "and")) };
        let mut tested = self.eval(test, env)?;
        if rest.is_empty() {
            return Ok(tested);
        }
        if keyword == "if0" {
            tested = primitives::apply("zero?", &[tested.fetch()?], &mut self.output)?;
        }
        match (keyword, self.choose(term, &tested)?) {
            ("if" | "if0", true) => self.eval(&rest[0], env),
            ("if" | "if0", false) => self.sequence(&rest[1..], env),
            ("when", true) | ("unless", false) => self.body(rest, env),
            ("and", true) | ("or", false) => self.conditional(term, rest, env),
            ("and", false) => Ok(Value::Bool(false)),
            ("or", true) => Ok(tested),
            _ => Ok(Value::Void),
        }
    }

    fn cond(&mut self, term: &'a Sexp<'a>, clauses: &'a [Sexp<'a>], env: &Env<'a>) -> Evaluated<'a> {
        for clause in clauses {
            let (test, body) = clause.items.split_first().unwrap();
            if test.word == "else" && !env.binds("else") {
                return self.body(body, env);
            }
            let tested = self.eval(test, env)?;
            if self.choose(term, &tested)? {
                return if body.is_empty() { Ok(tested) } else { self.body(body, env) };
            }
        }
        Ok(Value::Void)
    }

    /// Each clause costs a comparison and a choice.
    fn case(&mut self, term: &Sexp, key: &'a Sexp<'a>, clauses: &'a [Sexp<'a>], env: &Env<'a>) -> Evaluated<'a> {
        let key = self.eval(key, env)?;
        for clause in clauses {
            let (data, body) = clause.items.split_first().unwrap();
            if data.is_list() {
                let found = self.call(data, Value::Primitive("member"), vec![key.clone(), Value::quoted(data)])?;
                if !self.choose(term, &found)? {
                    continue;
                }
            }
            return self.body(body, env);
        }
        Ok(Value::Void)
    }

    fn region_form(&mut self, keyword: &str, name: &Sexp<'a>, parts: &'a [Sexp<'a>], env: &Env<'a>) -> Evaluated<'a> {
        match keyword {
            "letregion" => {
                let inner = env.with(Name::Region(name.word), self.new_region());
                let value = self.body(parts, &inner)?;
                region(name, &inner)?.set(None);
                Ok(value)
            }
            "ralloc" => env.put(Name::Region(name.word), self.new_region()),
            "rfree" => region(name, env)?.take().map(|_| Value::Void).ok_or(Stop::FreedRegion),
            _ => {
                let value = self.eval(&parts[0], env)?;
                let stored = self.store(&region(name, env)?, value);
                // `(@ r (op v …))` is one step, which has no effect if it fails.
                if stored.is_err() && parts[0].head() == "display" && !env.binds("display") {
                    self.output.truncate(self.events.last().unwrap().printed);
                }
                stored
            }
        }
    }
}
