//! Gives each assignment to a register a name of its own. Where two of them meet, the block gets a parameter: a φ. After
//! Cytron, Ferrante, Rosen, Wegman and Zadeck.

use std::collections::{HashMap, HashSet};

use super::blocks::Homes;
use super::dominance::Dominance;
use crate::diagnostic::{Fault, Result};
use crate::lang::flow::{Block, Opcode, Operand, OperandKind, Routine};
use crate::lang::{Var, Vars};
use crate::limits;

struct Phi {
    var: Var,
    version: Var,
    /// What comes from each block that jumps here.
    arguments: Vec<(usize, Var)>,
}

pub fn construct_ssa(routine: &mut Routine, homes: &Homes, vars: &mut Vars) -> Result<()> {
    let assignments = assignments(routine, |var| vars[var].assigned && homes.is_register(var));
    if assignments.is_empty() {
        return Ok(());
    }
    let dominance = Dominance::of(routine);
    let phis = place(&assignments, &dominance, vars)?;
    let versions = assignments.iter().map(|&(var, _)| (var, Vec::new())).collect();
    let mut renamer = Renamer { vars, homes, phis, versions, copies: HashMap::new(), made: Vec::new() };
    renamer.rename(routine, &dominance);
    keep_used(routine, &renamer.phis, renamer.vars);
    Ok(())
}

/// Each such register, with the blocks that write it.
fn assignments(routine: &Routine, is_assigned: impl Fn(Var) -> bool) -> Vec<(Var, Vec<usize>)> {
    let (mut all, mut places) = (Vec::<(Var, Vec<usize>)>::new(), HashMap::new());
    for (index, Block { params, instructions, .. }) in routine.blocks.iter().enumerate() {
        for var in
            params.iter().copied().chain(instructions.iter().filter_map(|it| it.to)).filter(|&it| is_assigned(it))
        {
            let place = *places.entry(var).or_insert(all.len());
            all.resize(all.len().max(place + 1), (var, Vec::new()));
            all[place].1.push(index);
        }
    }
    all
}

/// A φ stands on the frontier of each assignment, and is an assignment itself.
fn place(assignments: &[(Var, Vec<usize>)], dominance: &Dominance, vars: &mut Vars) -> Result<Vec<Vec<Phi>>> {
    let mut phis: Vec<Vec<Phi>> = dominance.frontiers.iter().map(|_| Vec::new()).collect();
    let mut count = 0;
    for &(var, ref blocks) in assignments {
        let mut pending = blocks.clone();
        pending.dedup();
        while let Some(block) = pending.pop() {
            for &meeting in &dominance.frontiers[block] {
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
    homes: &'a Homes,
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
    fn rename(&mut self, routine: &mut Routine, dominance: &Dominance) {
        let mut pending = vec![(0, 0)];
        while let Some((block, in_scope)) = pending.pop() {
            for var in self.made.drain(in_scope..) {
                self.versions.get_mut(&var).and_then(Vec::pop);
            }
            self.block(block, &mut routine.blocks[block]);
            pending.extend(dominance.children[block].iter().map(|&child| (child, self.made.len())));
        }
    }

    fn block(&mut self, index: usize, block: &mut Block) {
        for phi in &self.phis[index] {
            self.versions.entry(phi.var).or_default().push(phi.version);
            self.made.push(phi.var);
        }
        block.params.iter_mut().for_each(|param| self.define(param));
        block.instructions.retain_mut(|instruction| {
            let is_read = instruction.reads().any(|var| self.versions.contains_key(&var));
            for operand in &mut instruction.operands {
                if let OperandKind::Var(var) = &mut operand.kind {
                    *var = self.newest(*var).or(self.copies.get(var).copied()).unwrap_or(*var);
                }
            }
            let only_names =
                |&to: &Var| self.vars[to].role.is_introduced() && !self.vars[to].assigned && self.homes.is_register(to);
            let copy = instruction.to.filter(only_names).zip(instruction.reads().next());
            if let Some((to, version)) = copy.filter(|_| is_read && instruction.opcode == Opcode::Move) {
                self.copies.insert(to, version);
                return false;
            }
            instruction.to.iter_mut().for_each(|to| self.define(to));
            true
        });
        if let Some(Opcode::Jump(target)) = block.instructions.last().map(|last| last.opcode) {
            for Phi { var, arguments, .. } in &mut self.phis[target] {
                arguments.extend(self.versions[var].last().map(|&version| (index, version)));
            }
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
    let (mut used, mut pending) = (HashSet::new(), Vec::from_iter(routine.instructions().flat_map(|it| it.reads())));
    while let Some(version) = pending.pop() {
        if let Some(phi) = by_version.get(&version).filter(|_| used.insert(version)) {
            pending.extend(phi.arguments.iter().map(|&(_, argument)| argument));
        }
    }
    for (block, phis) in phis.iter().enumerate() {
        for phi in phis.iter().filter(|phi| used.contains(&phi.version)) {
            routine.blocks[block].params.push(phi.version);
            for &(from, argument) in &phi.arguments {
                let jump = routine.blocks[from].instructions.last_mut();
                jump.into_iter().for_each(|jump| jump.operands.push(Operand::var(vars[argument].origin, argument)));
            }
        }
    }
}
