//! Names the registers and blocks of a routine, in reading order, so that no two are written alike.

use std::collections::{HashMap, HashSet};
use std::rc::Rc;

use super::blocks::Homes;
use crate::lang::flow::{Opcode, OperandKind, Routine};
use crate::lang::{Var, Vars};
use crate::pass::naming::Namer;

pub fn settle(routine: &mut Routine, homes: &Homes, vars: &mut Vars) {
    registers(routine, homes, vars);
    labels(routine);
}

/// The versions of `s` are `s`, `s_2` and so on. New names start at `t1` in each routine.
fn registers(routine: &mut Routine, homes: &Homes, vars: &mut Vars) {
    let params = routine.blocks.iter().flat_map(|block| block.params.iter().copied());
    let mentioned: Vec<_> = params.chain(routine.instructions().flat_map(|it| it.reads().chain(it.to))).collect();
    let names = |wanted: &dyn Fn(Var) -> bool| -> HashSet<Rc<str>> {
        mentioned.iter().filter(|&&var| wanted(var)).map(|&var| vars[var].name.clone()).collect()
    };
    let mut claimed = names(&|var| !homes.is_register(var));
    let mut namer = Namer::new(names(&|var| !homes.is_register(var) || !vars[var].role.is_introduced()));
    let mut renamed = HashMap::new();
    let mut rename = |var: &mut Var| {
        if homes.is_register(*var) {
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
            for operand in &mut instruction.operands {
                if let OperandKind::Var(var) = &mut operand.kind {
                    rename(var);
                }
            }
            instruction.to.iter_mut().for_each(&mut rename);
        }
    }
}

fn labels(routine: &mut Routine) {
    let mut namer = Namer::default();
    for label in routine.blocks.iter_mut().filter_map(|block| block.label.as_mut()) {
        *label = namer.unused(label);
    }
    for index in 0..routine.blocks.len() {
        routine.blocks[index].label.get_or_insert_with(|| namer.numbered("join"));
        if let Some(Opcode::Branch(_, [yes, no])) = routine.blocks[index].instructions.last().map(|last| last.opcode) {
            routine.blocks[yes].label = Some(namer.numbered("then"));
            routine.blocks[no].label = Some(namer.numbered("else"));
        }
    }
}
