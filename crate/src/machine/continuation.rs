//! Continuations: the stack, copied into the heap as a chain of links, one for each frame.
//!
//! A state remembers the link of each frame that has one, so capturing or entering a continuation costs only the frames
//! that differ.

use super::config::{Config, Frame};
use crate::diagnostic::Result;
use crate::runtime::{Heap, Tag, Value};

// The words of a link. The frame's operands follow them.
const DEPTH: usize = 0;
/// The number of operands in this frame and all below it.
const OPERANDS: usize = 1;
const NODE: usize = 2;
const ENV: usize = 3;
const BELOW: usize = 4;
const HEADER: usize = 5;

fn frame_of(link: Value, heap: &Heap) -> Frame {
    let words = heap.words_of(link);
    Frame { node: words[NODE].as_count(), env: words[ENV].payload(), ready: (words.len() - HEADER) as u32 }
}

fn new_link(words: &[Value], heap: &mut Heap) -> Value {
    let number = heap.counters.links;
    heap.counters.links = number.wrapping_add(1);
    heap.sequence(Tag::Continuation, words.iter().copied()).numbered(number)
}

/// The number of frames in a continuation.
pub fn depth(continuation: Value, heap: &Heap) -> usize {
    heap.words_of(continuation)[DEPTH].as_count() as usize
}

/// The frames of a continuation with their operands, innermost first.
pub fn frames(continuation: Value, heap: &Heap) -> impl Iterator<Item = (Frame, &[Value])> {
    let links = std::iter::successors(Some(continuation), |&link| Some(heap.words_of(link)[BELOW]));
    links.take(depth(continuation, heap)).map(|link| (frame_of(link, heap), &heap.words_of(link)[HEADER..]))
}

impl Config {
    /// Forgets the links of frames that have been popped. No node runs twice in one record unless a continuation is
    /// entered, so a frame that looks the same is the same, and so are all below it.
    pub fn trim_links(&mut self) {
        let is_same = |(&link, frame): (&Value, &Frame)| frame_of(link, &self.heap) == *frame;
        let kept = self.links.iter().zip(&self.stack).rposition(is_same).map_or(0, |index| index + 1);
        self.links.truncate(kept);
    }

    fn count(&self, link: Value, word: usize) -> usize {
        self.heap.words_of(link)[word].as_count() as usize
    }

    pub fn capture(&mut self) -> Result<Value> {
        self.trim_links();
        self.heap.admit((self.stack.len() - self.links.len()) * (1 + HEADER) * size_of::<Value>())?;
        let mut link = self.links.last().copied().unwrap_or_else(|| new_link(&[Value::ZERO; HEADER], &mut self.heap));
        let mut words = Vec::new();
        for depth in self.links.len()..self.stack.len() {
            let (Frame { node, env, ready }, start) = (self.stack[depth], self.count(link, OPERANDS));
            let [depth, end, node] = [depth as u32 + 1, start as u32 + ready, node].map(Value::count);
            words.extend([depth, end, node, Value::new(Tag::Record, 0, env), link]);
            words.extend(&self.operands[start..][..ready as usize]);
            link = new_link(&words, &mut self.heap);
            words.clear();
            self.links.push(link);
        }
        Ok(link)
    }

    /// Makes a continuation the stack.
    pub fn reinstate(&mut self, mut link: Value) {
        self.trim_links();
        let mut missing = Vec::new();
        while self.count(link, DEPTH).checked_sub(1).is_some_and(|index| self.links.get(index) != Some(&link)) {
            missing.push(link);
            link = self.heap.words_of(link)[BELOW];
        }
        let (depth, operands) = (self.count(link, DEPTH), self.count(link, OPERANDS));
        self.stack.truncate(depth);
        self.links.truncate(depth);
        self.operands.truncate(operands);
        self.heap.work += missing.len() as u64;
        for link in missing.into_iter().rev() {
            self.stack.push(frame_of(link, &self.heap));
            self.operands.extend(&self.heap.words_of(link)[HEADER..]);
            self.links.push(link);
        }
    }
}
