//! The rules keep a program's meaning, and end in the same term whatever the order.

use std::cell::Cell;
use std::collections::{HashMap, HashSet};

use anf_playground::engine::{Form, Grammar, RewriteOptions, RuleSet};
use anf_playground::{Language, Rewriting};

use crate::forms::assert_reads_back;
use crate::harness::{Sample, for_all_kinds, form};
use crate::invariants::{assert_well_formed, assert_within};
use crate::sexp;

/// The words of a term, with its new names numbered in the order in which they are bound.
fn up_to_names(text: &str, source: &str) -> String {
    let written: HashSet<_> = sexp::tokens(source).into_iter().map(|(word, _)| word).collect();
    let is_new = |word: &str| word.strip_prefix('t').is_some_and(|rest| rest.parse::<u32>().is_ok());
    let (mut numbers, mut count, mut previous) = (HashMap::new(), 0, "");
    let words = sexp::tokens(text).into_iter().map(|(word, _)| {
        let is_binder = std::mem::replace(&mut previous, word) == "[";
        if !is_new(word) || (written.contains(word) && !is_binder && !numbers.contains_key(word)) {
            return word.to_string();
        }
        if is_binder || !numbers.contains_key(word) {
            count += 1;
            numbers.insert(word, count);
        }
        format!("%{}", numbers[word])
    });
    words.collect::<Vec<_>>().join(" ")
}

/// Takes random steps to the normal form, and shows some of the terms on the way to `visit`, the last among them.
fn wander(sample: &Sample, rules: RuleSet, mut visit: impl FnMut(&mut Rewriting)) -> Option<Rewriting> {
    let is_small = |of, size| sample.has(of) && !sample.copies_too_much() && sample.show(&form(of)).size <= size;
    match rules {
        RuleSet::A if !is_small(Form::AnfDup, 600) => return None,
        RuleSet::K if !is_small(Form::CpsDup, 300) => return None,
        _ => {}
    }
    let mut term = sample.program.rewrite(&RewriteOptions::default().rules(rules)).unwrap();
    let mut roll = sample.dice();
    loop {
        let count = term.redexes().unwrap().len();
        if count == 0 || roll(term.path().len() + 1) == 0 {
            visit(&mut term);
        }
        if count == 0 {
            return Some(term);
        }
        term.step(roll(count)).unwrap();
    }
}

fn assert_ends_in(rules: RuleSet, expected: impl Fn(&Sample) -> String) {
    for_all_kinds(64, |sample| {
        if let Some(term) = wander(sample, rules, |_| {}) {
            let (source, path) = (&sample.source, term.path());
            assert_eq!(up_to_names(term.text(), source), up_to_names(&expected(sample), source), "by {path:?}");
        }
    });
}

#[test]
fn any_order_of_a_steps_ends_in_anf_dup() {
    assert_ends_in(RuleSet::A, |sample| sample.show(&form(Form::AnfDup)).listing.text);
}

#[test]
fn any_order_of_k_steps_ends_in_cps_dup() {
    let (ends, steps) = (Cell::new(0), Cell::new(0));
    for_all_kinds(400, |sample| {
        if let Some(term) = wander(sample, RuleSet::K, |_| {}) {
            assert_eq!(term.text(), sample.show(&form(Form::CpsDup)).listing.text, "by {:?}", term.path());
            ends.set(ends.get() + 1);
            steps.set(steps.get() + term.path().len());
        }
    });
    assert!(ends.get() >= 100 && steps.get() >= 5000, "only {ends:?} terms and {steps:?} steps");
}

#[test]
fn any_order_of_ab_steps_ends_in_abnf() {
    assert_ends_in(RuleSet::AB, |sample| sample.show(&form(Form::Abnf)).listing.text);
}

#[test]
fn any_order_of_b_or_flatten_steps_ends_where_finish_does() {
    for rules in [RuleSet::B, RuleSet::Flatten] {
        assert_ends_in(rules, |sample| {
            let mut term = sample.program.rewrite(&RewriteOptions::default().rules(rules)).unwrap();
            term.finish().unwrap();
            term.text().into()
        });
    }
}

#[test]
fn each_step_keeps_the_meaning_and_a_term_is_in_the_grammar_just_when_it_has_no_redex() {
    // Each set of rules, the form that its terms behave like, and the grammar of its normal forms.
    let sets = [
        (RuleSet::A, Form::AnfDup, Some(Grammar::StrictAnf)),
        (RuleSet::B, Form::Monadic, Some(Grammar::Monadic)),
        (RuleSet::Flatten, Form::Monadic, None),
        (RuleSet::AB, Form::Abnf, Some(Grammar::Abnf)),
        (RuleSet::K, Form::CpsDup, None),
    ];
    for_all_kinds(32, |sample| {
        for (rules, like, grammar) in sets {
            wander(sample, rules, |term| {
                let parsed = assert_reads_back(sample, term.text(), &form(like));
                if let Some(grammar) =
                    grammar.filter(|_| rules != RuleSet::AB || parsed.language == Language::Imperative)
                {
                    let is_normal = term.redexes().unwrap().is_empty();
                    assert_eq!(parsed.grammars.contains(&grammar), is_normal, "{}", term.text());
                }
            });
        }
    });
}

#[test]
fn no_two_redexes_give_the_same_term_and_back_undoes_each() {
    for_all_kinds(8, |sample| {
        for &rules in RuleSet::ALL {
            wander(sample, rules, |term| {
                let (before, mut seen) = (term.text().to_string(), HashSet::new());
                for index in 0..term.redexes().unwrap().len().min(20) {
                    term.step(index).unwrap();
                    let is_new = seen.insert(up_to_names(term.text(), &sample.source));
                    // Of ((λ̄ (k1) ((λ̄ (k2) P) k1)) halt) either step leaves the same.
                    assert!(is_new || rules == RuleSet::K, "{rules} {index} of {before}");
                    term.back().unwrap();
                    assert_eq!(term.text(), before);
                }
            });
        }
    });
}

#[test]
fn the_view_the_derivation_and_the_graph_show_the_same_terms() {
    for_all_kinds(8, |sample| {
        for &rules in RuleSet::ALL {
            let mut seen = Vec::new();
            let Some(end) = wander(sample, rules, |term| seen.push((term.path().to_vec(), term.view(None).unwrap())))
            else {
                continue;
            };
            for (path, view) in seen {
                assert_well_formed(&view.listing, &sample.source);
                for redex in &view.redexes {
                    assert_within(redex.whole, &view.listing.text);
                    assert!(redex.whole.start <= redex.focus.start && redex.focus.end <= redex.whole.end, "{redex:?}");
                }
                let line = end.derivation(path.len(), 1, None).unwrap().remove(0);
                assert_eq!(line.listing, view.listing);
                assert_eq!(line.picked.as_ref(), end.path().get(path.len()).map(|&index| &view.redexes[index]));
                let edges = end.explore(&path).unwrap().edges;
                assert!(edges.iter().map(|edge| edge.rule).eq(view.redexes.iter().map(|redex| redex.rule)));
            }
        }
    });
}
