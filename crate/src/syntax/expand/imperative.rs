//! The imperative language, in which `set!` binds and every operand is an atom.

use reblessive::Stk;

use super::top_level::nothing_to_run;
use super::{Expander, Form};
use crate::diagnostic::{Fault, Result, Span};
use crate::lang::{Expr, Item, ItemKind, Keyword, Kind, Op, Var};
use crate::syntax::datum::Datum;

/// The lists among `data` that are code, in reading order, without the insides of those that `is_opaque`.
fn code_lists(data: &[Datum], is_opaque: fn(Keyword) -> bool) -> impl Iterator<Item = (Keyword, &Datum)> {
    let mut pending: Vec<_> = data.iter().rev().collect();
    std::iter::from_fn(move || {
        while let Some(datum) = pending.pop() {
            let keyword = datum.head().and_then(Keyword::named);
            if !keyword.is_some_and(|keyword| keyword == Keyword::Quote || is_opaque(keyword)) {
                // A list of parameters is not code, even if the first is called `let*`.
                let before_body = if keyword == Some(Keyword::Lambda) { 2 } else { 0 };
                pending.extend(datum.list().unwrap_or_default().iter().skip(before_body).rev());
            }
            if let Some(keyword) = keyword {
                return Some((keyword, datum));
            }
        }
        None
    })
}

/// Whether the program has a `let`, a `define` or the like.
pub fn ruled_out(data: &[Datum]) -> bool {
    code_lists(data, |_| false).any(|(keyword, _)| keyword.binds())
}

impl Expander {
    pub(super) async fn imperative_program(&mut self, stack: &mut Stk, data: &[Datum]) -> Result<Expr> {
        self.declare_assigned(data);
        let data: Vec<_> = data.iter().filter(|datum| !self.skips_import(datum)).collect();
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
        for (keyword, datum) in
            code_lists(body, |keyword| matches!(keyword, Keyword::Lambda | Keyword::Fix | Keyword::Rec))
        {
            let Some((name, span)) = datum.children.get(1).and_then(|target| Some((target.symbol()?, target.span)))
            else {
                continue;
            };
            let scope = match keyword {
                Keyword::Set => &mut self.scope,
                Keyword::Ralloc if &**name != "r0" => &mut self.regions,
                _ => continue,
            };
            if scope.bound(name).is_none() {
                scope.bind(name, span, &mut self.vars);
            }
        }
    }

    /// A `begin`. One that ends in a `begin` is read by the loop, as one run.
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
                _ => return Ok(Expr::block(origin, items, self.expr(stack, last).await?)),
            }
        }
        Err(Fault::syntax(origin, "This `begin` has no body."))
    }

    /// Any list but a quotation.
    pub(super) async fn statement(&mut self, stack: &mut Stk, datum: &Datum, form: Option<&Form<'_>>) -> Result<Expr> {
        let expr = match form.map(|form| (form, form.keyword)) {
            Some((form, Keyword::Begin)) => self.statements(stack, form.span, form.parts.iter().collect()).await?,
            Some((form, Keyword::Lambda | Keyword::Fix | Keyword::Rec)) => self.function(stack, form).await?,
            Some((form, Keyword::If | Keyword::If0)) => self.conditional(stack, form).await?,
            Some((form, Keyword::Call)) if !form.parts.is_empty() => {
                Expr::op(form.span, Op::Call, self.exprs(stack, form.parts).await?)
            }
            Some((form, _)) => {
                let op = self.target(form)?;
                Expr::op(form.span, op, self.exprs(stack, &form.parts[1..]).await?)
            }
            None => {
                let operands = self.exprs(stack, &datum.children).await?;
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
            _ => Err(Fault::syntax(form.span, format!("`{}` is not part of the imperative language.", form.word))),
        }
    }
}
