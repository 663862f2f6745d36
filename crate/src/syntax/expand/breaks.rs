//! Snek's `loop` and `break`, as a local function. It calls itself to go round again, and `break` simply returns. What
//! would have followed a `break` becomes a function too, which only the other branches call.

use reblessive::Stk;

use super::Expander;
use crate::diagnostic::{Fault, Result, Span};
use crate::lang::{Definition, Expr, Item, ItemKind, Kind, Op, Role, Var, Vars};
use crate::limits;
use crate::syntax::datum::Datum;

/// What becomes of a term's value.
#[derive(Clone, Copy)]
enum Next {
    /// It is the loop's result.
    Leave,
    /// It is dropped, and this function is called.
    Then(Var),
    /// It is passed to this function.
    Pass(Var),
}

impl Expander<'_> {
    /// `(letrec ([loop (lambda () body (loop))]) (loop))`
    pub(super) async fn endless_loop(&mut self, stack: &mut Stk, origin: Span, body: &[Datum]) -> Result<Expr> {
        let [body] = body else { return Err(Fault::wrong_count(origin, "loop", body.len(), "(loop body)")) };
        let (again, exit) = (self.vars.fresh_called("loop".into(), origin), self.vars.fresh(Role::Temporary, origin));
        let outer = self.exit.replace(exit);
        let mut body = self.expr(stack, body).await?;
        self.exit = outer;
        Threading { exit, vars: &mut self.vars }.thread(&mut body, Next::Then(again))?;
        let function = Definition::new(origin, Some(again), Expr::lambda(origin, Vec::new(), body));
        Ok(Expr::sequence(origin, vec![Item::new(origin, ItemKind::Rec(vec![function]))], call(origin, again, None)))
    }

    /// Until its loop is threaded, a `break` is a call of the loop's `exit`.
    pub(super) async fn break_from_loop(&mut self, stack: &mut Stk, origin: Span, value: &[Datum]) -> Result<Expr> {
        let [value] = value else { return Err(Fault::wrong_count(origin, "break", value.len(), "(break value)")) };
        let exit = self
            .exit
            .ok_or_else(|| Fault::syntax(origin, "This `break` is not inside a `loop` of its own function."))?;
        Ok(call(origin, exit, Some(self.expr(stack, value).await?)))
    }
}

fn call(origin: Span, function: Var, argument: Option<Expr>) -> Expr {
    Expr::op(origin, Op::Call, [Expr::var(origin, function)].into_iter().chain(argument).collect())
}

struct Threading<'a> {
    exit: Var,
    vars: &'a mut Vars,
}

