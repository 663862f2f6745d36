//! S-expressions to terms. Names are resolved on the way, since a binding may shadow any keyword.

mod binding;
mod body;
mod conditional;
mod function;
mod imperative;
mod library;
mod names;
mod scope;

use std::rc::Rc;

pub use library::LIBRARY;
use scope::Scope;

use super::Input;
use super::datum::{Datum, Shape};
use crate::diagnostic::{Code, Fault, Result, Span, quoted};
use crate::lang::{Constant, Expr, Keyword, Kind, Op, Prim, Program, Spelling, Var, Vars};
use crate::limits;

pub fn program(data: &[Datum]) -> Result<Input> {
    let mut expander = Expander { may_be_imperative: !imperative::ruled_out(data), ..Expander::default() };
    let body = expander.top_level(data);
    let Some(sign) = expander.imperative_sign.take() else { return expander.finish(body?, None) };
    let because = format!("The program was read as imperative because it {sign} and has no `let` or `define`.");
    let mut expander = Expander::default();
    expander.spelling.imperative = true;
    let body = expander.imperative_program(data).map_err(|fault| fault.adding(&because))?;
    expander.finish(body, Some(because))
}

#[derive(Default)]
struct Expander {
    vars: Vars,
    scope: Scope,
    regions: Scope,
    uses: body::Uses,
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

    #[inline(never)]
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

    fn expr(&mut self, datum: &Datum) -> Result<Expr> {
        let outer = self.depth;
        let expr = match self.form(datum) {
            None if datum.list().is_none() => self.atom(datum),
            None => self.call(datum.span, &datum.children),
            Some(ref form) if form.keyword == Keyword::Quote => self.quote(form),
            Some(ref form) => {
                // `return` is no node of the term, so it may stand one level past the limit.
                let allowance = usize::from(
                    form.keyword == Keyword::Return && matches!(form.parts, [value] if value.head() != Some("return")),
                );
                if allowance == 0 {
                    self.descend(form.span)?;
                }
                self.special(datum, form)
            }
        };
        self.depth = outer;
        expr
    }

    fn special(&mut self, datum: &Datum, form: &Form) -> Result<Expr> {
        match form.keyword {
            Keyword::Let if binding::is_named_let(form) => self.named_let(form),
            Keyword::Let | Keyword::LetStar | Keyword::Letrec | Keyword::Begin | Keyword::Bind | Keyword::Letregion => {
                self.run(datum)
            }
            Keyword::Lambda | Keyword::Fix | Keyword::Rec => self.function(form),
            Keyword::If | Keyword::If0 => self.conditional(form),
            Keyword::When | Keyword::Unless => self.one_armed(form),
            Keyword::And | Keyword::Or => self.connective(form, form.parts),
            Keyword::Cond => self.cond(form, form.parts),
            Keyword::Case => self.case(form),
            Keyword::Apply => self.apply(form),
            Keyword::Set | Keyword::At => self.targeted(form),
            Keyword::Return => match form.parts {
                [value] => self.expr(value),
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

    #[inline(never)]
    fn atom(&mut self, datum: &Datum) -> Result<Expr> {
        match (datum.symbol(), &datum.shape) {
            (Some(name), _) => self.variable(name, datum.span),
            (_, Shape::Dotted) => {
                Err(Fault::syntax(datum.span, "A list with a dot is not an expression. Quote it, or use `cons`."))
            }
            _ => Ok(Expr::constant(datum.span, datum.to_constant(self.depth)?)),
        }
    }

    #[inline(never)]
    fn quote(&mut self, form: &Form) -> Result<Expr> {
        let [datum] = form.parts else { return Err(form.wrong_count()) };
        let constant = datum.to_constant(self.depth)?;
        self.uses_lists |= matches!(constant, Constant::List(..));
        Ok(Expr::constant(form.span, constant))
    }

    #[inline(never)]
    fn call(&mut self, span: Span, parts: &[Datum]) -> Result<Expr> {
        // `(void)` is a constant.
        if !matches!(parts, [only] if only.symbol().is_some_and(|name| &**name == "void")) {
            self.descend(span)?;
        }
        let mut operands = Vec::with_capacity(parts.len());
        for part in parts {
            operands.push(self.expr(part)?);
        }
        self.application(span, operands)
    }

    #[inline(never)]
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

    #[inline(never)]
    fn apply(&mut self, form: &Form) -> Result<Expr> {
        if form.parts.is_empty() {
            return Err(form.wrong_count());
        }
        self.spelling.apply = true;
        self.ambiguous(form.span, "Here `(apply f a)` is the call `(f a)`, but in Scheme it spreads a list, and this program uses lists. Write `(f a)`, or use `foldl`.");
        self.depth -= 1;
        self.call(form.span, form.parts)
    }

    fn ambiguous(&mut self, span: Span, message: &str) {
        self.ambiguity.get_or_insert_with(|| Fault::new(Code::Ambiguous, message).at(span));
    }

    /// `(set! x e)` and `(@ r e)`
    #[inline(never)]
    fn targeted(&mut self, form: &Form) -> Result<Expr> {
        let [target, value] = form.parts else { return Err(form.wrong_count()) };
        let name = form.name(target)?;
        let op = match form.keyword {
            Keyword::Set => Op::Set(self.assignable(name, target.span)?),
            _ => Op::Alloc(self.region(name, target.span)),
        };
        Ok(Expr::op(form.span, op, vec![self.expr(value)?]))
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
