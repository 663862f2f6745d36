//! Whether a value of the question and one of the answer are the same. Objects are paired off as they are met.

use reblessive::Stk;

use super::freedom::compares;
use super::state::{A, Body, Marker, Miss, Pair, Proof, Q, Thread};
use super::values::{Act, Closure, Term, Value};
use crate::diagnostic::Span;
use crate::exercise::results::Finding;
use crate::exercise::results::MistakeKind;
use crate::lang::Prim;

/// With an object, the keys of the notes of its partner, and of whether it has been compared at all.
const PARTNER: usize = usize::MAX;
pub const COMPARED: usize = usize::MAX - 1;

/// Whether a copy of a function or a constant counts as the thing itself.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Copies {
    Count,
    Differ,
}

fn require(holds: bool) -> Proof {
    if holds { Ok(()) } else { Err(Miss::Differ) }
}

impl<'a> Marker<'a> {
    pub fn partner(&self, object: Value) -> Option<Value> {
        self.noted((object, PARTNER))
    }

    /// Whether two values are the same, for a search that has others to try. A failure leaves no trace.
    pub async fn is_same(&mut self, stack: &mut Stk, values: [Value; 2], copies: Copies) -> Proof<bool> {
        let (mark, before, buried) = (self.mark(), self.copies.len(), self.buried.take());
        let outcome = stack.run(|stack| self.same_term(stack, values)).await;
        self.buried = buried;
        match outcome {
            Ok(()) if copies == Copies::Count || self.copies.len() == before => return Ok(true),
            Err(Miss::Spent) => return Err(Miss::Spent),
            Err(Miss::Found(finding)) => drop(self.buried.get_or_insert(finding)),
            _ => {}
        }
        self.undo(mark);
        Ok(false)
    }

    pub async fn same(&mut self, stack: &mut Stk, values @ [q, a]: [Value; 2]) -> Proof {
        if q != a && values.iter().all(|&value| self.is_false(value)) {
            Ok(())
        } else {
            self.same_term(stack, values).await
        }
    }

    async fn same_term(&mut self, stack: &mut Stk, values @ [q, a]: [Value; 2]) -> Proof {
        self.spend(1)?;
        if q == a || self.partner(q) == Some(a) {
            self.progress += 1;
            return Ok(());
        }
        match (self.values[q].term.clone(), self.values[a].term.clone()) {
            (Term::Computed(act, asked, then), Term::Computed(done, given, now)) => {
                if self.recalls((q, a)) {
                    return Ok(());
                }
                require(act.code() == done.code() && then == now)?;
                let mark = self.mark();
                match self.same_operands(stack, act, &asked, &given).await {
                    Err(Miss::Differ) if act.commutes(&given) => {
                        self.undo(mark);
                        self.same_operands(stack, act, &asked, &[given[1], given[0]]).await?
                    }
                    outcome => outcome?,
                }
                if self.values[q].home.is_some() {
                    return require(self.pair_off(values));
                }
                self.note((q, a), a, self.here());
                Ok(())
            }
            (Term::Undefined(then), Term::Undefined(now)) => require(then == now && self.pair_off(values)),
            (Term::Literal(asked), Term::Literal(given)) => {
                require(asked == given)?;
                if self.body_of(q) == self.body_of(a) && !self.pair_off(values) {
                    self.note_copy(values, None);
                }
                Ok(())
            }
            (Term::Closure(_), Term::Closure(closure)) => {
                self.alike(stack, values).await?;
                if self.traits.tells_functions && !self.pair_off(values) {
                    self.note_copy(values, Some(closure.origin));
                }
                Ok(())
            }
            (Term::Primitive(prim), Term::Closure(closure)) => self.stands_for(prim, closure),
            _ => Err(Miss::Differ),
        }
    }

    /// On a path where a test failed, the value tested is `#f`.
    pub fn is_false(&mut self, value: Value) -> bool {
        value == self.truths[0]
            || !matches!(self.values[value].term, Term::Constant | Term::Literal(_)) && self.truth(value) == Some(false)
    }

    pub async fn same_operands(&mut self, stack: &mut Stk, act: Act, asked: &[Value], given: &[Value]) -> Proof {
        require(asked.len() == given.len())?;
        let copies = self.copies.len();
        for (index, (&q, &a)) in asked.iter().zip(given).enumerate() {
            // Calling a function cannot tell it from a copy.
            if index == 0 && matches!(act, Act::Call) && self.values.closure(q).and(self.values.closure(a)).is_some() {
                self.alike(stack, [q, a]).await?;
            } else {
                stack.run(|stack| self.same(stack, [q, a])).await?;
            }
        }
        let is_object = |value: Value| self.values[value].home.is_some();
        let tells = match act {
            Act::Prim(prim) if asked.iter().all(|&value| self.values.closure(value).is_some()) => compares(prim),
            Act::Prim(prim) => matches!(prim, Prim::IsEq | Prim::IsEqv) && asked.iter().all(|&value| is_object(value)),
            _ => false,
        };
        // `(eq? f f)` against `(eq? f g)`; a free function might be `eq?`.
        let twins = |values: &[Value]| matches!(values, [.., x, y] if x == y && is_object(*x));
        let may_tell = tells || matches!(act, Act::Call) && matches!(self.values[asked[0]].term, Term::Free);
        match self.copies.get(copies) {
            Some(copy) if may_tell && twins(asked) != twins(given) => Err(Miss::Found(Box::new(copy.clone()))),
            _ => Ok(()),
        }
    }

