//! Marks an answer: it must read, be in the grammar, keep to its scopes, and do what the question does.

use super::compare::{self, CONTINUATION_NAMES, Outcome};
use super::grammar::{self, Offence, Position};
use super::question::Question;
use super::remarks;
use super::results::{Checked, Finding, Mistake, MistakeKind, Verdict};
use super::script::Script;
use super::task::Task;
use crate::catalog::Form;
use crate::diagnostic::{Code, Fault, Span, quoted};
use crate::lang::{Definition, Expr, Item, Kind, Op, Prim};
use crate::pipeline;
use crate::print::{self, Listing, Style};
use crate::syntax::{self, Input};

/// A width at which no line breaks.
const UNBROKEN: usize = 1 << 30;

impl Question<'_> {
    pub fn check(&self, answer: &str, task: Task) -> Checked {
        let outcome = match self.read_answer(answer) {
            Ok(read) if read.imperative_because.is_some() => Err(imperative(&read)),
            Ok(read) => self.mark(&read, &Script::new(&read.program, answer), task, None),
            Err(fault) => Err(unreadable(fault)),
        };
        worded(outcome, answer, task)
    }

    /// `compared` is how the answer compares with the question, if that is known already.
    pub(super) fn mark(&self, read: &Input, answer: &Script, task: Task, compared: Option<Outcome>) -> Outcome {
        judge(self, answer, task, compared).map_err(|finding| {
            let shown = finding.kind.is_none().then(|| self.refutation(read, answer, task)).flatten();
            shown.map_or(finding, |message| Finding::new(MistakeKind::Different, read.program.body.origin, message))
        })
    }
}

fn worded(outcome: Outcome, answer: &str, task: Task) -> Checked {
    let mut checked = Checked {
        verdict: Verdict::Correct,
        headline: "Correct.".into(),
        mistake: None,
        remarks: Vec::new(),
        comparison: None,
    };
    match outcome.map_err(|finding| *finding) {
        Ok(remarks) => checked.remarks = remarks,
        Err(Finding { kind: None, message, .. }) => (checked.verdict, checked.headline) = (Verdict::Undecided, message),
        Err(Finding { kind: Some(kind), message, place, question, comparison }) => {
            let at = Fault::note(place, "").locate(answer);
            let (line, column) = (at.line.unwrap_or(1), at.column.unwrap_or(1));
            checked.verdict = Verdict::Wrong;
            checked.headline = match kind {
                MistakeKind::Syntax => "Not yet a program.".into(),
                MistakeKind::Grammar => format!("Not yet in {}.", task.title()),
                _ if task == Task::Cps => "Every call is a tail call, but it is not the same program.".into(),
                _ => format!("In {}, but not the same program.", task.title()),
            };
            checked.mistake =
                Some(Mistake { kind, message, start: place.start, end: place.end, line, column, question });
            checked.comparison = comparison;
        }
    }
    checked
}

fn unreadable(fault: Fault) -> Box<Finding> {
    let is_empty = fault == syntax::nothing_to_run();
    let error = fault.locate("");
    let place = Span { start: error.start.unwrap_or(0), end: error.end.unwrap_or(0) };
    match error.code {
        Code::TooLarge | Code::TooDeep => Finding::doubt(format!("Too large to mark. {}", error.message)),
        _ if is_empty => Finding::new(MistakeKind::Syntax, place, "The answer is empty.".into()),
        _ => Finding::new(MistakeKind::Syntax, place, error.message),
    }
}

fn imperative(answer: &Input) -> Box<Finding> {
    let message = "This is imperative code. Give each name its value with `let` or `define`.";
    Finding::new(MistakeKind::Syntax, answer.program.body.origin, message.into())
}

fn judge(asked: &Question, answer: &Script, task: Task, compared: Option<Outcome>) -> Outcome {
    let question = &asked.script;
    if let Some(place) = answer.program.first_region() {
        return Err(Finding::new(MistakeKind::Different, place, "The question uses no regions.".into()));
    }
    let outcome = fits(answer, task).and_then(|()| in_scope(question, answer, task)).and_then(|()| {
        compared.unwrap_or_else(|| match task {
            Task::Cps => compare::with_cps(question, answer).1,
            _ => compare::direct(question, answer),
        })
    });
    match outcome {
        Ok(found) => Ok(remarks::complete(found, question, answer)),
        Err(finding) if task == Task::Cps => beyond_calls(asked, answer, finding),
        wrong => wrong,
    }
}

