//! Each command as a call of the library, with its result for people and as JSON.

use anf_playground::{Code, CompileOptions, Diagnostic, NormalizeOptions, Output, RunOptions, Status};
use serde_json::{Value, json};

use crate::arguments::{Command, Compile, Normalize, Run};
use crate::failure::{Exit, Failure, unplaced};
use crate::link::link;

pub struct Outcome {
    pub json: Value,
    pub text: String,
    pub remarks: Vec<Diagnostic>,
    pub exit: Exit,
}

impl Outcome {
    fn success(json: Value, text: String) -> Outcome {
        Outcome { json, text, remarks: Vec::new(), exit: Exit::Success }
    }
}

impl From<Output> for Outcome {
    fn from(output: Output) -> Outcome {
        Outcome::success(json!(output), format!("{}\n", output.text))
    }
}

pub fn perform(command: &Command, source: &str) -> Result<Outcome, Failure> {
    match command {
        Command::Parse(_) => parse(source),
        Command::Normalize(Normalize { form, naming, layout, .. }) => {
            let options = NormalizeOptions { form: *form, names: naming.names, width: layout.width };
            Ok(anf_playground::normalize(source, &options)?.into())
        }
        Command::Compile(Compile { form, route, no_flatten, layout, .. }) => {
            let (via, names) = (route.via, route.naming.names);
            let options = CompileOptions { form: *form, via, names, flatten: !no_flatten, width: layout.width };
            Ok(anf_playground::compile(source, &options)?.into())
        }
        Command::Run(options) => run(source, options),
        Command::Link(options) => {
            let link = link(source, options)?;
            Ok(Outcome::success(json!({ "link": link }), format!("{link}\n")))
        }
    }
}

fn parse(source: &str) -> Result<Outcome, Failure> {
    let parsed = anf_playground::parse(source)?;
    let fits = parsed.grammars.iter().map(|grammar| format!("{grammar}: yes\n"));
    let misfits = parsed.misfits.iter().map(|misfit| format!("{}: no, at {}\n", misfit.grammar, misfit.reason));
    let text = format!("language: {}\n{}", parsed.language, fits.chain(misfits).collect::<String>());
    Ok(Outcome { json: json!(parsed), text, remarks: parsed.notes, exit: Exit::Success })
}

fn run(source: &str, &Run { machine, form, ref route, fuel, costs, .. }: &Run) -> Result<Outcome, Failure> {
    let options = RunOptions { machine, form, via: route.via, names: route.naming.names, fuel };
    let summary = anf_playground::run(source, &options)?.summary();
    let mut text = summary.output.clone();
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    if let Some(answer) = &summary.answer {
        text += &format!("{answer}\n");
    }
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
    Ok(Outcome { json: json!(summary), text, remarks, exit: summary.status.into() })
}
