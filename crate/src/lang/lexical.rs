//! How characters, strings and symbols are written, so that they read back as themselves.

use std::borrow::Cow;

use super::Number;

/// The first name of a character is the one that is written.
pub const CHAR_NAMES: &[(&str, char)] = &[
    ("space", ' '),
    ("newline", '\n'),
    ("linefeed", '\n'),
    ("tab", '\t'),
    ("return", '\r'),
    ("nul", '\0'),
    ("null", '\0'),
    ("backspace", '\u{8}'),
    ("vtab", '\u{b}'),
    ("page", '\u{c}'),
    ("rubout", '\u{7f}'),
    ("delete", '\u{7f}'),
];

/// The letter after a backslash in a string, and the character that it stands for.
pub const ESCAPES: &[(char, char)] = &[
    ('"', '"'),
    ('\\', '\\'),
    ('n', '\n'),
    ('t', '\t'),
    ('r', '\r'),
    ('a', '\u{7}'),
    ('b', '\u{8}'),
    ('v', '\u{b}'),
    ('f', '\u{c}'),
    ('e', '\u{1b}'),
];

pub fn is_delimiter(c: char) -> bool {
    c.is_whitespace()
        || matches!(c, '(' | ')' | '[' | ']' | '{' | '}' | '"' | '\'' | '`' | ',' | ';' | '‘' | '’' | '“' | '”')
}

/// Characters of no width, which editors and web pages leave in copied text.
pub fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}')
        || matches!(c, '\u{2060}'..='\u{2064}' | '\u{2066}'..='\u{2069}' | '\u{feff}')
}

/// The plain character that a typeset one stands for in a name or number.
pub fn plain(c: char) -> Option<char> {
    match c {
        '−' | '–' | '‐' | '‑' => Some('-'),
        '∗' => Some('*'),
        '𝜆' | '𝛌' | '𝝀' => Some('λ'),
        _ => None,
    }
}

/// The bracket that a full-width one, from an East Asian keyboard, stands for.
pub fn narrow(c: char) -> Option<char> {
    "（）［］｛｝【】".chars().zip("()[]{}[]".chars()).find(|&(wide, _)| wide == c).map(|(_, narrow)| narrow)
}

pub fn boolean(truth: bool) -> &'static str {
    if truth { "#t" } else { "#f" }
}

fn is_unprintable(c: char) -> bool {
    c.is_control()
        || is_invisible(c)
        || matches!(c, '\u{2028}' | '\u{2029}' | '\u{e000}'..='\u{f8ff}' | '\u{fffe}' | '\u{ffff}')
}

pub fn write_char(c: char, out: &mut String) {
    out.push_str("#\\");
    match CHAR_NAMES.iter().find(|&&(_, named)| named == c) {
        Some((name, _)) => out.push_str(name),
        None if is_unprintable(c) || c.is_whitespace() => out.push_str(&format!("u{:04X}", u32::from(c))),
        None => out.push(c),
    }
}

pub fn write_string(text: &str, out: &mut String) {
    out.push('"');
    for c in text.chars() {
        match ESCAPES.iter().find(|&&(_, escaped)| escaped == c) {
            Some(&(letter, _)) => out.extend(['\\', letter]),
            None if is_unprintable(c) => out.push_str(&format!("\\u{:04X}", u32::from(c))),
            None => out.push(c),
        }
    }
    out.push('"');
}

pub fn symbol(name: &str) -> Cow<'_, str> {
    let is_special = |c: char| {
        is_delimiter(c) || narrow(c).is_some() || is_unprintable(c) || plain(c).is_some() || matches!(c, '|' | '\\')
    };
    let reads_as_something_else =
        matches!(name, "" | ".") || (name.starts_with('#') && !name.starts_with("#%")) || Number::is_numeral(name);
    if !reads_as_something_else && !name.contains(is_special) {
        return name.into();
    }
    if !name.contains('|') {
        return format!("|{name}|").into();
    }
    let escaped = name
        .chars()
        .enumerate()
        .flat_map(|(index, c)| (is_special(c) || (index, c) == (0, '#')).then_some('\\').into_iter().chain([c]));
    escaped.collect::<String>().into()
}

/// Whether a program that is one quoted list, starting with this word, is a term as Racket prints it. The words are fixed:
/// one more would turn some list that a user has saved into a program.
pub fn starts_printed_term(word: &str) -> bool {
    const WORDS: &str = "lambda λ let let* letrec letrec* if test if0 ifz cond case when unless and or begin set! quote \
        define apply fix rec bind return letregion @ call alloc ralloc rfree + - * / = < > <= >= \
        quotient remainder modulo abs min max expt gcd add1 sub1 zero? positive? negative? even? odd? \
        cons car cdr cadr cddr caar cdar caddr first second rest set-car! set-cdr! list length append \
        reverse list-ref member assoc null? empty? pair? list? list->vector vector->list not eq? eqv? \
        equal? void number? integer? boolean? string? symbol? char? procedure? vector? box? vector \
        make-vector vector-ref vector-set! vector-length box unbox set-box! char->integer integer->char \
        string-append string-length string=? number->string symbol->string display displayln newline \
        error";
    WORDS.split(' ').any(|known| known == word)
}
