//! How each kind of term is written.

use std::borrow::Cow;

use super::TokenKind;
use super::layout::{Full, NodeId, Page, Printed};
use crate::lang::{
    Constant, Definition, Expr, Gap, Keyword, Kind, Lambda, Op, Prim, Spelling, Test, Var, Vars, lexical,
};

pub struct Printer<'a> {
    pub page: Page,
    pub vars: &'a Vars,
    pub spelling: Spelling,
}

/// How a constant, variable or primitive is written, and its kind.
pub fn atom<'a>(expr: &'a Expr, vars: &'a Vars) -> Option<(TokenKind, Cow<'a, str>)> {
    match &expr.kind {
        Kind::Const(literal) => Some((TokenKind::Constant, literal.text.as_str().into())),
        Kind::Primitive(prim) => Some((TokenKind::Primitive, prim.name().into())),
        Kind::Var(var) => Some(variable(*var, vars)),
        Kind::Gap(Gap::Hole) => Some((TokenKind::Hole, "□".into())),
        Kind::Gap(Gap::Elision) => Some((TokenKind::Elision, "…".into())),
        _ => None,
    }
}

pub fn variable(var: Var, vars: &Vars) -> (TokenKind, Cow<'_, str>) {
    let info = &vars[var];
    if info.role.is_introduced() {
        (TokenKind::Introduced, (&*info.name).into())
    } else {
        (TokenKind::Variable, lexical::symbol(&info.name))
    }
}

