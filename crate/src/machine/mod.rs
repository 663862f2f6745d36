//! The machines. Five transition relations, `direct`, `anf`, `imperative`, `cps` and `vm`, are seen in nine ways.

mod anf;
mod chain;
mod checkpoints;
mod code;
mod config;
mod continuation;
mod cps;
mod direct;
mod driver;
mod imperative;
mod instruction;
mod load;
mod location;
mod node;
mod profile;
mod replay;
mod rules;
mod search;
mod stepper;
mod trace;
mod transcript;
mod view;
mod vm;

pub use profile::Profile;
pub use search::{Found, Goal, Occurrences};
pub use trace::{Status, Summary, Trace};
pub use transcript::{FailedCheck, TopValue};
pub use view::{Binding, Frame, LinePosition, Memory, Region, Slot, State, Thing, ThingKind};
