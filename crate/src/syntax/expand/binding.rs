//! The forms that make a sequence: `let` and its kin, `begin`, `bind` and `letregion`.
//!
//! Each adds its items and hands back its last expression unexpanded, so that a chain is read by a loop.

use reblessive::Stk;

use super::Expander;
use super::form::Form;
use crate::diagnostic::Result;
use crate::lang::{Definition, Expr, Item, ItemKind, Keyword, Op, Role, Var};
use crate::syntax::datum::Datum;
use crate::syntax::sugar::parameters::{Function, after_type};

/// `[name value]`, or `[name : type value]`
pub struct Clause<'a> {
    whole: &'a Datum,
    name: &'a Datum,
    value: &'a Datum,
}

fn clause(whole: &Datum) -> Option<Clause<'_>> {
    match whole.list()? {
        [name, value] if name.symbol().is_some() => Some(Clause { whole, name, value }),
        [name, colon, _, value] if name.symbol().is_some() && colon.symbol() == Some(":") => {
            Some(Clause { whole, name, value })
        }
        _ => None,
    }
}

/// Bath's `(let x e body)` looks much the same. Named `let` wins where `e` is a list of bindings.
pub fn is_named_let(form: &Form) -> bool {
    let is_bindings =
        |datum: &Datum| datum.list().is_some_and(|clauses| clauses.iter().all(|datum| clause(datum).is_some()));
    let [name, bindings, body @ ..] = form.parts else { return false };
    name.symbol().is_some() && (is_bindings(bindings) || body.len() > 1)
}

impl<'a> Form<'a> {
    fn clauses(&self, parts: &'a [Datum]) -> Result<(Vec<Clause<'a>>, &'a [Datum])> {
        let [bindings, body @ ..] = parts else { return Err(self.wrong_count()) };
        let list = bindings.list().ok_or_else(|| self.malformed_at(bindings.span, "needs a list of bindings here"))?;
        let clauses = list.iter().map(|datum| {
            clause(datum).ok_or_else(|| self.malformed_at(datum.span, "needs a name and one value in brackets here"))
        });
        Ok((clauses.collect::<Result<_>>()?, body))
    }

    fn let_clauses(&self) -> Result<(Vec<Clause<'a>>, &'a [Datum])> {
        match self.parts {
            // Bath: (let x e body)
            [name, value, body @ ..] if name.symbol().is_some() => {
                Ok((vec![Clause { whole: value, name, value }], body))
            }
            // Flanagan: (let (x e) body)
            [binding, body @ ..] if clause(binding).is_some() => Ok((clause(binding).into_iter().collect(), body)),
            parts => self.clauses(parts),
        }
    }
}