impl Threading<'_> {
    fn is_exit(&self, expr: &Expr) -> bool {
        matches!(expr.kind, Kind::Var(var) if var == self.exit)
    }

    fn breaks(&self, expr: &Expr) -> bool {
        expr.own_subterms().any(|part| self.is_exit(part))
    }

    fn is_break(&self, expr: &Expr) -> bool {
        expr.operands().first().is_some_and(|operator| self.is_exit(operator))
    }

    fn first_break(&self, sequence: &Expr) -> Option<usize> {
        sequence.as_sequence().0.iter().position(|item| item.bound().is_some_and(|bound| self.breaks(bound)))
    }

    fn thread(&mut self, body: &mut Expr, next: Next) -> Result<()> {
        let mut pending = vec![(&mut *body, next, 0)];
        while let Some((term, next, depth)) = pending.pop() {
            let origin = term.origin;
            if depth > 2 * limits::DEPTH {
                return Err(Fault::too_deep("This loop", origin));
            } else if !self.breaks(term) {
                finish(term, next);
            } else if self.is_break(term) {
                *term = term.operands_mut()[1].take();
                pending.push((term, Next::Leave, depth + 1));
            } else if let Some(last) = term.operands().iter().rposition(|operand| self.breaks(operand)) {
                // (op a (break v))  ⇒  (let ([t a]) (let ([u (break v)]) (op t u)))
                let is_settled = |operand: &Expr, vars: &Vars| {
                    operand.is_atom() && !matches!(operand.kind, Kind::Var(var) if vars[var].role == Role::User)
                };
                let operands = term.operands_mut()[..=last].iter_mut();
                let names = operands
                    .filter_map(|operand| {
                        (!is_settled(operand, self.vars)).then(|| self.vars.name(operand, Role::Temporary))
                    })
                    .collect();
                term.wrap(names);
                pending.push((term, next, depth + 1));
            } else if self.simplify(term) {
                pending.push((term, next, depth + 1));
            } else {
                let split = self.split(term)?;
                match (&mut term.kind, split) {
                    (Kind::If(_, parts), _) => {
                        pending.extend(parts[1..].iter_mut().map(|branch| (branch, next, depth + 1)))
                    }
                    (Kind::Sequence(items, last), Some(join)) => {
                        if let Some(Expr { kind: Kind::Lambda(rest), .. }) = items.last_mut().and_then(Item::bound_mut)
                        {
                            pending.push((&mut rest.body, next, depth + 1));
                        }
                        pending.push((last, join, depth + 1));
                    }
                    (Kind::Sequence(_, last), None) => pending.push((last, next, depth + 1)),
                    _ => {}
                }
            }
        }
        body.edit_subterms(&mut Expr::join_sequences);
        Ok(())
    }

    /// Spares a function where the first `e` of a sequence that breaks is itself a sequence, or a conditional with a `break` for a
    /// branch: `(let ([x (if c (break v) e)]) rest)  ⇒  (if c (break v) (let ([x e]) rest))`.
    fn simplify(&self, term: &mut Expr) -> bool {
        let Some(first) = self.first_break(term) else { return false };
        let Kind::Sequence(items, last) = &mut term.kind else { return false };
        let Some(bound) = items[first].bound_mut() else { return false };
        let other = match &bound.kind {
            Kind::Sequence(..) => {
                let inner = bound.unwrap_sequence();
                items.splice(first..first, inner);
                return true;
            }
            Kind::If(_, parts) if self.is_break(&parts[1]) => 2,
            Kind::If(_, parts) if self.is_break(&parts[2]) => 1,
            _ => return false,
        };
        let mut conditional = bound.take();
        if let Kind::If(_, parts) = &mut conditional.kind {
            *bound = parts[other].take();
            let mut rest = items.split_off(first);
            rest.retain(|item| !matches!(item.kind, ItemKind::Do(Expr { kind: Kind::Const(_), .. })));
            parts[other] = Expr::sequence(last.origin, rest, last.take());
        }
        *term = Expr::sequence(term.origin, term.unwrap_sequence(), conditional);
        true
    }

    /// `(let ([x e]) rest)  ⇒  (let ([k (lambda (x) rest)]) e)`, for the first `e` of a sequence that breaks.
    fn split(&mut self, term: &mut Expr) -> Result<Option<Next>> {
        let mut definitions = term.as_sequence().0.iter().flat_map(Item::definitions);
        if let Some(definition) = definitions.find(|definition| self.breaks(&definition.expr)) {
            return Err(Fault::syntax(definition.origin, "A `break` cannot stand in a recursive definition."));
        }
        let first = self.first_break(term);
        let (Kind::Sequence(items, last), Some(first)) = (&mut term.kind, first) else { return Ok(None) };
        let rest = Expr::sequence(last.origin, items.split_off(first + 1), last.take());
        let waiting = &mut items[first];
        let join = self.vars.fresh_called("rest".into(), rest.origin);
        let (params, next) = match waiting.kind {
            ItemKind::Let(var, _) => (vec![var], Next::Pass(join)),
            _ => (Vec::new(), Next::Then(join)),
        };
        waiting.bound_mut().into_iter().for_each(|bound| **last = bound.take());
        *waiting = Item::new(rest.origin, ItemKind::Let(join, Expr::lambda(rest.origin, params, rest)));
        Ok(Some(next))
    }
}

fn finish(term: &mut Expr, next: Next) {
    let origin = term.origin;
    if let Next::Then(_) = next {
        drop_value(term);
    }
    let result = term.last_mut();
    *result = match next {
        Next::Leave => return,
        Next::Then(function) if matches!(result.kind, Kind::Const(_)) => call(origin, function, None),
        Next::Then(function) => {
            Expr::sequence(origin, vec![Item::statement(result.take())], call(origin, function, None))
        }
        Next::Pass(function) => call(origin, function, Some(result.take())),
    };
}

/// Snek's `set!` is `(begin (set! x e) x)`. Where its value is not wanted, the `x` would only be in the way.
pub fn drop_value(statement: &mut Expr) {
    let (items, last) = statement.as_sequence();
    let assigned = items.last().and_then(Item::bound).map(|bound| &bound.kind);
    if matches!((assigned, &last.kind), (Some(Kind::Op(Op::Set(target), _)), Kind::Var(var)) if target == var) {
        let (origin, mut items) = (statement.origin, statement.unwrap_sequence());
        if let Some(Item { kind: ItemKind::Do(assignment) | ItemKind::Let(_, assignment), .. }) = items.pop() {
            *statement = Expr::sequence(origin, items, assignment);
        }
    }
}
