//! From a form to [`Code`] and a first state. It works through a list of tasks, so no form is too deep for it.

mod functions;
mod layout;
mod routines;
mod sequences;
mod series;

use std::collections::HashMap;
use std::rc::Rc;

use layout::{Layout, Position};

use super::code::{Binder, Code, NO_SLOT, Node, NodeId, Note, Operands, SlotRef};
use super::config::Config;
use super::instruction::Listed;
use crate::catalog::Design;
use crate::diagnostic::Span;
use crate::lang::flow::Flow;
use crate::lang::{Expr, Ir, Kind, Literal, Op, Program, Role, Spelling, Var, Vars};
use crate::print::flow::Syntax;
use crate::runtime::{GLOBALS, Heap, Literals, Value};

const VOID_SLOT: u32 = NO_SLOT + 1;
const VOID: Node = Node::Constant(VOID_SLOT);

/// `syntax` is how the states show a program in blocks.
pub fn load(ir: Ir, design: &'static Design, syntax: Syntax) -> (Code, Config) {
    match ir {
        Ir::Tree(program) => {
            let (uses_regions, captures) = (program.first_region().is_some(), program.captures());
            let Program { body, vars, spelling, answer } = program;
            let mut loader = Loader::new(Code { uses_regions, captures, ..empty(design, vars, spelling, answer) });
            loader.tree(&body);
            loader.finish()
        }
        Ir::Blocks(flow) => {
            let (uses_regions, captures) = (flow.uses_regions(), flow.captures());
            let Flow { routines, globals, vars, spelling, answer, .. } = flow;
            let mut loader = Loader::new(Code { uses_regions, captures, ..empty(design, vars, spelling, answer) });
            let (addresses, last_jumps) = loader.routines(&routines, &globals);
            let (code, config) = loader.finish();
            (Code { listed: Some(Listed { routines, syntax, addresses, last_jumps }), ..code }, config)
        }
    }
}

fn empty(design: &'static Design, vars: Vars, spelling: Spelling, answer: Option<Span>) -> Code {
    let is_cell = vars.all().map(|var| vars[var].assigned && vars[var].role != Role::Free).collect();
    let (nodes, slot_refs, notes, instructions, listed, functions, scopes, globals, forms) = Default::default();
    Code {
        design,
        nodes,
        slot_refs,
        notes,
        instructions,
        listed,
        functions,
        scopes,
        globals,
        vars,
        is_cell,
        spelling,
        uses_regions: false,
        captures: false,
        forms,
        answer,
    }
}

/// Each fills the node that it names.
enum Task<'a> {
    /// A term whose result goes to the stack.
    Term(NodeId, &'a Expr),
    Statement(NodeId, Statement<'a>),
    /// The end of a function, with the number of variables before its own, and those that it owned by assigning them.
    Leave(usize, usize, Vec<Var>),
}

/// A term whose result goes to a binder, after which the machine goes on at `next`.
#[derive(Clone, Copy)]
struct Statement<'a> {
    origin: Span,
    binder: Binder,
    var: Option<Var>,
    expr: &'a Expr,
    /// The user's expression, if its value is shown.
    shown: Option<Span>,
    next: NodeId,
}

impl<'a> Statement<'a> {
    fn new(origin: Span, binder: Binder, var: Option<Var>, expr: &'a Expr) -> Self {
        Statement { origin, binder, var, expr, shown: None, next: 0 }
    }
}

