//! What is printed is a program, in the right grammar, that means what the source means.

use std::collections::HashSet;

use anf_playground::engine::{Form, FormOptions, Grammar, Machine, Parsed, RunOptions, TokenKind};
use anf_playground::{Language, Listing, Names};

use crate::evaluator::{INPUT, Stop, evaluate, evaluate_imperative};
use crate::harness::{PLAIN, SUGAR, Sample, for_all_kinds, for_programs, form, paste, run};
use crate::invariants::{assert_library_well_formed, assert_well_formed};
use crate::sexp::{self, Sexp};

/// Asserts that a printed form ends as the source does, both on a machine and in the evaluator. Returns how it
/// was read.
pub fn assert_reads_back(sample: &Sample, text: &str, options: &FormOptions) -> Parsed {
    let (forms, what) = ((options.form, options.via), format!("{options:?}\n{text}"));
    let functional = options.form.info().functional;
    let machine = if functional { Machine::Csk } else { Machine::ImpCesk };
    let pasted = paste(text);
    let summary = run(&pasted, &RunOptions::default().machine(machine).input(INPUT)).summary();
    if sample.assert_ran_alike(forms, &summary, &what) {
        let outcome = if functional { evaluate(text) } else { evaluate_imperative(text) };
        if outcome.answer != Err(Stop::TooLarge) {
            let what = format!("the evaluator gives {:?}: {what}", outcome.answer);
            sample.assert_ends_alike(forms, outcome.answer.as_deref().ok(), &outcome.output, &what);
        }
    }
    pasted.describe(Grammar::ALL).unwrap()
}

fn all_read_back(sample: &Sample) {
    let mut roll = sample.dice();
    for options in sample.translations().into_iter().filter(|options| !options.form.info().graph) {
        let options = options.width([20_usize, 80, 1000][roll(3)]).flatten(roll(2) == 0);
        let text = sample.show(&options).listing.text;
        let parsed = assert_reads_back(sample, &text, &options);
        // Code that neither calls nor assigns is read as source.
        let applies = options.form.info().functional || parsed.language == Language::Imperative;
        if let Some(grammar) = options.form.info().grammar.filter(|_| applies) {
            assert!(parsed.grammars.contains(&grammar), "{options:?}: {:?}\n{text}", parsed.misfits);
        }
    }
}

#[test]
fn each_form_is_in_its_grammar_and_reads_back() {
    for_programs(20, PLAIN, all_read_back);
    for_all_kinds(24, all_read_back);
}

#[test]
fn anf_naive_equals_anf() {
    for_all_kinds(500, |sample| {
        for &names in Names::ALL {
            let [anf, naive] = [Form::Anf, Form::AnfNaive].map(|f| sample.show(&form(f).names(names)));
            assert_eq!(naive.listing.text, anf.listing.text);
        }
    });
}

fn places(terms: &[Sexp], all: &mut Vec<[u32; 2]>) {
    for term in terms {
        all.push([term.place.start, term.place.end]);
        places(&term.items, all);
    }
}

fn assert_marks_lead_to_source(listing: &Listing, source: &str, options: &FormOptions) {
    let words = sexp::tokens(source);
    let binders = ["let", "bind"].map(|word| word.encode_utf16().collect::<Vec<_>>());
    let mut subterms = Vec::new();
    places(&sexp::read(&listing.text), &mut subterms);
    let units: Vec<_> = listing.text.encode_utf16().collect();
    for mark in listing.marks.0.chunks(4) {
        let what = || format!("{options:?}: {mark:?}\n{}", listing.text);
        let [start, end] = subterms[subterms.partition_point(|subterm| subterm[0] < mark[0])];
        // Of a lifted `let`, which now encloses more than it did, only the head is marked.
        let is_head = mark[1] < end && binders.iter().any(|word| units[start as usize + 1..].starts_with(word));
        assert!(start == mark[0] && (end == mark[1] || is_head), "not a subterm in {}", what());
        assert!(words.iter().any(|(_, word)| word.start == mark[2]), "starts at no word in {}", what());
        assert!(words.iter().any(|(_, word)| word.end == mark[3]), "ends at no word in {}", what());
    }
}

fn assert_new_names_are_not_the_users(listing: &Listing, source: &str, options: &FormOptions) {
    let words = sexp::tokens(source);
    let written: HashSet<_> = words.windows(2).filter(|pair| pair[0].0 != "'").map(|pair| pair[1].0).collect();
    let units: Vec<_> = listing.text.encode_utf16().collect();
    for token in listing.tokens.0.chunks(3).filter(|token| token[2] == TokenKind::Introduced as u32) {
        let name = String::from_utf16_lossy(&units[token[0] as usize..token[1] as usize]);
        assert!(!written.contains(&*name), "{name} in {options:?}");
    }
}

#[test]
fn source_maps_lead_to_the_source_and_a_new_name_is_never_one_of_the_users() {
    for_all_kinds(60, |sample| {
        for options in sample.translations() {
            let shown = sample.show(&options);
            assert_library_well_formed(&shown);
            assert_well_formed(&shown.listing, &sample.source);
            if !options.form.info().graph {
                assert_marks_lead_to_source(&shown.listing, &sample.source, &options);
                assert_new_names_are_not_the_users(&shown.listing, &sample.source, &options);
            }
        }
    });
}

/// `rco` differs from monadic form in its tests alone, and leaves a program that is in its grammar as it is.
#[test]
fn rco_names_only_what_it_must() {
    for_all_kinds(100, |sample| {
        let [core, rco, monadic] = [Form::Core, Form::Rco, Form::Monadic].map(|each| sample.show(&form(each)));
        assert!(core.size <= rco.size && rco.size <= monadic.size);
        let fits = sample.program.describe(&[Grammar::Rco]).unwrap().misfits.is_empty();
        assert_eq!(rco.size == core.size, fits, "{}", rco.listing.text);
        let pasted = paste(&monadic.listing.text);
        assert_eq!(pasted.describe(&[Grammar::Rco]).unwrap().grammars, [Grammar::Rco], "{}", monadic.listing.text);
    });
}

#[test]
fn the_library_is_whole_definitions_that_the_user_did_not_write() {
    for_programs(60, SUGAR, |sample| {
        let shown = sample.core();
        let forms = sexp::read(&shown.listing.text);
        let is_library =
            |form: &Sexp| shown.library.iter().any(|it| it.start <= form.place.start && form.place.end <= it.end);
        let (library, others): (Vec<_>, Vec<_>) = forms.iter().partition(|form| is_library(form));
        assert!(library.iter().all(|form| form.head() == "define"), "{:?}\n{}", shown.library, shown.listing.text);
        // A struct or a pattern makes several definitions of one.
        let written = sexp::read(&sample.source);
        if written.iter().all(|form| !["struct", "define-values", "match-define"].contains(&form.head())) {
            assert_eq!(others.len(), written.len(), "{:?}\n{}", shown.library, shown.listing.text);
        }
    });
}
