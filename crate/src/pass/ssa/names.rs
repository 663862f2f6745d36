//! Names the registers and blocks of a routine, in reading order, so that no two are written alike.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use crate::analysis;
use crate::diagnostic::Result;
use crate::lang::flow::{Flow, Operand, Routine, Transfer};
use crate::lang::{Var, Vars};
use crate::pass::naming::Namer;

pub fn name_registers(flow: &mut Flow) -> Result<()> {
    let globals = flow.globals.iter().copied().collect();
    for routine in &mut flow.routines {
        registers(routine, &globals, &mut flow.vars);
        labels(routine);
    }
    Ok(())
}

/// The versions of `s` are `s`, `s_2` and so on. New names start at `t1` in each routine.
fn registers(routine: &mut Routine, globals: &HashSet<Var>, vars: &mut Vars) {
    let registers: HashSet<_> = analysis::registers(routine, globals).into_iter().collect();
    let params = routine.blocks.iter().flat_map(|block| block.params.iter().copied());
    let mentioned: Vec<_> = params.chain(routine.statements().flat_map(|it| it.reads().chain(it.writes()))).collect();
    let names = |wanted: &dyn Fn(Var) -> bool| -> HashSet<Rc<str>> {
        mentioned.iter().filter(|&&var| wanted(var)).map(|&var| vars[var].name.clone()).collect()
    };
    let mut claimed = names(&|var| !registers.contains(&var));
    let mut namer = Namer::new(names(&|var| !registers.contains(&var) || !vars[var].role.is_introduced()));
    let mut renamed = HashMap::new();
    let mut rename = |var: &mut Var| {
        if registers.contains(var) {
            *var = *renamed.entry(*var).or_insert_with(|| {
                let info = &vars[*var];
                let name = match info.role.is_introduced() {
                    true => namer.numbered(info.stem.as_deref().unwrap_or("t")),
                    false if claimed.insert(info.name.clone()) => info.name.clone(),
                    false => namer.unused(&info.name),
                };
                let named = vars.copy(*var);
                vars[named].name = name;
                named
            });
        }
    };
    for block in &mut routine.blocks {
        block.params.iter_mut().for_each(&mut rename);
        for instruction in &mut block.instructions {
            instruction.operands.iter_mut().filter_map(Operand::as_var_mut).for_each(&mut rename);
            instruction.to.iter_mut().for_each(&mut rename);
        }
        block.terminator.operands.iter_mut().filter_map(Operand::as_var_mut).for_each(&mut rename);
    }
}

fn labels(routine: &mut Routine) {
    let mut namer = Namer::default();
    for label in routine.blocks.iter_mut().filter_map(|block| block.label.as_mut()) {
        *label = namer.unused(label);
    }
    for index in 0..routine.blocks.len() {
        routine.blocks[index].label.get_or_insert_with(|| namer.numbered("join"));
        if let Transfer::Branch(_, [yes, no]) = routine.blocks[index].terminator.transfer {
            routine.blocks[yes].label = Some(namer.numbered("then"));
            routine.blocks[no].label = Some(namer.numbered("else"));
        }
    }
}
