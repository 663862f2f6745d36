//! `match`, by comparing a pattern with a value. A predicate must be pure, since Racket does not say when it is called.

use super::task::{Step, Term, Terms, eval};
use super::value::{Env, Name, Value};
use super::{Evaluator, Stop, records};

type Bindings<'a> = Vec<(&'a str, Value<'a>)>;

/// The variables that a pattern binds.
pub fn variables<'a>(pattern: Term<'a>) -> Vec<&'a str> {
    let within = match pattern.head() {
        "" if matches!(pattern.word, "_" | "...") || !matches!(Value::quoted(pattern), Value::Symbol(_)) => &[],
        "" => return vec![pattern.word],
        "`" => return quasi_variables(&pattern.items[1]),
        "'" | "not" => &[][..],
        "or" => &pattern.items[1..2],
        "?" => &pattern.items[2..],
        _ => &pattern.items[1..],
    };
    within.iter().flat_map(variables).collect()
}

fn quasi_variables<'a>(datum: Term<'a>) -> Vec<&'a str> {
    if datum.head().starts_with(',') {
        variables(&datum.items[1])
    } else {
        datum.items.iter().flat_map(quasi_variables).collect()
    }
}

struct Matching<'a, 'b> {
    evaluator: &'b mut Evaluator<'a>,
    env: &'b Env<'a>,
    bindings: Bindings<'a>,
}

