//! Any text is read or refused, with places that are in it, and what is read prints as a program.

#![no_main]

use anf_playground::{Code, Diagnostic, Span, outline, parse};

fn assert_placed(diagnostic: &Diagnostic, source: &str) {
    assert!(!diagnostic.message.is_empty());
    let Some(Span { start, end }) = diagnostic.start.zip(diagnostic.end).map(|(start, end)| Span { start, end }) else {
        return assert_eq!(diagnostic.code, Code::TooLarge, "{diagnostic:?} has no place");
    };
    let units: Vec<_> = source.encode_utf16().collect();
    String::from_utf16(&units[start as usize..end as usize]).expect("a place holds whole characters");
    assert!(diagnostic.line >= Some(1) && diagnostic.column >= Some(1));
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let source = String::from_utf8_lossy(bytes);
    let parsed = match parse(&source) {
        Ok(parsed) => parsed,
        Err(error) => return assert_placed(&error, &source),
    };
    let reasons = parsed.misfits.iter().map(|misfit| &misfit.reason);
    parsed.notes.iter().chain(reasons).for_each(|note| assert_placed(note, &source));
    assert!(outline(&source).unwrap().0.iter().all(|&offset| offset as usize <= source.encode_utf16().count()));
    match parse(&parsed.text) {
        // Without its sugar a program may lose its last `let`, and one that assigns a free variable is then imperative.
        Err(error)
            if error.code == Code::TooDeep || error.message.contains("read as imperative because it assigns") => {}
        again => drop(again.unwrap_or_else(|error| panic!("{error:?}\n{}", parsed.text))),
    }
});
