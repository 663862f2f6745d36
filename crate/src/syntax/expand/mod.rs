//! S-expressions to terms. Names are resolved on the way, since a binding may shadow any keyword.

mod binding;
mod body;
mod conditional;
mod function;
mod imperative;
mod library;
mod names;
mod scope;
mod top_level;
mod uses;

use std::rc::Rc;

pub use library::LIBRARY;
use reblessive::{Stack, Stk};
use scope::Scope;

use super::Input;
use super::datum::{Datum, Shape};
use crate::diagnostic::{Code, Fault, Result, Span, quoted};
use crate::lang::{Constant, Expr, Keyword, Kind, Op, Prim, Program, Spelling, Var, Vars};
use crate::limits;

pub fn program(data: &[Datum]) -> Result<Input> {
    let mut expander = Expander { may_be_imperative: !imperative::ruled_out(data), ..Expander::default() };
    let mut stack = Stack::new();
    let body = stack.enter(|stack| expander.top_level(stack, data)).finish();
    let Some(sign) = expander.imperative_sign.take() else { return expander.finish(body?, None) };
    let because = format!("The program was read as imperative because it {sign} and has no `let` or `define`.");
    let mut expander = Expander::default();
    expander.spelling.imperative = true;
    let body = stack.enter(|stack| expander.imperative_program(stack, data)).finish();
    expander.finish(body.map_err(|fault| fault.adding(&because))?, Some(because))
}

#[derive(Default)]
struct Expander {
    vars: Vars,
    scope: Scope,
    regions: Scope,
    uses: uses::Uses,
    depth: usize,
    spelling: Spelling,
    notes: Vec<Fault>,
    free_uses: Vec<(Var, Span)>,
    /// The library functions that the program uses, each with its first use.
    library: Vec<(Rc<str>, Var, Span)>,
    uses_lists: bool,
    /// The refusal that is due if the program turns out to use lists.
    ambiguity: Option<Fault>,
    /// Whether sugar brought in a list, beside which `apply` could not be read back.
    sugar_uses_lists: bool,
    may_be_imperative: bool,
    /// What showed that the program is imperative, and ended the attempt to read it as source.
    imperative_sign: Option<String>,
}

/// A list that begins with a keyword.
#[derive(Clone, Copy)]
struct Form<'a> {
    keyword: Keyword,
    word: &'a str,
    span: Span,
    parts: &'a [Datum],
}

impl Form<'_> {
    #[cold]
    fn malformed(&self, problem: &str) -> Fault {
        self.malformed_at(self.span, problem)
    }

    #[cold]
    fn malformed_at(&self, span: Span, problem: &str) -> Fault {
        Fault::syntax(span, format!("This `{}` {problem}. Write `{}`.", self.word, self.keyword.usage()))
    }

    #[cold]
    fn wrong_count(&self) -> Fault {
        self.malformed(match self.parts.len() {
            0 => "is empty",
            _ => "has the wrong number of parts",
        })
    }
}

impl Expander {
    fn finish(mut self, body: Expr, imperative_because: Option<String>) -> Result<Input> {
        if let Some(refusal) = self.ambiguity.filter(|_| self.uses_lists) {
            return Err(refusal);
        }
        self.spelling.apply &= !self.sugar_uses_lists;
        let program = Program { body, vars: self.vars, spelling: self.spelling };
        Ok(Input { program, notes: self.notes, free_uses: self.free_uses, imperative_because })
    }

