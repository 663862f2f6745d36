//! The control-flow graph of a routine. Its nodes are the blocks, by index, and its edges are given by their terminators.

use std::mem;

use crate::lang::flow::{Routine, Transfer};

/// The blocks that may come straight after this one.
pub fn successors(routine: &Routine, block: usize) -> Vec<usize> {
    match routine.blocks[block].terminator.transfer {
        Transfer::FallThrough => vec![block + 1],
        Transfer::Jump(target) => vec![target],
        Transfer::Branch(_, targets) => targets.into(),
        Transfer::TailCall | Transfer::Return => Vec::new(),
    }
}

/// For each block, those that may come straight before it.
pub fn predecessors(routine: &Routine) -> Vec<Vec<usize>> {
    let mut all = vec![Vec::new(); routine.blocks.len()];
    for block in 0..routine.blocks.len() {
        successors(routine, block).into_iter().for_each(|next| all[next].push(block));
    }
    all
}

/// The blocks that can be reached, each before its successors unless the edge goes back round a loop. A `then` comes before
/// its `else`.
pub fn reverse_postorder(routine: &Routine) -> Vec<usize> {
    let (mut order, mut is_seen) = (Vec::new(), vec![false; routine.blocks.len()]);
    is_seen[0] = true;
    let mut path = vec![(0, successors(routine, 0))];
    while let Some((block, unvisited)) = path.last_mut() {
        match unvisited.pop() {
            Some(next) if mem::replace(&mut is_seen[next], true) => {}
            Some(next) => path.push((next, successors(routine, next))),
            None => {
                order.push(*block);
                path.pop();
            }
        }
    }
    order.reverse();
    order
}
