//! A-normal form in one linear pass, after Flanagan, Sabry, Duba and Felleisen.
//!
//! Their `normalize-term`, `normalize` and `normalize-name` are `term`, `normalize` and `name` here. Their continuation,
//! "what to do with the result", always wraps `let`s around a hole. Here it is the list `lifted` of those `let`s.

use std::mem;

use reblessive::{Stack, Stk};

use super::{Names, Unit, operand};
use crate::diagnostic::Result;
use crate::lang::{Expr, Item, ItemKind, Kind, Op, Role, Vars};

struct Anf<'a> {
    vars: &'a mut Vars,
    names: Names,
    lifted: Vec<Item>,
    work: &'a mut usize,
}

impl Anf<'_> {
    /// Leaves a value, a computation or a conditional in `expr`, and lifts what must come before it.
    async fn cases(&mut self, s: &mut Stk, expr: &mut Expr) {
        match &mut expr.kind {
            // (lambda (x …) M)  ⇒  (lambda (x …) term(M))
            Kind::Lambda(lambda) => self.term(s, &mut lambda.body).await,
            // (let ([x M1]) M2)  ⇒  normalize(M2), after (let ([x normalize(M1)]) □) is lifted
            Kind::Sequence(bindings, body) => {
                for binding in mem::take(bindings) {
                    self.lift(s, binding).await;
                }
                *expr = body.take();
                self.normalize(s, expr).await;
            }
            // (if M1 M2 M3)  ⇒  (if name(M1) term(M2) term(M3))
            Kind::If(_, parts) => {
                let [test, yes, no] = &mut **parts;
                self.name(s, test, Role::Operand).await;
                self.term(s, yes).await;
                self.term(s, no).await;
            }
            // (M M* …)  ⇒  (name(M) name(M*) …), and likewise a primitive, a `set!` or an `@`
            Kind::Op(op, _) => {
                let (names_result, role) = (*op == Op::Call && self.names == Names::All, operand::role_in(expr));
                for operand in expr.operands_mut() {
                    self.name(s, operand, role).await;
                }
                if names_result {
                    self.lifted.push(self.vars.name(expr, Role::Result));
                }
            }
            // (define x M)  ⇒  (define x term(M))
            Kind::Program(definitions) => {
                for definition in definitions {
                    self.term(s, &mut definition.expr).await;
                }
            }
            // V  ⇒  V
            Kind::Const(_) | Kind::Primitive(_) | Kind::Var(_) | Kind::Gap(_) => {}
        }
    }

    /// Normalizes a term out of which nothing is lifted.
    async fn term(&mut self, s: &mut Stk, term: &mut Expr) {
        let (origin, outer) = (term.origin, mem::take(&mut self.lifted));
        self.normalize(s, term).await;
        *term = Expr::sequence(origin, mem::replace(&mut self.lifted, outer), term.take());
    }

    /// Normalizes an operand, and lifts `(let ([t N]) □)` unless it has become a value.
    async fn name(&mut self, s: &mut Stk, operand: &mut Expr, role: Role) {
        self.normalize(s, operand).await;
        if operand::needs_name(operand, role, self.names, self.vars) {
            self.lifted.push(self.vars.name(operand, role));
        }
    }

    async fn lift(&mut self, s: &mut Stk, mut binding: Item) {
        *self.work += 1;
        match &mut binding.kind {
            ItemKind::Let(_, bound) | ItemKind::Do(bound) => self.normalize(s, bound).await,
            ItemKind::Rec(definitions) => {
                for definition in definitions {
                    self.term(s, &mut definition.expr).await;
                }
            }
            ItemKind::Region(_) | ItemKind::Begin => {}
        }
        if !operand::is_idle(&binding, self.vars) {
            self.lifted.push(binding);
        }
    }

    /// The recursion is on `s`, a stack in the heap. That is all that `async` is for.
    async fn normalize(&mut self, s: &mut Stk, expr: &mut Expr) {
        *self.work += usize::from(!matches!(expr.kind, Kind::Sequence(..)));
        if !expr.is_leaf() {
            s.run(|s| self.cases(s, expr)).await;
        }
    }
}

pub fn normalize(Unit { program, names, work, .. }: &mut Unit) -> Result<()> {
    let mut pass = Anf { vars: &mut program.vars, names: *names, lifted: Vec::new(), work };
    Stack::new().enter(|s| pass.term(s, &mut program.body)).finish();
    Ok(())
}