    fn form<'a>(&self, datum: &'a Datum) -> Option<Form<'a>> {
        let word = datum.head()?;
        let keyword = Keyword::named(word).filter(|_| self.scope.bound(word).is_none())?;
        Some(Form { keyword, word, span: datum.span, parts: &datum.children[1..] })
    }

    /// Goes one level down. The caller restores `depth`.
    fn descend(&mut self, span: Span) -> Result<()> {
        self.depth += 1;
        if self.depth > limits::DEPTH { Err(Fault::too_deep("The program", span)) } else { Ok(()) }
    }

    /// Expansion recurses on a stack in the heap, since a worker's own is too small. That is all `async` is for here.
    async fn expr(&mut self, stack: &mut Stk, datum: &Datum) -> Result<Expr> {
        let form = self.form(datum);
        if datum.list().is_none() {
            return self.atom(datum);
        } else if let Some(form) = form.filter(|form| form.keyword == Keyword::Quote) {
            return self.quote(&form);
        }
        let outer = self.depth;
        // `(void)` and `(return v)` are values, which add no level to a form.
        let is_value = match (datum.head(), &datum.children[..]) {
            (Some("void"), [_]) => true,
            (Some("return"), [_, value]) => form.is_some() && value.head() != Some("return"),
            _ => false,
        };
        if !is_value {
            self.descend(datum.span)?;
        }
        let expr = match &form {
            _ if self.spelling.imperative => stack.run(|stack| self.statement(stack, datum, form.as_ref())).await,
            Some(form) => stack.run(|stack| self.special(stack, datum, form)).await,
            None => stack.run(|stack| self.call(stack, datum.span, &datum.children)).await,
        };
        self.depth = outer;
        expr
    }

    async fn exprs(&mut self, stack: &mut Stk, data: &[Datum]) -> Result<Vec<Expr>> {
        let mut exprs = Vec::with_capacity(data.len());
        for datum in data {
            exprs.push(self.expr(stack, datum).await?);
        }
        Ok(exprs)
    }

    async fn special(&mut self, stack: &mut Stk, datum: &Datum, form: &Form<'_>) -> Result<Expr> {
        match form.keyword {
            Keyword::Let if binding::is_named_let(form) => self.named_let(stack, form).await,
            Keyword::Let | Keyword::LetStar | Keyword::Letrec | Keyword::Begin | Keyword::Bind | Keyword::Letregion => {
                self.run(stack, datum).await
            }
            Keyword::Lambda | Keyword::Fix | Keyword::Rec => self.function(stack, form).await,
            Keyword::If | Keyword::If0 => self.conditional(stack, form).await,
            Keyword::When | Keyword::Unless => self.one_armed(stack, form).await,
            Keyword::And | Keyword::Or => self.connective(stack, form).await,
            Keyword::Cond => self.cond(stack, form).await,
            Keyword::Case => self.case(stack, form).await,
            Keyword::Apply => self.apply(stack, form).await,
            Keyword::Set | Keyword::At => self.targeted(stack, form).await,
            Keyword::Return => match form.parts {
                [value] => self.expr(stack, value).await,
                _ => Err(form.wrong_count()),
            },
            Keyword::Quote => self.quote(form),
            Keyword::Define => Err(Fault::syntax(
                form.span,
                "A `define` cannot stand here: it belongs at top level or in a body, before the result.",
            )),
            Keyword::Call | Keyword::Alloc | Keyword::Ralloc | Keyword::Rfree => Err(self.imperative_form(form)),
        }
    }

    fn atom(&mut self, datum: &Datum) -> Result<Expr> {
        match (datum.symbol(), &datum.shape) {
            (Some(name), _) => self.variable(name, datum.span),
            (_, Shape::Dotted) => {
                Err(Fault::syntax(datum.span, "A list with a dot is not an expression. Quote it, or use `cons`."))
            }
            _ => Ok(Expr::constant(datum.span, datum.to_constant(self.depth)?)),
        }
    }

    fn quote(&mut self, form: &Form) -> Result<Expr> {
        let [datum] = form.parts else { return Err(form.wrong_count()) };
        let constant = datum.to_constant(self.depth)?;
        self.uses_lists |= matches!(constant, Constant::List(..));
        Ok(Expr::constant(form.span, constant))
    }

    async fn call(&mut self, stack: &mut Stk, span: Span, parts: &[Datum]) -> Result<Expr> {
        let operands = self.exprs(stack, parts).await?;
        self.application(span, operands)
    }

    fn application(&self, span: Span, mut operands: Vec<Expr>) -> Result<Expr> {
        match operands.first().map(|operator| &operator.kind) {
            None => Err(Fault::syntax(span, "Empty brackets are not an expression. The empty list is `'()`.")),
            Some(Kind::Primitive(Prim::Void)) if operands.len() == 1 => Ok(Expr::constant(span, Constant::Void)),
            Some(&Kind::Primitive(prim)) => {
                operands.remove(0);
                Ok(Expr::op(span, Op::Prim(prim), operands))
            }
            Some(_) => {
                self.check_library_call(span, &operands)?;
                Ok(Expr::op(span, Op::Call, operands))
            }
        }
    }

    async fn apply(&mut self, stack: &mut Stk, form: &Form<'_>) -> Result<Expr> {
        if form.parts.is_empty() {
            return Err(form.wrong_count());
        }
        self.spelling.apply = true;
        self.ambiguous(
            form.span,
            "Here `(apply f a)` is the call `(f a)`, but in Scheme it spreads a list, \
             and this program uses lists. Write `(f a)`, or use `foldl`.",
        );
        self.call(stack, form.span, form.parts).await
    }

    fn ambiguous(&mut self, span: Span, message: &str) {
        self.ambiguity.get_or_insert_with(|| Fault::new(Code::Ambiguous, message).at(span));
    }

    /// `(set! x e)` and `(@ r e)`
    async fn targeted(&mut self, stack: &mut Stk, form: &Form<'_>) -> Result<Expr> {
        let [target, value] = form.parts else { return Err(form.wrong_count()) };
        let name = form.name(target)?;
        let op = match form.keyword {
            Keyword::Set => Op::Set(self.assignable(name, target.span)?),
            _ => Op::Alloc(self.region(name, target.span)),
        };
        Ok(Expr::op(form.span, op, vec![self.expr(stack, value).await?]))
    }

    #[cold]
    fn imperative_form(&mut self, form: &Form) -> Fault {
        if self.may_be_imperative {
            self.imperative_sign = Some(format!("uses {}", quoted(form.word)));
        }
        Fault::syntax(
            form.span,
            format!("`{}` belongs to the imperative language, which has no `let`, `define` or `letregion`.", form.word),
        )
    }
}
