//! A picture of the memory is whole, and agrees with the plain view and with the pictures before it.

use std::collections::{HashMap, HashSet};

use anf_playground::StateOptions;
use anf_playground::engine::{Memory, MemoryOptions, ThingKind};

use crate::harness::for_all_kinds;
use crate::traces::some_runs;

fn assert_whole(memory: &Memory) {
    let things: HashMap<_, _> = memory.things.iter().map(|thing| (&thing.id, thing)).collect();
    assert_eq!(things.len(), memory.things.len(), "an id is used twice: {memory:#?}");
    assert_eq!(HashSet::<_>::from_iter(&memory.stack).len(), memory.stack.len(), "{:?}", memory.stack);
    let (mut reached, mut pending) = (HashSet::new(), Vec::from_iter(&memory.stack));
    while let Some(id) = pending.pop() {
        if reached.insert(id) {
            pending.extend(&things[id].captured);
            for slot in &things[id].slots {
                let target = slot.to.as_ref().filter(|to| things.contains_key(to));
                assert_eq!(target.is_some(), slot.text.is_empty() && slot.to.is_some(), "{slot:?}");
                pending.extend(target);
            }
        }
    }
    assert_eq!(reached.len(), things.len(), "something cannot be reached: {memory:#?}");
}

#[test]
fn a_picture_is_whole_and_its_names_last() {
    for_all_kinds(60, |sample| {
        for options in some_runs(sample, 2) {
            let mut trace = sample.run(&options.clone().fuel(400_u64));
            let mut known = HashMap::new();
            for step in 0..=trace.summary().steps {
                let memory = trace.memory(step, &MemoryOptions::default()).unwrap();
                assert_whole(&memory);
                for thing in memory.things.iter().filter(|thing| thing.kind != ThingKind::Call) {
                    let first = known.entry(thing.id.clone()).or_insert((thing.kind, thing.title.clone()));
                    assert_eq!(*first, (thing.kind, thing.title.clone()), "{} in {options:?}", thing.id);
                }
                let slots: Vec<_> = memory.things.iter().flat_map(|thing| &thing.slots).collect();
                for binding in trace.state(step, &StateOptions::default()).unwrap().environment {
                    let first = known.entry(binding.id.clone()).or_insert((ThingKind::Call, binding.name.clone()));
                    assert_eq!(first.1, binding.name, "a cell was renamed in {options:?}");
                    let Some(slot) = slots.iter().find(|slot| slot.binding.as_ref() == Some(&binding.id)) else {
                        continue;
                    };
                    assert_eq!(slot.to, binding.mark, "{binding:?} in {options:?}");
                    assert!(
                        slot.to.is_some() || binding.value.starts_with(slot.text.trim_end_matches('…')),
                        "{slot:?}"
                    );
                }
            }
        }
    });
}
