//! Going back over the part of a run that has been made.

use super::checkpoints::Checkpoints;
use super::code::Code;
use super::config::{Config, Costs};
use super::driver;
use super::rules::{self, Rule};
use super::stepper::{Halt, Stop};
use super::transcript::Transcript;
use crate::options::Pace;
use crate::runtime::Value;

pub struct Replay {
    pub code: Code,
    /// The state that was last run to or asked for.
    pub cursor: Config,
    pub checkpoints: Checkpoints,
    pub transcript: Transcript,
    /// How far the run has come.
    pub steps: u64,
    pub events: u64,
    /// What stands for the last state's next rule, if the run failed there.
    pub failure: Option<&'static Rule>,
}

impl Replay {
    pub fn new(code: Code, start: Config, input: &str) -> Replay {
        let (checkpoints, transcript) = (Checkpoints::new(start.clone()), Transcript::new(input));
        Replay { code, cursor: start, checkpoints, transcript, steps: 0, events: 0, failure: None }
    }

    /// Runs on from the last state, which the cursor must be at. Returns the peaks on the way.
    pub fn extend(&mut self, stop: Stop) -> (Halt, Costs) {
        let outcome = driver::run(&self.code, &mut self.cursor, &mut self.transcript, stop);
        (self.steps, self.events) = (self.cursor.steps, self.cursor.events);
        outcome
    }

    /// Moves the cursor to a step, or to just before an event if that comes first.
    fn seek(&mut self, step: u64, event: u64) -> Halt {
        let is_early = |config: &Config| config.steps <= step && config.events <= event;
        let checkpoint = self.checkpoints.last_where(is_early);
        if !is_early(&self.cursor) || self.cursor.steps < checkpoint.steps {
            self.cursor = checkpoint.clone();
        }
        loop {
            let (halt, _) =
                driver::run(&self.code, &mut self.cursor, &mut self.transcript, Stop { step, event, work: u64::MAX });
            match halt {
                Halt::Paused(rule) if self.cursor.steps < step && !(rule.is_event && self.cursor.events == event) => {
                    self.cursor.collect()
                }
                _ => return halt,
            }
        }
    }

    fn next_rule(&self, halt: Halt) -> &'static Rule {
        self.failure.filter(|_| self.cursor.steps == self.steps).unwrap_or(match halt {
            Halt::Failed(..) => &rules::STUCK,
            Halt::Done(_) => &rules::DONE,
            Halt::Paused(rule) => rule,
        })
    }

    /// Moves the cursor to a state, and gives its next rule.
    pub fn go_to(&mut self, step: u64) -> &'static Rule {
        let halt = self.seek(step, u64::MAX);
        self.next_rule(halt)
    }

    /// Moves the cursor to the last state, and gives the answer if that has one.
    pub fn answer(&mut self) -> Option<Value> {
        if let Halt::Done(answer) = self.seek(self.steps, u64::MAX) { Some(answer) } else { None }
    }

    /// The state whose next step is this event, counted from 0. For any later number, the last state.
    pub fn step_of_event(&mut self, event: u64) -> u64 {
        if event >= self.events {
            return self.steps;
        }
        self.seek(self.steps, event);
        self.cursor.steps
    }

    pub fn last_position(&self, pace: Pace) -> u64 {
        if pace == Pace::Event { self.events + 1 } else { self.steps }
    }

    /// The state that a position shows.
    pub fn step_at(&mut self, position: u64, pace: Pace) -> u64 {
        if pace == Pace::Event && position > 0 { self.step_of_event(position - 1) } else { position.min(self.steps) }
    }

    /// Shows `see` the states from one to another, each with its next rule, for as long as it returns true and for about
    /// as much work as `effort` steps. Gives the first state that it did not show, unless `see` stopped it.
    pub fn watch(
        &mut self,
        (from, to): (u64, u64),
        effort: u64,
        see: &mut dyn FnMut(&Code, &Config, &'static Rule) -> bool,
    ) -> Option<u64> {
        let mut rule = self.go_to(from);
        let (to, work) = (to.min(from.saturating_add(effort)), self.cursor.heap.work.saturating_add(effort));
        let is_last = |config: &Config| config.steps >= to || config.heap.work > work;
        while see(&self.code, &self.cursor, rule) {
            if is_last(&self.cursor) {
                return Some(self.cursor.steps + 1);
            }
            if self.cursor.heap.is_due() {
                self.cursor.collect();
            }
            let (stop, mut is_wanted) = (Stop { step: self.cursor.steps + 1, event: u64::MAX, work: u64::MAX }, true);
            let mut goes_on = |config: &Config, rule| {
                if is_last(config) || config.heap.is_due() {
                    return false;
                }
                is_wanted = see(&self.code, config, rule);
                is_wanted
            };
            let (halt, _) = driver::run_on(&self.code, &mut self.cursor, &mut self.transcript, stop, &mut goes_on);
            if !is_wanted {
                break;
            }
            rule = self.next_rule(halt);
        }
        None
    }
}
