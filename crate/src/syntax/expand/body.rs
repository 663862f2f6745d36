//! Bodies and the top level: sequences in which `define` may stand.

use reblessive::Stk;

use super::{Expander, Form};
use crate::diagnostic::{Fault, Result, Span, quoted};
use crate::lang::{Definition, Expr, Item, ItemKind, Keyword, Kind, Op, Role, Var};
use crate::syntax::datum::{Datum, Shape};

#[derive(Clone, Copy, Default)]
struct Use {
    /// The clock at the variable's first use.
    first: Option<usize>,
    /// Whether it is in scope but its definition is still ahead.
    pending: bool,
    /// Whether it is the name of a `fix`.
    fixed: bool,
}

/// What is known so far of each variable's uses.
#[derive(Default)]
pub struct Uses {
    by_var: Vec<Use>,
    /// Ticks at each member of a body.
    clock: usize,
}

impl Uses {
    fn get(&self, var: Var) -> Use {
        self.by_var.get(var.index()).copied().unwrap_or_default()
    }

    fn entry(&mut self, var: Var) -> &mut Use {
        if self.by_var.len() <= var.index() {
            self.by_var.resize(var.index() + 1, Use::default());
        }
        &mut self.by_var[var.index()]
    }

    pub fn record(&mut self, var: Var) {
        let clock = self.clock;
        self.entry(var).first.get_or_insert(clock);
    }

    pub fn set_pending(&mut self, var: Var, pending: bool) {
        self.entry(var).pending = pending;
    }

    pub fn is_pending(&self, var: Var) -> bool {
        self.get(var).pending
    }

    pub fn set_fixed(&mut self, var: Var) {
        self.entry(var).fixed = true;
    }

    pub fn is_fixed(&self, var: Var) -> bool {
        self.get(var).fixed
    }
}

/// A member of a body. Its `define` is recognised before the body's own names can shadow the keyword.
struct Member<'a> {
    datum: &'a Datum,
    define: Option<(Form<'a>, &'a Datum)>,
}

pub fn nothing_to_run() -> Fault {
    Fault::syntax(Span::default(), "There is nothing to run. Write an expression, such as `(+ 1 2)`.")
}

impl Expander {
    /// The members of a body, with the definitions taken out of any `begin`. `None` if it defines nothing.
    fn members<'a>(&self, data: &'a [Datum]) -> Result<Option<Vec<Member<'a>>>> {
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
    async fn member(&mut self, stack: &mut Stk, member: &Member<'_>) -> Result<Expr> {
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
            self.uses.clock += 1;
            clocks.push(self.uses.clock);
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
            let first_use = definition.var.and_then(|var| self.uses.get(var).first);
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

    /// Whether this is a `require` or `provide`, which is then noted.
    pub(super) fn skips_import(&mut self, datum: &Datum) -> bool {
        let word =
            datum.head().filter(|&word| matches!(word, "require" | "provide") && self.scope.bound(word).is_none());
        self.notes.extend(word.map(|word| Fault::note(datum.span, format!("This `{word}` was skipped."))));
        word.is_some()
    }

    pub(super) async fn top_level(&mut self, stack: &mut Stk, data: &[Datum]) -> Result<Expr> {
        let members =
            self.members(data)?.unwrap_or_else(|| data.iter().map(|datum| Member { datum, define: None }).collect());
        let mut vars = Vec::new();
        for member in &members {
            let name = member.define.and_then(|(_, name)| Some((name.symbol()?, name.span)));
            let new = name.filter(|(name, _)| self.scope.bound(name).is_none());
            let var = new.map(|(name, span)| self.scope.bind(name, span, &mut self.vars));
            var.into_iter().for_each(|var| self.uses.set_pending(var, true));
            vars.push(var);
        }
        let mut definitions = Vec::new();
        for (member, var) in members.iter().zip(vars) {
            if self.skips_import(member.datum) {
                continue;
            }
            let origin = member.datum.span;
            let mut expr = self.member(stack, member).await?;
            match (var, member.define) {
                (Some(var), _) => self.uses.set_pending(var, false),
                (None, Some((form, datum))) => {
                    let name = form.name(datum)?;
                    self.notes.push(Fault::note(
                        datum.span,
                        format!("{} is defined again. As at a prompt, this assigns it.", quoted(name)),
                    ));
                    expr = Expr::op(origin, Op::Set(self.assignable(name, datum.span)?), vec![expr]);
                }
                (None, None) => {}
            }
            definitions.push(Definition { origin, var, expr });
        }
        let (Some(first), Some(last)) = (definitions.first(), definitions.last()) else { return Err(nothing_to_run()) };
        let origin = first.origin.to(last.origin);
        definitions.splice(0..0, self.library_definitions(stack).await?);
        Ok(Expr::new(origin, Kind::Program(definitions)))
    }
}

fn defined_name<'a>(form: &Form<'a>) -> Result<&'a Datum> {
    let target = form.parts.first().ok_or_else(|| form.wrong_count())?;
    let name =
        target.children.first().filter(|_| matches!(target.shape, Shape::List | Shape::Dotted)).unwrap_or(target);
    form.name(name).map(|_| name)
}
