//! All the times that one piece of the source is the redex.

use serde::Serialize;

use super::moment::Moment;
use crate::diagnostic::Span;
use crate::machine::replay::Replay;
use crate::options::Pace;

/// More would not show apart on a slider.
const MOST_POSITIONS: u64 = 256;

/// Where a piece of the source is the redex.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct Occurrences {
    /// False if the effort ran out first.
    pub finished: bool,
    pub count: u64,
    /// Ascending. Of those in one 256th of the run, only the first.
    pub positions: Vec<u64>,
}

pub struct OccurrenceSearch {
    source: Span,
    pace: Pace,
    next: u64,
    last: u64,
    found: Occurrences,
}

impl OccurrenceSearch {
    pub fn new(source: Span, pace: Pace, replay: &Replay) -> OccurrenceSearch {
        OccurrenceSearch { source, pace, next: 0, last: replay.steps, found: Occurrences::default() }
    }

    pub fn is_for(&self, source: Span, pace: Pace, replay: &Replay) -> bool {
        (self.source, self.pace, self.last) == (source, pace, replay.steps)
    }

    pub fn pursue(&mut self, replay: &mut Replay, effort: u64) -> Occurrences {
        let OccurrenceSearch { source, pace, next, last, ref mut found } = *self;
        let width = replay.last_position(pace) / MOST_POSITIONS + 1;
        if !found.finished {
            let unseen = replay.watch((next, last), effort, &mut |code, config, rule| {
                let moment = Moment { code, config, rule };
                if moment.shows(source, pace, last) {
                    let position = moment.position(pace);
                    found.count += 1;
                    if found.positions.last().is_none_or(|before| before / width < position / width) {
                        found.positions.push(position);
                    }
                }
                true
            });
            self.next = unseen.unwrap_or(u64::MAX);
            found.finished = self.next > last;
        }
        found.clone()
    }
}