impl Printer<'_> {
    pub fn whole(&mut self, expr: &Expr) -> Printed {
        // On its own, `'(+ 1 2)` would be read back as the program `(+ 1 2)`.
        if let Kind::Program(definitions) = &expr.kind
            && let [Definition { var: None, expr: only, .. }] = &definitions[..]
            && !self.spelling.bind
        {
            return self.whole(only);
        }
        if let Kind::Const(literal) = &expr.kind
            && let Constant::List(elements, None) = &literal.constant
            && matches!(elements.first(), Some(Constant::Symbol(head)) if Keyword::named(head).is_some() || Prim::named(head).is_some())
        {
            return self.page.marked(expr.origin, TokenKind::Constant, &format!("(quote {})", &literal.text[1..]));
        }
        self.expr(expr)
    }

    /// Prints on one line if that fits. A run is given lines of its own even so.
    pub fn expr(&mut self, expr: &Expr) -> Printed {
        if !matches!(expr.kind, Kind::Block(..) | Kind::Program(_)) && self.fitted(expr) {
            Ok(())
        } else {
            self.broken(expr)
        }
    }

    pub fn fitted(&mut self, expr: &Expr) -> bool {
        self.page.begin_attempt() && {
            let printed = self.broken(expr);
            self.page.end_attempt(printed)
        }
    }

    pub fn broken(&mut self, expr: &Expr) -> Printed {
        // A run marks its own items.
        let origin = Some(expr.origin).filter(|_| !matches!(expr.kind, Kind::Block(..) | Kind::Program(_)));
        let opened = self.page.open(origin, Some(NodeId::of_expr(expr)));
        match &expr.kind {
            Kind::Lambda(lambda) => self.lambda(lambda),
            Kind::Op(op, operands) => self.operation(*op, operands),
            Kind::If(test, parts) => self.conditional(*test, parts),
            Kind::Block(items, last) => self.run(items, last),
            Kind::Program(definitions) => self.program(definitions),
            _ => self.atom(expr),
        }?;
        self.page.close(opened);
        Ok(())
    }

    /// An expression where a computation belongs. In the form `bind`, a value there needs `return`.
    pub fn computation(&mut self, expr: &Expr) -> Printed {
        if !self.spelling.bind || !self.vars.is_value(expr) {
            return self.expr(expr);
        }
        self.open_form("return")?;
        self.expr(expr)?;
        self.page.text(")")
    }

    #[inline(never)]
    fn atom(&mut self, expr: &Expr) -> Printed {
        atom(expr, self.vars).map_or(Ok(()), |(kind, text)| self.page.token(kind, &text))
    }

    /// `(keyword `
    #[inline(never)]
    pub fn open_form(&mut self, keyword: &str) -> Printed {
        self.open_word(keyword)?;
        self.page.text(" ")
    }

    /// `(keyword`
    #[inline(never)]
    pub fn open_word(&mut self, keyword: &str) -> Printed {
        self.page.text("(")?;
        self.page.token(TokenKind::Keyword, keyword)
    }

    #[inline(never)]
    pub fn binder(&mut self, var: Var) -> Printed {
        let (kind, text) = variable(var, self.vars);
        self.page.marked(self.vars[var].origin, kind, &text)
    }

    #[inline(never)]
    pub fn region(&mut self, region: Var) -> Printed {
        self.page.token(TokenKind::Region, &variable(region, self.vars).1)
    }

    /// `(lambda (x …)`
    #[inline(never)]
    pub fn open_lambda(&mut self, params: &[Var]) -> Printed {
        self.open_form(if self.spelling.greek { "λ" } else { "lambda" })?;
        self.page.text("(")?;
        let indent = self.page.column();
        for (index, &param) in params.iter().enumerate() {
            if index > 0 {
                self.space_before(self.vars[param].name.len(), indent)?;
            }
            self.binder(param)?;
        }
        self.page.text(")")
    }

    /// A space, or a line break if so many columns would not fit after it.
    fn space_before(&mut self, columns: usize, indent: usize) -> Printed {
        if self.page.fits(columns + 2) { self.page.text(" ") } else { self.page.line(indent) }
    }

    #[inline(never)]
    fn lambda(&mut self, lambda: &Lambda) -> Printed {
        if let Some(name) = lambda.fix {
            let indent = self.page.column() + 2;
            self.open_form("fix")?;
            self.binder(name)?;
            self.page.line(indent)?;
        }
        let indent = self.page.column() + 2;
        self.open_lambda(&lambda.params)?;
        self.page.line(indent)?;
        self.computation(&lambda.body)?;
        self.page.text(if lambda.fix.is_some() { "))" } else { ")" })
    }

    #[inline(never)]
    fn conditional(&mut self, test: Test, parts: &[Expr; 3]) -> Printed {
        let start = self.page.column();
        self.open_form(match test {
            Test::NotFalse => "if",
            Test::Zero if self.spelling.ifz => "ifz",
            Test::Zero => "if0",
        })?;
        let indent = if self.page.is_cramped() { start + 2 } else { self.page.column() };
        self.expr(&parts[0])?;
        for branch in &parts[1..] {
            self.page.line(indent)?;
            self.computation(branch)?;
        }
        self.page.text(")")
    }

    /// Prints up to the first operand, and says whether there was a word to print.
    #[inline(never)]
    fn operator(&mut self, op: Op) -> Result<bool, Full> {
        let Spelling { imperative, apply, .. } = self.spelling;
        match op {
            Op::Call | Op::Jump if imperative => self.open_word("call"),
            Op::Call | Op::Jump if apply => self.open_word("apply"),
            Op::Call | Op::Jump => return self.page.text("(").map(|()| false),
            Op::Prim(prim) => self.page.text("(").and_then(|()| self.page.token(TokenKind::Primitive, prim.name())),
            Op::Set(var) => self.open_form("set!").and_then(|()| self.binder(var)),
            Op::Alloc(region) => {
                self.open_form(if imperative { "alloc" } else { "@" }).and_then(|()| self.region(region))
            }
            Op::Ralloc(region) => self.open_form("ralloc").and_then(|()| self.region(region)),
            Op::Rfree(region) => {
                self.open_form(if imperative { "rfree" } else { "free" }).and_then(|()| self.region(region))
            }
        }?;
        Ok(true)
    }

    #[inline(never)]
    fn operation(&mut self, op: Op, mut operands: &[Expr]) -> Printed {
        let start = self.page.column();
        let mut hangs = matches!(op, Op::Set(_));
        if !self.operator(op)?
            && let [operator, rest @ ..] = operands
        {
            self.expr(operator)?;
            (operands, hangs) = (rest, !is_short(operator));
        }
        hangs |= self.page.column() > start + 12 || self.page.is_cramped();
        let indent = if hangs { start + 2 } else { self.page.column() + 1 };
        for index in 0..operands.len() {
            self.separate(operands, index, hangs, indent)?;
            self.expr(&operands[index])?;
        }
        self.page.text(")")
    }

    /// Atoms fill the line; any other operand gets a line of its own, but for the first.
    #[inline(never)]
    fn separate(&mut self, operands: &[Expr], index: usize, hangs: bool, indent: usize) -> Printed {
        let after_short = index == 0 || is_short(&operands[index - 1]);
        match atom(&operands[index], self.vars) {
            _ if index == 0 && !hangs => self.page.text(" "),
            Some((_, text)) if after_short && (index > 0 || operands.iter().all(is_short)) => {
                self.space_before(text.len(), indent)
            }
            _ => self.page.line(indent),
        }
    }

    #[inline(never)]
    fn program(&mut self, definitions: &[Definition]) -> Printed {
        let indent = self.page.column();
        for (index, definition) in definitions.iter().enumerate() {
            if index > 0 {
                self.page.line(indent)?;
            }
            let Some(var) = definition.var else {
                self.computation(&definition.expr)?;
                continue;
            };
            let opened = self.page.open(Some(definition.origin).filter(|_| !self.vars[var].role.is_introduced()), None);
            self.open_form("define")?;
            self.binder(var)?;
            if !self.fitted_after_space(&definition.expr) {
                self.page.line(indent + 2)?;
                self.expr(&definition.expr)?;
            }
            self.page.text(")")?;
            self.page.close(opened);
        }
        Ok(())
    }

    #[inline(never)]
    pub fn fitted_after_space(&mut self, expr: &Expr) -> bool {
        self.page.begin_attempt() && {
            let printed = self.page.text(" ").and_then(|()| self.broken(expr));
            self.page.end_attempt(printed)
        }
    }
}

fn is_short(expr: &Expr) -> bool {
    matches!(expr.kind, Kind::Const(_) | Kind::Primitive(_) | Kind::Var(_) | Kind::Gap(_))
}
