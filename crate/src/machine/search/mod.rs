//! Finding a place in a run. A search replays it a step at a time, so running pays nothing for it. To look back, it reads
//! the stretches between checkpoints, the latest first.

mod calls;
mod moment;
mod occurrences;

use calls::OpenCalls;
use moment::Moment;
pub use occurrences::{OccurrenceSearch, Occurrences};
use serde::Serialize;

use super::location::BindingId;
use super::replay::Replay;
use crate::diagnostic::Span;
use crate::options::{FindOptions, Pace};

/// What to look for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Goal {
    /// The next or previous time that this piece of the source is the redex.
    Redex(Span),
    /// The next or previous position, with a whole call counting as one.
    Over,
    /// The return from the present call, or that call itself.
    Out,
    /// The step that prints the output at this offset, in UTF-16 units.
    Output(usize),
    /// The step that gave its present value to the binding with this `id`. By event, the last position before it.
    Binding(String),
}

/// How far a search has got.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct Found {
    /// False if the effort ran out first.
    pub finished: bool,
    /// Absent if there is no such place, or none yet.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub position: Option<u64>,
}

/// What a search is doing. Up to `Lowest` they look ahead, and the others look back.
enum Task {
    NextRedex(Span),
    /// Waits for the height to fall below this.
    Return(usize),
    /// Waits for more bytes of output than this.
    Print(usize),
    /// Finds the least height since the previous position, whose state this is.
    Lowest {
        previous: u64,
        height: usize,
    },
    LastRedex(Span),
    /// `made_at` is the step before, if that may have made the binding's record.
    LastWrite {
        binding: BindingId,
        made_at: Option<u64>,
    },
    InnermostCall(OpenCalls),
    /// Among the calls that are open in the state `end`, the outermost that starts above this height.
    OutermostCall {
        calls: OpenCalls,
        above: usize,
        end: u64,
    },
    Finished,
}

pub struct Search {
    goal: Goal,
    pace: Pace,
    backward: bool,
    /// The position that it started from, and the state there.
    from: u64,
    here: u64,
    task: Task,
    /// The stretch that is being read: its first state, the next to see, and its last.
    start: u64,
    next: u64,
    end: u64,
    /// The answer, unless a better one turns up.
    best: Option<u64>,
}

impl Search {
    pub fn new(goal: &Goal, &FindOptions { pace, from, backward, .. }: &FindOptions, replay: &mut Replay) -> Search {
        let last = replay.last_position(pace);
        let (position, here) = (from.min(last), replay.step_at(from, pace));
        let (goal, task, best) = (goal.clone(), Task::Finished, None);
        let mut search = Search { goal, pace, backward, from, here, task, start: 0, next: 0, end: 0, best };
        // By event, the start is a position of its own, even if the first step is an event.
        let later = if pace == Pace::Event && position == 0 { 0 } else { here + 1 };
        match (&search.goal, backward) {
            (&Goal::Redex(source), false) => search.look_ahead(Task::NextRedex(source), later, replay.steps),
            (&Goal::Redex(source), true) if here > 0 => search.look_back(Task::LastRedex(source), here - 1, replay),
            (Goal::Redex(_), true) => {}
            (Goal::Over, false) => {
                let rule = replay.go_to(here);
                let call = Moment { code: &replay.code, config: &replay.cursor, rule }.call();
                replay.go_to(replay.steps.min(here + 1));
                match call.filter(|_| later > here && !replay.cursor.has_just_thrown()) {
                    Some(height) => search.await_return(height, replay),
                    None => search.best = Some(last.min(position + 1)),
                }
            }
            (Goal::Over, true) => {
                search.best = Some(position.saturating_sub(1));
                if position > 1 {
                    let previous = replay.step_at(position - 1, pace);
                    search.look_ahead(Task::Lowest { previous, height: usize::MAX }, previous + 1, here);
                }
            }
            (Goal::Out, _) => {
                search.best = Some(if backward { 0 } else { last });
                search.look_back(Task::InnermostCall(OpenCalls::new()), here, replay);
            }
            (&Goal::Output(offset), _) => {
                if let Some(bytes) = replay.transcript.bytes_before(offset) {
                    let start = replay.checkpoints.last_where(|config| config.printed <= bytes).steps;
                    search.look_ahead(Task::Print(bytes), start, replay.steps);
                }
            }
            (Goal::Binding(id), _) => {
                if let Some(binding) = BindingId::read(id).filter(|id| (id.scope as usize) < replay.code.scopes.len()) {
                    search.look_back(Task::LastWrite { binding, made_at: None }, here, replay);
                }
            }
        }
        search
    }

