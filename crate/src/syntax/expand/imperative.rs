//! The imperative language, in which `set!` binds and every operand is an atom.

use reblessive::Stk;

use super::Expander;
use super::form::Form;
use super::top_level::nothing_to_run;
use crate::diagnostic::{Fault, Result, Span};
use crate::lang::{Dialect, Expr, Item, ItemKind, Keyword, Kind, Op, Var};
use crate::syntax::datum::Datum;
use crate::syntax::sugar::Sugar;

/// The lists among `data` that are code, in reading order, without the insides of those that `is_opaque`.
fn code_lists(data: &[Datum], is_opaque: fn(Keyword) -> bool) -> impl Iterator<Item = (Option<Keyword>, &Datum)> {
    let mut pending: Vec<_> = data.iter().rev().collect();
    std::iter::from_fn(move || {
        let datum = pending.pop()?;
        let keyword = datum.head().and_then(Keyword::named);
        // A list of parameters is not code, even if the first is called `let*`.
        match keyword {
            Some(keyword) if keyword == Keyword::Quote || is_opaque(keyword) => {}
            Some(Keyword::Lambda) => pending.extend(datum.children().iter().skip(2).rev()),
            Some(Keyword::CaseLambda) => {
                pending.extend(datum.children().iter().flat_map(|clause| clause.children().iter().skip(1)).rev())
            }
            _ => pending.extend(datum.list().unwrap_or_default().iter().rev()),
        }
        Some((keyword, datum))
    })
}

/// Whether the program has a `let`, a `define` or the like, or any sugar.
pub fn ruled_out(data: &[Datum], dialect: Dialect) -> bool {
    let is_sugar = |datum: &Datum| datum.head() == Some("module") || Sugar::of(datum, Dialect::None).is_some();
    !dialect.conventions().may_be_imperative
        || code_lists(data, |_| false).any(|(keyword, datum)| keyword.map_or_else(|| is_sugar(datum), Keyword::binds))
}

