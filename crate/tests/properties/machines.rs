//! Every machine on every form does what the evaluator does.

use std::cell::Cell;

use anf_playground::engine::{Form, RunOptions, Summary, Trace};
use anf_playground::{Span, StateOptions};

use crate::evaluator::Stop;
use crate::generator::Features;
use crate::harness::{
    CONTINUATIONS, FAULTY_REGIONS, FAULTY_SUGAR, LOOPS, PLAIN, REGIONS, SEVERAL, SUGAR, Sample, for_programs,
};
use crate::invariants::refuses_reentry;

fn forms_of(options: &RunOptions) -> (Form, Form) {
    (options.form.unwrap(), options.via)
}

/// The values of a run that went as far as the evaluator's are all of them; those of any other agree as far as they go.
fn assert_same_values(sample: &Sample, summary: &Summary, went_as_far: bool, what: &str) {
    // When one form ends another again, the value is as much the one's as the other's.
    let has_place = !sample.expected.met.contains("an earlier form ends again");
    let seen = |value: &String, printed, place| (value.clone(), printed, has_place.then_some(place));
    let values: Vec<_> =
        summary.values.iter().map(|top| seen(&top.value, top.printed, top.source.start..top.source.end)).collect();
    // A top-level `begin` is one form, unless the program captures.
    let captures = ["(let/cc ", "(call/cc (lambda"].iter().any(|words| sample.source.contains(words));
    let expected = if captures { &sample.expected.values } else { &sample.expected.prompt_values };
    let expected: Vec<_> =
        expected.iter().map(|(value, printed, place)| seen(value, *printed, place.clone())).collect();
    let count = if went_as_far { usize::MAX } else { values.len().min(expected.len()) };
    assert!(values.iter().take(count).eq(expected.iter().take(count)), "{values:?}, not {expected:?}: {what}");
}

/// Returns the number of runs that were stuck at a continuation.
fn count_refusals(sample: &Sample) -> usize {
    let (mut events, mut refusals) = (sample.expected.events.as_ref().map(|events| events.len() as u64), 0);
    for options in sample.runs() {
        let (summary, what) = (sample.run(&options).summary(), format!("{options:?}"));
        let is_alike = sample.assert_ran_alike(forms_of(&options), &summary, &what);
        let may_get_further = sample.expected.answer == Err(Stop::FreedRegion);
        assert_same_values(sample, &summary, is_alike && !may_get_further, &what);
        if is_alike && sample.expected.answer.is_ok() {
            assert_eq!(summary.events, *events.get_or_insert(summary.events), "events of {what}");
        }
        refusals += usize::from(!is_alike);
    }
    refusals
}

fn all_end_alike(sample: &Sample) {
    count_refusals(sample);
}

#[test]
fn answer_and_output_are_the_evaluators() {
    for_programs(50, PLAIN, all_end_alike);
}

#[test]
fn so_they_are_with_regions() {
    for_programs(60, REGIONS, all_end_alike);
}

#[test]
fn so_they_are_with_sugar() {
    for_programs(40, SUGAR, all_end_alike);
}

#[test]
fn so_they_are_with_loops_and_closures_that_assign() {
    for_programs(20, LOOPS, all_end_alike);
    for_programs(8, Features { regions: true, ..LOOPS }, all_end_alike);
    for_programs(8, Features { continuations: true, ..LOOPS }, all_end_alike);
    for_programs(8, Features { faults: true, ..LOOPS }, all_end_alike);
}

#[test]
fn so_they_are_with_several_values() {
    for_programs(30, SEVERAL, all_end_alike);
}

#[test]
fn so_they_are_with_continuations_unless_imperative_code_says_that_it_cannot_go_on() {
    let refused = Cell::new(0);
    for_programs(50, CONTINUATIONS, |sample| refused.set(refused.get() + count_refusals(sample).min(1)));
    // Without sugar the evaluator knows the events too.
    for_programs(15, Features { continuations: true, ..PLAIN }, all_end_alike);
    assert!(refused.get() >= 10, "only {} programs stop imperative code", refused.get());
}

#[test]
fn a_fault_stops_every_machine() {
    for_programs(40, Features { faults: true, ..PLAIN }, all_end_alike);
    for_programs(40, FAULTY_REGIONS, all_end_alike);
    for_programs(15, FAULTY_SUGAR, all_end_alike);
    for_programs(10, Features { faults: true, ..CONTINUATIONS }, all_end_alike);
}

#[test]
fn collecting_garbage_changes_nothing() {
    for_programs(10, Features { garbage: true, ..PLAIN }, all_end_alike);
    for_programs(5, Features { garbage: true, ..LOOPS }, all_end_alike);
    for_programs(10, Features { garbage: true, ..REGIONS }, all_end_alike);
    for_programs(10, Features { garbage: true, ..CONTINUATIONS }, all_end_alike);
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
    let first = events(&mut sample.run(&runs[0]));
    for (number, (&(place, printed), expected)) in first.iter().zip(sample.expected.events.iter().flatten()).enumerate()
    {
        let is_there = expected.place.as_ref().is_none_or(|list| list.start <= place.start && place.end <= list.end);
        assert!(is_there && printed == expected.printed, "event {number} is at {place:?}, not {expected:?}");
    }
    for options in &runs[1..] {
        let mut trace = sample.run(options);
        let events = events(&mut trace);
        let count = if refuses_reentry(&trace.summary()) { events.len() } else { first.len() };
        assert_eq!(events, first[..count], "{options:?}");
    }
}

#[test]
fn events_come_in_the_same_order() {
    for_programs(5, PLAIN, all_go_through_the_same_events);
    for_programs(5, REGIONS, all_go_through_the_same_events);
    for_programs(3, LOOPS, all_go_through_the_same_events);
    for_programs(3, SEVERAL, all_go_through_the_same_events);
    for_programs(3, SUGAR, all_go_through_the_same_events);
    for_programs(3, CONTINUATIONS, all_go_through_the_same_events);
    for_programs(4, Features { continuations: true, ..PLAIN }, all_go_through_the_same_events);
}
