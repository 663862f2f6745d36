//! The machines. Three transition relations, `direct`, `anf` and `imperative`, are seen in seven ways.

mod anf;
mod checkpoints;
mod code;
mod config;
mod continuation;
mod direct;
mod imperative;
mod load;
mod profile;
mod rule;
mod stepper;
mod trace;
mod transcript;
mod view;

pub use profile::Profile;
pub use trace::{Status, Summary, Trace};
pub use transcript::TopValue;
pub use view::{Binding, Frame, Region, State};
