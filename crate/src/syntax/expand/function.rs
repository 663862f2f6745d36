//! `lambda` and `case-lambda`, and Bath's `fix` and `rec`.

use reblessive::Stk;

use super::Expander;
use super::form::Form;
use crate::diagnostic::{Fault, Result, quoted};
use crate::lang::{Expr, Keyword, Lambda};
use crate::syntax::datum::Datum;
use crate::syntax::foreign;
use crate::syntax::sugar::parameters::{self, Function};

impl Expander<'_> {
    pub(super) async fn function(&mut self, stack: &mut Stk, form: &Form<'_>) -> Result<Expr> {
        let fix = form.parts.first().filter(|_| matches!(form.keyword, Keyword::Fix | Keyword::Rec));
        let function = self.take_apart(form)?;
        self.lambda(stack, form, fix, &function).await
    }

    fn take_apart(&mut self, form: &Form) -> Result<Function> {
        let (formals, body) = match (form.keyword, form.parts) {
            (Keyword::CaseLambda, _) => {
                self.signs.lists = true;
                return parameters::case_lambda(&self.site(form));
            }
            (Keyword::Fix | Keyword::Rec, [_, lambda]) => {
                let inner =
                    self.form(lambda).filter(|inner| matches!(inner.keyword, Keyword::Lambda | Keyword::CaseLambda));
                return self.take_apart(&inner.ok_or_else(|| form.malformed_at(lambda.span, "needs a `lambda` here"))?);
            }
            (Keyword::Lambda, [formals, body @ ..]) | (Keyword::Rec, [_, formals, body @ ..]) => (formals, body),
            _ => return Err(form.wrong_count()),
        };
        self.spelling.greek |= form.word.text.starts_with('λ');
        let (names, mut has_rest) = parameters::formals(&self.site(form), formals)?;
        match formals.symbol() {
            Some(name)
                if name.contains('.')
                    && name.chars().all(|c| c.is_alphabetic() || c == '.')
                    && (body.is_empty() || name.ends_with('.')) =>
            {
                return Err(foreign::lambda_calculus(form.span));
            }
            Some(_) if form.keyword == Keyword::Rec => has_rest = false,
            // Padget's `(lambda n b)` is `(lambda (n) b)`.
            Some(name) if form.word.is_users() && !self.reading.scheme => {
                let message = format!("{} was read as the one parameter, as if it stood in brackets.", quoted(name));
                self.notes.push(Fault::note(formals.span, message));
                (has_rest, self.signs.source_notation) = (false, true);
            }
            _ => {}
        }
        parameters::plain(&self.site(form), names, has_rest, body)
    }

    pub(super) async fn lambda(
        &mut self,
        stack: &mut Stk,
        form: &Form<'_>,
        fix: Option<&Datum>,
        function: &Function,
    ) -> Result<Expr> {
        let (mark, outer) = (self.scope.mark(), (self.exit.take(), std::mem::replace(&mut self.in_function, true)));
        let fix = self.bind_all(form, &mut fix.into_iter())?.pop();
        fix.into_iter().for_each(|var| self.uses.set_fixed(var));
        let params = self.bind_all(form, &mut function.names.iter())?;
        self.signs.lists |= function.rest;
        if let (Keyword::Lambda, [formals, ..], &[only]) = (form.keyword, form.parts, &params[..]) {
            self.vars[only].bare = formals.symbol().is_some() && !function.rest;
        }
        let body = if self.spelling.imperative {
            self.imperative_body(stack, form, &function.body).await?
        } else {
            self.body_term(stack, form, &function.body).await?
        };
        self.scope.release(mark);
        (self.exit, self.in_function) = outer;
        Ok(Expr::function(form.span, Lambda { fix, rest: function.rest, ..Lambda::new(params, body) }))
    }
}
