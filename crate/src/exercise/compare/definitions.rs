//! A definition at top level is there for others to use, so the answer must have it too, by that name or another.

use reblessive::Stk;

use super::same::COMPARED;
use super::state::{A, Marker, Miss, Proof, Q};
use super::values::Value;
use crate::diagnostic::quoted;
use crate::exercise::results::{Finding, MistakeKind};
use crate::lang::Var;

/// One of the question's, at the end of a path.
#[derive(Clone, Copy)]
pub struct Defined {
    var: Var,
    pub value: Value,
    /// The answer's of the same name.
    pub namesake: Option<(Var, Value)>,
}

impl Marker<'_> {
    fn defined(&mut self, side: usize) -> Vec<(Var, Value)> {
        let vars = self.scripts[side].forms().filter_map(|form| form.var);
        let defined: Vec<_> = vars.map(|var| (var, self.look_up(side, side, var))).collect();
        self.work_left = self.work_left.saturating_sub(defined.len());
        defined
    }

    pub fn definitions(&mut self) -> Vec<Defined> {
        let ([question, answer], mut given) = (self.scripts, self.defined(A));
        given.sort_unstable_by_key(|&(var, _)| &answer.vars[var].name);
        let namesake =
            |var: Var| given.binary_search_by_key(&&question.vars[var].name, |&(own, _)| &answer.vars[own].name);
        let asked = self.defined(Q).into_iter();
        asked
            .map(|(var, value)| Defined { var, value, namesake: namesake(var).ok().map(|index| given[index]) })
            .collect()
    }

    fn is_compared(&self, value: Value) -> bool {
        self.noted((value, COMPARED)).is_some()
    }

    pub async fn same_definition(&mut self, stack: &mut Stk, Defined { var, value, namesake }: Defined) -> Proof {
        let is_function = self.values.closure(value).is_some();
        // One that the question itself uses has been checked by those uses.
        let is_used = if is_function { self.is_compared(value) } else { self.usages[Q].usage[var.index()].uses > 0 };
        if is_used && namesake.is_none() {
            return Ok(());
        }
        // The next to try is last. Those without the name are listed only if they are needed.
        let (mut candidates, mut has_others, mut closest) =
            (Vec::from_iter(namesake), false, None::<(usize, Box<Finding>)>);
        loop {
            if candidates.is_empty() && !std::mem::replace(&mut has_others, true) {
                let (compared, fresh): (Vec<_>, Vec<_>) =
                    self.defined(A).into_iter().rev().partition(|own| self.is_compared(own.1));
                candidates = [compared, fresh].concat();
            }
            let Some((_, own)) = candidates.pop() else { break };
            let (mark, before) = (self.mark(), self.progress);
            let outcome = match is_function {
                true => self.alike(stack, [value, own]).await,
                false => stack.run(|stack| self.same(stack, [value, own])).await,
            };
            match outcome {
                // The one that is most like it is the one that was meant.
                Err(Miss::Found(finding)) => {
                    let likeness = if namesake.is_some() && !has_others { usize::MAX } else { self.progress - before };
                    if closest.as_ref().is_none_or(|(best, _)| likeness > *best) {
                        closest = Some((likeness, finding));
                    }
                }
                Err(Miss::Differ) => {}
                settled => return settled,
            }
            self.undo(mark);
        }
        let [question, answer] = self.scripts;
        let name = quoted(&question.name(var));
        let finding = match namesake {
            Some((own, _)) => {
                let message = format!("{name} does not get the value that the question gives it.");
                Finding::new(MistakeKind::Different, answer.vars[own].origin, message)
            }
            None => {
                let message = format!("The question defines {name}, and your answer does not.");
                Finding::new(MistakeKind::Missing, answer.program.body.origin, message)
            }
        };
        Err(Miss::Found(closest.map_or(finding.about(question.vars[var].origin), |(_, finding)| finding)))
    }
}
