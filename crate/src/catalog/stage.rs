//! What a row of the table of [forms](super::forms) says.

use super::RuleSet;
use crate::lang::grammar::Grammar;
use crate::pass::Pass;
use crate::print::flow::Syntax;

/// What a form's first pass is given.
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
    /// The passes that lead here from there, in order.
    pub passes: &'static [Pass],
    /// What they do, as the map says it.
    pub does: &'static str,
    /// Last touches, which the forms that come from this one do without.
    pub finish: &'static [Pass],
    /// How it is written, if it is in blocks.
    pub syntax: Option<Syntax>,
    /// Whether its size is that of its blocks, and not that of the last tree on the way.
    pub sized_in_blocks: bool,
    /// The rules that also lead here.
    pub rules: Option<RuleSet>,
    /// The form that is the same term, by another road.
    pub equals: Option<Form>,
    /// The verifier holds it to this.
    pub grammar: Option<Grammar>,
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
        passes: &[],
        does: "",
        finish: &[],
        syntax: None,
        sized_in_blocks: false,
        rules: None,
        equals: None,
        grammar: None,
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
