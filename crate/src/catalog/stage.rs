//! What a row of the table of [forms](super::forms) says.

use super::{Machine, RuleSet};
use crate::diagnostic::Result;
use crate::lang::Program;
use crate::lang::flow::Flow;
use crate::lang::grammar::Grammar;
use crate::pass::Unit;

pub type Pass = fn(&mut Unit) -> Result<()>;

pub type Lowering = fn(&mut Program) -> Result<Flow>;

/// What a pass is given.
#[derive(Clone, Copy)]
pub enum Source<Form> {
    /// The program as it was read.
    Text,
    Form(Form),
    /// The form that the option `via` names.
    Via,
}

/// How a form is made, and what can be done with it.
pub struct Stage<Form> {
    pub title: &'static str,
    /// A title for the map, if the other is too long.
    pub short: Option<&'static str>,
    pub explanation: &'static str,
    pub from: Source<Form>,
    pub pass: Pass,
    /// What the pass does.
    pub does: &'static str,
    /// A last touch, which the forms that come from this one do without.
    pub finish: Pass,
    /// For a form in blocks, what makes those of the finished tree.
    pub lower: Option<Lowering>,
    /// The rules that also lead here.
    pub rules: Option<RuleSet>,
    /// The form that is the same term, by another road.
    pub equals: Option<Form>,
    pub grammar: Option<Grammar>,
    pub machines: &'static [Machine],
    /// Whether imperative code can be generated from it.
    pub via: bool,
    /// Whether the option `names` changes it.
    pub names: bool,
}

impl<Form> Stage<Form> {
    pub const USUAL: Self = Stage {
        title: "",
        short: None,
        explanation: "",
        from: Source::Text,
        pass: |_| Ok(()),
        does: "",
        finish: |_| Ok(()),
        lower: None,
        rules: None,
        equals: None,
        grammar: None,
        machines: &[Machine::Ck, Machine::Cek, Machine::Csk],
        via: false,
        names: true,
    };
}

/// Defines the enum `Form` and its method `stage`. What a row leaves out is [usual](Stage::USUAL).
macro_rules! stages {
    ($($variant:ident $name:literal { $($field:ident: $value:expr,)+ })+) => {
        choices! {
            /// A stage of the compiler.
            #[non_exhaustive]
            Form { $($variant = $name,)+ }
        }

        impl Form {
            pub(crate) fn stage(self) -> &'static Stage<Form> {
                static TABLE: &[Stage<Form>] = &[$(Stage { $($field: $value,)+ ..Stage::USUAL },)+];
                &TABLE[self as usize]
            }
        }
    };
}

pub(super) use stages;
