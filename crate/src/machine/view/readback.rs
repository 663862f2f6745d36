//! From code and an environment back to a term. On a substitution machine each variable is replaced by its value,
//! which gives the term that substituting at every step would have made.

use std::collections::HashMap;

use super::context::{Context, Detail, Progress};
use super::home::Home;
use crate::diagnostic::{Result, Span};
use crate::lang::{Definition, Expr, Gap, Item, ItemKind, Kind, Lambda, Op, Spelling, Var, Vars};
use crate::machine::code::{Code, Node, NodeId, Operands};
use crate::machine::config::{Config, Frame};
use crate::machine::location::is_evaluated;
use crate::print::{self, Listing, Places, Style};
use crate::runtime::{GLOBALS, Ref, Tag, Value};

/// A sequence of statements, without its `begin`. Any other term stays as it is.
fn bare(code: Expr) -> Expr {
    let items = code.as_sequence().0;
    if items.is_empty() || items.iter().any(|item| !matches!(item.kind, ItemKind::Do(_))) {
        return code;
    }
    let origin = code.origin;
    let (mut items, last) = code.into_sequence();
    let statements = items.iter_mut().filter_map(Item::bound_mut).map(Expr::take).chain([last]);
    Expr::new(origin, Kind::Program(statements.map(|expr| Definition::new(expr.origin, None, expr)).collect()))
}

pub struct Readback<'a> {
    pub code: &'a Code,
    pub config: &'a Config,
    pub substitutes: bool,
    /// The view's own variables, which it may rename.
    pub vars: Vars,
    /// The cells that are shown, in order, each with the view's variable for it.
    pub cells: Vec<(Home, Var)>,
    /// The objects that have been given their marks.
    pub marked: Vec<Value>,
    pub shown: HashMap<Var, Var>,
    /// The view's variables that are bound around the current node.
    pub binders: Vec<Var>,
    pub reads: Vec<Home>,
    pub detail: Detail,
    /// Whether nothing has been left out of the code so far.
    pub is_whole: bool,
}

impl<'a> Readback<'a> {
    pub fn new(code: &'a Code, config: &'a Config, substitutes: bool) -> Self {
        let (vars, cells, marked, shown, binders, reads) = Default::default();
        Readback {
            code,
            config,
            substitutes,
            vars,
            cells,
            marked,
            shown,
            binders,
            reads,
            detail: Detail::BRIEF,
            is_whole: true,
        }
    }

    pub fn print(&self, expr: &Expr, style: Style) -> Result<(Listing, Places)> {
        // A machine sees no difference between `(return v)` and `v`.
        let spelling = Spelling { bind: false, seals_begins: false, ..self.code.spelling };
        print::expr(expr, &self.vars, spelling, style)
    }

    fn begin(&mut self, env: Ref, detail: Detail) -> Context {
        self.detail = detail;
        Context { env, inner: 0, depth: detail.depth, until: None }
    }

    pub fn control(&mut self, detail: Detail) -> Expr {
        let Config { node, ready, result, env, ref operands, .. } = *self.config;
        let context = self.begin(env, detail);
        let control = match result {
            Some(value) => self.value(self.code.note(node).origin, value, context),
            None => self.node(
                node,
                context,
                Progress { ready: &operands[operands.len() - ready as usize..], has_hole: false },
            ),
        };
        self.without_begin(control)
    }

    /// In brief, imperative code is a bare sequence of statements.
    fn without_begin(&self, code: Expr) -> Expr {
        if self.code.spelling.imperative && self.detail.distance > 0 { bare(code) } else { code }
    }

    /// The frame, and the variables with values that its code mentions.
    pub fn frame(&mut self, frame: &Frame, ready: &[Value], detail: Detail) -> (Expr, Vec<Home>) {
        let context = self.begin(frame.env, detail);
        self.reads.clear();
        let expr = match self.code.node(frame.node) {
            Node::Letregion { region, .. } => {
                Expr::op(self.code.note(frame.node).origin, Op::Rfree(self.target(region, context)), Vec::new())
            }
            _ => self.node(frame.node, context, Progress { ready, has_hole: true }),
        };
        (self.without_begin(expr), std::mem::take(&mut self.reads))
    }

    /// The same of a continuation's closure. `halt` goes by its name.
    pub fn continuation(&mut self, closure: Value, detail: Detail) -> (Expr, Vec<Home>) {
        let function = &self.code.functions[closure.detail() as usize];
        let context = self.begin(closure.payload(), Detail { depth: detail.depth + 1 + detail.distance, ..detail });
        self.reads.clear();
        let expr = match function.name.filter(|&name| self.code.vars[name].library) {
            Some(halt) => Expr::var(function.origin, self.by_name(halt)),
            None => self.function(function.origin, closure.detail(), context),
        };
        (expr, std::mem::take(&mut self.reads))
    }

    /// The start of a closure's code, on one line.
    pub fn glance(&mut self, closure: Value) -> Result<String> {
        let context = self.begin(closure.payload(), Detail::GLANCE);
        let mut code = self.function(Span::default(), closure.detail(), context);
        if let Kind::Lambda(lambda) = &mut code.kind {
            lambda.body = bare(lambda.body.take());
        }
        let spelling = Spelling { greek: true, bind: false, ..self.code.spelling };
        Ok(print::expr(&code, &self.vars, spelling, Style { barred: true, ..Style::plain(0).one_line() })?.0.text)
    }

