//! The computations that may move are compared at a path's end, where each side must have made the other's.

use reblessive::Stk;

use super::same::Copies;
use super::state::{A, Debt, Entry, Marker, Pair, Proof, Q};
use super::values::Act;
use crate::exercise::remarks::remark;
use crate::exercise::results::RemarkKind;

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
        for (debt, copies) in [(Debt::Owed, Copies::Differ), (Debt::Spare, Copies::Differ), (Debt::Owed, Copies::Count)]
        {
            for (index, &other) in given.iter().enumerate().rev() {
                self.spend(1)?;
                let Entry { act: done, value: own, debt: owed, .. } = self.entries[other];
                if owed == debt && done.code() == act.code() && self.is_same(stack, [value, own], copies).await? {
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
}
