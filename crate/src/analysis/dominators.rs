//! Which block dominates which: a block dominates another if every path from the entry to that one goes through it. After
//! Cooper, Harvey and Kennedy, *A Simple, Fast Dominance Algorithm*.

use std::mem;

use super::cfg;
use crate::lang::flow::Routine;

pub struct Dominators {
    /// The blocks that each dominates immediately.
    pub children: Vec<Vec<usize>>,
    /// Where each block's dominance ends: the first blocks that can be reached both through it and without it.
    pub frontiers: Vec<Vec<usize>>,
}

impl Dominators {
    /// The blocks must stand in [reverse postorder](cfg::reverse_postorder).
    pub fn of(routine: &Routine) -> Dominators {
        let predecessors = cfg::predecessors(routine);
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
        Dominators { children, frontiers }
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
