//! What is known on a path: the values of variables, how tests go, and what may move.

use super::freedom::{Freedom, divides, freedom};
use super::state::{A, Marker};
use super::values::{Env, Term, Value};
use crate::lang::{Prim, Role, Var};

/// The environment under which `slots` has the value of each [`Term::Undefined`] that has been defined since.
pub const DEFINED: Env = usize::MAX;

impl Marker<'_> {
    pub fn bind(&mut self, side: usize, env: Env, var: Var, value: Value) {
        self.slots.insert((env, var.index()), (value, 0));
        if side == A {
            self.latest[var.index()] = Some(value);
        }
    }

    /// The value of a variable; for an assigned one, its cell.
    pub fn look_up(&mut self, side: usize, env: Env, var: Var) -> Value {
        let info = &self.scripts[side].vars[var];
        if info.role == Role::Free {
            let is_continuation = side == A && self.traits.continuations.contains(&info.name);
            return if is_continuation { self.bodies[0].continuation } else { self.values.free(&info.name) };
        }
        let mut hops = 0;
        let mut envs = std::iter::successors(Some(env), |&env| self.envs[env]).inspect(|_| hops += 1);
        let found = envs.find_map(|env| self.slots.get(&(env, var.index()))).map(|slot| slot.0);
        self.work_left = self.work_left.saturating_sub(hops / 4);
        let value = found.unwrap_or_else(|| self.values.unknown());
        let defined = self.slots.get(&(DEFINED, value)).copied().filter(|slot| self.is_open(slot.1));
        self.relied_on.extend(defined.map(|slot| slot.1));
        defined.map_or(value, |slot| slot.0)
    }

    /// Which way a test of this value goes on this path, if that is known.
    pub fn truth(&mut self, value: Value) -> Option<bool> {
        let value = if let Term::Literal(constant) = self.values[value].term { constant } else { value };
        self.work_left = self.work_left.saturating_sub(self.facts.len() / 16);
        let fact = self.visible_facts().find(|fact| fact.value == value);
        self.relied_on.extend(fact.map(|fact| fact.stretch));
        let fact = fact.map(|fact| fact.truth);
        match self.values[value].term {
            Term::Constant if self.tested.contains(&value) => fact,
            Term::Constant | Term::Closure(_) | Term::Primitive(_) | Term::Unconverted(_) => {
                Some(value != self.truths[0])
            }
            _ => fact,
        }
    }

    pub fn new_env(&mut self, outer: Env) -> Env {
        self.envs.push(Some(outer));
        self.envs.len() - 1
    }

    /// How far this use of a primitive may move, in this exercise.
    pub fn freedom(&mut self, prim: Prim, operands: &[Value]) -> Freedom {
        let zero = self.values.constant("0");
        let divisors = &operands[usize::from(operands.len() > 1)..];
        let is_safe = |&divisor: &Value| divisor != zero && matches!(self.values[divisor].term, Term::Constant);
        match freedom(prim) {
            _ if !prim.arity().contains(&operands.len()) => Freedom::Stays,
            _ if divides(prim) && divisors.iter().all(is_safe) => Freedom::Moves,
            // Textbooks write `(k (+ (car xs) r))`, which takes the `car` after the call that gave `r`.
            Freedom::Looks if !self.traits.mutates_data && (self.reading.cps.is_some() || prim == Prim::IsEqual) => {
                Freedom::Moves
            }
            freedom => freedom,
        }
    }
}
