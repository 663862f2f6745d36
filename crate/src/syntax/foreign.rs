//! Text in another language, which would otherwise get a puzzling message, or even an answer.

use super::datum::Datum;
use super::lines::Lines;
use crate::diagnostic::{Fault, Span, quoted};

pub const PREFIX: &str = "Scheme has no infix operators: it uses prefix notation, as in `(+ 1 2)` for `1 + 2`.";

pub fn is_infix_operator(name: &str) -> bool {
    matches!(name, "+" | "-" | "*" | "/" | "=" | "==" | "<" | "<=" | ">=" | ":=" | "^" | "**" | "×" | "÷")
}

#[cold]
pub fn lambda_calculus(span: Span) -> Fault {
    Fault::syntax(span, "This is the λ-calculus's dot notation. Write `λx.x` as `(λ (x) x)`, and `f x` as `(f x)`.")
}

/// Python, if that is what the first line of code looks like.
pub fn python(source: &str) -> Option<Fault> {
    let is_code = |line: &&str| !line.is_empty() && !line.starts_with([';', '#', '`', '\u{feff}']);
    let first = source.trim_start_matches('\u{feff}').lines().map(str::trim).find(is_code)?;
    let opens_block = ["def ", "for ", "while ", "if ", "class "].iter().any(|word| first.starts_with(word));
    let is_python = (opens_block && first.contains(':'))
        || ["print(", "import ", "from "].iter().any(|word| first.starts_with(word))
        || (!first.starts_with(['(', '['])
            && first.split_once("lambda ").is_some_and(|(_, after)| after.contains(':')));
    let units = |text: &str| text.encode_utf16().count() as u32;
    let start = units(&source[..first.as_ptr().addr() - source.as_ptr().addr()]);
    is_python.then(|| {
        Fault::syntax(
            Span { start, end: start + units(first) },
            "This looks like Python, but programs here are Scheme, in prefix notation. \
             Write `def f(x): return x + 1` as `(define (f x) (+ x 1))`.",
        )
    })
}

/// `1 + 2` or `f(x)` at top level, where each part would be run as an expression of its own.
pub fn infix(data: &[Datum], source: &str) -> Option<Fault> {
    if data.iter().all(|datum| datum.symbol().is_none()) {
        return None;
    }
    let lines = Lines::of(source);
    let operator = data.windows(3).find(|three| {
        three[1].symbol().is_some_and(is_infix_operator)
            && three[0].head() != Some("define")
            && lines.at(three[0].span.end) == lines.at(three[2].span.start)
    });
    if let Some([before, operator, _]) = operator {
        let binds = operator.symbol().is_some_and(|name| matches!(name, "=" | ":=")) && before.symbol().is_some();
        let fault = Fault::syntax(operator.span, PREFIX);
        return Some(if binds { fault.adding("Write `let x = 1 in e` as `(let ([x 1]) e)`.") } else { fault });
    }
    data.windows(2).find_map(|two| {
        let name = two[0].symbol().filter(|_| two[1].list().is_some() && two[0].span.end == two[1].span.start)?;
        let message =
            format!("In Scheme's prefix notation the bracket comes first: write {}.", quoted(&format!("({name} …)")));
        Some(Fault::syntax(two[0].span.to(two[1].span), message))
    })
}
