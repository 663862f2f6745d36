//! The exercise of picking the subterms that break a grammar.

use super::grammar::{self, Offence, Position};
use super::question::Question;
use super::results::{Marked, Spot};
use super::script::Script;
use super::task::Task;
use crate::diagnostic::Span;
use crate::lang::{Expr, Kind, Op};

/// Ascending, outer before inner.
pub fn in_order(mut spans: Vec<Span>) -> Vec<Span> {
    spans.sort_unstable_by_key(|span| span.reading_order());
    spans.dedup();
    spans
}

/// The subterms in brackets, and the operands and tests that are not.
fn candidates<'a>(script: &Script<'a>) -> impl Iterator<Item = &'a Expr> {
    let lists = script.subterms().filter(|expr| !expr.is_leaf() && script.head(expr.origin).is_some());
    let is_offered =
        |part: &Offence| part.expr.is_leaf() && matches!(part.position, Position::Operand | Position::Test);
    lists.chain(
        script
            .subterms()
            .flat_map(grammar::awaited)
            .filter(is_offered)
            .filter(|part| part.expr.origin != part.parent.origin)
            .map(|part| part.expr),
    )
}

impl Question<'_> {
    fn misplaced(&self, task: Task) -> Vec<Span> {
        in_order(grammar::offences(&self.script, task).iter().map(|offence| offence.place(&self.script)).collect())
    }

    pub fn spot(&self, task: Task) -> Spot {
        let prompt = match task {
            Task::Cps => "Pick each call that needs a new continuation, since something waits for its result.".into(),
            _ => format!("Pick each subterm that may not stand where it is in {}.", task.title()),
        };
        let solution = self.misplaced(task);
        let candidates = in_order(candidates(&self.script).map(|expr| expr.origin).chain(solution.clone()).collect());
        Spot { prompt, candidates, solution }
    }

    pub fn check_spot(&self, picks: &[Span], task: Task) -> Marked {
        let (solution, picks) = (self.misplaced(task), in_order(picks.to_vec()));
        let is_among = |spans: &[Span], span: &Span| {
            spans.binary_search_by_key(&span.reading_order(), |span| span.reading_order()).is_ok()
        };
        if let Some(&pick) = picks.iter().find(|pick| !is_among(&solution, pick)) {
            return Marked::wrong(format!("{} {}", self.script.code(pick), self.excuse(pick, task)), Some(pick));
        }
        let rule = match task {
            Task::Cps => "Look for calls whose results are waited for, inside functions and branches too.",
            _ => task.info().explanation,
        };
        match (picks.len(), solution.len() - picks.len()) {
            (0, 0) => Marked::correct("Correct: nothing is out of place.".into()),
            (_, 0) => Marked::correct("Correct.".into()),
            (0, _) => Marked::wrong(format!("Something is out of place. {rule}"), None),
            (_, 1) => Marked::wrong(format!("Right so far, but there is one more. {rule}"), None),
            (_, more) => Marked::wrong(format!("Right so far, but there are {more} more. {rule}"), None),
        }
    }

    /// Why a subterm may stay where it is.
    fn excuse(&self, pick: Span, task: Task) -> &'static str {
        let Some(expr) = self.script.subterms().find(|expr| expr.origin == pick) else {
            return "is not a subterm of the question.";
        };
        let waiting = self.script.subterms().flat_map(grammar::awaited).find(|part| std::ptr::eq(part.expr, expr));
        match (&expr.kind, waiting.map(|part| part.position)) {
            (Kind::Lambda(_), _) => "is a value, whatever its body does, so it may stand anywhere.",
            _ if self.script.vars.is_value(expr) => "is a value already, so it may stand anywhere.",
            (Kind::Op(Op::Call, _), _) if task == Task::Cps => {
                "is a tail call, so it is given the continuation as it is."
            }
            _ if task == Task::Cps => "is no call of a function, so it needs no continuation.",
            (_, Some(Position::Test)) => "is a test, and in this form a test need not be a value.",
            (_, Some(Position::Bound)) => "has a name already, and in this form a `let` may bind it.",
            (_, Some(_)) => "is a step of a sequence, which counts as named.",
            (_, None) => "is no operand: it gives the result of the term, branch or body that it ends.",
        }
    }
}
