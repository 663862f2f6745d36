//! From ANF down to code that runs. That each of these forms does what the source does is in `machines` and `forms`.

mod assembly;
mod blocks;
mod closures;
mod interpreter;
mod lines;
mod ssa;
mod vm;

use crate::generator::Features;
use crate::harness::{LOOPS, Sample, for_all_kinds, for_programs};

/// Checks a property of so many programs with loops, and of a share as many of every other kind.
fn for_loops_and_all(count: u32, property: impl Fn(&Sample)) {
    for_programs(count, LOOPS, &property);
    for_programs(count.div_ceil(2), Features { faults: true, ..LOOPS }, &property);
    for_programs(count.div_ceil(4), Features { continuations: true, ..LOOPS }, &property);
    for_all_kinds(count, &property);
}
