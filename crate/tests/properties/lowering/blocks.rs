//! Reads the listing of `ssa`, in either notation, and analyses it in the plainest way.

use std::collections::BTreeSet;
use std::ops::Range;

use anf_playground::Listing;
use anf_playground::engine::TokenKind;

#[derive(Clone, Debug, PartialEq)]
pub enum Operand {
    Name(String),
    Other(String),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Instruction {
    /// Its keyword or primitive. A plain move has none.
    pub word: String,
    pub to: Option<String>,
    pub operands: Vec<Operand>,
    pub targets: Vec<String>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Block {
    pub label: String,
    pub params: Vec<String>,
    pub instructions: Vec<Instruction>,
}

#[derive(Clone, Debug, Default)]
pub struct Function {
    pub blocks: Vec<Block>,
    /// Where the lines of each block stand.
    pub lines: Vec<Vec<Range<u32>>>,
}

impl Instruction {
    pub fn global(&self) -> Option<&String> {
        self.to.as_ref().filter(|_| ["define", "set!"].contains(&&*self.word))
    }

    pub fn writes(&self) -> Option<&String> {
        self.to.as_ref().filter(|_| self.global().is_none())
    }

    pub fn reads(&self) -> impl Iterator<Item = &String> {
        self.operands.iter().filter_map(|operand| if let Operand::Name(name) = operand { Some(name) } else { None })
    }

    pub fn ends_block(&self) -> bool {
        ["jump", "branch", "branch0", "return", "tail"].contains(&&*self.word)
    }
}

/// A variable may be called `=` or `jump`, so the words of a line are told apart as a reader does it, by their colours.
fn instruction(units: &[u16], tokens: &[&[u32]]) -> Instruction {
    let mut it = Instruction::default();
    for (index, token) in tokens.iter().enumerate() {
        let (kind, word) = (TokenKind::ALL[token[2] as usize], &units[token[0] as usize..token[1] as usize]);
        let gap_end = tokens.get(index + 1).map_or(token[1], |next| next[0]);
        let (word, gap) = (String::from_utf16_lossy(word), &units[token[1] as usize..gap_end as usize]);
        let is_first = it.word.is_empty() && it.operands.is_empty() && units[token[0] as usize - 1] != u16::from(b'&');
        match kind {
            _ if gap.contains(&u16::from(b'=')) => it.to = Some(word),
            TokenKind::Keyword | TokenKind::Primitive if is_first => it.word = word,
            TokenKind::Variable | TokenKind::Introduced => it.operands.push(Operand::Name(word)),
            TokenKind::Label if !word.starts_with('&') => it.targets.push(word),
            _ => it.operands.push(Operand::Other(word)),
        }
    }
    it
}

/// Each φ becomes a parameter of its block, and an argument of each jump to that.
pub fn read(listing: &Listing) -> Vec<Function> {
    let units: Vec<_> = listing.text.encode_utf16().collect();
    let (mut functions, mut tokens, mut start) = (vec![Function::default()], listing.tokens.0.chunks(3).peekable(), 0);
    for line in listing.text.lines() {
        let end = start + line.encode_utf16().count() as u32;
        let tokens: Vec<_> = std::iter::from_fn(|| tokens.next_if(|token| token[1] <= end)).collect();
        let Function { blocks, lines } = functions.last_mut().unwrap();
        if line.is_empty() {
            functions.push(Function::default());
        } else if line.starts_with("  ") {
            blocks.last_mut().unwrap().instructions.push(instruction(&units, &tokens));
            lines.last_mut().unwrap().push(start + 2..end);
        } else {
            let mut words = line.trim_end_matches(':').split(['(', ')', ',', ' ']).map(String::from);
            let (label, params) = (words.next().unwrap(), words.filter(|word| !["", "."].contains(&&**word)).collect());
            blocks.push(Block { label, params, instructions: Vec::new() });
            lines.push(Vec::from([Range { start, end }]));
        }
        start = end + 1;
    }
    functions.iter_mut().for_each(Function::resolve_phis);
    functions
}

impl Function {
    fn resolve_phis(&mut self) {
        for block in 0..self.blocks.len() {
            while self.blocks[block].instructions[0].word == "φ" {
                let phi = self.blocks[block].instructions.remove(0);
                let sources: Vec<_> = phi.targets.iter().map(|label| self.index(label)).collect();
                assert_eq!(sources, self.predecessors(block), "{phi:?}");
                assert_eq!(sources.len(), phi.operands.len(), "{phi:?}");
                self.blocks[block].params.extend(phi.to);
                for (source, operand) in sources.into_iter().zip(phi.operands) {
                    self.blocks[source].instructions.last_mut().unwrap().operands.push(operand);
                }
            }
        }
    }

    pub fn index(&self, label: &str) -> usize {
        let found: Vec<_> = (0..self.blocks.len()).filter(|&index| self.blocks[index].label == label).collect();
        assert_eq!(found.len(), 1, "the blocks called {label}");
        found[0]
    }

    pub fn successors(&self, block: usize) -> Vec<usize> {
        self.blocks[block].instructions.last().unwrap().targets.iter().map(|label| self.index(label)).collect()
    }

    fn predecessors(&self, block: usize) -> Vec<usize> {
        (0..self.blocks.len()).filter(|&other| self.successors(other).contains(&block)).collect()
    }

    /// The blocks that some path from the entry reaches without entering `avoided`, which dominates all the others.
    pub fn reached_without(&self, avoided: Option<usize>) -> BTreeSet<usize> {
        let (mut reached, mut pending) = (BTreeSet::new(), vec![0]);
        while let Some(block) = pending.pop() {
            if Some(block) != avoided && reached.insert(block) {
                pending.extend(self.successors(block));
            }
        }
        reached
    }

    /// Each local name, its block, and the index of the first instruction that comes after its assignment.
    pub fn assignments(&self) -> Vec<(&String, usize, usize)> {
        let mut all = Vec::new();
        for (block, Block { params, instructions, .. }) in self.blocks.iter().enumerate() {
            all.extend(params.iter().map(|param| (param, block, 0)));
            all.extend(instructions.iter().zip(1..).filter_map(|(it, next)| Some((it.writes()?, block, next))));
        }
        all
    }

    /// Whether some path from an instruction reads the name before it assigns it.
    pub fn is_live(&self, name: &String, block: usize, index: usize) -> bool {
        let (mut seen, mut pending) = (BTreeSet::new(), vec![(block, index)]);
        while let Some((block, index)) = pending.pop() {
            let reads = |it: &Instruction| it.reads().any(|read| read == name);
            match self.blocks[block].instructions[index..].iter().find(|it| reads(it) || it.writes() == Some(name)) {
                Some(first) if reads(first) => return true,
                Some(_) => {}
                None => {
                    let goes_on = |&next: &usize| !self.blocks[next].params.contains(name) && seen.insert(next);
                    pending.extend(self.successors(block).into_iter().filter(goes_on).map(|next| (next, 0)));
                }
            }
        }
        false
    }
}
