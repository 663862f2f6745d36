//! What can be said of a program without translating it.

use serde::Serialize;

use crate::diagnostic::{Code, Diagnostic, Fault, Result, Span, quoted};
use crate::lang::grammar::{Grammar, Offence};
use crate::lang::{ItemKind, Kind, Language};
use crate::pass::numbering;
use crate::print::{self, Style, Table};
use crate::syntax::{Input, hints};

/// More notes than this would help nobody.
const MOST_NOTES: usize = 100;

/// A grammar that the program does not fit, with the first subterm that breaks it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Misfit {
    pub grammar: Grammar,
    pub reason: Diagnostic,
}

/// A program as it was read.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Parsed {
    pub language: Language,
    /// The program without sugar.
    pub text: String,
    /// The grammars that it fits.
    pub grammars: Vec<Grammar>,
    /// The other grammars of its language.
    pub misfits: Vec<Misfit>,
    /// What was skipped or replaced, and the uses of free variables.
    pub notes: Vec<Diagnostic>,
}

pub fn describe(mut input: Input, source: &str) -> Result<Parsed> {
    let language = input.language();
    input.program.body.checked_size()?;
    numbering::number_new_names(&mut input.program);
    let text = print::program(&input.program, Style::plain(80))?.0.text;
    let (mut grammars, mut misfits) = (Vec::new(), Vec::new());
    for &grammar in Grammar::ALL.iter().filter(|grammar| grammar.language() == language) {
        match grammar.first_offence(&input.program) {
            None => grammars.push(grammar),
            Some(Offence { origin, subject, complaint }) => {
                let reason = Fault::note(origin, format!("{subject} {} {complaint}", excerpt(source, origin)));
                misfits.push(Misfit { grammar, reason: reason.locate(source) });
            }
        }
    }
    let vars = &input.program.vars;
    let free = input.free_uses.iter().take(MOST_NOTES).map(|&(var, span)| {
        let note = Fault::new(
            Code::FreeVariable,
            format!("{} is not defined, so a machine that needs it is stuck.", quoted(&vars[var].name)),
        )
        .at(span);
        hints::suggestion(vars, var).iter().fold(note, |note, suggestion| note.adding(suggestion))
    });
    let notes = Fault::locate_all(input.notes.into_iter().take(MOST_NOTES).chain(free).collect(), source);
    Ok(Parsed { language, text, grammars, misfits, notes })
}

/// The start of a piece of source, on one line.
fn excerpt(source: &str, span: Span) -> String {
    let units: Vec<u16> =
        source.encode_utf16().skip(span.start as usize).take(((span.end - span.start) as usize).min(200)).collect();
    let line = String::from_utf16_lossy(&units).split_whitespace().collect::<Vec<_>>().join(" ");
    line.char_indices().nth(22).map_or_else(|| quoted(&line), |(cut, _)| format!("`{}…`", &line[..cut]))
}

pub fn outline(input: &Input) -> Table {
    let mut spans = Vec::new();
    for expr in input.program.body.subterms() {
        match &expr.kind {
            Kind::Program(definitions) => spans.extend(definitions.iter().map(|definition| definition.origin)),
            Kind::Block(items, _) => {
                spans.extend(items.iter().filter(|item| !matches!(item.kind, ItemKind::Do(_))).map(|item| item.origin))
            }
            _ => spans.push(expr.origin),
        }
    }
    let vars = &input.program.vars;
    spans.extend(vars.all().map(|var| vars[var].origin).filter(|origin| origin.end > 0));
    spans.sort_unstable_by_key(|span| (span.start, u32::MAX - span.end));
    spans.dedup();
    Table(spans.into_iter().flat_map(|span| [span.start, span.end]).collect())
}
