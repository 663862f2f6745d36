//! The commonest steps of [`vm`](super::vm), taken many at a time with the counters out of the state. Assembly has about
//! twice as many steps as other code, and this is what lets it keep up. Whatever is unusual is left to the rules.

use super::code::{NO_SLOT, NodeId, SlotRef};
use super::config::{Config, Frame};
use super::instruction::{Instruction, Operation};
use super::stepper::Stepper;
use crate::lang::Test;
use crate::runtime::primitives::fast_path;
use crate::runtime::{Heap, Ref, Tag, Value, closures};

/// Returns whether it took any step.
#[inline(always)]
pub fn sprint(m: &mut Stepper) -> bool {
    // There are no more events than steps, so it need not look out for either pause.
    let allowed =
        m.stop.step.saturating_sub(m.config.steps).min(m.stop.event.saturating_sub(m.config.events)).min(1 << 30)
            as u32;
    // A single step goes by the rules, so stepping through a run checks the one way against the other.
    if allowed < 2 {
        return false;
    }
    let (mut place, mut steps, mut events) = ((m.config.node, m.config.env), 0, 0);
    let instructions = &m.code.instructions[..];
    while steps < allowed {
        let it = &instructions[place.0 as usize];
        let Some(next) = step(m, it, place) else { break };
        (place, steps, events) = (next, steps + 1, events + u32::from(it.is_event));
        // Moves come in runs, around each call.
        while let Instruction { action: Operation::Move, a, to, .. } = instructions[place.0 as usize]
            && steps < allowed
            && let Some(value) = get(a, place.1, &m.config.heap)
        {
            m.config.heap.set_slot(place.1 & to.mask, to.slot, value);
            (place.0, steps) = (place.0 + 1, steps + 1);
        }
    }
    let config = &mut m.config;
    (config.node, config.env) = place;
    (config.steps, config.events) = (config.steps + u64::from(steps), config.events + u64::from(events));
    steps > 0
}

#[inline(always)]
fn get(SlotRef { mask, slot }: SlotRef, env: Ref, heap: &Heap) -> Option<Value> {
    Some(heap.slot(env & mask, slot)).filter(|&value| value != Value::UNDEFINED)
}

/// Gives the next instruction and its registers, or else changes nothing that can be seen.
#[inline(always)]
fn step(m: &mut Stepper, it: &Instruction, (id, env): (NodeId, Ref)) -> Option<(NodeId, Ref)> {
    let (code, Config { heap, stack, .. }) = (m.code, &mut m.config);
    let value = match it.action {
        Operation::Move => get(it.a, env, heap)?,
        Operation::Captured => closures::value(get(it.a, env, heap)?, get(it.b, env, heap)?.as_count(), heap),
        Operation::Unary(prim) => fast_path::unary(prim, get(it.a, env, heap)?, heap)?,
        Operation::Binary(prim) => fast_path::binary(prim, get(it.a, env, heap)?, get(it.b, env, heap)?, heap)?,
        Operation::Primitive(prim) if it.operands.count == 3 => {
            let third = code.slot_refs[it.operands.first as usize + 2];
            fast_path::ternary(prim, [get(it.a, env, heap)?, get(it.b, env, heap)?, get(third, env, heap)?], heap)?
        }
        Operation::Branch(Test::NotFalse) => {
            let tested = get(it.a, env, heap).filter(|value| !value.is(Tag::Address))?;
            return Some((if tested == Value::FALSE { it.target } else { id + 1 }, env));
        }
        Operation::Jump if it.operands.count <= 4 && !heap.is_due() => {
            let mut values = [Value::UNDEFINED; 4];
            for (value, atom) in values.iter_mut().zip(it.operands.ids()) {
                *value = get(code.slot_refs[atom as usize], env, heap)?;
            }
            for (slot, value) in (it.to.slot..it.to.slot + it.operands.count).zip(values) {
                heap.set_slot(env, slot, value);
            }
            heap.set_slot(env, it.b.slot, Value::count(id));
            return Some((it.target, env));
        }
        Operation::Call | Operation::TailCall if !heap.is_due() => {
            let operator = get(it.a, env, heap)?;
            // A flat closure is the first argument of its code.
            let is_flat = operator.is(Tag::FlatClosure);
            let (closure, arguments) = if is_flat {
                (closures::code(operator, heap), it.operands)
            } else {
                (operator, it.operands.after_operator())
            };
            let function = code.functions.get(closure.detail() as usize).filter(|_| closure.is(Tag::Closure))?;
            if function.arity != arguments.count || function.tally != NO_SLOT {
                return None;
            }
            let record = heap.record(closure.payload(), function.slots);
            for index in 0..arguments.count {
                heap.set_slot(record, index, get(code.slot_refs[(arguments.first + index) as usize], env, heap)?);
            }
            if matches!(it.action, Operation::Call) {
                stack.push(Frame { node: id, env, ready: 0 });
                m.peaks.stack = m.peaks.stack.max(stack.len() as u32);
            }
            return Some((function.body, record));
        }
        Operation::Return if !code.captures => {
            let (value, caller) = (get(it.a, env, heap)?, stack.pop()?);
            let to = code.instructions[caller.node as usize].to;
            heap.set_slot(caller.env & to.mask, to.slot, value);
            return Some((caller.node + 1, caller.env));
        }
        _ => return None,
    };
    heap.set_slot(env & it.to.mask, it.to.slot, value);
    Some((id + 1, env))
}
