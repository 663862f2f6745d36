//! The evaluator takes its meaning from Racket, and a program in CPS keeps it there.

use std::cell::{Cell, RefCell};
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use anf_playground::engine::Form;
use serde_json::{Value, json};

use crate::evaluator::INPUT;
use crate::generator::Features;
use crate::harness::{CONTINUATIONS, FAULTY_SUGAR, PLAIN, SEVERAL, SEVERAL_THROWN, SUGAR, Sample, for_programs, form};

/// Asserts of generated programs that Racket's prompt does with their `text` what the evaluator does with the source.
/// Returns how many had a text.
fn assert_racket_agrees(text: impl Fn(&Sample) -> Option<String>) -> u32 {
    let mut command = Command::new("racket");
    command.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/properties/prompt.rkt"));
    let mut racket = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let pipes = RefCell::new((racket.stdin.take().unwrap(), BufReader::new(racket.stdout.take().unwrap()).lines()));
    let (bare, asked) = (Features { continuations: true, ..PLAIN }, Cell::new(0));
    let kinds = [(100, PLAIN), (300, SUGAR), (100, FAULTY_SUGAR), (300, CONTINUATIONS), (100, bare)];
    for (count, features) in kinds.into_iter().chain([(200, SEVERAL), (200, SEVERAL_THROWN)]) {
        for_programs(count, features, |sample| {
            let Some(text) = text(sample) else { return };
            let (questions, answers) = &mut *pipes.borrow_mut();
            writeln!(questions, "{}", json!({ "source": text, "input": INPUT })).unwrap();
            let mut actual: Value = serde_json::from_str(&answers.next().unwrap().unwrap()).unwrap();
            let error = actual.as_object_mut().unwrap().remove("error");
            let expected = &sample.expected;
            // CPS has made a form of each part of a top-level `begin` only if a continuation could tell.
            let is_whole = text != sample.source && sample.captures();
            let values = if is_whole { &expected.values } else { &expected.prompt_values };
            let values: Vec<_> = values.iter().map(|(value, ..)| value).collect();
            let answer = expected.answer.as_ref().ok();
            let expected = json!({ "answer": answer, "output": expected.output, "values": values });
            assert_eq!(expected, actual, "{error:?}\n{text}");
            asked.set(asked.get() + 1);
        });
    }
    drop(pipes);
    assert!(racket.wait().unwrap().success());
    asked.get()
}

#[test]
#[ignore = "needs Racket"]
fn the_evaluator_does_what_rackets_prompt_does() {
    assert_racket_agrees(|sample| Some(sample.source.clone()));
}

#[test]
#[ignore = "needs Racket"]
fn so_does_cps_if_racket_has_its_primitives() {
    let is_ours = |name: &str| name.contains("record") || name.starts_with("values-");
    let asked = assert_racket_agrees(|sample| {
        let is_rackets = !sample.primitives(Form::Cps).iter().any(|(name, _)| is_ours(name));
        (is_rackets && sample.expected.answer.is_ok()).then(|| sample.show(&form(Form::Cps)).listing.text)
    });
    assert!(asked >= 700, "only {asked} programs");
}
