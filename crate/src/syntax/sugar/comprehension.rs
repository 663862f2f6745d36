//! `for` and its kin, as named `let`s. A loop that is done calls the one around it, so none needs a stack.

use std::collections::HashMap;

use super::parameters::{after_type, typed};
use super::sequence::Loop;
use super::use_site::{UseSite, code};
use crate::diagnostic::{Result, quoted};
use crate::syntax::datum::Datum;

/// A kind of `for` that gathers one result. In its templates `$0` is the accumulator and `$1` the body.
struct Gathering {
    suffix: &'static str,
    stem: &'static str,
    start: &'static str,
    next: &'static str,
    result: &'static str,
}

const fn gathering(suffix: &'static str, stem: &'static str, [start, next, result]: [&'static str; 3]) -> Gathering {
    Gathering { suffix, stem, start, next, result }
}

const ENTER: &str = "(let-values ([(key value) $1]) (hash-set $0 key value))";

const GATHERINGS: &[Gathering] = &[
    gathering("/list", "items", ["'()", "(cons $1 $0)", "(reverse $0)"]),
    gathering("/vector", "items", ["'()", "(cons $1 $0)", "(list->vector (reverse $0))"]),
    gathering("/sum", "sum", ["0", "(+ $0 $1)", "$0"]),
    gathering("/product", "product", ["1", "(* $0 $1)", "$0"]),
    gathering("/last", "last", ["#f", "$1", "$0"]),
    gathering("/and", "last", ["#t", "$1", "$0"]),
    gathering("/set", "items", ["(set)", "(set-add $0 $1)", "$0"]),
    gathering("/hash", "table", ["(hash)", ENTER, "$0"]),
    gathering("/hasheq", "table", ["(hasheq)", ENTER, "$0"]),
    gathering("/hasheqv", "table", ["(hasheqv)", ENTER, "$0"]),
];

fn suffix(word: &str) -> Option<&str> {
    word.strip_prefix("for*").or_else(|| word.strip_prefix("for"))
}

pub fn is_one(word: &str) -> bool {
    suffix(word).is_some_and(|suffix| {
        matches!(suffix, "" | "/or" | "/first" | "/fold") || GATHERINGS.iter().any(|kind| kind.suffix == suffix)
    })
}

/// What stands between the brackets, once parallel clauses are one loop.
enum Layer<'a> {
    Loop(Datum, Loop),
    Guard(&'a str, &'a Datum),
}

struct Comprehension<'a> {
    site: &'a UseSite<'a>,
    suffix: &'a str,
    accumulators: Vec<Datum>,
    /// The whole form's value, given the accumulators.
    result: Datum,
    layers: Vec<Layer<'a>>,
}

