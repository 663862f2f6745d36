//! The `anf` command, which docs/command.md describes.

mod arguments;
mod check;
mod column;
mod commands;
mod failure;
mod input;
mod link;
mod report;

use std::io::{self, ErrorKind, Write};
use std::process::ExitCode;
use std::thread;

use clap::Parser;

use crate::arguments::Arguments;
use crate::commands::Outcome;
use crate::failure::{Exit, Failure};
use crate::report::Reporter;

/// Enough for the deepest nesting that the library takes, on any system and in a debug build.
const STACK_BYTES: usize = 16 << 20;
const MOST_REMARKS: usize = 20;

fn main() -> io::Result<ExitCode> {
    let arguments = Arguments::parse();
    let worker = thread::Builder::new().stack_size(STACK_BYTES).spawn(move || execute(&arguments))?;
    let exit = worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
    Ok(ExitCode::from(exit as u8))
}

fn execute(&Arguments { ref command, json }: &Arguments) -> Exit {
    let file = &command.input().file;
    let name = input::name(file);
    let program = match input::read(file) {
        Ok(program) => program,
        Err(failure) => return fail(&failure, json, &Reporter { name: &name, source: "" }),
    };
    if program.guessed {
        report::note(&format!("{name} is not UTF-8, so it was read as Windows-1252."));
    }
    let reporter = Reporter { name: &name, source: &program.text };
    match commands::perform(command, &program.text) {
        Ok(outcome) => deliver(&outcome, json, &reporter),
        Err(failure) => fail(&failure, json, &reporter),
    }
}

fn deliver(outcome: &Outcome, json: bool, reporter: &Reporter) -> Exit {
    let lines = || outcome.json.iter().map(|line| format!("{line}\n")).collect::<String>();
    let printed = if json { print(&lines()) } else { print(&outcome.text) };
    if let Err(failure) = printed {
        return fail(&failure, false, reporter);
    }
    if !json {
        outcome.remarks.iter().take(MOST_REMARKS).for_each(|remark| reporter.diagnostic(remark));
        if outcome.remarks.len() > MOST_REMARKS {
            report::note(&format!("There are {} notes in all, which --json lists.", outcome.remarks.len()));
        }
    }
    outcome.exit
}

fn fail(failure: &Failure, json: bool, reporter: &Reporter) -> Exit {
    if !json || print(&format!("{}\n", failure.json())).is_err() {
        reporter.failure(failure);
    }
    failure.exit()
}

fn print(text: &str) -> Result<(), Failure> {
    match io::stdout().write_all(text.as_bytes()) {
        // A reader such as `head` may stop early.
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Failure::Io(format!("The result cannot be written: {error}.")))
        }
        _ => Ok(()),
    }
}
