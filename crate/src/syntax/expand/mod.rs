//! S-expressions to terms. Names are resolved on the way, since a binding may shadow any keyword.

mod binding;
mod body;
mod breaks;
mod call;
mod conditional;
mod form;
mod function;
mod imperative;
mod library;
mod members;
mod modules;
mod names;
mod reading;
mod top_level;
mod uses;

pub use top_level::nothing_to_run;

use form::Form;
use reading::{Reading, Signs};
use reblessive::{Stack, Stk};

use super::datum::{Datum, Shape};
use super::distinct::{self, Hidden};
use super::name::Name;
use super::scope::Scope;
use super::sugar::{self, ExpandContext, Sugar, UseSite};
use super::{foreign, left_out};
use crate::diagnostic::{Fault, Result, Span, quoted};
use crate::lang::{Constant, Dialect, Expr, Keyword, Language, Op, Prim, Program, Spelling, Var, Vars};
use crate::limits;

/// A program as it was read.
pub struct Input {
    pub program: Program,
    pub dialect: Dialect,
    /// What was skipped, replaced or read in a special way.
    pub notes: Vec<Fault>,
    /// Each use of a free variable.
    pub free_uses: Vec<(Var, Span)>,
    /// For an imperative input, the sentence that says why it is one.
    pub imperative_because: Option<String>,
}

impl Input {
    pub fn language(&self) -> Language {
        if self.imperative_because.is_some() { Language::Imperative } else { Language::Source }
    }
}

pub fn program(data: &[Datum], dialect: Dialect, source: &str) -> Result<Input> {
    let may_be_imperative = !imperative::ruled_out(data, dialect);
    let mut reading = Reading { scheme: dialect.conventions().argument_lists, ..Reading::default() };
    let (mut stack, mut imperative_because) = (Stack::new(), None::<String>);
    loop {
        let context = ExpandContext::new(dialect, source);
        let mut expander = Expander {
            may_be_imperative: may_be_imperative && imperative_because.is_none(),
            reading,
            ..Expander::new(&context)
        };
        let body = if let Some(because) = &imperative_because {
            expander.spelling.imperative = true;
            stack
                .enter(|stack| expander.imperative_program(stack, data))
                .finish()
                .map_err(|fault| fault.adding(because))
        } else {
            stack.enter(|stack| expander.top_level(stack, data)).finish()
        };
        if let Some(sign) = expander.imperative_sign.take() {
            imperative_because =
                Some(format!("The program was read as imperative because it {sign} and has no `let` or `define`."));
        } else if reading.corrected_by(&expander.signs, &expander.vars) != reading {
            reading = reading.corrected_by(&expander.signs, &expander.vars);
        } else {
            return Ok(expander.finish(body?, imperative_because));
        }
    }
}

struct Expander<'a> {
    context: &'a ExpandContext<'a>,
    reading: Reading,
    signs: Signs,
    vars: Vars,
    scope: Scope,
    regions: Scope,
    uses: uses::Uses,
    hidden: Hidden,
    depth: usize,
    spelling: Spelling,
    answer: Option<Span>,
    notes: Vec<Fault>,
    free_uses: Vec<(Var, Span)>,
    /// The library's definitions that the program uses, in the order of their first uses.
    library: Vec<library::Used>,
    /// The variables before this index are those of the top level.
    top_level_vars: usize,
    in_function: bool,
    /// What stands for `break` in the innermost `loop`.
    exit: Option<Var>,
    may_be_imperative: bool,
    /// What showed that the program is imperative, and ended the attempt to read it as source.
    imperative_sign: Option<String>,
}

impl<'a> Expander<'a> {
    fn new(context: &'a ExpandContext<'a>) -> Self {
        Expander {
            context,
            reading: Reading::default(),
            signs: Signs::default(),
            vars: Vars::default(),
            scope: Scope::default(),
            regions: Scope::default(),
            uses: uses::Uses::default(),
            hidden: Hidden::default(),
            depth: 0,
            spelling: Spelling { notation: context.dialect.conventions().notation, ..Spelling::default() },
            answer: None,
            notes: Vec::new(),
            free_uses: Vec::new(),
            library: Vec::new(),
            top_level_vars: 0,
            in_function: false,
            exit: None,
            may_be_imperative: false,
            imperative_sign: None,
        }
    }

    fn finish(mut self, body: Expr, imperative_because: Option<String>) -> Input {
        let mut program = Program { body, vars: self.vars, spelling: self.spelling, answer: self.answer };
        reading::settle_spelling(&mut program);
        distinct::rename_clashes(&mut program, &self.hidden);
        self.notes
            .extend(self.context.skipped_type.get().map(|span| Fault::note(span, "Types are skipped, not checked.")));
        Input {
            program,
            dialect: self.context.dialect,
            notes: self.notes,
            free_uses: self.free_uses,
            imperative_because,
        }
    }

    /// Sugar and the library are written in no dialect.
    fn dialect_of(&self, name: &Name) -> Dialect {
        if name.is_users() && !self.spelling.imperative { self.context.dialect } else { Dialect::None }
    }

