//! The dialects. Each is one row, which says how it differs where two courses give one notation two meanings. A dialect's own
//! sugar and functions are in `syntax/sugar/rules.scm` and `library/`, under its name.

use serde::Serialize;

choices! {
    /// Whose meaning a program has where courses disagree.
    #[derive(Default)]
    #[non_exhaustive]
    Dialect {
        #[default]
        None = "none",
        Racket = "racket",
        Scheme = "scheme",
        R5rs = "r5rs",
        Sicp = "sicp",
        Plai = "plai",
        Htdp = "htdp",
        Snek = "snek",
    }
}

/// How programs are written down. A notation is a reader, which `syntax::read` picks, and a printer, which `print::expr` picks.
/// All that lies between them is shared.
#[derive(Clone, Copy, Debug, Default)]
pub enum Notation {
    #[default]
    Scheme,
}

/// The row of a dialect.
pub struct Conventions {
    title: &'static str,
    explanation: &'static str,
    pub notation: Notation,
    /// The words that name it in a `#lang` line, or in DrRacket's header.
    languages: &'static [&'static str],
    /// The extensions that name it. `.scm` and `.rkt` name none, since such a file may well hold a paper's notation.
    extensions: &'static [&'static str],
    /// Whether `apply` and `(lambda x …)` are always about lists of arguments, and never the papers' call and function.
    pub argument_lists: bool,
    /// Whether a program with no binder may be read as imperative code.
    pub may_be_imperative: bool,
    /// Whether a term that was copied from a prompt, quoted or in a `(program …)`, is unwrapped.
    pub unwraps_terms: bool,
    /// Whether a built-in name keeps its meaning until it is defined, as at a prompt and not in a module.
    pub at_prompt: bool,
    /// Names that stand for another built-in function.
    pub aliases: &'static [(&'static str, &'static str)],
    /// Whether `let` means `let*`.
    pub sequential_let: bool,
    /// Whether it has `loop` and `break`.
    pub loop_and_break: bool,
    /// Whether `set!` gives the value that it assigns.
    pub set_gives_value: bool,
    /// Whether `0.1` is the fraction 1/10.
    pub exact_decimals: bool,
    /// Whether a `cond` in which no clause applies is an error.
    pub strict_cond: bool,
    /// Whether every check waits until the rest of the program has run.
    pub checks_last: bool,
    /// Whether a struct is transparent and mutable without saying so, and has only `make-NAME` as its constructor.
    pub student_structs: bool,
    /// Whether a `define-type` with one clause may define a variant. Otherwise it only names a type.
    pub single_variants: bool,
}

const RACKET: Conventions = Conventions {
    title: "Racket",
    explanation: "apply and (lambda x …) are always about lists of arguments.",
    notation: Notation::Scheme,
    languages: &["racket"],
    extensions: &[],
    argument_lists: true,
    may_be_imperative: true,
    unwraps_terms: false,
    at_prompt: false,
    aliases: &[],
    sequential_let: false,
    loop_and_break: false,
    set_gives_value: false,
    exact_decimals: false,
    strict_cond: false,
    checks_last: false,
    student_structs: false,
    single_variants: false,
};

const NONE: Conventions = Conventions {
    title: "No dialect",
    explanation: "Scheme, with the notations of the papers and of most courses.",
    languages: &[],
    argument_lists: false,
    unwraps_terms: true,
    at_prompt: true,
    ..RACKET
};

const SCHEME: Conventions = Conventions {
    title: "Scheme",
    languages: &["scheme", "r6rs", "r7rs", "eopl", "mzscheme"],
    at_prompt: true,
    ..RACKET
};

const R5RS: Conventions = Conventions { title: "R5RS", languages: &["r5rs"], ..SCHEME };

const SICP: Conventions = Conventions { title: "SICP", languages: &["sicp"], ..RACKET };

const PLAI: Conventions = Conventions {
    title: "PLAI",
    explanation: "Racket, in which test is a check.",
    languages: &["plai", "plait"],
    single_variants: true,
    ..RACKET
};

const HTDP: Conventions = Conventions {
    title: "HtDP",
    explanation: "The student languages: decimals are exact, and checks run last.",
    languages: &["htdp"],
    exact_decimals: true,
    strict_cond: true,
    checks_last: true,
    student_structs: true,
    ..RACKET
};

const SNEK: Conventions = Conventions {
    title: "Snek",
    explanation: "UCSD's language: let is sequential, and there are loop, break and input.",
    languages: &["snek"],
    extensions: &["snek"],
    argument_lists: false,
    may_be_imperative: false,
    aliases: &[("=", "eqv?")],
    sequential_let: true,
    loop_and_break: true,
    set_gives_value: true,
    ..RACKET
};

/// `extensions` are those of the files that are in this dialect, unless their text names another.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct DialectInfo {
    pub name: Dialect,
    pub title: &'static str,
    pub explanation: &'static str,
    pub extensions: &'static [&'static str],
}

impl Dialect {
    pub(crate) fn conventions(self) -> &'static Conventions {
        match self {
            Dialect::None => &NONE,
            Dialect::Racket => &RACKET,
            Dialect::Scheme => &SCHEME,
            Dialect::R5rs => &R5RS,
            Dialect::Sicp => &SICP,
            Dialect::Plai => &PLAI,
            Dialect::Htdp => &HTDP,
            Dialect::Snek => &SNEK,
        }
    }

    pub fn info(self) -> DialectInfo {
        let &Conventions { title, explanation, extensions, .. } = self.conventions();
        DialectInfo { name: self, title, explanation, extensions }
    }

    fn find(is_wanted: impl Fn(&Conventions) -> bool) -> Option<Dialect> {
        Dialect::ALL.iter().copied().find(|dialect| is_wanted(dialect.conventions()))
    }

    /// The dialect of a module's language, such as `racket/base`, or of DrRacket's `htdp-beginner-reader.ss`.
    pub(crate) fn of_language(language: &str) -> Option<Dialect> {
        let mut words = language.split(|c: char| !c.is_ascii_alphanumeric());
        words.find_map(|word| Dialect::find(|row| row.languages.contains(&word)))
    }

    pub(crate) fn of_file(name: &str) -> Option<Dialect> {
        let (_, extension) = name.rsplit_once('.')?;
        Dialect::find(|row| row.extensions.iter().any(|known| known.eq_ignore_ascii_case(extension)))
    }
}