impl<'a> Matching<'a, '_> {
    /// A variable that stands twice must match equal values.
    fn bind(&mut self, name: &'a str, value: &Value<'a>) -> bool {
        let earlier = self.bindings.iter().find(|binding| binding.0 == name).map(|binding| binding.1.equals(value));
        earlier.unwrap_or_else(|| {
            self.bindings.push((name, value.clone()));
            true
        })
    }

    fn all(&mut self, pairs: impl IntoIterator<Item = (Term<'a>, Value<'a>)>) -> Result<bool, Stop> {
        pairs.into_iter().try_fold(true, |so_far, (pattern, value)| Ok(so_far && self.fits(pattern, &value)?))
    }

    fn parts(&mut self, patterns: Terms<'a>, values: Option<Vec<Value<'a>>>) -> Result<bool, Stop> {
        values.map_or(Ok(false), |values| self.all(patterns.iter().zip(values)))
    }

    fn fits(&mut self, pattern: Term<'a>, value: &Value<'a>) -> Result<bool, Stop> {
        let Some((head, parts)) = pattern.items.split_first() else {
            return Ok(match Value::quoted(pattern) {
                Value::Symbol(name) => name == "_" || self.bind(name, value),
                literal => literal.equals(value),
            });
        };
        match (head.word, value) {
            ("'", _) => Ok(Value::quoted(&parts[0]).equals(value)),
            ("`", _) => {
                self.evaluator.met.insert("quasi-pattern");
                self.fits_quasi(&parts[0], value)
            }
            ("and", _) => self.all(parts.iter().map(|part| (part, value.clone()))),
            ("or" | "not", _) => {
                self.evaluator.met.insert("or-pattern");
                let before = self.bindings.len();
                for choice in parts {
                    if self.fits(choice, value)? {
                        return Ok(head.word == "or");
                    }
                    self.bindings.truncate(before);
                }
                Ok(head.word == "not")
            }
            ("?", _) => {
                self.evaluator.met.insert("predicate pattern");
                let predicate = self.evaluator.run(eval(&parts[0], self.env))?;
                let call = self.evaluator.apply(pattern, predicate, vec![value.clone()])?;
                Ok(self.evaluator.run(call)?.is_true()
                    && self.all(parts[1..].iter().map(|part| (part, value.clone())))?)
            }
            ("cons", _) => self.parts(parts, value.split().map(Vec::from)),
            ("list", _) => self.fits_list(parts, None, value, false),
            ("list*", _) => self.fits_list(&parts[..parts.len() - 1], parts.last(), value, false),
            ("box", Value::Box(content)) => self.fits(&parts[0], &content.borrow().clone()),
            ("vector", Value::Vector(elements)) => {
                self.fits_list(parts, None, &Value::list(elements.borrow().iter().cloned()), false)
            }
            ("box" | "vector", _) => Ok(false),
            (name, _) => self.parts(parts, records::fields_if(&self.env.get(Name::Variable(name))?, value)),
        }
    }

    fn fits_quasi(&mut self, datum: Term<'a>, value: &Value<'a>) -> Result<bool, Stop> {
        match (datum.head(), datum.dotted()) {
            ("," | ",@", _) => self.fits(&datum.items[1], value),
            _ if !datum.is_list() => Ok(Value::quoted(datum).equals(value)),
            (_, ([items @ .., last], None)) if last.head() == ",@" => self.fits_list(items, Some(last), value, true),
            (_, (items, tail)) => self.fits_list(items, tail, value, true),
        }
    }

    fn fits_list(
        &mut self,
        items: Terms<'a>,
        tail: Option<Term<'a>>,
        value: &Value<'a>,
        is_quasi: bool,
    ) -> Result<bool, Stop> {
        let fits = if is_quasi { Self::fits_quasi } else { Self::fits };
        match (items, value.split()) {
            // Racket gives the very list to a variable that takes all the rest.
            ([all, dots], _) if dots.word == "..." && !is_quasi && variables(all) == [all.word] => {
                Ok(value.elements().is_some() && self.fits(all, value)?)
            }
            ([repeated, dots, behind @ ..], _) if dots.word == "..." => {
                self.evaluator.met.insert("ellipsis");
                let Some(elements) = value.elements().filter(|all| all.len() >= behind.len()) else { return Ok(false) };
                let (middle, end) = elements.split_at(elements.len() - behind.len());
                let (outer, mut rounds) = (std::mem::take(&mut self.bindings), Vec::new());
                let mut all_fit = true;
                for element in middle {
                    all_fit = all_fit && fits(self, repeated, element)?;
                    rounds.append(&mut self.bindings);
                }
                self.bindings = outer;
                let inner = if is_quasi { quasi_variables(repeated) } else { variables(repeated) };
                for name in inner.into_iter().filter(|_| all_fit) {
                    let matches = rounds.iter().filter(|binding| binding.0 == name).map(|binding| binding.1.clone());
                    self.bindings.push((name, Value::list(matches)));
                }
                Ok(all_fit && self.fits_list(behind, tail, &Value::list(end.iter().cloned()), is_quasi)?)
            }
            ([first, later @ ..], Some([car, cdr])) => {
                Ok(fits(self, first, &car)? && self.fits_list(later, tail, &cdr, is_quasi)?)
            }
            ([], _) => tail.map_or(Ok(matches!(value, Value::Null)), |tail| fits(self, tail, value)),
            _ => Ok(false),
        }
    }
}

impl<'a> Evaluator<'a> {
    pub(super) fn matched(
        &mut self,
        pattern: Term<'a>,
        value: &Value<'a>,
        env: &Env<'a>,
    ) -> Result<Option<Bindings<'a>>, Stop> {
        self.sugar("match");
        let mut matching = Matching { evaluator: self, env, bindings: Vec::new() };
        Ok(matching.fits(pattern, value)?.then_some(matching.bindings))
    }

    pub(super) fn first_match(&mut self, value: Value<'a>, clauses: Terms<'a>, env: &Env<'a>) -> Step<'a> {
        let (clause, later) = clauses.split_first().ok_or(Stop::Error)?;
        let Some(bindings) = self.matched(&clause.items[0], &value, env)? else {
            return self.first_match(value, later, env);
        };
        let inner = env.with_all(bindings);
        match &clause.items[1..] {
            [when, guard, body @ ..] if when.word == "#:when" => {
                self.met.insert("guard");
                eval(guard, &inner).then(env, move |this, passed, env| match passed.is_true() {
                    true => this.body(body, &inner),
                    false => this.first_match(value.clone(), later, env),
                })
            }
            body => self.body(body, &inner),
        }
    }
}
