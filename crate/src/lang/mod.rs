//! The terms of every form, and what can be said of a term without running it.

mod constant;
mod dialect;
mod expr;
pub mod flow;
pub mod grammar;
mod ir;
mod keyword;
pub mod lexical;
mod measure;
mod number;
mod ownership;
mod primitive;
mod program;
mod variable;
mod walk;

pub use constant::{Constant, Literal};
pub use dialect::{Dialect, DialectInfo, Notation};
pub use expr::{Definition, Expr, Gap, Item, ItemKind, Kind, Lambda, Op, Test};
pub use ir::Ir;
pub use keyword::Keyword;
pub use number::{Number, bit_length};
pub use primitive::{Domain, Effect, Family, Prim};
pub use program::{Language, Program, Spelling, Vars};
pub use variable::{Role, Var, VarInfo};