pub fn expand(site: &UseSite) -> Result<Datum> {
    let suffix = suffix(site.word).unwrap_or_default();
    let (accumulators, starts, result, parts) =
        match (GATHERINGS.iter().find(|kind| kind.suffix == suffix), after_type(site, site.parts)) {
            (_, [option, length, parts @ ..]) if suffix == "/vector" && option.keyword() == Some("#:length") => {
                return vector_of_length(site, length, parts);
            }
            (_, [option, ..]) if option.keyword().is_some() => {
                return Err(site.leaves_out(option, &quoted(option.keyword().unwrap_or_default())));
            }
            (Some(kind), parts) => {
                let accumulator = site.fresh(kind.stem);
                (vec![accumulator.clone()], vec![code!(site, kind.start)], code!(site, kind.result, accumulator), parts)
            }
            (None, [accumulators, parts @ ..]) if suffix == "/fold" => {
                let (names, starts, result) = fold_header(site, accumulators)?;
                (names, starts, result, parts)
            }
            (None, parts) => {
                (Vec::new(), Vec::new(), code!(site, if suffix.is_empty() { "(void)" } else { "#f" }), parts)
            }
        };
    let [clauses, body @ ..] = parts else { return Err(site.wrong_count()) };
    let layers = layers(site, site.bracketed(clauses, "a list of clauses")?, &accumulators)?;
    let whole = Comprehension { site, suffix, accumulators, result, layers };
    let mut code = whole.body(body)?;
    for (index, layer) in whole.layers.iter().enumerate().rev() {
        let skip = whole.go_on(index, &whole.accumulators);
        code = match layer {
            Layer::Guard("#:when", test) => code!(site, "(if $0 $1 $2)", test, code, skip),
            Layer::Guard("#:unless", test) => code!(site, "(if $0 $2 $1)", test, code, skip),
            Layer::Guard(_, test) => code!(site, "(if $0 $2 $1)", test, code, whole.result),
            Layer::Loop(name, Loop { before, positions, tests, elements, .. }) => {
                let carried = whole.bindings(if index == 0 { &starts } else { &whole.accumulators });
                let turn = code!(site, "(let ($0) $1)", elements, code);
                let turn =
                    code!(site, if tests.is_empty() { "$1" } else { "(if $0 $1 $2)" }, site.all(tests), turn, skip);
                code!(site, "(let ($0) (let $1 ($2 $3) $4))", before, name, positions, carried, turn)
            }
        };
        site.context.spend(0)?;
    }
    let has_started = matches!(whole.layers.first(), Some(Layer::Loop(..)));
    Ok(code!(site, if has_started { "$1" } else { "(let ($0) $1)" }, whole.bindings(&starts), code))
}

/// `for/vector` with `#:length`, and perhaps `#:fill`. It stops as soon as the vector is full.
fn vector_of_length(site: &UseSite, length: &Datum, parts: &[Datum]) -> Result<Datum> {
    let (fill, parts) = match parts {
        [option, fill, parts @ ..] if option.keyword() == Some("#:fill") => (fill.as_ref(), parts),
        _ => (&[][..], parts),
    };
    let [clauses, body @ ..] = parts else { return Err(site.wrong_count()) };
    let each = site.name(if site.word.starts_with("for*") { "for*/fold" } else { "for/fold" }, site.mark);
    Ok(code!(
        site,
        "(let* ([size $0] [all (make-vector size $1)])
           (unless (= size 0) ($2 ([i 0]) $3 (vector-set! all i $4) #:break (= (+ i 1) size) (+ i 1)))
           all)",
        length,
        fill,
        each,
        clauses,
        site.body(body)?
    ))
}

/// The names and starts of `([name start] … #:result result)`, and the result.
fn fold_header(site: &UseSite, header: &Datum) -> Result<(Vec<Datum>, Vec<Datum>, Datum)> {
    let (clauses, result) = match site.bracketed(header, "a list of accumulators")? {
        [clauses @ .., word, result] if word.keyword() == Some("#:result") => (clauses, Some(result.clone())),
        clauses => (clauses, None),
    };
    let accumulator = |clause: &Datum| match typed(clause).or_else(|| clause.list()?.split_first()) {
        Some((name, [start])) => site.symbol(name).map(|_| (name.clone(), start.clone())),
        _ => Err(site.needs(clause, "a name and its start in brackets")),
    };
    let (names, starts): (Vec<_>, Vec<_>) = clauses.iter().map(accumulator).collect::<Result<_>>()?;
    let result = result.unwrap_or_else(|| code!(site, if names.len() == 1 { "$0" } else { "(values $0)" }, names));
    Ok((names, starts, result))
}

fn layers<'a>(site: &UseSite, clauses: &'a [Datum], accumulators: &[Datum]) -> Result<Vec<Layer<'a>>> {
    // How often each name is bound by a clause or assigned.
    let mut uses: HashMap<&str, usize> = HashMap::new();
    let assigned = site
        .parts
        .iter()
        .flat_map(Datum::parts)
        .filter(|part| matches!(part.head(), Some("set!" | "define")))
        .filter_map(|set| set.children().get(1));
    let bound = clauses.iter().filter_map(|clause| clause.children().first()).flat_map(Datum::parts);
    bound
        .chain(assigned)
        .chain(accumulators)
        .filter_map(Datum::symbol)
        .for_each(|name| *uses.entry(name).or_default() += 1);

    let (mut layers, mut clauses) = (Vec::new(), clauses.iter());
    while let Some(clause) = clauses.next() {
        match (clause.keyword(), clause.list()) {
            (Some(word @ ("#:when" | "#:unless" | "#:break")), _) => {
                layers.push(Layer::Guard(word, clauses.next().ok_or_else(|| site.needs(clause, "a test"))?))
            }
            (Some(other), _) => return Err(site.leaves_out(clause, &quoted(other))),
            (_, Some([target, sequence] | [target, _, _, sequence])) => {
                if site.word.starts_with("for*") || !matches!(layers.last(), Some(Layer::Loop(..))) {
                    layers.push(Layer::Loop(site.fresh("loop"), Loop::default()));
                }
                if let Some(Layer::Loop(_, innermost)) = layers.last_mut() {
                    innermost.add(
                        site,
                        target,
                        sequence,
                        target.symbol().is_some_and(|name| uses.get(name) == Some(&1)),
                    )?;
                }
            }
            _ => return Err(site.needs(clause, "a name and a sequence in brackets")),
        }
    }
    Ok(layers)
}

