//! States kept along a run. Machines are deterministic, so any other state is a short replay away.

use super::config::Config;

/// When there are more, every other one goes. So a seek replays at most 1/128 of a run whose states are small.
const MOST: usize = 256;
/// The same happens when they take more bytes than this.
pub const BUDGET: usize = 32 << 20;

pub struct Checkpoints {
    start: Config,
    /// Ascending, at multiples of `interval`.
    later: Vec<Config>,
    interval: u64,
    /// The size of the state that was last measured.
    last_bytes: usize,
}

impl Checkpoints {
    pub fn new(start: Config) -> Checkpoints {
        Checkpoints { last_bytes: start.bytes(), start, later: Vec::new(), interval: 4096 }
    }

    /// The first step after this one at which a checkpoint may be due.
    pub fn next_after(&self, step: u64) -> u64 {
        (step + 1).next_multiple_of(self.interval)
    }

    pub fn offer(&mut self, config: &mut Config) {
        let since = config.steps - self.later.last().unwrap_or(&self.start).steps;
        // Copying a state must cost less than the steps since the last copy did.
        if !config.steps.is_multiple_of(self.interval) || since < (self.last_bytes / 8).max(1) as u64 {
            return;
        }
        if config.bytes() > 4 * BUDGET {
            return;
        }
        config.collect();
        self.last_bytes = config.bytes();
        if self.last_bytes > BUDGET / 2 {
            self.interval *= 2;
            return;
        }
        self.later.push(config.clone());
        while self.later.len() > MOST || self.later.iter().map(Config::bytes).sum::<usize>() > BUDGET {
            self.interval *= 2;
            self.later.retain(|kept| kept.steps.is_multiple_of(self.interval));
        }
    }

    /// The last checkpoint that `is_early` holds of, or else the first state.
    pub fn last_where(&self, is_early: impl Fn(&Config) -> bool) -> &Config {
        self.later[..self.later.partition_point(is_early)].last().unwrap_or(&self.start)
    }
}
