//! The API of release 1, as a thin layer over [`engine`]. Its enums and structs are exhaustive, so one more variant or
//! field would stop a user's program from compiling. Nothing here may change.

mod catalog;
mod options;
mod results;
mod state;

pub use catalog::{Form, FormInfo, Grammar, Machine, MachineInfo, RuleSet, RuleSetInfo, TokenKind};
pub use options::{CompileOptions, NormalizeOptions, RewriteOptions, RunOptions};
pub use results::{Misfit, Output, Parsed, Shown, Summary, Trace};
pub use state::{Binding, Frame, State};

use crate::{Diagnostic, Rewriting, Table, engine};

fn read(source: &str) -> Result<engine::Program, Diagnostic> {
    engine::Program::read(source, &engine::ReadOptions::default())
}

fn form_options(&CompileOptions { form, via, names, flatten, width }: &CompileOptions) -> engine::FormOptions {
    engine::FormOptions::default().form(form).via(via).names(names).flatten(flatten).width(width)
}

fn output(engine::Output { text, size, work }: engine::Output) -> Output {
    Output { text, size, work }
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
    let engine::Parsed { language, text, grammars, misfits, notes, .. } =
        read(source)?.describe(engine::Grammar::FIRST_FOUR)?;
    let grammars = grammars.into_iter().map(|grammar| Grammar::ALL[grammar as usize]).collect();
    let misfits = misfits
        .into_iter()
        .map(|misfit| Misfit { grammar: Grammar::ALL[misfit.grammar as usize], reason: misfit.reason });
    Ok(Parsed { language, text, grammars, misfits: misfits.collect(), notes })
}

/// The start and end of each subterm of the source: ascending, outer before inner.
pub fn outline(source: &str) -> Result<Table, Diagnostic> {
    Ok(read(source)?.outline())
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
    let options = engine::FormOptions::default().form(form).names(names).width(width);
    read(source)?.normalize(&options).map(output)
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
    read(source)?.compile(&form_options(options)).map(output)
}

/// Gives any form of a program, with its highlighting and source map.
pub fn show(source: &str, options: &CompileOptions) -> Result<Shown, Diagnostic> {
    let engine::Shown { listing, size, work, .. } = read(source)?.show(&form_options(options))?;
    Ok(Shown { listing, size, work })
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
    let RunOptions { machine, form, via, names, fuel } = *options;
    let options = engine::RunOptions::default().machine(machine).form(form.map(Into::into)).via(via).names(names);
    read(source)?.start(&options.fuel(fuel)).map(Trace)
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
    read(source)?.rewrite(&engine::RewriteOptions::default().rules(options.rules).width(options.width))
}
