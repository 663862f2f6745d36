//! What the properties share: the programs, and every way to translate and run one.

use std::cell::Cell;

use anf_playground::{CompileOptions, Form, Machine, Names, RunOptions, Shown, Trace};
use proptest::collection::vec;
use proptest::prelude::{Strategy, any};
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};

use crate::evaluator::{Outcome, Stop, evaluate};
use crate::generator::{self, Features};

pub const PLAIN: Features = Features { regions: false, faults: false, garbage: false, without: &[] };
pub const REGIONS: Features = Features { regions: true, ..PLAIN };
pub const EVERYTHING: Features = Features { faults: true, ..REGIONS };

/// A generated program.
pub struct Sample {
    pub source: String,
    pub features: Features,
    /// What the evaluator makes of it.
    pub expected: Outcome,
    /// For a property that has choices of its own to make.
    pub seed: u64,
}

impl Sample {
    /// An endless run of numbers.
    pub fn dice(&self) -> impl FnMut(usize) -> usize + use<> {
        let mut state = self.seed;
        move |sides| {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (state >> 33) as usize % sides
        }
    }

    /// Whether `anf-dup`, which is exponential by design, is too large to be worth the time.
    pub fn copies_too_much(&self) -> bool {
        let conditionals = show(&self.source, &form(Form::Core)).listing.text.matches("(if").count();
        conditionals > 24 || anf_playground::show(&self.source, &form(Form::AnfDup)).is_ok_and(|dup| dup.size > 3000)
    }

    /// Each form with each option that changes what it computes.
    pub fn translations(&self) -> Vec<CompileOptions> {
        let mut all = Vec::new();
        for (&names, &form) in Names::ALL.iter().flat_map(|names| Form::ALL.iter().map(move |form| (names, form))) {
            let matters = |via: &&Form| via.info().via && (**via == Form::Monadic || !form.info().functional);
            let options = |&via| CompileOptions { form, via, names, ..CompileOptions::default() };
            all.extend(Form::ALL.iter().filter(matters).map(options));
        }
        if self.copies_too_much() {
            all.retain(|options| ![options.form, options.via].contains(&Form::AnfDup));
        }
        all
    }

    /// Each machine on each form that it runs.
    pub fn runs(&self) -> Vec<RunOptions> {
        let mut runs = Vec::new();
        for options in self.translations() {
            let able = |machine: &&Machine| {
                machine.info().forms.contains(&options.form) && (machine.info().regions || !self.features.regions)
            };
            runs.extend(Machine::ALL.iter().filter(able).map(|&machine| running(machine, &options)));
        }
        runs
    }

    /// Asserts that a form of the program ended as the program does.
    pub fn assert_ends_alike(&self, (form, via): (Form, Form), answer: Option<&str>, output: &str, what: &str) {
        let expected = &self.expected;
        let is_anf =
            !matches!(if form.info().functional { form } else { via }, Form::Core | Form::Bind | Form::Monadic);
        match expected.answer {
            // A4 makes a region live longer, so the program may get further.
            Err(Stop::FreedRegion) if is_anf => assert!(output.starts_with(&expected.output), "{output}: {what}"),
            // A variable is a value even if it has none, so operands after it may be computed before it is read.
            Err(Stop::NoValue) if form != Form::Core => {
                assert!(answer.is_none() && output.starts_with(&expected.output), "{answer:?} {output}: {what}")
            }
            _ => assert_eq!((answer, output), (expected.answer.as_deref().ok(), &*expected.output), "{what}"),
        }
    }
}

fn setting(name: &str, default: u32) -> u32 {
    std::env::var(name).map_or(default, |text| text.parse().unwrap())
}

/// Checks a property of so many programs. A failure is reported with the smallest program that shows it.
pub fn for_programs(count: u32, features: Features, property: impl Fn(&Sample)) {
    let cases = count * setting("ANF_SCALE", 1);
    let rng_seed = RngSeed::Fixed(setting("ANF_SEED", 1).into());
    let config = Config {
        cases,
        rng_seed,
        failure_persistence: None,
        max_shrink_time: 20_000,
        max_shrink_iters: 4000,
        ..Config::default()
    };
    let sources = vec(any::<u8>(), 0..400).prop_map(|choices| generator::program(&choices, features));
    let finished = Cell::new(0);
    let result = TestRunner::new(config).run(&(sources, any::<u64>()), |(source, seed)| {
        let expected = evaluate(&source);
        finished.set(finished.get() + u32::from(expected.answer.is_ok()));
        if expected.answer != Err(Stop::TooLarge) {
            property(&Sample { source, features, expected, seed });
        }
        Ok(())
    });
    if let Err(TestError::Fail(reason, (source, _))) = &result {
        panic!("{reason}\n\nin the program\n{source}");
    }
    assert!(result.is_ok() && finished.get() > cases / 3, "only {} of {cases} programs finish", finished.get());
}

pub fn running(machine: Machine, options: &CompileOptions) -> RunOptions {
    RunOptions { machine, form: Some(options.form), via: options.via, names: options.names, ..RunOptions::default() }
}

pub fn form(form: Form) -> CompileOptions {
    CompileOptions { form, ..CompileOptions::default() }
}

pub fn show(source: &str, options: &CompileOptions) -> Shown {
    anf_playground::show(source, options).unwrap_or_else(|error| panic!("{options:?}: {error:?}\n{source}"))
}

pub fn run(source: &str, options: &RunOptions) -> Trace {
    anf_playground::run(source, options).unwrap_or_else(|error| panic!("{options:?}: {error:?}\n{source}"))
}
