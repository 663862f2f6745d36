//! Sequences of bindings and statements, as chains of binders.

use super::{Loader, Statement, Task, VOID};
use crate::diagnostic::Span;
use crate::lang::{Definition, Item, ItemKind, Kind, Op, Var};
use crate::machine::code::{Binder, Node, NodeId};

impl<'a> Loader<'a> {
    fn has_record_for_each_binding(&self) -> bool {
        self.code.captures && !self.code.design.assigns
    }

    /// Brings variables into scope before they have values. Returns the node for what follows.
    fn open(&mut self, at: NodeId, origin: Span, vars: &[Var]) -> NodeId {
        if !self.has_record_for_each_binding() {
            vars.iter().for_each(|&var| self.layout.declare(var));
            return at;
        }
        let next = self.reserve(1);
        self.fill(at, origin, Node::Open { slots: vars.len() as u32, next }).tally = self.layout.new_global();
        self.layout.declare_apart(vars);
        next
    }

    /// The variables of some definitions, which a substitution machine shows as cells.
    fn cells(&mut self, definitions: &[Definition]) -> Vec<Var> {
        let vars: Vec<_> = definitions.iter().filter_map(|definition| definition.var).collect();
        vars.iter().for_each(|var| self.code.is_cell[var.index()] = true);
        vars
    }

    /// Puts a statement at `at`, and returns the node for what follows it.
    fn then(&mut self, at: NodeId, statement: Statement<'a>) -> NodeId {
        let next = self.reserve(1);
        self.later(Task::Statement(at, Statement { next, ..statement }));
        next
    }

    pub(super) fn program(&mut self, mut at: NodeId, definitions: &'a [Definition]) {
        self.cells(definitions).into_iter().for_each(|var| self.layout.declare(var));
        self.code.globals = self.layout.here.scope;
        for (index, &Definition { origin, var, ref expr, shown }) in definitions.iter().enumerate() {
            self.code.forms.push(at);
            if var.is_none() && index + 1 == definitions.len() {
                return self.later(Task::Term(at, expr));
            }
            let binder = if var.is_some() { Binder::Define } else { Binder::DropAtTop };
            at = self
                .then(at, Statement { shown: shown.then_some(origin), ..Statement::new(origin, binder, var, expr) });
            self.fill(at, origin, VOID);
        }
        self.code.forms.push(at);
    }

    /// Returns the node for the sequence's last expression.
    pub(super) fn items(&mut self, mut at: NodeId, items: &'a [Item]) -> NodeId {
        for item in items {
            match &item.kind {
                ItemKind::Let(var, bound) => {
                    at = self.then(at, Statement::new(item.origin, Binder::Let, Some(*var), bound));
                    if self.has_record_for_each_binding() {
                        self.layout.declare_apart(&[*var])
                    } else {
                        self.layout.declare(*var)
                    }
                }
                ItemKind::Do(effect) => {
                    let (binder, shown) =
                        if item.shown { (Binder::Show, Some(item.origin)) } else { (Binder::Drop, None) };
                    at = self.then(at, Statement { shown, ..Statement::new(effect.origin, binder, None, effect) });
                }
                ItemKind::Rec(definitions) => {
                    let vars = self.cells(definitions);
                    at = self.open(at, item.origin, &vars);
                    for Definition { origin, var, expr, .. } in definitions {
                        at = self.then(at, Statement::new(*origin, Binder::Rec, *var, expr));
                    }
                }
                ItemKind::Region(var) => {
                    let (start, region) = (self.open(at, item.origin, &[*var]), self.reserve(2));
                    self.fill(start, item.origin, Node::Letregion { region, body: region + 1 });
                    self.variable(region, item.origin, *var);
                    at = region + 1;
                }
                ItemKind::Begin => {}
            }
        }
        at
    }

    pub(super) fn statement(&mut self, at: NodeId, statement: Statement<'a>) {
        let Statement { origin, binder, expr, mut next, .. } = statement;
        let is_statement = self.code.design.assigns && matches!(binder, Binder::Drop | Binder::Show);
        match &expr.kind {
            // A sequence needs no frame where it is a statement, nor on the ANF machines as the value of a definition.
            Kind::Sequence(items, last) if is_statement || self.code.design.frames_only_to_enter => {
                let outer = self.layout.here.level;
                let at = self.items(at, items);
                if binder == Binder::Rec && self.layout.here.level > outer {
                    let close = self.reserve(1);
                    self.fill(close, origin, Node::Close { levels: self.layout.here.level - outer, next });
                    next = close;
                }
                let origin = if is_statement { last.origin } else { origin };
                self.later(Task::Statement(at, Statement { origin, expr: last, next, ..statement }));
            }
            Kind::If(test, parts) if is_statement => {
                let first = self.reserve(3);
                self.fill(at, expr.origin, Node::If(*test, first)).join = Some(next);
                self.later(Task::Term(first, &parts[0]));
                for (at, branch) in (first + 1..).zip(&parts[1..]) {
                    self.later(Task::Statement(at, Statement { origin: branch.origin, expr: branch, ..statement }));
                }
            }
            Kind::Op(Op::Set(var), assigned) if is_statement => self
                .bind(at, Statement { next, ..Statement::new(expr.origin, Binder::Assign, Some(*var), &assigned[0]) }),
            _ => self.bind(at, statement),
        }
    }

    fn bind(&mut self, at: NodeId, Statement { origin, binder, var, expr, shown, next }: Statement<'a>) {
        let bound = self.reserve(2) + 1;
        let may_wait = !expr.is_atom() && !expr.is_primitive_call();
        let resumed = (may_wait && self.code.captures && self.code.design.assigns).then(|| self.layout.new_slot());
        self.fill(at, origin, Node::Bind { binder, bound, next }).resumed = resumed;
        match var {
            Some(var) => self.variable(bound - 1, self.code.vars[var].origin, var),
            None => self.code.notes[bound as usize - 1].subject = shown,
        }
        match expr.kind {
            Kind::Lambda(_) => self.term(bound, expr, var),
            _ => self.later(Task::Term(bound, expr)),
        }
    }
}
