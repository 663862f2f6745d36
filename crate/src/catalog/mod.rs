//! The tables of forms, machines, rule sets and dialects. Menus, command flags, TypeScript types and the property tests
//! read them. A new row goes at the end of its table.

mod dialects;
mod forms;
mod info;
mod machines;
mod rule_sets;
mod stage;

pub use dialects::DialectInfo;
pub use forms::Form;
pub use info::{FormInfo, MachineInfo, RuleSetInfo};
pub use machines::{Machine, Relation};
pub use rule_sets::{Rule, RuleInfo, RuleSet};
pub(crate) use stage::Source;

pub use crate::pass::Names;
