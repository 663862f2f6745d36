//! No machine runs `asm`. Here it is turned back into imperative code, with registers as global variables.

use std::collections::HashMap;

use anf_playground::engine::Form;

use crate::evaluator::evaluate_imperative;
use crate::harness::{CONTINUATIONS, REGIONS, SUGAR, Sample, for_programs};

/// The lines of each function, by its label.
struct Assembly<'a>(HashMap<&'a str, Vec<&'a str>>);

fn instruction(line: &str) -> (&str, Vec<&str>) {
    let Some((mnemonic, operands)) = line.split_once(' ') else { return (line, Vec::new()) };
    let mut in_string = false;
    let is_separator = |c| {
        in_string ^= c == '"';
        c == ',' && !in_string
    };
    (mnemonic, operands.split(is_separator).map(str::trim).collect())
}

fn is_argument(register: &str) -> bool {
    register.strip_prefix('a').is_some_and(|number| number.parse::<u32>().is_ok())
}

/// The lines before a label, and those after it.
fn split_at_label<'a, 'b>(lines: &'a [&'b str], label: &str) -> (&'a [&'b str], &'a [&'b str]) {
    let place = lines.iter().position(|line| line.strip_suffix(':') == Some(label)).unwrap();
    (&lines[..place], &lines[place + 1..])
}

impl<'a> Assembly<'a> {
    fn new(text: &'a str) -> Self {
        let functions = text.split("\n\n").map(|function| function.split_once(":\n").unwrap());
        Assembly(functions.map(|(label, code)| (label, code.lines().map(str::trim).collect())).collect())
    }

    fn function(&self, label: &str) -> String {
        let (mut lines, mut params, mut own_name) = (&self.0[label][..], Vec::new(), None);
        let mut rest = None;
        loop {
            let (mnemonic, operands) = instruction(lines[0]);
            match (mnemonic, &operands[..]) {
                ("self", &[name]) => own_name = Some(name),
                ("mov", &[param, register]) if register == format!("a{}", params.len()) => params.push(param),
                ("rest", &[param, register]) if register == format!("a{}", params.len()) => rest = Some(param),
                _ => break,
            }
            lines = &lines[1..];
        }
        params.extend(rest.into_iter().flat_map(|rest| [".", rest]));
        let lambda = format!("(lambda ({}) {})", params.join(" "), self.code(lines));
        own_name.map_or(lambda.clone(), |name| format!("(fix {name} {lambda})"))
    }

    fn code(&self, mut lines: &[&str]) -> String {
        let (mut statements, mut arguments) = (Vec::new(), Vec::new());
        while let Some(line) = lines.split_off_first() {
            let (mnemonic, words) = instruction(line);
            let operand = |word: &&str| word.strip_prefix('&').map_or(word.to_string(), |label| self.function(label));
            let [first, rest] =
                [&words[..1], &words[1..]].map(|words| words.iter().map(operand).collect::<Vec<_>>().join(" "));
            assert!(lines.is_empty() || !matches!(mnemonic, "ret" | "tail"), "code follows `{line}`");
            arguments.extend(Some(words[0]).filter(|word| is_argument(word)));
            let applied = |primitive| format!("(set! {first} ({primitive} {rest}))");
            statements.push(match mnemonic {
                "jf" | "jnz" => {
                    let (mut yes, mut no) = split_at_label(lines, words[1]);
                    lines = &[];
                    if let Some(end) = yes.last().and_then(|last| last.strip_prefix("jmp ")) {
                        yes = &yes[..yes.len() - 1];
                        (no, lines) = split_at_label(no, end);
                    }
                    let keyword = if mnemonic == "jf" { "if" } else { "if0" };
                    format!("({keyword} {first} {} {})", self.code(yes), self.code(no))
                }
                "call" | "tail" => {
                    format!("(begin (set! rv (call {first} {})) rv)", std::mem::take(&mut arguments).join(" "))
                }
                "ret" => first,
                "mov" => format!("(set! {first} {rest})"),
                "closure" => format!("(set! {first} {})", self.function(words[1])),
                "ralloc" | "rfree" => format!("({mnemonic} {first})"),
                "add" => applied("+"),
                "sub" | "neg" => applied("-"),
                "mul" => applied("*"),
                primitive => applied(primitive),
            });
        }
        format!("(begin {})", statements.join(" "))
    }
}

fn computes_the_answer(sample: &Sample) {
    // Assignments cannot do what a second return does.
    let Some(answer) = sample.expected.answer.as_ref().ok().filter(|_| !sample.expected.reenters()) else { return };
    let (translations, mut roll) = (sample.translations(), sample.dice());
    let listings: Vec<_> = translations.iter().filter(|options| options.form == Form::Asm).collect();
    let text = sample.show(listings[roll(listings.len())]).listing.text;
    let assembly = Assembly::new(&text);
    let registers: String = (0..8).map(|number| format!("(set! a{number} 0) ")).collect();
    let outcome = evaluate_imperative(&format!("(set! rv 0) {registers} {}", assembly.code(&assembly.0["main"])));
    assert_eq!((outcome.answer.as_ref(), &outcome.output), (Ok(answer), &sample.expected.output), "{text}");
}

#[test]
fn the_listing_computes_the_answer() {
    for_programs(200, REGIONS, computes_the_answer);
    for_programs(50, SUGAR, computes_the_answer);
    for_programs(50, CONTINUATIONS, computes_the_answer);
}
