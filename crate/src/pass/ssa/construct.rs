//! Gives each assignment to a register a name of its own. Where two of them meet, the block gets a parameter: a φ. After
//! Cytron, Ferrante, Rosen, Wegman and Zadeck.

use std::collections::{HashMap, HashSet};

use crate::analysis::{self, Dominators};
use crate::diagnostic::{Fault, Result};
use crate::lang::flow::{Block, Flow, Instruction, Opcode, Operand, Routine, Statement, Transfer};
use crate::lang::{Var, Vars};
use crate::limits;

struct Phi {
    var: Var,
    version: Var,
    /// What comes from each block that jumps here.
    arguments: Vec<(usize, Var)>,
}

pub fn construct_ssa(flow: &mut Flow) -> Result<()> {
    let (globals, vars) = (flow.globals.iter().copied().collect(), &mut flow.vars);
    for routine in &mut flow.routines {
        let registers: HashSet<_> = analysis::registers(routine, &globals).into_iter().collect();
        let assignments = assignments(routine, |var| vars[var].assigned && registers.contains(&var));
        if assignments.is_empty() {
            continue;
        }
        let dominators = Dominators::of(routine);
        let phis = place_phis(&assignments, &dominators, vars)?;
        let versions = assignments.iter().map(|&(var, _)| (var, Vec::new())).collect();
        let mut renamer = Renamer { vars, registers, phis, versions, copies: HashMap::new(), made: Vec::new() };
        renamer.rename(routine, &dominators);
        keep_used(routine, &renamer.phis, renamer.vars);
    }
    flow.is_ssa = true;
    Ok(())
}

/// Each such register, with the blocks that write it.
fn assignments(routine: &Routine, is_assigned: impl Fn(Var) -> bool) -> Vec<(Var, Vec<usize>)> {
    let (mut all, mut places) = (Vec::<(Var, Vec<usize>)>::new(), HashMap::new());
    for (index, block) in routine.blocks.iter().enumerate() {
        for var in block.definitions().filter(|&var| is_assigned(var)) {
            let place = *places.entry(var).or_insert(all.len());
            all.resize(all.len().max(place + 1), (var, Vec::new()));
            all[place].1.push(index);
        }
    }
    all
}

/// A φ stands on the dominance frontier of each assignment, and is an assignment itself.
fn place_phis(assignments: &[(Var, Vec<usize>)], dominators: &Dominators, vars: &mut Vars) -> Result<Vec<Vec<Phi>>> {
    let mut phis: Vec<Vec<Phi>> = dominators.frontiers.iter().map(|_| Vec::new()).collect();
    let mut count = 0;
    for &(var, ref blocks) in assignments {
        let mut pending = blocks.clone();
        pending.dedup();
        while let Some(block) = pending.pop() {
            for &meeting in &dominators.frontiers[block] {
                if phis[meeting].last().is_none_or(|phi| phi.var != var) {
                    phis[meeting].push(Phi { var, version: vars.copy(var), arguments: Vec::new() });
                    pending.push(meeting);
                    count += 1;
                }
            }
        }
        if count > limits::FORM_NODES {
            return Err(Fault::too_many_nodes());
        }
    }
    Ok(phis)
}

struct Renamer<'a> {
    vars: &'a mut Vars,
    registers: HashSet<Var>,
    phis: Vec<Vec<Phi>>,
    /// For each assigned register, its versions in the blocks that dominate this one.
    versions: HashMap<Var, Vec<Var>>,
    /// The new names that only held a read of one, each with the version that it read.
    copies: HashMap<Var, Var>,
    /// The register of each of those versions, in order.
    made: Vec<Var>,
}

impl Renamer<'_> {
    /// Goes down the tree of dominators, so that the newest version is the one that reaches each use.
    fn rename(&mut self, routine: &mut Routine, dominators: &Dominators) {
        let mut pending = vec![(0, 0)];
        while let Some((block, in_scope)) = pending.pop() {
            for var in self.made.drain(in_scope..) {
                self.versions.get_mut(&var).and_then(Vec::pop);
            }
            self.block(block, &mut routine.blocks[block]);
            pending.extend(dominators.children[block].iter().map(|&child| (child, self.made.len())));
        }
    }

    fn block(&mut self, index: usize, block: &mut Block) {
        for phi in &self.phis[index] {
            self.versions.entry(phi.var).or_default().push(phi.version);
            self.made.push(phi.var);
        }
        block.params.iter_mut().for_each(|param| self.define(param));
        block.instructions.retain_mut(|instruction| self.instruction(instruction));
        self.rename_uses(&mut block.terminator.operands);
        if let Transfer::Jump(target) = block.terminator.transfer {
            for Phi { var, arguments, .. } in &mut self.phis[target] {
                arguments.extend(self.versions[var].last().map(|&version| (index, version)));
            }
        }
    }

    /// False if it is no longer needed: ANF names each read of an assigned variable, and a version is such a name already.
    fn instruction(&mut self, instruction: &mut Instruction) -> bool {
        let reads_assigned = Statement::Instruction(instruction).reads().any(|var| self.versions.contains_key(&var));
        self.rename_uses(&mut instruction.operands);
        if let (Opcode::Move, Some(to), true) = (instruction.opcode, instruction.to, reads_assigned)
            && let Some(version) = instruction.operands[0].as_var()
            && self.vars[to].role.is_introduced()
            && !self.vars[to].assigned
            && self.registers.contains(&to)
        {
            self.copies.insert(to, version);
            return false;
        }
        instruction.to.iter_mut().for_each(|to| self.define(to));
        true
    }

    fn rename_uses(&self, operands: &mut [Operand]) {
        for var in operands.iter_mut().filter_map(Operand::as_var_mut) {
            *var = self.newest(*var).or(self.copies.get(var).copied()).unwrap_or(*var);
        }
    }

    fn newest(&self, var: Var) -> Option<Var> {
        self.versions.get(&var)?.last().copied()
    }

    fn define(&mut self, var: &mut Var) {
        if let Some(versions) = self.versions.get_mut(var) {
            self.made.push(*var);
            *var = self.vars.copy(*var);
            versions.push(*var);
        }
    }
}

/// Makes parameters of the φs that an instruction needs. The others include all whose variable is out of scope.
fn keep_used(routine: &mut Routine, phis: &[Vec<Phi>], vars: &Vars) {
    let by_version: HashMap<_, _> = phis.iter().flatten().map(|phi| (phi.version, phi)).collect();
    let (mut used, mut pending) = (HashSet::new(), Vec::from_iter(routine.statements().flat_map(Statement::reads)));
    while let Some(version) = pending.pop() {
        if let Some(phi) = by_version.get(&version).filter(|_| used.insert(version)) {
            pending.extend(phi.arguments.iter().map(|&(_, argument)| argument));
        }
    }
    for (block, phis) in phis.iter().enumerate() {
        for phi in phis.iter().filter(|phi| used.contains(&phi.version)) {
            routine.blocks[block].params.push(phi.version);
            for &(from, argument) in &phi.arguments {
                routine.blocks[from].terminator.operands.push(Operand::var(vars[argument].origin, argument));
            }
        }
    }
}
