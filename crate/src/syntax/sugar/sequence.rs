//! One clause of a `for`, such as `[i (in-range n)]`, as the pieces of a loop.

use super::use_site::{UseSite, code};
use crate::diagnostic::Result;
use crate::lang::{Constant, Number};
use crate::syntax::datum::{Datum, Shape};

/// The pieces that the clauses of one loop add up to.
#[derive(Default)]
pub struct Loop {
    /// `[name value]`, evaluated once.
    pub before: Vec<Datum>,
    /// `[position start]`
    pub positions: Vec<Datum>,
    pub tests: Vec<Datum>,
    /// `[name element]`, for each turn.
    pub elements: Vec<Datum>,
    pub steps: Vec<Datum>,
}

fn number(datum: &Datum) -> Option<&Number> {
    match &datum.shape {
        Shape::Atom(Constant::Number(number)) => Some(number),
        _ => None,
    }
}

impl Loop {
    /// A literal as it is, and anything else by a name.
    fn once(&mut self, site: &UseSite, stem: &str, value: &Datum) -> Datum {
        if matches!(value.shape, Shape::Atom(_)) {
            return value.clone();
        }
        let name = site.at(value).fresh(stem);
        self.before.push(code!(site, "[$0 $1]", name, value));
        name
    }

    fn advance(&mut self, site: &UseSite, position: &Datum, start: &Datum, test: Option<Datum>, step: Datum) {
        self.positions.push(code!(site, "[$0 $1]", position, start));
        self.tests.extend(test);
        self.steps.push(step);
    }

    /// `may_count` says that the user's variable can be the loop's own counter: nothing assigns or hides it.
    pub fn add(&mut self, site: &UseSite, target: &Datum, sequence: &Datum, may_count: bool) -> Result<()> {
        let site = &site.at(sequence);
        let counter = if may_count { target.clone() } else { site.fresh("i") };
        let (zero, one) = (site.number(0), site.number(1));
        let is_count = matches!(number(sequence), Some(Number::Exact(count)) if count.is_int() && *count >= 0.into());
        let element = match (
            site.built_in_head(sequence).unwrap_or_default(),
            sequence.children().get(1..).unwrap_or_default(),
        ) {
            _ if is_count => self.range(site, counter, [&zero, sequence, &one], false),
            ("in-range", [end]) => self.range(site, counter, [&zero, end, &one], false),
            (word @ ("in-range" | "in-inclusive-range"), [start, end, step @ ..]) if step.len() < 2 => {
                self.range(site, counter, [start, end, step.first().unwrap_or(&one)], word != "in-range")
            }
            ("in-naturals", start @ ([] | [_])) => {
                let start = self.once(site, "start", start.first().unwrap_or(&zero));
                self.advance(site, &counter, &start, None, code!(site, "(+ $0 1)", counter));
                counter
            }
            ("in-list", [list]) => self.list(site, list),
            ("quote", [list]) if list.list().is_some() => self.list(site, sequence),
            ("list" | "range" | "map" | "filter" | "reverse" | "string->list" | "vector->list", _) => {
                self.list(site, sequence)
            }
            ("in-vector" | "in-string", [_, bound, ..]) => {
                return Err(site.leaves_out(bound, "A part of a vector or a string"));
            }
            ("in-indexed", [all])
                if target
                    .list()
                    .is_some_and(|names| names.len() == 2 && names.iter().all(|name| name.symbol().is_some())) =>
            {
                let (element, index) = (&target.children()[0], &target.children()[1]);
                self.add(site, element, all, false)?;
                return self.add(site, index, &code!(site, "(in-naturals)"), false);
            }
            ("in-dict", [dictionary]) => {
                let entry = self.list(site, &code!(site, "(dict->list $0)", dictionary));
                code!(site, "(values (car $0) (cdr $0))", entry)
            }
            ("in-vector", [vector]) => self.indexed(site, vector, "(< $1 (vector-length $0))", "(vector-ref $0 $1)"),
            ("in-string", [string]) => self.indexed(site, string, "(< $1 (string-length $0))", "(string-ref $0 $1)"),
            ("in-value", [value]) => {
                let (value, first) = (self.once(site, "x", value), site.fresh("first"));
                self.advance(site, &first, &code!(site, "#t"), Some(first.clone()), code!(site, "#f"));
                value
            }
            _ => {
                let (all, place) = (self.once(site, "seq", sequence), site.fresh("place"));
                let (start, test) =
                    (code!(site, "(sequence-start $0)", all), code!(site, "(sequence-more? $0 $1)", all, place));
                self.advance(site, &place, &start, Some(test), code!(site, "(sequence-next $0)", place));
                code!(site, "(sequence-element $0 $1)", all, place)
            }
        };
        match target.list() {
            None if element.name() == target.name() => site.symbol(target).map(drop)?,
            None => self.elements.push(code!(site, "[$0 $1]", site.symbol(target).map(|_| target)?, element)),
            Some(names) => self.elements.extend(names.iter().enumerate().map(|(index, name)| {
                code!(site, "[$0 (values-ref $1 $2 $3)]", name, element, site.number(names.len()), site.number(index))
            })),
        }
        Ok(())
    }

    fn range(&mut self, site: &UseSite, counter: Datum, [start, end, step]: [&Datum; 3], is_inclusive: bool) -> Datum {
        let (start, end, step) =
            (self.once(site, "start", start), self.once(site, "end", end), self.once(site, "step", step));
        let up = code!(site, if is_inclusive { "(<= $0 $1)" } else { "(< $0 $1)" }, counter, end);
        let down = code!(site, if is_inclusive { "(>= $0 $1)" } else { "(> $0 $1)" }, counter, end);
        let test = match number(&step).map(|step| step.to_decimal() < 0.0) {
            Some(true) => down,
            Some(false) => up,
            None => code!(site, "(if (< $0 0) $1 $2)", step, down, up),
        };
        self.advance(site, &counter, &start, Some(test), code!(site, "(+ $0 $1)", counter, step));
        counter
    }

    fn list(&mut self, site: &UseSite, list: &Datum) -> Datum {
        let start = if list.head() == Some("quote") { list.clone() } else { self.once(site, "list", list) };
        let rest = site.fresh("rest");
        self.advance(site, &rest, &start, Some(code!(site, "(not (null? $0))", rest)), code!(site, "(cdr $0)", rest));
        code!(site, "(car $0)", rest)
    }

    fn indexed(&mut self, site: &UseSite, all: &Datum, test: &'static str, element: &'static str) -> Datum {
        let (all, index) = (self.once(site, "seq", all), site.fresh("i"));
        self.advance(
            site,
            &index,
            &site.number(0),
            Some(code!(site, test, all, index)),
            code!(site, "(+ $0 1)", index),
        );
        code!(site, element, all, index)
    }
}