impl Expander<'_> {
    pub(super) async fn imperative_program(&mut self, stack: &mut Stk, data: &[Datum]) -> Result<Expr> {
        self.declare_assigned(data);
        let data: Vec<_> = data.iter().filter(|datum| !self.skips_import(datum)).collect();
        self.answer = data.last().map(|last| last.span);
        if data.is_empty() { Err(nothing_to_run()) } else { self.implicit_begin(stack, data).await }
    }

    pub(super) async fn imperative_body(&mut self, stack: &mut Stk, form: &Form<'_>, data: &[Datum]) -> Result<Expr> {
        let mark = self.regions.mark();
        self.declare_assigned(data);
        if data.is_empty() {
            return Err(form.malformed("has no body"));
        }
        let body = self.implicit_begin(stack, data.iter().collect()).await;
        self.regions.release(mark);
        body
    }

    async fn implicit_begin(&mut self, stack: &mut Stk, data: Vec<&Datum>) -> Result<Expr> {
        match data[..] {
            [first, .., last] => self.statements(stack, first.span.to(last.span), data).await,
            _ => self.expr(stack, data[0]).await,
        }
    }

    /// A variable belongs to the outermost function that assigns it in its own body, unless a parameter shadows it.
    fn declare_assigned(&mut self, body: &[Datum]) {
        for (keyword, datum) in code_lists(body, |keyword| {
            matches!(keyword, Keyword::Lambda | Keyword::CaseLambda | Keyword::Fix | Keyword::Rec)
        }) {
            let Some((name, span)) = datum.children().get(1).and_then(|target| Some((target.name()?, target.span)))
            else {
                continue;
            };
            let scope = match keyword {
                Some(Keyword::Set) => &mut self.scope,
                Some(Keyword::Ralloc) if &*name.text != "r0" => &mut self.regions,
                _ => continue,
            };
            if scope.bound(name).is_none() {
                scope.bind(name, span, &mut self.vars);
            }
        }
    }

    /// A `begin`. One that ends in a `begin` is read by the loop, as one sequence.
    async fn statements(&mut self, stack: &mut Stk, origin: Span, mut data: Vec<&Datum>) -> Result<Expr> {
        let mut items = vec![Item::new(origin, ItemKind::Begin)];
        while let Some(last) = data.pop() {
            for datum in data.drain(..) {
                items.push(Item::statement(self.expr(stack, datum).await?));
            }
            match self.form(last) {
                Some(form) if form.keyword == Keyword::Begin && !form.parts.is_empty() => {
                    items.push(Item::new(form.span, ItemKind::Begin));
                    data.extend(form.parts);
                }
                _ => return Ok(Expr::sequence(origin, items, self.expr(stack, last).await?)),
            }
        }
        Err(Fault::syntax(origin, "This `begin` has no body."))
    }

    /// Any list but a quotation.
    pub(super) async fn statement(&mut self, stack: &mut Stk, datum: &Datum, form: Option<&Form<'_>>) -> Result<Expr> {
        let expr = match form.map(|form| (form, form.keyword)) {
            Some((form, Keyword::Begin)) => self.statements(stack, form.span, form.parts.iter().collect()).await?,
            Some((form, Keyword::Lambda | Keyword::CaseLambda | Keyword::Fix | Keyword::Rec)) => {
                self.function(stack, form).await?
            }
            Some((form, Keyword::If | Keyword::If0)) => self.conditional(stack, form).await?,
            Some((form, Keyword::Call)) if !form.parts.is_empty() => {
                let mut operands = Vec::new();
                for (index, part) in form.parts.iter().enumerate() {
                    operands.push(self.operand(stack, part, index).await?);
                }
                Expr::op(form.span, Op::Call, operands)
            }
            Some((form, keyword)) if keyword != Keyword::Apply => {
                let op = self.target(form)?;
                Expr::op(form.span, op, self.exprs(stack, &form.parts[1..]).await?)
            }
            _ => {
                let operands = self.exprs(stack, datum.children()).await?;
                if operands.first().is_some_and(|operator| !matches!(operator.kind, Kind::Primitive(_))) {
                    return Err(Fault::syntax(datum.span, "A call must be written `(call function argument …)` here."));
                }
                self.application(datum.span, operands)?
            }
        };
        let is_assignment = matches!(expr.kind, Kind::Op(Op::Set(_), _));
        match expr.operands().iter().find(|operand| !is_assignment && !operand.is_atom()) {
            Some(operand) => Err(Fault::syntax(
                operand.origin,
                "An operand must be a constant, a variable or a function here. Assign this to a variable first.",
            )),
            None => Ok(expr),
        }
    }

    fn target(&mut self, form: &Form) -> Result<Op> {
        match (form.keyword, form.parts) {
            (Keyword::Set, [target, _]) => {
                let var = self
                    .scope
                    .bound(form.name(target)?)
                    .ok_or_else(|| form.malformed_at(target.span, "cannot assign this name"))?;
                self.check_not_fixed(var, target.span)?;
                Ok(Op::Set(var))
            }
            (Keyword::Alloc, [region, _]) => Ok(Op::Alloc(self.region(form.name(region)?, region.span))),
            (Keyword::Ralloc | Keyword::Rfree, [region]) => match self.region(form.name(region)?, region.span) {
                Var::R0 => Err(Fault::syntax(region.span, "`r0` always exists: it cannot be made or freed.")),
                region if form.keyword == Keyword::Ralloc => Ok(Op::Ralloc(region)),
                region => Ok(Op::Rfree(region)),
            },
            (Keyword::Set | Keyword::Alloc | Keyword::Ralloc | Keyword::Rfree | Keyword::Call, _) => {
                Err(form.wrong_count())
            }
            _ => Err(Fault::syntax(form.span, format!("`{}` is not part of the imperative language.", form.word.text))),
        }
    }
}
