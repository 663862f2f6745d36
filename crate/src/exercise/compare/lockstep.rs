//! Runs both sides along every path. Their effects must agree one by one; the rest is settled at the path's end.

use reblessive::Stk;

use super::meeting::Exit;
use super::same::Copies;
use super::state::{A, Control, Fact, Fork, Marker, Miss, Pair, Proof, Q, Thread};
use super::values::{Act, Term, Value};

impl<'a> Marker<'a> {
    /// Compares a body. A meeting forgets which way the path came, so a difference after one is looked for again
    /// without it.
    pub async fn compare_body(&mut self, stack: &mut Stk, pair: Pair<'a>) -> Proof {
        let (mark, met) = (self.mark(), self.meetings.len());
        loop {
            self.begin(self.body());
            match stack.run(|stack| self.explore(stack, pair.clone())).await {
                Err(Miss::Found(_)) if self.meetings.len() > met => {
                    self.banned.extend_from_slice(&self.meetings[met..]);
                    self.undo(mark);
                }
                outcome => {
                    self.end();
                    return outcome.map(drop);
                }
            }
        }
    }

    /// The innermost fork of the present body.
    pub fn fork(&self) -> Option<Fork> {
        self.forks.last().copied().filter(|fork| fork.body == self.body())
    }

    /// Follows each path from here to its end, or to where both sides leave the innermost fork.
    async fn explore(&mut self, stack: &mut Stk, mut pair: Pair<'a>) -> Proof<Vec<Exit<'a>>> {
        let met = self.meetings.len();
        let exits = loop {
            let arrivals = self.advance_both(stack, &mut pair).await?;
            if let Some(exit) = self.meet(stack, &pair, &arrivals).await? {
                break vec![exit];
            }
            let test = [Q, A].into_iter().find_map(|side| match pair.threads[side].control {
                Control::Test(value, ..) => Some((side, value)),
                _ => None,
            });
            let Some((side, value)) = test else {
                match self.step(stack, &mut pair).await {
                    Ok(true) => continue,
                    Ok(false) => break Vec::new(),
                    Err(Miss::Differ) => return Err(Miss::Found(self.explain(pair)?)),
                    Err(miss) => return Err(miss),
                }
            };
            let exits = self.branch(stack, &pair, side, value).await?;
            let mut joined = self.join(exits)?;
            if joined.len() == 1
                && let Some((meeting, only)) = joined.pop()
            {
                self.meetings.push(meeting);
                pair = only;
                continue;
            }
            let mut exits = Vec::new();
            for (meeting, pair) in joined {
                self.meetings.push(meeting);
                self.begin(self.body());
                exits.extend(stack.run(|stack| self.explore(stack, pair)).await?);
                self.end();
                self.meetings.pop();
            }
            break exits;
        };
        self.meetings.truncate(met);
        Ok(exits)
    }

    /// Supposes that a value is true, and then that it is false.
    async fn branch(&mut self, stack: &mut Stk, pair: &Pair<'a>, side: usize, test: Value) -> Proof<Vec<Exit<'a>>> {
        let (body, mut exits) = (self.body(), Vec::new());
        let test = if let Term::Literal(constant) = self.values[test].term { constant } else { test };
        let (values, frames, stretches) = (self.values.nodes.len(), self.frames.len(), self.stretches.len());
        self.forks.push(Fork { body, values, frames, stretches });
        for truth in [true, false] {
            self.spend(8 + pair.owed[Q].len() + pair.owed[A].len())?;
            self.begin(body);
            self.facts.push(Fact { value: test, truth, side, stretch: self.here() });
            exits.extend(stack.run(|stack| self.explore(stack, pair.clone())).await?);
            self.end();
        }
        self.forks.pop();
        Ok(exits)
    }

    /// If a thread is at a test that the other side has made, with objects of its own, how that went.
    pub async fn recall(&mut self, stack: &mut Stk, side: usize, thread: &Thread<'a>) -> Proof<Option<bool>> {
        let Control::Test(value, ..) = thread.control else { return Ok(None) };
        if !matches!(self.values[value].term, Term::Computed(..) | Term::Undefined(_)) {
            return Ok(None);
        }
        for fact in self.visible_facts().filter(|fact| fact.side != side).collect::<Vec<_>>() {
            let values = if side == Q { [value, fact.value] } else { [fact.value, value] };
            if self.is_same(stack, values, Copies::Differ).await? {
                self.relied_on.push(fact.stretch);
                self.facts.push(Fact { value, side, stretch: self.here(), ..fact });
                return Ok(Some(fact.truth));
            }
        }
        Ok(None)
    }

    /// Takes both sides over their next effect. False if both are at their end instead.
    async fn step(&mut self, stack: &mut Stk, pair: &mut Pair<'a>) -> Proof<bool> {
        match pair.threads.clone().map(|thread| thread.control) {
            [Control::Act(act, asked, _), Control::Act(done, given, _)] if act.code() == done.code() => {
                let (given, continuation) = self.without_continuation(done, &given);
                if matches!(act, Act::Call) {
                    self.check_continuation(pair, &asked, &given, continuation)?;
                }
                if let Err(miss) = self.same_operands(stack, act, &asked, &given).await {
                    return Err(pair.suspect.take().filter(|_| !matches!(miss, Miss::Spent)).map_or(miss, Miss::Found));
                }
                self.remark_on_tail_call(pair, continuation);
                let result = self.result_of(act, &asked, pair.threads[Q].log);
                self.finish_effect(Q, &mut pair.threads[Q], pair.epoch, result);
                pair.epoch = self.new_epoch();
                self.finish_effect(A, &mut pair.threads[A], pair.epoch, result);
                (pair.jumps, pair.before_jump, pair.suspect) = (0, None, None);
                Ok(true)
            }
            [Control::Give(asked, _), Control::Give(given, _)] => {
                self.check_delivery(pair)?;
                stack.run(|stack| self.same(stack, [asked, given])).await?;
                // Of two like objects, a name says best which is which, then a use, and only then the order.
                let definitions = if self.body() == 0 { self.definitions() } else { Vec::new() };
                for values in definitions.iter().filter_map(|one| Some([one.value, one.namesake?.1])) {
                    if self.values.closure(values[Q]).is_none() {
                        self.is_same(stack, values, Copies::Differ).await?;
                    }
                }
                self.buried = None;
                let owed = self.settle(stack, pair, pair.threads.each_ref().map(|thread| thread.log)).await?;
                if owed.iter().any(|left| !left.is_empty()) {
                    // A difference in a function that only dead data holds has no other way to be told.
                    let buried = self.buried.take().filter(|_| owed[Q].len() == owed[A].len());
                    return Err(buried.map_or(Miss::Differ, Miss::Found));
                }
                for definition in definitions {
                    self.same_definition(stack, definition).await?;
                }
                Ok(false)
            }
            _ => Err(pair.suspect.take().map_or(Miss::Differ, Miss::Found)),
        }
    }
}
