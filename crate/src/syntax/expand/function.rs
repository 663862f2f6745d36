//! `lambda`, and Bath's `fix` and `rec`.

use reblessive::Stk;

use super::{Expander, Form};
use crate::diagnostic::{Code, Fault, Result, quoted};
use crate::lang::{Expr, Keyword};
use crate::syntax::datum::{Datum, Shape};

pub fn parameters<'a>(form: &Form, datum: &'a Datum) -> Result<&'a [Datum]> {
    let unsupported = |span, message| Err(Fault::new(Code::Unsupported, message).at(span));
    match (&datum.shape, datum.children.iter().find(|param| param.list().is_some_and(|parts| parts.len() == 2))) {
        (Shape::Dotted, _) => unsupported(datum.span, "Rest parameters are not supported. Pass a list instead."),
        (Shape::List, Some(param)) => {
            unsupported(param.span, "Optional parameters are not supported. A parameter is one name.")
        }
        (Shape::List, None) => Ok(&datum.children),
        _ => Err(form.malformed_at(datum.span, "needs a list of parameters here")),
    }
}

/// The pieces of any of the three forms.
struct Function<'a> {
    fix: Option<&'a Datum>,
    params: &'a [Datum],
    body: &'a [Datum],
}

impl Expander {
    pub(super) async fn function(&mut self, stack: &mut Stk, form: &Form<'_>) -> Result<Expr> {
        let function = self.take_apart(form)?;
        self.lambda(stack, form, function.fix, &mut function.params.iter(), function.body).await
    }

    fn take_apart<'a>(&mut self, form: &Form<'a>) -> Result<Function<'a>> {
        match (form.keyword, form.parts) {
            (Keyword::Lambda, [params, body @ ..]) => {
                self.spelling.greek |= form.word == "λ";
                let Some(name) = params.symbol() else {
                    return Ok(Function { fix: None, params: parameters(form, params)?, body });
                };
                self.notes.push(Fault::note(
                    params.span,
                    format!("{} was read as the one parameter, as if it stood in brackets.", quoted(name)),
                ));
                let message = "Here `(lambda n …)` has one parameter, but in Scheme `n` is the list of all arguments, \
                    and this program uses lists. Write `(lambda (n) …)`.";
                self.ambiguous(params.span, message);
                Ok(Function { fix: None, params: std::slice::from_ref(params), body })
            }
            (Keyword::Fix | Keyword::Rec, [name, lambda]) => {
                let inner = self.form(lambda).filter(|inner| inner.keyword == Keyword::Lambda);
                let inner = inner.ok_or_else(|| form.malformed_at(lambda.span, "needs a `lambda` here"))?;
                Ok(Function { fix: Some(name), ..self.take_apart(&inner)? })
            }
            (Keyword::Rec, [name, params, body @ ..]) => {
                let params =
                    if params.symbol().is_some() { std::slice::from_ref(params) } else { parameters(form, params)? };
                Ok(Function { fix: Some(name), params, body })
            }
            _ => Err(form.wrong_count()),
        }
    }

    pub(super) async fn lambda(
        &mut self,
        stack: &mut Stk,
        form: &Form<'_>,
        fix: Option<&Datum>,
        params: &mut dyn Iterator<Item = &Datum>,
        body: &[Datum],
    ) -> Result<Expr> {
        let mark = self.scope.mark();
        let fix = self.bind_all(form, &mut fix.into_iter())?.pop();
        fix.into_iter().for_each(|var| self.uses.set_fixed(var));
        let params = self.bind_all(form, params)?;
        let body = if self.spelling.imperative {
            self.imperative_body(stack, form, body).await?
        } else {
            self.body_term(stack, form, body).await?
        };
        self.scope.release(mark);
        Ok(Expr::lambda(form.span, fix, params, body))
    }
}
