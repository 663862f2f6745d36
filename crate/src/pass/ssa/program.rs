//! A whole program: its routines, and the globals that they share.

use std::collections::HashMap;
use std::mem;

use super::blocks::{Builder, Homes};
use super::{assignments, dominance, names};
use crate::diagnostic::{Code, Fault, Result, Span};
use crate::lang::flow::{Flow, Instruction, Notation, Opcode, Routine};
use crate::lang::{Definition, Expr, Kind, Lambda, Op, Program, Role, Var, Vars};
use crate::pass::Unit;
use crate::pass::naming::Namer;

pub fn refuse_regions(closures: &mut Unit) -> Result<()> {
    let message = "Regions have no SSA here. The form `asm` has them, and `vm` runs that too.";
    closures.program.first_region().map_or(Ok(()), |region| Err(Fault::new(Code::Unsupported, message).at(region)))
}

pub fn lower(Program { body, vars, .. }: &mut Program) -> Result<Flow> {
    let forms = if let Kind::Program(forms) = &body.kind { &forms[..] } else { &[] };
    let (mut functions, library): (Vec<_>, Vec<_>) =
        forms.iter().filter_map(function).partition(|&(var, ..)| !vars[var].library);
    functions.extend(library);
    let (globals, routines) = (globals(forms, vars), functions.iter().map(|function| function.0).zip(1..).collect());
    let mut is_global: Vec<_> = vars.all().map(|var| vars[var].role == Role::Free).collect();
    globals.iter().for_each(|var| is_global[var.index()] = true);
    let homes = Homes { routines, is_global };

    let mut labels = Namer::new(forms.iter().filter_map(|form| Some(vars[form.var?].written().into())).collect());
    let entry = labels.claim("main").unwrap_or_else(|| labels.unused("_start"));
    let blocks = Builder::new(entry, &[], &homes, vars).top_level(forms);
    let mut routines = vec![Routine { origin: body.origin, rest: false, in_library: false, blocks }];
    for (var, origin, Lambda { params, rest, body, .. }) in functions {
        let blocks = Builder::new(vars[var].written().into(), params, &homes, vars).function(body);
        routines.push(Routine { origin, rest: *rest, in_library: vars[var].library, blocks });
    }
    for routine in &mut routines {
        dominance::order(routine);
        straighten(routine);
        assignments::construct_ssa(routine, &homes, vars)?;
        names::settle(routine, &homes, vars);
    }
    Ok(Flow { notation: Notation::Ssa, routines, globals })
}

/// What follows a loop with one way out needs no block of its own, unless it takes the loop's result.
fn straighten(routine: &mut Routine) {
    for (join, ways_in) in routine.predecessors().iter().enumerate().rev() {
        let &[before] = &ways_in[..] else { continue };
        let is_idle =
            |jump: &mut Instruction| jump.opcode == Opcode::Jump(join) && jump.operands.is_empty() && !jump.is_event;
        if routine.blocks[before].instructions.pop_if(is_idle).is_some() {
            let rest = mem::take(&mut routine.blocks[join].instructions);
            routine.blocks[before].instructions.extend(rest);
        }
    }
    dominance::order(routine);
}

fn function(form: &Definition) -> Option<(Var, Span, &Lambda)> {
    if let Kind::Lambda(lambda) = &form.expr.kind { Some((form.var?, form.expr.origin, lambda)) } else { None }
}

/// Each definition is a global. But lifted code has only its address, and an assigned variable that the top level keeps to
/// itself is a register there.
fn globals(forms: &[Definition], vars: &Vars) -> Vec<Var> {
    let mut is_private = HashMap::new();
    for form in forms {
        let mentions = form.expr.subterms().filter_map(|Expr { kind, .. }| match *kind {
            Kind::Var(var) | Kind::Op(Op::Set(var), _) if vars[var].assigned => Some(var),
            _ => None,
        });
        mentions.for_each(|var| *is_private.entry(var).or_insert(false) &= function(form).is_none());
        if let Some(var) = form.var {
            is_private.entry(var).or_insert(vars[var].assigned || vars[var].role == Role::Code);
        }
    }
    forms.iter().filter_map(|form| form.var).filter(|var| !is_private[var]).collect()
}
