//! Values as text, the way Racket's `write` and `display` give them, however large or cyclic they are.

use std::collections::HashMap;

use super::structs::{self, StructType};
use super::{Heap, Ref, Tag, Value};
use crate::diagnostic::quoted;
use crate::lang::{Number, bit_length, lexical};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Manner {
    Write,
    Display,
}

/// At most `limit` bytes. A text that was cut ends in `…`.
pub fn text(value: Value, manner: Manner, limit: usize, heap: &Heap) -> String {
    if value.is(Tag::Values) && !heap.words_of(value).is_empty() {
        let lines: Vec<_> = heap.words_of(value).iter().map(|&value| text(value, manner, limit, heap)).collect();
        return lines.join("\n");
    }
    let mut writer = Writer { heap, manner, limit, labels: labels(value, limit, heap), out: String::new() };
    let mut pending = vec![Next::Value(value)];
    while writer.out.len() <= limit
        && let Some(next) = pending.pop()
    {
        writer.write(next, &mut pending);
    }
    let mut out = writer.out;
    if out.len() > limit {
        out.truncate(boundary(&out, limit - '…'.len_utf8()));
        out.push('…');
    }
    out
}

/// A value for a message.
pub fn brief(value: Value, heap: &Heap) -> String {
    quoted(&text(value, Manner::Write, 60, heap))
}

fn boundary(text: &str, most: usize) -> usize {
    (0..=most.min(text.len())).rfind(|&index| text.is_char_boundary(index)).unwrap_or(0)
}

fn shown(value: Value, heap: &Heap) -> &[Value] {
    if structs::is_transparent(value, heap) { structs::fields(value, heap) } else { heap.parts(value) }
}

enum Next<'a> {
    Value(Value),
    /// What follows an element of a list.
    Rest(Value),
    /// What follows an element of a vector.
    Elements(&'a [Value]),
}

struct Label {
    number: usize,
    defined: bool,
}

/// If the value has a cycle, a label for each object that it reaches twice. Only what could be printed is searched.
fn labels(value: Value, limit: usize, heap: &Heap) -> HashMap<Ref, Label> {
    let mut labels = HashMap::new();
    // Whether the search is still inside each object that it has seen.
    let mut inside = HashMap::new();
    let mut path = vec![(None, std::slice::from_ref(&value))];
    let (mut cyclic, mut budget) = (false, 2 * limit);
    while budget > 0
        && let Some((owner, parts)) = path.pop()
    {
        let [part, rest @ ..] = parts else {
            inside.extend(owner.map(|owner| (owner, false)));
            continue;
        };
        path.push((owner, rest));
        budget -= 1;
        if shown(*part, heap).is_empty() {
            continue;
        }
        if let Some(&is_ancestor) = inside.get(&part.payload()) {
            cyclic |= is_ancestor;
            let number = labels.len();
            labels.entry(part.payload()).or_insert(Label { number, defined: false });
        } else {
            inside.insert(part.payload(), true);
            path.push((Some(part.payload()), shown(*part, heap)));
        }
    }
    if cyclic { labels } else { HashMap::new() }
}

struct Writer<'a> {
    heap: &'a Heap,
    manner: Manner,
    limit: usize,
    labels: HashMap<Ref, Label>,
    out: String,
}

impl<'a> Writer<'a> {
    fn write(&mut self, next: Next<'a>, pending: &mut Vec<Next<'a>>) {
        match next {
            Next::Value(value) => self.value(value, pending),
            Next::Rest(Value::NULL) | Next::Elements([]) => self.out.push(')'),
            Next::Rest(rest) => match self.heap.as_pair(rest).filter(|_| !self.labels.contains_key(&rest.payload())) {
                Some((car, cdr)) => {
                    self.out.push(' ');
                    pending.extend([Next::Rest(cdr), Next::Value(car)]);
                }
                None => {
                    self.out.push_str(" . ");
                    pending.extend([Next::Rest(Value::NULL), Next::Value(rest)]);
                }
            },
            Next::Elements([element, rest @ ..]) => {
                self.out.push(' ');
                pending.extend([Next::Elements(rest), Next::Value(*element)]);
            }
        }
    }

    fn value(&mut self, value: Value, pending: &mut Vec<Next<'a>>) {
        let [first, rest @ ..] = shown(value, self.heap) else { return self.atom(value) };
        if let Some(label) = self.labels.get_mut(&value.payload()) {
            let defined = std::mem::replace(&mut label.defined, true);
            self.out.push_str(&format!("#{}{}", label.number, if defined { '#' } else { '=' }));
            if defined {
                return;
            }
        }
        if let Some(kind) = StructType::of(value, self.heap) {
            self.out.push_str(&format!("#(struct:{}", kind.name(self.heap)));
            return pending.push(Next::Elements(shown(value, self.heap)));
        }
        let (open, after) = match value.tag() {
            Tag::Pair => ("(", Some(Next::Rest(rest[0]))),
            Tag::Vector => ("#(", Some(Next::Elements(rest))),
            _ => ("#&", None),
        };
        self.out.push_str(open);
        pending.extend(after.into_iter().chain([Next::Value(*first)]));
    }

    fn atom(&mut self, value: Value) {
        let (out, is_display) = (&mut self.out, self.manner == Manner::Display);
        if let Some(text) = self.heap.as_text(Tag::String, value) {
            let text = &text[..boundary(text, self.limit + 4)];
            if is_display { out.push_str(text) } else { lexical::write_string(text, out) }
        } else if let Some(name) = self.heap.as_text(Tag::Symbol, value) {
            out.push_str(&if is_display { name.into() } else { lexical::symbol(name) });
        } else if let Some(kind) = StructType::of(value, self.heap) {
            let (open, close) =
                if structs::is_transparent(value, self.heap) { ("#(struct:", ")") } else { ("#<", ">") };
            out.extend([open, kind.name(self.heap), close]);
        } else if let Some(c) = value.as_char() {
            if is_display { out.push(c) } else { lexical::write_char(c, out) }
        } else if let Some(number) = self.heap.as_number(value) {
            match &number {
                // Finding the first digits means finding them all, which is too slow for a glimpse.
                Number::Exact(exact) if bit_length(exact) > 100 * self.limit => {
                    out.push_str(&format!("#<{} bits>", bit_length(exact)))
                }
                _ => out.push_str(&number.to_string()),
            }
        } else {
            out.push_str(match value.tag() {
                Tag::Null => "()",
                Tag::Vector => "#()",
                Tag::Bool => lexical::boolean(value != Value::FALSE),
                Tag::Closure | Tag::Primitive | Tag::Continuation => "#<procedure>",
                Tag::Eof => "#<eof>",
                Tag::StructType => "#<struct-type>",
                _ => "#<void>",
            });
        }
    }
}
