//! Every machine on every form does what the evaluator does.

use anf_playground::{Form, RunOptions, Span, StateOptions, Status, Trace};

use crate::generator::Features;
use crate::harness::{EVERYTHING, PLAIN, REGIONS, Sample, for_programs, run};

fn forms_of(options: &RunOptions) -> (Form, Form) {
    (options.form.unwrap(), options.via)
}

fn all_end_alike(sample: &Sample) {
    for options in sample.runs() {
        let (summary, what) = (run(&sample.source, &options).summary(), format!("{options:?}"));
        assert_eq!(summary.status, if summary.answer.is_some() { Status::Done } else { Status::Stuck }, "{what}");
        sample.assert_ends_alike(forms_of(&options), summary.answer.as_deref(), &summary.output, &what);
        if sample.expected.answer.is_ok() {
            assert_eq!(summary.events, sample.expected.events.len() as u64, "events of {what}");
        }
    }
}

#[test]
fn answer_and_output_are_the_evaluators() {
    for_programs(120, PLAIN, all_end_alike);
}

#[test]
fn so_they_are_with_regions() {
    for_programs(120, REGIONS, all_end_alike);
}

#[test]
fn a_fault_stops_every_machine() {
    for_programs(80, Features { faults: true, ..PLAIN }, all_end_alike);
    for_programs(80, EVERYTHING, all_end_alike);
}

#[test]
fn collecting_garbage_changes_nothing() {
    for_programs(20, Features { garbage: true, ..PLAIN }, all_end_alike);
    for_programs(20, Features { garbage: true, ..REGIONS }, all_end_alike);
}

/// The place in the source of each event, and how much was printed before it.
fn events(trace: &mut Trace) -> Vec<(Span, usize)> {
    let glimpse = StateOptions { frames: 0, brief: true, ..StateOptions::default() };
    let count = trace.summary().events.min(100);
    let event = |number| {
        let step = trace.step_of_event(number);
        let state = trace.state(step, &glimpse).unwrap();
        assert!(state.event && state.events == number, "step {step} is not event {number}");
        (state.source.unwrap(), state.output.len())
    };
    (0..count).map(event).collect()
}

fn all_go_through_the_same_events(sample: &Sample) {
    if sample.expected.answer.is_err() {
        return;
    }
    let runs = sample.runs();
    let first = events(&mut run(&sample.source, &runs[0]));
    for (number, (&(place, printed), expected)) in first.iter().zip(&sample.expected.events).enumerate() {
        let is_there = expected.place.as_ref().is_none_or(|list| list.start <= place.start && place.end <= list.end);
        assert!(is_there && printed == expected.printed, "event {number} is at {place:?}, not {expected:?}");
    }
    for options in &runs[1..] {
        assert_eq!(events(&mut run(&sample.source, options)), first, "{options:?}");
    }
}

#[test]
fn events_come_in_the_same_order() {
    for_programs(15, PLAIN, all_go_through_the_same_events);
    for_programs(15, REGIONS, all_go_through_the_same_events);
}
