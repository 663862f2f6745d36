//! Runs a machine: its relation, over and over.
//!
//! Each relation is inlined whole into a loop of its own, which is why its rules and their moves are marked `inline(always)`.
//! The enums that the rules match on then cost little.

use super::code::Code;
use super::config::{Config, Costs};
use super::rules::Rule;
use super::stepper::{Halt, Stepper, Stop};
use super::transcript::Transcript;
use super::{anf, cps, direct, imperative, vm};
use crate::catalog::Relation;

/// Runs to `stop`, or less far if a collection is due. Returns the peaks on the way.
pub fn run(code: &Code, config: &mut Config, transcript: &mut Transcript, stop: Stop) -> (Halt, Costs) {
    run_on(code, config, transcript, stop, &mut |_, _| false)
}

/// The same, and then one step at a time, for as long as `goes_on` says so of a state and its next rule.
pub fn run_on(
    code: &Code,
    config: &mut Config,
    transcript: &mut Transcript,
    stop: Stop,
    goes_on: &mut dyn FnMut(&Config, &'static Rule) -> bool,
) -> (Halt, Costs) {
    let mut machine = Stepper::new(code, std::mem::take(config), transcript, stop);
    loop {
        // A function passed by name would be called, not inlined, in a build that is tuned for size.
        match code.design.relation {
            Relation::Direct if code.design.evaluates_atoms => machine.repeat(
                #[inline(always)]
                |m| direct::step::<true>(m),
            ),
            Relation::Direct => machine.repeat(
                #[inline(always)]
                |m| direct::step::<false>(m),
            ),
            Relation::Anf => machine.repeat(
                #[inline(always)]
                |m| anf::step(m),
            ),
            Relation::Imperative => machine.repeat(
                #[inline(always)]
                |m| imperative::step(m),
            ),
            Relation::Cps => machine.repeat(
                #[inline(always)]
                |m| cps::step(m),
            ),
            Relation::Vm => machine.repeat(
                #[inline(always)]
                |m| vm::step(m),
            ),
        }
        if !machine.catch() {
            match machine.halt {
                Halt::Paused(rule) if goes_on(&machine.config, rule) => machine.stop.step = machine.config.steps + 1,
                _ => break,
            }
        }
    }
    *config = machine.config;
    (machine.halt, machine.peaks)
}
