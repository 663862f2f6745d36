//! A term and the steps that led to it. Only the choices are kept; any earlier term is found by replaying them.

use super::redex::{self, Found, Root};
use super::results::{Edge, Line, Neighbourhood, PlacedRedex, Redex, TermView};
use super::walk::Walk;
use crate::catalog::RuleSet;
use crate::diagnostic::{Code, Diagnostic, Fault, Result, grouped};
use crate::lang::Program;
use crate::limits;
use crate::pass::numbering::number_new_names;
use crate::print::{self, Places, Style};

/// A term being rewritten. A call that fails leaves it as it was.
pub struct Rewriting {
    source: String,
    rules: RuleSet,
    width: usize,
    start: Program,
    current: Program,
    text: String,
    path: Vec<usize>,
}

fn place(found: &Found, places: &Places) -> PlacedRedex {
    let whole = match found.root {
        Root::Expr(expr) => places.of_expr(expr),
        Root::Item(item) => places.of_item(item),
    };
    PlacedRedex { rule: found.address.rule.info().name, whole, focus: places.of_expr(found.focus) }
}

fn all_redexes(program: &Program, rules: RuleSet) -> Result<Vec<Found<'_>>> {
    let found = redex::find(program, rules, limits::REDEXES + 1);
    let too_many =
        || Fault::new(Code::TooLarge, format!("The term has more than {} redexes.", grouped(limits::REDEXES)));
    Some(found).filter(|found| found.len() <= limits::REDEXES).ok_or_else(too_many)
}

type Outcome<T> = std::result::Result<T, Diagnostic>;

impl Rewriting {
    pub(crate) fn new(source: &str, start: Program, rules: RuleSet, width: usize) -> Result<Rewriting> {
        let text = print::program(&start, Style::plain(width))?.0.text;
        Ok(Rewriting { source: source.into(), rules, width, current: start.clone(), start, text, path: Vec::new() })
    }

    fn walk(&self, from: &Program) -> Walk {
        Walk::new(from, self.rules)
    }

    fn located<T>(&self, work: impl FnOnce() -> Result<T>) -> Outcome<T> {
        work().map_err(|fault| fault.locate(&self.source))
    }

    fn arrive(&mut self, walk: Walk, path: Vec<usize>) -> Outcome<()> {
        let mut program = walk.program;
        number_new_names(&mut program);
        self.text = self.located(|| print::program(&program, Style::plain(self.width)))?.0.text;
        (self.current, self.path) = (program, path);
        Ok(())
    }

    /// The current term.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The index of each redex picked so far.
    pub fn path(&self) -> &[usize] {
        &self.path
    }

    /// Outermost and leftmost first. Each gives a different term, except under the K rules.
    pub fn redexes(&self) -> Outcome<Vec<Redex>> {
        let found = self.located(|| all_redexes(&self.current, self.rules))?;
        Ok(found.iter().map(|found| Redex { rule: found.address.rule.info().name }).collect())
    }

    /// Rewrites at the redex with this index.
    pub fn step(&mut self, index: usize) -> Outcome<()> {
        let mut walk = self.walk(&self.current);
        self.located(|| walk.follow(&[index]))?;
        self.arrive(walk, [&self.path[..], &[index]].concat())
    }

    /// Undoes one step, if there is one.
    pub fn back(&mut self) -> Outcome<()> {
        let path = self.path[..self.path.len().saturating_sub(1)].to_vec();
        self.follow(&path)
    }

    /// Steps to the normal form, always at the first redex.
    pub fn finish(&mut self) -> Outcome<()> {
        let (mut walk, mut path) = (self.walk(&self.current), self.path.clone());
        while let Ok(first) = walk.address(0) {
            self.located(|| walk.take(first))?;
            path.push(0);
        }
        self.arrive(walk, path)
    }

    /// Replaces the history with the steps of `path`.
    pub fn follow(&mut self, path: &[usize]) -> Outcome<()> {
        let walk = self.located(|| self.walk_to(path))?;
        self.arrive(walk, path.to_vec())
    }

    fn walk_to(&self, path: &[usize]) -> Result<Walk> {
        let (from, rest) = path.strip_prefix(&self.path[..]).map_or((&self.start, path), |rest| (&self.current, rest));
        let mut walk = self.walk(from);
        walk.follow(rest)?;
        Ok(walk)
    }

    /// The current term, highlighted, with the places of its redexes.
    pub fn view(&self, width: Option<usize>) -> Outcome<TermView> {
        self.located(|| {
            let (listing, places) = print::program(&self.current, Style::placed(width.unwrap_or(self.width)))?;
            let redexes = all_redexes(&self.current, self.rules)?.iter().map(|found| place(found, &places)).collect();
            Ok(TermView { listing, size: self.current.body.size(), redexes })
        })
    }

    /// At most `count` lines of the derivation, from the line `from`. There is one more line than there are steps.
    pub fn derivation(&self, from: usize, count: usize, width: Option<usize>) -> Outcome<Vec<Line>> {
        self.located(|| {
            let mut walk = self.walk_to(self.path.get(..from).unwrap_or(&self.path))?;
            let (mut lines, mut bytes) = (Vec::new(), 0);
            for line in (from..=self.path.len()).take(count) {
                let program = walk.named();
                let (listing, places) = print::program(&program, Style::placed(width.unwrap_or(self.width)))?;
                bytes += listing.text.len();
                if bytes > limits::FORM_BYTES / 8 && !lines.is_empty() {
                    return Err(Fault::new(
                        Code::TooLarge,
                        "These lines of the derivation are too long to give at once. Ask for fewer.",
                    ));
                }
                let index = self.path.get(line).copied();
                let picked = index
                    .and_then(|index| Some(place(redex::find(&program, self.rules, index + 1).get(index)?, &places)));
                lines.push(Line { listing, picked });
                walk.follow(index.as_slice())?;
            }
            Ok(lines)
        })
    }

    /// The term at the end of `path`, and the terms one step on. The current term stays.
    pub fn explore(&self, path: &[usize]) -> Outcome<Neighbourhood> {
        self.located(|| {
            let walk = self.walk_to(path)?;
            let found = all_redexes(&walk.program, self.rules)?;
            let vertex = walk.vertex()?;
            if found.len().saturating_mul(vertex.size) > limits::FORM_NODES {
                return Err(Fault::new(
                    Code::TooLarge,
                    format!("This term has {} next terms: too many for a graph.", grouped(found.len())),
                ));
            }
            let edges = found.iter().map(|found| {
                let mut next = self.walk(&walk.program);
                next.take(found.address)?;
                Ok(Edge { rule: found.address.rule.info().name, to: next.vertex()? })
            });
            Ok(Neighbourhood { vertex, edges: edges.collect::<Result<_>>()? })
        })
    }
}
