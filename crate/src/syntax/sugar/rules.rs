//! The sugar of `rules.scm`.

use std::collections::HashMap;
use std::rc::Rc;

use super::site::Site;
use crate::diagnostic::Result;
use crate::lang::Dialect;
use crate::syntax::datum::Datum;
use crate::syntax::template::{self, Filling};

const TEXT: &str = include_str!("rules.scm");

#[derive(Clone)]
pub struct Rule {
    /// The names of the parts. With `repeats`, the last stands for all that remain.
    parts: Vec<Rc<str>>,
    repeats: bool,
    meaning: Datum,
}

type Rules = HashMap<(Dialect, Rc<str>), Rc<Vec<Rule>>>;

thread_local! {
    static RULES: Rules = {
        let mut rules = Rules::new();
        for (key, rule) in template::read(TEXT).iter().filter_map(rule) {
            Rc::make_mut(rules.entry(key).or_default()).push(rule);
        }
        rules
    };
}

fn rule(datum: &Datum) -> Option<((Dialect, Rc<str>), Rule)> {
    let [form, meaning] = datum.children() else { return None };
    let word = form.head()?;
    let (dialect, word) = word.split_once(':').unwrap_or(("none", word));
    let mut parts: Vec<Rc<str>> = form.children()[1..].iter().filter_map(|part| Some(part.symbol()?.into())).collect();
    let repeats = parts.pop_if(|last| &**last == "...").is_some();
    Some(((dialect.parse().ok()?, word.into()), Rule { parts, repeats, meaning: meaning.clone() }))
}

pub fn find(dialect: Dialect, word: &Rc<str>) -> Option<Rc<Vec<Rule>>> {
    RULES.with(|rules| rules.get(&(dialect, word.clone())).cloned())
}

/// The words of no dialect, in alphabetical order.
pub fn words() -> Vec<Rc<str>> {
    let mut words: Vec<_> = RULES
        .with(|rules| rules.keys().filter(|(dialect, _)| *dialect == Dialect::None).map(|key| key.1.clone()).collect());
    words.sort_unstable();
    words
}

impl Rule {
    pub fn fits(&self, count: usize) -> bool {
        if self.repeats { count + 1 >= self.parts.len() } else { count == self.parts.len() }
    }

    pub fn defines(&self) -> bool {
        self.meaning.head() == Some("define")
    }

    pub fn usage(&self, word: &str) -> String {
        format!("({word} {}{})", self.parts.join(" "), if self.repeats { " …" } else { "" })
    }
}

pub fn expand(rules: &[Rule], site: &Site) -> Result<Datum> {
    let rule = rules.iter().find(|rule| rule.fits(site.parts.len())).ok_or_else(|| site.wrong_count())?;
    let line = [site.line()];
    let holes = |name: &str| match (name, rule.parts.iter().position(|part| &**part == name)) {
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
    assert_eq!(RULES.with(|rules| rules.values().map(|rules| rules.len()).sum::<usize>()), written);
}
