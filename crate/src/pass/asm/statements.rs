//! The instructions for each kind of statement. Arguments go in `a0`, `a1`, … and a result in `rv`.

use std::mem;

use super::assembler::{Assembler, Queued};
use super::captures::Captures;
use crate::diagnostic::{Result, Span};
use crate::lang::flow::{Flow, Instruction, Opcode, Operand, OperandKind, Routine, StepKind, Terminator, Transfer};
use crate::lang::{Constant, Expr, Kind, Lambda, Op, Prim, Program, Var};

/// Where a term's result goes.
#[derive(Clone, Copy)]
enum Target {
    Returned,
    Dropped,
    /// As the value of this expression at top level.
    Shown(Span),
    /// By this `set!`.
    Assigned(Var, Span),
}

pub fn assemble(abnf: Program) -> Result<Flow> {
    let captures = Captures::of(&abnf)?;
    let Program { body, mut vars, spelling, answer } = abnf;
    let has_main = body.subterms().filter_map(function_name).any(|var| &*vars[var].name == "main");
    let mut assembler = Assembler::new(&mut vars, &captures);
    let entry = assembler.label(if has_main { "_start" } else { "main" });
    assembler.place(Some(entry));
    assembler.term(&body, Target::Returned)?;
    let blocks = mem::take(&mut assembler.blocks);
    let mut routines = vec![Routine { origin: body.origin, rest: false, in_library: false, blocks }];
    while let Some(function) = assembler.queue.pop_front() {
        routines.push(assembler.function(function)?);
    }
    Ok(Flow { routines, globals: captures.globals, vars, spelling, answer, is_ssa: false })
}

/// The variable that this calls, or assigns a function to.
fn function_name(expr: &Expr) -> Option<Var> {
    let Kind::Op(op, operands) = &expr.kind else { return None };
    match (op, &operands.first()?.kind) {
        (Op::Set(var), Kind::Lambda(_)) | (Op::Call, Kind::Var(var)) => Some(*var),
        _ => None,
    }
}

fn moving(origin: Span, to: Var, value: Operand) -> Instruction {
    Instruction::new(origin, Opcode::Move, vec![value]).to(to)
}

fn administrative(origin: Span, prim: Prim, operands: Vec<Operand>) -> Instruction {
    Instruction::new(origin, Opcode::Primitive(prim), operands)
}

impl<'a> Assembler<'a> {
    /// A function takes its own closure, its arguments and what it captured, makes its boxes, and then runs its body.
    fn function(&mut self, Queued { label, origin, lambda, name, in_library }: Queued<'a>) -> Result<Routine> {
        let (function, captured) = (self.captures.of_function(lambda), self.captured(lambda, name));
        self.in_library = in_library;
        self.place(Some(label));
        let closure = (!captured.is_empty()).then(|| self.register("self"));
        self.blocks[0].params.extend(closure);
        let code = OperandKind::Code(self.routines - self.queue.len() - 1);
        let itself = Operand::new(Span::default(), closure.map_or(code, OperandKind::Var));
        for var in lambda.fix.into_iter().chain(name.filter(|name| function.captured.contains(name))) {
            self.emit(Instruction::new(self.vars[var].origin, Opcode::OwnClosure, vec![itself.clone()]).to(var));
        }
        for (index, &param) in lambda.params.iter().enumerate() {
            let opcode = if lambda.rest && index + 1 == lambda.params.len() { Opcode::Rest } else { Opcode::Move };
            let argument = self.argument(index);
            self.blocks[0].params.push(argument);
            self.emit(Instruction::new(self.vars[param].origin, opcode, vec![self.mention(argument)]).to(param));
        }
        for (var, index) in captured.into_iter().zip(0..) {
            let operands = vec![itself.clone(), Operand::constant(Constant::integer(index))];
            self.emit(Instruction::new(self.vars[var].origin, Opcode::Captured, operands).to(var));
        }
        for &var in lambda.params.iter().filter(|var| self.captures.boxed.contains(var)) {
            self.emit(administrative(self.vars[var].origin, Prim::Box, vec![self.mention(var)]).to(var));
        }
        for &var in function.locals.iter().filter(|var| self.captures.boxed.contains(var)) {
            self.emit(administrative(self.vars[var].origin, Prim::EmptyBox, Vec::new()).to(var));
        }
        self.term(&lambda.body, Target::Returned)?;
        Ok(Routine { origin, rest: lambda.rest, in_library, blocks: mem::take(&mut self.blocks) })
    }

