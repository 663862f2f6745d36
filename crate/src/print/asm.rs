//! AB-normal form as a listing of instructions, in the manner of Might's pseudocode. It is for reading; nothing runs
//! it.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet, VecDeque};
use std::rc::Rc;

use super::layout::{Page, Places, Printed, Style};
use super::{Listing, TokenKind, atom};
use crate::diagnostic::{Result, Span};
use crate::lang::{Expr, Kind, Lambda, Op, Prim, Program, Test, Var, Vars};

pub fn listing(abnf: &Program, style: Style) -> Result<(Listing, Places)> {
    let taken = abnf.vars.written_names();
    // Registers take a prime where the user has their name.
    let is_register = |name: &str| name == "rv" || name.strip_prefix('a').is_some_and(|n| n.parse::<u32>().is_ok());
    let primes = taken.iter().map(|name| (name.trim_end_matches('′'), name)).filter(|(stem, _)| is_register(stem));
    let prime = "′".repeat(primes.map(|(stem, name)| name[stem.len()..].chars().count() + 1).max().unwrap_or(0));
    let mut assembler = Assembler {
        page: Page::new(style),
        vars: &abnf.vars,
        prime,
        assignment: None,
        labels: HashSet::new(),
        copies: HashMap::new(),
        functions: VecDeque::new(),
        in_library: false,
    };
    let printed = assembler.program(&abnf.body);
    assembler.page.finish(printed)
}

/// An operand of an instruction.
#[derive(Clone)]
struct Word<'a> {
    kind: TokenKind,
    text: Cow<'a, str>,
    origin: Option<Span>,
}

/// Where a term's result goes.
#[derive(Clone, Copy)]
enum Target {
    Returned,
    Dropped,
    Assigned(Var),
}

struct Assembler<'a> {
    page: Page,
    vars: &'a Vars,
    prime: String,
    /// The source of the `set!` that the next instruction stands for, if it only moves a value.
    assignment: Option<Span>,
    labels: HashSet<Rc<str>>,
    /// The last number given to each stem of a label.
    copies: HashMap<String, usize>,
    /// Each with whether it is part of the library.
    functions: VecDeque<(Word<'a>, &'a Lambda, bool)>,
    in_library: bool,
}

impl<'a> Assembler<'a> {
    fn program(&mut self, main: &'a Expr) -> Printed {
        let label = self.new_label("main");
        self.page.token(label.kind, &label.text)?;
        self.page.text(":")?;
        self.term(main, Target::Returned)?;
        while let Some((label, lambda, in_library)) = self.functions.pop_front() {
            self.page.line(0)?;
            self.in_library = in_library;
            let stretch = in_library.then(|| self.page.open_library());
            self.place(&label)?;
            if let Some(name) = lambda.fix {
                self.emit(self.vars[name].origin, "self", &[self.variable(name)])?;
            }
            for (index, &param) in lambda.params.iter().enumerate() {
                self.emit(
                    self.vars[param].origin,
                    if lambda.rest && index + 1 == lambda.params.len() { "rest" } else { "mov" },
                    &[self.variable(param), self.register(&format!("a{index}"))],
                )?;
            }
            self.term(&lambda.body, Target::Returned)?;
            stretch.into_iter().for_each(|opened| self.page.close(opened));
        }
        Ok(())
    }

    fn term(&mut self, expr: &'a Expr, target: Target) -> Printed {
        let (items, last) = expr.as_run();
        for statement in items.iter().filter_map(|item| item.bound()) {
            self.term(statement, Target::Dropped)?;
        }
        match &last.kind {
            Kind::If(test, parts) => self.conditional(last.origin, *test, parts, target),
            Kind::Op(Op::Set(var), assigned) => {
                self.assignment = Some(last.origin).filter(|_| assigned[0].is_atom());
                self.term(&assigned[0], Target::Assigned(*var))?;
                self.give_void(last.origin, target)
            }
            _ => self.computation(last, target),
        }
    }

    /// Inlined, so that a level of nesting takes one frame of the stack.
    #[inline(always)]
    fn conditional(&mut self, origin: Span, test: Test, parts: &'a [Expr; 3], target: Target) -> Printed {
        let (tested, otherwise) = (self.operand(&parts[0]), self.new_label("L"));
        self.emit(origin, if test == Test::Zero { "jnz" } else { "jf" }, &[tested, otherwise.clone()])?;
        self.term(&parts[1], target)?;
        let end = (!matches!(target, Target::Returned)).then(|| self.new_label("L"));
        if let Some(end) = &end {
            self.emit(origin, "jmp", std::slice::from_ref(end))?;
        }
        self.place(&otherwise)?;
        self.term(&parts[2], target)?;
        end.map_or(Ok(()), |end| self.place(&end))
    }

    #[inline(never)]
    fn give_void(&mut self, origin: Span, target: Target) -> Printed {
        self.give(origin, Word { kind: TokenKind::Constant, text: "(void)".into(), origin: None }, target)
    }

    fn give(&mut self, origin: Span, value: Word<'a>, target: Target) -> Printed {
        match target {
            Target::Returned => self.emit(origin, "ret", &[value]),
            Target::Assigned(var) => self.emit(origin, "mov", &[self.variable(var), value]),
            Target::Dropped => Ok(()),
        }
    }

