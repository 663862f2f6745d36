//! Modules, which are taken apart: a program is one sequence of definitions and expressions.

use super::members::defined_names;
use crate::diagnostic::{Fault, Span, quoted};
use crate::syntax::datum::{Datum, Shape};
use crate::syntax::name::{Mark, Name};

/// The submodules that DrRacket runs, in this order, after the rest of the program.
pub const RUN: [&str; 2] = ["test", "main"];

#[derive(Default)]
pub struct Unwrapped {
    pub data: Vec<Datum>,
    /// Each piece of a submodule, with its index in `RUN`. Ascending.
    submodules: Vec<(Span, usize)>,
}

impl Unwrapped {
    /// 0 for the program itself, and more for each submodule that runs later.
    pub fn turn(&self, span: Span) -> usize {
        let before = &self.submodules[..self.submodules.partition_point(|(piece, _)| piece.start <= span.start)];
        before.last().filter(|(piece, _)| piece.contains(span)).map_or(0, |&(_, index)| index + 1)
    }
}

/// The name and the body of a module. CPSC 411's has no name.
fn module(datum: &Datum) -> Option<(Option<&str>, &[Datum])> {
    match (datum.head()?, &datum.children()[1..]) {
        ("module+", [name, body @ ..]) | ("module" | "module*", [name, _, body @ ..]) if name.symbol().is_some() => {
            Some((name.symbol(), body))
        }
        ("module", body) => Some((None, body)),
        _ => None,
    }
}

pub fn unwrap(mut data: &[Datum], notes: &mut Vec<Fault>) -> Unwrapped {
    if let [only] = data
        && let Some((_, body)) = module(only)
    {
        data = body;
    }
    let own = defined_names(data);
    let module = |datum| module(datum).filter(|_| !own.contains(datum.head().unwrap_or_default()));
    let bodies = RUN.map(|name| -> Vec<Datum> {
        data.iter()
            .filter_map(module)
            .filter(|(named, _)| *named == Some(name))
            .flat_map(|(_, body)| body.to_vec())
            .collect()
    });
    let mut pending = bodies.map(Some);
    let mut unwrapped = Unwrapped::default();
    // A submodule stands where its last piece does.
    for datum in data.iter().rev() {
        match module(datum) {
            None => unwrapped.data.push(datum.clone()),
            Some((None, body)) => unwrapped.data.extend(body.iter().rev().cloned()),
            Some((Some(name), _)) => {
                let Some(index) = RUN.iter().position(|&run| run == name) else {
                    notes.push(Fault::note(
                        datum.span,
                        format!("The module {} was skipped, as nothing can require it.", quoted(name)),
                    ));
                    continue;
                };
                unwrapped.submodules.push((datum.span, index));
                let body = pending[index].take().unwrap_or_default();
                if defined_names(&body).is_disjoint(&own) {
                    unwrapped.data.extend(body.into_iter().rev());
                } else {
                    unwrapped.data.push(in_own_scope(datum.span, body));
                }
            }
        }
    }
    unwrapped.data.reverse();
    unwrapped.submodules.reverse();
    unwrapped
}

/// `(let () body …)`, so that its definitions hide the program's.
fn in_own_scope(span: Span, mut body: Vec<Datum>) -> Datum {
    let word = |text: &str| Datum::new(span, Shape::Name(Name { text: text.into(), mark: Mark::LIBRARY }), Vec::new());
    let list = |parts| Datum::new(span, Shape::List, parts);
    if body.last().is_some_and(|last| last.head() == Some("define")) {
        body.push(list(vec![word("void")]));
    }
    list([vec![word("let"), list(Vec::new())], body].concat())
}
