//! The one list of forms, machines and rule sets. Menus, command flags and TypeScript types come from it.
//! New ones go at the end of their list.

use serde::Serialize;

use crate::lang::Dialect;

choices! {
    /// A stage of the compiler.
    #[non_exhaustive]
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
        Rco = "rco",
    }
}

choices! {
    /// An abstract machine.
    #[non_exhaustive]
    Machine {
        Ck = "ck",
        Cek = "cek",
        AnfCk = "anf-ck",
        AnfCek = "anf-cek",
        Csk = "csk",
        ImpCek = "imp-cek",
        ImpCesk = "imp-cesk",
    }
}

choices! {
    /// A set of rewrite rules.
    #[non_exhaustive]
    RuleSet {
        A = "A",
        B = "B",
        Flatten = "flatten",
        AB = "AB",
    }
}

choices! {
    /// Which operands get a name.
    Names {
        /// Those that are not values. Tail calls stay tail calls.
        Needed = "needed",
        /// Every operand, and in the ANFs every call's result: Bowman's style.
        All = "all",
    }
}

/// `functional` forms come from `normalize` and the others from `compile`. Code can be generated from those marked
/// `via`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct FormInfo {
    pub name: Form,
    pub title: &'static str,
    pub explanation: &'static str,
    pub functional: bool,
    pub via: bool,
}

impl Form {
    pub fn info(self) -> FormInfo {
        let (title, explanation) = match self {
            Form::Core => ("Core", "The source without sugar, its binders distinct."),
            Form::Anf => ("A-normal form", "Every operand is a value, and lets are lifted."),
            Form::AnfNaive => ("ANF, naively", "The same ANF, found by analysing each new term again."),
            Form::AnfDup => ("ANF with copies", "The context is copied into both branches."),
            Form::AnfJoin => ("ANF with join points", "The context becomes a function that both branches call."),
            Form::Bind => ("Bind and return", "bind sequences computations; return makes one of a value."),
            Form::Monadic => ("Monadic form", "Operands are named where they stand."),
            Form::Imperative => ("Imperative code", "Each let becomes an assignment."),
            Form::Abnf => ("AB-normal form", "Flat assignments: no join points, no copies."),
            Form::Asm => ("Assembly", "AB-normal form as instructions, with labels."),
            Form::Rco => ("Complex operands removed", "Monadic form, but a conditional's test stays in place."),
        };
        let via = self == Form::Monadic || ANFS.contains(&self);
        FormInfo { name: self, title, explanation, functional: FUNCTIONAL.contains(&self), via }
    }
}

const FUNCTIONAL: &[Form] =
    &[Form::Core, Form::Anf, Form::AnfNaive, Form::AnfDup, Form::AnfJoin, Form::Bind, Form::Monadic, Form::Rco];
const ANFS: &[Form] = &[Form::Anf, Form::AnfNaive, Form::AnfDup, Form::AnfJoin];
const IMPERATIVE: &[Form] = &[Form::Abnf, Form::Imperative];

/// `forms[0]` is the default form. `bindings` is the heading for a state's `environment`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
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
        let (title, forms, explanation) = match self {
            Machine::Ck => ("CK", FUNCTIONAL, "Substitutes, and makes a frame for each operand that is not a value."),
            Machine::Cek => ("CEK", FUNCTIONAL, "Keeps an environment, and makes a frame for every subterm."),
            Machine::AnfCk => ("ANF CK", ANFS, "Substitutes; only a let-bound call or conditional makes a frame."),
            Machine::AnfCek => {
                ("ANF CEK", ANFS, "Looks values up in place; only a let-bound call or conditional makes a record.")
            }
            Machine::Csk => ("CSK", FUNCTIONAL, "The CK machine with a store of regions."),
            Machine::ImpCek => (
                "Imperative CEK",
                IMPERATIVE,
                "Makes a frame to assign the result of a begin, a conditional or a call.",
            ),
            Machine::ImpCesk => ("Imperative CESK", IMPERATIVE, "The imperative CEK machine with a store of regions."),
        };
        let bindings = match self {
            Machine::Ck | Machine::AnfCk | Machine::Csk => "Cells",
            Machine::Cek | Machine::AnfCek => "Environment",
            Machine::ImpCek | Machine::ImpCesk => "Variables",
        };
        let regions = matches!(self, Machine::Csk | Machine::ImpCesk);
        MachineInfo { name: self, title, explanation, forms, regions, bindings }
    }

    /// Whether its states show values in the code, and not in an environment.
    pub(crate) fn substitutes(self) -> bool {
        matches!(self, Machine::Ck | Machine::AnfCk | Machine::Csk)
    }
}

/// One rewrite rule. `E` is an evaluation context, `v` a value and `N` a computation.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
pub struct RuleInfo {
    pub name: &'static str,
    pub from: &'static str,
    pub to: &'static str,
    pub explanation: &'static str,
}

/// Rewriting begins at the form `start`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct RuleSetInfo {
    pub name: RuleSet,
    pub title: &'static str,
    pub explanation: &'static str,
    pub start: Form,
    pub rules: Vec<RuleInfo>,
}

impl RuleSet {
    pub fn info(self) -> RuleSetInfo {
        let (title, start, explanation) = match self {
            RuleSet::A => ("A rules", Form::Core, "Towards A-normal form: everything is lifted, even out of a let."),
            RuleSet::B => ("B rules", Form::Core, "Towards monadic form: nothing is lifted out of a let."),
            RuleSet::Flatten => ("Flatten", Form::Monadic, "From monadic form towards ANF: un-nest the lets."),
            RuleSet::AB => ("AB rules", Form::Imperative, "Towards AB-normal form: push each assignment inwards."),
        };
        RuleSetInfo { name: self, title, explanation, start, rules: crate::rewrite::describe(self) }
    }
}

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct DialectInfo {
    pub name: Dialect,
    pub title: &'static str,
    pub explanation: &'static str,
}

impl Dialect {
    pub fn info(self) -> DialectInfo {
        const SCHEME: &str = "apply and (lambda x …) are always about lists of arguments.";
        let (title, explanation) = match self {
            Dialect::None => ("No dialect", "Scheme, with the notations of the papers and of most courses."),
            Dialect::Racket => ("Racket", SCHEME),
            Dialect::Scheme => ("Scheme", SCHEME),
            Dialect::R5rs => ("R5RS", SCHEME),
            Dialect::Sicp => ("SICP", SCHEME),
            Dialect::Plai => ("PLAI", "Racket, in which test is a check."),
            Dialect::Htdp => ("HtDP", "The student languages: decimals are exact, and checks run last."),
            Dialect::Snek => ("Snek", "UCSD's language: let is sequential, and there are loop, break and input."),
        };
        DialectInfo { name: self, title, explanation }
    }
}
