//! What is printed is a program, in the right grammar, that means what the source means.

use anf_playground::{CompileOptions, Form, Grammar, Language, Machine, Names, RunOptions, TokenKind, parse};

use crate::evaluator::{Stop, evaluate, evaluate_imperative};
use crate::harness::{EVERYTHING, PLAIN, Sample, for_programs, form, run, show};
use crate::invariants::assert_well_formed;
use crate::sexp::{self, Sexp};

/// Asserts that a printed form ends as the source does, both on a machine and in the evaluator.
pub fn assert_reads_back(sample: &Sample, text: &str, options: &CompileOptions) {
    let (forms, what) = ((options.form, options.via), format!("{options:?}\n{text}"));
    let functional = options.form.info().functional;
    let machine = if functional { Machine::Csk } else { Machine::ImpCesk };
    let summary = run(text, &RunOptions { machine, ..RunOptions::default() }).summary();
    sample.assert_ends_alike(forms, summary.answer.as_deref(), &summary.output, &what);
    let outcome = if functional { evaluate(text) } else { evaluate_imperative(text) };
    if outcome.answer != Err(Stop::TooLarge) {
        sample.assert_ends_alike(forms, outcome.answer.as_deref().ok(), &outcome.output, &what);
    }
}

fn grammar_of(form: Form) -> Option<Grammar> {
    match form {
        Form::Bind | Form::Monadic => Some(Grammar::Monadic),
        Form::Anf | Form::AnfNaive => Some(Grammar::Anf),
        Form::AnfDup | Form::AnfJoin => Some(Grammar::StrictAnf),
        Form::Abnf => Some(Grammar::Abnf),
        Form::Core | Form::Imperative | Form::Asm => None,
    }
}

fn all_read_back(sample: &Sample) {
    let mut roll = sample.dice();
    for options in sample.translations().into_iter().filter(|options| options.form != Form::Asm) {
        let options = CompileOptions { width: [20, 80, 1000][roll(3)], flatten: roll(2) == 0, ..options };
        let text = show(&sample.source, &options).listing.text;
        assert_reads_back(sample, &text, &options);
        // Code that neither calls nor assigns is read as source.
        let parsed = parse(&text).unwrap();
        let applies = options.form.info().functional || parsed.language == Language::Imperative;
        if let Some(grammar) = grammar_of(options.form).filter(|_| applies) {
            assert!(parsed.grammars.contains(&grammar), "{options:?}: {:?}\n{text}", parsed.misfits);
        }
    }
}

#[test]
fn each_form_is_in_its_grammar_and_reads_back() {
    for_programs(60, PLAIN, all_read_back);
    for_programs(60, EVERYTHING, all_read_back);
}

#[test]
fn anf_naive_equals_anf() {
    for_programs(500, EVERYTHING, |sample| {
        for &names in Names::ALL {
            let [anf, naive] =
                [Form::Anf, Form::AnfNaive].map(|f| show(&sample.source, &CompileOptions { names, ..form(f) }));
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

#[test]
fn source_maps_lead_from_subterms_to_the_source() {
    for_programs(60, EVERYTHING, |sample| {
        let source = &sample.source;
        let words = sexp::tokens(source);
        let binders = ["let", "bind"].map(|word| word.encode_utf16().collect::<Vec<_>>());
        for options in sample.translations() {
            let listing = show(source, &options).listing;
            assert_well_formed(&listing, source);
            if options.form == Form::Asm {
                continue;
            }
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
    });
}

#[test]
fn a_new_name_is_never_one_of_the_users() {
    for_programs(100, EVERYTHING, |sample| {
        let written = sexp::tokens(&sample.source);
        let is_written = |name: &str| written.windows(2).any(|pair| pair[1].0 == name && pair[0].0 != "'");
        for options in sample.translations().into_iter().filter(|options| options.form != Form::Asm) {
            let listing = show(&sample.source, &options).listing;
            let units: Vec<_> = listing.text.encode_utf16().collect();
            for token in listing.tokens.0.chunks(3).filter(|token| token[2] == TokenKind::Introduced as u32) {
                let name = String::from_utf16_lossy(&units[token[0] as usize..token[1] as usize]);
                assert!(!is_written(&name), "{name} in {options:?}");
            }
        }
    });
}
