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
    /// The height and position of the step before, if it looked like a call. An `apply` may turn out to throw instead.
    entering: Option<(usize, u64)>,
    /// The least height in this stretch, and in the later ones.
    least: usize,
    pub floor: usize,
}

impl OpenCalls {
    pub fn new() -> OpenCalls {
        OpenCalls { open: Vec::new(), entering: None, least: usize::MAX, floor: usize::MAX }
    }

    /// `counts_call` is false of the state that is asked about, whose own call is still to come.
    pub fn see(&mut self, moment: Moment, pace: Pace, counts_call: bool) {
        if !moment.config.has_just_thrown() {
            self.enter();
        }
        self.least = self.least.min(moment.height());
        while self.open.pop_if(|call| call.height > moment.height()).is_some() {}
        self.entering = moment.call().filter(|_| counts_call).map(|height| (height, moment.position(pace)));
    }

    fn enter(&mut self) {
        let Some((height, position)) = self.entering.take() else { return };
        match self.open.last_mut() {
            Some(call) if call.height == height => call.last = position,
            _ => self.open.push(Call { height, first: position, last: position }),
        }
    }

    /// Ends a stretch. Gives its calls that the later stretches have not returned from, outermost first.
    pub fn end_stretch(&mut self) -> Vec<Call> {
        self.enter();
        let mut open = std::mem::take(&mut self.open);
        open.truncate(open.partition_point(|call| call.height <= self.floor));
        self.floor = self.floor.min(self.least);
        open
    }
}
