//! The control-flow graph of a form in blocks, and the variables that are live at a line of it.

use std::collections::{HashMap, HashSet};

use serde::Serialize;

use crate::diagnostic::{Code, Fault, Result, Span};
use crate::lang::flow::{Flow, Opcode, Routine};
use crate::lang::{Test, Var, Vars};
use crate::limits;
use crate::options::WIDTH;
use crate::print::{self, Listing, Style};

/// A form as one graph for each function. The first is the top level.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct FlowGraph {
    pub listing: Listing,
    pub functions: Vec<FlowFunction>,
}

/// A function's blocks, in the order of the text. It starts at the first.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct FlowFunction {
    pub name: String,
    pub library: bool,
    pub source: Span,
    pub blocks: Vec<FlowBlock>,
}

/// Lines that run one after another.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct FlowBlock {
    pub lines: Vec<FlowLine>,
    pub edges: Vec<FlowEdge>,
}

/// A line of the listing, without its indent. A label or a φ has no `instruction`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct FlowLine {
    pub start: u32,
    pub end: u32,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instruction: Option<usize>,
}

/// A way on to another block of the function. Only those of a branch have a `label`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct FlowEdge {
    pub to: usize,
    pub label: &'static str,
}

pub fn graph(flow: &Flow, vars: &Vars, with_phis: bool) -> Result<FlowGraph> {
    let (listing, _, lines) = print::flow::listing(flow, vars, with_phis, Style::placed(WIDTH))?;
    let function = |routine: &Routine| FlowFunction {
        name: routine.name().into(),
        library: routine.in_library,
        source: routine.origin,
        blocks: (0..routine.blocks.len())
            .map(|block| FlowBlock { lines: Vec::new(), edges: edges(routine, block) })
            .collect(),
    };
    let mut functions: Vec<_> = flow.routines.iter().map(function).collect();
    for print::flow::Line { span: Span { start, end }, routine, block, instruction } in lines {
        functions[routine].blocks[block].lines.push(FlowLine { start, end, instruction });
    }
    Ok(FlowGraph { listing, functions })
}

fn edges(routine: &Routine, block: usize) -> Vec<FlowEdge> {
    let labels = match routine.blocks[block].instructions.last().map(|last| last.opcode) {
        Some(Opcode::Branch(Test::NotFalse, _)) => ["true", "false"],
        Some(Opcode::Branch(Test::Zero, _)) => ["zero", "not zero"],
        _ => [""; 2],
    };
    routine.successors(block).into_iter().zip(labels).map(|(to, label)| FlowEdge { to, label }).collect()
}

/// The registers that some path from this instruction reads before it writes them, in the order of their first writes.
pub fn live(flow: &Flow, vars: &Vars, instruction: usize) -> Result<Vec<String>> {
    let found = flow.numbered_blocks().take_while(|&(.., first)| first <= instruction).last();
    let place = found.map(|(routine, block, first)| (&flow.routines[routine], block, instruction - first));
    let Some((routine, here, index)) = place.filter(|&(it, block, index)| index < it.blocks[block].instructions.len())
    else {
        return Err(Fault::new(Code::BadOption, format!("There is no instruction {instruction}.")));
    };
    // Cut in two, the instruction's block has its second half last.
    let (mut predecessors, start) = (routine.predecessors(), routine.blocks.len());
    routine.successors(here).into_iter().for_each(|next| {
        predecessors[next].iter_mut().filter(|before| **before == here).for_each(|before| *before = start)
    });
    predecessors.push(vec![here]);
    let (before, after) = routine.blocks[here].instructions.split_at(index);
    let halves = routine.blocks.iter().enumerate().flat_map(|(block, it)| match block == here {
        true => vec![(block, &it.params[..], before), (start, &[][..], after)],
        false => vec![(block, &it.params[..], &it.instructions[..])],
    });

    let (mut registers, mut writes, mut readers) = (Vec::new(), HashSet::new(), HashMap::<Var, Vec<usize>>::new());
    for (block, params, instructions) in halves {
        writes.extend(params.iter().map(|&param| (block, param)));
        registers.extend(params);
        for instruction in instructions {
            let exposed = instruction.reads().filter(|&var| !writes.contains(&(block, var)));
            exposed.for_each(|var| readers.entry(var).or_default().push(block));
            writes.extend(instruction.to.map(|to| (block, to)));
            registers.extend(instruction.to);
        }
    }
    flow.globals.iter().for_each(|global| drop(readers.remove(global)));

    let (mut live, mut reached, mut work) = (Vec::new(), vec![None; start + 1], 0);
    for var in registers {
        let Some(mut pending) = readers.remove(&var) else { continue };
        while let Some(block) = pending.pop() {
            work += 1;
            if reached[block].replace(var) != Some(var) {
                pending.extend(predecessors[block].iter().filter(|&&before| !writes.contains(&(before, var))));
            }
        }
        live.extend((reached[start] == Some(var)).then(|| vars[var].written().into_owned()));
        if work > limits::WORK {
            return Err(Fault::new(Code::TooLarge, "This function has too many variables that live too long."));
        }
    }
    Ok(live)
}
