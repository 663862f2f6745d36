//! The sugar of `rules.scm`.

use std::rc::Rc;

use super::use_site::UseSite;
use crate::diagnostic::Result;
use crate::lang::Dialect;
use crate::syntax::datum::Datum;
use crate::syntax::index::Index;
use crate::syntax::template::{self, Filling};

const TEXT: &str = include_str!("rules.scm");

#[derive(Clone)]
pub struct Rule {
    /// The names of the parts. With `repeats`, the last stands for all that remain.
    parts: Vec<Datum>,
    repeats: bool,
    meaning: Datum,
}

thread_local! {
    static RULES: Index<Rc<Vec<Rule>>> = {
        let mut all = Index::<Rc<Vec<Rule>>>::default();
        for (word, rule) in template::read(TEXT).iter().filter_map(rule) {
            Rc::make_mut(all.entry(word, Rc::default())).push(rule);
        }
        all
    };
}

fn rule(datum: &Datum) -> Option<(&Rc<str>, Rule)> {
    let [form, meaning] = datum.children() else { return None };
    let mut parts = form.children().get(1..)?.to_vec();
    let repeats = parts.pop_if(|last| last.symbol() == Some("...")).is_some();
    Some((&form.operator()?.text, Rule { parts, repeats, meaning: meaning.clone() }))
}

pub fn find(dialect: Dialect, word: &str) -> Option<Rc<Vec<Rule>>> {
    RULES.with(|all| match dialect {
        Dialect::None => all.get(word).filter(|_| !word.contains(':')).cloned(),
        _ => all.get(&format!("{dialect}:{word}")).cloned(),
    })
}

/// The words of no dialect.
pub fn words() -> Vec<Rc<str>> {
    RULES.with(|all| all.names().filter(|word| !word.contains(':')).collect())
}

impl Rule {
    pub fn fits(&self, count: usize) -> bool {
        if self.repeats { count + 1 >= self.parts.len() } else { count == self.parts.len() }
    }

    pub fn defines(&self) -> bool {
        self.meaning.head() == Some("define")
    }

    pub fn usage(&self, word: &str) -> String {
        let form = self.parts.iter().filter_map(Datum::symbol).fold(format!("({word}"), |form, part| form + " " + part);
        form + if self.repeats { " …)" } else { ")" }
    }
}

pub fn expand(rules: &[Rule], site: &UseSite) -> Result<Datum> {
    let rule = rules.iter().find(|rule| rule.fits(site.parts.len())).ok_or_else(|| site.wrong_count())?;
    let line = [site.line()];
    let holes = |name: &str| match (name, rule.parts.iter().position(|part| part.symbol() == Some(name))) {
        ("...", _) => Some(&[][..]),
        ("$line", _) => Some(&line[..]),
        (_, Some(index)) if rule.repeats && index + 1 == rule.parts.len() => site.parts.get(index..),
        (_, index) => site.parts.get(index?..=index?),
    };
    Ok(Filling { span: site.span, mark: site.mark, holes: &holes }.copy(&rule.meaning))
}

#[test]
fn every_rule_is_read() {
    let written = TEXT.lines().filter(|line| line.starts_with('[')).count();
    assert_eq!(RULES.with(|rules| rules.names().map(|word| rules.get(&word).unwrap().len()).sum::<usize>()), written);
}
