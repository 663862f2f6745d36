//! The forms, machines, rule sets, grammars and kinds of token of release 1. Each list starts the engine's own.

use serde::Serialize;

use crate::{RuleInfo, engine};

/// Defines an enum as `choices!` does, and converts it to the engine's enum of the same name.
macro_rules! first_choices {
    ($($(#[$doc:meta])* $enum:ident { $($variant:ident = $name:literal,)+ })+) => {$(
        choices! { $(#[$doc])* $enum { $($variant = $name,)+ } }

        impl From<$enum> for engine::$enum {
            fn from(choice: $enum) -> Self {
                match choice {
                    $($enum::$variant => Self::$variant,)+
                }
            }
        }
    )+};
}

first_choices! {
    /// A stage of the compiler.
    Form {
        Core = "core",
        Anf = "anf",
        AnfNaive = "anf-naive",
        AnfDup = "anf-dup",
        AnfJoin = "anf-join",
        Bind = "bind",
        Monadic = "monadic",
        Imperative = "imperative",
        Abnf = "abnf",
        Asm = "asm",
    }
    /// An abstract machine.
    Machine {
        Ck = "ck",
        Cek = "cek",
        AnfCk = "anf-ck",
        AnfCek = "anf-cek",
        Csk = "csk",
        ImpCek = "imp-cek",
        ImpCesk = "imp-cesk",
    }
    /// A set of rewrite rules.
    RuleSet {
        A = "A",
        B = "B",
        Flatten = "flatten",
        AB = "AB",
    }
    /// A normal form that a program may already be in.
    Grammar {
        Monadic = "monadic",
        Anf = "anf",
        StrictAnf = "strict-anf",
        Abnf = "abnf",
    }
    /// How a token is to be drawn.
    TokenKind {
        Keyword = "keyword",
        Primitive = "primitive",
        Constant = "constant",
        Variable = "variable",
        Introduced = "introduced",
        Region = "region",
        Hole = "hole",
        Elision = "elision",
        Label = "label",
    }
}

/// `functional` forms come from `normalize` and the others from `compile`. Code can be generated from those marked
/// `via`.
#[derive(Clone, Debug, Serialize)]
pub struct FormInfo {
    pub name: Form,
    pub title: &'static str,
    pub explanation: &'static str,
    pub functional: bool,
    pub via: bool,
}

impl Form {
    pub fn info(self) -> FormInfo {
        let engine::FormInfo { title, explanation, functional, via, .. } = engine::Form::from(self).info();
        FormInfo { name: self, title, explanation, functional, via }
    }
}

/// `forms[0]` is the default form. `bindings` is the heading for a state's `environment`.
#[derive(Clone, Debug, Serialize)]
pub struct MachineInfo {
    pub name: Machine,
    pub title: &'static str,
    pub explanation: &'static str,
    pub forms: &'static [Form],
    pub regions: bool,
    pub bindings: &'static str,
}

impl Machine {
    pub fn info(self) -> MachineInfo {
        let engine::MachineInfo { title, explanation, regions, bindings, .. } = engine::Machine::from(self).info();
        let forms = match self {
            Machine::Ck | Machine::Cek | Machine::Csk => &Form::ALL[..=Form::Monadic as usize],
            Machine::AnfCk | Machine::AnfCek => &[Form::Anf, Form::AnfNaive, Form::AnfDup, Form::AnfJoin],
            Machine::ImpCek | Machine::ImpCesk => &[Form::Abnf, Form::Imperative],
        };
        MachineInfo { name: self, title, explanation, forms, regions, bindings }
    }
}

/// Rewriting begins at the form `start`.
#[derive(Clone, Debug, Serialize)]
pub struct RuleSetInfo {
    pub name: RuleSet,
    pub title: &'static str,
    pub explanation: &'static str,
    pub start: Form,
    pub rules: Vec<RuleInfo>,
}

impl RuleSet {
    pub fn info(self) -> RuleSetInfo {
        let engine::RuleSetInfo { title, explanation, start, rules, .. } = engine::RuleSet::from(self).info();
        RuleSetInfo { name: self, title, explanation, start: Form::ALL[start as usize], rules }
    }
}
