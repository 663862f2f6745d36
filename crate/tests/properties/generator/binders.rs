//! Definitions, functions, `let`s and loops, which choose for themselves how many variables to bind.

use super::templates::Type;
use super::{Generator, Variable};
use crate::evaluator::primitives;

impl Generator<'_> {
    pub(super) fn body(&mut self, kind: Type, depth: usize) -> String {
        if depth == 0 || self.below(4) < 2 || !self.may_write("define") {
            return self.term(kind, depth);
        }
        let (before, last) = self.definitions(0, |this| this.term(kind, depth));
        [before, vec![last]].concat().join(" ")
    }

    /// Declares variables that are all in scope at once. Returns where they start.
    fn declare(&mut self, count: usize) -> usize {
        let first = self.scope.len();
        for name in self.definable_names(count, &[]) {
            let kind = Some(self.any_type());
            self.scope.push(Variable { pending: true, ..Variable::new(name, kind, true) });
        }
        first
    }

    /// The value of a declared variable.
    fn define(&mut self, index: usize, depth: usize) -> String {
        let kind = self.scope[index].kind;
        let value = self.term(kind.unwrap(), depth);
        self.scope[index].pending = false;
        value
    }

    /// Definitions and statements, and what follows them.
    pub(super) fn definitions(
        &mut self,
        extra: usize,
        last: impl FnOnce(&mut Self) -> String,
    ) -> (Vec<String>, String) {
        self.scoped(|this| {
            let count = this.below(3 + extra);
            let (first, depth) = (this.declare(count), 1 + 2 * extra);
            for variable in this.scope.iter_mut().filter(|_| extra > 0) {
                variable.is_built_in =
                    primitives::exists(variable.name) || ["map", "andmap", "drop-right"].contains(&variable.name);
            }
            let mut members = Vec::new();
            for index in first..=first + count {
                if this.below(3) == 2 {
                    members.push(this.statement(depth));
                }
                let Some(&Variable { name, kind, .. }) = this.scope.get(index) else { break };
                members.push(match kind.and_then(Type::signature).filter(|_| this.below(2) == 0) {
                    Some(signature) => {
                        let (params, body) = this.parameters_and_body(signature, depth);
                        this.scope[index].pending = false;
                        format!("(define ({name} {params}) {body})")
                    }
                    None => match (this.define(index, depth), this.features.sugar.then(|| this.below(8))) {
                        (value, Some(6)) => format!("(define-values ({name}) {value})"),
                        (value, Some(7)) => format!("(match-define (vector {name} _) (vector {value} 0))"),
                        (value, _) => format!("(define {name} {value})"),
                    },
                });
            }
            (members, last(this))
        })
    }

    fn parameters_and_body(&mut self, (count, result): (usize, Type), depth: usize) -> (String, String) {
        self.scoped(|this| {
            // Whatever its parameters, the function takes `count` arguments.
            let is_fancy = this.features.sugar && this.below(2) == 1;
            let (required, has_rest) =
                if is_fancy { (this.below(count + 1), this.below(2) == 1) } else { (count, false) };
            let least = if has_rest { required } else { count };
            let named = if is_fancy { least + this.below(3) } else { count };
            let mut params = Vec::new();
            for (index, name) in this.names(named + usize::from(has_rest), &[]).into_iter().enumerate() {
                params.push(match index {
                    _ if index == named => format!(". {name}"),
                    _ if index >= required => format!("[{name} {}]", this.term(Type::Int, depth.min(2))),
                    _ => name.into(),
                });
                this.bind(name, if index == named { Type::Ints } else { Type::Int });
            }
            (params.join(" "), this.body(result, depth))
        })
    }

    pub(super) fn function(&mut self, kind: Type, depth: usize) -> Option<String> {
        let keyword = self.template("lambda | lambda | λ", kind, 0)?;
        let (params, body) = self.parameters_and_body(kind.signature()?, depth);
        let formals = params.strip_prefix(". ").map_or_else(|| format!("({params})"), Into::into);
        Some(format!("({keyword} {formals} {body})"))
    }

    pub(super) fn binding(&mut self, kind: Type, depth: usize) -> Option<String> {
        let (keyword, count) = (self.template("let | let | let* | letrec", kind, 0)?, 1 + self.below(2));
        let mut clauses = Vec::new();
        if keyword == "letrec" {
            let first = self.declare(count);
            for index in first..first + count {
                let name = self.scope[index].name;
                clauses.push(format!("[{name} {}]", self.define(index, depth)));
            }
        } else {
            let variables: Vec<_> = self.names(count, &[]).into_iter().map(|name| (name, self.any_type())).collect();
            for &(name, kind) in &variables {
                clauses.push(format!("[{name} {}]", self.term(kind, depth)));
                if keyword == "let*" {
                    self.bind(name, kind);
                }
            }
            variables.iter().for_each(|&(name, kind)| self.bind(name, kind));
        }
        Some(format!("({keyword} ({}) {})", clauses.join(" "), self.body(kind, depth)))
    }

    /// A loop of a few rounds, which may make a closure in each.
    pub(super) fn recursion(&mut self, kind: Type, depth: usize) -> Option<String> {
        const WORDS: [&str; 9] = ["let", "letrec", "lambda", "fix", "define", "if", "zero?", "-", "begin"];
        let [name, other, counter, carried] = self.names(4, &WORDS)[..] else { return None };
        let (rounds, start) = (1 + self.below(3), self.term(kind, depth.min(1)));
        WORDS.iter().all(|word| self.may_write(word)).then_some(())?;
        let shape = self.below(4);
        // `start` stands where the loop's names are not in scope.
        for name in if shape == 3 { vec![name, other] } else { vec![name] } {
            self.scope.push(Variable::new(name, None, false));
        }
        self.scope.push(Variable::new(counter, Some(Type::Int), false));
        self.bind(carried, kind);
        let next = format!("({} (- {counter} 1) {})", if shape == 3 { other } else { name }, self.term(kind, depth));
        let round = match self.below(2) {
            0 => next,
            _ => format!("(let ([{carried} {next}]) {})", self.term(kind, depth.min(2))),
        };
        let body = format!("(if (zero? {counter}) {carried} {round})");
        let function = format!("(lambda ({counter} {carried}) {body})");
        Some(match shape {
            0 => format!("(let {name} ([{counter} {rounds}] [{carried} {start}]) {body})"),
            1 => format!("((fix {name} {function}) {rounds} {start})"),
            2 => format!("((letrec ([{name} {function}]) {name}) {rounds} {start})"),
            _ => format!(
                "((let () (define {name} {function}) (define ({other} {counter} {carried}) ({name} {counter} {carried})) {name}) {rounds} {start})"
            ),
        })
    }
}
