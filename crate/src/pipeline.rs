//! Which passes make which form.
//!
//! ```text
//! core ─┬─ monadic ─ (bind) ──────────┬─ imperative ─ abnf ─ asm
//!       ├─ anf ─ (anf-dup, anf-join) ─┤
//!       ├─ anf-naive ─────────────────┘
//!       └─ rco
//! ```

use crate::catalog::{Form, Machine, Names};
use crate::diagnostic::{Code, Fault, Result};
use crate::lang::{Expr, Program};
use crate::limits;
use crate::options::{FormOptions, RunOptions};
use crate::pass::{
    abnf, anf, anf_dup, anf_join, anf_naive, bind, flatten, imperative, lift_definitions, monadic, numbering, rco,
};
use crate::syntax::Input;

/// A form of a program, within the limits. For `asm` it is the AB-normal form that the listing is made from.
pub struct Built {
    pub program: Program,
    pub size: usize,
    pub work: usize,
}

pub fn build(input: &Input, options: &FormOptions) -> Result<Built> {
    let FormOptions { form, via, names, .. } = *options;
    if !via.info().via {
        return Err(Fault::new(
            Code::BadOption,
            format!("Code is generated via `monadic` or one of the ANFs, not via `{via}`."),
        ));
    }
    let mut program = input.program.clone();
    let mut work = 0;
    match (form.info().functional, &input.imperative_because) {
        (true, Some(because)) => {
            return Err(Fault::new(
                Code::WrongLanguage,
                format!("An imperative program has no form `{form}`. {because}"),
            ));
        }
        (true, None) => work = functional(&mut program, form, names)?,
        (false, None) => {
            work = functional(&mut program, via, names)?;
            program.body.check_depth(limits::DEPTH_ON_THE_WAY)?;
            numbering::number_new_names(&mut program);
            imperative::generate(&mut program);
        }
        (false, Some(_)) => {}
    }
    if matches!(form, Form::Abnf | Form::Asm) {
        abnf::normalize(&mut program.body)?;
        program.body.edit_subterms(&mut Expr::join_runs);
    }
    if program.spelling.imperative && (options.flatten || form == Form::Asm) {
        flatten::splice_begins(&mut program.body);
    }
    let size = program.body.checked_size()?;
    numbering::number_new_names(&mut program);
    Ok(Built { program, size, work })
}

/// Returns the number of nodes that the normalizer visited.
fn functional(core: &mut Program, form: Form, names: Names) -> Result<usize> {
    let work = match form {
        Form::Monadic | Form::Bind => monadic::normalize(core, names),
        Form::Anf | Form::AnfDup | Form::AnfJoin => anf::normalize(core, names)?,
        Form::Rco => rco::normalize(core, names),
        Form::AnfNaive => anf_naive::normalize(core, names)?,
        _ => 0,
    };
    match form {
        Form::Bind => bind::spell_out(core),
        Form::Anf | Form::AnfNaive => lift_definitions::lift(core),
        Form::AnfDup => anf_dup::duplicate(core, names)?,
        Form::AnfJoin => anf_join::join(core, names)?,
        _ => {}
    }
    Ok(work)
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
        let advice =
            if able.is_empty() { "It is only for reading.".into() } else { format!("Use one of {}.", able.join(", ")) };
        return Err(Fault::new(
            Code::WrongMachine,
            format!("The machine `{machine}` does not run the form `{form}`. {advice}"),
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
