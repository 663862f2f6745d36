//! A state of a substitution machine, as it is shown, is the rest of the program.

use std::cell::Cell;

use anf_playground::{Machine, StateOptions};

use crate::evaluator::evaluate;
use crate::generator::Features;
use crate::harness::{PLAIN, for_programs, run};

#[test]
fn the_control_in_its_frames_is_a_program_with_the_same_end() {
    // Text does not show which data are shared, and cells stand outside the code.
    let features = Features { without: &["set!", "set-car!", "set-box!", "box", "map", "foldl"], ..PLAIN };
    let checked = Cell::new(0);
    for_programs(80, features, |sample| {
        let (mut runs, mut roll) = (sample.runs(), sample.dice());
        runs.retain(|options| matches!(options.machine, Machine::Ck | Machine::AnfCk));
        for _ in 0..2 {
            let options = runs[roll(runs.len())];
            let mut trace = run(&sample.source, &options);
            for step in 0..=trace.summary().steps.min(100) {
                let state = trace.state(step, &StateOptions { frames: 1000, ..StateOptions::default() }).unwrap();
                let whole =
                    state.frames.iter().fold(state.control.text, |inner, frame| frame.text.replace('□', &inner));
                let is_all_there = !["…", "#<", " . "].iter().any(|mark| whole.contains(mark));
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
    assert!(checked.get() > 500, "only {} states were whole programs", checked.get());
}
