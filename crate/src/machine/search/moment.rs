//! What a search can tell of a state, without drawing it.

use crate::diagnostic::Span;
use crate::lang::Var;
use crate::lang::flow::{Block, Opcode};
use crate::machine::chain;
use crate::machine::code::{Code, Node, NodeId};
use crate::machine::config::{Config, Frame};
use crate::machine::instruction::Listed;
use crate::machine::location::{self, BindingId};
use crate::machine::rules::{Action, Rule};
use crate::options::Pace;
use crate::runtime::GLOBALS;

/// A state, and the rule of its next step.
#[derive(Clone, Copy)]
pub struct Moment<'a> {
    pub code: &'a Code,
    pub config: &'a Config,
    pub rule: &'static Rule,
}

impl Moment<'_> {
    /// The position that has this state's next step, or leads up to it.
    pub fn position(self, pace: Pace) -> u64 {
        if pace == Pace::Event { self.config.events + 1 } else { self.config.steps }
    }

    /// The position from which one move takes this state's next step.
    pub fn position_before(self, pace: Pace) -> u64 {
        self.position(pace) - u64::from(pace == Pace::Event && !self.rule.is_event)
    }

    fn is_done(self) -> bool {
        self.rule.action == Action::Done
    }

    /// Whether some position shows this state, with this as its redex. `last` is the step of the last state.
    pub fn shows(self, source: Span, pace: Pace, last: u64) -> bool {
        let is_position = pace == Pace::Step || self.rule.is_event || self.config.steps == last;
        is_position && location::redex(self.code, self.config) == source && !self.is_done()
    }

    /// The frames, and one more for whoever waits for the answer. A call has returned once this has fallen.
    pub fn height(self) -> usize {
        if self.is_done() { 0 } else { self.config.depth() + 1 }
    }

    /// If the next step is a call, the height at which the function starts.
    pub fn call(self) -> Option<usize> {
        let Moment { code, config, rule } = self;
        (rule.action == Action::Call).then(|| match &code.listed {
            Some(listed) => self.height() + usize::from(listed.at(config.node).2.opcode() == Some(Opcode::Call)),
            None if code.design.chain => chain::after_call(code, config) + 1,
            None => self.height() + usize::from(matches!(code.node(config.node), Node::Bind { .. })),
        })
    }

    /// Whether the next step gives this binding a value, if it has its record already. If the step would make that
    /// record, and always on `vm`, the answer is `None`, and [`has`](Moment::has) tells once it is taken.
    pub fn writes(self, binding: BindingId) -> Option<bool> {
        let (code, config, scope) = (self.code, self.config, self.code.scope(binding.scope));
        if code.listed.is_some() {
            return None;
        }
        if matches!(self.rule.action, Action::Call | Action::Jump) {
            let is_parameter = scope.function.map(|index| &code.functions[index as usize]).is_some_and(|function| {
                function.params.iter().chain(&function.fix).any(|&parameter| parameter == scope.var)
            });
            return (!is_parameter).then_some(false);
        }
        let is_return = config.result.is_some() || code.node(config.node).is_atom();
        let is_direct = code.design.evaluates_operands;
        let (frame, below) = match config.stack.split_last() {
            _ if self.rule.action == Action::Defer => return Some(false),
            _ if !is_return => (config.control(), &config.stack[..]),
            Some((&waiting, below)) if !is_direct => (waiting, below),
            _ => match code.form_to_end(config.form).filter(|_| code.design.chain) {
                Some(node) => (Frame { node, env: GLOBALS, ready: 0 }, &[][..]),
                None => return Some(false),
            },
        };
        let target = |id: NodeId| if let Node::Set(operands) = code.node(id) { Some(operands.target()) } else { None };
        let written = match code.node(frame.node) {
            // A `set!` and the binding of its result are one step, except on a direct machine.
            Node::Bind { bound, .. } => [Some(bound - 1), target(bound).filter(|_| !is_direct)],
            Node::Jump(operands) => [target(operands.first + 1), None],
            _ => [target(frame.node), None],
        };
        match written.into_iter().flatten().find(|&node| code.note(node).binder == Some(binding.scope)) {
            Some(node) if matches!(code.node(node), Node::Fresh) => None,
            node => Some(node.is_some() && self.sees(binding, frame, below)),
        }
    }

    /// Whether the control stands in the call that has this binding.
    pub fn has(self, binding: BindingId) -> bool {
        let (code, config) = (self.code, self.config);
        let scope = code.scope(binding.scope);
        let is_inside = match &code.listed {
            Some(listed) => {
                self.has_just_written(scope.var, listed)
                    && (scope.function.is_none() || code.note(config.node).function == scope.function)
            }
            None => code.note(config.node).function == scope.function,
        };
        is_inside && config.result.is_none() && self.sees(binding, config.control(), &config.stack)
    }

    /// On `vm`, whether the way to this instruction wrote the variable: a call, a jump, or the instruction before.
    fn has_just_written(self, var: Var, listed: &Listed) -> bool {
        let (address, routine, _) = listed.at(self.config.node);
        let before = routine.blocks[address.block].statements().take(address.index).filter(|it| it.is_step()).last();
        let was_entered = address.block == 0 || location::jump_here(self.code, self.config, listed).is_some();
        match before {
            None if was_entered => routine.blocks[address.block].params.contains(&var),
            // It has run on from the line above, or come by a branch, and then that line writes nothing.
            None => {
                let mut above = routine.blocks[..address.block].iter().flat_map(Block::statements);
                above.rfind(|it| it.is_step()).is_some_and(|it| it.writes() == Some(var))
            }
            Some(before) => before.writes() == Some(var),
        }
    }

    fn sees(self, binding: BindingId, frame: Frame, below: &[Frame]) -> bool {
        let heap = &self.config.heap;
        let record = location::record_at(self.code.scope(binding.scope).level, frame, self.code, heap);
        record.is_some_and(|record| location::instance(record, below, heap) == binding.instance)
    }
}
