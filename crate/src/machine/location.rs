//! Where a state stands: in the source, and among its calls. Views and searches must agree on this.

use super::code::{Binder, Code, Node, NodeId, ScopeId};
use super::config::{Config, Frame};
use super::instruction::{Listed, Operation};
use crate::diagnostic::Span;
use crate::runtime::{GLOBALS, Heap, Ref, Tag, Value};

/// One binding of a variable. No other binding that is alive at the same time has the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct BindingId {
    pub scope: ScopeId,
    /// See [`instance`].
    pub instance: u32,
}

impl BindingId {
    pub fn text(self) -> String {
        format!("{}.{}", self.scope, self.instance)
    }

    pub fn read(text: &str) -> Option<BindingId> {
        let (scope, instance) = text.split_once('.')?;
        Some(BindingId { scope: scope.parse().ok()?, instance: instance.parse().ok()? })
    }
}

/// Tells a record from the others of its function: by its ordinal, or else by the number of frames under its call.
/// `below` are the frames under some code that runs in it.
pub fn instance(record: Ref, below: &[Frame], heap: &Heap) -> u32 {
    let under_call = || below.iter().rposition(|frame| frame.env != record).map_or(0, |index| index as u32 + 1);
    if record == GLOBALS { 0 } else { heap.ordinal(record).unwrap_or_else(under_call) }
}

/// The record so many levels above the top level, as seen from a frame.
pub fn record_at(level: u32, frame: Frame, code: &Code, heap: &Heap) -> Option<Ref> {
    if level == 0 {
        Some(GLOBALS)
    } else {
        Some(heap.outer(frame.env, code.note(frame.node).level.checked_sub(level)?))
    }
}

/// Whether an operand takes steps of its own to become a value.
pub fn is_evaluated(operand: NodeId, code: &Code) -> bool {
    let node = code.node(operand);
    !node.is_atom() || matches!(node, Node::Read(_)) || code.design.evaluates_atoms
}

/// The piece of the source that the next step works on.
pub fn redex(code: &Code, config: &Config) -> Span {
    // A function that has been substituted is its own text.
    let of_value = |node, value: Value| match code.functions.get(value.detail() as usize) {
        Some(function) if code.design.substitutes && value.is(Tag::Closure) => function.origin,
        _ => code.note(node).origin,
    };
    let mut id = config.node;
    if let Some(value) = config.result {
        return of_value(id, value);
    }
    if let Node::Bind { binder, bound, .. } = code.node(id) {
        id = match (code.node(bound), config.operands.last()) {
            (_, Some(&value)) if config.ready > 0 && is_evaluated(bound, code) => return of_value(bound, value),
            (assigned, _) if binder == Binder::Assign && assigned.is_atom() => id,
            (Node::Set(assigned), _) if !code.node(assigned.first).is_atom() => assigned.first,
            _ => bound,
        };
    }
    match code.node(id) {
        Node::Variable(place) if code.note(id).var.is_some_and(|var| !code.is_cell[var.index()]) => {
            let (record, slot) = config.locate(place);
            of_value(id, config.heap.slot(record, slot))
        }
        // In `(@ r (op v …))` the source asked for the primitive, which other forms may apply in a step of its own.
        Node::Alloc(Some(_), operands) => code.note(operands.target()).subject.unwrap_or(code.note(id).origin),
        _ => code.note(id).origin,
    }
}

/// On `vm`, the jump by which the current call came to the current block, if it came by one and past no line.
pub fn jump_here(code: &Code, config: &Config, listed: &Listed) -> Option<NodeId> {
    let here = listed.addresses[config.node as usize];
    let last = config.heap.slot(config.env, listed.last_jumps[here.routine]?);
    let jump = Some(last.as_count()).filter(|_| last != Value::UNDEFINED)?;
    let Operation::Jump { target, .. } = code.instructions[jump as usize].operation else { return None };
    let start = config.node - here.index as NodeId;
    (target <= start && (target..start).all(|id| !listed.at(id).2.is_step())).then_some(jump)
}
