//! The other properties are only as good as their programs. `--nocapture` shows the shares.

use std::cell::RefCell;
use std::collections::BTreeMap;

use crate::generator::Features;
use crate::harness::{CONTINUATIONS, SUGAR, for_programs};

/// Asserts that at least so many programs in a hundred do each thing, and then finish.
fn assert_shares(features: Features, least: &[(&str, u32)]) {
    let (counts, all) = (RefCell::new(BTreeMap::<_, u32>::new()), "any");
    for_programs(500, features, |sample| {
        let met = &sample.expected.met;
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
