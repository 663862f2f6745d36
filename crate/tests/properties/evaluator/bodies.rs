//! Sequences, and the scope of the definitions in them.

use super::task::{Step, Task, Term, Terms, eval, give};
use super::value::{Env, Name, Value};
use super::{Evaluator, Stop, patterns, records};

pub fn sequence<'a>(terms: Terms<'a>, env: &Env<'a>) -> Step<'a> {
    match terms {
        [] => give(Value::Void),
        [last] => Ok(eval(last, env)),
        [first, rest @ ..] => eval(first, env).then(env, move |_, _, env| sequence(rest, env)),
    }
}

/// The name in `f`, `(f x)` or `((f x) y)`.
pub fn header_name<'a>(header: Term<'a>) -> &'a str {
    header.items.first().map_or(header.word, header_name)
}

/// The names that a member of a body defines.
fn defined<'a>(member: Term<'a>, env: &Env<'a>) -> Vec<&'a str> {
    match member.head() {
        keyword if env.binds(keyword) => Vec::new(),
        "define" => vec![header_name(&member.items[1])],
        "define-values" => member.items[1].items.iter().map(|name| name.word).collect(),
        "match-define" => patterns::variables(&member.items[1]),
        "struct" | "define-struct" | "define-record-type" => records::names(member),
        "begin" => member.items.iter().flat_map(|inner| defined(inner, env)).collect(),
        _ => Vec::new(),
    }
}

fn with_undefined<'a>(env: &Env<'a>, names: &[&'a str]) -> Env<'a> {
    env.with_all(names.iter().map(|&name| (name, Value::Undefined)))
}

/// Racket makes one `letrec` only of those members that must be, because an earlier one mentions a later one. Each such
/// group makes new bindings whenever it runs, and a lone definition that does not mention itself is a `let`.
fn groups<'a>(members: Terms<'a>, env: &Env<'a>) -> Step<'a> {
    let names: Vec<_> = members.iter().map(|member| defined(member, env)).collect();
    if names.iter().all(Vec::is_empty) {
        return sequence(members, env);
    }
    let is_mentioned = |index: usize, by: Terms| names[index].iter().any(|name| by.iter().any(|by| by.mentions(name)));
    let is_closed = |&end: &usize| (end..members.len()).all(|later| !is_mentioned(later, &members[..end]));
    let (group, rest) = members.split_at((1..).find(is_closed).unwrap());
    let own = names[..group.len()].concat();
    if let [only] = group
        && let [_, target, value] = &only.items[..]
        && !own.is_empty()
        && (only.head() == "define" && !target.is_list() || matches!(only.head(), "define-values" | "match-define"))
        && !is_mentioned(0, &only.items[2..])
    {
        return eval(value, env).then(env, move |this, value, env| {
            groups(rest, &env.with_all(this.destructure(only.head(), target, value, env)?))
        });
    }
    let env = with_undefined(env, &own);
    if rest.is_empty() {
        sequence(group, &env)
    } else {
        sequence(group, &env)?.then(&env, move |_, _, env| groups(rest, env))
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn body(&self, members: Terms<'a>, env: &Env<'a>) -> Step<'a> {
        if self.imperative { sequence(members, &self.declare(members, env)) } else { groups(members, env) }
    }

    /// Adds the variables of a whole body: those it defines, or in the imperative language the new ones that it assigns.
    pub(super) fn declare(&self, terms: Terms<'a>, env: &Env<'a>) -> Env<'a> {
        terms.iter().fold(env.clone(), |inner, term| {
            let target = term.items.get(1).map_or("", |target| target.word);
            let new =
                |name| if inner.cell(name).is_some() { inner.clone() } else { inner.with(name, Value::Undefined) };
            match term.head() {
                _ if !self.imperative => with_undefined(&inner, &defined(term, env)),
                "lambda" | "λ" | "case-lambda" | "fix" | "'" => inner,
                "set!" => self.declare(&term.items, &new(Name::Variable(target))),
                "ralloc" => new(Name::Region(target)),
                _ => self.declare(&term.items, &inner),
            }
        })
    }

    /// The bindings that a `let` or `define` of this kind makes of a value.
    pub(super) fn destructure(
        &mut self,
        keyword: &str,
        target: Term<'a>,
        value: Value<'a>,
        env: &Env<'a>,
    ) -> Result<Vec<(&'a str, Value<'a>)>, Stop> {
        if keyword.starts_with("match") {
            return self.matched(target, &value, env)?.ok_or(Stop::Error);
        } else if !keyword.ends_with("-values") {
            return Ok(vec![(target.word, value)]);
        }
        self.sugar("multiple values");
        let values = value.spread();
        let is_right = values.len() == target.items.len();
        is_right.then(|| target.items.iter().map(|name| name.word).zip(values).collect()).ok_or(Stop::Error)
    }

    /// A definition whose variables are already in scope.
    pub(super) fn define(&self, keyword: &'a str, target: Term<'a>, value: Task<'a>, env: &Env<'a>) -> Step<'a> {
        value.then(env, move |this, value, env| {
            for (name, value) in this.destructure(keyword, target, value, env)? {
                env.put(Name::Variable(name), value)?;
            }
            give(Value::Void)
        })
    }
}
