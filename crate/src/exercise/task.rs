//! The forms that an exercise can ask for.

use serde::Serialize;

use crate::catalog::Form;

choices! {
    /// The grammar that an answer must be in.
    #[non_exhaustive]
    Task {
        Anf = "anf",
        StrictAnf = "strict-anf",
        Monadic = "monadic",
        Rco = "rco",
        Cps = "cps",
    }
}

/// A task, for a menu or a heading.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct TaskInfo {
    pub name: Task,
    pub title: &'static str,
    pub explanation: &'static str,
}

impl Task {
    pub fn info(self) -> TaskInfo {
        let explanation = match self {
            Task::Anf => "Every operand and test is a value, and no `let` binds a `let`.",
            Task::StrictAnf => "Every operand and test is a value, and no `let` binds a `let` or a conditional.",
            Task::Monadic => "Every operand and test is a value. A `let` may bind anything.",
            Task::Rco => "Every operand is a value. A test need not be, and a `let` may bind anything.",
            Task::Cps => {
                "Every function takes a continuation, first or last, and every call is a tail call. Primitives may \
                 nest. The result goes to `k`."
            }
        };
        TaskInfo { name: self, title: self.title(), explanation }
    }

    pub(super) fn title(self) -> &'static str {
        match self {
            Task::Anf => "A-normal form",
            Task::StrictAnf => "strict A-normal form",
            Task::Monadic => "monadic form",
            Task::Rco => "RCO form",
            Task::Cps => "continuation-passing style",
        }
    }

    /// The form that is its solution.
    pub(crate) fn form(self) -> Form {
        match self {
            Task::Anf => Form::Anf,
            Task::StrictAnf => Form::AnfJoin,
            Task::Monadic => Form::Monadic,
            Task::Rco => Form::Rco,
            Task::Cps => Form::Cps,
        }
    }

    /// Whether a `let` may not bind a `let`.
    pub(super) fn is_flat(self) -> bool {
        matches!(self, Task::Anf | Task::StrictAnf)
    }
}
