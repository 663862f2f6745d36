//! Values as they appear in a state.

use std::rc::Rc;

use super::Binding;
use super::readback::Readback;
use crate::diagnostic::{Span, shortened};
use crate::lang::{Constant, Expr, Kind, Literal, Var, lexical};
use crate::runtime::write::{self, Manner};
use crate::runtime::{Region, Tag, Value};

/// Bytes of a value in a list of bindings or cells.
const GLIMPSE: usize = 80;

impl Readback<'_> {
    fn text(&self, value: Value, limit: usize) -> String {
        let heap = &self.config.heap;
        match value.tag() {
            Tag::Closure => {
                let function = &self.code.functions[value.detail() as usize];
                let params = &function.params;
                let mut names: Vec<_> =
                    params.iter().take(6).map(|&param| cut(&lexical::symbol(&self.code.vars[param].name))).collect();
                names.extend(params.get(6).map(|_| "…".into()));
                match names.len() - usize::from(function.has_rest()) {
                    0 if function.has_rest() => return format!("(λ {} …)", names[0]),
                    last if function.has_rest() && params.len() <= 6 => names.insert(last, ".".into()),
                    _ => {}
                }
                format!("(λ ({}) …)", names.join(" "))
            }
            Tag::Values => {
                let values = heap.words_of(value);
                let part = |&part: &Value| if part.is(Tag::Values) { "…".into() } else { self.text(part, limit / 2) };
                let parts = values.iter().take(6).map(part).chain(values.get(6).map(|_| "…".into()));
                parts.fold("(values".to_string(), |text, part| text + " " + &part) + ")"
            }
            Tag::Continuation => "#<continuation>".into(),
            Tag::Address => {
                let (region, index) = Region::of(value, heap);
                format!("{}[{index}]", cut(&self.code.region_name(region, heap)))
            }
            Tag::Void => "(void)".into(),
            Tag::Symbol | Tag::Pair | Tag::Null => format!("'{}", write::text(value, Manner::Write, limit, heap)),
            _ => value
                .as_primitive()
                .map_or_else(|| write::text(value, Manner::Write, limit, heap), |prim| prim.name().into()),
        }
    }

    pub fn glimpse(&self, value: Value) -> String {
        self.text(value, GLIMPSE)
    }

    /// A value as a constant in code.
    pub fn constant(&self, origin: Span, value: Value, limit: usize) -> Expr {
        let literal = Literal { constant: Constant::Void, text: self.text(value, limit), depth: 0 };
        Expr::new(origin, Kind::Const(Rc::new(literal)))
    }

    /// `var` is one of the view's own variables.
    pub fn binding(&self, var: Var, value: Value) -> Binding {
        let info = &self.vars[var];
        Binding {
            name: info.name.to_string(),
            introduced: info.role.is_introduced(),
            value: self.glimpse(value),
            source: info.origin,
        }
    }
}

/// A name, cut to fit a view.
pub fn cut(name: &str) -> String {
    shortened(name, GLIMPSE)
}
