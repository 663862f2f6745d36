//! The instructions for each kind of statement. Arguments go in `a0`, `a1`, … and a result in `rv`.

use std::mem;

use super::assembler::{Assembler, Queued};
use super::captures::Captures;
use crate::diagnostic::{Result, Span};
use crate::lang::flow::{Flow, Instruction, Notation, Opcode, Operand, OperandKind, Routine};
use crate::lang::{Constant, Expr, Kind, Lambda, Op, Prim, Program, Test, Var};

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

pub fn lower(abnf: &mut Program) -> Result<Flow> {
    let (captures, body) = (Captures::of(abnf)?, &abnf.body);
    let has_main = body.subterms().filter_map(function_name).any(|var| &*abnf.vars[var].name == "main");
    let mut assembler = Assembler::new(&mut abnf.vars, &captures);
    let entry = assembler.label(if has_main { "_start" } else { "main" });
    assembler.place(Some(entry));
    assembler.term(body, Target::Returned);
    let blocks = mem::take(&mut assembler.blocks);
    let mut routines = vec![Routine { origin: body.origin, rest: false, in_library: false, blocks }];
    while let Some(function) = assembler.queue.pop_front() {
        routines.push(assembler.function(function));
    }
    Ok(Flow { notation: Notation::Assembly, routines, globals: captures.globals.clone() })
}

/// The variable that this calls, or assigns a function to.
fn function_name(expr: &Expr) -> Option<Var> {
    let Kind::Op(op, operands) = &expr.kind else { return None };
    match (op, &operands.first()?.kind) {
        (Op::Set(var), Kind::Lambda(_)) | (Op::Call, Kind::Var(var)) => Some(*var),
        _ => None,
    }
}

fn moving(origin: Span, mnemonic: &'static str, to: Var, value: Operand) -> Instruction {
    Instruction::new(origin, Opcode::Move, mnemonic, vec![value]).to(to)
}

fn administrative(origin: Span, prim: Prim, mnemonic: &'static str, operands: Vec<Operand>) -> Instruction {
    Instruction::new(origin, Opcode::Primitive(prim), mnemonic, operands)
}

impl<'a> Assembler<'a> {
    /// A function takes its own closure, its arguments and what it captured, makes its boxes, and then runs its body.
    fn function(&mut self, Queued { label, origin, lambda, name, in_library }: Queued<'a>) -> Routine {
        let (function, captured) = (self.captures.of_function(lambda), self.captured(lambda, name));
        self.in_library = in_library;
        self.place(Some(label));
        let closure = (!captured.is_empty()).then(|| self.register("self"));
        self.blocks[0].params.extend(closure);
        let code = OperandKind::Code(self.routines - self.queue.len() - 1);
        let itself = Operand::new(Span::default(), closure.map_or(code, OperandKind::Var)).implied();
        for var in lambda.fix.into_iter().chain(name.filter(|name| function.captured.contains(name))) {
            self.emit(moving(self.vars[var].origin, "self", var, itself.clone()));
        }
        for (index, &param) in lambda.params.iter().enumerate() {
            let mnemonic = if lambda.rest && index + 1 == lambda.params.len() { "rest" } else { "mov" };
            let argument = self.argument(index);
            self.blocks[0].params.push(argument);
            self.emit(moving(self.vars[param].origin, mnemonic, param, self.mention(argument)));
        }
        for (var, index) in captured.into_iter().zip(0..) {
            let operands = vec![itself.clone(), Operand::constant(Constant::integer(index))];
            self.emit(administrative(self.vars[var].origin, Prim::ClosureRef, "captured", operands).to(var));
        }
        for &var in lambda.params.iter().filter(|var| self.captures.boxed.contains(var)) {
            self.emit(administrative(self.vars[var].origin, Prim::Box, "newbox", vec![self.mention(var)]).to(var));
        }
        for &var in function.locals.iter().filter(|var| self.captures.boxed.contains(var)) {
            self.emit(administrative(self.vars[var].origin, Prim::EmptyBox, "newbox", Vec::new()).to(var));
        }
        self.term(&lambda.body, Target::Returned);
        Routine { origin, rest: lambda.rest, in_library, blocks: mem::take(&mut self.blocks) }
    }

