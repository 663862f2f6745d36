//! The machines. Four transition relations, `direct`, `anf`, `imperative` and `cps`, are seen in eight ways.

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
mod load;
mod node;
mod profile;
mod replay;
mod rules;
mod search;
mod stepper;
mod trace;
mod transcript;
mod view;
mod whereabouts;

pub use profile::Profile;
pub use search::{Found, Goal, Occurrences};
pub use trace::{Status, Summary, Trace};
pub use transcript::TopValue;
pub use view::{Binding, Frame, Memory, Region, Slot, State, Thing, ThingKind};
