//! `if`, and the sugar that becomes it. Each clause of a `cond` nests one level deeper than the one before.

use super::{Expander, Form};
use crate::diagnostic::{Result, Span};
use crate::lang::{Constant, Expr, Item, ItemKind, Keyword, Op, Prim, Role, Test, Var};
use crate::syntax::datum::Datum;

fn branch(origin: Span, test: Expr, yes: Expr, no: Expr) -> Expr {
    Expr::conditional(origin, Test::NotFalse, [test, yes, no])
}

fn void(origin: Span) -> Expr {
    Expr::constant(origin, Constant::Void)
}

impl Expander {
    /// Checks an `if` or `if0` of either language.
    #[inline(never)]
    pub(super) fn test_of(&mut self, form: &Form) -> Result<Test> {
        self.spelling.ifz |= form.word == "ifz";
        match (form.keyword, form.parts.len()) {
            (Keyword::If, 2 | 3) => Ok(Test::NotFalse),
            (Keyword::If0, 3) => Ok(Test::Zero),
            _ => Err(form.wrong_count()),
        }
    }

    #[inline(never)]
    pub(super) fn conditional(&mut self, form: &Form) -> Result<Expr> {
        let test = self.test_of(form)?;
        let (tested, yes) = (self.expr(&form.parts[0])?, self.expr(&form.parts[1])?);
        let no = match form.parts.get(2) {
            Some(no) => self.expr(no)?,
            None => void(form.span),
        };
        Ok(Expr::conditional(form.span, test, [tested, yes, no]))
    }

    #[inline(never)]
    pub(super) fn one_armed(&mut self, form: &Form) -> Result<Expr> {
        let [test, body @ ..] = form.parts else { return Err(form.wrong_count()) };
        let (test, body, nothing) = (self.expr(test)?, self.body_term(form, body)?, void(form.span));
        Ok(if form.keyword == Keyword::When {
            branch(form.span, test, body, nothing)
        } else {
            branch(form.span, test, nothing, body)
        })
    }

    /// `and` and `or`
    #[inline(never)]
    pub(super) fn connective(&mut self, form: &Form, parts: &[Datum]) -> Result<Expr> {
        let is_and = form.keyword == Keyword::And;
        let [first, rest @ ..] = parts else { return Ok(Expr::constant(form.span, Constant::Bool(is_and))) };
        let test = self.expr(first)?;
        if rest.is_empty() {
            return Ok(test);
        }
        if rest.len() > 1 {
            self.descend(first.span)?;
        }
        let rest = self.connective(form, rest)?;
        Ok(if is_and {
            branch(form.span, test, rest, Expr::constant(form.span, Constant::Bool(false)))
        } else {
            self.keep_test(form.span, test, None, rest)
        })
    }

    /// `(let ([t test]) (if t t otherwise))`, or with a receiver `(if t (receiver t) otherwise)`.
    #[inline(never)]
    fn keep_test(&mut self, origin: Span, mut test: Expr, receiver: Option<Expr>, otherwise: Expr) -> Expr {
        let binding = self.vars.name(&mut test, Role::Temporary);
        let yes = match receiver {
            Some(receiver) => Expr::op(receiver.origin, Op::Call, vec![receiver, test.clone()]),
            None => test.clone(),
        };
        Expr::block(origin, vec![binding], branch(origin, test, yes, otherwise))
    }

    fn is_word(&self, datum: &Datum, word: &str) -> bool {
        datum.symbol().is_some_and(|name| &**name == word) && self.scope.bound(word).is_none()
    }

    /// The test of the first clause, or `None` for `else`; and the clause's body.
    #[inline(never)]
    fn clause<'a>(&self, form: &Form, clauses: &'a [Datum]) -> Result<(Option<&'a Datum>, &'a [Datum])> {
        match clauses[0].list() {
            Some([test, body @ ..]) if !self.is_word(test, "else") => Ok((Some(test), body)),
            Some([_, body @ ..]) if clauses.len() == 1 => Ok((None, body)),
            Some([_, ..]) => Err(form.malformed_at(clauses[0].span, "has clauses after its `else`")),
            _ => Err(form.malformed_at(clauses[0].span, "needs a clause in brackets here")),
        }
    }

    #[inline(never)]
    pub(super) fn cond(&mut self, form: &Form, clauses: &[Datum]) -> Result<Expr> {
        let [first, rest @ ..] = clauses else { return Ok(void(form.span)) };
        let (test, body) = self.clause(form, clauses)?;
        let Some(test) = test else { return self.body_term(form, body) };
        let origin = if clauses.len() == form.parts.len() { form.span } else { first.span };
        if clauses.len() < form.parts.len() {
            self.descend(origin)?;
        }
        let test = self.expr(test)?;
        let (keeps_test, yes) = match body {
            [] => (true, None),
            [arrow, receiver] if self.is_word(arrow, "=>") => (true, Some(self.expr(receiver)?)),
            _ => (false, Some(self.body_term(form, body)?)),
        };
        let no = self.cond(form, rest)?;
        Ok(match yes {
            Some(yes) if !keeps_test => branch(origin, test, yes, no),
            receiver => self.keep_test(origin, test, receiver, no),
        })
    }

    #[inline(never)]
    pub(super) fn case(&mut self, form: &Form) -> Result<Expr> {
        let [key, clauses @ ..] = form.parts else { return Err(form.wrong_count()) };
        let var = self.vars.fresh(Role::Temporary, key.span);
        let binding = Item::new(key.span, ItemKind::Let(var, self.expr(key)?));
        Ok(Expr::block(form.span, vec![binding], self.case_clauses(form, var, clauses)?))
    }

    #[inline(never)]
    fn case_clauses(&mut self, form: &Form, key: Var, clauses: &[Datum]) -> Result<Expr> {
        let [first, rest @ ..] = clauses else { return Ok(void(form.span)) };
        let (data, body) = self.clause(form, clauses)?;
        let Some(data) = data else { return self.body_term(form, body) };
        self.descend(first.span)?;
        let (test, yes) = (self.case_test(form, key, data)?, self.body_term(form, body)?);
        Ok(branch(first.span, test, yes, self.case_clauses(form, key, rest)?))
    }

    #[inline(never)]
    fn case_test(&mut self, form: &Form, key: Var, data: &Datum) -> Result<Expr> {
        let (prim, datum) = match data.list() {
            Some([only]) => (Prim::IsEqual, only),
            Some(_) => (Prim::Member, data),
            None => return Err(form.malformed_at(data.span, "needs a list of data here")),
        };
        let constant = datum.to_constant(self.depth)?;
        self.sugar_uses_lists |= matches!(constant, Constant::List(..));
        Ok(Expr::op(
            data.span,
            Op::Prim(prim),
            vec![Expr::var(self.vars[key].origin, key), Expr::constant(datum.span, constant)],
        ))
    }
}
