//! List functions that are written in the language, and defined only in programs that use them.

use std::rc::Rc;

use reblessive::Stk;

use super::{Expander, Scope};
use crate::diagnostic::{Code, Fault, Result, Span};
use crate::lang::{Definition, Expr, Kind, Role, Var};
use crate::syntax::reader;

pub const LIBRARY: &[(&str, &str)] = &[
    ("map", "(lambda (f xs) (if (null? xs) '() (cons (f (car xs)) (map f (cdr xs)))))"),
    (
        "filter",
        "(lambda (keep? xs) (cond [(null? xs) '()]
                                  [(keep? (car xs)) (cons (car xs) (filter keep? (cdr xs)))]
                                  [else (filter keep? (cdr xs))]))",
    ),
    ("foldl", "(lambda (f acc xs) (if (null? xs) acc (foldl f (f (car xs) acc) (cdr xs))))"),
    ("foldr", "(lambda (f acc xs) (if (null? xs) acc (f (car xs) (foldr f acc (cdr xs)))))"),
    ("for-each", "(lambda (f xs) (unless (null? xs) (f (car xs)) (for-each f (cdr xs))))"),
];

impl Expander {
    pub(super) fn library_function(&mut self, name: &Rc<str>, span: Span) -> Option<Var> {
        if self.spelling.imperative || LIBRARY.iter().all(|&(known, _)| known != &**name) {
            return None;
        }
        self.uses_lists = true;
        if self.library.iter().all(|(used, ..)| used != name) {
            self.library.push((name.clone(), self.vars.add(name.clone(), Role::User, span), span));
        }
        self.library.iter().find(|(used, ..)| used == name).map(|&(_, var, _)| var)
    }

    /// Racket's versions take several lists, so a student may well try.
    pub(super) fn check_library_call(&self, span: Span, operands: &[Expr]) -> Result<()> {
        let called = self
            .library
            .iter()
            .find(|&&(_, var, _)| matches!(operands[0].kind, Kind::Var(operator) if operator == var));
        match called {
            Some((name, ..)) if operands.len() > if name.starts_with("fold") { 4 } else { 3 } => {
                Err(Fault::new(Code::Unsupported, format!("`{name}` takes only one list here.")).at(span))
            }
            _ => Ok(()),
        }
    }

    /// Every node of a library function has the function's first use as its origin.
    pub(super) async fn library_definitions(&mut self, stack: &mut Stk) -> Result<Vec<Definition>> {
        self.scope = Scope::default();
        let mut definitions = Vec::new();
        for (name, var, origin) in self.library.clone() {
            let text = LIBRARY.iter().find(|&&(known, _)| known == &*name).map_or("", |&(_, text)| text);
            for mut datum in reader::read(text, &mut Vec::new())? {
                let mut pending = vec![&mut datum];
                while let Some(part) = pending.pop() {
                    part.span = origin;
                    pending.extend(&mut part.children);
                }
                definitions.push(Definition { origin, var: Some(var), expr: self.expr(stack, &datum).await? });
            }
        }
        Ok(definitions)
    }
}
