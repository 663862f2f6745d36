//! A state as a picture: its calls, and what can be reached from them, nearest first. Each kind of thing is cut at some
//! size, so the cost does not grow with the heap.

mod calls;
mod draft;
mod objects;
mod picture;

use draft::Draft;
pub use picture::{Memory, Slot, Thing, ThingKind};

use super::readback::Readback;
use crate::diagnostic::Result;
use crate::machine::code::Code;
use crate::machine::config::Config;
use crate::runtime::Value;

pub fn memory(code: &Code, config: &Config, open: &[String]) -> Result<Memory> {
    // Variables stand by name in a picture, on any machine.
    let readback = Readback::new(code, config, false);
    let mut draft = Draft { readback, open, parts: Vec::new(), visits: Default::default() };
    let (stack, hidden_frames) = draft.stack();
    while let Some(visit) = draft.visits.pop_front() {
        draft.object(visit)?;
    }
    for part in 0..draft.parts.len() {
        for index in 0..draft.parts[part].contents.len() {
            let content = draft.parts[part].contents[index];
            if content.value != Value::UNDEFINED {
                let (text, to) = draft.describe(content);
                let slot = &mut draft.parts[part].thing.slots[index];
                (slot.text, slot.to) = (text, to);
            }
        }
    }
    Ok(Memory { stack, hidden_frames, things: draft.parts.into_iter().map(|part| part.thing).collect() })
}
