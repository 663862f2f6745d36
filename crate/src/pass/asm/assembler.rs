//! The listing as it is written: its blocks, its labels and the machine's own registers.

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use super::captures::Captures;
use crate::diagnostic::Span;
use crate::lang::flow::{Block, Instruction, Operand, Terminator};
use crate::lang::{Lambda, Role, Var, Vars};
use crate::pass::naming::Namer;

/// A function that has its label, and waits for its turn.
pub struct Queued<'a> {
    pub label: Rc<str>,
    pub origin: Span,
    pub lambda: &'a Lambda,
    /// The variable that it can find as the running closure, and so need not capture.
    pub name: Option<Var>,
    pub in_library: bool,
}

pub struct Assembler<'a> {
    pub vars: &'a mut Vars,
    pub captures: &'a Captures,
    /// Those of the routine that is being written.
    pub blocks: Vec<Block>,
    pub in_library: bool,
    pub queue: VecDeque<Queued<'a>>,
    /// The routines so far, with those in the queue.
    pub routines: usize,
    pub labels: Namer,
    /// The scratch registers that the current statement has taken.
    pub scratch_used: usize,
    registers: HashMap<String, Var>,
    /// Registers take a prime where the program has their name: the first those for calls, the second the others.
    primes: [String; 2],
}

fn is_numbered(name: &str, letter: char) -> bool {
    name.strip_prefix(letter).is_some_and(|number| number.parse::<u32>().is_ok())
}

fn is_for_calls(name: &str) -> bool {
    name == "rv" || is_numbered(name, 'a')
}

impl<'a> Assembler<'a> {
    pub fn new(vars: &'a mut Vars, captures: &'a Captures) -> Self {
        let primes = [is_for_calls, |name: &str| name == "self" || is_numbered(name, 'v')].map(|is_register| {
            let clashes = vars.all().map(|var| &vars[var].name).filter(|name| is_register(name.trim_end_matches('′')));
            "′".repeat(clashes.map(|name| name.matches('′').count() + 1).max().unwrap_or(0))
        });
        let (blocks, queue, labels, registers) = Default::default();
        Assembler {
            vars,
            captures,
            blocks,
            in_library: false,
            queue,
            routines: 1,
            labels,
            scratch_used: 0,
            registers,
            primes,
        }
    }

    pub fn register(&mut self, name: &str) -> Var {
        let prime = &self.primes[usize::from(!is_for_calls(name))];
        let new = || self.vars.add(format!("{name}{prime}").into(), Role::Temporary, Span::default());
        *self.registers.entry(name.into()).or_insert_with(new)
    }

    pub fn argument(&mut self, index: usize) -> Var {
        self.register(&format!("a{index}"))
    }

    pub fn scratch(&mut self) -> Var {
        self.scratch_used += 1;
        self.register(&format!("v{}", self.scratch_used))
    }

    /// A variable, linked to its binder.
    pub fn mention(&self, var: Var) -> Operand {
        Operand::var(self.vars[var].origin, var)
    }

    /// `f`, or else `f2`, `f3` and so on.
    pub fn label(&mut self, stem: &str) -> Rc<str> {
        let plain = Some(stem).filter(|&stem| stem != "L").and_then(|stem| self.labels.claim(stem));
        plain.unwrap_or_else(|| self.labels.count_from(if stem == "L" { 1 } else { 2 }, stem))
    }

    /// Starts a block, and returns its index. The one before falls through to it, unless it has been terminated.
    pub fn place(&mut self, label: Option<Rc<str>>) -> usize {
        self.blocks.push(Block::new(label, Vec::new()));
        self.blocks.len() - 1
    }

    /// The index of the block that is being written.
    pub fn current(&self) -> usize {
        self.blocks.len() - 1
    }

    #[inline(never)]
    pub fn emit(&mut self, instruction: Instruction) {
        let current = self.current();
        self.blocks[current].instructions.push(instruction);
    }

    #[inline(never)]
    pub fn terminate(&mut self, block: usize, terminator: Terminator) {
        self.blocks[block].terminator = terminator;
    }
}
