//! The top level, where every definition is in scope throughout.

use reblessive::Stk;

use super::Expander;
use super::body::Member;
use crate::diagnostic::{Fault, Result, Span, quoted};
use crate::lang::{Definition, Expr, Kind, Op};
use crate::syntax::datum::Datum;

pub fn nothing_to_run() -> Fault {
    Fault::syntax(Span::default(), "There is nothing to run. Write an expression, such as `(+ 1 2)`.")
}

impl Expander {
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
