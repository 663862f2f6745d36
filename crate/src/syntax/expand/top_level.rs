//! The top level, where every definition is in scope throughout.

use reblessive::Stk;

use super::Expander;
use super::members::Member;
use super::modules::{self, Unwrapped};
use crate::diagnostic::{Fault, Result, Span, quoted};
use crate::lang::{Constant, Definition, Expr, Kind, Op, Var};
use crate::syntax::datum::Datum;

pub fn nothing_to_run() -> Fault {
    Fault::syntax(Span::default(), "There is nothing to run. Write an expression, such as `(+ 1 2)`.")
}

/// The turn of the student languages' checks, which come after every submodule.
const CHECKS: usize = modules::RUN.len() + 1;

fn is_students_check(word: &str) -> bool {
    matches!(word.strip_prefix("check-"), Some("expect" | "within" | "error" | "satisfied" | "member-of" | "range"))
}

impl Expander<'_> {
    pub(super) async fn top_level(&mut self, stack: &mut Stk, data: &[Datum]) -> Result<Expr> {
        let unwrapped = modules::unwrap(data, &mut self.notes);
        let has_parts = |datum: &Datum| matches!(datum.head(), Some("begin" | "define-values" | "match-define"));
        self.signs.top_level_begin = unwrapped.data.iter().any(has_parts);
        let members = self.members(&unwrapped.data, self.reading.splices)?;
        self.context.ends_continuations.set(false);
        let (Some(first), Some(last)) = (members.first(), members.last()) else { return Err(nothing_to_run()) };
        let origin = first.datum.span.to(last.datum.span);
        let vars: Vec<_> = members.iter().map(|member| self.declare(member)).collect();
        self.top_level_vars = self.vars.count();
        let turns = self.turns(&members, &unwrapped);
        let is_answer = |&index: &usize| turns[index] != CHECKS || !self.context.dialect.conventions().checks_last;
        let answer = (0..members.len()).rfind(is_answer).unwrap_or(members.len() - 1);
        let mut order = Vec::new();
        for turn in 0..=CHECKS {
            order.extend((0..members.len()).filter(|&index| turns[index] == turn));
        }

        let mut definitions = Vec::new();
        for &index in &order {
            definitions.push((index, self.top_member(stack, &members[index], vars[index]).await?));
        }
        let is_answer_early = order.last() != Some(&answer);
        let kept = definitions
            .iter_mut()
            .find(|(index, _)| is_answer_early && *index == answer)
            .map(|(_, answer)| self.keep(answer));
        let is_needed = |(index, _): &(usize, Definition)| !self.is_spare(&members[*index], vars[*index]);
        let mut definitions: Vec<_> =
            definitions.into_iter().filter(is_needed).map(|(_, definition)| definition).chain(kept).collect();
        self.answer = definitions.last().filter(|last| last.shown).map(|last| last.origin);
        definitions.splice(0..0, self.library_definitions(stack).await?);
        Ok(Expr::new(origin, Kind::Program(definitions)))
    }

    /// The variable that a member defines, unless an earlier member has.
    fn declare(&mut self, member: &Member) -> Option<Var> {
        let datum = member.name.as_ref()?;
        let name = datum.name()?;
        if let Some(earlier) = self.scope.bound(&if name.mark.is_public() { name.unmarked() } else { name.clone() }) {
            self.scope.alias(name, earlier);
            return None;
        }
        let var = self.scope.bind(name, datum.span, &mut self.vars);
        self.uses.set_pending(var, true);
        Some(var)
    }

    /// When each member runs. Outside the student languages their checks wait too, for the definitions that follow, where
    /// the program changes nothing that they could see.
    fn turns(&self, members: &[Member], unwrapped: &Unwrapped) -> Vec<usize> {
        let mutates = std::cell::LazyCell::new(|| unwrapped.data.iter().any(Datum::mutates));
        let last_definition = members.iter().rposition(|member| member.name.is_some());
        let turn = |(index, member): (usize, &Member)| {
            let is_check = self.built_in_head(&member.datum).is_some_and(|word| is_students_check(&word.text));
            let waits = is_check
                && (self.context.dialect.conventions().checks_last || (Some(index) < last_definition && !*mutates));
            if waits { CHECKS } else { unwrapped.turn(member.datum.span) }
        };
        members.iter().enumerate().map(turn).collect()
    }

    async fn top_member(&mut self, stack: &mut Stk, member: &Member, var: Option<Var>) -> Result<Definition> {
        let origin = member.datum.span;
        let mut expr = self.member(stack, member).await?;
        match (var, member.name.as_ref().and_then(|datum| Some((datum.name()?, datum.span)))) {
            (Some(var), _) => self.uses.set_pending(var, false),
            (None, Some((name, span))) => {
                let message = format!("{} is defined again. As at a prompt, this assigns it.", quoted(&name.text));
                self.notes.push(Fault::note(span, message));
                expr = Expr::op(origin, Op::Set(self.assignable(name, span)?), vec![expr]);
            }
            (None, None) => {}
        }
        Ok(Definition { origin, var, expr, shown: member.name.is_none() })
    }

    /// Names the answer, since more runs after it. Returns the last form, which gives it.
    fn keep(&mut self, answer: &mut Definition) -> Definition {
        let (origin, shown) = (answer.origin, std::mem::take(&mut answer.shown));
        let var = shown.then(|| *answer.var.insert(self.vars.fresh_called("answer".into(), origin)));
        let expr = var.map_or_else(|| Expr::constant(origin, Constant::Void), |var| Expr::var(origin, var));
        Definition { origin, var: None, expr, shown }
    }
}
