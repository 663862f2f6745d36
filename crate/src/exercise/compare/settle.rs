//! What is compared at a path's end: the computations that may move, and the definitions at top level.

use reblessive::Stk;

use super::same::COMPARED;
use super::state::{A, Debt, Entry, Marker, Miss, Pair, Proof, Q};
use super::values::{Act, Value};
use crate::diagnostic::quoted;
use crate::exercise::remarks::remark;
use crate::exercise::results::Finding;
use crate::exercise::results::{MistakeKind, RemarkKind};
use crate::lang::Var;

impl<'a> Marker<'a> {
    /// Crosses off each computation in the `logs` that both sides have made. Returns those that are left.
    pub async fn settle(
        &mut self,
        stack: &mut Stk,
        pair: &Pair<'a>,
        logs: [Option<usize>; 2],
    ) -> Proof<[Vec<usize>; 2]> {
        let mut made = pair.owed.clone();
        for side in [Q, A] {
            let entries = self.log_since(logs[side], pair.settled[side]);
            self.spend(entries.len() / 4 + made[side].len())?;
            made[side].extend(
                entries.into_iter().filter(|&entry| matches!(self.entries[entry].debt, Debt::Owed | Debt::Spare)),
            );
        }
        let ([asked, mut given], mut unpaid) = (made, Vec::new());
        // From the last, since a computation that uses an object says which of two like ones is meant. What is owed
        // has the first pick.
        for debt in [Debt::Owed, Debt::Spare] {
            for &entry in asked.iter().rev() {
                if self.entries[entry].debt != debt {
                    continue;
                }
                match self.counterpart(stack, entry, &given).await? {
                    Some(index) => {
                        let overtaken = given[index + 1..].iter().any(|&later| self.entries[later].debt == Debt::Owed);
                        let own = given.remove(index);
                        self.remark_on_move([entry, own], overtaken && debt == Debt::Owed);
                    }
                    None => unpaid.insert(0, entry),
                }
            }
        }
        Ok([unpaid, given]
            .map(|left| left.into_iter().filter(|&entry| self.entries[entry].debt == Debt::Owed).collect()))
    }

    async fn counterpart(&mut self, stack: &mut Stk, entry: usize, given: &[usize]) -> Proof<Option<usize>> {
        let Entry { act, value, .. } = self.entries[entry];
        for debt in [Debt::Owed, Debt::Spare] {
            for (index, &other) in given.iter().enumerate().rev() {
                self.spend(1)?;
                let Entry { act: done, value: own, debt: owed, .. } = self.entries[other];
                if owed == debt && done.code() == act.code() && self.is_same_computation(stack, [value, own]).await? {
                    return Ok(Some(index));
                }
            }
        }
        Ok(None)
    }

    fn remark_on_move(&mut self, entries: [usize; 2], overtaken: bool) {
        let [asked, given] = entries.map(|entry| &self.entries[entry]);
        let is_swapped = given.act.commutes(&given.operands)
            && self.values[asked.operands[0]].shape != self.values[given.operands[0]].shape;
        let change = match given.act {
            _ if self.remarks.last().is_some_and(|last| last.kind == RemarkKind::Order) => return,
            Act::Prim(_) if is_swapped => "has its operands in the other order",
            Act::Prim(_) if overtaken || asked.epoch != given.epoch => "is computed at another time",
            _ => return,
        };
        let place = given.site.origin;
        let message = format!("{} {change} than in the question. Here that does no harm.", self.scripts[A].code(place));
        self.remarks.push(remark(RemarkKind::Order, place, message));
    }

    /// A definition is there to be used by others, so the answer must have it too, by that name or another. One that the
    /// question itself uses has been checked by those uses.
    pub async fn same_definitions(&mut self, stack: &mut Stk) -> Proof {
        let [asked, given] = [Q, A].map(|side| {
            let vars: Vec<Var> = self.scripts[side].forms().filter_map(|form| form.var).collect();
            vars.into_iter().map(|var| (var, self.look_up(side, side, var))).collect::<Vec<_>>()
        });
        let [question, answer] = self.scripts;
        for (var, value) in asked {
            self.spend(1 + given.len() / 8)?;
            let namesake = given.iter().find(|(own, _)| answer.vars[*own].name == question.vars[var].name);
            let is_function = self.values.closure(value).is_some();
            let is_checked =
                if is_function { self.is_compared(value) } else { self.surveys[Q].usage[var.index()].uses > 0 };
            if is_checked && namesake.is_none() {
                continue;
            }
            let fresh = given.iter().filter(|(_, own)| !self.is_compared(*own));
            let candidates: Vec<_> = namesake.into_iter().chain(fresh).chain(&given).map(|&(_, own)| own).collect();
            let mut first = None;
            let mut found = false;
            for own in candidates {
                let mark = self.mark();
                let outcome = if is_function {
                    self.alike(stack, [value, own]).await
                } else {
                    stack.run(|stack| self.same(stack, [value, own])).await
                };
                match outcome {
                    Ok(()) => found = true,
                    Err(Miss::Spent) => return Err(Miss::Spent),
                    Err(Miss::Found(finding)) => first = first.or(Some(finding)),
                    Err(Miss::Differ) => {}
                }
                if found {
                    break;
                }
                self.undo(mark);
            }
            if !found {
                let name = quoted(&question.name(var));
                let (kind, place, message) = match namesake {
                    Some(&(own, _)) => (
                        MistakeKind::Different,
                        answer.vars[own].origin,
                        format!("{name} does not get the value that the question gives it."),
                    ),
                    None => (
                        MistakeKind::Missing,
                        answer.program.body.origin,
                        format!("The question defines {name}, and your answer does not."),
                    ),
                };
                return Err(Miss::Found(
                    first.unwrap_or_else(|| Finding::new(kind, place, message).about(question.vars[var].origin)),
                ));
            }
        }
        Ok(())
    }

    fn is_compared(&self, value: Value) -> bool {
        self.noted((value, COMPARED)).is_some()
    }
}
