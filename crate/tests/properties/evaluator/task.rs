//! Work that is still to be done. The evaluator's own stack is a list of frames, so that a continuation is a value.

use std::cell::Cell;
use std::rc::Rc;

use super::value::{Env, Value};
use super::{Evaluator, Stop};
use crate::sexp::Sexp;

pub type Term<'a> = &'a Sexp<'a>;
pub type Terms<'a> = &'a [Sexp<'a>];
pub type Step<'a> = Result<Task<'a>, Stop>;

/// What to do with a value. It may be called many times, so it changes nothing of its own.
type Receiver<'a, T> = Rc<dyn Fn(&mut Evaluator<'a>, T, &Env<'a>) -> Step<'a> + 'a>;

pub enum Task<'a> {
    Give(Value<'a>),
    Eval(Term<'a>, Env<'a>),
    Then(Box<Task<'a>>, Env<'a>, Receiver<'a, Value<'a>>),
    /// Calls a function on the stack.
    Capture(Term<'a>, Value<'a>),
    Throw(Stack<'a>, Value<'a>),
}

pub type Stack<'a> = Option<Rc<Frame<'a>>>;

pub struct Frame<'a> {
    receiver: Receiver<'a, Value<'a>>,
    env: Env<'a>,
    depth: usize,
    has_received: Cell<bool>,
    below: Stack<'a>,
}

const MOST_DEPTH: usize = 600;
const MOST_STEPS: usize = 300_000;

pub fn give(value: Value) -> Step {
    Ok(Task::Give(value))
}

pub fn eval<'a>(term: Term<'a>, env: &Env<'a>) -> Task<'a> {
    Task::Eval(term, env.clone())
}

impl<'a> Task<'a> {
    pub fn then(
        self,
        env: &Env<'a>,
        receiver: impl Fn(&mut Evaluator<'a>, Value<'a>, &Env<'a>) -> Step<'a> + 'a,
    ) -> Step<'a> {
        Ok(Task::Then(Box::new(self), env.clone(), Rc::new(receiver)))
    }
}

/// Evaluates terms from left to right, and hands on their values.
pub fn each<'a>(
    terms: impl IntoIterator<Item = Term<'a>>,
    env: &Env<'a>,
    receiver: impl Fn(&mut Evaluator<'a>, Vec<Value<'a>>, &Env<'a>) -> Step<'a> + 'a,
) -> Step<'a> {
    let (terms, receiver): (Rc<[_]>, Receiver<_>) = (terms.into_iter().collect(), Rc::new(receiver));
    Task::Give(Value::Void).then(env, move |this, _, env| gather(this, &terms, Vec::new(), env, &receiver))
}

fn gather<'a>(
    this: &mut Evaluator<'a>,
    terms: &Rc<[Term<'a>]>,
    done: Vec<Value<'a>>,
    env: &Env<'a>,
    receiver: &Receiver<'a, Vec<Value<'a>>>,
) -> Step<'a> {
    let Some(&next) = terms.get(done.len()) else { return receiver(this, done, env) };
    let (terms, receiver) = (terms.clone(), receiver.clone());
    eval(next, env)
        .then(env, move |this, value, env| gather(this, &terms, [&done[..], &[value]].concat(), env, &receiver))
}

/// Whether a continuation is the stack, or what is left of it after some returns.
fn is_within<'a>(continuation: &Stack<'a>, stack: &Stack<'a>) -> bool {
    let mut frames = std::iter::successors(stack.as_ref(), |frame| frame.below.as_ref());
    continuation.as_ref().is_none_or(|top| frames.any(|frame| Rc::ptr_eq(frame, top)))
}

impl<'a> Evaluator<'a> {
    /// Runs a task under a prompt of its own.
    pub(super) fn run(&mut self, mut task: Task<'a>) -> Result<Value<'a>, Stop> {
        let mut stack: Stack = None;
        loop {
            let depth = stack.as_ref().map_or(0, |top| top.depth);
            self.steps += 1;
            if depth > MOST_DEPTH || self.steps > MOST_STEPS {
                return Err(Stop::TooLarge);
            }
            task = match task {
                Task::Eval(term, env) => self.eval(term, &env)?,
                Task::Then(first, env, receiver) => {
                    let has_received = Cell::new(false);
                    stack = Some(Rc::new(Frame { receiver, env, depth: depth + 1, has_received, below: stack }));
                    *first
                }
                Task::Give(value) => {
                    let Some(top) = stack else { return Ok(value) };
                    if top.has_received.replace(true) {
                        self.met.insert("re-entry");
                    }
                    stack = top.below.clone();
                    (top.receiver)(self, value, &top.env)?
                }
                Task::Capture(term, function) => {
                    self.apply(term, function, vec![Value::Continuation(stack.clone())])?
                }
                Task::Throw(continuation, value) => {
                    self.met.insert(if is_within(&continuation, &stack) { "escape" } else { "resumption" });
                    stack = continuation;
                    Task::Give(value)
                }
            };
        }
    }
}
