//! How each kind of term is written.

use super::TokenKind;
use super::atom::atom;
use super::layout::Printed;
use super::printer::{Job, Printer};
use crate::lang::{Definition, Expr, Item, ItemKind, Kind, Lambda, Op, Spelling, Test, Var};

impl<'a> Printer<'a> {
    pub fn term(&mut self, expr: &'a Expr) -> Printed {
        match &expr.kind {
            Kind::Lambda(lambda) => self.lambda(lambda),
            Kind::Op(op @ Op::Set(var), operands) if self.vars[*var].library => {
                self.perform(Job::OpenDefinition(*var))?;
                self.operation(*op, operands)?;
                self.then(&[Job::Close])
            }
            Kind::Op(_, operands) if self.is_in_chain(expr) => self.link(operands),
            Kind::Op(op, operands) => self.operation(*op, operands),
            Kind::If(test, parts) => self.conditional(*test, parts),
            Kind::Sequence(..) => self.item(expr, 0, self.page.column()),
            Kind::Program(definitions) => self.definition(definitions, self.page.column()),
            _ => atom(expr, self.vars).map_or(Ok(()), |(kind, text)| self.page.token(kind, &text)),
        }
    }

    /// `(lambda (x …)`, `(lambda (x … . rest)` or `(lambda rest`
    pub fn open_lambda(&mut self, params: &[Var], rest: bool, kind: TokenKind) -> Printed {
        let word = match kind {
            TokenKind::Administrative if self.page.is_barred() => "λ̄",
            _ if self.spelling.greek => "λ",
            _ => "lambda",
        };
        self.page.text("(")?;
        self.page.token(kind, word)?;
        self.page.text(" ")?;
        if let (&[all], true) = (params, rest) {
            return self.perform(Job::Binder(all));
        }
        self.page.text("(")?;
        let indent = self.page.column();
        for (index, &param) in params.iter().enumerate() {
            if index > 0 {
                self.space_before(self.vars[param].name.len(), indent)?;
            }
            if rest && index + 1 == params.len() {
                self.page.text(". ")?;
            }
            self.perform(Job::Binder(param))?;
        }
        self.page.text(")")
    }

    fn lambda(&mut self, lambda: &'a Lambda) -> Printed {
        if let Some(name) = lambda.fix {
            self.now(&[Job::Form("fix"), Job::Text(" "), Job::Binder(name), Job::Line(self.page.column() + 2)])?;
        }
        let indent = self.page.column() + 2;
        self.open_function(lambda)?;
        self.then(&[Job::Line(indent), Job::Computation(&lambda.body), self.closer(lambda)])?;
        self.then(lambda.fix.map(|_| Job::Text(")")).as_slice())
    }

    fn is_case_lambda(&self, lambda: &Lambda) -> bool {
        lambda.rest && lambda.params.len() == 1 && self.spelling.case_lambda
    }

    pub fn open_function(&mut self, lambda: &Lambda) -> Printed {
        let kind = if lambda.administrative { TokenKind::Administrative } else { TokenKind::Keyword };
        if !self.is_case_lambda(lambda) {
            return self.open_lambda(&lambda.params, lambda.rest, kind);
        }
        self.page.text("(").and_then(|()| self.page.token(kind, "case-lambda"))?;
        self.now(&[Job::Text(" ["), Job::Binder(lambda.params[0])])
    }

