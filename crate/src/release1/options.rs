//! The options of the entry points, with their defaults.

use super::{Form, Machine, RuleSet};
use crate::options::WIDTH;
use crate::{Names, limits};

/// Options of [`normalize`](crate::normalize).
#[derive(Clone, Copy, Debug)]
pub struct NormalizeOptions {
    pub form: Form,
    pub names: Names,
    /// The column at which lines break.
    pub width: usize,
}

impl Default for NormalizeOptions {
    fn default() -> Self {
        NormalizeOptions { form: Form::Anf, names: Names::Needed, width: WIDTH }
    }
}

/// Options of [`compile`](crate::compile) and [`show`](crate::show).
#[derive(Clone, Copy, Debug)]
pub struct CompileOptions {
    pub form: Form,
    /// The form that code is generated from.
    pub via: Form,
    pub names: Names,
    /// Whether to splice each `begin` that stands in a `begin`.
    pub flatten: bool,
    /// The column at which lines break.
    pub width: usize,
}

impl Default for CompileOptions {
    fn default() -> Self {
        CompileOptions { form: Form::Abnf, via: Form::Monadic, names: Names::Needed, flatten: true, width: WIDTH }
    }
}

/// Options of [`run`](crate::run) and [`start`](crate::start).
#[derive(Clone, Copy, Debug)]
pub struct RunOptions {
    pub machine: Machine,
    /// `None` is the machine's own default.
    pub form: Option<Form>,
    pub via: Form,
    pub names: Names,
    /// The most steps to take.
    pub fuel: u64,
}

impl Default for RunOptions {
    fn default() -> Self {
        RunOptions {
            machine: Machine::Ck,
            form: None,
            via: Form::Monadic,
            names: Names::Needed,
            fuel: limits::DEFAULT_FUEL,
        }
    }
}

/// Options of [`rewrite`](crate::rewrite()).
#[derive(Clone, Copy, Debug)]
pub struct RewriteOptions {
    pub rules: RuleSet,
    /// The column at which lines break.
    pub width: usize,
}

impl Default for RewriteOptions {
    fn default() -> Self {
        RewriteOptions { rules: RuleSet::A, width: WIDTH }
    }
}
