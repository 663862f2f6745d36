//! The dialects, as a menu shows them.

use serde::Serialize;

use crate::lang::Dialect;

#[derive(Clone, Debug, Serialize)]
#[cfg_attr(test, derive(ts_rs::TS))]
#[non_exhaustive]
pub struct DialectInfo {
    pub name: Dialect,
    pub title: &'static str,
    pub explanation: &'static str,
}

impl Dialect {
    pub fn info(self) -> DialectInfo {
        const SCHEME: &str = "apply and (lambda x …) are always about lists of arguments.";
        let (title, explanation) = match self {
            Dialect::None => ("No dialect", "Scheme, with the notations of the papers and of most courses."),
            Dialect::Racket => ("Racket", SCHEME),
            Dialect::Scheme => ("Scheme", SCHEME),
            Dialect::R5rs => ("R5RS", SCHEME),
            Dialect::Sicp => ("SICP", SCHEME),
            Dialect::Plai => ("PLAI", "Racket, in which test is a check."),
            Dialect::Htdp => ("HtDP", "The student languages: decimals are exact, and checks run last."),
            Dialect::Snek => ("Snek", "UCSD's language: let is sequential, and there are loop, break and input."),
        };
        DialectInfo { name: self, title, explanation }
    }
}
