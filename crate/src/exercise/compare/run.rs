//! Runs one side on unknown values, up to its next effect, its next open test or its end. It is a CEK machine that
//! writes down each primitive instead of carrying it out.

use std::rc::Rc;

use super::freedom::Freedom;
use super::state::{A, Control, Debt, Entry, Frame, Marker, Proof, Q, Thread, Work};
use super::usages::wrapped_primitive;
use super::values::{Act, Closure, Env, Epoch, Tag, Term, Value, key};
use super::variables::DEFINED;
use crate::lang::{Constant, Definition, Effect, Expr, Item, ItemKind, Kind, Literal, Op, Prim, Test, Var};

/// One side in the middle of a run.
pub struct Run<'m, 'a> {
    pub marker: &'m mut Marker<'a>,
    pub side: usize,
    pub thread: &'m mut Thread<'a>,
    pub epoch: Epoch,
}

impl<'a> Marker<'a> {
    pub fn run<'m>(&'m mut self, side: usize, thread: &'m mut Thread<'a>, epoch: Epoch) -> Run<'m, 'a> {
        Run { marker: self, side, thread, epoch }
    }
}

impl<'a> Run<'_, 'a> {
    /// Adds to `arrivals` each state that is about to return to a frame from before the latest fork.
    pub fn advance(&mut self, arrivals: &mut Vec<Thread<'a>>) -> Proof {
        let old_frames = self.marker.fork().map_or(0, |fork| fork.frames);
        loop {
            self.marker.spend(1)?;
            match (self.thread.control.clone(), self.thread.stack) {
                (Control::Eval(expr, env), _) => self.eval(expr, env),
                (Control::Give(value, site), Some(top)) => {
                    arrivals.extend(
                        (top < old_frames && self.marker.may_leave_fork(self.side)).then(|| self.thread.clone()),
                    );
                    let frame = self.marker.frames[top];
                    (self.thread.stack, self.thread.delivered) = (frame.next, false);
                    self.resume(frame, value, site);
                }
                (Control::Test(value, ..), _) => match self.marker.truth(value) {
                    Some(truth) => self.choose(truth),
                    None => return Ok(()),
                },
                _ => return Ok(()),
            }
        }
    }

    pub fn choose(&mut self, truth: bool) {
        if let Control::Test(value, site @ Expr { kind: Kind::If(_, parts), .. }, env) = self.thread.control {
            self.log(Act::Test, [value].into(), self.marker.truths[usize::from(truth)], site, Debt::None);
            self.thread.control = Control::Eval(&parts[if truth { 1 } else { 2 }], env);
        }
    }

    pub fn give(&mut self, value: Value, site: &'a Expr) {
        self.thread.control = Control::Give(value, site);
    }

    fn wait_for(&mut self, part: &'a Expr, work: Work<'a>, expr: &'a Expr, env: Env) {
        self.marker.frames.push(Frame { work, expr, env, next: self.thread.stack });
        (self.thread.stack, self.thread.control) = (Some(self.marker.frames.len() - 1), Control::Eval(part, env));
    }

    fn eval(&mut self, expr: &'a Expr, env: Env) {
        let value = match &expr.kind {
            Kind::Const(literal) => self.constant(literal),
            Kind::Primitive(prim) => {
                let (tag, term) = match (self.side, self.marker.reading.cps) {
                    (A, Some(_)) => (Tag::Unconverted, Term::Unconverted(*prim)),
                    _ => (Tag::Primitive, Term::Primitive(*prim)),
                };
                self.marker.values.shared(vec![tag as usize, Act::Prim(*prim).code()], term, None)
            }
            Kind::Var(var) => {
                let value = self.variable(*var, expr, env);
                let is_assigned = self.marker.scripts[self.side].vars[*var].assigned;
                if is_assigned { self.compute(Act::Read, [value].into(), expr, true, Debt::None) } else { value }
            }
            Kind::Lambda(lambda) => self.close(Closure { lambda, env, origin: expr.origin }),
            Kind::Op(_, operands) if operands.is_empty() => return self.operate(expr, Vec::new(), env),
            Kind::Op(_, operands) => return self.wait_for(&operands[0], Work::Operand(0, None), expr, env),
            Kind::If(_, parts) => return self.wait_for(&parts[0], Work::Test, expr, env),
            Kind::Sequence(items, _) => return self.items(items, expr, env),
            Kind::Program(definitions) => {
                self.declare(definitions, env);
                return self.definitions(definitions, expr, env);
            }
            Kind::Gap(_) => self.marker.void,
        };
        self.give(value, expr);
    }

    fn resume(&mut self, Frame { work, expr, env, .. }: Frame<'a>, value: Value, site: &'a Expr) {
        match work {
            Work::Operand(index, before) => {
                let chain = &mut self.marker.operands;
                chain.push((value, before));
                let done = Some(chain.len() - 1);
                if let Some(next) = expr.operands().get(index + 1) {
                    return self.wait_for(next, Work::Operand(index + 1, done), expr, env);
                }
                let mut operands: Vec<_> =
                    std::iter::successors(done, |&at| chain[at].1).map(|at| chain[at].0).collect();
                operands.reverse();
                self.operate(expr, operands, env);
            }
            Work::Test => {
                let test = match expr.kind {
                    Kind::If(Test::Zero, _) => self.zero_test(value, expr),
                    _ => value,
                };
                self.thread.control = Control::Test(test, expr, env);
            }
            Work::Item(items) => {
                if let ItemKind::Let(var, _) = items[0].kind {
                    self.bind(env, var, value, site);
                }
                self.items(&items[1..], expr, env);
            }
            Work::Definition(definitions, began) => self.define(definitions, began, value, expr, env),
            Work::Continue(continuation) => self.call([continuation, value].into(), expr),
            Work::Defined(rest) => self.definitions(rest, expr, env),
        }
    }

    /// An `if0` fails on what is no number, as `zero?` does. So it is owed, unless this path has asked already.
    fn zero_test(&mut self, value: Value, site: &'a Expr) -> Value {
        let test = self.compute(Act::Prim(Prim::IsZero), [value].into(), site, false, Debt::Owed);
        if self.marker.truth(test).is_some()
            && let Some(entry) = self.marker.entries.last_mut()
        {
            entry.debt = Debt::Spare;
        }
        test
    }

    fn constant(&mut self, literal: &Literal) -> Value {
        self.marker.work_left = self.marker.work_left.saturating_sub(literal.text.len() / 8);
        let constant = self.marker.values.constant(&literal.text);
        let is_object = literal.depth > 0 && literal.text != "'()" || matches!(literal.constant, Constant::String(_));
        if is_object && self.marker.traits.tells_constants {
            self.object(Term::Literal(constant), self.marker.values[constant].shape)
        } else {
            constant
        }
    }

    fn object(&mut self, term: Term<'a>, shape: usize) -> Value {
        self.marker.values.add(term, shape, Some(self.marker.here()))
    }

    fn variable(&mut self, var: Var, site: &'a Expr, env: Env) -> Value {
        let marker = &mut *self.marker;
        let value = marker.look_up(self.side, env, var);
        let node = &marker.values[value];
        if matches!(node.term, Term::Undefined(_))
            && node.home.map(|home| marker.stretches[home]) == Some(marker.body())
        {
            marker.early[self.side].get_or_insert(site);
        }
        value
    }

    fn close(&mut self, mut closure: Closure<'a>) -> Value {
        // Where the other side has its own copies of the library, those may have any names.
        let name = self
            .marker
            .library_name(self.side, closure.lambda)
            .filter(|_| self.marker.usages[1 - self.side].uses_library);
        let name = name.or_else(|| self.marker.shared_name(self.side, closure.lambda)).unwrap_or_default();
        let shape = self.marker.values.shape(key(Tag::Closure, name));
        if closure.lambda.fix.is_some() {
            closure.env = self.marker.new_env(closure.env);
        }
        let value = self.object(Term::Closure(closure), shape);
        closure.lambda.fix.into_iter().for_each(|var| self.marker.bind(self.side, closure.env, var, value));
        value
    }

    /// The value, or a new cell for it if the variable is assigned.
    fn hold(&mut self, var: Var, value: Value, site: &'a Expr) -> Value {
        let is_assigned = self.marker.scripts[self.side].vars[var].assigned;
        if is_assigned { self.compute(Act::Cell, [value].into(), site, false, Debt::None) } else { value }
    }

    fn bind(&mut self, env: Env, var: Var, value: Value, site: &'a Expr) {
        let value = self.hold(var, value, site);
        self.marker.bind(self.side, env, var, value);
    }

    /// Goes into a function's body.
    pub fn enter(&mut self, closure: Closure<'a>, arguments: &[Value]) {
        let (env, body) = (self.marker.new_env(closure.env), &closure.lambda.body);
        closure.lambda.params.iter().zip(arguments).for_each(|(&param, &value)| self.bind(env, param, value, body));
        self.thread.control = Control::Eval(body, env);
    }

    fn items(&mut self, items: &'a [Item], block: &'a Expr, env: Env) {
        let Some(item) = items.first() else { return self.thread.control = Control::Eval(block.as_sequence().1, env) };
        self.wait_for(item.bound().unwrap_or(block), Work::Item(items), block, env);
        if item.bound().is_none() {
            self.declare(item.definitions(), env);
            self.definitions(item.definitions(), block, env);
        }
    }

    fn declare(&mut self, definitions: &[Definition], env: Env) {
        let shape = self.marker.values.shape(vec![Tag::Other as usize]);
        for var in definitions.iter().filter_map(|definition| definition.var) {
            let undefined = self.object(Term::Undefined(self.marker.traits.captures.then_some(self.epoch)), shape);
            self.marker.bind(self.side, env, var, undefined);
        }
    }

    fn definitions(&mut self, definitions: &'a [Definition], owner: &'a Expr, env: Env) {
        match definitions {
            [] => self.give(self.marker.void, owner),
            [Definition { var: None, expr, .. }] if matches!(owner.kind, Kind::Program(_)) => match &expr.kind {
                Kind::Lambda(lambda) if self.side == A && self.marker.reading.cps.is_some_and(|cps| cps.wrapped) => {
                    self.enter(Closure { lambda, env, origin: expr.origin }, &[self.marker.bodies[0].continuation])
                }
                _ => self.thread.control = Control::Eval(expr, env),
            },
            [first, ..] => self.wait_for(&first.expr, Work::Definition(definitions, self.epoch), owner, env),
        }
    }

    /// A definition is an effect only where its time can be told: a function that refers to it is out already, or a
    /// continuation may run it again.
    fn define(&mut self, definitions: &'a [Definition], began: Epoch, value: Value, owner: &'a Expr, env: Env) {
        let Definition { var, expr: site, shown, .. } = &definitions[0];
        let mut operands = [self.marker.void; 2];
        if let Some(var) = *var {
            operands = [self.marker.look_up(self.side, env, var), self.hold(var, value, site)];
            self.marker.slots.insert((DEFINED, operands[0]), (operands[1], self.marker.here()));
            if self.marker.fork().is_some_and(|fork| operands[0] < fork.values) {
                self.marker.defined_in_branch.push((self.side, operands[0], self.marker.here()));
            }
            if self.side == A {
                self.marker.latest[var.index()] = Some(operands[1]);
            }
        } else if *shown && value != self.marker.void {
            self.compute(Act::Show, [value].into(), site, true, if self.side == Q { Debt::Owed } else { Debt::Spare });
        }
        if self.marker.partner(operands[0]).is_some() || self.marker.traits.captures && began != self.epoch {
            self.wait_for(site, Work::Defined(&definitions[1..]), owner, env);
            self.thread.control = Control::Act(Act::Define, operands.into(), site);
        } else {
            self.definitions(&definitions[1..], owner, env);
        }
    }

    fn operate(&mut self, site: &'a Expr, mut operands: Vec<Value>, env: Env) {
        match site.kind {
            Kind::Op(Op::Prim(prim), _) => self.primitive(prim, operands.into(), site),
            Kind::Op(Op::Set(var), _) => {
                operands.insert(0, self.variable(var, site, env));
                self.thread.control = Control::Act(Act::Set, operands.into(), site);
            }
            _ => self.call(operands.into(), site),
        }
    }

    pub fn call(&mut self, operands: Rc<[Value]>, site: &'a Expr) {
        match self.marker.values[operands[0]].term {
            Term::Primitive(prim) | Term::Unconverted(prim) if !prim.is_control() => {
                self.primitive(prim, operands[1..].into(), site)
            }
            _ => match self.spread_primitive(&operands) {
                Some(prim) => {
                    self.wait_for(site, Work::Continue(operands[1]), site, 0);
                    self.primitive(prim, operands[2..].into(), site);
                }
                None => self.thread.control = Control::Act(Act::Call, operands, site),
            },
        }
    }

    /// The primitive that a call in CPS comes to, if its function only passes any number of operands on to one.
    fn spread_primitive(&self, call: &[Value]) -> Option<Prim> {
        let lambda = self.marker.values.closure(call[0])?.lambda;
        let applies =
            self.side == A && self.marker.reading.cps?.first && lambda.rest && call.len() >= lambda.params.len();
        wrapped_primitive(lambda, 0).filter(|_| applies)
    }

    fn primitive(&mut self, prim: Prim, operands: Rc<[Value]>, site: &'a Expr) {
        let value = match (prim, self.marker.freedom(prim, &operands)) {
            (Prim::Void, _) if operands.is_empty() => self.marker.void,
            (Prim::Values, _) if operands.len() == 1 => {
                self.thread.delivered |= self.marker.may_end_in_identity();
                operands[0]
            }
            (_, Freedom::Stays) => return self.thread.control = Control::Act(Act::Prim(prim), operands, site),
            (_, freedom) => self.compute(Act::Prim(prim), operands, site, freedom != Freedom::Moves, Debt::Owed),
        };
        self.give(value, site);
    }

    /// A computation that may move: anywhere, or if it is `timed`, between the same two effects.
    fn compute(&mut self, act: Act, operands: Rc<[Value]>, site: &'a Expr, timed: bool, debt: Debt) -> Value {
        let is_object = matches!(act, Act::Cell) || matches!(act, Act::Prim(prim) if prim.has(Effect::Allocates));
        let epoch = (timed || is_object && self.marker.traits.captures).then_some(self.epoch);
        let shape = self.marker.values.shape_of_act(act, &operands);
        let term = Term::Computed(act, operands.clone(), epoch);
        let value = if is_object {
            self.object(term, shape)
        } else {
            let key = [act.code(), epoch.unwrap_or(0)].into_iter().chain(operands.iter().copied()).collect();
            self.marker.values.shared(key, term, Some(shape))
        };
        self.log(act, operands, value, site, debt);
        value
    }

    pub fn log(&mut self, act: Act, operands: Rc<[Value]>, value: Value, site: &'a Expr, debt: Debt) {
        let (shape, epoch, previous) = (self.marker.values.shape_of_act(act, &operands), self.epoch, self.thread.log);
        self.marker.entries.push(Entry { side: self.side, act, operands, value, shape, site, epoch, debt, previous });
        self.thread.log = Some(self.marker.entries.len() - 1);
    }
}
