//! A pattern, as the tests that a value must pass and the path to each of its variables. As in Racket, a predicate or
//! the function of an `app` may be called more than once, and sees none of the pattern's variables.

use std::collections::HashMap;

use reblessive::{Stack, Stk};

use super::quasiquote::{after, elements_and_tail};
use super::structs::{self, Step};
use super::use_site::{UseSite, code};
use crate::diagnostic::{Code, Fault, Result, quoted};
use crate::lang::Constant;
use crate::limits;
use crate::syntax::datum::{Datum, Shape};
use crate::syntax::name::Name;

#[derive(Default)]
pub struct Matcher {
    pub tests: Vec<Datum>,
    /// Each variable and its path, in the order written.
    paths: Vec<(Datum, Datum)>,
    index: HashMap<Name, usize>,
    depth: usize,
}

/// The least number of repetitions that `...`, `___` or `..2` asks for.
fn ellipsis(datum: &Datum) -> Option<usize> {
    match datum.symbol()? {
        "..." | "___" => Some(0),
        word => word.strip_prefix("..").or_else(|| word.strip_prefix("__"))?.parse().ok(),
    }
}

fn literal(site: &UseSite, datum: &Datum, path: &Datum) -> Datum {
    let test = match datum.shape {
        Shape::List if datum.children().is_empty() => "(null? $0)",
        Shape::Name(_) | Shape::Atom(Constant::Bool(_)) => "(eq? $0 '$1)",
        _ => "(equal? $0 '$1)",
    };
    code!(site, test, path, datum)
}

impl Matcher {
    /// Matches each pattern against the value of its path.
    pub fn of(site: &UseSite, patterns: &[Datum], paths: &[Datum]) -> Result<Matcher> {
        let (mut matcher, mut stack) = (Matcher::default(), Stack::new());
        for (pattern, path) in patterns.iter().zip(paths) {
            stack.enter(|stack| matcher.add(stack, site, pattern, path)).finish()?;
        }
        Ok(matcher)
    }

    /// `[variable path] …`
    pub fn bindings(&self, site: &UseSite) -> Vec<Datum> {
        self.paths.iter().map(|(name, path)| code!(site, "[$0 $1]", name, path)).collect()
    }

    fn path_of(&self, variable: &Datum) -> Option<&Datum> {
        Some(&self.paths[*self.index.get(variable.name()?)?].1)
    }

    /// A variable that stands twice must match equal values.
    fn bind(&mut self, site: &UseSite, variable: &Datum, path: Datum) {
        if let Some(earlier) = self.path_of(variable) {
            self.tests.push(code!(site, "(equal? $0 $1)", earlier, path));
        } else if let Some(name) = variable.name() {
            self.index.insert(name.clone(), self.paths.len());
            self.paths.push((variable.clone(), path));
        }
    }

    /// A guard, under the variables that it mentions.
    pub fn in_scope(&self, site: &UseSite, code: &Datum) -> Datum {
        let (mut seen, mut bindings) = (HashMap::new(), Vec::new());
        for name in code.parts().filter_map(Datum::name) {
            if let Some(&index) = self.index.get(name)
                && seen.insert(name.clone(), index).is_none()
            {
                bindings.push(code!(site, "[$0 $1]", self.paths[index].0, self.paths[index].1));
            }
        }
        if bindings.is_empty() { code.clone() } else { code!(site, "(let ($0) $1)", bindings, code) }
    }

    async fn add(&mut self, stack: &mut Stk, site: &UseSite<'_>, pattern: &Datum, path: &Datum) -> Result<()> {
        site.context.spend(1)?;
        self.depth += 1;
        if self.depth > limits::PATTERN_DEPTH {
            let message = format!("The pattern nests more than {} levels deep here.", limits::PATTERN_DEPTH);
            return Err(Fault::new(Code::TooDeep, message).at(pattern.span));
        }
        let site = &site.at(pattern);
        match (&pattern.shape, pattern.head()) {
            (Shape::Name(name), _) if &*name.text == "_" => {}
            (Shape::Name(_), _) if ellipsis(pattern).is_some() => {
                return Err(site.needs(pattern, "a pattern in a list before the dots"));
            }
            (Shape::Name(_), _) => self.bind(site, pattern, path.clone()),
            (Shape::Atom(_) | Shape::Vector | Shape::Box, _) => self.tests.push(literal(site, pattern, path)),
            (_, Some(word)) => stack.run(|stack| self.compound(stack, site, word, pattern, path)).await?,
            _ => return Err(site.needs(pattern, "a pattern, such as `(list a b)` or `'()`,")),
        }
        self.depth -= 1;
        Ok(())
    }

    /// The matcher of a part that may fail without the whole failing.
    async fn apart(&self, stack: &mut Stk, site: &UseSite<'_>, pattern: &Datum, path: &Datum) -> Result<Matcher> {
        let mut inner = Matcher { depth: self.depth, ..Matcher::default() };
        inner.add(stack, site, pattern, path).await?;
        Ok(inner)
    }

