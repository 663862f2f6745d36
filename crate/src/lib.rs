//! What a compiler does to a small Scheme program: its A-normal, monadic and imperative forms, the rewrite rules
//! between them, and abstract machines whose runs can be read at any step.
//!
//! ```
//! use anf_playground::{Machine, NormalizeOptions, RunOptions, normalize, run};
//!
//! let source = "(+ (* 2 3) 4)";
//! let anf = normalize(source, &NormalizeOptions::default())?;
//! assert_eq!(anf.text, "(let ([t1 (* 2 3)])\n(+ t1 4))");
//!
//! let trace = run(source, &RunOptions { machine: Machine::AnfCek, ..RunOptions::default() })?;
//! assert_eq!(trace.summary().answer.as_deref(), Some("10"));
//! # Ok::<(), anf_playground::Diagnostic>(())
//! ```
//!
//! The crate does no I/O. Every failure is a [`Diagnostic`], and every input is held to the [`limits`].

#[macro_use]
mod choices;

mod catalog;
mod diagnostic;
mod lang;
pub mod limits;
mod machine;
mod options;
mod parsed;
mod pass;
mod pipeline;
mod print;
mod rewrite;
mod runtime;
mod syntax;
#[cfg(test)]
mod typescript;
#[cfg(feature = "wasm")]
mod wasm;

pub use catalog::{Form, FormInfo, Machine, MachineInfo, Names, RuleInfo, RuleSet, RuleSetInfo};
use diagnostic::Fault;
pub use diagnostic::{Code, Diagnostic, Span};
pub use lang::Language;
pub use lang::grammar::Grammar;
pub use machine::{Binding, Frame, Profile, Region, State, Status, Summary, Trace};
pub use options::{CompileOptions, NormalizeOptions, RewriteOptions, RunOptions, StateOptions};
pub use parsed::{Misfit, Parsed};
use print::Style;
pub use print::{Listing, Table, TokenKind};
pub use rewrite::{Edge, Line, Neighbourhood, PlacedRedex, Redex, Rewriting, TermView, Vertex};
use serde::Serialize;

/// A form of a program.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Output {
    pub text: String,
    /// Its number of nodes.
    pub size: usize,
    /// The nodes that the normalizer visited.
    pub work: usize,
}

/// A form of a program, with its highlighting and source map.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Shown {
    pub listing: Listing,
    pub size: usize,
    pub work: usize,
}

fn with_input<T>(source: &str, work: impl FnOnce(syntax::Input) -> diagnostic::Result<T>) -> Result<T, Diagnostic> {
    syntax::read(source).and_then(work).map_err(|fault| fault.locate(source))
}

/// Reads a program, and says which grammars it fits.
///
/// ```
/// use anf_playground::{Code, Grammar, parse};
///
/// assert_eq!(parse("(let ([x (let ([y 1]) y)]) x)")?.grammars, [Grammar::Monadic]);
///
/// let error = parse("1\n  (+ 1 2").unwrap_err();
/// assert_eq!((error.code, error.line, error.column), (Code::Syntax, Some(2), Some(3)));
/// # Ok::<(), anf_playground::Diagnostic>(())
/// ```
pub fn parse(source: &str) -> Result<Parsed, Diagnostic> {
    with_input(source, |input| parsed::describe(input, source))
}

/// The start and end of each subterm of the source: ascending, outer before inner.
pub fn outline(source: &str) -> Result<Table, Diagnostic> {
    with_input(source, |input| Ok(parsed::outline(&input)))
}

fn render(source: &str, options: &CompileOptions, style: Style) -> Result<Shown, Diagnostic> {
    with_input(source, |input| {
        let pipeline::Built { program, size, work } = pipeline::build(input, options)?;
        let listing = if options.form == Form::Asm {
            print::asm::listing(&program, style)?
        } else {
            print::program(&program, style)?.0
        };
        Ok(Shown { listing, size, work })
    })
}

