//! The control-flow graph of a form in blocks, and the variables that are live at a line of it.

use serde::Serialize;

use crate::analysis::{self, Liveness};
use crate::diagnostic::{Code, Fault, Result, Span};
use crate::lang::Test;
use crate::lang::flow::{Flow, Opcode, Routine, Statement, StepKind, Transfer};
use crate::options::WIDTH;
use crate::print::flow::{Content, Line, Syntax};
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
    pub kind: LineKind,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub instruction: Option<usize>,
}

choices! {
    /// What a line does.
    #[non_exhaustive]
    LineKind {
        Label = "label",
        Phi = "phi",
        /// A move, a primitive or the like, after which the next line runs.
        Instruction = "instruction",
        /// A call that returns to the next line.
        Call = "call",
        /// A jump that a pass added, to the place where branches meet.
        Jump = "jump",
        /// A jump that was the call of a loop in the source.
        Loop = "loop",
        Branch = "branch",
        TailCall = "tail-call",
        Return = "return",
    }
}

/// A way on to another block of the function. Only those of a branch have a `label`.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct FlowEdge {
    pub to: usize,
    pub label: &'static str,
}

pub fn graph(flow: &Flow, syntax: Syntax, with_phis: bool) -> Result<FlowGraph> {
    let (listing, _, lines) = print::flow::listing(flow, syntax, with_phis, Style::placed(WIDTH))?;
    let function = |routine: &Routine| FlowFunction {
        name: routine.name().into(),
        library: routine.in_library,
        source: routine.origin,
        blocks: (0..routine.blocks.len())
            .map(|block| FlowBlock { lines: Vec::new(), edges: edges(routine, block) })
            .collect(),
    };
    let mut functions: Vec<_> = flow.routines.iter().map(function).collect();
    for Line { span: Span { start, end }, routine, block, content } in lines {
        let (kind, instruction) = match content {
            Content::Label => (LineKind::Label, None),
            Content::Phi => (LineKind::Phi, None),
            Content::Statement(number, statement) => (kind(statement), Some(number)),
        };
        functions[routine].blocks[block].lines.push(FlowLine { start, end, kind, instruction });
    }
    Ok(FlowGraph { listing, functions })
}

fn kind(statement: Statement) -> LineKind {
    match statement.transfer() {
        None if statement.opcode() == Some(Opcode::Call) => LineKind::Call,
        None => LineKind::Instruction,
        Some(Transfer::Jump(_)) if statement.step() == StepKind::Event => LineKind::Loop,
        Some(Transfer::Jump(_) | Transfer::FallThrough) => LineKind::Jump,
        Some(Transfer::Branch(..)) => LineKind::Branch,
        Some(Transfer::TailCall) => LineKind::TailCall,
        Some(Transfer::Return) => LineKind::Return,
    }
}

fn edges(routine: &Routine, block: usize) -> Vec<FlowEdge> {
    let labels = match routine.blocks[block].terminator.transfer {
        Transfer::Branch(Test::NotFalse, _) => ["true", "false"],
        Transfer::Branch(Test::Zero, _) => ["zero", "not zero"],
        _ => [""; 2],
    };
    analysis::successors(routine, block).into_iter().zip(labels).map(|(to, label)| FlowEdge { to, label }).collect()
}

/// The names of the registers that are live just before an instruction, in the order of their first writes.
pub fn live(flow: &Flow, instruction: usize) -> Result<Vec<String>> {
    let Some((routine, block, index)) = flow.locate(instruction) else {
        return Err(Fault::new(Code::BadOption, format!("There is no instruction {instruction}.")));
    };
    let registers = analysis::registers(routine, &flow.globals.iter().copied().collect());
    let live = Liveness::of(routine, &registers)?.before(block, index);
    Ok(live.into_iter().map(|var| flow.vars[var].written().into_owned()).collect())
}