    /// It takes one frame of the stack for each level of nesting, so what it calls is kept out of that frame.
    fn term(&mut self, expr: &'a Expr, target: Target) -> Result<()> {
        let (items, last) = expr.as_sequence();
        for item in items {
            if let Some(statement) = item.bound() {
                self.term(statement, if item.shown { Target::Shown(item.origin) } else { Target::Dropped })?;
            }
        }
        self.scratch_used = 0;
        match &last.kind {
            // (if v a b)  ⇒  jf v, L1; a; jmp L2; L1: b; L2:
            Kind::If(test, parts) => {
                let (tested, start, otherwise) = (self.operand(&parts[0])?, self.current(), self.label("L"));
                let first = self.place(None);
                self.term(&parts[1], target)?;
                let end = (!matches!(target, Target::Returned)).then(|| self.label("L"));
                let second = self.place(Some(otherwise));
                let branch = Terminator::new(last.origin, Transfer::Branch(*test, [first, second]), vec![tested]);
                self.terminate(start, branch.counted_as(StepKind::Event));
                self.term(&parts[2], target)?;
                if end.is_some() {
                    let join = self.place(end);
                    self.terminate(second - 1, Terminator::new(last.origin, Transfer::Jump(join), Vec::new()));
                }
            }
            // (set! x t)  ⇒  t, with its result in x
            Kind::Op(Op::Set(var), assigned) => {
                self.term(&assigned[0], Target::Assigned(*var, last.origin))?;
                self.give_void(last.origin, target);
            }
            _ => self.computation(last, target)?,
        }
        Ok(())
    }

    #[inline(never)]
    fn computation(&mut self, expr: &'a Expr, target: Target) -> Result<()> {
        let (origin, rv) = (expr.origin, self.register("rv"));
        let result = match target {
            Target::Assigned(var, _) if !self.captures.boxed.contains(&var) => var,
            _ => rv,
        };
        match (&expr.kind, target) {
            (Kind::Op(op @ (Op::Call | Op::Jump), operands), _) => return self.call(origin, *op, operands, target),
            (Kind::Op(Op::Prim(prim), operands), _) => self.primitive(origin, *prim, operands, result)?,
            (Kind::Op(Op::Alloc(region), stored), _) => {
                let value = match &stored[0].kind {
                    Kind::Op(Op::Prim(prim), operands) => {
                        self.primitive(stored[0].origin, *prim, operands, rv)?;
                        self.mention(rv)
                    }
                    _ => self.operand(&stored[0])?,
                };
                let operands = vec![self.read(Span::default(), *region), value];
                self.emit(Instruction::new(origin, Opcode::Alloc, operands).to(result));
            }
            (&Kind::Op(Op::Ralloc(region), _), _) => {
                let to = if self.captures.boxed.contains(&region) { self.scratch() } else { region };
                self.emit(Instruction::new(origin, Opcode::Ralloc, Vec::new()).to(to));
                if to != region {
                    self.give(origin, self.mention(to), Target::Assigned(region, origin));
                }
                self.give_void(origin, target);
                return Ok(());
            }
            (Kind::Op(Op::Rfree(region), _), _) => {
                let operands = vec![self.read(Span::default(), *region)];
                self.emit(Instruction::new(origin, Opcode::Rfree, operands));
                self.give_void(origin, target);
                return Ok(());
            }
            (Kind::Lambda(lambda), Target::Assigned(var, _)) => self.closure(origin, lambda, Some(var), result),
            (Kind::Lambda(lambda), _) if !self.captured(lambda, None).is_empty() => {
                self.closure(origin, lambda, None, result)
            }
            (&Kind::Var(var), _) if self.captures.boxed.contains(&var) => self.load(origin, var, result),
            _ => {
                let value = self.operand(expr)?;
                self.give(if let Target::Assigned(_, set) = target { set } else { origin }, value, target);
                return Ok(());
            }
        }
        if result == rv && !matches!(target, Target::Dropped) {
            self.give(origin, self.mention(rv), target);
        }
        Ok(())
    }

    #[inline(never)]
    fn give_void(&mut self, origin: Span, target: Target) {
        if matches!(target, Target::Returned | Target::Assigned(..)) {
            self.give(origin, Operand::constant(Constant::Void), target);
        }
    }

    fn give(&mut self, origin: Span, value: Operand, target: Target) {
        let implicit =
            |origin, opcode, value| Instruction::new(origin, opcode, vec![value]).counted_as(StepKind::Implicit);
        match target {
            Target::Returned => self.terminate(self.current(), Terminator::new(origin, Transfer::Return, vec![value])),
            Target::Assigned(var, set) if self.captures.boxed.contains(&var) => {
                self.emit(administrative(set, Prim::SetBox, vec![self.mention(var), value]))
            }
            Target::Assigned(var, _) => self.emit(moving(origin, var, value)),
            Target::Shown(source) => self.emit(implicit(source, Opcode::Show, value)),
            // The variable may have no value.
            Target::Dropped if value.as_var().is_some() => self.emit(implicit(origin, Opcode::Move, value)),
            Target::Dropped => {}
        }
    }