    #[inline(never)]
    fn computation(&mut self, expr: &'a Expr, target: Target) -> Printed {
        let (origin, scratch) = (expr.origin, self.register("rv"));
        let result = if let Target::Assigned(var) = target { self.variable(var) } else { scratch.clone() };
        match (&expr.kind, target) {
            (Kind::Op(Op::Call | Op::Jump, operands), _) => return self.call(origin, operands, target),
            (Kind::Op(Op::Prim(prim), operands), _) => self.primitive(origin, *prim, operands, result)?,
            (Kind::Op(Op::Alloc(region), stored), _) => {
                let value = match &stored[0].kind {
                    Kind::Op(Op::Prim(prim), operands) => {
                        self.primitive(stored[0].origin, *prim, operands, scratch.clone()).map(|()| scratch.clone())?
                    }
                    _ => self.operand(&stored[0]),
                };
                self.emit(origin, "alloc", &[result, self.region(*region), value])?;
            }
            (Kind::Op(op @ (Op::Ralloc(region) | Op::Rfree(region)), _), _) => {
                self.emit(
                    origin,
                    if matches!(op, Op::Ralloc(_)) { "ralloc" } else { "rfree" },
                    &[self.region(*region)],
                )?;
                return self.give_void(origin, target);
            }
            (Kind::Lambda(lambda), Target::Assigned(var)) => {
                let label = self.function(lambda, &atom::variable(var, self.vars).1, self.vars[var].library);
                self.emit(origin, "closure", &[result, label])?;
            }
            _ => {
                let value = self.operand(expr);
                return self.give(origin, value, target);
            }
        }
        if matches!(target, Target::Returned) { self.emit(origin, "ret", &[scratch]) } else { Ok(()) }
    }

    fn call(&mut self, origin: Span, operands: &'a [Expr], target: Target) -> Printed {
        let function = self.operand(&operands[0]);
        for (index, argument) in operands[1..].iter().enumerate() {
            let words = [self.register(&format!("a{index}")), self.operand(argument)];
            self.emit(origin, "mov", &words)?;
        }
        if matches!(target, Target::Returned) {
            return self.emit(origin, "tail", &[function]);
        }
        self.emit(origin, "call", &[function])?;
        self.give(origin, self.register("rv"), target)
    }

    fn primitive(&mut self, origin: Span, prim: Prim, operands: &'a [Expr], result: Word<'a>) -> Printed {
        let mut words: Vec<_> =
            std::iter::once(result).chain(operands.iter().map(|operand| self.operand(operand))).collect();
        let mnemonic = match (prim, operands.len()) {
            (Prim::Subtract, 1) => "neg",
            (Prim::Add, 2..) => "add",
            (Prim::Subtract, 2..) => "sub",
            (Prim::Multiply, 2..) => "mul",
            (Prim::Divide, 2..) => "div",
            _ => return self.emit(origin, prim.name(), &words),
        };
        // Arithmetic takes two operands at a time.
        for next in 2..words.len().saturating_sub(1) {
            self.emit(origin, mnemonic, &[self.register("rv"), words[next - 1].clone(), words[next].clone()])?;
            words[next] = self.register("rv");
        }
        words.drain(1..words.len().saturating_sub(2).max(1));
        self.emit(origin, mnemonic, &words)
    }

    fn operand(&mut self, expr: &'a Expr) -> Word<'a> {
        let (kind, text) = match &expr.kind {
            Kind::Lambda(lambda) => {
                (TokenKind::Label, format!("&{}", self.function(lambda, "lambda", false).text).into())
            }
            _ => atom::atom(expr, self.vars).unwrap_or((TokenKind::Elision, "…".into())),
        };
        Word { kind, text, origin: Some(expr.origin) }
    }

    fn variable(&self, var: Var) -> Word<'a> {
        let (kind, text) = atom::variable(var, self.vars);
        Word { kind, text, origin: Some(self.vars[var].origin) }
    }

    fn region(&self, region: Var) -> Word<'a> {
        Word { kind: TokenKind::Region, origin: None, ..self.variable(region) }
    }

    fn register(&self, name: &str) -> Word<'a> {
        Word { kind: TokenKind::Introduced, text: format!("{name}{}", self.prime).into(), origin: None }
    }

    /// Queues a function, and returns its label.
    fn function(&mut self, lambda: &'a Lambda, name: &str, is_library: bool) -> Word<'a> {
        let label = self.new_label(name);
        self.functions.push_back((label.clone(), lambda, is_library || self.in_library));
        label
    }

    fn new_label(&mut self, stem: &str) -> Word<'a> {
        let copy = self.copies.entry(stem.into()).or_insert(0);
        loop {
            *copy += 1;
            let label = if *copy == 1 && stem != "L" { stem.into() } else { format!("{stem}{copy}") };
            if self.labels.insert(label.as_str().into()) {
                return Word { kind: TokenKind::Label, text: label.into(), origin: None };
            }
        }
    }

    fn place(&mut self, label: &Word) -> Printed {
        self.page.line(0)?;
        self.page.token(label.kind, &label.text)?;
        self.page.text(":")
    }

    #[inline(never)]
    fn emit(&mut self, origin: Span, mnemonic: &str, words: &[Word]) -> Printed {
        self.page.line(2)?;
        let instruction = self.page.open(self.assignment.take().or(Some(origin)), None);
        self.page.token(TokenKind::Keyword, mnemonic)?;
        for (index, word) in words.iter().enumerate() {
            self.page.text(if index == 0 { " " } else { ", " })?;
            let opened = self.page.open(word.origin, None);
            self.page.token(word.kind, &word.text)?;
            self.page.close(opened);
        }
        self.page.close(instruction);
        Ok(())
    }
}
