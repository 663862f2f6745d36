//! The API. Read a [`Program`] once, then ask it for forms, runs and rewritings.
//!
//! The types here are `#[non_exhaustive]`: later releases may add forms, options and fields. The types that never grow,
//! such as [`Diagnostic`], stand at the root of the crate.

use serde::Serialize;

pub use crate::catalog::{Form, FormInfo, Machine, MachineInfo, RuleSet, RuleSetInfo};
pub use crate::diagnostic::Reason;
use crate::diagnostic::{self, Code, Diagnostic, Fault, Span};
use crate::exercise::Question;
pub use crate::exercise::{
    Action, Checked, Comparison, Contrast, ExerciseKind, Hint, HintKind, Marked, Mistake, MistakeKind, Prediction,
    Remark, RemarkKind, Side, Spot, Task, TaskInfo, Verdict, practice,
};
pub use crate::graph::{FlowBlock, FlowEdge, FlowFunction, FlowGraph, FlowLine, LineKind};
use crate::lang::Ir;
use crate::lang::flow::Flow;
pub use crate::lang::grammar::Grammar;
pub use crate::lang::{Dialect, DialectInfo};
pub use crate::machine::{
    Binding, FailedCheck, Found, Frame, Goal, LinePosition, Memory, Occurrences, Slot, State, Summary, Thing,
    ThingKind, TopValue, Trace,
};
pub use crate::options::{FindOptions, FormOptions, MemoryOptions, Pace, ReadOptions, RewriteOptions, RunOptions};
pub use crate::parsed::{Misfit, Parsed};
pub use crate::print::TokenKind;
use crate::print::flow::Syntax;
use crate::print::{self, Listing, Style, Table};
use crate::rewrite::Rewriting;
pub use crate::square::Square;
use crate::{graph, parsed, pipeline, square, syntax};

/// A form of a program.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Output {
    pub text: String,
    /// Its number of nodes.
    pub size: usize,
    /// The nodes that the normalizer visited.
    pub work: usize,
}

/// A form of a program, with its highlighting and source map.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Shown {
    pub listing: Listing,
    /// The stretches of the text that define library functions, ascending.
    pub library: Vec<Span>,
    pub size: usize,
    pub work: usize,
    /// For `uncps`, whether it is the same term as `anf-dup`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub square: Option<Square>,
}

impl Dialect {
    /// The dialect that a file's extension gives to a text, unless the text names its own.
    pub fn by_extension(source: &str, file_name: &str) -> Option<Dialect> {
        Dialect::of_file(file_name).filter(|_| syntax::named_dialect(source).is_none())
    }
}

/// A program that has been read.
pub struct Program {
    source: String,
    input: syntax::Input,
}

impl Program {
    /// ```
    /// use anf_playground::Code;
    /// use anf_playground::engine::{Program, ReadOptions};
    ///
    /// let error = Program::read("1\n  (+ 1 2", &ReadOptions::default()).err().unwrap();
    /// assert_eq!((error.code, error.line, error.column), (Code::Syntax, Some(2), Some(3)));
    /// ```
    pub fn read(source: &str, options: &ReadOptions) -> Result<Program, Diagnostic> {
        let input = syntax::read(source, options.dialect, &options.file_name).map_err(|fault| fault.locate(source))?;
        Ok(Program { source: source.into(), input })
    }

    fn located<T>(&self, work: impl FnOnce(&syntax::Input) -> diagnostic::Result<T>) -> Result<T, Diagnostic> {
        work(&self.input).map_err(|fault| fault.locate(&self.source))
    }

    /// Says how the program was read, and which of these grammars it fits.
    pub fn describe(&self, grammars: &[Grammar]) -> Result<Parsed, Diagnostic> {
        self.located(|input| parsed::describe(input, grammars, &self.source))
    }

    /// The start and end of each subterm of the source: ascending, outer before inner.
    pub fn outline(&self) -> Table {
        parsed::outline(&self.input)
    }

    /// Gives a functional form.
    pub fn normalize(&self, options: &FormOptions) -> Result<Output, Diagnostic> {
        self.output(options, true)
    }

    /// Gives an imperative form, or one in blocks.
    pub fn compile(&self, options: &FormOptions) -> Result<Output, Diagnostic> {
        self.output(options, false)
    }

    /// Gives any form, with its highlighting and source map.
    pub fn show(&self, options: &FormOptions) -> Result<Shown, Diagnostic> {
        self.render(options, Style::annotated(options.width))
    }

    /// Gives `ssa` or `asm` as a control-flow graph for each function.
    ///
    /// ```
    /// use anf_playground::engine::{Form, FormOptions, Program, ReadOptions};
    ///
    /// let program = Program::read("(if (read) 1 2)", &ReadOptions::default())?;
    /// let graph = program.graph(&FormOptions::default().form(Form::Ssa))?;
    /// let labels: Vec<_> = graph.functions[0].blocks[0].edges.iter().map(|edge| edge.label).collect();
    /// assert_eq!(labels, ["true", "false"]);
    /// # Ok::<(), anf_playground::Diagnostic>(())
    /// ```
    pub fn graph(&self, options: &FormOptions) -> Result<FlowGraph, Diagnostic> {
        self.in_blocks(options, |flow, syntax| graph::graph(flow, syntax, options.phi))
    }

    /// The registers that are live just before the instruction with this number in the [`graph`](Program::graph).
    pub fn live(&self, instruction: usize, options: &FormOptions) -> Result<Vec<String>, Diagnostic> {
        self.in_blocks(options, |flow, _| graph::live(flow, instruction))
    }

