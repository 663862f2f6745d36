//! Any program has well-formed forms, states and rewrites. If it finishes, they all give its answer, also pasted back.

#![no_main]

#[path = "../../crate/tests/properties/invariants.rs"]
mod invariants;

use std::hash::{DefaultHasher, Hash, Hasher};

use anf_playground::{
    Code, CompileOptions, Diagnostic, Form, Language, Machine, Names, RewriteOptions, RuleSet, RunOptions,
    StateOptions, Status, Summary, Trace, parse, rewrite, run, show,
};
use invariants::{assert_state_well_formed, assert_well_formed};

const FUEL: u64 = 2_000;

/// Mutation seldom leaves brackets balanced, and the reader has a target of its own.
fn balanced(text: &str) -> String {
    let mut depth = 0usize;
    let kept = text
        .replace('[', "(")
        .replace(']', ")")
        .chars()
        .filter(|&c| {
            depth += usize::from(c == '(');
            c != ')' || depth.checked_sub(1).inspect(|&less| depth = less).is_some()
        })
        .collect::<String>();
    kept + &")".repeat(depth)
}

/// Choices that follow from the input alone.
struct Dice(DefaultHasher);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0.write_u8(0);
        self.0.finish() as usize % count
    }

    fn pick<T: Copy>(&mut self, options: impl IntoIterator<Item = T>) -> Option<T> {
        let options: Vec<_> = options.into_iter().collect();
        (!options.is_empty()).then(|| options[self.below(options.len())])
    }
}

/// `None` for a refusal that is in order.
fn allowed<T>(result: Result<T, Diagnostic>) -> Option<T> {
    let codes = [Code::TooDeep, Code::TooLarge, Code::WrongLanguage, Code::WrongMachine];
    result.inspect_err(|error| assert!(codes.contains(&error.code), "{error:?}")).ok()
}

fn as_written(source: &str, fuel: u64) -> Option<Summary> {
    let (machine, form) = match allowed(parse(source))?.language {
        Language::Source => (Machine::Csk, Form::Core),
        Language::Imperative => (Machine::ImpCesk, Form::Imperative),
    };
    Some(allowed(run(source, &RunOptions { machine, form: Some(form), fuel, ..RunOptions::default() }))?.summary())
}

fn assert_same_end(actual: &Summary, expected: &Summary, what: &str) {
    assert_eq!((&actual.answer, &actual.output), (&expected.answer, &expected.output), "{:?}\n{what}", actual.error);
}

fn assert_reads_back(text: &str, expected: &Summary) {
    if expected.status == Status::Done
        && let Some(pasted) = as_written(text, 100 * FUEL)
    {
        assert_same_end(&pasted, expected, text);
    }
}

fn look_around(trace: &mut Trace, source: &str, dice: &mut Dice) {
    let steps = trace.summary().steps;
    for step in [steps, dice.below(steps as usize + 1) as u64, dice.below(steps as usize + 1) as u64] {
        let options = StateOptions { skip_frames: 0, frames: 3, width: dice.below(100), brief: dice.below(2) == 0 };
        allowed(trace.state(step, &options)).inspect(|state| assert_state_well_formed(state, source));
    }
}

fn check_a_form(source: &str, expected: &Summary, dice: &mut Dice) -> Option<()> {
    let form = dice.pick(Form::ALL.iter().copied())?;
    let via = dice.pick(Form::ALL.iter().copied().filter(|via| via.info().via))?;
    let names = dice.pick(Names::ALL.iter().copied())?;
    let options = CompileOptions { form, via, names, flatten: dice.below(2) == 0, width: dice.below(100) };
    let listing = allowed(show(source, &options))?.listing;
    assert_well_formed(&listing, source);
    let machine = dice.pick(Machine::ALL.iter().copied().filter(|machine| machine.info().forms.contains(&form)))?;
    assert_reads_back(&listing.text, expected);
    let fuel = if expected.status == Status::Done { 100 * FUEL } else { FUEL };
    let mut trace = allowed(run(source, &RunOptions { machine, form: Some(form), via, names, fuel }))?;
    look_around(&mut trace, source, dice);
    if expected.status == Status::Done {
        assert_same_end(&trace.summary(), expected, &format!("{machine} {options:?}"));
        assert_eq!(trace.summary().events, expected.events, "{machine} {options:?}");
    }
    Some(())
}

fn check_some_rewriting(source: &str, expected: &Summary, dice: &mut Dice) -> Option<()> {
    let rules = dice.pick(RuleSet::ALL.iter().copied())?;
    let mut term = allowed(rewrite(source, &RewriteOptions { rules, ..RewriteOptions::default() }))?;
    for _ in 0..dice.below(6) {
        let Some(index) = dice.pick(0..allowed(term.redexes())?.len()) else { break };
        allowed(term.step(index))?;
    }
    assert_well_formed(&allowed(term.view(None))?.listing, source);
    assert_reads_back(term.text(), expected);
    Some(())
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = balanced(&String::from_utf8_lossy(bytes));
    let Some(expected) = parse(&source).ok().and_then(|_| as_written(&source, FUEL)) else { return };
    let mut dice = Dice(DefaultHasher::new());
    source.hash(&mut dice.0);
    check_a_form(&source, &expected, &mut dice);
    check_some_rewriting(&source, &expected, &mut dice);
});
