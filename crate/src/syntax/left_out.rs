//! The standard names that the language leaves out. Each is named as such: left-out syntax would otherwise be normalized
//! as a call, and a left-out function taken for a slip of the keyboard.

use super::index::Index;
use crate::diagnostic::{Code, Fault, Span, quoted};

/// Why, and then the words. One that ends in `-*` or `/*` stands for all that start so.
const SYNTAX: &[(&str, &str)] = &[
    (
        "there are no macros",
        "define-syntax define-syntax-* define-syntaxes define-macro defmacro define-simple-macro define-for-syntax \
         define-values-for-* define-match-expander define-sequence-syntax define-inline define-integrable let-syntax \
         let-syntaxes letrec-syntax letrec-syntaxes letrec-syntaxes+values syntax syntax/loc syntax-rules syntax-id-rules \
         syntax-case syntax-case* syntax-parse syntax-error with-syntax quasisyntax quasisyntax/loc quote-syntax unsyntax \
         unsyntax-splicing begin-for-syntax identifier-syntax er-macro-transformer #%*",
    ),
    (
        "there are no classes or units",
        "class class* class/* class-field-* interface interface* mixin trait new instantiate send send* send+ send/* \
         send-generic generic super-new super-make-object super-instantiate get-field set-field! field-bound? with-method \
         define-class define-generics define-method define-serializable-* define-member-name define-local-member-name unit \
         unit/* unit-from-context compound-unit compound-unit/* invoke-unit invoke-unit/* define-unit define-unit/* \
         define-unit-* define-signature define-signature-form define-compound-unit define-compound-unit/* define-values/*",
    ),
    (
        "there are no handlers, so an error ends the run",
        "with-handlers with-handlers* guard handle-exceptions condition-case assertion-violation define-condition-type",
    ),
    (
        "there are no parameters. Use `set!`",
        "parameterize parameterize* parameterize-break fluid-let with-continuation-mark",
    ),
    ("continuations are not delimited. Use `call/cc`", "reset-at shift-at prompt-at control-at generator"),
    (
        "there are no contracts",
        "define/contract contract with-contract invariant-assertion recursive-contract provide/contract struct/* \
         define-struct/* define-contract-struct -> ->* ->i ->d case-> flat-rec-contract parametric->/c",
    ),
    (
        "a program is one file",
        "module module* module+ require provide import local-require include include-ci include/* define-library library \
         cond-expand command-line",
    ),
    (
        "streams are made with `cons-stream`",
        "stream stream* stream-cons stream-lazy lazy delay-force delay/* for/stream for*/stream",
    ),
    ("use a named `let`, or another kind of `for`", "for/* for*/* :do-in"),
    (
        "use `match`",
        "match-letrec match-letrec-values match-let-values match-let*-values match-define-values match/* struct* pmatch cases define-datatype",
    ),
    ("write the `lambda` out", "cut cute named-lambda opt-lambda define* lambda* and-let* let-optionals"),
    ("a run here has no clock, and counts its steps instead", "time"),
    ("there is no window, and no threads", "big-bang universe place place* place/context"),
    (
        "use `check-expect` or `check-equal?`",
        "check-random check-random-within check-property check-regexp-match define-check define-simple-check define-binary-check test-suite define-test-suite test/regexp",
    ),
    (
        "use `define`, `set!` and `set-car!`",
        "shared define/* define-logger define-namespace-anchor define-custom-* define-structure define-enumeration",
    ),
];

/// Some lists of words, ready to be searched. Every call in a program is looked up here.
#[derive(Default)]
struct Words {
    whole: Index<usize>,
    stems: Vec<(&'static str, usize)>,
}

impl Words {
    fn new(lists: &mut dyn Iterator<Item = &'static str>) -> Words {
        let mut words = Words::default();
        for (index, list) in lists.enumerate() {
            for word in list.split_whitespace() {
                match word.strip_suffix('*').filter(|stem| stem.ends_with(['-', '/', '%'])) {
                    Some(stem) => words.stems.push((stem, index)),
                    None => _ = words.whole.entry(&word.into(), index),
                }
            }
        }
        words
    }

    /// The index of the list that has the name.
    fn find(&self, name: &str) -> Option<usize> {
        let by_stem = || self.stems.iter().find(|(stem, _)| name.starts_with(stem)).map(|&(_, index)| index);
        self.whole.get(name).copied().or_else(by_stem)
    }
}

thread_local! {
    static FORMS: Words = Words::new(&mut SYNTAX.iter().map(|&(_, words)| words));
    static FUNCTIONS: Words = Words::new(&mut [include_str!("../library/left_out.txt")].into_iter());
}

/// The refusal of a form that starts with this word, if it is syntax that is left out.
pub fn syntax(word: &str, span: Span) -> Option<Fault> {
    let (why, _) = SYNTAX[FORMS.with(|forms| forms.find(word))?];
    Some(Fault::new(Code::Unsupported, format!("{} is not supported: {why}.", quoted(word))).at(span))
}

pub fn is_function(name: &str) -> bool {
    FUNCTIONS.with(|functions| functions.find(name)).is_some()
}