    pub fn is_for(&self, goal: &Goal, options: &FindOptions) -> bool {
        (&self.goal, self.pace, self.from, self.backward) == (goal, options.pace, options.from, options.backward)
    }

    fn look_ahead(&mut self, task: Task, start: u64, end: u64) {
        (self.task, self.start, self.next, self.end) = (task, start, start, end);
    }

    /// Reads the stretch that ends in this state. It shares its first state with the stretch before.
    fn look_back(&mut self, task: Task, end: u64, replay: &Replay) {
        self.look_ahead(task, replay.checkpoints.last_where(|config| config.steps < end).steps, end);
    }

    fn await_return(&mut self, height: usize, replay: &Replay) {
        self.best = Some(replay.last_position(self.pace));
        // Only the end of the run is lower than an empty stack.
        self.look_ahead(if height > 1 { Task::Return(height) } else { Task::Finished }, self.here + 1, replay.steps);
    }

    /// Goes on for about as much work as `effort` steps.
    pub fn pursue(&mut self, replay: &mut Replay, mut effort: u64) -> Found {
        let last = replay.steps;
        // The run may have gone on since the search began.
        if matches!(self.task, Task::NextRedex(_) | Task::Return(_) | Task::Print(_)) {
            self.end = last;
        }
        while !matches!(self.task, Task::Finished) {
            if self.next <= self.end {
                let (from, end) = (self.next, self.end);
                let mut see = |code: &_, config: &_, rule| self.see(Moment { code, config, rule }, last);
                let Some(next) = replay.watch((from, end), effort, &mut see) else { break };
                (self.next, effort) = (next, effort.saturating_sub(next - from));
                if next <= self.end {
                    return Found { finished: false, position: None };
                }
            }
            self.end_stretch(replay);
        }
        Found { finished: true, position: self.best }
    }

    /// False once the search is over.
    fn see(&mut self, moment: Moment, last: u64) -> bool {
        let (pace, position) = (self.pace, moment.position(self.pace));
        let is_before_end = moment.config.steps < self.end;
        let found = match &mut self.task {
            Task::NextRedex(source) => moment.shows(*source, pace, last).then_some(position),
            Task::Return(height) => (moment.height() < *height).then_some(position),
            // Printing is an event, so at either pace it is the position before.
            Task::Print(bytes) => (moment.config.printed > *bytes).then(|| position - 1),
            Task::Lowest { height, .. } => {
                *height = moment.height().min(*height);
                None
            }
            Task::LastRedex(source) => {
                self.best = moment.shows(*source, pace, last).then_some(position).or(self.best);
                None
            }
            Task::LastWrite { binding, made_at } => {
                self.best = made_at.take().filter(|_| moment.has(*binding)).or(self.best);
                match if is_before_end { moment.writes(*binding) } else { Some(false) } {
                    Some(true) => self.best = Some(moment.position_before(pace)),
                    Some(false) => {}
                    None => *made_at = Some(moment.position_before(pace)),
                }
                None
            }
            Task::InnermostCall(calls) => {
                calls.see(moment, pace, is_before_end);
                None
            }
            Task::OutermostCall { calls, end, .. } => {
                calls.see(moment, pace, is_before_end || self.end == *end);
                None
            }
            Task::Finished => None,
        };
        self.best = found.or(self.best);
        found.is_none()
    }

    fn end_stretch(&mut self, replay: &Replay) {
        let mut task = std::mem::replace(&mut self.task, Task::Finished);
        let goes_back = match &mut task {
            &mut Task::Lowest { previous: end, height: above } => {
                return self.look_back(Task::OutermostCall { calls: OpenCalls::new(), above, end }, end, replay);
            }
            Task::Return(_) => return self.best = Some(replay.last_position(self.pace)),
            Task::LastRedex(_) | Task::LastWrite { .. } => self.best.is_none(),
            Task::InnermostCall(calls) => match calls.end_stretch().pop() {
                Some(call) if self.backward => return self.best = Some(call.last),
                Some(call) => return self.await_return(call.height, replay),
                None => calls.floor > usize::from(!self.backward),
            },
            Task::OutermostCall { calls, above, .. } => {
                let outermost = calls.end_stretch().into_iter().find(|call| call.height > *above);
                self.best = outermost.map(|call| call.first).or(self.best);
                calls.floor > *above
            }
            _ => false,
        };
        if goes_back && self.start > 0 {
            self.look_back(task, self.start, replay);
        }
    }
}