fn fits(answer: &Script, task: Task) -> Result<(), Box<Finding>> {
    let first = grammar::offences(answer, task).first().copied();
    let Some(offence) = first.or_else(|| grammar::nested_conditional(answer).filter(|_| task == Task::Cps)) else {
        return Ok(());
    };
    let place = offence.place(answer);
    if task == Task::Cps && offence.is_written(answer) && calls_library(offence, answer) {
        return Err(Finding::doubt(format!(
            "Not marked: {} calls a library function as if it were a primitive, and courses differ on that. Give it a \
             continuation.",
            answer.code(place)
        )));
    }
    let text = answer.text(place);
    let is_earlier_copy = |part: &Offence| part.expr.origin.end <= place.start && answer.text(part.expr.origin) == text;
    let named = answer.subterms().filter(|block| block.origin.contains(place)).flat_map(grammar::awaited);
    let has_name = named.filter(|part| part.position == Position::Bound).take(1000).any(|part| is_earlier_copy(&part));
    let advice =
        if has_name && task != Task::Cps { " If you mean the result that you have named, use the name." } else { "" };
    Err(Finding::new(MistakeKind::Grammar, place, offence.complaint(answer, task) + advice))
}

fn calls_library(offence: Offence, script: &Script) -> bool {
    matches!(&offence.expr.kind, Kind::Op(Op::Call, parts)
        if matches!(parts[0].kind, Kind::Var(var) if script.vars[var].library))
}

/// Whatever is free in the answer is free in the question, or is the continuation.
fn in_scope(question: &Script, answer: &Script, task: Task) -> Result<(), Box<Finding>> {
    let known: std::collections::HashSet<_> = question.free().map(|var| question.vars[var].name.clone()).collect();
    let is_stray = |name: &str| !(known.contains(name) || task == Task::Cps && CONTINUATION_NAMES.contains(&name));
    let Some(var) = answer.free().find(|&var| is_stray(&answer.vars[var].name)) else { return Ok(()) };
    let (name, place) = (answer.name(var), answer.vars[var].origin);
    let binder = answer.bound().find(|&bound| answer.name(bound) == name);
    let is_beside = |binder: Span| {
        answer.subterms().flat_map(|expr| expr.as_sequence().0).any(|item| {
            item.origin.contains(binder)
                && item.bound().is_some_and(|bound| bound.origin.contains(place) && binder.end < bound.origin.start)
                && answer.head(item.origin).as_deref() == Some("let")
        })
    };
    let reason = match binder.map(|binder| answer.vars[binder].origin) {
        Some(binder) if is_beside(binder) => {
            "A `let`'s names can be used only in its body. Nest the `let`s, or use `let*`."
        }
        Some(binder) if binder.start > place.start => "It is bound only later.",
        Some(_) => "It is used outside the `let` or `lambda` that binds it.",
        None if question.bound().any(|bound| question.name(bound) == name) => {
            "The question binds it, but your answer does not."
        }
        None if task == Task::Cps => {
            "Nothing binds it, and the question does not use it. The last continuation is `k`."
        }
        None => "Nothing binds it, and the question does not use it.",
    };
    Err(Finding::new(MistakeKind::Scope, place, format!("{} has no value here. {reason}", quoted(&name))))
}

/// In CPS, `call/cc`, `apply`, the library and a `letrec` that computes turn into other code. An answer that does there
/// what one of the engine's forms does is correct. Of any other, a difference may prove nothing.
fn beyond_calls(asked: &Question, answer: &Script, finding: Box<Finding>) -> Outcome {
    let question = &asked.script;
    let computes = |definition: &Definition| !definition.expr.is_atom();
    let is_late = |expr: &Expr| expr.as_sequence().0.iter().flat_map(Item::definitions).any(computes);
    let assignments = |script: &Script| script.bound().filter(|&var| script.vars[var].assigned).count();
    let is_open = question.program.uses(Prim::is_control)
        || question.subterms().any(is_late) && assignments(answer) > assignments(question);
    let has_helpers = question.vars.all().any(|var| question.vars[var].library)
        || question.subterms().any(|expr| matches!(expr.kind, Kind::Primitive(_)));
    if matches!(finding.kind, Some(MistakeKind::Grammar | MistakeKind::Scope)) || !(is_open || has_helpers) {
        return Err(finding);
    }
    let printed = |form: Form| {
        let model = pipeline::tree(asked.input, form)?;
        Ok(print::program(&model, Style::plain(UNBROKEN))?.0)
    };
    let models = [asked.solution(Task::Cps, UNBROKEN)]
        .into_iter()
        .chain([Form::Cps, Form::CpsDup, Form::CpsNaive].into_iter().map(printed));
    let is_like = |model: Listing| {
        let read = syntax::read(&model.text, None, "");
        read.is_ok_and(|read| compare::direct(&Script::new(&read.program, &model.text), answer).is_ok())
    };
    if models.flatten().any(is_like) {
        Ok(Vec::new())
    } else if is_open {
        let message = "Not marked: where a question has `call/cc`, `apply` or a `letrec` that computes, only an answer \
                       like the solution can be shown correct.";
        Err(Finding::doubt(message.into()))
    } else {
        Err(finding)
    }
}