    /// It takes one frame of the stack for each level of nesting, so what it calls is kept out of that frame.
    fn term(&mut self, expr: &'a Expr, target: Target) {
        let (items, last) = expr.as_sequence();
        for item in items {
            if let Some(statement) = item.bound() {
                self.term(statement, if item.shown { Target::Shown(item.origin) } else { Target::Dropped });
            }
        }
        self.scratch_used = 0;
        match &last.kind {
            // (if v a b)  ⇒  jf v, L1; a; jmp L2; L1: b; L2:
            Kind::If(test, parts) => {
                let (start, otherwise) = (self.branch(last.origin, *test, &parts[0]), self.label("L"));
                self.term(&parts[1], target);
                let end = (!matches!(target, Target::Returned)).then(|| self.jump(last.origin));
                let second = self.place(Some(otherwise));
                self.aim(start, Opcode::Branch(*test, [start + 1, second]));
                self.term(&parts[2], target);
                if end.is_some() {
                    let join = self.place(end);
                    self.aim(second - 1, Opcode::Jump(join));
                }
            }
            Kind::Op(Op::Set(var), assigned) => {
                self.term(&assigned[0], Target::Assigned(*var, last.origin));
                self.give_void(last.origin, target)
            }
            _ => self.computation(last, target),
        }
    }

    /// Ends the block, and returns its index.
    #[inline(never)]
    fn branch(&mut self, origin: Span, test: Test, tested: &'a Expr) -> usize {
        let (mnemonic, operands) = (if test == Test::Zero { "jnz" } else { "jf" }, vec![self.operand(tested)]);
        self.emit(Instruction::new(origin, Opcode::Branch(test, [0, 0]), mnemonic, operands).event(true));
        self.place(None) - 1
    }

    /// Returns a label for where it will go.
    #[inline(never)]
    fn jump(&mut self, origin: Span) -> std::rc::Rc<str> {
        self.emit(Instruction::new(origin, Opcode::Jump(0), "jmp", Vec::new()));
        self.label("L")
    }

    #[inline(never)]
    fn computation(&mut self, expr: &'a Expr, target: Target) {
        let (origin, rv) = (expr.origin, self.register("rv"));
        let result = match target {
            Target::Assigned(var, _) if !self.captures.boxed.contains(&var) => var,
            _ => rv,
        };
        match (&expr.kind, target) {
            (Kind::Op(op @ (Op::Call | Op::Jump), operands), _) => return self.call(origin, *op, operands, target),
            (Kind::Op(Op::Prim(prim), operands), _) => self.primitive(origin, *prim, operands, result),
            (Kind::Op(Op::Alloc(region), stored), _) => {
                let value = match &stored[0].kind {
                    Kind::Op(Op::Prim(prim), operands) => {
                        self.primitive(stored[0].origin, *prim, operands, rv);
                        self.mention(rv)
                    }
                    _ => self.operand(&stored[0]),
                };
                let operands = vec![self.read(Span::default(), *region), value];
                self.emit(Instruction::new(origin, Opcode::Alloc, "alloc", operands).to(result));
            }
            (&Kind::Op(Op::Ralloc(region), _), _) => {
                let to = if self.captures.boxed.contains(&region) { self.scratch() } else { region };
                self.emit(Instruction::new(origin, Opcode::Ralloc, "ralloc", Vec::new()).to(to));
                if to != region {
                    self.give(origin, self.mention(to), Target::Assigned(region, origin));
                }
                return self.give_void(origin, target);
            }
            (Kind::Op(Op::Rfree(region), _), _) => {
                let operands = vec![self.read(Span::default(), *region)];
                self.emit(Instruction::new(origin, Opcode::Rfree, "rfree", operands));
                return self.give_void(origin, target);
            }
            (Kind::Lambda(lambda), Target::Assigned(var, _)) => self.closure(origin, lambda, Some(var), result),
            (Kind::Lambda(lambda), _) if !self.captured(lambda, None).is_empty() => {
                self.closure(origin, lambda, None, result)
            }
            (&Kind::Var(var), _) if self.captures.boxed.contains(&var) => self.load(origin, var, result),
            _ => {
                let value = self.operand(expr);
                return self.give(if let Target::Assigned(_, set) = target { set } else { origin }, value, target);
            }
        }
        if result == rv && !matches!(target, Target::Dropped) {
            self.give(origin, self.mention(rv), target);
        }
    }

