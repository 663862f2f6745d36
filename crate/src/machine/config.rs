//! A machine's whole state. It owns all that can change, so a clone is a checkpoint.

use super::code::{NodeId, Place};
use crate::runtime::{GLOBALS, Heap, Ref, Regions, Tag, Value};

/// A node that waits for a value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Frame {
    pub node: NodeId,
    pub env: Ref,
    /// How many of the node's operands are on the stack of operands.
    pub ready: u32,
}

#[derive(Clone, Default)]
pub struct Config {
    /// The control, unless there is a `result`; then, the node that gave it.
    pub node: NodeId,
    /// How many of the control's operands are on the stack of operands.
    pub ready: u32,
    pub result: Option<Value>,
    pub env: Ref,
    pub stack: Vec<Frame>,
    /// The values that the frames and the control hold so far, outermost first.
    pub operands: Vec<Value>,
    /// The continuation that starts at each of the outermost frames, as far as one has been captured.
    pub links: Vec<Value>,
    /// On `cps-ce`, which has no stack, the length of the chain of continuations. No rule depends on it.
    pub chain: u32,
    /// The index of the top-level form that is running.
    pub form: usize,
    /// The continuation of the check that waits for an error, if one does.
    pub handler: Option<Value>,
    /// The state after the last throw. There the control's call has been left behind.
    pub thrown_at: Option<u64>,
    pub heap: Heap,
    pub regions: Regions,
    /// Bytes of output and of input so far.
    pub printed: usize,
    pub consumed: usize,
    pub steps: u64,
    pub events: u64,
}

/// The three costs that Bowman compares.
#[derive(Clone, Copy, Default)]
pub struct Costs {
    pub stack: u32,
    pub memory: u32,
    pub regions: u32,
}

impl Costs {
    pub fn max(self, other: Costs) -> Costs {
        Costs {
            stack: self.stack.max(other.stack),
            memory: self.memory.max(other.memory),
            regions: self.regions.max(other.regions),
        }
    }
}

impl Config {
    pub fn new(heap: Heap) -> Config {
        Config { heap, env: GLOBALS, ..Config::default() }
    }

    /// The record and the slot of one of the control's variables.
    #[inline(always)]
    pub fn locate(&self, place: Place) -> (Ref, u32) {
        match place {
            Place::Local(slot) => (self.env, slot),
            Place::Outer { levels, slot } => (self.heap.outer(self.env, levels.count()), slot),
            Place::Global(slot) => (GLOBALS, slot),
        }
    }

    pub fn has_just_thrown(&self) -> bool {
        self.thrown_at == Some(self.steps)
    }

    /// The control, as the frame that it would make.
    pub fn control(&self) -> Frame {
        Frame { node: self.node, env: self.env, ready: self.ready }
    }

    /// The number of frames, or of the continuations that stand for them.
    pub fn depth(&self) -> usize {
        self.stack.len() + self.chain as usize
    }

    pub fn costs(&self) -> Costs {
        Costs { stack: self.depth() as u32, memory: self.regions.memory, regions: self.regions.live.len() as u32 }
    }

    fn root_bytes(&self) -> usize {
        size_of_val(&self.stack[..])
            + size_of_val(&self.operands[..])
            + size_of_val(&self.links[..])
            + size_of_val(&self.regions.live[..])
    }

    /// Includes garbage, unless it was just collected.
    pub fn bytes(&self) -> usize {
        self.heap.bytes() + self.root_bytes()
    }

    pub fn collect(&mut self) {
        self.trim_links();
        let root_bytes = self.root_bytes();
        let Config { result, env, stack, operands, links, handler, heap, regions, .. } = self;
        heap.collect(root_bytes, |keep| {
            for env in stack.iter_mut().map(|frame| &mut frame.env).chain([env]) {
                *env = keep(Value::new(Tag::Record, 0, *env)).payload();
            }
            for value in operands.iter_mut().chain(&mut regions.live).chain(links).chain(result).chain(handler) {
                *value = keep(*value);
            }
        });
    }
}
