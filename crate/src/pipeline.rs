//! Making a form: following the [table](crate::catalog) back to the source, and running each pass on the way.

use crate::catalog::{Form, Machine, Names, Source};
use crate::diagnostic::{Code, Fault, Result};
use crate::lang::grammar::Grammar;
use crate::lang::{Ir, Program};
use crate::options::{FormOptions, RunOptions};
use crate::pass::{Departure, Pass, Unit, flatten, numbering};
use crate::syntax::Input;
use crate::{limits, verify};

/// A form of a program, within the limits.
pub struct Built {
    pub ir: Ir,
    pub size: usize,
    pub work: usize,
    pub departure: Option<Departure>,
}

/// A pass, with the form that it leads to and the grammar that its result must be in.
struct Step {
    pass: Pass,
    form: Form,
    grammar: Option<Grammar>,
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
    let mut steps = Vec::new();
    route(form, via, input.program.spelling.imperative, true, &mut steps);
    if form.info().generated && !form.info().graph && options.flatten {
        steps.push(Step { pass: Pass::Tree(flatten::splice), form, grammar: form.stage().grammar });
    }
    let mut built = Built { ir: Ir::Tree(input.program.clone()), size: 0, work: 0, departure: None };
    for step in steps {
        built = run(step.pass, built, names)?;
        if cfg!(debug_assertions) {
            step.verify(&built.ir)?;
        }
    }
    match &mut built.ir {
        Ir::Tree(program) => built.size = settle(program)?,
        Ir::Blocks(flow) if form.stage().sized_in_blocks => built.size = flow.size(),
        Ir::Blocks(_) => {}
    }
    Ok(built)
}

/// A form that is a tree, with the usual options.
pub fn tree(input: &Input, form: Form) -> Result<Program> {
    match build(input, &FormOptions::default().form(form))?.ir {
        Ir::Tree(program) => Ok(program),
        Ir::Blocks(_) => Err(Fault::impossible(&format!("The form `{form}` is no tree."))),
    }
}

/// Lists the passes from the source to a form. Only a form that is wanted for itself is `finished`.
fn route(form: Form, via: Form, is_imperative: bool, finished: bool, steps: &mut Vec<Step>) {
    let stage = form.stage();
    match stage.from {
        Source::Text => {}
        Source::Form(from) => route(from, via, is_imperative, false, steps),
        // The program was written as imperative code.
        Source::Via if is_imperative => return,
        Source::Via => route(via, via, is_imperative, true, steps),
    }
    let finish = if finished { stage.finish } else { &[] };
    for (index, &pass) in stage.passes.iter().chain(finish).enumerate() {
        steps.push(Step { pass, form, grammar: stage.grammar.filter(|_| index + 1 >= stage.passes.len()) });
    }
}

fn run(pass: Pass, Built { ir, size, work, departure }: Built, names: Names) -> Result<Built> {
    match (pass, ir) {
        (Pass::Tree(pass), Ir::Tree(program)) => {
            let mut unit = Unit { program, names, work, departure };
            pass(&mut unit)?;
            Ok(Built { ir: Ir::Tree(unit.program), size, work: unit.work, departure: unit.departure })
        }
        (Pass::Lower(pass), Ir::Tree(mut program)) => {
            let size = settle(&mut program)?;
            Ok(Built { ir: Ir::Blocks(pass(program)?), size, work, departure })
        }
        (Pass::Blocks(pass), Ir::Blocks(mut flow)) => {
            pass(&mut flow)?;
            Ok(Built { ir: Ir::Blocks(flow), size, work, departure })
        }
        (Pass::Tree(_) | Pass::Lower(_), Ir::Blocks(_)) => Err(Fault::impossible("A pass on trees was given blocks.")),
        (Pass::Blocks(_), Ir::Tree(_)) => Err(Fault::impossible("A pass on blocks was given a tree.")),
    }
}

/// Holds the last tree to the limits, and names its new variables. Returns its size.
fn settle(program: &mut Program) -> Result<usize> {
    let size = program.body.checked_size()?;
    numbering::number_new_names(program);
    Ok(size)
}

impl Step {
    fn verify(&self, made: &Ir) -> Result<()> {
        let verified = match made {
            Ir::Tree(program) => verify::tree(program, self.grammar),
            Ir::Blocks(flow) => verify::blocks(flow),
        };
        verified.map_err(|fault| fault.adding(&format!("A pass of the form `{}` made it so.", self.form)))
    }
}

/// The form that a machine is to run, if it can.
pub fn for_machine(input: &Input, options: &RunOptions) -> Result<Ir> {
    let RunOptions { machine, via, names, .. } = *options;
    if options.input.len() > limits::SOURCE_BYTES {
        return Err(Fault::too_long("input"));
    }
    let form = options.chosen_form();
    if !machine.runs(form) {
        let able: Vec<_> =
            Machine::ALL.iter().filter(|other| other.runs(form)).map(|other| format!("`{other}`")).collect();
        let choice = if able.len() > 1 { "one of " } else { "" };
        return Err(Fault::new(
            Code::WrongMachine,
            format!("The machine `{machine}` does not run the form `{form}`. Use {choice}{}.", able.join(", ")),
        ));
    }
    let ir = build(input, &FormOptions { form, via, names, ..FormOptions::default() })?.ir;
    if let Ir::Tree(program) = &ir
        && let Some(span) = program.first_region().filter(|_| !machine.design().regions)
    {
        let able = Machine::ALL.iter().find(|other| other.design().regions && other.runs(form));
        let advice = able.map_or(String::new(), |able| format!(" Use `{able}`."));
        return Err(Fault::new(Code::WrongMachine, format!("The machine `{machine}` has no regions.{advice}")).at(span));
    }
    Ok(ir)
}
