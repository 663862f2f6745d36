//! From a form to [`Code`] and a first state. It works through a list of tasks, so no form is too deep for it.

use std::collections::HashMap;
use std::rc::Rc;

use super::code::{Binder, Code, Function, NO_SLOT, Node, NodeId, Note, Operands, Place, Relation, Scope, Shortcut};
use super::config::Config;
use crate::diagnostic::Span;
use crate::lang::{Definition, Expr, Item, ItemKind, Kind, Lambda, Literal, Op, Prim, Program, Role, Var};
use crate::runtime::{GLOBALS, Heap, Literals, Value};

const VOID_SLOT: u32 = NO_SLOT + 1;
const VOID: Node = Node::Constant(VOID_SLOT);

pub fn load(program: Program, relation: Relation) -> (Code, Config) {
    let uses_regions = program.first_region().is_some();
    let Program { body, vars, spelling } = program;
    let (homes, is_cell) =
        (vec![None; vars.count()], vars.all().map(|var| vars[var].assigned && vars[var].role != Role::Free).collect());
    let (nodes, shortcuts, notes, functions, scopes) = Default::default();
    let code = Code { relation, nodes, shortcuts, notes, functions, scopes, vars, is_cell, spelling, uses_regions };
    let mut loader = Loader {
        code,
        homes,
        slots: vec![VOID_SLOT + 1],
        scope: None,
        literals: HashMap::new(),
        primitives: Vec::new(),
        tasks: Vec::new(),
    };
    let r0 = loader.home(Var::R0).1;
    let start = loader.reserve(1);
    loader.declare_assigned(&body);
    loader.tasks.push((Task::Term(start, &body), loader.scope));
    while let Some((task, scope)) = loader.tasks.pop() {
        let base = loader.tasks.len();
        loader.scope = scope;
        loader.perform(task);
        loader.tasks[base..].reverse();
    }

    let mut config = Config::new(Heap::new(loader.slots[0]));
    let region = config.regions.make(Var::R0, &mut config.heap);
    config.heap.set_slot(GLOBALS, r0, region);
    config.heap.set_slot(GLOBALS, VOID_SLOT, Value::VOID);
    for (slot, prim) in loader.primitives {
        config.heap.set_slot(GLOBALS, slot, Value::primitive(prim));
    }
    let mut literals = Literals::default();
    for (slot, literal) in loader.literals.into_values() {
        let value = literals.value(&literal.constant, &mut config.heap);
        config.heap.set_slot(GLOBALS, slot, value);
    }
    loader.code.shortcuts = loader.code.nodes.iter().copied().map(Shortcut::of).collect();
    (loader.code, config)
}

