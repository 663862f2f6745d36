//! Which calls have begun and not returned. A search learns it from stretches of the run, the latest first.

use super::moment::Moment;
use crate::options::Pace;

/// A call, with the tail calls that took its place.
#[derive(Clone, Copy)]
pub struct Call {
    pub height: usize,
    /// The positions of the call, and of the last tail call.
    pub first: u64,
    pub last: u64,
}

pub struct OpenCalls {
    /// Those of this stretch, outermost first.
    open: Vec<Call>,
    /// The least height in this stretch, and in the later ones.
    least: usize,
    pub floor: usize,
}

impl OpenCalls {
    pub fn new() -> OpenCalls {
        OpenCalls { open: Vec::new(), least: usize::MAX, floor: usize::MAX }
    }

    /// `counts_call` is false of the state that is asked about, whose own call is still to come.
    pub fn see(&mut self, moment: Moment, pace: Pace, counts_call: bool) {
        self.least = self.least.min(moment.height());
        while self.open.pop_if(|call| call.height > moment.height()).is_some() {}
        let Some(height) = moment.call().filter(|_| counts_call) else { return };
        let position = moment.position(pace);
        match self.open.last_mut() {
            Some(call) if call.height == height => call.last = position,
            _ => self.open.push(Call { height, first: position, last: position }),
        }
    }

    /// Ends a stretch. Gives its calls that the later stretches have not returned from, outermost first.
    pub fn end_stretch(&mut self) -> Vec<Call> {
        let mut open = std::mem::take(&mut self.open);
        open.truncate(open.partition_point(|call| call.height <= self.floor));
        self.floor = self.floor.min(self.least);
        open
    }
}
