//! What a name means where it is used, and the checks on a name where it is bound.

use std::collections::HashSet;
use std::rc::Rc;

use super::{Expander, Form, LIBRARY};
use crate::diagnostic::{Code, Fault, Result, Span, quoted};
use crate::lang::{Constant, Expr, Keyword, Kind, Prim, Var};
use crate::syntax::datum::Datum;

/// What is left out on purpose, with advice.
const UNSUPPORTED: &[(&str, &str)] = &[
    (
        "define-syntax define-syntax-rule define-syntaxes let-syntax letrec-syntax syntax-rules syntax-case define-macro",
        "there are no macros",
    ),
    (
        "call/cc call-with-current-continuation call/ec let/cc let/ec dynamic-wind",
        "there are no first-class continuations",
    ),
    ("values call-with-values let-values let*-values letrec-values define-values", "return a list or a pair instead"),
    ("quasiquote unquote unquote-splicing", "build the list with `list` and `cons`"),
    ("match match* match-define match-let match-lambda define/match", "use `cond` or `case`"),
    ("struct define-struct define-record-type", "use a vector or a list"),
    ("do for for* for/list for/fold", "use a named `let`"),
    ("case-lambda", "a function has a fixed number of parameters"),
    ("require provide module", "there are no modules"),
];

fn constant_named(name: &str) -> Option<Constant> {
    match name {
        "null" | "empty" => Some(Constant::NULL),
        "true" => Some(Constant::Bool(true)),
        "false" => Some(Constant::Bool(false)),
        _ => None,
    }
}

impl Form<'_> {
    pub(super) fn name<'a>(&self, datum: &'a Datum) -> Result<&'a Rc<str>> {
        datum.symbol().ok_or_else(|| self.malformed_at(datum.span, "needs a name here"))
    }
}

impl Expander {
    pub(super) fn variable(&mut self, name: &Rc<str>, span: Span) -> Result<Expr> {
        if let Some(var) = self.scope.bound(name) {
            self.uses.record(var);
            return Ok(Expr::var(span, var));
        }
        if let Some(prim) = Prim::named(name) {
            self.uses_lists |= prim.touches_lists();
            return Ok(Expr::new(span, Kind::Primitive(prim)));
        }
        if let Some(constant) = constant_named(name) {
            self.uses_lists |= matches!(constant, Constant::List(..));
            return Ok(Expr::constant(span, constant));
        }
        let var = match self.library_function(name, span) {
            Some(var) => var,
            None => self.free_variable(name, span)?,
        };
        Ok(Expr::var(span, var))
    }

    fn free_variable(&mut self, name: &Rc<str>, span: Span) -> Result<Var> {
        if let Some(keyword) = Keyword::named(name) {
            return Err(Fault::syntax(
                span,
                format!("`{name}` is a keyword, not a value. It is used as in `{}`.", keyword.usage()),
            ));
        }
        if let Some((_, advice)) = UNSUPPORTED.iter().find(|(words, _)| words.split(' ').any(|word| word == &**name)) {
            return Err(Fault::new(Code::Unsupported, format!("`{name}` is not supported: {advice}.")).at(span));
        }
        if &**name == "else" {
            return Err(Fault::syntax(span, "`else` belongs at the start of the last clause of a `cond` or `case`."));
        }
        let var = self.scope.free(name, span, &mut self.vars);
        self.free_uses.push((var, span));
        Ok(var)
    }

    /// The target of a `set!` in a functional program.
    pub(super) fn assignable(&mut self, name: &Rc<str>, span: Span) -> Result<Var> {
        let bound = self.scope.bound(name);
        if bound.is_none() {
            if self.may_be_imperative {
                self.imperative_sign = Some(format!("assigns {}, which nothing binds,", quoted(name)));
            }
            let built_in = Prim::named(name).is_some()
                || constant_named(name).is_some()
                || LIBRARY.iter().any(|&(known, _)| known == &**name);
            if built_in || self.may_be_imperative {
                return Err(Fault::syntax(
                    span,
                    format!("`{name}` is built in and cannot be assigned. Define a `{name}` of your own."),
                ));
            }
        }
        let var = bound.map_or_else(|| self.free_variable(name, span), Ok)?;
        self.check_not_fixed(var, span)?;
        self.uses.record(var);
        self.vars[var].assigned = true;
        self.vars[var].assigned_early |= bound.is_none() || self.uses.is_pending(var);
        Ok(var)
    }

    pub(super) fn check_not_fixed(&self, var: Var, span: Span) -> Result<()> {
        if !self.uses.is_fixed(var) {
            return Ok(());
        }
        Err(Fault::syntax(
            span,
            format!(
                "{} names a `fix`, which is a value and cannot be assigned. Use `letrec`.",
                quoted(&self.vars[var].name)
            ),
        ))
    }

    pub(super) fn region(&mut self, name: &Rc<str>, span: Span) -> Var {
        match self.regions.bound(name) {
            Some(region) => region,
            None if &**name == "r0" => Var::R0,
            None => {
                let region = self.regions.free(name, span, &mut self.vars);
                self.free_uses.push((region, span));
                region
            }
        }
    }

    /// Binds names that must differ from each other.
    pub(super) fn bind_all(&mut self, form: &Form, names: &mut dyn Iterator<Item = &Datum>) -> Result<Vec<Var>> {
        let mut seen = HashSet::new();
        let mut vars = Vec::new();
        for datum in names {
            let name = form.name(datum)?;
            if !seen.insert(name.clone()) {
                return Err(Fault::syntax(datum.span, format!("{} is bound twice here.", quoted(name))));
            }
            vars.push(self.scope.bind(name, datum.span, &mut self.vars));
        }
        Ok(vars)
    }
}