/// Each fills the node that it names.
enum Task<'a> {
    /// A term whose result goes to the stack.
    Term(NodeId, &'a Expr),
    /// A term whose result goes to a binder, after which the machine goes on at `next`.
    Statement { at: NodeId, origin: Span, binder: Binder, var: Option<Var>, expr: &'a Expr, next: NodeId },
    /// The end of a function, with the variables that it owned.
    Leave(usize, Vec<Var>),
}

struct Loader<'a> {
    code: Code,
    /// The level and slot of each variable.
    homes: Vec<Option<(u16, u32)>>,
    /// The number of slots so far, in the current function and in each around it.
    slots: Vec<u32>,
    scope: Option<u32>,
    literals: HashMap<*const Literal, (u32, &'a Literal)>,
    primitives: Vec<(u32, Prim)>,
    tasks: Vec<(Task<'a>, Option<u32>)>,
}

impl<'a> Loader<'a> {
    fn level(&self) -> u16 {
        self.slots.len() as u16 - 1
    }

    fn new_slot(&mut self, level: u16) -> u32 {
        let slots = &mut self.slots[usize::from(level)];
        *slots += 1;
        *slots - 1
    }

    /// Gives a variable a slot in the current function, and brings it into scope.
    fn declare(&mut self, var: Var) {
        let (level, slot) = (self.level(), self.new_slot(self.level()));
        self.homes[var.index()] = Some((level, slot));
        self.code.scopes.push(Scope { var, level, slot, outer: self.scope });
        self.scope = Some(self.code.scopes.len() as u32 - 1);
    }

    /// An imperative function owns what it assigns in its own body, unless a function around it does.
    fn declare_assigned(&mut self, body: &Expr) -> Vec<Var> {
        let mut owned = Vec::new();
        if self.code.relation != Relation::Imperative {
            return owned;
        }
        for expr in body.own_subterms() {
            if let Kind::Op(Op::Set(var) | Op::Ralloc(var), _) = expr.kind
                && self.homes[var.index()].is_none()
            {
                self.declare(var);
                owned.push(var);
            }
        }
        owned
    }

    fn home(&mut self, var: Var) -> (u16, u32) {
        let home = self.homes[var.index()].unwrap_or_else(|| (0, self.new_slot(0)));
        *self.homes[var.index()].insert(home)
    }

    fn reserve(&mut self, count: usize) -> NodeId {
        let first = self.code.nodes.len();
        self.code.nodes.resize(first + count, VOID);
        self.code.notes.resize(first + count, Note::default());
        first as NodeId
    }

    fn fill(&mut self, at: NodeId, origin: Span, node: Node) -> &mut Note {
        self.code.nodes[at as usize] = node;
        self.code.notes[at as usize] = Note { origin, scope: self.scope, level: self.level(), ..Note::default() };
        &mut self.code.notes[at as usize]
    }

    fn variable(&mut self, at: NodeId, origin: Span, var: Var) {
        let place = match self.home(var) {
            (0, slot) => Place::Global(slot),
            (level, slot) if level == self.level() => Place::Local(slot),
            (level, slot) => Place::Outer { levels: self.level() - level, slot },
        };
        let is_read = self.code.vars[var].assigned && self.code.relation != Relation::Imperative;
        self.fill(at, origin, if is_read { Node::Read(place) } else { Node::Variable(place) }).var = Some(var);
    }

    fn later(&mut self, task: Task<'a>) {
        self.tasks.push((task, self.scope));
    }

    fn perform(&mut self, task: Task<'a>) {
        match task {
            Task::Term(at, expr) => self.term(at, expr, None),
            Task::Statement { at, origin, binder, var, expr, next } => {
                self.statement(at, origin, binder, var, expr, next)
            }
            Task::Leave(function, owned) => {
                self.code.functions[function].slots = self.slots.pop().unwrap_or_default();
                owned.into_iter().for_each(|var| self.homes[var.index()] = None);
            }
        }
    }

    fn operands(&mut self, target: Option<Var>, origin: Span, operands: &'a [Expr]) -> Operands {
        if let Some(var) = target {
            let at = self.reserve(1);
            self.variable(at, origin, var);
        }
        let first = self.reserve(operands.len());
        (first..).zip(operands).for_each(|(at, operand)| self.later(Task::Term(at, operand)));
        Operands { first, count: operands.len() as u32 }
    }

    fn term(&mut self, at: NodeId, expr: &'a Expr, name: Option<Var>) {
        let origin = expr.origin;
        let node = match &expr.kind {
            Kind::Const(literal) => self.literal(literal),
            Kind::Primitive(prim) => {
                let slot = self.new_slot(0);
                self.primitives.push((slot, *prim));
                Node::Constant(slot)
            }
            Kind::Var(var) => return self.variable(at, origin, *var),
            Kind::Lambda(lambda) => return self.function(at, origin, lambda, name),
            Kind::Op(Op::Set(_), assigned) if self.code.relation == Relation::Imperative && !assigned[0].is_atom() => {
                let void = self.reserve(1);
                self.fill(void, origin, VOID);
                return self.statement(at, origin, Binder::Drop, None, expr, void);
            }
            Kind::Op(op, operands) => match *op {
                Op::Call => Node::Call(self.operands(None, origin, operands)),
                Op::Jump => Node::Jump(self.operands(None, origin, operands)),
                Op::Prim(prim) => Node::Primitive(prim, self.operands(None, origin, operands)),
                Op::Set(var) => Node::Set(self.operands(Some(var), origin, operands)),
                Op::Alloc(region) => {
                    let prim = if let Kind::Op(Op::Prim(prim), _) = operands[0].kind { Some(prim) } else { None };
                    let stored = operands[0].origin;
                    let operands = self.operands(Some(region), origin, expr.operands());
                    self.code.notes[operands.target() as usize].stored = stored;
                    Node::Alloc(prim, operands)
                }
                Op::Ralloc(region) => Node::Ralloc(self.operands(Some(region), origin, &[])),
                Op::Rfree(region) => Node::Rfree(self.operands(Some(region), origin, &[])),
            },
            Kind::If(test, parts) => Node::If(*test, self.operands(None, origin, &parts[..]).first),
            Kind::Block(items, last) => {
                let at = self.items(at, items);
                return self.later(Task::Term(at, last));
            }
            Kind::Program(definitions) => return self.program(at, definitions),
            Kind::Gap(_) => VOID,
        };
        self.fill(at, origin, node);
    }

    fn literal(&mut self, literal: &'a Rc<Literal>) -> Node {
        let slot = self.literals.get(&Rc::as_ptr(literal)).map(|&(slot, _)| slot).unwrap_or_else(|| self.new_slot(0));
        self.literals.insert(Rc::as_ptr(literal), (slot, literal));
        Node::Constant(slot)
    }

    fn function(&mut self, at: NodeId, origin: Span, lambda: &'a Lambda, name: Option<Var>) {
        let Lambda { fix, params, body } = lambda;
        let (index, start) = (self.code.functions.len(), self.reserve(1));
        self.fill(at, origin, Node::Lambda(index as u32));
        self.code.functions.push(Function {
            arity: params.len() as u32,
            slots: 0,
            body: start,
            fix: *fix,
            params: params.clone(),
            name: fix.or(name),
            origin,
        });
        self.slots.push(0);
        params.iter().chain(fix).for_each(|&var| self.declare(var));
        let owned = self.declare_assigned(body);
        self.later(Task::Term(start, body));
        self.later(Task::Leave(index, owned));
    }

    fn declare_definitions(&mut self, definitions: &[Definition]) {
        for var in definitions.iter().filter_map(|definition| definition.var) {
            self.declare(var);
            self.code.is_cell[var.index()] = true;
        }
    }

    /// Puts a statement at `at`, and returns the node for what follows it.
    fn then(&mut self, at: NodeId, origin: Span, binder: Binder, var: Option<Var>, expr: &'a Expr) -> NodeId {
        let next = self.reserve(1);
        self.later(Task::Statement { at, origin, binder, var, expr, next });
        next
    }

    fn program(&mut self, mut at: NodeId, definitions: &'a [Definition]) {
        self.declare_definitions(definitions);
        for (index, Definition { origin, var, expr }) in definitions.iter().enumerate() {
            if var.is_none() && index + 1 == definitions.len() {
                return self.later(Task::Term(at, expr));
            }
            at = self.then(at, *origin, if var.is_some() { Binder::Define } else { Binder::DropAtTop }, *var, expr);
            self.fill(at, *origin, VOID);
        }
    }

    /// Returns the node for the run's last expression.
    fn items(&mut self, mut at: NodeId, items: &'a [Item]) -> NodeId {
        for item in items {
            match &item.kind {
                ItemKind::Let(var, bound) => {
                    at = self.then(at, item.origin, Binder::Let, Some(*var), bound);
                    self.declare(*var);
                }
                ItemKind::Do(effect) => at = self.then(at, effect.origin, Binder::Drop, None, effect),
                ItemKind::Rec(definitions) => {
                    self.declare_definitions(definitions);
                    for Definition { origin, var, expr } in definitions {
                        at = self.then(at, *origin, Binder::Rec, *var, expr);
                    }
                }
                ItemKind::Region(var) => {
                    let region = self.reserve(2);
                    self.fill(at, item.origin, Node::Letregion { region, body: region + 1 });
                    self.declare(*var);
                    self.variable(region, item.origin, *var);
                    at = region + 1;
                }
                ItemKind::Begin => {}
            }
        }
        at
    }

    fn statement(&mut self, at: NodeId, origin: Span, binder: Binder, var: Option<Var>, expr: &'a Expr, next: NodeId) {
        let is_statement = self.code.relation == Relation::Imperative && binder == Binder::Drop;
        match &expr.kind {
            // A run needs no frame where it is a statement, nor on the ANF machines as the value of a definition.
            Kind::Block(items, last) if is_statement || self.code.relation == Relation::Anf => {
                let at = self.items(at, items);
                self.later(Task::Statement {
                    at,
                    origin: if is_statement { last.origin } else { origin },
                    binder,
                    var,
                    expr: last,
                    next,
                });
            }
            Kind::If(test, parts) if is_statement => {
                let first = self.reserve(3);
                self.fill(at, expr.origin, Node::If(*test, first)).join = Some(next);
                self.later(Task::Term(first, &parts[0]));
                for (at, branch) in (first + 1..).zip(&parts[1..]) {
                    self.later(Task::Statement { at, origin: branch.origin, binder, var, expr: branch, next });
                }
            }
            Kind::Op(Op::Set(var), assigned) if is_statement => {
                self.bind(at, expr.origin, Binder::Assign, Some(*var), &assigned[0], next)
            }
            _ => self.bind(at, origin, binder, var, expr, next),
        }
    }

    fn bind(&mut self, at: NodeId, origin: Span, binder: Binder, var: Option<Var>, expr: &'a Expr, next: NodeId) {
        let bound = self.reserve(2) + 1;
        self.fill(at, origin, Node::Bind { binder, bound, next });
        if let Some(var) = var {
            self.variable(bound - 1, self.code.vars[var].origin, var);
        }
        match expr.kind {
            Kind::Lambda(_) => self.term(bound, expr, var),
            _ => self.later(Task::Term(bound, expr)),
        }
    }
}
