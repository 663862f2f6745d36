//! Values that have parts, written from a list of what is left to write.

use super::atom::{self, Manner};
use super::sharing::{self, Sharing};
use crate::runtime::structs::{self, StructType};
use crate::runtime::table::{Keys, Table};
use crate::runtime::{Heap, Tag, Value};

/// How `print` abbreviates a list of two that starts with one of these.
const QUOTES: [(&str, &str); 8] = [
    ("quote", "'"),
    ("quasiquote", "`"),
    ("unquote", ","),
    ("unquote-splicing", ",@"),
    ("syntax", "#'"),
    ("quasisyntax", "#`"),
    ("unsyntax", "#,"),
    ("unsyntax-splicing", "#,@"),
];

/// What a text leaves out of its value.
#[derive(Clone, Copy, Default)]
pub struct Omitted {
    /// Whether any part is opaque, as `#<void>` is, or is missing.
    pub parts: bool,
    /// Whether a function is among those.
    pub functions: bool,
}

/// Adds a value to `out`, but stops soon after that has `limit` bytes.
pub fn append(value: Value, manner: Manner, limit: usize, heap: &Heap, out: &mut String) -> Omitted {
    let sharing = if sharing::is_compound(value, heap) { Sharing::new(value, limit, heap) } else { Sharing::default() };
    let role = if manner == Manner::Print { Role::Expression } else { Role::Datum };
    let mut writer = Writer {
        heap,
        manner,
        limit,
        sharing,
        pending: vec![Next::Value(value, role)],
        out,
        omitted: Omitted::default(),
    };
    while writer.out.len() <= limit
        && let Some(next) = writer.pending.pop()
    {
        writer.write(next);
    }
    Omitted { parts: writer.omitted.parts || writer.out.len() > limit, ..writer.omitted }
}

/// Only `print` writes expressions, and only outside a quote.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Datum,
    Expression,
}

#[derive(Clone, Copy)]
enum Next<'a> {
    Text(&'static str),
    Value(Value, Role),
    /// Values, each after a space.
    Each(&'a [Value], Role),
    /// What follows an element of a list whose pairs have this tag.
    Rest(Value, Tag),
}

struct Writer<'a> {
    heap: &'a Heap,
    manner: Manner,
    limit: usize,
    sharing: Sharing,
    /// The last comes first.
    pending: Vec<Next<'a>>,
    out: &'a mut String,
    omitted: Omitted,
}

