//! What a name means where it is used, and the checks on a name where it is bound.

use std::collections::HashSet;
use std::rc::Rc;

use super::Expander;
use super::form::Form;
use super::members::is_import;
use crate::diagnostic::{Fault, Result, Span, quoted};
use crate::lang::{Constant, Dialect, Expr, Keyword, Kind, Prim, Var};
use crate::syntax::datum::Datum;
use crate::syntax::name::{Mark, Name};
use crate::syntax::{foreign, left_out, library, sugar};

fn constant_named(name: &str) -> Option<Constant> {
    match name {
        "null" | "empty" | "nil" | "the-empty-stream" | "stream-nil" => Some(Constant::NULL),
        "true" => Some(Constant::Bool(true)),
        "false" => Some(Constant::Bool(false)),
        _ => None,
    }
}

fn is_built_in(name: &str) -> bool {
    Prim::named(name).is_some() || constant_named(name).is_some() || library::definition(name).is_some()
}

impl Expander<'_> {
    /// `arguments` is their number, if the name is the operator of a call.
    pub(super) fn variable(&mut self, name: &Name, span: Span, arguments: Option<usize>) -> Result<Expr> {
        if let Some(var) = self.scope.bound(name).filter(|&var| !self.is_still_built_in(name, var)) {
            self.uses.record(var);
            if name.mark.is_public() && self.scope.bound(&name.unmarked()) != Some(var) {
                self.hidden.names.insert(name.text.clone());
            }
            return Ok(Expr::var(span, var));
        }
        if let Some(constant) = constant_named(&name.text) {
            self.signs.lists |= matches!(constant, Constant::List(..));
            return Ok(Expr::constant(span, constant));
        }
        let of_dialect = self.of_dialect(name);
        let variant = self.variant(of_dialect.as_deref().unwrap_or(&name.text), name.mark, arguments);
        let key = variant.as_deref().or(of_dialect.as_deref()).unwrap_or(&name.text);
        let of_library =
            (name.mark == Mark::LIBRARY && key == "report-failed-check").then_some(Prim::ReportFailedCheck);
        if let Some(prim) = Prim::named(key).or(of_library) {
            self.signs.apply |= prim == Prim::Apply;
            self.signs.lists |= prim.touches_lists() || prim == Prim::Apply;
            if name.mark != Mark::LIBRARY {
                self.primitive_of_sugar(prim);
            }
            return Ok(Expr::new(span, Kind::Primitive(prim)));
        }
        let Some(var) = self.library_variable(key, variant.as_deref().unwrap_or(&name.text), span) else {
            return Ok(Expr::var(span, self.free_variable(name, span)?));
        };
        if self.scope.bound(&Name { text: self.vars[var].name.clone(), mark: Mark::USER }).is_some() {
            self.hidden.library.insert(var);
        }
        Ok(Expr::var(span, var))
    }

    /// At a prompt, `(define old-car car)` may come before `(define (car p) …)`. In a module it may not.
    fn is_still_built_in(&self, name: &Name, var: Var) -> bool {
        let is_ahead = !self.in_function && var.index() < self.top_level_vars && self.uses.is_pending(var);
        is_ahead && self.context.dialect.conventions().at_prompt && is_built_in(&name.text)
    }

    /// A primitive that is to keep its meaning, whatever the user has bound to its name here.
    pub(super) fn primitive_of_sugar(&mut self, prim: Prim) -> Prim {
        let text: Rc<str> = prim.name().into();
        if [Mark::USER, Mark::LIBRARY]
            .iter()
            .any(|&mark| self.scope.bound(&Name { text: text.clone(), mark }).is_some())
        {
            self.hidden.names.insert(text);
        }
        prim
    }

    /// A dialect's own function is called `htdp-member`, `snek-print` and so on.
    fn of_dialect(&self, name: &Name) -> Option<String> {
        let dialect = Some(self.dialect_of(name)).filter(|&dialect| dialect != Dialect::None)?;
        match dialect.conventions().aliases.iter().find(|(alias, _)| **alias == *name.text) {
            Some(&(_, meaning)) => Some(meaning.into()),
            None => Some(format!("{dialect}-{}", name.text)).filter(|own| is_built_in(own)),
        }
    }

    /// The library's more general version of a function, such as `map/n` for several lists, if this use needs it.
    fn variant(&mut self, key: &str, mark: Mark, arguments: Option<usize>) -> Option<String> {
        let prim = Prim::named(key);
        if self.spelling.imperative {
            return None;
        } else if prim.is_some_and(|prim| prim.meaning() == Prim::CallCc) && mark != Mark::LIBRARY {
            self.signs.call_cc = true;
            return self.reading.winding.then(|| "call/cc/winding".into());
        }
        let most =
            prim.map(|prim| *prim.arity().end()).or_else(|| library::most_arguments(&library::definition(key)?))?;
        let general = || Some(format!("{key}/n")).filter(|general| library::definition(general).is_some());
        match arguments {
            Some(count) => (count > most).then(general)?,
            None => {
                let general = prim.is_none().then(general)??;
                self.signs.one_list_value = true;
                self.reading.general.then_some(general)
            }
        }
    }

    fn free_variable(&mut self, name @ Name { text, .. }: &Name, span: Span) -> Result<Var> {
        if let Some(keyword) = Keyword::named(text) {
            return Err(Fault::syntax(
                span,
                format!("`{text}` is a keyword, not a value. It is used as in `{}`.", keyword.usage()),
            ));
        } else if &**text == "else" {
            return Err(Fault::syntax(span, "`else` belongs at the start of the last clause of a `cond` or `case`."));
        } else if text.starts_with('λ') && text.contains('.') {
            return Err(foreign::lambda_calculus(span));
        }
        let var = self.scope.free(text, span, &mut self.vars);
        self.vars[var].looks_like_syntax =
            sugar::is_word(name) || left_out::syntax(text, span).is_some() || is_import(text) || &**text == ":";
        self.free_uses.push((var, span));
        Ok(var)
    }

    /// The target of a `set!` in a functional program.
    pub(super) fn assignable(&mut self, name: &Name, span: Span) -> Result<Var> {
        let bound = self.scope.bound(name);
        if bound.is_none() && (self.may_be_imperative || is_built_in(&name.text)) {
            let name = quoted(&name.text);
            self.imperative_sign = self.may_be_imperative.then(|| format!("assigns {name}, which nothing binds,"));
            return Err(Fault::syntax(
                span,
                format!("{name} is built in and cannot be assigned. Define a {name} of your own."),
            ));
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

    pub(super) fn region(&mut self, name: &Name, span: Span) -> Var {
        match self.regions.bound(name) {
            Some(region) => region,
            None if &*name.text == "r0" => Var::R0,
            None => {
                let region = self.regions.free(&name.text, span, &mut self.vars);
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
                return Err(Fault::syntax(datum.span, format!("{} is bound twice here.", quoted(&name.text))));
            }
            vars.push(self.scope.bind(name, datum.span, &mut self.vars));
        }
        Ok(vars)
    }
}
