//! The tables of forms, machines and rule sets. Menus, command flags, TypeScript types and the property tests
//! read them. A new row goes at the end of its table.

mod forms;
mod info;
mod machines;
mod rule_sets;
mod stage;

pub use forms::Form;
pub use info::{FormInfo, RuleSetInfo};
pub(crate) use machines::{Design, Relation};
pub use machines::{Machine, MachineInfo};
pub use rule_sets::{Rule, RuleInfo, RuleSet};
pub(crate) use stage::Source;

pub use crate::pass::Names;
