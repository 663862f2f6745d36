//! The printer's agenda. A term prints its first words and leaves the rest as jobs, so no term is too deep to print.

use super::layout::{Full, NodeId, Opened, Page, Places, Printed, Style};
use super::{Listing, TokenKind, atom};
use crate::diagnostic::{Result, Span};
use crate::lang::{Definition, Expr, Kind, Lambda, Spelling, Var, Vars};

#[derive(Clone, Copy)]
pub enum Job<'a> {
    /// On one line if that fits. A sequence is given lines of its own even so.
    Expr(&'a Expr),
    /// With its line breaks.
    Broken(&'a Expr),
    /// Where a computation belongs. In the form `bind`, a value there needs `return`.
    Computation(&'a Expr),
    /// After a name: beside it if there is room, or else on a line with this indentation.
    Beside(&'a Expr, usize),
    /// The same, but it may also start beside the name and break later.
    Bound(&'a Expr, usize),
    /// The same for a continuation that is named. Its body is not pushed to the right, as it may name another.
    Join(&'a Expr, usize),
    /// The operands from this index on. `hangs` says that even the first may go on a new line.
    Operands {
        all: &'a [Expr],
        index: usize,
        hangs: bool,
        indent: usize,
    },
    /// A sequence from the item with this index on.
    Item {
        sequence: &'a Expr,
        index: usize,
        indent: usize,
    },
    Definitions(&'a [Definition], usize),
    /// `(lambda (x)`, as the second part of a `bind`.
    Receiver(Var, usize),
    /// `(lambda (x)`, as the continuation of a call in a chain.
    Continuation(&'a Lambda),
    /// An argument that follows such a continuation, on a line with this indentation if need be.
    Trailing(&'a Expr, usize),
    /// `(keyword`
    Form(&'static str),
    Binder(Var),
    Region(Var),
    Text(&'static str),
    Line(usize),
    Open(Option<Span>, Option<NodeId>),
    /// Opens the definition of this variable, which may be the library's.
    OpenDefinition(Var),
    Close,
}

pub struct Printer<'a> {
    pub page: Page,
    pub vars: &'a Vars,
    pub spelling: Spelling,
    /// The next call of the chain that is being printed.
    pub next_link: Option<NodeId>,
    jobs: Vec<Job<'a>>,
    opened: Vec<Opened>,
}

impl<'a> Printer<'a> {
    pub fn new(vars: &'a Vars, spelling: Spelling, style: Style) -> Self {
        Printer { page: Page::new(style), vars, spelling, next_link: None, jobs: Vec::new(), opened: Vec::new() }
    }

    pub fn print(mut self, expr: &'a Expr) -> Result<(Listing, Places)> {
        let printed = match atom::lone_quoted_term(expr).filter(|_| !self.spelling.bind) {
            Some((origin, text)) => self.page.marked(origin, TokenKind::Constant, &text),
            None => self.complete(Job::Expr(expr)),
        };
        self.page.finish(printed)
    }

    /// Adds jobs, to be done in this order once the current one is.
    pub fn then(&mut self, jobs: &[Job<'a>]) -> Printed {
        self.jobs.extend_from_slice(jobs);
        Ok(())
    }

    /// Does a job and all that it leaves.
    fn complete(&mut self, job: Job<'a>) -> Printed {
        let base = self.jobs.len();
        self.jobs.push(job);
        while self.jobs.len() > base
            && let Some(job) = self.jobs.pop()
        {
            let others = self.jobs.len();
            self.perform(job)?;
            self.jobs[others..].reverse();
        }
        Ok(())
    }

    /// The brackets that will follow on this line. A pile of them is no reason to break a term, so few are counted.
    fn closers(&self) -> usize {
        let widths = self.jobs.iter().rev().take(40).map_while(|job| match job {
            Job::Text(text) if !text.starts_with(' ') => Some(text.len()),
            Job::Operands { all, index, .. } if *index == all.len() => Some(1),
            Job::Close => Some(0),
            _ => None,
        });
        widths.sum::<usize>().min(8)
    }

    /// Prints a term on this line, if it fits. Attempts do not nest.
    fn fitted(&mut self, before: &str, expr: &'a Expr) -> bool {
        let (jobs, opened) = (self.jobs.len(), self.opened.len());
        self.page.begin_attempt() && {
            let closers = self.closers();
            let printed = self.page.text(before).and_then(|()| self.complete(Job::Broken(expr)));
            let printed = printed.and_then(|()| if self.page.fits(closers) { Ok(()) } else { Err(Full) });
            self.jobs.truncate(jobs);
            self.opened.truncate(opened);
            self.page.end_attempt(printed)
        }
    }

    pub fn perform(&mut self, job: Job<'a>) -> Printed {
        let is_run = |expr: &Expr| matches!(expr.kind, Kind::Sequence(..) | Kind::Program(_));
        match job {
            Job::Expr(expr) if !is_run(expr) && !expr.is_leaf() && self.fitted("", expr) => Ok(()),
            Job::Expr(expr) | Job::Broken(expr) => {
                // A sequence marks its own items.
                self.perform(Job::Open(Some(expr.origin).filter(|_| !is_run(expr)), Some(NodeId::of_expr(expr))))?;
                self.term(expr)?;
                self.then(&[Job::Close])
            }
            Job::Computation(expr) if self.spelling.bind && self.vars.is_value(expr) => {
                self.then(&[Job::Form("return"), Job::Text(" "), Job::Expr(expr), Job::Text(")")])
            }
            Job::Computation(expr) => self.then(&[Job::Expr(expr)]),
            Job::Beside(expr, _) | Job::Bound(expr, _) | Job::Join(expr, _) if self.fitted(" ", expr) => Ok(()),
            Job::Join(expr, indent) => self.then(&[Job::Text(" ")]).and_then(|()| self.continuation(expr, indent)),
            Job::Bound(expr, _) if !self.page.is_cramped() => self.then(&[Job::Text(" "), Job::Broken(expr)]),
            Job::Beside(expr, indent) | Job::Bound(expr, indent) => self.then(&[Job::Line(indent), Job::Expr(expr)]),
            Job::Operands { all, index, hangs, indent } => self.operand(all, index, hangs, indent),
            Job::Item { sequence, index, indent } => self.item(sequence, index, indent),
            Job::Definitions(definitions, indent) => self.definition(definitions, indent),
            Job::Receiver(var, indent) => {
                self.space_before(self.vars[var].name.len() + 9, indent)?;
                self.open_lambda(&[var], false, TokenKind::Keyword)
            }
            Job::Continuation(lambda) => self.open_function(lambda),
            Job::Trailing(argument, indent) => self.trailing(argument, indent),
            Job::Form(keyword) => self.page.text("(").and_then(|()| self.page.token(TokenKind::Keyword, keyword)),
            Job::Binder(var) => {
                let (kind, text) = atom::variable(var, self.vars);
                self.page.marked(self.vars[var].origin, kind, &text)
            }
            Job::Region(region) => self.page.token(TokenKind::Region, &atom::variable(region, self.vars).1),
            Job::Text(text) => self.page.text(text),
            Job::Line(indent) => self.page.line(indent),
            Job::Open(origin, node) => {
                self.opened.push(self.page.open(origin, node));
                Ok(())
            }
            Job::OpenDefinition(var) => {
                self.opened.push(if self.vars[var].library {
                    self.page.open_library()
                } else {
                    self.page.open(None, None)
                });
                Ok(())
            }
            Job::Close => {
                self.opened.pop().into_iter().for_each(|opened| self.page.close(opened));
                Ok(())
            }
        }
    }

    /// Does jobs that leave no others, at once.
    pub fn now(&mut self, jobs: &[Job<'a>]) -> Printed {
        jobs.iter().try_for_each(|&job| self.perform(job))
    }

    /// A space, or a line break if so many columns would not fit after it.
    pub fn space_before(&mut self, columns: usize, indent: usize) -> Printed {
        if self.page.fits(columns + 2) { self.page.text(" ") } else { self.page.line(indent) }
    }
}