    /// `(set! x (call f v …))  ⇒  mov a0, v; …; call f; mov x, rv`
    fn call(&mut self, origin: Span, op: Op, operands: &'a [Expr], target: Target) -> Result<()> {
        let (mut operands, step) = (self.operands(operands)?, StepKind::event_if(op == Op::Call));
        for (index, operand) in operands[1..].iter_mut().enumerate() {
            let register = self.argument(index);
            let argument = mem::replace(operand, self.mention(register));
            self.emit(moving(origin, register, argument));
        }
        if matches!(target, Target::Returned) {
            self.terminate(self.current(), Terminator::new(origin, Transfer::TailCall, operands).counted_as(step));
            return Ok(());
        }
        let rv = self.register("rv");
        self.emit(Instruction::new(origin, Opcode::Call, operands).counted_as(step).to(rv));
        if !matches!(target, Target::Dropped) {
            self.give(origin, self.mention(rv), target);
        }
        Ok(())
    }

    /// Arithmetic takes two operands at a time, and its first step is the event: `(+ a b c)  ⇒  add rv, a, b; add x, rv, c`
    fn primitive(&mut self, origin: Span, prim: Prim, operands: &'a [Expr], result: Var) -> Result<()> {
        let mut operands = self.operands(operands)?;
        let is_arithmetic = matches!(prim, Prim::Add | Prim::Subtract | Prim::Multiply | Prim::Divide);
        let more = if is_arithmetic { operands.split_off(operands.len().min(2)) } else { Vec::new() };
        let mut instruction = Instruction::new(origin, Opcode::Primitive(prim), operands).counted_as(StepKind::Event);
        let rv = self.register("rv");
        for next in more {
            self.emit(instruction.to(rv));
            instruction = administrative(origin, prim, vec![self.mention(rv), next]);
        }
        self.emit(instruction.to(result));
        Ok(())
    }

    /// `(set! f (lambda …))  ⇒  closure f, label, v …`
    fn closure(&mut self, origin: Span, lambda: &'a Lambda, assigned: Option<Var>, to: Var) {
        let name = assigned.filter(|var| !self.captures.boxed.contains(var));
        let code = Operand { origin: Span::default(), ..self.code(origin, lambda, assigned, name) };
        let captured = self.captured(lambda, name).into_iter().map(|var| self.mention(var));
        let operands = [code].into_iter().chain(captured).collect();
        self.emit(Instruction::new(origin, Opcode::Closure, operands).to(to));
    }

    fn captured(&self, lambda: &Lambda, name: Option<Var>) -> Vec<Var> {
        self.captures.of_function(lambda).captured.iter().copied().filter(|&var| Some(var) != name).collect()
    }

    /// Queues a function, and returns its address.
    fn code(&mut self, origin: Span, lambda: &'a Lambda, assigned: Option<Var>, name: Option<Var>) -> Operand {
        let stem = assigned.map_or("lambda".into(), |var| self.vars[var].written().into_owned());
        let in_library = self.in_library || assigned.is_some_and(|var| self.vars[var].library);
        let label = self.label(&stem);
        self.queue.push_back(Queued { label, origin, lambda, name, in_library });
        self.routines += 1;
        Operand::new(origin, OperandKind::Code(self.routines - 1))
    }

    /// A closure that captures, or a variable in a box, is first put in a scratch register.
    fn operand(&mut self, atom: &'a Expr) -> Result<Operand> {
        Ok(match &atom.kind {
            Kind::Lambda(lambda) if self.captured(lambda, None).is_empty() => {
                self.code(atom.origin, lambda, None, None)
            }
            Kind::Lambda(lambda) => {
                let scratch = self.scratch();
                self.closure(atom.origin, lambda, None, scratch);
                Operand::var(atom.origin, scratch)
            }
            Kind::Var(var) => self.read(atom.origin, *var),
            _ => Operand::of_leaf(atom)?,
        })
    }

    fn operands(&mut self, atoms: &'a [Expr]) -> Result<Vec<Operand>> {
        atoms.iter().map(|atom| self.operand(atom)).collect()
    }

    fn read(&mut self, origin: Span, var: Var) -> Operand {
        if !self.captures.boxed.contains(&var) {
            return Operand::var(origin, var);
        }
        let scratch = self.scratch();
        self.load(origin, var, scratch);
        Operand::var(origin, scratch)
    }

    fn load(&mut self, origin: Span, var: Var, to: Var) {
        self.emit(administrative(origin, Prim::Unbox, vec![Operand::var(origin, var)]).to(to));
    }
}
