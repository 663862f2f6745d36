//! `match` and its kin, as a `cond` with one clause for each pattern.

use super::pattern::Matcher;
use super::use_site::{UseSite, code};
use super::{binding, parameters};
use crate::diagnostic::Result;
use crate::syntax::datum::Datum;

fn no_match(site: &UseSite, values: &[Datum]) -> Datum {
    code!(site, "(error \"match: no matching clause for\" $0)", values)
}

/// `(let ([v value]) (cond [tests (let ([variable path] …) body)] … [else (error …)]))`
fn clauses(site: &UseSite, values: &[Datum], clauses: &[Datum], is_several: bool) -> Result<Datum> {
    let names: Vec<_> = values.iter().map(|value| site.at(value).fresh("v")).collect();
    let (mut arms, mut otherwise) = (Vec::new(), None);
    for (index, clause) in clauses.iter().enumerate() {
        let Some([patterns, body @ ..]) = clause.list() else { return Err(site.needs(clause, "a clause in brackets")) };
        let patterns = match patterns.list() {
            _ if !is_several => patterns.as_ref(),
            Some(each) if each.len() == values.len() => each,
            _ => return Err(site.needs(patterns, "one pattern for each value")),
        };
        let site = &site.at(clause);
        let mut matcher = Matcher::of(site, patterns, &names)?;
        let body = match body {
            [when, guard, body @ ..] if when.keyword() == Some("#:when") && guard.mutates() => {
                // The body must have the very variables that the guard had.
                let bindings = matcher.bindings(site);
                matcher.tests.push(code!(
                    site,
                    "(let ($0) (and $1 (lambda () $2)))",
                    bindings,
                    guard,
                    site.body(body)?
                ));
                arms.push(code!(site, "[$0 => (lambda (body) (body))]", site.all(&matcher.tests)));
                continue;
            }
            [when, guard, body @ ..] if when.keyword() == Some("#:when") => {
                matcher.tests.push(matcher.in_scope(site, guard));
                body
            }
            [escape, _, ..] if escape.head() == Some("=>") => return Err(site.leaves_out(escape, "`=>`")),
            _ => body,
        };
        let body = code!(site, "(let ($0) $1)", matcher.bindings(site), site.body(body)?);
        if matcher.tests.is_empty() && index + 1 == clauses.len() {
            otherwise = Some(body);
        } else {
            arms.push(code!(site, "[$0 $1]", site.all(&matcher.tests), body));
        }
    }
    let bindings: Vec<_> = names.iter().zip(values).map(|(name, value)| code!(site, "[$0 $1]", name, value)).collect();
    Ok(code!(
        site,
        "(let ($0) (cond $1 [else $2]))",
        bindings,
        arms,
        otherwise.unwrap_or_else(|| no_match(site, &names))
    ))
}

pub fn match_one(site: &UseSite) -> Result<Datum> {
    let [value, all @ ..] = site.parts else { return Err(site.wrong_count()) };
    clauses(site, value.as_ref(), all, false)
}

pub fn match_several(site: &UseSite) -> Result<Datum> {
    let [values, all @ ..] = site.parts else { return Err(site.wrong_count()) };
    clauses(site, site.bracketed(values, "a list of values")?, all, true)
}

pub fn match_lambda(site: &UseSite) -> Result<Datum> {
    let patterns = site.parts.first().and_then(|clause| clause.children().first()).ok_or_else(|| site.wrong_count())?;
    let names: Vec<_> = patterns.children().iter().map(|_| site.fresh("x")).collect();
    Ok(code!(site, "(lambda ($0) $1)", names, clauses(site, &names, site.parts, true)?))
}

pub fn match_let(site: &UseSite) -> Result<Datum> {
    let (pairs, body) = site.pairs("a pattern and a value in brackets")?;
    let (patterns, values): (Vec<_>, Vec<_>) =
        pairs.into_iter().map(|[pattern, value]| (pattern.clone(), value.clone())).unzip();
    clauses(site, &values, &[code!(site, "[($0) $1]", patterns, body)], true)
}

pub fn match_let_in_turn(site: &UseSite) -> Result<Datum> {
    let (pairs, body) = site.pairs("a pattern and a value in brackets")?;
    Ok(pairs
        .into_iter()
        .rfold(site.body(body)?, |body, [pattern, value]| code!(site, "(match $0 [$1 $2])", value, pattern, body)))
}

pub fn match_define(site: &UseSite) -> Result<Datum> {
    let [pattern, value] = site.parts else { return Err(site.wrong_count()) };
    let name = site.at(value).fresh("v");
    let matcher = Matcher::of(site, pattern.as_ref(), name.as_ref())?;
    let check = (!matcher.tests.is_empty())
        .then(|| code!(site, "(unless $0 $1)", site.all(&matcher.tests), no_match(site, name.as_ref())));
    Ok(binding::define_parts(site, &name, value, check.as_slice(), &matcher.bindings(site)))
}

pub fn define_match(site: &UseSite) -> Result<Datum> {
    let [header, all @ ..] = site.parts else { return Err(site.wrong_count()) };
    let [name, parameters @ ..] = header.children() else { return Err(site.needs(header, "a name and parameters")) };
    site.symbol(name)?;
    let names: Vec<_> =
        parameters.iter().map(|parameter| parameter.children().first().unwrap_or(parameter).clone()).collect();
    Ok(code!(site, "(define $0 (match* ($1) $2))", header, names, parameters::after_type(site, all)))
}

/// PLAI's `[variant (field …) body]`, or plait's `[(variant field …) body]`.
pub fn type_case(site: &UseSite) -> Result<Datum> {
    let [_, value, all @ ..] = site.parts else { return Err(site.wrong_count()) };
    let clause = |clause: &Datum| match clause.list() {
        Some([word, body @ ..]) if word.symbol() == Some("else") => Ok(code!(site.at(clause), "[_ $0]", body)),
        Some([word, body @ ..]) if word.symbol() == Some("empty") && body.len() == 1 => {
            Ok(code!(site.at(clause), "['() $0]", body))
        }
        Some([variant, fields, body @ ..]) if variant.symbol().is_some() => {
            Ok(code!(site.at(clause), "[($0 $1) $2]", variant, site.bracketed(fields, "a list of fields")?, body))
        }
        _ => Ok(clause.clone()),
    };
    clauses(site, value.as_ref(), &all.iter().map(clause).collect::<Result<Vec<_>>>()?, false)
}
