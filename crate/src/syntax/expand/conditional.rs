//! `if`, and the sugar that becomes it.

use reblessive::Stk;

use super::Expander;
use super::form::Form;
use crate::diagnostic::{Result, Span};
use crate::lang::{Constant, Expr, Item, ItemKind, Keyword, Op, Prim, Role, Test, Var};
use crate::syntax::datum::Datum;

fn branch(origin: Span, test: Expr, yes: Expr, no: Expr) -> Expr {
    Expr::conditional(origin, Test::NotFalse, [test, yes, no])
}

fn void(origin: Span) -> Expr {
    Expr::constant(origin, Constant::Void)
}

/// What a clause gives when its test passes.
enum Arm {
    Body(Expr),
    /// The test's own value, perhaps passed to a function.
    Test(Option<Expr>),
}

impl Expander<'_> {
    /// An `if` or `if0` of either language.
    pub(super) async fn conditional(&mut self, stack: &mut Stk, form: &Form<'_>) -> Result<Expr> {
        self.spelling.ifz |= &*form.word.text == "ifz";
        let test = match (form.keyword, form.parts.len()) {
            (Keyword::If, 2 | 3) => Test::NotFalse,
            (Keyword::If0, 3) => Test::Zero,
            _ => return Err(form.wrong_count()),
        };
        let mut parts = self.exprs(stack, form.parts).await?.into_iter();
        Ok(Expr::conditional(form.span, test, std::array::from_fn(|_| parts.next().unwrap_or_else(|| void(form.span)))))
    }

    pub(super) async fn one_armed(&mut self, stack: &mut Stk, form: &Form<'_>) -> Result<Expr> {
        let [test, body @ ..] = form.parts else { return Err(form.wrong_count()) };
        let (test, body, nothing) =
            (self.expr(stack, test).await?, self.body_term(stack, form, body).await?, void(form.span));
        Ok(if form.keyword == Keyword::When {
            branch(form.span, test, body, nothing)
        } else {
            branch(form.span, test, nothing, body)
        })
    }

    /// `and` and `or`
    pub(super) async fn connective(&mut self, stack: &mut Stk, form: &Form<'_>) -> Result<Expr> {
        let (origin, is_and) = (form.span, form.keyword == Keyword::And);
        let truth = |truth| Expr::constant(origin, Constant::Bool(truth));
        let mut tests = self.exprs(stack, form.parts).await?;
        let last = tests.pop().unwrap_or_else(|| truth(is_and));
        Ok(tests.into_iter().rev().fold(last, |rest, test| {
            if is_and { branch(origin, test, rest, truth(false)) } else { self.keep_test(origin, test, None, rest) }
        }))
    }

    /// `(let ([t test]) (if t t otherwise))`, or with a receiver `(if t (receiver t) otherwise)`.
    fn keep_test(&mut self, origin: Span, mut test: Expr, receiver: Option<Expr>, otherwise: Expr) -> Expr {
        let binding = self.vars.name(&mut test, Role::Temporary);
        let yes = match receiver {
            Some(receiver) => Expr::op(receiver.origin, Op::Call, vec![receiver, test.clone()]),
            None => test.clone(),
        };
        Expr::sequence(origin, vec![binding], branch(origin, test, yes, otherwise))
    }

    fn is_word(&self, datum: &Datum, word: &str) -> bool {
        datum.name().is_some_and(|name| &*name.text == word && self.scope.bound(name).is_none())
    }

    /// The test of a clause, or `None` for `else`; and the clause's body.
    fn clause<'a>(&self, form: &Form, clause: &'a Datum) -> Result<(Option<&'a Datum>, &'a [Datum])> {
        match clause.list() {
            Some([test, body @ ..]) if !self.is_word(test, "else") => Ok((Some(test), body)),
            Some([_, body @ ..]) if form.parts.last().is_some_and(|last| std::ptr::eq(last, clause)) => {
                Ok((None, body))
            }
            Some([_, ..]) => Err(form.malformed_at(clause.span, "has clauses after its `else`")),
            _ => Err(form.malformed_at(clause.span, "needs a clause in brackets here")),
        }
    }

    /// The clauses of a `cond`, or with a key those of a `case`.
    async fn arms(&mut self, stack: &mut Stk, form: &Form<'_>, key: Option<Var>, clauses: &[Datum]) -> Result<Expr> {
        let (mut arms, mut rest) = (Vec::new(), void(form.span));
        if self.dialect_of(form.word).conventions().strict_cond {
            let message = Expr::constant(form.span, Constant::String("cond: all question results were false".into()));
            rest = Expr::op(form.span, Op::Prim(self.primitive_of_sugar(Prim::Error)), vec![message]);
        }
        for clause in clauses {
            let (test, body) = self.clause(form, clause)?;
            let test = match (test, key) {
                (Some(data), Some(key)) => Some(self.case_test(form, key, data)?),
                (Some(test), None) => Some(self.expr(stack, test).await?),
                (None, _) => None,
            };
            let is_cond_test = test.is_some() && key.is_none();
            let arm = match body {
                [] if is_cond_test => Arm::Test(None),
                [arrow, receiver] if is_cond_test && self.is_word(arrow, "=>") => {
                    Arm::Test(Some(self.expr(stack, receiver).await?))
                }
                [arrow, receiver] if self.is_word(arrow, "=>") && key.is_some() => {
                    let argument = key.map(|key| Expr::var(self.vars[key].origin, key));
                    let operands = [self.expr(stack, receiver).await?].into_iter().chain(argument).collect();
                    Arm::Body(self.application(receiver.span, operands)?)
                }
                _ => Arm::Body(self.body_term(stack, form, body).await?),
            };
            match (test, arm) {
                (None, Arm::Body(body)) => rest = body,
                (test, arm) => {
                    arms.extend(test.map(|test| (if arms.is_empty() { form.span } else { clause.span }, test, arm)))
                }
            }
        }
        Ok(arms.into_iter().rev().fold(rest, |rest, (origin, test, arm)| match arm {
            Arm::Body(body) => branch(origin, test, body, rest),
            Arm::Test(receiver) => self.keep_test(origin, test, receiver, rest),
        }))
    }

    pub(super) async fn cond(&mut self, stack: &mut Stk, form: &Form<'_>) -> Result<Expr> {
        self.arms(stack, form, None, form.parts).await
    }

    pub(super) async fn case(&mut self, stack: &mut Stk, form: &Form<'_>) -> Result<Expr> {
        let [key, clauses @ ..] = form.parts else { return Err(form.wrong_count()) };
        let var = self.vars.fresh(Role::Temporary, key.span);
        let binding = Item::new(key.span, ItemKind::Let(var, self.expr(stack, key).await?));
        Ok(Expr::sequence(form.span, vec![binding], self.arms(stack, form, Some(var), clauses).await?))
    }

    fn case_test(&mut self, form: &Form, key: Var, data: &Datum) -> Result<Expr> {
        let (prim, datum) = match data.list() {
            Some([only]) => (Prim::IsEqual, only),
            Some(_) => (Prim::Member, data),
            None => return Err(form.malformed_at(data.span, "needs a list of data here")),
        };
        let constant = datum.to_constant(self.depth)?;
        Ok(Expr::op(
            data.span,
            Op::Prim(prim),
            vec![Expr::var(self.vars[key].origin, key), Expr::constant(datum.span, constant)],
        ))
    }
}