struct Loader<'a> {
    code: Code,
    layout: Layout,
    /// The slot of the region that always exists.
    r0: u32,
    /// In order, so that their objects get the same numbers in every run.
    literals: Vec<(u32, &'a Literal)>,
    literal_slots: HashMap<*const Literal, u32>,
    /// Primitives and addresses of code.
    constants: Vec<(u32, Value)>,
    tasks: Vec<(Task<'a>, Position)>,
}

impl<'a> Loader<'a> {
    fn new(code: Code) -> Self {
        let mut layout = Layout::new(code.vars.count(), VOID_SLOT + 1);
        let (r0, (literals, literal_slots, constants, tasks)) = (layout.home(Var::R0).slot, Default::default());
        Loader { code, layout, r0, literals, literal_slots, constants, tasks }
    }

    /// Gives the code, and a first state with the constants in their slots.
    fn finish(self) -> (Code, Config) {
        let mut config = Config::new(Heap::new(self.layout.globals()));
        let region = config.regions.make(Var::R0, &mut config.heap);
        config.heap.set_slot(GLOBALS, self.r0, region);
        config.heap.set_slot(GLOBALS, VOID_SLOT, Value::VOID);
        for (slot, value) in self.constants {
            config.heap.set_slot(GLOBALS, slot, value);
        }
        let mut literals = Literals::default();
        for (slot, literal) in self.literals {
            let value = literals.value(&literal.constant, &mut config.heap);
            config.heap.set_slot(GLOBALS, slot, value);
        }
        let slot_refs = self.code.nodes.iter().copied().map(SlotRef::of).collect();
        let mut code = Code { scopes: self.layout.scopes, slot_refs, ..self.code };
        series::assign(&mut code);
        (code, config)
    }

    fn tree(&mut self, body: &'a Expr) {
        let start = self.reserve(1);
        self.declare_assigned(body);
        self.code.globals = self.layout.here.scope;
        self.later(Task::Term(start, body));
        while let Some((task, position)) = self.tasks.pop() {
            let base = self.tasks.len();
            self.layout.here = position;
            self.perform(task);
            self.tasks[base..].reverse();
        }
    }

    fn reserve(&mut self, count: usize) -> NodeId {
        let first = self.code.nodes.len();
        self.code.nodes.resize(first + count, VOID);
        self.code.notes.resize(first + count, Note::default());
        first as NodeId
    }

    fn fill(&mut self, at: NodeId, origin: Span, node: Node) -> &mut Note {
        self.code.nodes[at as usize] = node;
        let Position { scope, function, level } = self.layout.here;
        self.code.notes[at as usize] = Note { origin, scope, function, level, ..Note::default() };
        &mut self.code.notes[at as usize]
    }

    fn variable(&mut self, at: NodeId, origin: Span, var: Var) {
        let node = self.layout.node(var, self.code.vars[var].assigned && !self.code.design.assigns);
        let binder = self.layout.home(var).binder;
        let tally = if matches!(node, Node::Fresh) { self.layout.new_global() } else { NO_SLOT };
        let note = self.fill(at, origin, node);
        (note.var, note.binder, note.tally) = (Some(var), binder, tally);
    }

    fn later(&mut self, task: Task<'a>) {
        self.tasks.push((task, self.layout.here));
    }

    fn perform(&mut self, task: Task<'a>) {
        match task {
            Task::Term(at, expr) => self.term(at, expr, None),
            Task::Statement(at, statement) => self.statement(at, statement),
            Task::Leave(function, scopes, owned) => self.leave(function, scopes, &owned),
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
            Kind::Primitive(prim) => self.constant(Value::primitive(*prim)),
            Kind::Var(var) => return self.variable(at, origin, *var),
            Kind::Lambda(lambda) => return self.function(at, origin, lambda, name),
            Kind::Op(Op::Set(_), assigned) if self.code.design.assigns && !assigned[0].is_atom() => {
                let void = self.reserve(1);
                self.fill(void, origin, VOID);
                return self
                    .statement(at, Statement { next: void, ..Statement::new(origin, Binder::Drop, None, expr) });
            }
            Kind::Op(op, operands) => match *op {
                Op::Call => match expr.primitive_in_disguise().filter(|_| self.code.design.frames_only_to_enter) {
                    Some(prim) => Node::Primitive(prim, self.operands(None, origin, &operands[1..])),
                    None => Node::Call(self.operands(None, origin, operands)),
                },
                Op::Administrative(prim) => Node::Administrative(prim, self.operands(None, origin, operands)),
                Op::Jump => Node::Jump(self.operands(None, origin, operands)),
                Op::Prim(prim) => Node::Primitive(prim, self.operands(None, origin, operands)),
                Op::Set(var) => Node::Set(self.operands(Some(var), origin, operands)),
                Op::Alloc(region) => {
                    let prim = if let Kind::Op(Op::Prim(prim), _) = operands[0].kind { Some(prim) } else { None };
                    let stored = operands[0].origin;
                    let operands = self.operands(Some(region), origin, expr.operands());
                    self.code.notes[operands.target() as usize].subject = Some(stored);
                    Node::Alloc(prim, operands)
                }
                Op::Ralloc(region) => Node::Ralloc(self.operands(Some(region), origin, &[])),
                Op::Rfree(region) => Node::Rfree(self.operands(Some(region), origin, &[])),
            },
            Kind::If(test, parts) => Node::If(*test, self.operands(None, origin, &parts[..]).first),
            Kind::Sequence(items, last) => {
                let at = self.items(at, items);
                return self.later(Task::Term(at, last));
            }
            Kind::Program(definitions) => return self.program(at, definitions),
            // No rule applies to this node, so a machine that comes to it says so.
            Kind::Gap(_) => Node::Fresh,
        };
        self.fill(at, origin, node);
    }

    fn constant(&mut self, value: Value) -> Node {
        let slot = self.layout.new_global();
        self.constants.push((slot, value));
        Node::Constant(slot)
    }

    fn literal(&mut self, literal: &'a Rc<Literal>) -> Node {
        let slot = *self.literal_slots.entry(Rc::as_ptr(literal)).or_insert_with(|| {
            let slot = self.layout.new_global();
            self.literals.push((slot, literal));
            slot
        });
        Node::Constant(slot)
    }
}