impl Comprehension<'_> {
    fn bindings(&self, values: &[Datum]) -> Vec<Datum> {
        self.accumulators.iter().zip(values).map(|(name, value)| code!(self.site, "[$0 $1]", name, value)).collect()
    }

    /// The next turn of the innermost loop outside this layer, with these accumulators; with no such loop, the result.
    fn go_on(&self, layer: usize, values: &[Datum]) -> Datum {
        let call = self.layers[..layer].iter().rev().find_map(|layer| match layer {
            Layer::Loop(name, Loop { steps, .. }) => Some(code!(self.site, "($0 $1 $2)", name, steps, values)),
            Layer::Guard(..) => None,
        });
        let is_unchanged = values.iter().map(Datum::name).eq(self.accumulators.iter().map(Datum::name));
        call.unwrap_or_else(|| {
            code!(self.site, if is_unchanged { "$1" } else { "(let ($0) $1)" }, self.bindings(values), self.result)
        })
    }

    /// The body, which may have `#:break test` among its expressions, and the next turn.
    fn body(&self, body: &[Datum]) -> Result<Datum> {
        let site = self.site;
        let mut stretches = body.rsplit(|part| part.keyword() == Some("#:break")).peekable();
        let mut code = None;
        while let Some(stretch) = stretches.next() {
            let (test, stretch) = stretch.split_at(usize::from(stretches.peek().is_some()).min(stretch.len()));
            let rest = match code {
                None => self.turn(&site.body(stretch)?),
                Some(later) => code!(site, "(let () $0 $1)", stretch, later),
            };
            code = Some(code!(site, if test.is_empty() { "$2" } else { "(if $0 $1 $2)" }, test, self.result, rest));
        }
        code.ok_or_else(|| site.wrong_count())
    }

    fn turn(&self, body: &Datum) -> Datum {
        let (site, accumulators) = (self.site, &self.accumulators);
        let go_on = |values: &[Datum]| self.go_on(self.layers.len(), values);
        match (self.suffix, GATHERINGS.iter().find(|kind| kind.suffix == self.suffix)) {
            ("/first", _) => body.clone(),
            ("/or", _) => code!(site, "(or $0 $1)", body, go_on(&[])),
            ("/and", _) => code!(site, "(let ([$0 $1]) (and $0 $2))", accumulators, body, go_on(accumulators)),
            ("/fold", _) if accumulators.len() == 1 => go_on(body.as_ref()),
            ("/fold", _) => code!(site, "(let-values ([($0) $1]) $2)", accumulators, body, go_on(accumulators)),
            (_, Some(kind)) => go_on(&[code!(site, kind.next, accumulators, body)]),
            _ => code!(site, "(begin $0 $1)", body, go_on(&[])),
        }
    }
}