    #[inline(never)]
    fn give_void(&mut self, origin: Span, target: Target) {
        if matches!(target, Target::Returned | Target::Assigned(..)) {
            self.give(origin, Operand::constant(Constant::Void), target);
        }
    }

    fn give(&mut self, origin: Span, value: Operand, target: Target) {
        self.emit(match target {
            Target::Returned => Instruction::new(origin, Opcode::Return, "ret", vec![value]),
            Target::Assigned(var, set) if self.captures.boxed.contains(&var) => {
                administrative(set, Prim::SetBox, "store", vec![self.mention(var), value])
            }
            Target::Assigned(var, _) => moving(origin, "mov", var, value),
            Target::Shown(source) => Instruction::new(source, Opcode::Show, "", vec![value]),
            // The variable may have no value.
            Target::Dropped if value.as_var().is_some() => Instruction::new(origin, Opcode::Move, "", vec![value]),
            Target::Dropped => return,
        });
    }

    /// `(set! x (call f v …))  ⇒  mov a0, v; …; call f; mov x, rv`
    fn call(&mut self, origin: Span, op: Op, operands: &'a [Expr], target: Target) {
        let mut operands: Vec<_> = operands.iter().map(|operand| self.operand(operand)).collect();
        for (index, operand) in operands[1..].iter_mut().enumerate() {
            let register = self.argument(index);
            let argument = mem::replace(operand, self.mention(register).implied());
            self.emit(moving(origin, "mov", register, argument));
        }
        if matches!(target, Target::Returned) {
            return self.emit(Instruction::new(origin, Opcode::TailCall, "tail", operands).event(op == Op::Call));
        }
        let rv = self.register("rv");
        self.emit(Instruction::new(origin, Opcode::Call, "call", operands).event(op == Op::Call).to(rv));
        if !matches!(target, Target::Dropped) {
            self.give(origin, self.mention(rv), target);
        }
    }

    fn primitive(&mut self, origin: Span, prim: Prim, operands: &'a [Expr], result: Var) {
        let mut operands: Vec<_> = operands.iter().map(|operand| self.operand(operand)).collect();
        let mnemonic = match (prim, operands.len()) {
            (Prim::Subtract, 1) => "neg",
            (Prim::Add, 2..) => "add",
            (Prim::Subtract, 2..) => "sub",
            (Prim::Multiply, 2..) => "mul",
            (Prim::Divide, 2..) => "div",
            _ => prim.name(),
        };
        // Arithmetic takes two operands at a time, and the first step is the event.
        let more = if mnemonic == prim.name() { Vec::new() } else { operands.split_off(operands.len().min(2)) };
        let (mut instruction, rv) = (administrative(origin, prim, mnemonic, operands).event(true), self.register("rv"));
        for next in more {
            self.emit(instruction.to(rv));
            instruction = administrative(origin, prim, mnemonic, vec![self.mention(rv), next]);
        }
        self.emit(instruction.to(result));
    }

    /// `(set! f (lambda …))  ⇒  closure f, label, v …`
    fn closure(&mut self, origin: Span, lambda: &'a Lambda, assigned: Option<Var>, to: Var) {
        let name = assigned.filter(|var| !self.captures.boxed.contains(var));
        let code = Operand { origin: Span::default(), ..self.code(origin, lambda, assigned, name) };
        let captured = self.captured(lambda, name).into_iter().map(|var| self.mention(var));
        let operands = [code].into_iter().chain(captured).collect();
        self.emit(Instruction::new(origin, Opcode::Closure, "closure", operands).to(to));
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
    fn operand(&mut self, atom: &'a Expr) -> Operand {
        match &atom.kind {
            Kind::Lambda(lambda) if self.captured(lambda, None).is_empty() => {
                self.code(atom.origin, lambda, None, None)
            }
            Kind::Lambda(lambda) => {
                let scratch = self.scratch();
                self.closure(atom.origin, lambda, None, scratch);
                Operand::var(atom.origin, scratch)
            }
            Kind::Var(var) => self.read(atom.origin, *var),
            _ => Operand::of_leaf(atom),
        }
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
        self.emit(administrative(origin, Prim::Unbox, "load", vec![Operand::var(origin, var)]).to(to));
    }
}
