//! A whole program: its routines, and the globals that they share.

use std::collections::HashMap;

use super::blocks::{Builder, Homes};
use crate::diagnostic::{Code, Fault, Result, Span};
use crate::lang::flow::{Flow, Routine};
use crate::lang::{Definition, Expr, Kind, Lambda, Op, Program, Role, Var, Vars};
use crate::pass::naming::Namer;

pub fn build_blocks(program: Program) -> Result<Flow> {
    if let Some(region) = program.first_region() {
        let message = "Regions have no SSA here. The form `asm` has them, and `vm` runs that too.";
        return Err(Fault::new(Code::Unsupported, message).at(region));
    }
    let Program { body, mut vars, spelling, answer } = program;
    let Kind::Program(forms) = &body.kind else { return Err(Fault::impossible("The program has no top level.")) };
    let (mut functions, library): (Vec<_>, Vec<_>) =
        forms.iter().filter_map(function).partition(|&(var, ..)| !vars[var].library);
    functions.extend(library);
    let (globals, routines) = (globals(forms, &vars), functions.iter().map(|function| function.0).zip(1..).collect());
    let mut is_global: Vec<_> = vars.all().map(|var| vars[var].role == Role::Free).collect();
    globals.iter().for_each(|var| is_global[var.index()] = true);
    let homes = Homes { routines, is_global };

    let mut labels = Namer::new(forms.iter().filter_map(|form| Some(vars[form.var?].written().into())).collect());
    let entry = labels.claim("main").unwrap_or_else(|| labels.unused("_start"));
    let blocks = Builder::new(entry, &[], &homes, &mut vars).top_level(forms)?;
    let mut routines = vec![Routine { origin: body.origin, rest: false, in_library: false, blocks }];
    for (var, origin, Lambda { params, rest, body, .. }) in functions {
        let blocks = Builder::new(vars[var].written().into(), params, &homes, &mut vars).function(body)?;
        routines.push(Routine { origin, rest: *rest, in_library: vars[var].library, blocks });
    }
    Ok(Flow { routines, globals, vars, spelling, answer, is_ssa: false })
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
