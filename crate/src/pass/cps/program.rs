//! Converting a whole program: what comes before and after its terms are converted.

use super::prelude::Prelude;
use super::{arity, late, primitives};
use crate::diagnostic::{Code, Fault, Result};
use crate::lang::{Definition, Expr, Kind, Op, Prim, Program, Var, Vars};
use crate::limits;
use crate::pass::{Departure, Unit};

/// Converts a term in place: for this continuation, or with none as a value.
pub type Conversion = fn(&mut Expr, Option<Var>, &mut Vars);

/// Each top-level form starts with the continuation `halt`. The definition of a value needs none.
pub fn convert(core: &mut Unit, conversion: Conversion) -> Result<()> {
    let program = &mut core.program;
    if let Some(region) = program.first_region() {
        let message = "Regions have no CPS here: a `letregion` frees its region when its body returns, and in CPS nothing returns.";
        return Err(Fault::new(Code::Unsupported, message).at(region));
    }
    let makes_closure =
        |it: &&Expr| matches!(it.kind, Kind::Primitive(Prim::MakeClosure) | Kind::Op(Op::Prim(Prim::MakeClosure), _));
    if let Some(closure) = program.body.subterms().find(makes_closure) {
        let message =
            "`make-closure` has no CPS here: the closure and the continuation would both be the first argument.";
        return Err(Fault::new(Code::Unsupported, message).at(closure.origin));
    }
    let mut prelude = Prelude::new(&program.vars);
    let has_late = late::define_by_assignment(program);
    let (wrapped, control) = primitives::wrap(program, &mut prelude);
    let asks_arity = arity::mend(&mut program.body, &wrapped, &mut program.vars);
    let Program { body, vars, spelling, .. } = program;
    let Kind::Program(definitions) = &mut body.kind else {
        return Err(Fault::impossible("The program has no top level."));
    };
    let mut halt = None;
    for Definition { var, expr, .. } in definitions.iter_mut() {
        let computes = var.is_none() || !vars.is_value(expr);
        let k = computes.then(|| halt.get_or_insert_with(|| prelude.halt(vars)).var).flatten();
        conversion(expr, k, vars);
    }
    definitions.splice(0..0, halt.into_iter().chain(control));
    (spelling.apply, spelling.seals_begins) = (false, false);
    prelude.namer.uncover_primitives(program);
    let departures =
        [(Departure::Letrec, has_late), (Departure::Arity, asks_arity), (Departure::Wrapper, !wrapped.is_empty())];
    core.departure = departures.into_iter().filter_map(|(departure, happened)| happened.then_some(departure)).max();
    Ok(())
}

pub fn check_depth(cps: &mut Unit) -> Result<()> {
    let why = "In CPS all that follows a call stands inside its continuation. Shorter functions nest less.";
    cps.program.body.check_depth(limits::DEPTH).map_err(|fault| fault.adding(why))
}
