//! A state of a substitution machine, as it is shown, is the rest of the program.

use std::cell::Cell;

use anf_playground::StateOptions;
use anf_playground::engine::Machine;

use crate::evaluator::evaluate;
use crate::generator::Features;
use crate::harness::{CONTINUATIONS, PLAIN, SUGAR, for_programs};

/// Text does not show which data are shared or how much has been read, and cells stand outside the code.
const UNSEEN: &[&str] =
    &["set!", "set-car!", "set-box!", "box", "map", "foldl", "read", "read-line", "read-byte", "peek-byte", "point"];

/// Returns the number of states that were whole programs.
fn check_states(count: u32, features: Features) -> u32 {
    let checked = Cell::new(0);
    for_programs(count, Features { without: UNSEEN, ..features }, |sample| {
        let (mut runs, mut roll) = (sample.runs(), sample.dice());
        runs.retain(|options| matches!(options.machine, Machine::Ck | Machine::AnfCk));
        for _ in 0..2 {
            let options = &runs[roll(runs.len())];
            let mut trace = sample.run(options);
            for step in 0..=trace.summary().steps.min(100) {
                let state = trace.state(step, &StateOptions { frames: 1000, ..StateOptions::default() }).unwrap();
                let whole =
                    state.frames.iter().fold(state.control.text, |inner, frame| frame.text.replace('□', &inner));
                let is_all_there = !["…", "#<", "#(", " . "].iter().any(|mark| whole.contains(mark));
                if is_all_there && state.environment.is_empty() {
                    let rest = evaluate(&whole);
                    let what = format!("step {step} of {options:?}\n{whole}");
                    assert_eq!(rest.answer, sample.expected.answer, "{what}");
                    assert_eq!(state.output + &rest.output, sample.expected.output, "{what}");
                    checked.set(checked.get() + 1);
                }
            }
        }
    });
    checked.get()
}

#[test]
fn the_control_in_its_frames_is_a_program_with_the_same_end() {
    for (count, features, least) in [(80, PLAIN, 500), (60, SUGAR, 100), (60, CONTINUATIONS, 20)] {
        let checked = check_states(count, features);
        assert!(checked > least, "only {checked} states were whole programs");
    }
}
