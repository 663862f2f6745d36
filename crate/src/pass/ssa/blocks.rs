//! From a function in ANF to its blocks, after Kelsey: a `let` is an instruction, what follows a named conditional is a
//! block with a parameter, and so is a loop.

use std::collections::HashMap;
use std::rc::Rc;

use crate::diagnostic::{Fault, Result, Span};
use crate::lang::flow::{Block, Instruction, Opcode, Operand, OperandKind, StepKind, Terminator, Transfer};
use crate::lang::{Constant, Definition, Expr, ItemKind, Kind, Lambda, Op, Role, Var, Vars};

/// What the variables of the top level have become.
pub struct Homes {
    /// The routine of each function.
    pub routines: HashMap<Var, usize>,
    pub is_global: Vec<bool>,
}

impl Homes {
    fn is_register(&self, var: Var) -> bool {
        self.is_global.get(var.index()) != Some(&true)
    }
}

/// Where a term's result goes.
#[derive(Clone, Copy)]
enum Exit {
    Return,
    /// To this block, as its argument if it takes one.
    Join(usize),
}

pub struct Builder<'a> {
    vars: &'a mut Vars,
    homes: &'a Homes,
    blocks: Vec<Block>,
    current: usize,
    /// Each loop in scope, with its block once it has been called.
    loops: HashMap<Var, (&'a Lambda, Option<usize>)>,
    /// Blocks that are still to be filled.
    pending: Vec<(usize, &'a Expr, Exit)>,
}

impl<'a> Builder<'a> {
    pub fn new(label: Rc<str>, params: &[Var], homes: &'a Homes, vars: &'a mut Vars) -> Self {
        let blocks = vec![Block::new(Some(label), params.into())];
        Builder { vars, homes, blocks, current: 0, loops: HashMap::new(), pending: Vec::new() }
    }

    pub fn function(mut self, body: &'a Expr) -> Result<Vec<Block>> {
        self.pending.push((0, body, Exit::Return));
        self.finish()
    }

    pub fn top_level(mut self, forms: &'a [Definition]) -> Result<Vec<Block>> {
        for (index, Definition { origin, var, expr, shown }) in forms.iter().enumerate() {
            match *var {
                None if index + 1 == forms.len() => {
                    self.pending.push((self.current, expr, Exit::Return));
                    return self.finish();
                }
                None if *shown && !matches!(expr.as_sequence().1.kind, Kind::Op(Op::Set(_), _)) => {
                    let value = self.value(expr)?;
                    self.emit(Instruction::new(*origin, Opcode::Show, vec![value]));
                }
                None => self.bind(None, expr)?,
                Some(var) if self.vars[var].role == Role::Code => {}
                Some(var) => {
                    let value = match self.homes.routines.get(&var) {
                        Some(&code) => Operand::new(expr.origin, OperandKind::Code(code)),
                        None => self.value(expr)?,
                    };
                    self.store(*origin, Opcode::Define, var, value);
                }
            }
        }
        let origin = forms.last().map(|last| last.origin).unwrap_or_default();
        self.leave(origin, Operand::constant(Constant::Void), Exit::Return);
        self.finish()
    }

    fn finish(mut self) -> Result<Vec<Block>> {
        while let Some((block, term, exit)) = self.pending.pop() {
            self.current = block;
            let last = self.items(term)?;
            self.end(last, exit)?;
        }
        Ok(self.blocks)
    }

    /// Emits the bindings of a sequence, and returns its last expression.
    fn items(&mut self, term: &'a Expr) -> Result<&'a Expr> {
        let (items, last) = term.as_sequence();
        for item in items {
            match &item.kind {
                ItemKind::Let(var, bound) if self.vars[*var].is_loop => self.declare_loop(Some(*var), bound)?,
                ItemKind::Let(var, bound) => self.bind(Some(*var), bound)?,
                ItemKind::Do(effect) => self.bind(None, effect)?,
                _ => item.definitions().iter().try_for_each(|one| self.declare_loop(one.var, &one.expr))?,
            }
        }
        Ok(last)
    }

    /// A loop gets its block when it is first called.
    fn declare_loop(&mut self, name: Option<Var>, function: &'a Expr) -> Result<()> {
        let (Some(name), Kind::Lambda(lambda)) = (name, &function.kind) else {
            return Err(Fault::impossible("This local definition is no loop.").at(function.origin));
        };
        self.loops.insert(name, (lambda, None));
        Ok(())
    }

    /// `(let ([x N]) …)`, or a statement.
    fn bind(&mut self, to: Option<Var>, bound: &'a Expr) -> Result<()> {
        let bound = self.items(bound)?;
        let origin = bound.origin;
        let instruction = match &bound.kind {
            // (let ([x (if v a b)]) rest)  ⇒  branch v …, and join(x): rest
            _ if matches!(bound.kind, Kind::If(..)) || self.called_loop(bound).is_some() => {
                let join = self.block(None, to.into_iter().collect());
                self.end(bound, Exit::Join(join))?;
                self.current = join;
                return Ok(());
            }
            // (let ([x (op v …)]) …)  ⇒  x = op v …
            Kind::Op(op @ (Op::Prim(prim) | Op::Administrative(prim)), operands) => {
                Instruction::new(origin, Opcode::Primitive(*prim), self.operands(operands)?)
                    .counted_as(StepKind::event_if(matches!(op, Op::Prim(_))))
            }
            // (set! y v)  ⇒  y = v, for now
            Kind::Op(Op::Set(var), operands) => {
                self.store(origin, Opcode::Assign, *var, self.operand(&operands[0])?);
                let Some(_) = to else { return Ok(()) };
                Instruction::new(origin, Opcode::Move, vec![Operand::constant(Constant::Void)])
            }
            // (let ([x (f v …)]) …)  ⇒  x = call f(v, …)
            Kind::Op(Op::Call, operands) => {
                Instruction::new(origin, Opcode::Call, self.operands(operands)?).counted_as(StepKind::Event)
            }
            // A global may have no value, so even a statement has to read it.
            Kind::Var(var) if to.is_none() && !self.homes.is_register(*var) => {
                let dropped = self.vars.fresh(Role::Temporary, origin);
                return self.bind(Some(dropped), bound);
            }
            _ if to.is_none() && bound.is_leaf() => return Ok(()),
            // (let ([x v]) …)  ⇒  x = v
            _ => Instruction::new(origin, Opcode::Move, vec![self.operand(bound)?]),
        };
        self.emit(instruction.to(to));
        Ok(())
    }

    /// Ends the current block with a term that is no sequence.
    fn end(&mut self, last: &'a Expr, exit: Exit) -> Result<()> {
        let origin = last.origin;
        let event = |transfer, operands| Terminator::new(origin, transfer, operands).counted_as(StepKind::Event);
        match (&last.kind, self.called_loop(last), exit) {
            // (if v a b)  ⇒  branch v then else
            (Kind::If(test, parts), ..) => {
                let targets = [&parts[1], &parts[2]].map(|branch| self.later(None, Vec::new(), branch, exit));
                self.terminate(event(Transfer::Branch(*test, targets), self.operands(&parts[..1])?));
            }
            // (loop v …)  ⇒  jump loop(v, …). All the calls of a loop have one exit, so that is its own.
            (Kind::Op(_, operands), Some(name), _) => {
                let (lambda, known) = self.loops[&name];
                let label = self.vars[name].written().into();
                let block = known.unwrap_or_else(|| self.later(Some(label), lambda.params.clone(), &lambda.body, exit));
                self.loops.insert(name, (lambda, Some(block)));
                self.terminate(event(Transfer::Jump(block), self.operands(&operands[1..])?));
            }
            // (f v …)  ⇒  tail f(v, …)
            (Kind::Op(Op::Call, operands), _, Exit::Return) => {
                self.terminate(event(Transfer::TailCall, self.operands(operands)?))
            }
            // N, as a statement  ⇒  N; jump join
            (.., Exit::Join(join)) if self.blocks[join].params.is_empty() => {
                self.bind(None, last)?;
                self.terminate(Terminator::new(origin, Transfer::Jump(join), Vec::new()));
            }
            // N  ⇒  t = N; return t, or jump join(t)
            _ => {
                let result = self.value(last)?;
                self.leave(origin, result, exit);
            }
        }
        Ok(())
    }

    fn leave(&mut self, origin: Span, result: Operand, exit: Exit) {
        let transfer = match exit {
            Exit::Return => Transfer::Return,
            Exit::Join(join) => Transfer::Jump(join),
        };
        self.terminate(Terminator::new(origin, transfer, vec![result]));
    }

    /// The result of a term as an operand, named if need be.
    fn value(&mut self, term: &'a Expr) -> Result<Operand> {
        let last = self.items(term)?;
        if last.is_leaf() {
            return self.operand(last);
        }
        if matches!(last.kind, Kind::Op(Op::Set(_), _)) {
            self.bind(None, last)?;
            return Ok(Operand::constant(Constant::Void));
        }
        let name = self.vars.fresh(Role::Operand, last.origin);
        self.bind(Some(name), last)?;
        Ok(Operand::var(last.origin, name))
    }

    /// Writes a global by this opcode, and a register by a move.
    fn store(&mut self, origin: Span, opcode: Opcode, var: Var, value: Operand) {
        if !self.homes.is_register(var) {
            return self.emit(Instruction::new(origin, opcode, vec![value]).to(var));
        }
        // t = N, y = t  ⇒  y = N
        let named = value.as_var().filter(|&name| self.vars[name].role == Role::Operand);
        let Block { params, instructions, .. } = &mut self.blocks[self.current];
        match instructions.last_mut().map_or(params.last_mut(), |last| last.to.as_mut()) {
            Some(written) if Some(*written) == named => *written = var,
            _ => self.emit(Instruction::new(origin, Opcode::Move, vec![value]).to(var)),
        }
    }

    fn called_loop(&self, term: &Expr) -> Option<Var> {
        let Kind::Op(Op::Call, operands) = &term.kind else { return None };
        if let Kind::Var(var) = operands[0].kind { Some(var).filter(|var| self.loops.contains_key(var)) } else { None }
    }

    fn operand(&self, leaf: &Expr) -> Result<Operand> {
        match leaf.kind {
            Kind::Var(var) if self.vars[var].role == Role::Code => {
                Ok(Operand::new(leaf.origin, OperandKind::Code(self.homes.routines[&var])))
            }
            _ => Operand::of_leaf(leaf),
        }
    }

    fn operands(&self, leaves: &[Expr]) -> Result<Vec<Operand>> {
        leaves.iter().map(|leaf| self.operand(leaf)).collect()
    }

    fn block(&mut self, label: Option<Rc<str>>, params: Vec<Var>) -> usize {
        self.blocks.push(Block::new(label, params));
        self.blocks.len() - 1
    }

    fn later(&mut self, label: Option<Rc<str>>, params: Vec<Var>, term: &'a Expr, exit: Exit) -> usize {
        let block = self.block(label, params);
        self.pending.push((block, term, exit));
        block
    }

    fn terminate(&mut self, terminator: Terminator) {
        self.blocks[self.current].terminator = terminator;
    }

    fn emit(&mut self, instruction: Instruction) {
        self.blocks[self.current].instructions.push(instruction);
    }
}
