//! An interpreter for `asm` that knows only the printed text. Its values and primitives are the evaluator's.
//!
//! A state is a program counter, the registers of the running call, the globals, and a stack of return addresses. A closure is
//! flat: the address of its code, and copies of what it captured.

use std::cell::RefCell;
use std::collections::HashMap;
use std::rc::Rc;

use super::lines::{Code, Line, argument};
use crate::evaluator::value::{Region, Value};
use crate::evaluator::{Evaluator, Stop, primitives};

const MOST_STEPS: u64 = 1_000_000;

/// A call's own registers, and the closure that it runs. A continuation shares the registers with the call.
#[derive(Clone)]
struct Call<'a> {
    registers: Rc<RefCell<HashMap<&'a str, Value<'a>>>>,
    closure: Rc<[Value<'a>]>,
}

type Stack<'a> = Vec<(usize, Call<'a>)>;

struct Machine<'a, 'b> {
    code: &'b Code<'a>,
    counter: usize,
    call: Call<'a>,
    stack: Stack<'a>,
    globals: HashMap<&'a str, Value<'a>>,
    /// `a0`, `a1`, …, as many as the last call had, or as the next has so far.
    arguments: Vec<Value<'a>>,
    continuations: Vec<Stack<'a>>,
    /// The region that always exists. A variable may have its name.
    r0: Value<'a>,
    world: Evaluator<'a>,
    answer: Option<Value<'a>>,
}

#[derive(Debug, PartialEq)]
pub struct Ran {
    pub answer: Option<String>,
    pub output: String,
    pub steps: u64,
    pub max_stack: u32,
}

pub fn run(text: &str) -> Ran {
    let (code, mut world) = (&Code::read(text), Evaluator::reading_input());
    let r0 = world.new_region();
    let call = Call { registers: Rc::default(), closure: Rc::default() };
    let (stack, globals, arguments, continuations) = Default::default();
    let mut machine =
        Machine { code, counter: 0, call, stack, globals, arguments, continuations, r0, world, answer: None };
    let (mut steps, mut max_stack) = (0, 0);
    while machine.answer.is_none() && machine.step().is_ok() {
        (steps, max_stack) = (steps + 1, max_stack.max(machine.stack.len() as u32));
        assert!(steps < MOST_STEPS, "it does not end:\n{text}");
    }
    let answer = machine.answer.and_then(|answer| answer.fetch().ok()).map(|answer| format!("{answer:#}"));
    Ran { answer, output: machine.world.output, steps, max_stack }
}