    async fn compound(
        &mut self,
        stack: &mut Stk,
        site: &UseSite<'_>,
        word: &str,
        pattern: &Datum,
        path: &Datum,
    ) -> Result<()> {
        let (test, inner): Step = match (word, &pattern.children()[1..]) {
            (_, fields) if structs::find(site, word).is_some() => structs::pattern(site, word, fields, path)?,
            ("struct", [name, fields]) => {
                structs::pattern(site, site.symbol(name)?, site.bracketed(fields, "a list of patterns")?, path)?
            }
            ("quote", [datum]) => (Some(literal(site, datum, path)), Vec::new()),
            ("quasiquote", [datum]) => (None, vec![(unquasi(site, datum)?, path.clone())]),
            ("cons" | "mcons", [first, rest]) => (
                Some(code!(site, "(pair? $0)", path)),
                vec![(first.clone(), code!(site, "(car $0)", path)), (rest.clone(), code!(site, "(cdr $0)", path))],
            ),
            ("box", [content]) => {
                (Some(code!(site, "(box? $0)", path)), vec![(content.clone(), code!(site, "(unbox $0)", path))])
            }
            ("list", elements) => return self.list(stack, site, elements, None, path).await,
            ("list*" | "list-rest", [elements @ .., tail]) => {
                return self.list(stack, site, elements, Some(tail), path).await;
            }
            ("vector", elements) if elements.iter().any(|element| ellipsis(element).is_some()) => (
                Some(code!(site, "(vector? $0)", path)),
                vec![(code!(site, "(list $0)", elements), code!(site, "(vector->list $0)", path))],
            ),
            ("vector", elements) => (
                Some(code!(site, "(and (vector? $0) (= (vector-length $0) $1))", path, site.number(elements.len()))),
                elements
                    .iter()
                    .enumerate()
                    .map(|(index, element)| {
                        (element.clone(), code!(site, "(vector-ref $0 $1)", path, site.number(index)))
                    })
                    .collect(),
            ),
            ("?", [predicate, all @ ..]) => (
                Some(code!(site, "($0 $1)", predicate, path)),
                all.iter().map(|one| (one.clone(), path.clone())).collect(),
            ),
            ("and", all) => (None, all.iter().map(|one| (one.clone(), path.clone())).collect()),
            ("app", [function, result]) => (None, vec![(result.clone(), code!(site, "($0 $1)", function, path))]),
            ("==", [value]) => (Some(code!(site, "(equal? $0 $1)", value, path)), Vec::new()),
            ("==", [value, same]) => (Some(code!(site, "($2 $0 $1)", value, path, same)), Vec::new()),
            ("var", [name]) => return site.symbol(name).map(|_| self.bind(site, name, path.clone())),
            ("or" | "not", choices) => return self.choice(stack, site, word == "or", choices, path).await,
            _ => return Err(site.leaves_out(pattern, &format!("This pattern with {}", quoted(word)))),
        };
        self.tests.extend(test);
        for (pattern, path) in &inner {
            self.add(stack, site, pattern, path).await?;
        }
        Ok(())
    }

    /// `or`, whose choices all bind the same variables, or `not`, which binds none.
    async fn choice(
        &mut self,
        stack: &mut Stk,
        site: &UseSite<'_>,
        is_or: bool,
        choices: &[Datum],
        path: &Datum,
    ) -> Result<()> {
        let mut matchers = Vec::new();
        for choice in choices {
            matchers.push(self.apart(stack, site, choice, path).await?);
        }
        let tests: Vec<_> = matchers.iter().map(|matcher| site.all(&matcher.tests)).collect();
        self.tests.push(code!(site, if is_or { "(or $0)" } else { "(not (or $0))" }, tests));
        let Some(first) = matchers.first().filter(|_| is_or) else { return Ok(()) };
        let differ = |choice| site.needs(choice, "the same variables as in the first choice");
        if let Some(index) = matchers.iter().position(|matcher| matcher.paths.len() != first.paths.len()) {
            return Err(differ(&choices[index]));
        }
        for (variable, _) in &first.paths {
            let mut clauses = Vec::new();
            for (index, matcher) in matchers.iter().enumerate() {
                let path = matcher.path_of(variable).ok_or_else(|| differ(&choices[index]))?;
                clauses.push(code!(
                    site,
                    if index + 1 < tests.len() { "[$0 $1]" } else { "[else $1]" },
                    tests[index],
                    path
                ));
            }
            site.context.spend(0)?;
            self.bind(site, variable, code!(site, "(cond $0)", clauses));
        }
        Ok(())
    }

