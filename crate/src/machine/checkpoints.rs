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
}

impl Checkpoints {
    pub fn new(start: Config) -> Checkpoints {
        Checkpoints { start, later: Vec::new(), interval: 4096 }
    }

    /// The first step after this one at which a checkpoint may be due.
    pub fn next_after(&self, step: u64) -> u64 {
        (step + 1).next_multiple_of(self.interval)
    }

    pub fn offer(&mut self, config: &mut Config) {
        let last = self.later.last().unwrap_or(&self.start);
        if !config.steps.is_multiple_of(self.interval) || config.steps == last.steps || config.bytes() > 4 * BUDGET {
            return;
        }
        config.collect();
        let bytes = config.bytes();
        if bytes <= BUDGET / 2 {
            self.later.push(config.clone());
        }
        // Copying a state must cost much less than the steps between two copies.
        while self.interval < bytes as u64 / 2 || self.later.len() > MOST || self.bytes() > BUDGET {
            self.interval *= 2;
            self.later.retain(|kept| kept.steps.is_multiple_of(self.interval));
        }
    }

    fn bytes(&self) -> usize {
        self.later.iter().map(Config::bytes).sum()
    }

    /// The last checkpoint that `is_early` holds of, or else the first state.
    pub fn last_where(&self, is_early: impl Fn(&Config) -> bool) -> &Config {
        self.later[..self.later.partition_point(is_early)].last().unwrap_or(&self.start)
    }
}
