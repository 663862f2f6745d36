//! Bodies: sequences in which `define` may stand.

use reblessive::Stk;

use super::Expander;
use super::form::Form;
use super::members::Member;
use crate::diagnostic::Result;
use crate::lang::{Definition, Expr, Item, ItemKind, Role};
use crate::syntax::datum::Datum;

impl Expander<'_> {
    /// Adds all but the last expression of a `begin`.
    pub(super) async fn sequence(
        &mut self,
        stack: &mut Stk,
        form: &Form<'_>,
        data: &[Datum],
        items: &mut Vec<Item>,
    ) -> Result<Datum> {
        let (last, before) = data.split_last().ok_or_else(|| form.malformed("has no body"))?;
        for datum in before {
            let mut statement = self.expr(stack, datum).await?;
            if self.context.dialect.conventions().set_gives_value {
                super::breaks::drop_value(&mut statement);
            }
            items.push(Item::new(datum.span.to(last.span), ItemKind::Do(statement)));
        }
        Ok(last.clone())
    }

    /// Adds all but the last expression of a body. Its definitions stay in scope.
    pub(super) async fn body(
        &mut self,
        stack: &mut Stk,
        form: &Form<'_>,
        data: &[Datum],
        items: &mut Vec<Item>,
    ) -> Result<Datum> {
        let mut members = self.members(data, false)?;
        if members.iter().all(|member| member.name.is_none()) {
            let data: Vec<_> = members.into_iter().map(|member| member.datum).collect();
            return self.sequence(stack, form, &data, items).await;
        }
        let Some(Member { datum: last, name: None }) = members.pop() else {
            return Err(form.malformed("ends in a definition, and needs an expression after it"));
        };
        let mut vars = self.bind_all(form, &mut members.iter().filter_map(|member| member.name.as_ref()))?.into_iter();
        vars.clone().for_each(|var| self.uses.set_pending(var, true));
        let (mut definitions, mut clocks) = (Vec::new(), Vec::new());
        for member in &members {
            clocks.push(self.uses.tick());
            let var = member.name.as_ref().and_then(|_| vars.next());
            definitions.push(Definition::new(member.datum.span, var, self.member(stack, member).await?));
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
        for (index, Definition { origin, var, expr, .. }) in definitions.into_iter().enumerate() {
            end = end.max(reach[index]);
            match (end, var) {
                (None, Some(var)) => items.push(Item::new(origin, ItemKind::Let(var, expr))),
                (None, None) => items.push(Item::statement(expr)),
                (Some(_), _) => {
                    let var = var.unwrap_or_else(|| self.vars.fresh(Role::Temporary, origin));
                    group.push(Definition::new(origin, Some(var), expr));
                }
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
        let last = self.expr(stack, &last).await?;
        self.scope.release(mark);
        Ok(Expr::sequence(data[0].span.to(last.origin), items, last))
    }
}
