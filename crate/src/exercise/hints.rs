//! Three hints, each of which gives away more: the subterm to work on, the rule, and that step done.

use super::grammar;
use super::question::Question;
use super::results::{Hint, HintKind};
use super::step::{self, Rule, Step};
use super::task::Task;
use crate::diagnostic::Result;
use crate::pass::numbering;
use crate::print::{self, Style};

impl Rule {
    fn text(self, task: Task) -> &'static str {
        match self {
            Rule::Name => {
                "Give it a name with `let`, and put the name in its place. The `let` goes before what needs the value, \
                 but stays inside the same branch and the same function."
            }
            Rule::Lift => {
                "Move its bindings out, in front of what waits for it, and leave its body in its place. Rename a \
                 variable if it would then hide another."
            }
            Rule::Copy if task == Task::Cps => {
                "What waits for a conditional is the continuation of both branches. Copy it into each, or name it once \
                 with `let` and use the name in both."
            }
            Rule::Copy => {
                "What waits for a conditional moves into both branches. Copy it, or make it a function, a join point, \
                 that both branches call."
            }
            Rule::Continue => {
                "Make this call first, and pass it a `lambda` that takes its result and does the rest. What is left \
                 ends by handing its own result to `k`."
            }
            Rule::Pass => {
                "Nothing waits for it. A call there is given `k` as its continuation, and any other result is handed \
                 to `k`. Each function takes a continuation of its own."
            }
        }
    }
}

impl Question<'_> {
    pub fn hints(&self, task: Task, width: usize) -> Result<Vec<Hint>> {
        let hint = |kind, message: String, source| Hint { kind, message, source, listing: None };
        let offences = grammar::offences(&self.script, task);
        let mut program = self.input.program.clone();
        let step = step::take(&mut program, task).filter(|_| task == Task::Cps || !offences.is_empty());
        let Some(Step { rule, focus }) = step else {
            let message =
                format!("Check the question against the rules before you change it. {}", task.info().explanation);
            return Ok(vec![hint(HintKind::Rule, message, None)]);
        };
        let offence = offences.iter().find(|offence| offence.expr.origin == focus);
        let place = offence.map_or(focus, |offence| offence.place(&self.script));
        let reason = match offence {
            Some(offence) if !offence.is_written(&self.script) => " Write out what it is shorthand for.".into(),
            Some(offence) => format!(" It {}.", offence.role(&self.script)),
            None => String::new(),
        };
        numbering::number_new_names(&mut program);
        let listing = print::program(&program, Style::annotated(width))?.0;
        let done = match rule {
            Rule::Continue | Rule::Pass => {
                "Here is that step, with the continuation first. Other calls and results may still need theirs."
            }
            _ => "Here is that step done. See what, if anything, is still out of place.",
        };
        Ok(vec![
            hint(HintKind::Subterm, format!("Start with {}.{reason}", self.script.code(place)), Some(place)),
            hint(HintKind::Rule, rule.text(task).into(), Some(place)),
            Hint { listing: Some(listing), ..hint(HintKind::Step, done.into(), Some(place)) },
        ])
    }
}
