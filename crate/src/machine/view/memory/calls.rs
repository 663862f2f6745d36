//! The calls in a picture: those on the stack, and those that a closure or a continuation keeps.

use super::draft::{Content, Draft, Key};
use super::picture::{Slot, ThingKind};
use crate::diagnostic::grouped;
use crate::machine::code::{Node, NodeId};
use crate::machine::config::Frame;
use crate::machine::location::{instance, is_evaluated, record_at};
use crate::machine::view::home::{Home, cut};
use crate::runtime::{GLOBALS, Ref, Tag, Value};

const MOST_CALLS: usize = 5;
const MOST_VARIABLES: usize = 10;
const MOST_OPERANDS: usize = 6;

fn ordinal_suffix(number: u32) -> &'static str {
    match (number % 100, number % 10) {
        (11..=13, _) | (_, 0 | 4..) => "th",
        (_, 1) => "st",
        (_, 2) => "nd",
        _ => "rd",
    }
}

impl Draft<'_> {
    /// Draws the top level and the innermost calls. Returns them outermost first, with the number of frames left out.
    pub fn stack(&mut self) -> (Vec<String>, usize) {
        let (code, config) = (self.readback.code, self.readback.config);
        let frame = |index: usize| config.stack.get(index).copied().unwrap_or(config.control());
        // The control counts as the innermost frame.
        let all = config.stack.len() + usize::from(!config.has_just_thrown() || config.result.is_none());
        let at_top = (0..all).take_while(|&index| code.note(frame(index).node).function.is_none()).count();
        // Where each call's frames end, and then where the outermost starts.
        let mut ends = vec![all];
        let (mut start, most) = (all, MOST_CALLS + self.opened("stack"));
        while start > at_top && ends.len() <= most {
            let record = self.record_of_call(frame(start - 1));
            while start > at_top && self.record_of_call(frame(start - 1)) == record {
                start -= 1;
            }
            ends.push(start);
        }

        let top = self.add(Key::Call(GLOBALS), "top".into(), ThingKind::Call, "top level".into());
        match at_top.checked_sub(1) {
            Some(innermost) => drop(self.call_at(frame(innermost), &[])),
            None => self.variables(top, Home::in_scope(code.globals, (GLOBALS, 0), code, &config.heap).collect(), &[]),
        }
        let mut stack = vec![(top, 0, at_top)];
        for bounds in ends.windows(2).rev() {
            stack.push((self.call_at(frame(bounds[0] - 1), &config.stack[..bounds[0] - 1]), bounds[1], bounds[0]));
        }
        let held = |frames: std::ops::Range<usize>| frames.map(|index| frame(index).ready as usize).sum::<usize>();
        for &(call, start, end) in &stack {
            let mut operand = if call == top { 0 } else { config.operands.len() - held(start..all) };
            for Frame { node, ready, .. } in (start..end).map(frame) {
                self.operands(call, node, &config.operands[operand..][..ready as usize]);
                operand += ready as usize;
            }
            if let Some(value) = config.result.filter(|_| end == all) {
                self.push(call, Slot { name: "(value)".into(), ..Slot::default() }, value);
            }
            if call != top
                && let Some(function) = code.note(frame(end - 1).node).function
            {
                self.captures(call, self.closure_of(function, self.record_of_call(frame(end - 1))));
            }
        }
        (stack.iter().map(|&(call, ..)| self.parts[call].thing.id.clone()).collect(), start - at_top)
    }

    fn record_of_call(&self, frame: Frame) -> Ref {
        let code = self.readback.code;
        let level = code.note(frame.node).function.map_or(0, |function| code.functions[function as usize].level);
        record_at(level, frame, code, &self.readback.config.heap).unwrap_or(GLOBALS)
    }

    fn closure_of(&self, function: u32, record: Ref) -> Value {
        Value::new(Tag::Closure, function, self.readback.config.heap.outer(record, 1))
    }

    /// The call that a frame stands in, with the variables that the frame sees there.
    pub fn call_at(&mut self, frame: Frame, below: &[Frame]) -> usize {
        let (code, heap) = (self.readback.code, &self.readback.config.heap);
        let note = code.note(frame.node);
        let call = self.call(note.function, self.record_of_call(frame), below);
        let in_scope = Home::in_scope(note.scope, (frame.env, note.level), code, heap);
        self.variables(
            call,
            in_scope.take_while(|home| code.scope(home.scope).function == note.function).collect(),
            below,
        );
        call
    }

    fn call(&mut self, function: Option<u32>, record: Ref, below: &[Frame]) -> usize {
        let known = self.find(Key::Call(record));
        let (None, Some(index)) = (known, function) else { return known.unwrap_or_default() };
        let (code, heap) = (self.readback.code, &self.readback.config.heap);
        let name = match code.functions[index as usize].name {
            Some(var) => cut(&code.vars[var].name),
            None => self.readback.mark(self.closure_of(index, record)).unwrap_or_default(),
        };
        let title = match heap.ordinal(record) {
            Some(ordinal) => format!("{name}, {}{} call", grouped(ordinal as usize), ordinal_suffix(ordinal)),
            None => format!("call of {name}"),
        };
        self.add(Key::Call(record), format!("call:{index}.{}", instance(record, below, heap)), ThingKind::Call, title)
    }

    /// Of variables that come newest first, draws as many as fit: the user's before any new names. Functions at top level
    /// that captured nothing wait until the call is opened.
    fn variables(&mut self, call: usize, homes: Vec<Home>, below: &[Frame]) {
        let (code, heap) = (self.readback.code, &self.readback.config.heap);
        let opened = self.opened(&self.parts[call].thing.id);
        let is_plain_function = |home: Home| {
            let value = home.value(code, heap);
            Some(home.scope) <= code.globals
                && value.is(Tag::Closure)
                && (code.listed.is_some() || code.functions[value.detail() as usize].name == Some(home.var(code)))
                && code.captured(value.detail()).is_empty()
        };
        let (mut room, mut functions, mut others) = (MOST_VARIABLES + opened, 0, 0);
        let mut chosen = vec![false; homes.len()];
        for introduced in [false, true] {
            for (index, &home) in homes.iter().enumerate() {
                let info = &code.vars[home.var(code)];
                let is_plumbing = info.library || home.value(code, heap).is(Tag::StructType);
                if info.role.is_introduced() != introduced || is_plumbing {
                    continue;
                }
                if opened == 0 && is_plain_function(home) {
                    functions += 1;
                } else if room == 0 {
                    others += 1;
                } else {
                    (chosen[index], room) = (true, room - 1);
                }
            }
        }
        for (&home, _) in homes.iter().zip(chosen).rev().filter(|(_, is_chosen)| *is_chosen) {
            self.variable(call, home, below);
        }
        self.leave_out(call, functions + others, if others == 0 { "function" } else { "variable" });
    }

    fn variable(&mut self, call: usize, home: Home, below: &[Frame]) {
        let (code, heap) = (self.readback.code, &self.readback.config.heap);
        let homes = || self.parts[call].contents.iter().map_while(|content| content.home);
        if homes().any(|other| other == home) {
            return;
        }
        let (info, value) = (&code.vars[home.var(code)], home.value(code, heap));
        // A continuation can make a `let` run twice in one call.
        let name = match heap.ordinal(home.record).filter(|_| homes().any(|other| other.scope == home.scope)) {
            Some(ordinal) => format!("{}#{ordinal}", cut(&info.name)),
            None => cut(&info.name),
        };
        let (binding, source) = (Some(self.readback.binding_id(home, below)), Some(info.origin));
        let slot = Slot { name, introduced: info.looks_new(), binding, source, ..Slot::default() };
        let place = homes().take_while(|other| other.scope <= home.scope).count();
        self.insert(call, place, slot, Content { home: Some(home), ..Content::of(value) });
        self.visit(value);
    }

    /// The objects among a node's operands so far, which no variable need hold.
    fn operands(&mut self, call: usize, node: NodeId, values: &[Value]) {
        let code = self.readback.code;
        let first = match code.node(node) {
            Node::Primitive(_, all)
            | Node::Administrative(_, all)
            | Node::Call(all)
            | Node::Jump(all)
            | Node::Set(all)
            | Node::Alloc(_, all) => all.first,
            Node::If(_, only) | Node::Bind { bound: only, .. } => only,
            _ => return,
        };
        for (operand, &value) in (first..).zip(values).skip(values.len().saturating_sub(MOST_OPERANDS)) {
            let is_computed = is_evaluated(operand, code) && !matches!(code.node(operand), Node::Variable(_));
            let has_room = self.parts[call].contents.len() < self.room(MOST_VARIABLES + MOST_OPERANDS);
            let is_held = self.parts[call].contents.iter().any(|content| content.value == value);
            if is_computed && !is_held && has_room && self.readback.mark(value).is_some() {
                let source = Some(code.note(operand).origin);
                self.push(call, Slot { name: "(operand)".into(), source, ..Slot::default() }, value);
            }
        }
    }

    /// Draws the variables that a closure captured, each in the call that made it.
    pub fn captures(&mut self, part: usize, closure: Value) {
        let (code, heap) = (self.readback.code, &self.readback.config.heap);
        let homes = Home::captured(closure, code, heap);
        let most = MOST_VARIABLES + self.opened(&self.parts[part].thing.id);
        self.leave_out(part, homes.len().saturating_sub(most), "captured variable");
        for home in homes.into_iter().take(most) {
            let scope = code.scope(home.scope);
            let call = match scope.function {
                Some(function) => {
                    let record = heap.outer(home.record, scope.level - code.functions[function as usize].level);
                    self.call(Some(function), record, &[])
                }
                None => self.holder(home),
            };
            self.variable(call, home, &[]);
            let id = self.parts[call].thing.id.clone();
            if !self.parts[part].thing.captured.contains(&id) {
                self.parts[part].thing.captured.push(id);
            }
        }
    }

    /// The top level, while a `let` of its own is in scope there.
    fn holder(&mut self, home: Home) -> usize {
        let has_it = |call: &usize| self.parts[*call].contents.iter().any(|content| content.home == Some(home));
        self.find(Key::Leftover(home)).or(self.find(Key::Call(GLOBALS)).filter(has_it)).unwrap_or_else(|| {
            let id = format!("let:{}", self.readback.binding_id(home, &[]));
            self.add(Key::Leftover(home), id, ThingKind::Call, "let at top level".into())
        })
    }
}
