//! Any text is read or refused, with places that are in it, and what is read prints as a program.
//! As input, any text is read or leaves the machine stuck.

#![no_main]

mod case;

use anf_playground::engine::{Grammar, Program, ReadOptions, Reason, RunOptions};
use anf_playground::{Code, Diagnostic, Span, Status};
use case::Case;

fn assert_placed(diagnostic: &Diagnostic, source: &str) {
    assert!(!diagnostic.message.is_empty());
    let Some(Span { start, end }) = diagnostic.start.zip(diagnostic.end).map(|(start, end)| Span { start, end }) else {
        return assert_eq!(diagnostic.code, Code::TooLarge, "{diagnostic:?} has no place");
    };
    let units: Vec<_> = source.encode_utf16().collect();
    String::from_utf16(&units[start as usize..end as usize]).expect("a place holds whole characters");
    assert!(diagnostic.line >= Some(1) && diagnostic.column >= Some(1));
}

/// Each `read` takes at least one byte, so the loop ends.
fn assert_reads_to_the_end(input: &str) {
    const READ_ALL: &str = "(let next ([all '()]) (let ([x (read)]) (if (eof-object? x) all (next (cons x all)))))";
    let program = Program::read(READ_ALL, &ReadOptions::default()).unwrap();
    let options = RunOptions::default().input(input).fuel(100 * (input.len() as u64 + 1));
    let summary = program.run(&options).unwrap().summary();
    let is_refused = summary.reason == Some(Reason::UnreadableInput);
    assert!(summary.status == Status::Done || is_refused, "{summary:?}");
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Case { reading, source, input } = Case::new(bytes);
    if !input.is_empty() {
        assert_reads_to_the_end(&input);
    }
    let described = |program: Program| Ok((program.describe(Grammar::ALL)?, program.outline()));
    let (parsed, outline) = match Program::read(&source, &reading).and_then(described) {
        Ok(both) => both,
        Err(error) => return assert_placed(&error, &source),
    };
    let reasons = parsed.misfits.iter().map(|misfit| &misfit.reason);
    parsed.notes.iter().chain(reasons).for_each(|note| assert_placed(note, &source));
    assert!(outline.0.iter().all(|&offset| offset as usize <= source.encode_utf16().count()));
    match Program::read(&parsed.text, &ReadOptions::default()).and_then(described) {
        // Without its sugar a program may lose its last `let`, and one that assigns a free variable is then imperative.
        Err(error)
            if matches!(error.code, Code::TooDeep | Code::TooLarge)
                || error.message.contains("read as imperative because it assigns") => {}
        again => drop(again.unwrap_or_else(|error| panic!("{error:?}\n{}", parsed.text))),
    }
});
