//! Tidies the control-flow graph: no block that nothing reaches, no needless jump, and the blocks in reverse postorder.

use std::mem;

use crate::analysis;
use crate::diagnostic::Result;
use crate::lang::flow::{Flow, Routine, StepKind, Terminator, Transfer};

pub fn simplify_blocks(flow: &mut Flow) -> Result<()> {
    for routine in &mut flow.routines {
        order(routine);
        merge(routine);
        order(routine);
    }
    Ok(())
}

fn order(routine: &mut Routine) {
    let order = analysis::reverse_postorder(routine);
    let mut places = vec![0; routine.blocks.len()];
    order.iter().enumerate().for_each(|(place, &block)| places[block] = place);
    routine.blocks = order.iter().map(|&block| mem::take(&mut routine.blocks[block])).collect();
    for block in &mut routine.blocks {
        match &mut block.terminator.transfer {
            Transfer::Jump(target) => *target = places[*target],
            Transfer::Branch(_, targets) => *targets = targets.map(|target| places[target]),
            Transfer::FallThrough | Transfer::TailCall | Transfer::Return => {}
        }
    }
}

/// `…; jump l` and `l: rest`  ⇒  `…; rest`, if nothing else leads to `l`. That happens after a loop with one way out.
fn merge(routine: &mut Routine) {
    for (join, ways_in) in analysis::predecessors(routine).iter().enumerate().rev() {
        let &[before] = &ways_in[..] else { continue };
        let Terminator { transfer, operands, step, .. } = &routine.blocks[before].terminator;
        if *transfer == Transfer::Jump(join) && operands.is_empty() && *step != StepKind::Event {
            let rest = mem::take(&mut routine.blocks[join]);
            routine.blocks[before].instructions.extend(rest.instructions);
            routine.blocks[before].terminator = rest.terminator;
        }
    }
}
