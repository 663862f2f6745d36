//! The command line. Its choices and defaults are the library's.

use std::path::PathBuf;

use anf_playground::Names;
use anf_playground::engine::{Dialect, Form, FormOptions, Grammar, Machine, RuleSet, RunOptions, Task};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use clap::{Args, Parser, Subcommand};

use crate::column::Column;

const EXIT_CODES: &str = "Exit codes:
  0  success                      4  the machine ran out of fuel
  1  the program has a mistake    5  a limit of size, depth or memory was reached
  2  the options do not fit       6  a file could not be read or written
  3  the machine got stuck";

/// A-normal, monadic and imperative forms of Scheme programs, and abstract machines that run them.
#[derive(Parser)]
#[command(name = "anf", version, after_help = EXIT_CODES)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Print the result, or the error, as one line of JSON; for check, one for each answer
    #[arg(long, global = true, display_order = 100)]
    pub json: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Check a program, and say which grammars it fits
    Parse(Parse),
    /// Print a functional form of a program
    Normalize(Normalize),
    /// Print an imperative form of a program, its SSA or its assembly
    Compile(Compile),
    /// Run a program on a machine, and print its output and answer
    Run(Run),
    /// Print a link that opens a program in the playground
    Link(Link),
    /// Mark answers to a question, and print a row for each
    Check(Check),
}

impl Command {
    /// The program that it works on.
    pub fn input(&self) -> Input {
        match self {
            Command::Check(Check { question, dialect, .. }) => Input { file: question.clone(), dialect: *dialect },
            Command::Parse(Parse { input, .. })
            | Command::Normalize(Normalize { input, .. })
            | Command::Compile(Compile { input, .. })
            | Command::Run(Run { input, .. })
            | Command::Link(Link { input, .. }) => input.clone(),
        }
    }
}

#[derive(Args, Clone)]
pub struct Input {
    /// The program, in UTF-8, UTF-16 or Windows-1252; - is standard input
    #[arg(default_value = "-")]
    pub file: PathBuf,
    /// Whose meaning the program has [default: by its #lang line, or else its extension]
    #[arg(long, value_parser = one_of(Dialect::ALL, |_| true))]
    pub dialect: Option<Dialect>,
}

#[derive(Args)]
pub struct Feed {
    /// What the program's read, read-line and the like read
    #[arg(long = "input", id = "input_text", value_name = "TEXT", allow_hyphen_values = true)]
    pub text: Option<String>,
    /// The same, from a file; - is standard input
    #[arg(long, value_name = "FILE", conflicts_with = "input_text")]
    pub input_file: Option<PathBuf>,
}

#[derive(Args)]
pub struct Parse {
    #[command(flatten)]
    pub input: Input,
    /// The grammars to try, with commas between them
    #[arg(long, value_parser = one_of(Grammar::ALL, |_| true), value_delimiter = ',', default_values_t = Grammar::FIRST_FOUR)]
    pub grammars: Vec<Grammar>,
}

#[derive(Args)]
pub struct Naming {
    /// Which operands get a name
    #[arg(long, value_parser = one_of(Names::ALL, |_| true), default_value_t = FormOptions::default().names)]
    pub names: Names,
}

#[derive(Args)]
pub struct Route {
    /// The form that imperative code and assembly are generated from
    #[arg(long, value_parser = one_of(Form::ALL, |form| form.info().via), default_value_t = FormOptions::default().via)]
    pub via: Form,
    #[command(flatten)]
    pub naming: Naming,
}

#[derive(Args)]
pub struct Layout {
    /// The column at which lines break
    #[arg(long, default_value_t = FormOptions::default().width)]
    pub width: usize,
}

#[derive(Args)]
pub struct Normalize {
    #[command(flatten)]
    pub input: Input,
    /// The form to print
    #[arg(long, value_parser = one_of(Form::ALL, |form| form.info().functional))]
    #[arg(default_value_t = FormOptions::default().form)]
    pub form: Form,
    #[command(flatten)]
    pub naming: Naming,
    #[command(flatten)]
    pub layout: Layout,
}

