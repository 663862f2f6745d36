//! The other properties are only as good as their programs. `--nocapture` shows the shares.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};

use anf_playground::StateOptions;
use anf_playground::engine::{Form, Machine};

use crate::generator::Features;
use crate::harness::{CONTINUATIONS, LOOPS, SUGAR, Sample, for_programs, form, running};

/// What the first steps of `vm` show. A later version of `x` is called `x_2`, and a captured variable that is assigned `x-box`.
fn met_in_ssa(sample: &Sample) -> BTreeSet<&'static str> {
    let graph = sample.program.graph(&form(Form::Ssa)).unwrap();
    let units: Vec<_> = graph.listing.text.encode_utf16().collect();
    let text = |start: u32, end: u32| String::from_utf16_lossy(&units[start as usize..end as usize]);
    let mut trace = sample.run(&running(Machine::Vm, &form(Form::Ssa)).fuel(300_u64));
    let glimpse = StateOptions { frames: 0, brief: true, ..StateOptions::default() };
    let mut met = BTreeSet::new();
    for at in (0..trace.summary().steps).filter_map(|step| trace.state(step, &glimpse).unwrap().at) {
        let blocks = &graph.functions[at.function].blocks;
        let [entry, heading] =
            [0, at.block].map(|block| text(blocks[block].lines[0].start, blocks[block].lines[0].end));
        let line =
            blocks[at.block].lines.iter().find(|line| line.instruction == Some(at.instruction as usize)).unwrap();
        let line = text(line.start, line.end);
        let has_version = heading.split_once('(').is_some_and(|(_, params)| params.contains('_'));
        let has_come_round = at.from.is_some_and(|from| from >= at.block);
        let is_in_closure = entry.contains("(self");
        let things = [
            ("a loop of blocks goes round", has_come_round),
            ("with an assigned variable as a parameter", has_come_round && has_version),
            ("an assigned variable meets at a join", heading.starts_with("join") && has_version),
            ("a closure reads what it captured", line.contains("closure-ref ")),
            ("and assigns it", is_in_closure && line.strip_prefix("set-box! ").is_some_and(|it| it.contains("-box"))),
        ];
        met.extend(things.into_iter().filter(|thing| thing.1).map(|thing| thing.0));
    }
    met
}

/// Asserts that at least so many programs in a hundred do each thing, and then finish.
fn assert_shares(features: Features, least: &[(&str, u32)]) {
    let (counts, all) = (RefCell::new(BTreeMap::<_, u32>::new()), "any");
    for_programs(if features.loops { 150 } else { 500 }, features, |sample| {
        let mut met = sample.expected.met.clone();
        met.extend(features.loops.then(|| met_in_ssa(sample)).into_iter().flatten());
        let one_shot = (met.contains("resumption") && !met.contains("re-entry")).then_some("one-shot resumption");
        let escapes = (met.contains("escape") && !met.contains("re-entry")).then_some("escape without re-entry");
        let done = met.iter().copied().chain(one_shot).chain(escapes).chain(["finished"]);
        for thing in done.filter(|_| sample.expected.answer.is_ok()).chain([all]) {
            *counts.borrow_mut().entry(thing).or_default() += 1;
        }
    });
    let counts = counts.into_inner();
    let shares: BTreeMap<_, _> = counts.iter().map(|(&thing, count)| (thing, 100 * count / counts[all])).collect();
    println!("of {} programs: {shares:?}", counts[all]);
    for (thing, least) in least {
        assert!(shares.get(thing) >= Some(least), "{thing} is too rare: {shares:?}");
    }
}

#[test]
fn programs_run_each_kind_of_sugar() {
    let common = ["match", "for", "apply", "rest parameter", "record", "input", "multiple values", "quasiquote"];
    let others = [
        "optional parameter",
        "case-lambda",
        "while",
        "do",
        "ellipsis",
        "or-pattern",
        "predicate pattern",
        "quasi-pattern",
        "guard",
    ];
    assert_shares(SUGAR, &[&common.map(|thing| (thing, 10))[..], &others.map(|thing| (thing, 2))].concat());
}

#[test]
fn programs_escape_resume_and_enter_again() {
    assert_shares(
        CONTINUATIONS,
        &[
            ("re-entry", 25),
            ("an earlier form ends again", 10),
            ("escape without re-entry", 5),
            ("one-shot resumption", 3),
        ],
    );
}

#[test]
fn programs_loop_and_capture_with_assigned_variables() {
    let loops = ["named let", "while", "do", "mutual recursion"];
    let blocks = [
        "a loop of blocks goes round",
        "with an assigned variable as a parameter",
        "an assigned variable meets at a join",
    ];
    let closures = ["a closure reads what it captured", "and assigns it"];
    assert_shares(LOOPS, &Vec::from_iter(loops.into_iter().chain(blocks).chain(closures).map(|thing| (thing, 15))));
}
