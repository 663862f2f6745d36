//! The options of a [`Program`](crate::engine::Program), with their defaults.

use crate::catalog::{Form, Machine, Names, RuleSet};
use crate::lang::Dialect;
use crate::limits;

pub const WIDTH: usize = 80;

/// Defines a struct that may gain fields, with its defaults and a method that sets each field.
macro_rules! options {
    ($(#[$doc:meta])* $name:ident { $($(#[$field_doc:meta])* $field:ident: $type:ty = $default:expr,)+ }) => {
        $(#[$doc])*
        #[derive(Clone, Debug)]
        #[non_exhaustive]
        pub struct $name {
            $($(#[$field_doc])* pub $field: $type,)+
        }

        impl Default for $name {
            fn default() -> Self {
                $name { $($field: $default,)+ }
            }
        }

        impl $name {
            $(#[must_use]
            pub fn $field(mut self, $field: impl Into<$type>) -> Self {
                self.$field = $field.into();
                self
            })+
        }
    };
}

options! {
    /// How to read a program.
    ReadOptions {
        /// `None` leaves it to the `#lang` line or DrRacket's header, and then to the file's extension.
        dialect: Option<Dialect> = None,
        file_name: String = String::new(),
    }
}

options! {
    /// Which form to make, and how to print it.
    FormOptions {
        form: Form = Form::Anf,
        /// The form that imperative code is generated from.
        via: Form = Form::Monadic,
        names: Names = Names::Needed,
        /// Whether to splice each `begin` that stands in a `begin`.
        flatten: bool = true,
        /// Whether `ssa` is written with φs, and not with the parameters of blocks.
        phi: bool = false,
        /// The column at which lines break.
        width: usize = WIDTH,
    }
}

options! {
    /// Which machine to run, and on what.
    RunOptions {
        machine: Machine = Machine::Ck,
        /// `None` is the machine's own default.
        form: Option<Form> = None,
        via: Form = Form::Monadic,
        names: Names = Names::Needed,
        /// The most steps to take.
        fuel: u64 = limits::DEFAULT_FUEL,
        /// What `read` and its kin read.
        input: String = String::new(),
    }
}

impl RunOptions {
    pub(crate) fn chosen_form(&self) -> Form {
        self.form.unwrap_or(self.machine.design().form)
    }
}

options! {
    /// Which rules to rewrite by.
    RewriteOptions {
        rules: RuleSet = RuleSet::A,
        /// The column at which lines break.
        width: usize = WIDTH,
    }
}

choices! {
    /// What a position in a run counts. 0 is the start. By event, at n the machine is about to make its nth event, and
    /// one past the last event is the end.
    #[non_exhaustive]
    Pace {
        Event = "event",
        Step = "step",
    }
}

options! {
    /// Where a search starts, and how much it may do at a time.
    FindOptions {
        pace: Pace = Pace::Step,
        from: u64 = 0,
        backward: bool = false,
        /// About as much work as so many steps.
        effort: u64 = u64::MAX,
    }
}

options! {
    /// How much of the memory to show.
    MemoryOptions {
        /// The `id` of each thing that is to show more, as often as it has been opened.
        open: Vec<String> = Vec::new(),
    }
}

/// Options of [`Trace::state`](crate::engine::Trace::state).
#[derive(Clone, Copy, Debug)]
pub struct StateOptions {
    /// How many of the innermost frames to leave out.
    pub skip_frames: usize,
    /// The most frames to give; 1,000 at most.
    pub frames: usize,
    /// The column at which the control's lines break.
    pub width: usize,
    /// Whether to show only the code next to the redex.
    pub brief: bool,
}

impl Default for StateOptions {
    fn default() -> Self {
        StateOptions { skip_frames: 0, frames: 50, width: WIDTH, brief: false }
    }
}