    /// The body in which an object was made.
    pub fn body_of(&self, object: Value) -> usize {
        self.stretches[self.values[object].home.unwrap_or_default()]
    }

    /// Makes two objects partners, unless one has a partner or is made more often than the other.
    fn pair_off(&mut self, [q, a]: [Value; 2]) -> bool {
        if self.partner(q).or(self.partner(a)).is_some() || self.body_of(q) != self.body_of(a) {
            // A function that mentions itself has been paired off while its body was compared.
            return self.partner(q) == Some(a);
        }
        let homes = [q, a].map(|object| self.values[object].home.unwrap_or_default());
        let younger = homes[Q].max(homes[A]);
        self.straddled.extend((homes[Q] != homes[A]).then_some(younger));
        self.note((q, PARTNER), a, younger);
        self.note((a, PARTNER), q, younger);
        true
    }

    fn note_copy(&mut self, [q, _]: [Value; 2], place: Option<Span>) {
        let thing = place.map_or("a quoted constant".into(), |place| self.scripts[A].code(place));
        let (kind, message) = match self.partner(q) {
            Some(_) => (MistakeKind::Repeated, "is made more than once, where the question has one object"),
            None => (MistakeKind::Missing, "is one object, where the question makes several"),
        };
        let place = place.unwrap_or(self.scripts[A].program.body.origin);
        self.copies.push(*Finding::new(kind, place, format!("Here {thing} {message}, and `eq?` can tell.")));
    }

    /// Whether two functions do the same. While their bodies are compared, they are taken to.
    pub async fn alike(&mut self, stack: &mut Stk, values @ [q, a]: [Value; 2]) -> Proof {
        let (Some(asked), Some(given)) = (self.values.closure(q), self.values.closure(a)) else {
            return Err(Miss::Differ);
        };
        let library = [self.library_name(Q, asked.lambda), self.library_name(A, given.lambda)];
        if let [Some(asked), Some(given)] = library {
            return require(asked == given);
        } else if self.recalls((q, a)) {
            return Ok(());
        }
        self.spend(8 + self.open.len() / 16)?;
        let outer = self.body_of(q).max(self.body_of(a));
        let present = self.open.iter().rfind(|&&open| self.stretches[open] == outer).copied().unwrap_or_default();
        self.note((q, a), a, present);
        values.into_iter().for_each(|value| self.note((value, COMPARED), value, 0));
        let (relied, inside) = (self.relied_on.len(), self.stretches.len());
        match self.same_bodies(stack, [asked, given], outer).await {
            // The answer has the wrong function, rather than a mistake in this one.
            Err(Miss::Found(finding)) if finding.kind.is_some() && self.values[q].shape != self.values[a].shape => {
                return Err(Miss::Differ);
            }
            outcome => outcome?,
        }
        // The proof holds for as long as what it relied on, which may be longer than the present branch.
        let homes = values.map(|value| self.values[value].home.unwrap_or_default());
        let mut outside: Vec<_> =
            self.relied_on.drain(relied..).filter(|&stretch| stretch < inside).chain(homes).collect();
        outside.sort_unstable();
        outside.dedup();
        let lasts = outside.last().copied().unwrap_or(present);
        self.relied_on.extend(outside);
        self.note((q, a), a, lasts);
        Ok(())
    }

    async fn same_bodies(
        &mut self,
        stack: &mut Stk,
        closures @ [asked, given]: [Closure<'a>; 2],
        outer: usize,
    ) -> Proof {
        let (wanted, extra) = (asked.lambda.params.len(), usize::from(self.reading.cps.is_some()));
        let is_last = self.reading.cps.is_some_and(|cps| !cps.first);
        if given.lambda.params.len() != wanted + extra
            || given.lambda.rest != asked.lambda.rest
            || asked.lambda.rest && is_last
        {
            let [model, code] = [Q, A].map(|side| {
                let binder = self.usages[side].binder(closures[side].lambda);
                self.scripts[side].code(binder.map_or(closures[side].origin, |var| self.scripts[side].vars[var].origin))
            });
            let more = if extra == 1 { ", and a continuation" } else { "" };
            let message = format!("{code} must take the parameters of the question's {model}{more}.");
            return Err(Miss::Found(Finding::new(MistakeKind::Different, given.origin, message).about(asked.origin)));
        }
        self.progress += 1;
        let params: Vec<_> = (0..wanted).map(|_| self.values.unknown()).collect();
        let (continuation, mut arguments) = (self.values.unknown(), [params.clone(), params]);
        if let Some(cps) = self.reading.cps {
            arguments[A].insert(if cps.first { 0 } else { wanted }, continuation);
        }
        let binder = self.usages[Q].binder(asked.lambda).filter(|&var| !self.scripts[Q].vars[var].role.is_introduced());
        let name = binder.map(|var| self.scripts[Q].name(var));
        self.bodies.push(Body { outer: Some(outer), continuation, name, origin: asked.origin });
        self.begin(self.bodies.len() - 1);
        let epoch = self.new_epoch();
        let threads = [Q, A].map(|side| {
            let mut thread = Thread::start(&closures[side].lambda.body, 0);
            self.run(side, &mut thread, epoch).enter(closures[side], &arguments[side]);
            thread
        });
        let (open, forks, met) = (self.open.len() - 1, self.forks.len(), self.meetings.len());
        let outcome = stack.run(|stack| self.compare_body(stack, Pair::new(threads, epoch))).await;
        while self.open.len() > open {
            self.end();
        }
        self.forks.truncate(forks);
        self.meetings.truncate(met);
        outcome
    }
}