    pub fn closer(&self, lambda: &Lambda) -> Job<'a> {
        Job::Text(if self.is_case_lambda(lambda) { "])" } else { ")" })
    }

    fn conditional(&mut self, test: Test, [tested, yes, no]: &'a [Expr; 3]) -> Printed {
        let start = self.page.column();
        let keyword = match test {
            Test::NotFalse => "if",
            Test::Zero if self.spelling.ifz => "ifz",
            Test::Zero => "if0",
        };
        self.now(&[Job::Form(keyword), Job::Text(" ")])?;
        let line = Job::Line(if self.page.is_cramped() { start + 2 } else { self.page.column() });
        self.then(&[Job::Expr(tested), line, Job::Computation(yes), line, Job::Computation(no), Job::Text(")")])
    }

    fn operation(&mut self, op: Op, operands: &'a [Expr]) -> Printed {
        let start = self.page.column();
        let Spelling { imperative, apply, .. } = self.spelling;
        let space = Job::Text(" ");
        let (mut all, mut hangs) = (operands, matches!(op, Op::Set(_)));
        match op {
            Op::Call | Op::Jump if imperative => self.now(&[Job::Form("call")]),
            Op::Call | Op::Jump if apply => self.now(&[Job::Form("apply")]),
            // ((λ̄ (k) P) v), with v under the λ̄
            Op::Call | Op::Jump if operands.len() == 2 && operands[0].as_administrative().is_some() => {
                let [function, argument] = [0, 1].map(|index| Job::Expr(&operands[index]));
                return self.then(&[Job::Text("("), function, Job::Line(start + 1), argument, Job::Text(")")]);
            }
            Op::Call | Op::Jump => {
                let operator = &operands[0];
                (all, hangs) = (&operands[1..], !operator.is_leaf());
                self.page.text("(").and_then(|()| self.operator(operator))
            }
            Op::Prim(prim) | Op::Administrative(prim) => {
                self.page.text("(").and_then(|()| self.page.token(TokenKind::Primitive, prim.name()))
            }
            Op::Set(var) => self.now(&[Job::Form("set!"), space, Job::Binder(var)]),
            Op::Alloc(region) => {
                self.now(&[Job::Form(if imperative { "alloc" } else { "@" }), space, Job::Region(region)])
            }
            Op::Ralloc(region) => self.now(&[Job::Form("ralloc"), space, Job::Region(region)]),
            Op::Rfree(region) => {
                self.now(&[Job::Form(if imperative { "rfree" } else { "free" }), space, Job::Region(region)])
            }
        }?;
        self.then(&[Job::Operands { all, index: 0, hangs, indent: start + 2 }])
    }

    /// A free `while` that a pass has moved here is written `(begin while)`, or the call would be read back as a loop.
    pub fn operator(&mut self, operator: &'a Expr) -> Printed {
        match operator.kind {
            Kind::Var(var) if self.vars[var].looks_like_syntax => {
                self.then(&[Job::Form("begin"), Job::Text(" "), Job::Expr(operator), Job::Text(")")])
            }
            _ => self.then(&[Job::Expr(operator)]),
        }
    }

    /// Atoms fill the line. Any other operand gets a line of its own, under the first.
    pub fn operand(&mut self, all: &'a [Expr], index: usize, mut hangs: bool, mut indent: usize) -> Printed {
        let Some(operand) = all.get(index) else { return self.page.text(")") };
        if index == 0 {
            hangs |= self.page.column() > indent + 10 || self.page.is_cramped();
            indent = if hangs { indent } else { self.page.column() + 1 };
        }
        let fills =
            if index == 0 { self.page.is_flat() || all.iter().all(Expr::is_leaf) } else { all[index - 1].is_leaf() };
        match atom(operand, self.vars) {
            _ if index == 0 && !hangs => self.page.text(" "),
            Some((_, text)) if fills => self.space_before(text.len(), indent),
            _ => self.page.line(indent),
        }?;
        self.then(&[Job::Expr(operand), Job::Operands { all, index: index + 1, hangs, indent }])
    }

    /// The first of some top-level forms.
    pub fn definition(&mut self, definitions: &'a [Definition], indent: usize) -> Printed {
        let [Definition { origin, var, expr, .. }, rest @ ..] = definitions else { return Ok(()) };
        if let Some(var) = *var {
            let origin = Some(*origin).filter(|_| !self.vars[var].role.is_introduced());
            self.now(&[
                Job::OpenDefinition(var),
                Job::Open(origin, None),
                Job::Form("define"),
                Job::Text(" "),
                Job::Binder(var),
            ])?;
            self.then(&[Job::Beside(expr, indent + 2), Job::Text(")"), Job::Close, Job::Close])?;
        } else if self.spelling.seals_begins
            && matches!(expr.as_sequence().0.first(), Some(Item { kind: ItemKind::Do(_), .. }))
        {
            self.then(&[Job::Form("let"), Job::Text(" ()"), Job::Line(indent + 2), Job::Expr(expr), Job::Text(")")])?;
        } else {
            self.then(&[Job::Computation(expr)])?;
        }
        match rest {
            [] => Ok(()),
            [Definition { expr: Expr { kind: Kind::Gap(_), .. }, .. }] => {
                self.then(&[Job::Text(" "), Job::Definitions(rest, indent)])
            }
            // A view of the imperative machine shows its statements without their `begin`.
            _ if self.spelling.imperative => {
                rest.iter().try_for_each(|next| self.then(&[Job::Beside(&next.expr, indent)]))
            }
            _ => self.then(&[Job::Line(indent), Job::Definitions(rest, indent)]),
        }
    }
}
