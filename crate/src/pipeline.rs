//! Making a form, by following the [table](crate::catalog) back to the source.

use crate::catalog::{Form, Machine, Names, Source};
use crate::diagnostic::{Code, Fault, Result};
use crate::lang::Program;
use crate::lang::flow::Notation;
use crate::limits;
use crate::options::{FormOptions, RunOptions};
use crate::pass::{Unit, flatten, numbering};
use crate::syntax::Input;

/// A form of a program, within the limits.
pub struct Built {
    pub program: Program,
    pub size: usize,
    pub work: usize,
}

pub fn build(input: &Input, options: &FormOptions) -> Result<Built> {
    let FormOptions { form, via, names, .. } = *options;
    if !via.stage().via {
        return Err(Fault::new(
            Code::BadOption,
            format!("Code is generated via `monadic` or one of the ANFs, not via `{via}`."),
        ));
    }
    if let Some(because) = input.imperative_because.as_ref().filter(|_| !form.info().generated) {
        return Err(Fault::new(Code::WrongLanguage, format!("An imperative program has no form `{form}`. {because}")));
    }
    let names = if form.stage().names { names } else { Names::Needed };
    let mut unit = Unit { program: input.program.clone(), names, keeps_loops: form.info().graph, work: 0 };
    make(form, via, &mut unit)?;
    let Unit { mut program, work, .. } = unit;
    if program.spelling.imperative && options.flatten {
        flatten::splice_begins(&mut program.body);
    }
    let mut size = program.body.checked_size()?;
    numbering::number_new_names(&mut program);
    if let Some(lower) = form.stage().lower {
        let flow = lower(&mut program)?;
        // Assembly has the size of the statements that it lists.
        size = if flow.notation == Notation::Ssa { flow.size() } else { size };
        program.flow = Some(flow);
    }
    Ok(Built { program, size, work })
}

fn make(form: Form, via: Form, unit: &mut Unit) -> Result<()> {
    run_passes(form, via, unit)?;
    (form.stage().finish)(unit)
}

fn run_passes(form: Form, via: Form, unit: &mut Unit) -> Result<()> {
    match form.stage().from {
        Source::Text => {}
        Source::Form(from) => run_passes(from, via, unit)?,
        // The program was written as imperative code.
        Source::Via if unit.program.spelling.imperative => return Ok(()),
        Source::Via => make(via, via, unit)?,
    }
    (form.stage().pass)(unit)
}

/// The form that a machine is to run, if it can.
pub fn for_machine(input: &Input, options: &RunOptions) -> Result<Program> {
    let RunOptions { machine, via, names, .. } = *options;
    if options.input.len() > limits::SOURCE_BYTES {
        return Err(Fault::too_long("input"));
    }
    let info = machine.info();
    let form = options.form.unwrap_or(info.forms[0]);
    if !info.forms.contains(&form) {
        let able: Vec<_> = Machine::ALL
            .iter()
            .filter(|other| other.info().forms.contains(&form))
            .map(|other| format!("`{other}`"))
            .collect();
        let choice = if able.len() > 1 { "one of " } else { "" };
        return Err(Fault::new(
            Code::WrongMachine,
            format!("The machine `{machine}` does not run the form `{form}`. Use {choice}{}.", able.join(", ")),
        ));
    }
    let program = build(input, &FormOptions { form, via, names, ..FormOptions::default() })?.program;
    match program.first_region() {
        Some(span) if !info.regions => {
            let able = if program.spelling.imperative { Machine::ImpCesk } else { Machine::Csk };
            Err(Fault::new(Code::WrongMachine, format!("The machine `{machine}` has no regions. Use `{able}`."))
                .at(span))
        }
        _ => Ok(program),
    }
}
