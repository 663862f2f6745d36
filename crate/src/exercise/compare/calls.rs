//! Which calls are the question's own, and which only say where to go on: those of join points and continuations.

use std::rc::Rc;

use reblessive::Stk;

use super::freedom::gives_void;
use super::state::{A, Control, Debt, Marker, Miss, Pair, Proof, Q, Thread};
use super::usages::is_identity;
use super::values::{Act, Closure, Epoch, Tag, Term, Value};
use crate::exercise::remarks::remark;
use crate::exercise::results::RemarkKind;
use crate::lang::Lambda;

impl<'a> Marker<'a> {
    /// Runs both sides until each is at an effect, an open test or its end. Returns where each left a fork on the way.
    pub async fn advance_both(&mut self, stack: &mut Stk, pair: &mut Pair<'a>) -> Proof<[Vec<Thread<'a>>; 2]> {
        let mut arrivals = [Vec::new(), Vec::new()];
        for side in [Q, A] {
            loop {
                let thread = &mut pair.threads[side];
                self.run(side, thread, pair.epoch).advance(&mut arrivals[side])?;
                if let Some(truth) = self.recall(stack, side, thread).await? {
                    self.run(side, thread, pair.epoch).choose(truth);
                    continue;
                }
                if side == A && self.deliver(thread)? {
                    continue;
                }
                let Some((closure, call)) = self.enterable(side, thread) else { break };
                if self.fork().is_some_and(|fork| call[0] < fork.values && thread.stack < Some(fork.frames))
                    && self.may_leave_fork(side)
                {
                    arrivals[side].push(thread.clone());
                }
                if side == A && self.is_real_call(stack, pair, closure, &call).await? {
                    break;
                }
                pair.jumps += 1;
                if self.has_looped(pair.jumps) {
                    break;
                }
                self.jump(side, &mut pair.threads[side], pair.epoch, closure, &call[1..]);
            }
        }
        Ok(arrivals)
    }

    /// Without a loop, a run between two effects passes each call a few times at most.
    pub fn has_looped(&self, jumps: usize) -> bool {
        jumps > 4 * (self.usages[Q].calls + self.usages[A].calls) + 16
    }

    /// The function and the call that a thread is at, if going into the function may be all that the call is for.
    pub fn enterable(&self, side: usize, thread: &Thread) -> Option<(Closure<'a>, Rc<[Value]>)> {
        let call = thread.call()?;
        let closure = self.values.closure(call[0])?;
        let (lambda, usage) = (closure.lambda, self.usages[side].usage_of(closure.lambda));
        let may_be_jump = match side {
            Q => self.reading.jumps_in_question && usage.is_join_point() && !usage.defined,
            _ => !usage.recursive && (self.library_name(A, lambda).is_none() || is_identity(lambda)),
        };
        (may_be_jump && !lambda.rest && lambda.params.len() + 1 == call.len()).then_some((closure, call))
    }

    pub fn jump(&mut self, side: usize, thread: &mut Thread<'a>, epoch: Epoch, closure: Closure<'a>, given: &[Value]) {
        thread.delivered = is_identity(closure.lambda) && self.may_end_in_identity();
        self.run(side, thread, epoch).enter(closure, given);
    }

    /// Whether the answer's call of a function of its own is the one that the question is about to make.
    async fn is_real_call(
        &mut self,
        stack: &mut Stk,
        pair: &mut Pair<'a>,
        own: Closure<'a>,
        call: &[Value],
    ) -> Proof<bool> {
        let (usage, name) = (self.usages[A].usage_of(own.lambda), self.shared_name(A, own.lambda));
        let is_own = name.is_some() || !usage.is_join_point();
        let is_continuation = self.reading.cps.is_some() && call.len() <= 2 && name.is_none();
        if matches!(pair.threads[Q].control, Control::Test(..)) {
            return Ok(name.is_some());
        }
        if let Some(asked) = pair.threads[Q].call() {
            let (given, continuation) = self.without_continuation(Act::Call, call);
            let theirs = self.values.closure(asked[0]).and_then(|closure| self.shared_name(Q, closure.lambda));
            if usage.defined && name.is_some() && name == theirs {
                return Ok(true);
            }
            if self.reading.cps.is_none() || continuation.is_some_and(|value| self.is_continuation(value)) {
                let mark = self.mark();
                match self.same_operands(stack, Act::Call, &asked, &given).await {
                    Ok(()) => return Ok(true),
                    Err(Miss::Spent) => return Err(Miss::Spent),
                    Err(Miss::Found(finding)) if is_own => drop(pair.suspect.get_or_insert(finding)),
                    Err(_) => {}
                }
                self.undo(mark);
            }
        }
        if is_own && !is_continuation {
            pair.before_jump.get_or_insert_with(|| pair.threads[A].clone());
        }
        Ok(false)
    }

    /// The name of a function, if both sides have one of that name.
    pub fn shared_name(&self, side: usize, lambda: &Lambda) -> Option<&'a str> {
        let name = &*self.scripts[side].vars[self.usages[side].binder(lambda)?].name;
        Some(name).filter(|name| self.usages[1 - side].function_names.contains(*name))
    }

    pub fn library_name(&self, side: usize, lambda: &Lambda) -> Option<&'a str> {
        let info = &self.scripts[side].vars[self.usages[side].binder(lambda)?];
        // With a continuation, a call of `map` looks like one on several lists.
        let suffix = if self.reading.cps.is_some() { "/n" } else { "" };
        info.library.then(|| info.name.trim_end_matches(suffix))
    }

    pub fn result_of(&mut self, act: Act, operands: &[Value], log: Option<usize>) -> Value {
        match act {
            Act::Prim(prim) if gives_void(prim) => self.void,
            Act::Set | Act::Define => self.void,
            _ => {
                // The first `(read)` is to look unlike the second.
                let shape = self.values.shape_of_act(act, operands);
                let recent = std::iter::successors(log, |&entry| self.entries[entry].previous).take(32);
                let before = recent.filter(|&entry| self.entries[entry].shape == shape).count();
                let shape = self.values.shape(vec![Tag::Result as usize, shape, before]);
                self.values.add(Term::Unknown, shape, None)
            }
        }
    }

    /// Takes a thread past the effect that it is at.
    pub fn finish_effect(&mut self, side: usize, thread: &mut Thread<'a>, epoch: Epoch, result: Value) {
        let Control::Act(act, operands, site) = thread.control.clone() else { return };
        let (operands, continuation) =
            if side == A { self.without_continuation(act, &operands) } else { (operands, None) };
        let mut run = self.run(side, thread, epoch);
        run.log(act, operands, result, site, Debt::InStep);
        match continuation {
            Some(continuation) => run.call([continuation, result].into(), site),
            None => run.give(result, site),
        }
    }

    pub fn remark_on_tail_call(&mut self, pair: &Pair<'a>, continuation: Option<Value>) {
        let [question, answer] = &pair.threads;
        let is_wrapper = |value| self.values.closure(value).is_some_and(|closure| !is_identity(closure.lambda));
        let advice = match continuation {
            _ if question.call().is_none() || question.stack.is_some() => return,
            Some(value) if is_wrapper(value) => "It can be given the continuation as it is.",
            None if answer.stack.is_some() => "Here its result is waited for, which takes stack.",
            _ => return,
        };
        let message =
            format!("{} is a tail call in the question. {advice}", self.scripts[Q].code(question.site().origin));
        self.remarks.push(remark(RemarkKind::TailCall, answer.site().origin, message));
    }
}
