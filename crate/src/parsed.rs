//! What can be said of a program without translating it.

use serde::Serialize;

use crate::diagnostic::{Code, Diagnostic, Fault, Result, Span, quoted, shortened};
use crate::lang::grammar::{Grammar, Offence};
use crate::lang::{Dialect, ItemKind, Kind, Language, Prim};
use crate::pass::numbering;
use crate::print::{self, Style, Table};
use crate::syntax::{Input, hints};

/// More notes than this would help nobody.
const MOST_NOTES: usize = 100;

/// A grammar that the program does not fit, with the first subterm that breaks it.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Misfit {
    pub grammar: Grammar,
    pub reason: Diagnostic,
}

/// A program as it was read.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Parsed {
    pub language: Language,
    /// The dialect in force.
    pub dialect: Dialect,
    /// Whether it uses `read` or its kin.
    pub reads_input: bool,
    /// The program without sugar.
    pub text: String,
    /// The grammars that it fits.
    pub grammars: Vec<Grammar>,
    /// The other grammars that were asked for, of its language.
    pub misfits: Vec<Misfit>,
    /// What was skipped or replaced, and the uses of free variables.
    pub notes: Vec<Diagnostic>,
}

pub fn describe(input: &Input, asked: &[Grammar], source: &str) -> Result<Parsed> {
    let (language, mut program) = (input.language(), input.program.clone());
    program.body.checked_size()?;
    numbering::number_new_names(&mut program);
    let text = print::program(&program, Style::plain(80))?.0.text;
    let (mut grammars, mut misfits) = (Vec::new(), Vec::new());
    for &grammar in asked.iter().filter(|grammar| grammar.language() == language) {
        match grammar.first_offence(&program) {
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
    let notes = Fault::locate_all(input.notes.iter().take(MOST_NOTES).cloned().chain(free).collect(), source);
    let reads_input = program.uses(Prim::reads_input);
    Ok(Parsed { language, dialect: input.dialect, reads_input, text, grammars, misfits, notes })
}

/// The start of a piece of source, on one line.
fn excerpt(source: &str, span: Span) -> String {
    let units: Vec<u16> =
        source.encode_utf16().skip(span.start as usize).take(((span.end - span.start) as usize).min(200)).collect();
    let line = String::from_utf16_lossy(&units).split_whitespace().collect::<Vec<_>>().join(" ");
    quoted(&shortened(&line, 22))
}

pub fn outline(input: &Input) -> Table {
    let mut spans = Vec::new();
    for expr in input.program.body.subterms() {
        match &expr.kind {
            Kind::Program(definitions) => spans.extend(definitions.iter().map(|definition| definition.origin)),
            Kind::Sequence(items, _) => {
                spans.extend(items.iter().filter(|item| !matches!(item.kind, ItemKind::Do(_))).map(|item| item.origin))
            }
            _ => spans.push(expr.origin),
        }
    }
    let vars = &input.program.vars;
    spans.extend(vars.all().map(|var| vars[var].origin).filter(|origin| origin.end > 0));
    spans.sort_unstable_by_key(|span| span.reading_order());
    spans.dedup();
    Table(spans.into_iter().flat_map(|span| [span.start, span.end]).collect())
}