    /// The word that a list begins with, unless the program binds it.
    fn built_in_head<'d>(&self, datum: &'d Datum) -> Option<&'d Name> {
        datum.operator().filter(|word| self.scope.bound(word).is_none())
    }

    fn form<'d>(&self, datum: &'d Datum) -> Option<Form<'d>> {
        Form::of(datum).filter(|form| self.scope.bound(form.word).is_none())
    }

    fn sugar(&self, datum: &Datum) -> Option<Sugar> {
        Sugar::of(
            datum,
            self.built_in_head(datum).filter(|_| !self.spelling.imperative).map(|word| self.dialect_of(word))?,
        )
    }

    /// For the parts of a core form that are sugar.
    fn site<'s>(&'s self, form: &Form<'s>) -> UseSite<'s> {
        let Form { keyword, word, span, parts } = *form;
        UseSite {
            word: &word.text,
            usage: keyword.usage(),
            span,
            parts,
            mark: self.context.new_mark(),
            scope: &self.scope,
            context: self.context,
        }
    }

    /// Goes one level down. The caller restores `depth`.
    fn descend(&mut self, span: Span) -> Result<()> {
        self.depth = self.depth.wrapping_add(1);
        if self.depth > limits::DEPTH { Err(Fault::too_deep("The program", span)) } else { Ok(()) }
    }

    /// Expansion recurses on a stack in the heap, since a worker's own is too small. That is all `async` is for here.
    async fn expr(&mut self, stack: &mut Stk, datum: &Datum) -> Result<Expr> {
        self.context.spend(1)?;
        let mut datum = datum.clone();
        while let Some(sugar) = self.sugar(&datum) {
            datum = sugar.expand(&datum, &self.scope, self.context)?;
        }
        if let Some(table) = sugar::table(&datum, self.context) {
            datum = table;
        }
        let (datum, form) = (&datum, self.form(&datum));
        if datum.list().is_none() || datum.children().is_empty() {
            return self.atom(datum);
        } else if let Some(form) = form.filter(|form| form.keyword == Keyword::Quote) {
            return self.quote(&form);
        }
        let outer = self.depth;
        // `(void)` and `(return v)` are values, which add no level to a form.
        let is_value = match (datum.head(), datum.children()) {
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
            None => stack.run(|stack| self.combination(stack, datum)).await,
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
                self.bindings(stack, datum).await
            }
            Keyword::Lambda | Keyword::CaseLambda | Keyword::Fix | Keyword::Rec => self.function(stack, form).await,
            Keyword::If | Keyword::If0 => self.conditional(stack, form).await,
            Keyword::When | Keyword::Unless => self.one_armed(stack, form).await,
            Keyword::And | Keyword::Or => self.connective(stack, form).await,
            Keyword::Cond => self.cond(stack, form).await,
            Keyword::Case => self.case(stack, form).await,
            Keyword::Apply | Keyword::Call if form.parts.is_empty() => Err(form.wrong_count()),
            Keyword::Apply if self.reading.scheme || !form.word.is_users() => {
                self.call(stack, form.span, datum.children()).await
            }
            // Bowman's `(apply f a)` is `(f a)`.
            Keyword::Apply => {
                (self.spelling.apply, self.signs.source_notation) = (true, true);
                self.call(stack, form.span, form.parts).await
            }
            Keyword::Call if !self.may_be_imperative => self.call(stack, form.span, form.parts).await,
            Keyword::Set | Keyword::At => self.targeted(stack, form).await,
            Keyword::Return => match form.parts {
                [value] => self.expr(stack, value).await,
                _ => Err(form.wrong_count()),
            },
            Keyword::Quote => self.quote(form),
            Keyword::Define => Err(Fault::syntax(
                form.span,
                "A definition cannot stand here: it belongs at top level or in a body, before the result.",
            )),
            Keyword::Call | Keyword::Alloc | Keyword::Ralloc | Keyword::Rfree => Err(self.imperative_form(form)),
        }
    }

    /// A list that is neither sugar nor a form of the core.
    async fn combination(&mut self, stack: &mut Stk, datum: &Datum) -> Result<Expr> {
        if let Some(word) = self.built_in_head(datum) {
            match (&*word.text, &datum.children()[1..]) {
                ("loop", body) if self.dialect_of(word).conventions().loop_and_break => {
                    return self.endless_loop(stack, datum.span, body).await;
                }
                ("break", value) if self.dialect_of(word).conventions().loop_and_break => {
                    return self.break_from_loop(stack, datum.span, value).await;
                }
                // CPSC 411's predicates
                (truth @ ("true" | "false"), []) => {
                    return Ok(Expr::constant(datum.span, Constant::Bool(truth == "true")));
                }
                (text, _) if Prim::named(text).is_some() => {}
                (text, _) => left_out::syntax(text, datum.children()[0].span).map_or(Ok(()), Err)?,
            }
        }
        self.call(stack, datum.span, datum.children()).await
    }

    fn atom(&mut self, datum: &Datum) -> Result<Expr> {
        match &datum.shape {
            Shape::Name(name) => self.variable(name, datum.span, None),
            Shape::Dotted => Err(match datum.children().first().and_then(Datum::symbol) {
                Some(word) if word.starts_with('λ') || word == "lambda" => foreign::lambda_calculus(datum.span),
                _ => Fault::syntax(datum.span, "A list with a dot is not an expression. Quote it, or use `cons`."),
            }),
            _ => self.constant(datum.span, datum),
        }
    }

    fn quote(&mut self, form: &Form) -> Result<Expr> {
        let [datum] = form.parts else { return Err(form.wrong_count()) };
        self.constant(form.span, datum)
    }

    fn constant(&mut self, origin: Span, datum: &Datum) -> Result<Expr> {
        self.context.spend(datum.parts().count() - 1)?;
        let constant = datum.to_constant(self.depth)?;
        self.signs.lists |= matches!(constant, Constant::List(..));
        Ok(Expr::constant(origin, constant))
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
        let word = quoted(&form.word.text);
        if self.may_be_imperative {
            self.imperative_sign = Some(format!("uses {word}"));
        }
        let message =
            format!("{word} belongs to the imperative language, which has no `let`, `define` or `letregion`.");
        Fault::syntax(form.span, message)
    }
}
