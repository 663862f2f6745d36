//! The order of blocks, and which dominates which, after Cooper, Harvey and Kennedy, *A Simple, Fast Dominance Algorithm*.

use std::mem;

use crate::lang::flow::{Opcode, Routine};

/// Puts the blocks in reverse postorder, a `then` before its `else`, and drops those that nothing reaches.
pub fn order(routine: &mut Routine) {
    let (mut postorder, mut is_seen) = (Vec::new(), vec![false; routine.blocks.len()]);
    let mut path = vec![(0, routine.successors(0))];
    while let Some((block, unvisited)) = path.last_mut() {
        match unvisited.pop() {
            Some(next) if mem::replace(&mut is_seen[next], true) => {}
            Some(next) => path.push((next, routine.successors(next))),
            None => {
                postorder.push(*block);
                path.pop();
            }
        }
    }
    let mut places = vec![0; routine.blocks.len()];
    postorder.iter().rev().enumerate().for_each(|(place, &block)| places[block] = place);
    routine.blocks = postorder.iter().rev().map(|&block| mem::take(&mut routine.blocks[block])).collect();
    for last in routine.blocks.iter_mut().filter_map(|block| block.instructions.last_mut()) {
        match &mut last.opcode {
            Opcode::Jump(target) => *target = places[*target],
            Opcode::Branch(_, targets) => *targets = targets.map(|target| places[target]),
            _ => {}
        }
    }
}

pub struct Dominance {
    /// The blocks that each dominates immediately.
    pub children: Vec<Vec<usize>>,
    /// Where each block's dominance ends: the first blocks that can be reached from it, and also round it.
    pub frontiers: Vec<Vec<usize>>,
}

impl Dominance {
    /// The blocks must be in [`order`].
    pub fn of(routine: &Routine) -> Dominance {
        let predecessors = routine.predecessors();
        let parents = immediate_dominators(&predecessors);
        let (mut children, mut frontiers) = (vec![Vec::new(); parents.len()], vec![Vec::new(); parents.len()]);
        for (block, &parent) in parents.iter().enumerate().skip(1) {
            children[parent].push(block);
            for mut runner in predecessors[block].iter().copied() {
                while runner != parent && frontiers[runner].last() != Some(&block) {
                    frontiers[runner].push(block);
                    runner = parents[runner];
                }
            }
        }
        Dominance { children, frontiers }
    }
}

fn immediate_dominators(predecessors: &[Vec<usize>]) -> Vec<usize> {
    let (mut parents, mut has_changed) = (vec![0], true);
    while mem::take(&mut has_changed) {
        for (block, before) in predecessors.iter().enumerate().skip(1) {
            let common = |mut a: usize, mut b: usize| {
                while a != b {
                    if a > b { a = parents[a] } else { b = parents[b] }
                }
                a
            };
            let parent = before.iter().copied().filter(|&known| known < parents.len()).reduce(common).unwrap_or(0);
            has_changed |= parents.get(block) != Some(&parent);
            parents.resize(parents.len().max(block + 1), 0);
            parents[block] = parent;
        }
    }
    parents
}
