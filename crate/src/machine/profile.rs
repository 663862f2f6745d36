//! Stack, memory and regions over a run, in a bounded number of buckets.

use serde::Serialize;

use super::config::Costs;
use crate::print::Table;

const MOST_BUCKETS: usize = 1024;

/// Peaks over a run. Bucket `i` covers the states from `i * stepsPerBucket` on; there are at most 1,024.
/// `memory` and `regions` are empty when the program uses no region.
#[derive(Clone, Debug, Serialize)]
#[serde(rename_all = "camelCase")]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct Profile {
    pub steps_per_bucket: u64,
    pub stack: Table,
    pub memory: Table,
    pub regions: Table,
    /// False if no state can have anything in its `environment`.
    pub bindings: bool,
}

pub(super) struct Buckets {
    width: u64,
    peaks: Vec<Costs>,
}

impl Buckets {
    pub fn new(start: Costs) -> Buckets {
        Buckets { width: 1, peaks: vec![start] }
    }

    /// How far a run from this state may go before it must be recorded: to the end of the bucket, or from there one
    /// step.
    pub fn next_after(&self, step: u64) -> u64 {
        ((step / self.width + 1) * self.width - 1).max(step + 1)
    }

    /// Records a stretch of the run that ended in the state `step`.
    pub fn record(&mut self, step: u64, peaks: Costs, last: Costs) {
        if let Some(bucket) = self.peaks.get_mut((step / self.width) as usize) {
            *bucket = bucket.max(peaks);
            return;
        }
        if self.peaks.len() == MOST_BUCKETS {
            self.peaks = self.peaks.chunks(2).map(|pair| pair[0].max(pair[1])).collect();
            self.width *= 2;
        }
        self.peaks.push(last);
    }

    pub fn overall(&self) -> Costs {
        self.peaks.iter().copied().fold(Costs::default(), Costs::max)
    }

    pub fn profile(&self, uses_regions: bool, bindings: bool) -> Profile {
        let table =
            |wanted: bool, cost: fn(&Costs) -> u32| Table(self.peaks.iter().filter(|_| wanted).map(cost).collect());
        Profile {
            steps_per_bucket: self.width,
            bindings,
            stack: table(true, |costs| costs.stack),
            memory: table(uses_regions, |costs| costs.memory),
            regions: table(uses_regions, |costs| costs.regions),
        }
    }
}
