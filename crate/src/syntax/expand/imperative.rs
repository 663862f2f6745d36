//! The imperative language, in which `set!` binds and every operand is an atom.

use super::body::nothing_to_run;
use super::{Expander, Form};
use crate::diagnostic::{Fault, Result, Span};
use crate::lang::{Constant, Expr, Item, ItemKind, Keyword, Kind, Op, Var};
use crate::syntax::datum::Datum;

/// The lists among `data` that are code, in reading order, without the insides of those that `is_opaque`.
fn code_lists(data: &[Datum], is_opaque: fn(Keyword) -> bool) -> impl Iterator<Item = (Keyword, &Datum)> {
    let mut pending: Vec<_> = data.iter().rev().collect();
    std::iter::from_fn(move || {
        while let Some(datum) = pending.pop() {
            let keyword = datum.head().and_then(Keyword::named);
            if !keyword.is_some_and(|keyword| keyword == Keyword::Quote || is_opaque(keyword)) {
                pending.extend(datum.list().unwrap_or_default().iter().rev());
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
    pub(super) fn imperative_program(&mut self, data: &[Datum]) -> Result<Expr> {
        self.declare_assigned(data);
        let data: Vec<_> = data.iter().filter(|datum| !self.skips_import(datum)).collect();
        match data[..] {
            [] => Err(nothing_to_run()),
            [only] => self.statement(only),
            [first, .., last] => self.statements(first.span.to(last.span), data),
        }
    }

    #[inline(never)]
    pub(super) fn imperative_body(&mut self, form: &Form, data: &[Datum]) -> Result<Expr> {
        let mark = self.regions.mark();
        self.declare_assigned(data);
        let body = match data {
            [] => Err(form.malformed("has no body")),
            [only] => self.statement(only),
            [first, .., last] => {
                self.descend(form.span)?;
                self.statements(first.span.to(last.span), data.iter().collect())
            }
        };
        self.regions.release(mark);
        body
    }

    /// A variable belongs to the outermost function that assigns it in its own body, unless a parameter shadows it.
    #[inline(never)]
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
    #[inline(never)]
    fn statements(&mut self, origin: Span, mut data: Vec<&Datum>) -> Result<Expr> {
        let mut items = vec![Item::new(origin, ItemKind::Begin)];
        while let Some(last) = data.pop() {
            for datum in data.drain(..) {
                items.push(Item::statement(self.statement(datum)?));
            }
            match self.form(last) {
                Some(form) if form.keyword == Keyword::Begin && !form.parts.is_empty() => {
                    items.push(Item::new(form.span, ItemKind::Begin));
                    data.extend(form.parts);
                }
                _ => return Ok(Expr::block(origin, items, self.statement(last)?)),
            }
        }
        Err(Fault::syntax(origin, "This `begin` has no body."))
    }

    fn statement(&mut self, datum: &Datum) -> Result<Expr> {
        let outer = self.depth;
        let expr = match self.form(datum) {
            None if datum.list().is_none() => self.atom(datum),
            None => self.primitive_statement(datum),
            Some(ref form) if form.keyword == Keyword::Quote => self.quote(form),
            Some(ref form) => {
                self.descend(form.span)?;
                match form.keyword {
                    Keyword::Begin => self.statements(form.span, form.parts.iter().collect()),
                    Keyword::Lambda | Keyword::Fix | Keyword::Rec => self.function(form),
                    Keyword::If | Keyword::If0 => self.branch_statement(form),
                    Keyword::Call if !form.parts.is_empty() => {
                        self.atoms(form.parts).map(|operands| Expr::op(form.span, Op::Call, operands))
                    }
                    _ => self.targeted_statement(form),
                }
            }
        };
        self.depth = outer;
        expr
    }

    fn atoms(&mut self, data: &[Datum]) -> Result<Vec<Expr>> {
        let mut atoms = Vec::with_capacity(data.len());
        for datum in data {
            let operand = self.statement(datum)?;
            if !operand.is_atom() {
                return Err(not_an_atom(datum.span));
            }
            atoms.push(operand);
        }
        Ok(atoms)
    }

    #[inline(never)]
    fn primitive_statement(&mut self, datum: &Datum) -> Result<Expr> {
        if datum.children.len() > 1 || datum.head().is_none() {
            self.descend(datum.span)?;
        }
        if let Some(operator) = datum.children.first()
            && !matches!(self.statement(operator)?.kind, Kind::Primitive(_))
        {
            return Err(Fault::syntax(datum.span, "A call must be written `(call function argument …)` here."));
        }
        let operands = self.atoms(&datum.children)?;
        self.application(datum.span, operands)
    }

    #[inline(never)]
    fn branch_statement(&mut self, form: &Form) -> Result<Expr> {
        let test = self.test_of(form)?;
        let (tested, yes) = (self.atoms(&form.parts[..1])?.remove(0), self.statement(&form.parts[1])?);
        let no = match form.parts.get(2) {
            Some(no) => self.statement(no)?,
            None => Expr::constant(form.span, Constant::Void),
        };
        Ok(Expr::conditional(form.span, test, [tested, yes, no]))
    }

    /// `set!`, `alloc`, `ralloc` and `rfree`
    #[inline(never)]
    fn targeted_statement(&mut self, form: &Form) -> Result<Expr> {
        let op = self.target(form)?;
        let Some(value) = form.parts.get(1) else { return Ok(Expr::op(form.span, op, Vec::new())) };
        let value = self.statement(value)?;
        if matches!(op, Op::Alloc(_)) && !value.is_atom() && !value.is_primitive_call() {
            return Err(not_an_atom(value.origin));
        }
        Ok(Expr::op(form.span, op, vec![value]))
    }

    #[inline(never)]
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

#[cold]
fn not_an_atom(span: Span) -> Fault {
    Fault::syntax(
        span,
        "An operand must be a constant, a variable or a function here. Assign this to a variable first.",
    )
}
