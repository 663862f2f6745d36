//! The evaluator takes its meaning from Racket.

use std::cell::RefCell;
use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use serde_json::{Value, json};

use crate::evaluator::INPUT;
use crate::generator::Features;
use crate::harness::{CONTINUATIONS, FAULTY_SUGAR, PLAIN, SUGAR, for_programs};

#[test]
#[ignore = "needs Racket"]
fn the_evaluator_does_what_rackets_prompt_does() {
    let mut command = Command::new("racket");
    command.arg(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/properties/prompt.rkt"));
    let mut racket = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let pipes = RefCell::new((racket.stdin.take().unwrap(), BufReader::new(racket.stdout.take().unwrap()).lines()));
    let bare = Features { continuations: true, ..PLAIN };
    for (count, features) in [(100, PLAIN), (300, SUGAR), (100, FAULTY_SUGAR), (300, CONTINUATIONS), (100, bare)] {
        for_programs(count, features, |sample| {
            let (questions, answers) = &mut *pipes.borrow_mut();
            writeln!(questions, "{}", json!({ "source": sample.source, "input": INPUT })).unwrap();
            let mut actual: Value = serde_json::from_str(&answers.next().unwrap().unwrap()).unwrap();
            let error = actual.as_object_mut().unwrap().remove("error");
            let expected = &sample.expected;
            let values: Vec<_> = expected.prompt_values.iter().map(|(value, ..)| value).collect();
            let answer = expected.answer.as_ref().ok();
            assert_eq!(json!({ "answer": answer, "output": expected.output, "values": values }), actual, "{error:?}");
        });
    }
    drop(pipes);
    assert!(racket.wait().unwrap().success());
}