impl<'a> Machine<'a, '_> {
    fn step(&mut self) -> Result<(), Stop> {
        let code = self.code;
        let Line { mnemonic, operands } = &code.lines[self.counter];
        let (first, rest) = (operands[0], &operands[1..]);
        self.counter += 1;
        let value = match (*mnemonic, rest) {
            ("jmp", []) => return self.go(first),
            ("jf", [label]) => return if self.get(first)?.fetch()?.is_true() { Ok(()) } else { self.go(label) },
            ("jnz", [label]) => {
                let is_zero = self.primitive("zero?", vec![self.get(first)?])?.is_true();
                return if is_zero { Ok(()) } else { self.go(label) };
            }
            ("call" | "tail", []) => {
                let (function, before) = (self.get(first)?, code.lines[..self.counter - 1].iter().rev());
                let is_argument = |line: &&Line| line.mnemonic == "mov" && argument(line.operands[0]).is_some();
                self.arguments.truncate(before.take_while(is_argument).count());
                self.stack.extend((*mnemonic == "call").then(|| (self.counter, self.call.clone())));
                return self.enter(function);
            }
            ("ret", []) => return self.leave(self.get(first)?),
            ("store", [value]) => return self.primitive("set-box!", self.all(&[first, value])?).map(drop),
            ("rfree", []) => return self.region(first)?.take().map(drop).ok_or(Stop::FreedRegion),
            ("mov", [source]) if argument(source).is_some() => return self.own(first, self.get(source)?),
            ("rest", [source]) => {
                return self.own(first, Value::list(self.arguments[argument(source).unwrap()..].iter().cloned()));
            }
            ("self", []) => return self.own(first, Value::Flat(self.call.closure.clone())),
            ("captured", [index]) => {
                return self.own(first, self.call.closure[1 + index.parse::<usize>().unwrap()].clone());
            }
            ("mov", [source]) => self.get(source)?,
            ("closure", [label, captured @ ..]) => self.closure(label, self.all(captured)?),
            ("newbox", []) => self.primitive("empty-box", Vec::new())?,
            ("newbox", _) => self.primitive("box", self.all(rest)?)?,
            ("load", _) => self.primitive("unbox", self.all(rest)?)?,
            ("ralloc", []) => self.world.new_region(),
            ("alloc", [region, value]) => self.world.store(&self.region(region)?, self.get(value)?)?,
            ("add", _) => self.primitive("+", self.all(rest)?)?,
            ("sub" | "neg", _) => self.primitive("-", self.all(rest)?)?,
            ("mul", _) => self.primitive("*", self.all(rest)?)?,
            (name, _) => self.primitive(name, self.all(rest)?)?,
        };
        self.put(first, value)
    }

    fn go(&mut self, label: &str) -> Result<(), Stop> {
        self.counter = self.code.labels[label];
        Ok(())
    }

    fn closure(&self, label: &str, captured: Vec<Value<'a>>) -> Value<'a> {
        Value::Flat([Value::Int(self.code.labels[label] as i64)].into_iter().chain(captured).collect())
    }

    /// Calls a function on the arguments. Whoever is to have its result is on the stack already.
    fn enter(&mut self, function: Value<'a>) -> Result<(), Stop> {
        match (function.fetch()?, &self.arguments.clone()[..]) {
            (Value::Flat(closure), arguments) => {
                let Value::Int(address) = closure[0] else { unreachable!("a closure starts with its code") };
                let start = self.code.lines[address as usize..].iter().skip_while(|line| line.mnemonic == "self");
                let takes = |line: &&Line| line.operands.get(1).is_some_and(|source| argument(source).is_some());
                let (fixed, rest): (Vec<_>, Vec<_>) = start.take_while(takes).partition(|line| line.mnemonic == "mov");
                if arguments.len() < fixed.len() || (arguments.len() > fixed.len() && rest.is_empty()) {
                    return Err(Stop::Error);
                }
                (self.counter, self.call) = (address as usize, Call { registers: Rc::default(), closure });
                Ok(())
            }
            (Value::Primitive("apply"), [function, first @ .., list]) => {
                self.arguments = [first, &list.clone().fetch()?.elements().ok_or(Stop::Error)?].concat();
                self.enter(function.clone())
            }
            (Value::Primitive("call/cc" | "call-with-current-continuation"), [function]) => {
                self.arguments = vec![Value::Suspended(self.continuations.len())];
                self.continuations.push(self.stack.clone());
                self.enter(function.clone())
            }
            (Value::Suspended(index), arguments) => {
                self.stack = self.continuations[index].clone();
                self.leave(Value::several(arguments))
            }
            (Value::Primitive(name), arguments) => self.primitive(name, arguments.into()).and_then(|it| self.leave(it)),
            _ => Err(Stop::Error),
        }
    }

    fn leave(&mut self, result: Value<'a>) -> Result<(), Stop> {
        let Some(caller) = self.stack.pop() else {
            self.answer = Some(result);
            return Ok(());
        };
        (self.counter, self.call) = caller;
        self.put("rv", result)
    }

    fn primitive(&mut self, name: &str, operands: Vec<Value<'a>>) -> Result<Value<'a>, Stop> {
        assert!(primitives::exists(name), "there is no instruction {name}");
        self.world.primitive(name, &operands.into_iter().map(Value::fetch).collect::<Result<Vec<_>, _>>()?)
    }

    fn get(&self, operand: &'a str) -> Result<Value<'a>, Stop> {
        let held = argument(operand).map(|index| self.arguments[index].clone());
        let held = held.or_else(|| self.call.registers.borrow().get(operand).cloned());
        let held = held.or_else(|| self.globals.get(operand).or(self.code.data.get(&operand.as_ptr())).cloned());
        held.map(Ok).unwrap_or_else(|| match (operand.strip_prefix('&'), Value::atom(operand)) {
            (Some(label), _) => Ok(self.closure(label, Vec::new())),
            (_, Value::Symbol("(void)")) => Ok(Value::Void),
            (_, Value::Symbol(name)) if primitives::exists(name) && !self.code.globals.contains(name) => {
                Ok(Value::Primitive(name))
            }
            (_, Value::Symbol(_)) => Err(Stop::NoValue),
            (_, constant) => Ok(constant),
        })
    }

    fn all(&self, operands: &[&'a str]) -> Result<Vec<Value<'a>>, Stop> {
        operands.iter().map(|operand| self.get(operand)).collect()
    }

    fn region(&self, register: &'a str) -> Result<Region, Stop> {
        let value = if register == "r0" { self.r0.clone() } else { self.get(register)? };
        if let Value::Region(region) = value { Ok(region) } else { Err(Stop::Error) }
    }

    fn own(&mut self, register: &'a str, value: Value<'a>) -> Result<(), Stop> {
        self.call.registers.borrow_mut().insert(register, value);
        Ok(())
    }

    fn put(&mut self, register: &'a str, value: Value<'a>) -> Result<(), Stop> {
        if let Some(index) = argument(register) {
            self.arguments.truncate(index);
            self.arguments.push(value);
        } else if self.code.globals.contains(register) && !self.call.registers.borrow().contains_key(register) {
            self.globals.insert(register, value);
        } else {
            self.own(register, value)?;
        }
        Ok(())
    }
}