    pub(super) fn term(&mut self, id: NodeId, context: Context) -> Expr {
        if !self.code.node(id).is_atom() && (context.depth == 0 || self.detail.nodes == 0) {
            return self.elision(id);
        }
        self.node(id, context, Progress::default())
    }

    pub(super) fn elision(&mut self, id: NodeId) -> Expr {
        self.is_whole = false;
        Expr::new(self.code.note(id).origin, Kind::Gap(Gap::Elision))
    }

    fn node(&mut self, id: NodeId, context: Context, progress: Progress) -> Expr {
        self.detail.nodes = self.detail.nodes.saturating_sub(1);
        let origin = self.code.note(id).origin;
        let (op, operands) = match self.code.node(id) {
            Node::Constant(slot) => return self.value(origin, self.config.heap.slot(GLOBALS, slot), context),
            Node::Variable(_) | Node::Read(_) | Node::Fresh => return self.mention(id, context),
            Node::Lambda(function) => return self.function(origin, function, context),
            Node::If(..) if self.code.note(id).join.is_none() => return self.conditional(id, context, progress),
            Node::If(..) | Node::Bind { .. } | Node::Letregion { .. } | Node::Open { .. } | Node::Close { .. } => {
                return self.sequence(id, context, progress);
            }
            Node::Primitive(prim, operands) | Node::Administrative(prim, operands) => {
                (Op::Prim(self.primitive(prim)), operands)
            }
            Node::Call(operands) | Node::Jump(operands) => (Op::Call, operands),
            Node::Set(operands) => (Op::Set(self.target(operands.target(), context)), operands),
            Node::Ralloc(operands) => (Op::Ralloc(self.target(operands.target(), context)), operands),
            Node::Rfree(operands) => (Op::Rfree(self.target(operands.target(), context)), operands),
            Node::Alloc(prim, operands) => {
                let mut stored = self.operands(operands, context, progress);
                if let Some(prim) = prim {
                    stored = vec![Expr::op(
                        self.code.note(operands.target()).subject.unwrap_or(origin),
                        Op::Prim(self.primitive(prim)),
                        stored,
                    )];
                }
                return Expr::op(origin, Op::Alloc(self.target(operands.target(), context)), stored);
            }
        };
        Expr::op(origin, op, self.operands(operands, context, progress))
    }

    pub(super) fn operand(&mut self, id: NodeId, index: usize, context: Context, progress: Progress) -> Expr {
        let origin = self.code.note(id).origin;
        match progress.ready.get(index) {
            // An operand that was a value from the start is shown as it was.
            Some(&value) if is_evaluated(id, self.code) => self.value(origin, value, context.down(1)),
            None if progress.has_hole && index == progress.ready.len() => Expr::new(origin, Kind::Gap(Gap::Hole)),
            _ => self.term(id, context.down(1)),
        }
    }

    /// Of very many operands, those around the next one.
    fn operands(&mut self, operands: Operands, context: Context, progress: Progress) -> Vec<Expr> {
        let skipped = progress.ready.len().saturating_sub(self.detail.nodes / 2);
        let mut shown = Vec::from_iter((skipped > 0).then(|| self.elision(operands.first)));
        for (index, id) in operands.ids().enumerate().skip(skipped) {
            if self.detail.nodes == 0 && index > progress.ready.len().max(2) {
                shown.push(self.elision(id));
                break;
            }
            shown.push(self.operand(id, index, context, progress));
        }
        shown
    }

    pub(super) fn conditional(&mut self, id: NodeId, context: Context, progress: Progress) -> Expr {
        let (Node::If(test, first), note) = (self.code.node(id), self.code.note(id)) else { return self.elision(id) };
        let tested = self.operand(first, 0, context, progress);
        let branch = Context { until: note.join, ..context.down(1 + self.detail.distance / 2) };
        Expr::conditional(note.origin, test, [tested, self.term(first + 1, branch), self.term(first + 2, branch)])
    }

    pub(super) fn function(&mut self, origin: Span, index: u32, context: Context) -> Expr {
        let function = &self.code.functions[index as usize];
        if function.params.len() > self.detail.nodes + 8 {
            return self.constant(origin, Value::new(Tag::Closure, index, context.env), 0);
        }
        let outer = self.binders.len();
        let fix = function.fix.map(|var| self.bind(var));
        let params = function.params.iter().map(|&var| self.bind(var)).collect();
        let inside = Context { inner: context.inner + 1, ..context.down(1 + self.detail.distance) };
        let body = if inside.depth == 0 && !matches!(self.code.node(function.body), Node::Constant(_)) {
            self.elision(function.body)
        } else {
            self.term(function.body, inside)
        };
        self.binders.truncate(outer);
        let (rest, administrative) = (function.has_rest(), function.administrative);
        Expr::function(origin, Lambda { fix, params, rest, administrative, body })
    }

    pub(super) fn value(&mut self, origin: Span, value: Value, context: Context) -> Expr {
        self.detail.nodes = self.detail.nodes.saturating_sub(1);
        if let Some(prim) = value.as_primitive() {
            return Expr::new(origin, Kind::Primitive(self.primitive(prim)));
        }
        if !self.substitutes || !value.is(Tag::Closure) {
            return self.constant(origin, value, self.detail.value_bytes);
        }
        let depth = if self.detail.nodes == 0 { 0 } else { context.depth };
        self.function(
            self.code.functions[value.detail() as usize].origin,
            value.detail(),
            Context { env: value.payload(), inner: 0, depth, until: None },
        )
    }
}
