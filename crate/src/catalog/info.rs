//! What the API says of each form and rule set.

use serde::Serialize;

use super::{Form, RuleInfo, RuleSet, Source};
use crate::lang::grammar::Grammar;

/// `functional` forms come from `normalize` and the others from `compile`. Code can be generated from those marked
/// `via`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
#[non_exhaustive]
pub struct FormInfo {
    pub name: Form,
    pub title: &'static str,
    /// Its title on the map.
    pub short: &'static str,
    pub explanation: &'static str,
    pub functional: bool,
    pub via: bool,
    /// Whether the option `names` changes it.
    pub names: bool,
    /// Whether the option `via` does.
    pub generated: bool,
    /// Whether it is made of blocks, and so has a control-flow graph.
    pub graph: bool,
    /// The form that it is made from, unless `via` names another.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub from: Option<Form>,
    /// What the pass from there does.
    pub pass: &'static str,
    /// The rules that also lead to it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub rules: Option<RuleSet>,
    /// The form that is the same term, by another road.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub equals: Option<Form>,
    /// The strictest grammar that it always fits.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub grammar: Option<Grammar>,
}

impl Form {
    pub fn info(self) -> FormInfo {
        let stage = self.stage();
        let (from, generated) = match stage.from {
            Source::Text => (None, false),
            Source::Form(from) => (Some(from), from.info().generated),
            Source::Via => (Some(Form::Monadic), true),
        };
        FormInfo {
            name: self,
            title: stage.title,
            short: stage.short.unwrap_or(stage.title),
            explanation: stage.explanation,
            functional: !generated && stage.syntax.is_none(),
            via: stage.via,
            names: stage.names,
            generated,
            graph: stage.syntax.is_some(),
            from,
            pass: stage.does,
            rules: stage.rules,
            equals: stage.equals,
            grammar: stage.grammar,
        }
    }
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
            RuleSet::K => ("K rules", Form::CpsNaive, "Towards CPS with copies: call the administrative λs now."),
        };
        let rules = self.members().iter().map(|rule| rule.info()).collect();
        RuleSetInfo { name: self, title, explanation, start, rules }
    }
}
