//! Each command as a call of the library, with its result for people and as JSON.

use anf_playground::engine::{Dialect, FormOptions, Grammar, Output, Program, ReadOptions, RunOptions, Summary};
use anf_playground::{Code, Diagnostic, Status};
use serde_json::{Value, json};

use crate::arguments::{Command, Compile, Feed, Input, Normalize, Run};
use crate::failure::{Exit, Failure, unplaced};
use crate::link::link;
use crate::{check, input};

pub struct Outcome {
    /// One for each line.
    pub json: Vec<Value>,
    pub text: String,
    pub remarks: Vec<Diagnostic>,
    pub exit: Exit,
}

impl Outcome {
    fn success(json: Value, text: String) -> Outcome {
        Outcome { json: vec![json], text, remarks: Vec::new(), exit: Exit::Success }
    }
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Outcome {
        Outcome::success(json!(output), format!("{}\n", output.text))
    }
}

pub fn perform(command: &Command, source: &str) -> Result<Outcome, Failure> {
    let reading = ReadOptions::default().dialect(command.input().dialect).file_name(input::name(&command.input().file));
    let read = || Program::read(source, &reading);
    match command {
        Command::Parse(options) => parse(&read()?, &options.grammars),
        Command::Normalize(Normalize { form, naming, layout, .. }) => {
            Ok(read()?.normalize(&FormOptions::default().form(*form).names(naming.names).width(layout.width))?.into())
        }
        Command::Compile(Compile { form, route, no_flatten, phi, layout, .. }) => {
            let options = FormOptions::default().form(*form).via(route.via).names(route.naming.names);
            Ok(read()?.compile(&options.flatten(!no_flatten).phi(*phi).width(layout.width))?.into())
        }
        Command::Run(options) => run(&read()?, options),
        Command::Check(options) => {
            let rows = check::rows(&read()?, options)?;
            let text = if options.csv { check::table(&rows) } else { rows.iter().map(check::Row::line).collect() };
            Ok(Outcome {
                json: rows.iter().map(check::Row::json).collect(),
                text,
                remarks: Vec::new(),
                exit: Exit::Success,
            })
        }
        Command::Link(options) => {
            // A link has no file name, so it carries what the extension would have decided.
            let dialect = reading.dialect.or_else(|| Dialect::by_extension(source, &reading.file_name));
            let link = link(source, options, dialect, &fed(&options.feed, &options.input)?)?;
            Ok(Outcome::success(json!({ "link": link }), format!("{link}\n")))
        }
    }
}

fn fed(Feed { text, input_file }: &Feed, program: &Input) -> Result<String, Failure> {
    match input_file {
        None => Ok(text.clone().unwrap_or_default()),
        Some(file) if input::is_standard_input(file) && input::is_standard_input(&program.file) => {
            let message = "Standard input cannot be both the program and its --input-file. Name the program's file.";
            Err(unplaced(Code::BadOption, message.into()).into())
        }
        Some(file) => Ok(input::read(file)?.text),
    }
}

fn parse(program: &Program, grammars: &[Grammar]) -> Result<Outcome, Failure> {
    let parsed = program.describe(grammars)?;
    let fits = parsed.grammars.iter().map(|grammar| format!("{grammar}: yes\n"));
    let misfits = parsed.misfits.iter().map(|misfit| format!("{}: no, at {}\n", misfit.grammar, misfit.reason));
    let text = format!("language: {}\n{}", parsed.language, fits.chain(misfits).collect::<String>());
    Ok(Outcome { json: vec![json!(parsed)], text, remarks: parsed.notes, exit: Exit::Success })
}

/// The output, with the answer or with every value where it came, each on a line of its own.
fn transcript(summary: &Summary, every_value: bool) -> String {
    let output: Vec<u16> = summary.output.encode_utf16().collect();
    let values = summary.values.iter().filter(|_| every_value).map(|top| (top.printed, Some(&top.value)));
    let (mut text, mut done) = (String::new(), 0);
    for (printed, value) in values.chain([(output.len(), summary.answer.as_ref().filter(|_| !every_value))]) {
        text += &String::from_utf16_lossy(&output[std::mem::replace(&mut done, printed)..printed]);
        if !text.is_empty() && !text.ends_with('\n') {
            text.push('\n');
        }
        text.extend(value.map(|value| format!("{value}\n")));
    }
    text
}

fn run(
    program: &Program,
    &Run { ref input, machine, form, ref route, fuel, ref feed, values, costs }: &Run,
) -> Result<Outcome, Failure> {
    let options = RunOptions::default().machine(machine).form(form).via(route.via).names(route.naming.names);
    let summary = program.run(&options.fuel(fuel).input(fed(feed, input)?))?.summary();
    let mut text = transcript(&summary, values);
    if costs {
        text += &format!(
            "; steps {}, events {}, peak stack {}, peak memory {}, peak regions {}\n",
            summary.steps, summary.events, summary.max_stack, summary.max_memory, summary.max_regions
        );
    }
    let mut remarks = Vec::from_iter(summary.error.clone());
    if summary.status == Status::OutOfFuel {
        remarks.push(unplaced(Code::Note, format!("Out of fuel after {fuel} steps. --fuel allows more.")));
    }
    Ok(Outcome { json: vec![json!(summary)], text, remarks, exit: summary.status.into() })
}
