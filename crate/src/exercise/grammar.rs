//! Every subterm that breaks a task's grammar, and why, in a student's words.

use super::script::Script;
use super::task::Task;
use crate::diagnostic::Span;
use crate::lang::{Expr, ItemKind, Kind, Op, Role, Test};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Position {
    Operator,
    Operand,
    Test,
    /// The right-hand side of a `let`.
    Bound,
    /// A part of a `begin` other than the last.
    Statement,
}

#[derive(Clone, Copy)]
pub struct Offence<'a> {
    pub expr: &'a Expr,
    pub parent: &'a Expr,
    pub position: Position,
}

/// The parts of `parent` whose values it waits for.
pub fn awaited(parent: &Expr) -> Vec<Offence<'_>> {
    let operands = parent.operands().iter().enumerate().map(|(index, expr)| match parent.kind {
        Kind::If(..) => (expr, Position::Test),
        Kind::Op(Op::Call, _) if index == 0 => (expr, Position::Operator),
        _ => (expr, Position::Operand),
    });
    let items = parent.as_sequence().0.iter().filter_map(|item| match &item.kind {
        ItemKind::Let(_, expr) => Some((expr, Position::Bound)),
        ItemKind::Do(expr) => Some((expr, Position::Statement)),
        _ => None,
    });
    operands.chain(items).map(|(expr, position)| Offence { expr, parent, position }).collect()
}

/// In the order of the text, outer before inner.
pub fn offences<'a>(script: &Script<'a>, task: Task) -> Vec<Offence<'a>> {
    let mut found = if task == Task::Cps {
        calls_that_return(script)
    } else {
        script.subterms().flat_map(awaited).filter(|part| part.breaks(script, task)).collect()
    };
    found.sort_by_key(|offence| offence.expr.origin.reading_order());
    found
}

/// The calls that are not in tail position, each with what waits for it.
fn calls_that_return<'a>(script: &Script<'a>) -> Vec<Offence<'a>> {
    let mut found = Vec::new();
    let mut pending: Vec<(&Expr, Option<Offence>)> = script.forms().map(|form| (&form.expr, None)).collect();
    while let Some((expr, waiting)) = pending.pop() {
        pending.extend(awaited(expr).into_iter().map(|part| (part.expr, Some(part))));
        match &expr.kind {
            Kind::Op(Op::Call, _) if expr.primitive_in_disguise().is_none() => {
                found.extend(waiting.map(|waiting| Offence { expr, ..waiting }))
            }
            Kind::Lambda(lambda) => pending.push((&lambda.body, None)),
            Kind::If(_, parts) => pending.extend(parts[1..].iter().map(|branch| (branch, waiting))),
            Kind::Sequence(items, last) => {
                for definition in items.iter().flat_map(|item| item.definitions()) {
                    let part = Offence { expr: &definition.expr, parent: expr, position: Position::Bound };
                    pending.push((part.expr, Some(part)));
                }
                pending.push((last, waiting));
            }
            _ => {}
        }
    }
    found
}

/// A conditional that is written as an operand or a test. In CPS only primitives may stand there, and `and` and `or`.
pub fn nested_conditional<'a>(script: &Script<'a>) -> Option<Offence<'a>> {
    script.subterms().flat_map(awaited).find(|part| {
        !matches!(part.position, Position::Bound | Position::Statement)
            && matches!(part.expr.kind, Kind::If(..))
            && matches!(script.head(part.expr.origin).as_deref(), Some("if" | "if0" | "cond"))
    })
}

impl Offence<'_> {
    fn breaks(&self, script: &Script, task: Task) -> bool {
        let (items, last) = self.expr.as_sequence();
        // `(or a b)` names `a` behind the scenes, but to its writer it is a conditional.
        let is_users = items.iter().any(|item| match &item.kind {
            ItemKind::Let(var, bound) => script.vars[*var].role == Role::User || !script.vars.is_value(bound),
            _ => true,
        });
        match self.position {
            Position::Test if task == Task::Rco => false,
            Position::Bound | Position::Statement => {
                task.is_flat() && is_users || task == Task::StrictAnf && matches!(last.kind, Kind::If(..))
            }
            _ => !script.vars.is_value(self.expr),
        }
    }

    /// Whether the subterm stands in the text, and was not made by sugar.
    pub fn is_written(&self, script: &Script) -> bool {
        let (origin, head) = (self.expr.origin, script.head(self.expr.origin));
        let is_own = match &self.expr.kind {
            Kind::Var(var) => script.excerpt(origin) == script.name(*var),
            Kind::Op(Op::Prim(prim), _) => head.is_some_and(|head| head == prim.name() || head == "="),
            Kind::Op(Op::Call, parts) => head.is_some() && parts[0].origin != origin,
            _ => head.is_some(),
        };
        // A sequence may start with the expression that it waits for.
        is_own && (origin != self.parent.origin || matches!(self.parent.kind, Kind::Sequence(..)))
    }

    /// The subterm, or else the sugar that it came from.
    pub fn place(&self, script: &Script) -> Span {
        let origin = self.expr.origin;
        if self.is_written(script) {
            return origin;
        }
        let around = script.subterms().map(|expr| expr.origin).filter(|outer| outer.contains(origin));
        let is_form = |outer: &Span| {
            script.head(*outer).is_some_and(|head| head.starts_with(char::is_alphabetic))
                && (*outer != origin || origin == self.parent.origin)
        };
        around.filter(is_form).min_by_key(|outer| outer.end - outer.start).unwrap_or(origin)
    }

    /// Where it stands, as in "is an operand of `+`".
    pub fn role(&self, script: &Script) -> String {
        match (self.position, &self.parent.kind) {
            (Position::Operator, _) => "is the operator of a call".into(),
            (Position::Test, Kind::If(Test::Zero, _)) => "is the test of an `if0`".into(),
            (Position::Test, _) => "is the test of a conditional".into(),
            (Position::Bound, _) => "is bound by a `let`".into(),
            (Position::Statement, _) => "is not last in its sequence".into(),
            _ => format!("is an operand of {}", script.code(self.parent.origin)),
        }
    }

    pub fn complaint(&self, script: &Script, task: Task) -> String {
        let (code, role, title) = (script.code(self.place(script)), self.role(script), task.title());
        if !self.is_written(script) {
            return format!(
                "{code} is shorthand for code that is not in {title}. Write it out with `let`, `if` and functions."
            );
        }
        let is_or = script.head(self.expr.origin).as_deref() == Some("or");
        let reason = match (self.position, &self.expr.kind) {
            (_, Kind::If(..)) if task == Task::Cps => "Only values and primitives may stand there.",
            _ if task == Task::Cps => "So it would have to return, but here every call is a tail call.",
            (_, Kind::Var(_)) => {
                "It is assigned with `set!`, so reading it is a computation, and only a value may stand there."
            }
            (Position::Bound | Position::Statement, _) if is_or && task != Task::StrictAnf => {
                "It is shorthand for a `let` of its first test, and here `let`s may not nest so. Name that test first."
            }
            (Position::Bound | Position::Statement, Kind::Sequence(..)) => {
                "Here nothing may wait for a `let` or a `begin`: its own steps come first, in one flat chain."
            }
            (Position::Bound | Position::Statement, _) => "Here nothing may wait for the result of a conditional.",
            _ => "Only a value may stand there: a constant, a variable or a `lambda`.",
        };
        format!("{code} {role}. {reason}")
    }
}
