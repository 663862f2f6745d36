//! Values as they appear in a state.

use std::rc::Rc;

use super::home::{Home, cut};
use super::readback::Readback;
use super::state::Binding;
use crate::diagnostic::Span;
use crate::lang::{Constant, Expr, Kind, Literal, lexical};
use crate::machine::config::Frame;
use crate::machine::location::{BindingId, instance};
use crate::runtime::write::{self, Manner};
use crate::runtime::{Region, Tag, Value};

/// Bytes of a value in a list of bindings or cells.
const GLIMPSE: usize = 80;
const MOST_CAPTURED: usize = 6;
const MOST_PARTS: usize = 6;

fn nests(part: Value) -> bool {
    part.is(Tag::Values) || part.is(Tag::FlatClosure)
}

impl Readback<'_> {
    pub fn text(&self, value: Value, limit: usize) -> String {
        let heap = &self.config.heap;
        match value.tag() {
            Tag::Closure if self.code.listed.is_some() => format!("&{}", self.code_name(value)),
            Tag::FlatClosure => {
                let (code, captured) = heap.words_of(value).split_at(1);
                let name = if code[0].is(Tag::Closure) { self.code_name(code[0]) } else { "…".into() };
                self.applied(&format!("make-closure {name}"), captured, limit)
            }
            Tag::Closure => {
                let function = &self.code.functions[value.detail() as usize];
                let (params, lambda) = (&function.params, if function.administrative { "λ̄" } else { "λ" });
                let mut names: Vec<_> =
                    params.iter().take(6).map(|&param| cut(&lexical::symbol(&self.code.vars[param].name))).collect();
                names.extend(params.get(6).map(|_| "…".into()));
                match names.len() - usize::from(function.has_rest()) {
                    0 if function.has_rest() => return format!("({lambda} {} …)", names[0]),
                    last if function.has_rest() && params.len() <= 6 => names.insert(last, ".".into()),
                    _ => {}
                }
                format!("({lambda} ({}) …)", names.join(" "))
            }
            Tag::Values => self.applied("values", heap.words_of(value), limit),
            Tag::Region => cut(&self.code.region_name(Region(value), heap)),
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

    /// Whether the [`text`](Self::text) of a value leaves nothing out.
    fn shows_all(&self, value: Value, limit: usize) -> bool {
        let heap = &self.config.heap;
        let all = |parts: &[Value]| {
            parts.len() <= MOST_PARTS && parts.iter().all(|&part| !nests(part) && self.shows_all(part, limit / 2))
        };
        match value.tag() {
            Tag::Void | Tag::Primitive => true,
            Tag::Values => all(heap.words_of(value)),
            Tag::FlatClosure => heap.words_of(value)[0].is(Tag::Closure) && all(&heap.words_of(value)[1..]),
            _ => write::shows_all(value, limit, heap),
        }
    }

    /// `(head part …)`, one level deep.
    fn applied(&self, head: &str, parts: &[Value], limit: usize) -> String {
        let part = |&part: &Value| if nests(part) { "…".into() } else { self.text(part, limit / 2) };
        let parts = parts.iter().take(MOST_PARTS).map(part).chain(parts.get(MOST_PARTS).map(|_| "…".into()));
        parts.fold(format!("({head}"), |text, part| text + " " + &part) + ")"
    }

    fn code_name(&self, code: Value) -> String {
        let name = self.code.functions[code.detail() as usize].name;
        name.map_or_else(|| "λ".into(), |name| cut(&self.code.vars[name].name))
    }

    pub fn glimpse(&self, value: Value) -> String {
        self.text(value, GLIMPSE)
    }

    /// A value as a constant in code.
    pub fn constant(&mut self, origin: Span, value: Value, limit: usize) -> Expr {
        self.is_whole = self.is_whole && self.shows_all(value, limit);
        let literal = Literal { constant: Constant::Void, text: self.text(value, limit), depth: 0 };
        Expr::new(origin, Kind::Const(Rc::new(literal)))
    }

    /// The name of an object for its whole life: `#3` for data, `λ2` for a closure and `k1` for a continuation.
    pub fn mark(&mut self, value: Value) -> Option<String> {
        let heap = &self.config.heap;
        let sign = match value.tag() {
            // There it is only an address.
            Tag::Closure if self.code.listed.is_some() => return None,
            Tag::Closure => {
                let series = self.code.functions[value.detail() as usize].series;
                return Some(format!("λ{}", series.number(value.payload(), heap)));
            }
            Tag::Continuation => 'k',
            // There is only one empty vector.
            Tag::Vector if heap.parts(value).is_empty() => return None,
            Tag::Pair | Tag::MutablePair | Tag::Vector | Tag::Box | Tag::Struct | Tag::Table | Tag::FlatClosure => '#',
            _ => return None,
        };
        // Numbers wrap round, so in a long run two objects may have the same one.
        let place = self.marked.iter().position(|other| other.payload() == value.payload());
        let is_namesake =
            |other: &&Value| other.number() == value.number() && other.is(Tag::Continuation) == (sign == 'k');
        let namesakes = self.marked[..place.unwrap_or(self.marked.len())].iter().filter(is_namesake).count();
        self.marked.extend(place.is_none().then_some(value));
        Some(format!("{sign}{}{}", value.number(), "′".repeat(namesakes)))
    }

    /// `below` are the frames under the code that sees the variable.
    pub fn binding_id(&self, home: Home, below: &[Frame]) -> String {
        BindingId { scope: home.scope, instance: instance(home.record, below, &self.config.heap) }.text()
    }

    pub fn binding(&mut self, home: Home, below: &[Frame]) -> Binding {
        let (code, heap) = (self.code, &self.config.heap);
        let (mut binding, value) = (self.plain_binding(home, below), home.value(code, heap));
        let captured = if value.is(Tag::Closure) { Home::captured(value, code, heap) } else { Vec::new() };
        for home in captured {
            // That a recursive function has itself is no news.
            if home.value(code, heap) != value && binding.captured.len() < MOST_CAPTURED {
                binding.captured.push(self.plain_binding(home, &[]));
            }
        }
        binding
    }

    fn plain_binding(&mut self, home: Home, below: &[Frame]) -> Binding {
        let (code, heap) = (self.code, &self.config.heap);
        let (info, value) = (&code.vars[home.var(code)], home.value(code, heap));
        let is_cell = self.substitutes && code.is_cell[home.var(code).index()];
        Binding {
            id: self.binding_id(home, below),
            name: if is_cell { home.cell_name(code, heap) } else { cut(&info.name) },
            introduced: info.looks_new(),
            value: self.glimpse(value),
            source: info.origin,
            mark: self.mark(value),
            captured: Vec::new(),
        }
    }
}
