//! The rules of an answer in CPS: each call is given a continuation, and each result is handed to one.

use std::rc::Rc;

use super::state::{A, Control, Marker, Miss, Pair, Proof, Q, Thread};
use super::usages::wrapped_primitive;
use super::values::{Act, Closure, Term, Value};
use crate::diagnostic::quoted;
use crate::exercise::results::{Finding, MistakeKind};
use crate::lang::{Expr, Family, Kind, Op, Prim};

fn mistake<T>(kind: MistakeKind, thread: &Thread, message: String) -> Proof<T> {
    Err(Miss::Found(Finding::new(kind, thread.site().origin, message)))
}

impl<'a> Marker<'a> {
    /// The operands of one of the answer's effects as the question would have them, and the continuation among them.
    pub fn without_continuation(&self, act: Act, operands: &[Value]) -> (Rc<[Value]>, Option<Value>) {
        let mut operands = operands.to_vec();
        let cps = self.reading.cps.filter(|_| matches!(act, Act::Call) && operands.len() > 1);
        let continuation = cps.map(|cps| operands.remove(if cps.first { 1 } else { operands.len() - 1 }));
        (operands.into(), continuation)
    }

    fn is_outer_continuation(&self, value: Value) -> bool {
        self.reading.cps.is_some() && self.bodies.binary_search_by_key(&value, |body| body.continuation).is_ok()
    }

    pub fn is_continuation(&self, value: Value) -> bool {
        match self.values[value].term {
            Term::Closure(Closure { lambda, .. }) => lambda.params.len() == 1 || lambda.rest,
            Term::Unconverted(_) => true,
            _ => self.is_outer_continuation(value),
        }
    }

    /// Whether `(lambda (v) v)` may stand for the last continuation: at top level, in an answer that has no `k`.
    pub fn may_end_in_identity(&self) -> bool {
        self.body() == 0 && self.traits.continuations.is_empty() && self.reading.cps.is_some_and(|cps| !cps.wrapped)
    }

    /// If the answer is at a call of the continuation that it was given, makes that a return.
    pub fn deliver(&mut self, thread: &mut Thread<'a>) -> Proof<bool> {
        let Some(call) = thread.call().filter(|call| self.is_outer_continuation(call[0])) else { return Ok(false) };
        let code = self.scripts[A].code(thread.site().origin);
        if call[0] != self.bodies[self.body()].continuation {
            let message = format!(
                "{code} goes on with a continuation from outside this function. The function's own is dropped, so its \
                 caller never gets a result."
            );
            return mistake(MistakeKind::Different, thread, message);
        }
        let [_, value] = *call else {
            return mistake(
                MistakeKind::Different,
                thread,
                format!("{code} must hand exactly one value to the continuation."),
            );
        };
        (thread.control, thread.delivered) = (Control::Give(value, thread.site()), true);
        Ok(true)
    }

    /// In CPS, a call has the question's operands and a continuation.
    pub fn check_continuation(
        &mut self,
        pair: &Pair<'a>,
        asked: &[Value],
        given: &[Value],
        last: Option<Value>,
    ) -> Proof {
        let (thread, Some(cps)) = (&pair.threads[A], self.reading.cps) else { return Ok(()) };
        let code = self.scripts[A].code(thread.site().origin);
        let callee = self.values.closure(given[0]).filter(|_| self.values.closure(asked[0]).is_none());
        let is_lambda = last.is_some_and(|value| self.values.closure(value).is_some());
        let message = match (callee, last) {
            (Some(Closure { lambda, origin, .. }), _)
                if given.len() == 1 && !lambda.rest && lambda.params.len() != 1 =>
            {
                let message = "A continuation takes exactly one value: the result.";
                return Err(Miss::Found(Finding::new(MistakeKind::Different, origin, message.into())));
            }
            (_, Some(value)) if self.is_continuation(value) => {
                self.progress += 1;
                return Ok(());
            }
            _ if is_lambda && given.len() == asked.len() => return Ok(()),
            _ if given.len() != asked.len() || last.is_none() => {
                format!("{code} is given no continuation, so it has nowhere to send its result.")
            }
            _ => format!(
                "In {code}, the {} operand is not a continuation. Keep the continuation in one place, first or last, in \
                 every call and function.",
                if cps.first { "first" } else { "last" }
            ),
        };
        mistake(if given.len() == asked.len() { MistakeKind::Different } else { MistakeKind::Missing }, thread, message)
    }

    /// In CPS, a result is handed on, and not returned. Only a whole program that is a function or ends in a definition
    /// may do without.
    pub fn check_delivery(&self, pair: &Pair<'a>) -> Proof {
        let thread = &pair.threads[A];
        let is_bare = |side: usize| {
            let last = self.scripts[side].forms().last();
            last.is_some_and(|form| form.var.is_some() || matches!(form.expr.kind, Kind::Lambda(_)))
        };
        let is_excused =
            self.reading.cps.is_none_or(|cps| self.body() == 0 && !cps.wrapped && is_bare(Q) && is_bare(A));
        if is_excused || thread.delivered {
            return Ok(());
        }
        let code = self.scripts[A].code(thread.site().origin);
        if let Kind::Op(Op::Prim(prim), operands) = &thread.site().kind
            && operands.iter().any(|operand| matches!(operand.kind, Kind::Lambda(_)))
            && prim.family() == Family::Numbers
        {
            let message = format!(
                "{} is a primitive, so it takes no continuation. It gives its result at once.",
                quoted(prim.name())
            );
            return mistake(MistakeKind::Different, thread, message);
        }
        let continuation = if self.body() == 0 { "the continuation `k`" } else { "the function's continuation" };
        let message =
            format!("{code} is returned, and not handed to {continuation}. So what was to come next never runs.");
        mistake(MistakeKind::Missing, thread, message)
    }

    /// In CPS, a primitive that is passed as a value becomes a function that takes a continuation.
    pub fn stands_for(&self, prim: Prim, Closure { lambda, origin, .. }: Closure) -> Proof {
        let count = lambda.params.len().saturating_sub(1);
        let wrapped = self.reading.cps.and_then(|cps| wrapped_primitive(lambda, if cps.first { 0 } else { count }));
        let is_wrapper = wrapped.is_some_and(|wrapped| Act::Prim(wrapped).code() == Act::Prim(prim).code());
        let serves_all = if lambda.rest {
            count <= prim.arity().start() + 1
        } else {
            let is_only_count = self.traits.indirect_calls.iter().all(|&operands| operands == count);
            prim.arity() == (count..=count) || prim.arity().contains(&count) && is_only_count
        };
        if is_wrapper && serves_all {
            return Ok(());
        }
        let mentions =
            |expr: &Expr| matches!(expr.kind, Kind::Op(Op::Prim(own), _) | Kind::Primitive(own) if own == prim);
        if !lambda.body.subterms().any(mentions) {
            return Err(Miss::Differ);
        }
        let (code, name) = (self.scripts[A].code(origin), quoted(prim.name()));
        Err(Miss::Found(Finding::doubt(format!("Not marked: {code} may or may not serve wherever {name} does."))))
    }
}