    async fn list(
        &mut self,
        stack: &mut Stk,
        site: &UseSite<'_>,
        elements: &[Datum],
        tail: Option<&Datum>,
        path: &Datum,
    ) -> Result<()> {
        let from = |index| match index {
            0 => path.clone(),
            1 => code!(site, "(cdr $0)", path),
            2 => code!(site, "(cddr $0)", path),
            _ => code!(site, "(list-tail $0 $1)", path, site.number(index)),
        };
        let dots = elements.iter().enumerate().skip(1).find_map(|(index, element)| Some((index, ellipsis(element)?)));
        let (before, behind) =
            dots.map_or((elements, &[][..]), |(index, _)| (&elements[..index - 1], &elements[index + 1..]));
        let count =
            site.number(before.len() + behind.len() + dots.map_or(0, |(_, least)| least.min(limits::MACHINE_BYTES)));
        match (dots, tail) {
            (None, None) if elements.is_empty() => self.tests.push(code!(site, "(null? $0)", path)),
            (None, None) => {
                self.tests.extend([code!(site, "(list? $0)", path), code!(site, "(= (length $0) $1)", path, count)])
            }
            (None, Some(_)) => {}
            (Some((index, _)), Some(_)) => return Err(site.leaves_out(&elements[index], "`...` before a dotted tail")),
            (Some((1, 0)), None) if behind.is_empty() => self.tests.push(code!(site, "(list? $0)", path)),
            (Some(_), None) => {
                self.tests.extend([code!(site, "(list? $0)", path), code!(site, "(>= (length $0) $1)", path, count)])
            }
        }
        for (index, element) in before.iter().enumerate() {
            self.tests.extend(tail.map(|_| code!(site, "(pair? $0)", from(index))));
            let select = ["(car $0)", "(cadr $0)", "(caddr $0)"].get(index).unwrap_or(&"(list-ref $0 $1)");
            self.add(stack, site, element, &code!(site, select, path, site.number(index))).await?;
        }
        if let Some(tail) = tail {
            self.add(stack, site, tail, &from(before.len())).await?;
        }
        if let Some((index, _)) = dots {
            let middle = code!(
                site,
                if behind.is_empty() { "$0" } else { "(drop-right $0 $1)" },
                from(before.len()),
                site.number(behind.len())
            );
            self.each(stack, site, &elements[index - 1], &middle).await?;
        }
        for (index, element) in behind.iter().enumerate() {
            if ellipsis(element).is_some() {
                return Err(site.leaves_out(element, "A second `...` in one list"));
            }
            self.add(
                stack,
                site,
                element,
                &code!(site, "(list-ref $0 (- (length $0) $1))", path, site.number(behind.len() - index)),
            )
            .await?;
        }
        Ok(())
    }

    /// Every element of a list must match, and each variable gets the list of its matches.
    async fn each(&mut self, stack: &mut Stk, site: &UseSite<'_>, pattern: &Datum, list: &Datum) -> Result<()> {
        let element = site.fresh("x");
        let inner = self.apart(stack, site, pattern, &element).await?;
        if !inner.tests.is_empty() {
            let test = code!(site, "(lambda ($0) $1)", element, site.all(&inner.tests));
            self.tests.push(code!(site, "(andmap $0 $1)", test, list));
        }
        for (variable, path) in &inner.paths {
            let is_whole = path.name() == element.name();
            self.bind(
                site,
                variable,
                code!(site, if is_whole { "$2" } else { "(map (lambda ($0) $1) $2)" }, element, path, list),
            );
        }
        site.context.spend(0)
    }
}

/// One level of a quasi-pattern, as a plain pattern.
fn unquasi(site: &UseSite, datum: &Datum) -> Result<Datum> {
    if let Some(pattern) = after(site, "unquote", datum) {
        return Ok(pattern.clone());
    } else if datum.children().is_empty() {
        return Ok(code!(site, "'$0", datum));
    }
    let quasi = |part: &Datum| match after(site, "unquote", part) {
        Some(pattern) => pattern.clone(),
        None if ellipsis(part).is_some() => part.clone(),
        None => code!(site.at(part), "`$0", part),
    };
    let (elements, tail) = elements_and_tail(datum);
    let (mut patterns, mut tail) = (Vec::new(), tail.as_ref().map(quasi));
    for (index, element) in elements.iter().enumerate() {
        match after(site, "unquote-splicing", element) {
            None => patterns.push(quasi(element)),
            Some(spliced) if spliced.head() == Some("list") => patterns.extend_from_slice(&spliced.children()[1..]),
            Some(spliced) if index + 1 == elements.len() && tail.is_none() && datum.list().is_some() => {
                tail = Some(spliced.clone())
            }
            Some(_) => return Err(site.leaves_out(element, "`,@` before the end of a list")),
        }
    }
    let pattern = match (&datum.shape, &tail) {
        (Shape::Table(_), _) => return Err(datum.stray_table()),
        (Shape::Vector, _) => "(vector $0)",
        (Shape::Box, _) => "(box $0)",
        (_, Some(_)) => "(list* $0 $1)",
        (_, None) => "(list $0)",
    };
    Ok(code!(site, pattern, patterns, tail.as_slice()))
}
