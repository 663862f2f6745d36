//! The members of a body or of the top level: which are definitions, and what each evaluates.

use std::collections::HashSet;

use reblessive::Stk;

use super::Expander;
use super::form::Form;
use crate::diagnostic::{Fault, Result};
use crate::lang::{Expr, Keyword, Var};
use crate::syntax::datum::{Datum, Shape};
use crate::syntax::left_out;
use crate::syntax::sugar::parameters;

/// A `define` is recognised before the body's own names can shadow the keyword.
pub struct Member {
    pub datum: Datum,
    /// The name that it defines.
    pub name: Option<Datum>,
}

/// The name that stands after `define` or its like, within any brackets.
pub fn defined_name(define: &Datum) -> Option<&Datum> {
    let is_header = |datum: &&Datum| matches!(datum.shape, Shape::List | Shape::Dotted);
    std::iter::successors(define.children().get(1), |target| Some(*target).filter(is_header)?.children().first()).last()
}

/// The names that the `define`s among `data` define.
pub fn defined_names(data: &[Datum]) -> HashSet<&str> {
    let (mut names, mut pending) = (HashSet::new(), Vec::from_iter(data));
    while let Some(datum) = pending.pop() {
        match datum.head() {
            Some("define") => names.extend(defined_name(datum).and_then(Datum::symbol)),
            Some("begin") => pending.extend(datum.children()),
            _ => {}
        }
    }
    names
}

impl Expander<'_> {
    /// The definitions are taken out of any `begin` and any sugar. Imports and declarations of types are left out.
    pub(super) fn members(&mut self, data: &[Datum], splices_every_begin: bool) -> Result<Vec<Member>> {
        let mut members = Vec::new();
        self.context.ends_continuations.set(splices_every_begin);
        // A function of the user's may have the name of a kind of definition.
        let own = std::cell::LazyCell::new(|| defined_names(data));
        let is_own = |datum: &Datum| datum.operator().is_some_and(|word| word.is_users() && own.contains(&*word.text));
        for outer in data {
            let (base, mut is_plain) = (members.len(), !splices_every_begin);
            let mut pending = vec![outer.clone()];
            while let Some(datum) = pending.pop() {
                let word = self.built_in_head(&datum).map(|word| &*word.text).unwrap_or_default();
                match (self.form(&datum), self.sugar(&datum).filter(|sugar| sugar.defines())) {
                    (Some(form), _)
                        if form.keyword == Keyword::Begin && (!form.parts.is_empty() || !form.word.is_users()) =>
                    {
                        pending.extend(form.parts.iter().rev().cloned());
                        continue;
                    }
                    (Some(form), _) if form.keyword == Keyword::Define => {
                        let name = defined_name(&datum).ok_or_else(|| form.wrong_count())?;
                        form.name(name)?;
                        members.push(Member {
                            datum: parameters::uncurried(&self.site(&form), &datum),
                            name: Some(name.clone()),
                        });
                    }
                    (_, Some(sugar)) if !is_own(&datum) => {
                        pending.push(sugar.expand(&datum, &self.scope, self.context)?)
                    }
                    _ if word == ":" && !is_own(&datum) => self.context.skip_type(datum.span),
                    _ if is_import(word) && !is_own(&datum) => _ = self.skips_import(&datum),
                    _ => {
                        // A macro is named before any use of it can go wrong.
                        if word.starts_with("define-") && !is_own(&datum) {
                            left_out::syntax(word, datum.children()[0].span).map_or(Ok(()), Err)?;
                        }
                        members.push(Member { datum, name: None });
                        continue;
                    }
                }
                is_plain = false;
            }
            if is_plain {
                members.truncate(base);
                members.push(Member { datum: outer.clone(), name: None });
            }
        }
        self.context.bodies.set(self.context.bodies.get() + 1);
        Ok(members)
    }

    /// Whether this is a `require` or its like, which is then noted.
    pub(super) fn skips_import(&mut self, datum: &Datum) -> bool {
        let word = self.built_in_head(datum).filter(|word| is_import(&word.text));
        self.notes.extend(word.map(|word| Fault::note(datum.span, format!("This `{}` was skipped.", word.text))));
        word.is_some()
    }

    /// What a member evaluates.
    pub(super) async fn member(&mut self, stack: &mut Stk, member: &Member) -> Result<Expr> {
        let Some(form) = Form::of(&member.datum).filter(|_| member.name.is_some()) else {
            return self.expr(stack, &member.datum).await;
        };
        let [header, parts @ ..] = form.parts else { return Err(form.wrong_count()) };
        if header.symbol().is_some() {
            let [value] = parameters::after_type(&self.site(&form), parts) else { return Err(form.wrong_count()) };
            return self.expr(stack, value).await;
        }
        self.descend(form.span)?;
        let has_rest = matches!(header.shape, Shape::Dotted);
        let function = parameters::plain(&self.site(&form), &header.children()[1..], has_rest, parts)?;
        let function = stack.run(|stack| self.lambda(stack, &form, None, &function)).await;
        self.depth -= 1;
        function
    }

    /// Whether a `struct` defined this function, and nothing uses it.
    pub(super) fn is_spare(&self, member: &Member, var: Option<Var>) -> bool {
        let is_generated = member.name.as_ref().and_then(Datum::name).is_some_and(|name| name.mark.is_public());
        let is_function = member.datum.children().get(1).is_some_and(|header| header.list().is_some());
        is_generated && is_function && var.is_some_and(|var| self.uses.first(var).is_none())
    }
}

pub(super) fn is_import(word: &str) -> bool {
    matches!(word, "require" | "provide" | "import" | "use-modules" | "require-extension" | "#%require" | "#%provide")
}