#[derive(Args)]
pub struct Compile {
    #[command(flatten)]
    pub input: Input,
    /// The form to print
    #[arg(long, value_parser = one_of(Form::ALL, |form| !form.info().functional))]
    #[arg(default_value_t = Form::Abnf)]
    pub form: Form,
    #[command(flatten)]
    pub route: Route,
    /// Keep each begin that stands in a begin
    #[arg(long)]
    pub no_flatten: bool,
    /// Write ssa with φs, and not with the parameters of blocks
    #[arg(long)]
    pub phi: bool,
    #[command(flatten)]
    pub layout: Layout,
}

#[derive(Args)]
pub struct Run {
    #[command(flatten)]
    pub input: Input,
    /// The machine to run
    #[arg(long, value_parser = one_of(Machine::ALL, |_| true), default_value_t = RunOptions::default().machine)]
    pub machine: Machine,
    /// The form to run [default: the machine's own]
    #[arg(long, value_parser = one_of(Form::ALL, |_| true))]
    pub form: Option<Form>,
    #[command(flatten)]
    pub route: Route,
    /// The most steps to take
    #[arg(long, default_value_t = RunOptions::default().fuel)]
    pub fuel: u64,
    #[command(flatten)]
    pub feed: Feed,
    /// Print the value of every expression at top level, and not only the answer
    #[arg(long)]
    pub values: bool,
    /// Also print the steps, events and peaks, as a comment
    #[arg(long)]
    pub costs: bool,
}

#[derive(Args)]
pub struct Link {
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub feed: Feed,
    /// The address of a playground or of its embed.html [default: none, so the fragment alone is printed]
    #[arg(long, value_name = "ADDRESS")]
    pub base: Option<String>,
    /// The panes, with commas between them [default: anf,monadic,abnf]
    #[arg(long, value_parser = one_of(Form::ALL, |_| true), value_delimiter = ',')]
    pub forms: Option<Vec<Form>>,
    /// Write each pane of ssa with φs
    #[arg(long)]
    pub phi: bool,
    /// Show each pane of ssa or asm as its control-flow graph
    #[arg(long)]
    pub graph: bool,
    /// The function whose graph is shown [default: it follows the run]
    #[arg(long, value_name = "NAME", requires = "graph")]
    pub function: Option<String>,
    /// Show the live variables in the graph
    #[arg(long, requires = "graph")]
    pub live: bool,
    /// The machines, each as MACHINE or MACHINE:FORM, with commas between them [default: ck,anf-cek,imp-cek]
    #[arg(long, value_delimiter = ',')]
    pub machines: Option<Vec<Column>>,
    /// Show forms alone
    #[arg(long, conflicts_with = "machines")]
    pub no_machines: bool,
    /// Open with each machine at this step
    #[arg(long, conflicts_with = "event")]
    pub step: Option<u32>,
    /// Open with each machine at this event
    #[arg(long)]
    pub event: Option<u32>,
    /// Open the rewriting view, with these rules
    #[arg(long, value_parser = one_of(RuleSet::ALL, |_| true))]
    pub rules: Option<RuleSet>,
}

#[derive(Args)]
pub struct Check {
    /// The question; - is standard input
    pub question: PathBuf,
    /// Files of answers, and folders of them
    #[arg(required = true, value_name = "ANSWER")]
    pub answers: Vec<PathBuf>,
    /// The form that the answers are to be in
    #[arg(long, value_parser = one_of(Task::ALL, |_| true), default_value_t = Task::Anf)]
    pub task: Task,
    /// Print a table for a spreadsheet
    #[arg(long, conflicts_with = "json")]
    pub csv: bool,
    /// Whose meaning the question and the answers have [default: by the question's #lang line, or else its extension]
    #[arg(long, value_parser = one_of(Dialect::ALL, |_| true))]
    pub dialect: Option<Dialect>,
}

/// A parser that lists its choices in the help and in its errors.
fn one_of<T>(all: &[T], offered: fn(&T) -> bool) -> impl TypedValueParser<Value = T> + use<T>
where
    T: ToString + std::str::FromStr<Err = anf_playground::Diagnostic> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(all.iter().filter(|choice| offered(choice)).map(T::to_string))
        .try_map(|name| name.parse())
}
