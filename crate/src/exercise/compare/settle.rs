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
        let ([asked, mut given], mut unpaid, mut pairs) = (made, Vec::new(), Vec::new());
        // From the last, since a computation that uses an object says which of two like ones is meant. What is owed
        // has the first pick.
        for debt in [Debt::Owed, Debt::Spare] {
            for &entry in asked.iter().rev() {
                if self.entries[entry].debt != debt {
                    continue;
                }
                match self.counterpart(stack, entry, &given).await? {
                    Some(index) => pairs.push([entry, given.remove(index)]),
                    None => unpaid.insert(0, entry),
                }
            }
        }
        self.remark_on_moves(pairs);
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

    /// `pairs` are the entries of the question, each with the answer's.
    fn remark_on_moves(&mut self, mut pairs: Vec<[usize; 2]>) {
        pairs.retain(|&[asked, _]| {
            self.entries[asked].debt == Debt::Owed && matches!(self.entries[asked].act, Act::Prim(_))
        });
        pairs.sort_unstable();
        let entries = || pairs.iter().map(|pair| pair.map(|entry| &self.entries[entry]));
        let first_shape = |entry: &Entry| self.values[entry.operands[0]].shape;
        let moved = entries().find(|[asked, given]| asked.epoch != given.epoch).map(|[_, given]| given);
        let overtaken = pairs.windows(2).find(|two| two[0][A] > two[1][A]).map(|two| &self.entries[two[0][A]]);
        let swapped = entries()
            .find(|[asked, given]| given.act.commutes(&given.operands) && first_shape(asked) != first_shape(given));
        let (entry, change) = match (moved.or(overtaken), swapped) {
            (Some(entry), _) => (entry, "is not computed in the question's order"),
            (None, Some([_, entry])) => (entry, "has its operands the other way round"),
            _ => return,
        };
        let message = format!("{} {change}. Here that does no harm.", self.scripts[A].code(entry.site.origin));
        self.remarks.push(remark(RemarkKind::Order, entry.site.origin, message));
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