    fn in_blocks<T>(
        &self,
        options: &FormOptions,
        work: impl FnOnce(&Flow, Syntax) -> diagnostic::Result<T>,
    ) -> Result<T, Diagnostic> {
        self.located(|input| match (pipeline::build(input, options)?.ir, options.form.stage().syntax) {
            (Ir::Blocks(flow), Some(syntax)) => work(&flow, syntax),
            _ => {
                let message = format!("The form `{}` has no graph. Use `ssa` or `asm`.", options.form);
                Err(Fault::new(Code::BadOption, message))
            }
        })
    }

    fn output(&self, options: &FormOptions, functional: bool) -> Result<Output, Diagnostic> {
        if options.form.info().functional != functional {
            let other = if functional { "compile" } else { "normalize" };
            let message = format!("The form `{}` comes from `{other}`.", options.form);
            return Err(Fault::new(Code::BadOption, message).locate(""));
        }
        let Shown { listing, size, work, .. } = self.render(options, Style::plain(options.width))?;
        Ok(Output { text: listing.text, size, work })
    }

    fn render(&self, options: &FormOptions, style: Style) -> Result<Shown, Diagnostic> {
        self.located(|input| {
            let pipeline::Built { ir, size, work, departure } = pipeline::build(input, options)?;
            let (listing, places, square) = match &ir {
                Ir::Tree(program) => {
                    let (listing, places) = print::program(program, style)?;
                    let square = style.annotated.then(|| square::compare(input, options.form, program, departure));
                    (listing, places, square.flatten())
                }
                Ir::Blocks(flow) => {
                    let syntax = options.form.stage().syntax.unwrap_or_default();
                    let (listing, places, _) = print::flow::listing(flow, syntax, options.phi, style)?;
                    (listing, places, None)
                }
            };
            Ok(Shown { listing, library: places.library, size, work, square })
        })
    }

    /// Runs a machine until it ends or its fuel is spent. A stuck program is a result, not an error.
    pub fn run(&self, options: &RunOptions) -> Result<Trace, Diagnostic> {
        let mut trace = self.start(options)?;
        trace.advance(u64::MAX);
        Ok(trace)
    }

    /// Loads a machine without running it, so that [`Trace::advance`] can run it in slices.
    pub fn start(&self, options: &RunOptions) -> Result<Trace, Diagnostic> {
        self.located(|input| {
            let program = pipeline::for_machine(input, options)?;
            Ok(Trace::new(&self.source, input.imperative_because.clone(), program, options))
        })
    }

    /// Starts rewriting one step at a time.
    pub fn rewrite(&self, options: &RewriteOptions) -> Result<Rewriting, Diagnostic> {
        self.located(|input| {
            let start = pipeline::tree(input, options.rules.info().start)?;
            Rewriting::new(&self.source, start, options.rules, options.width)
        })
    }
}

/// The program as the question of an exercise. These fail only if it cannot be one: a bad answer gets a verdict.
impl Program {
    fn asked<T>(&self, work: impl FnOnce(Question) -> diagnostic::Result<T>) -> Result<T, Diagnostic> {
        self.located(|input| work(Question::new(input, &self.source)?))
    }

    /// Marks a conversion of the program.
    ///
    /// ```
    /// use anf_playground::engine::{MistakeKind, Program, ReadOptions, Task};
    ///
    /// let question = Program::read("(+ (f 1) (g 2))", &ReadOptions::default())?;
    /// let checked = question.check("(let* ([b (g 2)] [a (f 1)]) (+ a b))", Task::Anf)?;
    /// assert_eq!(checked.mistake.map(|mistake| mistake.kind), Some(MistakeKind::Order));
    /// # Ok::<(), anf_playground::Diagnostic>(())
    /// ```
    pub fn check(&self, answer: &str, task: Task) -> Result<Checked, Diagnostic> {
        self.asked(|question| Ok(question.check(answer, task)))
    }

    /// The subterm to work on, the rule, and that step done; or one hint, if there is no step to take.
    pub fn hints(&self, task: Task, width: usize) -> Result<Vec<Hint>, Diagnostic> {
        self.asked(|question| question.hints(task, width))
    }

    pub fn solution(&self, task: Task, width: usize) -> Result<Listing, Diagnostic> {
        self.asked(|question| question.solution(task, width))
    }

    /// The question and an answer as closed programs, with values that show a difference. `None` if the answer is no
    /// program.
    pub fn contrast(&self, answer: &str, task: Task) -> Result<Option<Contrast>, Diagnostic> {
        self.asked(|question| Ok(question.contrast(answer, task)))
    }

    /// Asks for the subterms that break the task's grammar.
    pub fn spot(&self, task: Task) -> Result<Spot, Diagnostic> {
        self.asked(|question| Ok(question.spot(task)))
    }

    pub fn check_spot(&self, picks: &[Span], task: Task) -> Result<Marked, Diagnostic> {
        self.asked(|question| Ok(question.check_spot(picks, task)))
    }

    /// Asks for reduction number `round` of the machine `ck`, counted from 0.
    pub fn predict(&self, round: usize, width: usize) -> Result<Prediction, Diagnostic> {
        self.asked(|question| question.predict(round, width))
    }

    /// `redex` is a place in the listing of [`predict`](Program::predict), for the same `round` and `width`.
    pub fn check_prediction(
        &self,
        redex: Span,
        result: &str,
        round: usize,
        width: usize,
    ) -> Result<Marked, Diagnostic> {
        self.asked(|question| question.check_prediction(redex, result, round, width))
    }

    /// The level of [`practice`] that the program is most like.
    pub fn level(&self) -> Result<u8, Diagnostic> {
        self.asked(|question| Ok(question.level()))
    }
}