fn output(source: &str, options: &CompileOptions, functional: bool) -> Result<Output, Diagnostic> {
    if options.form.info().functional != functional {
        let message =
            format!("The form `{}` comes from `{}`.", options.form, if functional { "compile" } else { "normalize" });
        return Err(Fault::new(Code::BadOption, message).locate(source));
    }
    render(source, options, Style::plain(options.width)).map(|Shown { listing, size, work }| Output {
        text: listing.text,
        size,
        work,
    })
}

/// Gives a functional form of a program.
///
/// ```
/// use anf_playground::{Form, NormalizeOptions, normalize};
///
/// let options = NormalizeOptions { form: Form::AnfDup, ..NormalizeOptions::default() };
/// assert_eq!(normalize("(+ 1 (if b 2 3))", &options)?.text, "(if b (+ 1 2) (+ 1 3))");
/// # Ok::<(), anf_playground::Diagnostic>(())
/// ```
pub fn normalize(source: &str, options: &NormalizeOptions) -> Result<Output, Diagnostic> {
    let NormalizeOptions { form, names, width } = *options;
    output(source, &CompileOptions { form, names, width, ..CompileOptions::default() }, true)
}

/// Gives an imperative form of a program.
///
/// ```
/// use anf_playground::{CompileOptions, compile};
///
/// let abnf = compile("(+ 1 (if b 2 3))", &CompileOptions::default())?;
/// assert_eq!(abnf.text, "(begin\n  (if b (set! t1 2) (set! t1 3))\n  (+ 1 t1))");
/// # Ok::<(), anf_playground::Diagnostic>(())
/// ```
pub fn compile(source: &str, options: &CompileOptions) -> Result<Output, Diagnostic> {
    output(source, options, false)
}

/// Gives any form of a program, with its highlighting and source map.
pub fn show(source: &str, options: &CompileOptions) -> Result<Shown, Diagnostic> {
    render(source, options, Style::annotated(options.width))
}

/// Runs a machine until it ends or its fuel is spent. A stuck program is a result, not an error.
///
/// ```
/// use anf_playground::{RunOptions, StateOptions, run};
///
/// let mut trace = run("(+ 1 (* 2 3))", &RunOptions::default())?;
/// let state = trace.state(1, &StateOptions::default())?;
/// assert_eq!((state.control.text.as_str(), state.frames[0].text.as_str()), ("(* 2 3)", "(+ 1 □)"));
/// # Ok::<(), anf_playground::Diagnostic>(())
/// ```
pub fn run(source: &str, options: &RunOptions) -> Result<Trace, Diagnostic> {
    let mut trace = start(source, options)?;
    trace.advance(u64::MAX);
    Ok(trace)
}

/// Loads a machine without running it, so that [`Trace::advance`] can run it in slices.
pub fn start(source: &str, options: &RunOptions) -> Result<Trace, Diagnostic> {
    with_input(source, |input| {
        let because = input.imperative_because.clone();
        Ok(Trace::new(source, because, pipeline::for_machine(input, options)?, options.machine, options.fuel))
    })
}

/// Starts rewriting a program one step at a time.
///
/// ```
/// use anf_playground::{RewriteOptions, rewrite};
///
/// let mut term = rewrite("(+ (let ([x 1]) x) 2)", &RewriteOptions::default())?;
/// assert_eq!(term.redexes()?[0].rule, "A1");
/// term.step(0)?;
/// assert_eq!(term.text(), "(let ([x 1])\n(+ x 2))");
/// # Ok::<(), anf_playground::Diagnostic>(())
/// ```
pub fn rewrite(source: &str, options: &RewriteOptions) -> Result<Rewriting, Diagnostic> {
    with_input(source, |input| {
        let start =
            pipeline::build(input, &CompileOptions { form: options.rules.info().start, ..CompileOptions::default() })?;
        Rewriting::new(source, start.program, options.rules, options.width)
    })
}
