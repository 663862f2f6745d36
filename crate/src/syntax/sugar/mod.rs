//! Sugar: each form here is rewritten to simpler Scheme, which the expander then reads as it would the user's.

mod binding;
mod calls;
mod comprehension;
mod matching;
pub mod parameters;
mod pattern;
mod quasiquote;
mod rules;
mod sequence;
mod structs;
mod use_site;

use std::rc::Rc;

use use_site::code;
pub use use_site::{ExpandContext, UseSite};

use super::datum::{Datum, Shape};
use super::name::Name;
use super::scope::Scope;
use crate::diagnostic::Result;
use crate::lang::{Dialect, Keyword, Prim};

type Expand = fn(&UseSite) -> Result<Datum>;

/// How each form is written, starting with its word, and what expands it.
const EXPRESSIONS: &[(&str, Expand)] = &[
    ("do ([name start step] …) (test result) body", binding::do_loop),
    ("local [definition …] body", binding::local),
    ("let-values ([(name …) values] …) body", binding::let_values),
    ("let*-values ([(name …) values] …) body", binding::let_values),
    ("letrec-values ([(name …) values] …) body", binding::letrec_values),
    ("set!-values (name …) values", binding::set_values),
    ("quasiquote datum", quasiquote::expand),
    ("unquote value", quasiquote::outside),
    ("unquote-splicing list", quasiquote::outside),
    ("match value [pattern body] …", matching::match_one),
    ("match* (value …) [(pattern …) body] …", matching::match_several),
    ("match-lambda** [(pattern …) body] …", matching::match_lambda),
    ("match-let ([pattern value] …) body", matching::match_let),
    ("match-let* ([pattern value] …) body", matching::match_let_in_turn),
    ("type-case type value [variant (field …) body] …", matching::type_case),
    ("struct-copy struct value [field value] …", structs::copy),
    ("check-exn exn:fail? (lambda () body)", calls::check_exn),
];

const DEFINITIONS: &[(&str, Expand)] = &[
    ("define-values (name …) values", binding::define_values),
    ("match-define pattern value", matching::match_define),
    ("define/match (name parameter …) [(pattern …) body] …", matching::define_match),
    ("struct name (field …)", structs::define_struct),
    ("define-struct name (field …)", structs::define_struct),
    ("define-record-type name (constructor field …) predicate (field accessor) …", structs::define_record_type),
    ("define-type name [variant (field type) …] …", structs::define_type),
];

pub enum Sugar {
    Rules(Rc<Vec<rules::Rule>>),
    Function { usage: &'static str, expand: Expand, defines: bool },
}

fn word(usage: &str) -> &str {
    usage.split(' ').next().unwrap_or(usage)
}

/// The words of no dialect.
pub fn words() -> Vec<Rc<str>> {
    EXPRESSIONS.iter().chain(DEFINITIONS).map(|(usage, _)| word(usage).into()).chain(rules::words()).collect()
}

/// Whether a list that starts with this name is sugar in a program of no dialect.
pub fn is_word(name: &Name) -> bool {
    Sugar::named(name, &[]).is_some()
}

/// The call that makes a `#hash(…)`, quoted or not.
pub fn table(datum: &Datum, context: &ExpandContext) -> Option<Datum> {
    let literal = if matches!(datum.shape, Shape::Quoted) && datum.head() == Some("quote") {
        &datum.children()[1]
    } else {
        datum
    };
    let Shape::Table(maker) = literal.shape else { return None };
    let site = UseSite {
        word: maker,
        usage: "",
        span: datum.span,
        parts: &[],
        mark: context.new_mark(),
        scope: &Scope::default(),
        context,
    };
    Some(code!(site, "($0 '$1)", site.name(maker, site.mark), literal.children()))
}

impl Sugar {
    /// The sugar that a form is, if nothing binds its first word.
    pub fn of(form: &Datum, dialect: Dialect) -> Option<Sugar> {
        let (name, parts) = (form.operator()?, &form.children()[1..]);
        let is_core = Keyword::named(&name.text).is_some() || Prim::named(&name.text).is_some();
        // A dialect's rule leaves the core's word alone where it does not fit.
        let of_dialect = Some(dialect).filter(|&dialect| dialect != Dialect::None && name.is_users());
        let of_dialect = of_dialect.and_then(|dialect| rules::find(dialect, &name.text));
        match of_dialect.filter(|rules| !is_core || rules.iter().any(|rule| rule.fits(parts.len()))) {
            Some(rules) => Some(Sugar::Rules(rules)),
            None if is_core => None,
            None => Sugar::named(name, parts),
        }
    }

    fn named(name: &Name, parts: &[Datum]) -> Option<Sugar> {
        let function = |usage, expand| Some(Sugar::Function { usage, expand, defines: false });
        let listed = |table: &[(&'static str, Expand)], defines| {
            let &(usage, expand) =
                table.iter().find(|(usage, _)| usage.starts_with(&*name.text) && word(usage) == &*name.text)?;
            Some(Sugar::Function { usage, expand, defines })
        };
        match &*name.text {
            "sort" if parts.iter().any(|part| part.keyword().is_some()) => {
                function("sort list less? #:key function", calls::sort)
            }
            text if comprehension::is_one(text) => function("for ([name sequence] …) body", comprehension::expand),
            _ => rules::find(Dialect::None, &name.text)
                .map(Sugar::Rules)
                .or_else(|| listed(EXPRESSIONS, false))
                .or_else(|| listed(DEFINITIONS, true)),
        }
    }

    /// Whether it becomes a `define`, or a `begin` of them.
    pub fn defines(&self) -> bool {
        match self {
            Sugar::Rules(rules) => rules.iter().any(rules::Rule::defines),
            Sugar::Function { defines, .. } => *defines,
        }
    }

    pub fn expand(&self, form: &Datum, scope: &Scope, context: &ExpandContext) -> Result<Datum> {
        let word = form.head().unwrap_or_default();
        let usage = match self {
            Sugar::Rules(rules) => rules.first().map(|rule| rule.usage(word)).unwrap_or_default(),
            Sugar::Function { usage, .. } => {
                let accumulators = if word.ends_with("/fold") { "([name start] …) " } else { "" };
                format!("({word} {accumulators}{})", usage.split_once(' ').unwrap_or_default().1)
            }
        };
        let site = UseSite {
            word,
            usage: &usage,
            span: form.span,
            parts: &form.children()[1..],
            mark: context.new_mark(),
            scope,
            context,
        };
        match self {
            Sugar::Rules(rules) => rules::expand(rules, &site),
            Sugar::Function { expand, .. } => expand(&site),
        }
    }
}
