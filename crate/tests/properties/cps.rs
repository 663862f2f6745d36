//! The square: to CPS, simplify, and back is A-normalization, and the continuations are the stack.

use std::cell::Cell;

use anf_playground::StateOptions;
use anf_playground::engine::{Binding, Form, Frame, Machine, Program, RunOptions, Trace};

use crate::evaluator::INPUT;
use crate::forms::assert_reads_back;
use crate::generator::Features;
use crate::harness::{
    PLAIN, SEVERAL, SEVERAL_THROWN, SUGAR, Sample, for_all_kinds, for_programs, form, paste, run, running,
};
use crate::sexp::{self, Sexp};

fn has_computing_letrec(term: &Sexp) -> bool {
    let computes = |clause: &Sexp| !["lambda", "λ", "case-lambda", "fix"].contains(&clause.items[1].head());
    (term.head() == "letrec" && term.items[1].items.iter().any(computes)) || term.items.iter().any(has_computing_letrec)
}

/// The program in the pure core, with a `lambda` round each primitive that it uses as a value. `None` if it is too large,
/// passes `apply` itself, or has a `letrec` that defines more than functions.
fn in_pure_core(sample: &Sample) -> Option<Program> {
    let core = &sample.core().listing.text;
    if sample.copies_too_much() || !sample.has(Form::Uncps) || sexp::read(core).iter().any(has_computing_letrec) {
        return None;
    }
    let mut units: Vec<_> = core.encode_utf16().collect();
    for (name, start) in sample.primitives(Form::Core).into_iter().rev() {
        if units[..start].last() != Some(&u16::from(b'(')) {
            if name == "apply" {
                return None;
            }
            let function = format!("(case-lambda [xs (apply {name} xs)])");
            units.splice(start..start + name.len(), function.encode_utf16());
        }
    }
    Some(paste(&String::from_utf16_lossy(&units)))
}

/// Whether `uncps` and `anf-dup` are one text, and the size of that. Asserts that the engine says so too.
fn compare_corners(program: &Program) -> (bool, usize) {
    let [back, anf] = [Form::Uncps, Form::AnfDup].map(|each| program.show(&form(each)).unwrap());
    let equal = back.listing.text == anf.listing.text;
    assert_eq!(back.square.unwrap().equal, equal);
    (equal, anf.size)
}

#[test]
fn uncps_is_anf_dup_on_the_pure_core_and_says_whether_it_is() {
    let (large, unequal) = (Cell::new(0), Cell::new(0));
    let property = |sample: &Sample| {
        let Some(pure) = in_pure_core(sample) else { return };
        let (equal, size) = compare_corners(&pure);
        assert!(equal);
        large.set(large.get() + u32::from(size > 50));
        unequal.set(unequal.get() + u32::from(!compare_corners(&sample.program).0));
    };
    for_programs(700, PLAIN, property);
    for_all_kinds(300, property);
    assert!(large.get() >= 200 && unequal.get() >= 50, "{large:?} of the pure core, and {unequal:?} others");
}

fn cards_at(trace: &mut Trace, event: u64) -> Vec<Frame> {
    let step = trace.step_of_event(event);
    let state = trace.state(step, &StateOptions { frames: 1000, ..StateOptions::default() }).unwrap();
    assert_eq!(state.frames.len(), state.stack_depth);
    state.frames
}

/// A continuation waits for the subterm that the frame does, or for a statement that ends in it, and keeps the same data.
fn assert_stands_for(continuation: &Frame, frame: &Frame) {
    let (outer, inner) = (continuation.source, frame.source);
    assert!(outer.start <= inner.start && inner.end <= outer.end, "{continuation:?} for {frame:?}");
    if frame.saved.len() < 6 && !frame.text.contains('…') {
        for kept in continuation.saved.iter().filter(|kept| !kept.introduced && !kept.value.starts_with("(λ")) {
            let is_same = |saved: &Binding| (&saved.name, &saved.value) == (&kept.name, &kept.value);
            assert!(frame.saved.iter().any(is_same), "{kept:?} is not in {frame:?}");
        }
    }
}

#[test]
fn the_chain_of_continuations_is_the_stack() {
    let several = Cell::new(0);
    for (count, features) in [(400, PLAIN), (150, SUGAR)] {
        for_programs(count, features, |sample| {
            let Some(pure) = in_pure_core(sample).filter(|_| sample.expected.answer.is_ok()) else { return };
            let [mut chain, mut stack] = [(Machine::CpsCe, Form::CpsDup), (Machine::AnfCek, Form::AnfDup)]
                .map(|(machine, on)| run(&pure, &running(machine, &form(on))));
            assert_eq!(chain.summary().max_stack, stack.summary().max_stack);
            for event in 0..stack.summary().events.min(100) {
                let (continuations, frames) = (cards_at(&mut chain, event), cards_at(&mut stack, event));
                assert_eq!(continuations.len(), frames.len(), "at event {event}");
                continuations.iter().zip(&frames).for_each(|(card, frame)| assert_stands_for(card, frame));
                several.set(several.get() + u32::from(frames.len() > 1));
            }
        });
    }
    assert!(several.get() >= 300, "only {several:?} states had several cards");
}

#[test]
fn pasted_back_cps_needs_a_frame_only_for_a_top_level_form() {
    for_all_kinds(200, |sample| {
        if sample.has(Form::Cps) {
            let pasted = paste(&sample.show(&form(Form::Cps)).listing.text);
            let options = RunOptions::default().machine(Machine::AnfCek).input(INPUT);
            assert!(run(&pasted, &options).summary().max_stack <= 1);
        }
    });
}

/// Racket would refuse `(k (values 1 2))`.
#[test]
fn cps_hands_several_values_on_as_arguments() {
    fn gives_several_as_one(term: &Sexp) -> bool {
        let is_several = |it: &Sexp| it.head() == "values" && it.items.len() != 2;
        let stem = term.head().trim_end_matches(|c: char| c.is_ascii_digit());
        let is_given = term.items.len() == 2 && ["k", "j", "halt"].contains(&stem);
        // The clause of a `let` is no call, whatever its variable is called.
        let parts = match &term.items[..] {
            [word, clauses, body @ ..] if word.word == "let" => {
                clauses.items.iter().flat_map(|clause| &clause.items[1..]).chain(body).collect()
            }
            items => Vec::from_iter(items),
        };
        (is_given && is_several(&term.items[1])) || parts.into_iter().any(gives_several_as_one)
    }
    let variadic = Cell::new(0);
    for features in [SEVERAL, SEVERAL_THROWN].into_iter().flat_map(|it| [it, Features { faults: true, ..it }]) {
        for_programs(100, features, |sample| {
            let text = sample.show(&form(Form::Cps)).listing.text;
            assert!(!sexp::read(&text).iter().any(gives_several_as_one), "{text}");
            variadic.set(variadic.get() + u32::from(text.contains("(lambda _") || text.contains("(case-lambda [_")));
            assert_reads_back(sample, &text, &form(Form::Cps));
            let [source, converted] = [(Machine::Ck, Form::Core), (Machine::CpsCe, Form::Cps)]
                .map(|(machine, on)| sample.run(&running(machine, &form(on))).summary());
            sample.assert_ran_alike((Form::Cps, Form::Monadic), &converted, &text);
            assert!(source.answer.is_none() || source.events == converted.events, "{text}");
        });
    }
    assert!(variadic.get() >= 100, "only {variadic:?} programs drop several values in a continuation");
}
