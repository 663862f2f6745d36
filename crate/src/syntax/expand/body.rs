//! Bodies: sequences in which `define` may stand.

use reblessive::Stk;

use super::{Expander, Form};
use crate::diagnostic::Result;
use crate::lang::{Definition, Expr, Item, ItemKind, Keyword, Role};
use crate::syntax::datum::{Datum, Shape};

/// A member of a body. Its `define` is recognised before the body's own names can shadow the keyword.
pub struct Member<'a> {
    pub datum: &'a Datum,
    pub define: Option<(Form<'a>, &'a Datum)>,
}

impl Expander {
    /// The members of a body, with the definitions taken out of any `begin`. `None` if it defines nothing.
    pub(super) fn members<'a>(&self, data: &'a [Datum]) -> Result<Option<Vec<Member<'a>>>> {
        let mut members = Vec::new();
        for outer in data {
            let base = members.len();
            let mut pending = vec![outer];
            while let Some(datum) = pending.pop() {
                match self.form(datum) {
                    Some(form) if form.keyword == Keyword::Begin && !form.parts.is_empty() => {
                        pending.extend(form.parts.iter().rev())
                    }
                    Some(form) if form.keyword == Keyword::Define => {
                        members.push(Member { datum, define: Some((form, defined_name(&form)?)) })
                    }
                    _ => members.push(Member { datum, define: None }),
                }
            }
            if members[base..].iter().all(|member| member.define.is_none()) {
                members.truncate(base);
                members.push(Member { datum: outer, define: None });
            }
        }
        Ok(members.iter().any(|member| member.define.is_some()).then_some(members))
    }

    /// What a member evaluates.
    pub(super) async fn member(&mut self, stack: &mut Stk, member: &Member<'_>) -> Result<Expr> {
        let Some((form, _)) = &member.define else { return self.expr(stack, member.datum).await };
        match form.parts {
            [name, value] if name.symbol().is_some() => self.expr(stack, value).await,
            [header, body @ ..] if header.symbol().is_none() => {
                self.descend(form.span)?;
                let params = super::function::parameters(form, header)?;
                let params = &mut params[1..].iter();
                let function = stack.run(|stack| self.lambda(stack, form, None, params, body)).await;
                self.depth -= 1;
                function
            }
            _ => Err(form.wrong_count()),
        }
    }

    /// Adds all but the last expression of a `begin`.
    pub(super) async fn sequence<'a>(
        &mut self,
        stack: &mut Stk,
        form: &Form<'_>,
        data: &'a [Datum],
        items: &mut Vec<Item>,
    ) -> Result<&'a Datum> {
        let (last, before) = data.split_last().ok_or_else(|| form.malformed("has no body"))?;
        for datum in before {
            items.push(Item::new(datum.span.to(last.span), ItemKind::Do(self.expr(stack, datum).await?)));
        }
        Ok(last)
    }

    /// Adds all but the last expression of a body. Its definitions stay in scope.
    pub(super) async fn body<'a>(
        &mut self,
        stack: &mut Stk,
        form: &Form<'_>,
        data: &'a [Datum],
        items: &mut Vec<Item>,
    ) -> Result<&'a Datum> {
        let Some(mut members) = self.members(data)? else { return self.sequence(stack, form, data, items).await };
        let Some(Member { datum: last, define: None }) = members.pop() else {
            return Err(form.malformed("ends in a definition, and needs an expression after it"));
        };
        let mut vars =
            self.bind_all(form, &mut members.iter().filter_map(|member| Some(member.define?.1)))?.into_iter();
        vars.clone().for_each(|var| self.uses.set_pending(var, true));
        let (mut definitions, mut clocks) = (Vec::new(), Vec::new());
        for member in &members {
            clocks.push(self.uses.tick());
            let var = member.define.and_then(|_| vars.next());
            definitions.push(Definition { origin: member.datum.span, var, expr: self.member(stack, member).await? });
            var.into_iter().for_each(|var| self.uses.set_pending(var, false));
        }
        self.group(definitions, &clocks, items);
        Ok(last)
    }

    /// Makes a `letrec` of each stretch of definitions that refers to itself, and a `let` of every other definition.
    fn group(&mut self, definitions: Vec<Definition>, clocks: &[usize], items: &mut Vec<Item>) {
        let mut reach = vec![None; definitions.len()];
        for (index, definition) in definitions.iter().enumerate() {
            let first_use = definition.var.and_then(|var| self.uses.first(var));
            let user = first_use.and_then(|clock| clocks.partition_point(|&start| start <= clock).checked_sub(1));
            if let Some(user) = user.filter(|&user| user <= index) {
                reach[user] = Some(index);
            }
        }
        let (mut group, mut end) = (Vec::new(), None);
        for (index, Definition { origin, var, expr }) in definitions.into_iter().enumerate() {
            end = end.max(reach[index]);
            match (end, var) {
                (None, Some(var)) => items.push(Item::new(origin, ItemKind::Let(var, expr))),
                (None, None) => items.push(Item::statement(expr)),
                (Some(_), _) => group.push(Definition {
                    origin,
                    var: var.or_else(|| Some(self.vars.fresh(Role::Temporary, origin))),
                    expr,
                }),
            }
            if end == Some(index) {
                items.push(Item::new(group[0].origin.to(origin), ItemKind::Rec(std::mem::take(&mut group))));
                end = None;
            }
        }
    }

    /// A body as one term.
    pub(super) async fn body_term(&mut self, stack: &mut Stk, form: &Form<'_>, data: &[Datum]) -> Result<Expr> {
        let (mark, mut items) = (self.scope.mark(), Vec::new());
        let last = self.body(stack, form, data, &mut items).await?;
        let last = self.expr(stack, last).await?;
        self.scope.release(mark);
        Ok(Expr::block(data[0].span.to(last.origin), items, last))
    }
}

fn defined_name<'a>(form: &Form<'a>) -> Result<&'a Datum> {
    let target = form.parts.first().ok_or_else(|| form.wrong_count())?;
    let name =
        target.children.first().filter(|_| matches!(target.shape, Shape::List | Shape::Dotted)).unwrap_or(target);
    form.name(name).map(|_| name)
}