impl<'a> Writer<'a> {
    /// Writes a text now, and then these before anything else that is pending.
    #[inline(never)]
    fn then(&mut self, text: &str, following: &[Next<'a>]) {
        self.out.push_str(text);
        self.pending.extend(following.iter().rev());
    }

    fn write(&mut self, next: Next<'a>) {
        match next {
            Next::Text(text) => self.out.push_str(text),
            Next::Value(value, role) => self.value(value, role),
            Next::Each([], _) | Next::Rest(Value::NULL, _) => {}
            Next::Each([first, rest @ ..], role) => {
                self.then(" ", &[Next::Value(*first, role), Next::Each(rest, role)])
            }
            Next::Rest(rest, tag) => match self.continuing(rest, tag).filter(|_| self.abbreviation(rest).is_none()) {
                Some((car, cdr)) => self.then(" ", &[Next::Value(car, Role::Datum), Next::Rest(cdr, tag)]),
                None => self.then(" . ", &[Next::Value(rest, Role::Datum)]),
            },
        }
    }

    /// The parts of a pair that can be written as more of the list before it.
    fn continuing(&self, rest: Value, tag: Tag) -> Option<(Value, Value)> {
        (rest.is(tag) && self.sharing.label(rest).is_none()).then(|| (self.heap.word(rest, 0), self.heap.word(rest, 1)))
    }

    fn abbreviation(&self, list: Value) -> Option<(&'static str, Value)> {
        let (head, rest) = self.heap.as_pair(list).filter(|_| self.manner == Manner::Print)?;
        let (quoted, _) = self.continuing(rest, Tag::Pair).filter(|&(_, end)| end == Value::NULL)?;
        let head = self.heap.as_text(Tag::Symbol, head)?;
        QUOTES.iter().find(|&&(name, _)| name == head).map(|&(_, mark)| (mark, quoted))
    }

    fn value(&mut self, value: Value, role: Role) {
        if !sharing::is_compound(value, self.heap) {
            if role == Role::Expression && matches!(value.tag(), Tag::Symbol | Tag::Null | Tag::Vector) {
                self.out.push('\'');
            }
            self.omitted.parts |= !atom::append(value, self.manner, self.limit, self.heap, self.out);
            self.omitted.functions |= value.is_procedure();
            return;
        }
        if let Some(label) = self.sharing.label(value) {
            let is_written = std::mem::replace(&mut self.sharing.object(value).is_written, true);
            self.out.push_str(&format!("#{label}{}", if is_written { '#' } else { '=' }));
            if is_written {
                return;
            }
        }
        let is_built = role == Role::Expression && self.sharing.object(value).is_built;
        if role == Role::Expression && !is_built {
            self.out.push('\'');
        }
        let role = if is_built { role } else { Role::Datum };
        match Table::of(value) {
            Some(table) => self.table(table, role),
            None if value.is(Tag::Struct) => self.instance(value, role),
            None if is_built => self.constructor(value),
            None => self.datum(value),
        }
    }

    fn datum(&mut self, value: Value) {
        let datum = |value| Next::Value(value, Role::Datum);
        if let Some((mark, quoted)) = self.abbreviation(value) {
            let would_splice =
                mark.ends_with(',') && self.heap.as_text(Tag::Symbol, quoted).is_some_and(|name| name.starts_with('@'));
            return self.then(mark, &[Next::Text(if would_splice { " " } else { "" }), datum(quoted)]);
        }
        match (value.tag(), self.heap.parts(value)) {
            (tag @ Tag::Pair, &[car, cdr]) => self.then("(", &[datum(car), Next::Rest(cdr, tag), Next::Text(")")]),
            (tag @ Tag::MutablePair, &[car, cdr]) => {
                self.then("{", &[datum(car), Next::Rest(cdr, tag), Next::Text("}")])
            }
            (Tag::Box, &[content]) => self.then("#&", &[datum(content)]),
            (_, [first, rest @ ..]) => {
                self.then("#(", &[datum(*first), Next::Each(rest, Role::Datum), Next::Text(")")])
            }
            (_, []) => {}
        }
    }

    fn constructor(&mut self, value: Value) {
        let heap = self.heap;
        let mut following = vec![Next::Each(heap.parts(value), Role::Expression)];
        let open = match value.tag() {
            Tag::Vector => "(vector",
            Tag::Box => "(box",
            Tag::MutablePair => "(mcons",
            _ => {
                following.clear();
                let mut pair = value;
                loop {
                    let ((car, cdr), rest) = (heap.parts(pair).split_at(1), heap.word(pair, 1));
                    following.push(Next::Each(car, Role::Expression));
                    if rest == Value::NULL || following.len() > self.limit {
                        break "(list";
                    } else if self.continuing(rest, Tag::Pair).is_none() {
                        following.push(Next::Each(cdr, Role::Expression));
                        break if pair == value { "(cons" } else { "(list*" };
                    }
                    pair = rest;
                }
            }
        };
        following.push(Next::Text(")"));
        self.then(open, &following);
    }

    fn instance(&mut self, value: Value, role: Role) {
        self.then(if role == Role::Datum { "#(struct:" } else { "(" }, &[Next::Text(")")]);
        self.out.push_str(StructType::of(value, self.heap).map_or("", |kind| kind.name(self.heap)));
        for group in structs::visible_fields(value, self.heap).into_iter().rev() {
            self.pending.push(group.map_or(Next::Text(" ..."), |fields| Next::Each(fields, role)));
        }
    }

    fn table(&mut self, table: Table, role: Role) {
        let (heap, is_set) = (self.heap, table.is_set());
        let name = match is_set {
            true if table.0.is_immutable() => "set",
            true => "mutable-set",
            false => "hash",
        };
        let keys = match table.keys() {
            Keys::Equal => "",
            Keys::Eqv => "eqv",
            Keys::Eq => "eq",
        };
        let (before, after, close) = match role {
            Role::Expression => ("(", "", ")"),
            Role::Datum if is_set => ("#<", ":", ">"),
            Role::Datum => ("#", "(", ")"),
        };
        self.then(&format!("{before}{name}{keys}{after}"), &[Next::Text(close)]);
        let Some(entries) = sharing::written_entries(table, self.limit, heap) else {
            self.omitted.parts = true;
            return self.out.push('…');
        };
        self.omitted.parts |= is_set && role == Role::Datum;
        for (index, entry) in entries.iter().enumerate().take(self.limit).rev() {
            if is_set || role == Role::Expression {
                self.pending.push(Next::Each(&entry.key_and_value(heap)[..if is_set { 1 } else { 2 }], role));
            } else {
                let (key, value) = (Next::Value(entry.key(heap), role), Next::Value(entry.value(heap), role));
                let open = Next::Text(if index == 0 { "(" } else { " (" });
                self.then("", &[open, key, Next::Text(" . "), value, Next::Text(")")]);
            }
        }
    }
}