impl Expander<'_> {
    pub(super) async fn bindings(&mut self, stack: &mut Stk, first: &Datum) -> Result<Expr> {
        let marks = (self.scope.mark(), self.regions.mark());
        let mut items = Vec::new();
        let mut next = first.clone();
        let mut regions = 0;
        while let Some(ref form) = self.form(&next) {
            next = match form.keyword {
                Keyword::Let if is_named_let(form) => break,
                Keyword::Let if !self.dialect_of(form.word).conventions().sequential_let => {
                    self.parallel_let(stack, form, &mut items).await?
                }
                Keyword::Let | Keyword::LetStar => self.sequential_let(stack, form, &mut items).await?,
                Keyword::Letrec => self.letrec(stack, form, &mut items).await?,
                Keyword::Begin => self.sequence(stack, form, form.parts, &mut items).await?,
                Keyword::Bind => self.bind(stack, form, &mut items).await?,
                Keyword::Letregion => {
                    regions += 1;
                    if regions > 1 {
                        self.descend(form.span)?;
                    }
                    self.letregion(stack, form, &mut items).await?
                }
                _ => break,
            };
        }
        let last = self.expr(stack, &next).await?;
        self.scope.release(marks.0);
        self.regions.release(marks.1);
        Ok(Expr::sequence(first.span, items, last))
    }

    async fn values(&mut self, stack: &mut Stk, clauses: &[Clause<'_>]) -> Result<Vec<Expr>> {
        let mut values = Vec::with_capacity(clauses.len());
        for clause in clauses {
            values.push(self.expr(stack, clause.value).await?);
        }
        Ok(values)
    }

    /// The variables are distinct from all others, so binding them one after another captures nothing.
    async fn parallel_let(&mut self, stack: &mut Stk, form: &Form<'_>, items: &mut Vec<Item>) -> Result<Datum> {
        let (clauses, body) = form.let_clauses()?;
        let mut values = self.values(stack, &clauses).await?;
        let early = values.iter().rposition(|value| !value.is_atom()).unwrap_or_default();
        if self.reading.values_first && early > 0 {
            items.extend(values.iter_mut().map(|value| self.vars.name(value, Role::Temporary)));
        }
        let vars = self.bind_values(form, &clauses, values, items)?;
        self.signs.bound_early.extend(&vars[..early]);
        self.body(stack, form, body, items).await
    }

    fn bind_values(
        &mut self,
        form: &Form,
        clauses: &[Clause],
        values: Vec<Expr>,
        items: &mut Vec<Item>,
    ) -> Result<Vec<Var>> {
        let vars = self.bind_all(form, &mut clauses.iter().map(|clause| clause.name))?;
        items.extend(vars.iter().zip(values).map(|(&var, value)| Item::new(form.span, ItemKind::Let(var, value))));
        Ok(vars)
    }

    async fn sequential_let(&mut self, stack: &mut Stk, form: &Form<'_>, items: &mut Vec<Item>) -> Result<Datum> {
        let (clauses, body) = if form.keyword == Keyword::Let { form.let_clauses() } else { form.clauses(form.parts) }?;
        for clause in clauses.chunks(1) {
            let value = self.values(stack, clause).await?;
            self.bind_values(form, clause, value, items)?;
        }
        self.body(stack, form, body, items).await
    }

    async fn letrec(&mut self, stack: &mut Stk, form: &Form<'_>, items: &mut Vec<Item>) -> Result<Datum> {
        let (clauses, body) = form.clauses(form.parts)?;
        let vars = self.bind_all(form, &mut clauses.iter().map(|clause| clause.name))?;
        vars.iter().for_each(|&var| self.uses.set_pending(var, true));
        let mut definitions = Vec::new();
        for (clause, var) in clauses.iter().zip(vars) {
            definitions.push(Definition::new(clause.whole.span, Some(var), self.expr(stack, clause.value).await?));
            self.uses.set_pending(var, false);
        }
        if !definitions.is_empty() {
            items.push(Item::new(form.span, ItemKind::Rec(definitions)));
        }
        self.body(stack, form, body, items).await
    }

    /// Kawa's `(bind e (lambda (x) b))` is `(let ([x e]) b)`.
    async fn bind(&mut self, stack: &mut Stk, form: &Form<'_>, items: &mut Vec<Item>) -> Result<Datum> {
        let [value, receiver] = form.parts else { return Err(form.wrong_count()) };
        let lambda = self.form(receiver).filter(|lambda| lambda.keyword == Keyword::Lambda);
        let Some((lambda, [params, body @ ..])) = lambda.map(|lambda| (lambda, lambda.parts)) else {
            return Err(form.malformed_at(receiver.span, "needs a `lambda` here"));
        };
        let Some([name]) = params.list() else {
            return Err(form.malformed_at(params.span, "needs one parameter here"));
        };
        self.spelling.greek |= &*lambda.word.text == "λ";
        let clause = [Clause { whole: value, name, value }];
        let value = self.values(stack, &clause).await?;
        self.bind_values(form, &clause, value, items)?;
        self.body(stack, &lambda, body, items).await
    }

    async fn letregion(&mut self, stack: &mut Stk, form: &Form<'_>, items: &mut Vec<Item>) -> Result<Datum> {
        let [name, body @ ..] = form.parts else { return Err(form.wrong_count()) };
        let region = self.regions.bind(form.name(name)?, name.span, &mut self.vars);
        items.push(Item::new(form.span, ItemKind::Region(region)));
        self.body(stack, form, body, items).await
    }

    /// `(let f ([x e] …) body)` is `(letrec ([f (lambda (x …) body)]) (f e …))`.
    pub(super) async fn named_let(&mut self, stack: &mut Stk, form: &Form<'_>) -> Result<Expr> {
        let [name, parts @ ..] = form.parts else { return Err(form.wrong_count()) };
        let (clauses, body) = form.clauses(after_type(&self.site(form), parts))?;
        let mut operands = self.values(stack, &clauses).await?;
        let mark = self.scope.mark();
        let var = self.scope.bind(form.name(name)?, name.span, &mut self.vars);
        let names = clauses.iter().map(|clause| clause.name.clone()).collect();
        let expr = self.lambda(stack, form, None, &Function { names, rest: false, body: body.to_vec() }).await?;
        self.scope.release(mark);
        operands.insert(0, Expr::var(name.span, var));
        let function = Item::new(form.span, ItemKind::Rec(vec![Definition::new(form.span, Some(var), expr)]));
        Ok(Expr::sequence(form.span, vec![function], Expr::op(form.span, Op::Call, operands)))
    }
}
