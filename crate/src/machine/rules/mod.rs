//! What a step is called, and how its rule is written. The machines' own files carry the rules out.

pub mod anf;
pub mod control;
pub mod cps;
pub mod direct;
pub mod imperative;
pub mod vm;

/// What a search needs to know of a step.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Action {
    Call,
    Jump,
    /// Makes a frame, or leaves the control's value for later in some other way.
    Defer,
    /// Nothing: the state has the answer.
    Done,
    Other,
}

pub struct Rule {
    pub name: &'static str,
    /// Whether the source program asked for this step: a primitive, a call or a choice of branch.
    pub is_event: bool,
    pub action: Action,
    schema: &'static str,
    /// The schema on a substitution machine, where it differs.
    substituting: Option<&'static str>,
    pub explanation: &'static str,
}

impl Rule {
    pub const fn administrative(name: &'static str, schema: &'static str, explanation: &'static str) -> Rule {
        Rule { name, is_event: false, action: Action::Other, schema, substituting: None, explanation }
    }

    pub const fn event(name: &'static str, schema: &'static str, explanation: &'static str) -> Rule {
        Rule { is_event: true, ..Rule::administrative(name, schema, explanation) }
    }

    pub const fn call(name: &'static str, schema: &'static str, explanation: &'static str) -> Rule {
        Rule::event(name, schema, explanation).doing(Action::Call)
    }

    pub const fn doing(self, action: Action) -> Rule {
        Rule { action, ..self }
    }

    pub const fn by_substitution(self, schema: &'static str) -> Rule {
        Rule { substituting: Some(schema), ..self }
    }

    pub fn schema(&self, substitutes: bool) -> &'static str {
        self.substituting.filter(|_| substitutes).unwrap_or(self.schema)
    }
}

// What stands for the next rule in a last state.
pub const DONE: Rule =
    Rule::administrative("done", "⟨v, ∅⟩", "a value and an empty stack: the answer").doing(Action::Done);
pub const STUCK: Rule = Rule::administrative("stuck", "no rule applies", "no rule applies");
pub const OUT_OF_MEMORY: Rule =
    Rule::administrative("out-of-memory", "no room for the next step", "no room for the next step");
