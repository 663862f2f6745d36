//! In `closures` every function is a top-level definition, and finds all that it needs in its parameters or at top level.

use std::cell::Cell;

use anf_playground::engine::Form;

use super::for_loops_and_all;
use crate::harness::form;
use crate::sexp::{self, Sexp};

/// The parameters and the body.
fn function<'a, 'b>(term: &'a Sexp<'b>) -> Option<&'a [Sexp<'b>]> {
    match term.head() {
        "lambda" | "λ" => Some(&term.items[1..]),
        "case-lambda" => Some(&term.items[1].items),
        _ => None,
    }
}

/// Adds what is wrong with a term in which these names are bound.
fn judge<'a>(term: &Sexp<'a>, bound: &mut Vec<&'a str>, faults: &mut Vec<String>) {
    let outer = bound.len();
    let parts = match term.head() {
        _ if !term.is_list() => {
            let is_constant = term.word.starts_with(['#', '"']) || term.word.parse::<i64>().is_ok();
            if !(is_constant || bound.contains(&term.word)) {
                faults.push(format!("{} is free", term.word));
            }
            return;
        }
        head if bound.contains(&head) => &term.items[..],
        "'" | "quote" => return,
        head @ ("lambda" | "λ" | "case-lambda" | "fix" | "letrec") => return faults.push(format!("an inner {head}")),
        "let" => {
            let clauses = &term.items[1].items;
            clauses.iter().for_each(|clause| judge(&clause.items[1], bound, faults));
            bound.extend(clauses.iter().map(Sexp::head));
            &term.items[2..]
        }
        "letregion" | "@" => &term.items[2..],
        "if" | "if0" | "begin" | "set!" => &term.items[1..],
        _ => &term.items[..],
    };
    parts.iter().for_each(|part| judge(part, bound, faults));
    bound.truncate(outer);
}

fn faults<'a>(text: &'a str, primitives: &[&'a str]) -> Vec<String> {
    let (forms, mut faults) = (sexp::read(text), Vec::new());
    let defined = forms.iter().filter(|form| form.head() == "define").map(|form| form.items[1].word);
    // The generator's one free variable, and the word of the constant `(void)`.
    let globals: Vec<_> = defined.chain(["nowhere", "void"]).chain(primitives.iter().copied()).collect();
    for form in &forms {
        let (mut bound, value) = (globals.clone(), (form.head() == "define").then(|| &form.items[2]));
        let terms = match value.and_then(function) {
            Some([formals, body @ ..]) => {
                let (params, rest) = formals.dotted();
                bound.extend(params.iter().chain(rest).map(|param| param.word));
                body
            }
            _ => std::slice::from_ref(value.unwrap_or(form)),
        };
        terms.iter().for_each(|term| judge(term, &mut bound, &mut faults));
    }
    faults
}

#[test]
fn no_function_is_inner_or_has_a_free_local() {
    let capturing = Cell::new(0);
    for_loops_and_all(150, |sample| {
        if sample.has(Form::Closures) {
            let text = sample.show(&form(Form::Closures)).listing.text;
            let primitives = sample.primitives(Form::Closures);
            assert_eq!(faults(&text, &Vec::from_iter(primitives.iter().map(|it| &*it.0))), [""; 0], "{text}");
            capturing.set(capturing.get() + u32::from(text.contains("(closure-ref ")));
        }
    });
    assert!(capturing.get() >= 200, "only {capturing:?} programs capture a variable");
}

#[test]
fn the_judge_finds_both() {
    let faults = |text| faults(text, &["+"]);
    assert_eq!(faults("(define f (lambda (n) (let ([g (lambda (x) x)]) g)))"), ["an inner lambda"]);
    assert_eq!(faults("(define g (lambda (x) (+ x n))) (let ([n 1]) (g n))"), ["n is free"]);
    assert_eq!(faults("(define g (lambda xs (begin (let ([n n]) xs) n)))"), ["n is free"; 2]);
}
