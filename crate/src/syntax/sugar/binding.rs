//! `do`, `local`, and the forms that bind several values.

use super::use_site::{UseSite, code};
use crate::diagnostic::Result;
use crate::syntax::datum::{Datum, Shape};

/// `(let loop ([x start] …) (if test result (begin body … (loop step …))))`
pub fn do_loop(site: &UseSite) -> Result<Datum> {
    let [variables, end, body @ ..] = site.parts else { return Err(site.wrong_count()) };
    let (mut starts, mut steps) = (Vec::new(), Vec::new());
    for variable in site.bracketed(variables, "a list of variables")? {
        let (name, start, step) = match variable.list() {
            Some([name, start]) => (name, start, name),
            Some([name, start, step]) => (name, start, step),
            _ => return Err(site.needs(variable, "a name, its start and its step in brackets")),
        };
        site.symbol(name)?;
        starts.push(code!(site, "[$0 $1]", name, start));
        steps.push(step.clone());
    }
    let Some([test, results @ ..]) = end.list() else { return Err(site.needs(end, "a test and a result in brackets")) };
    let result = if results.is_empty() { code!(site, "(void)") } else { code!(site.at(end), "(begin $0)", results) };
    Ok(code!(site, "(let loop ($0) (if $1 $2 (begin $3 (loop $4))))", starts, test, result, body, steps))
}

pub fn local(site: &UseSite) -> Result<Datum> {
    let [definitions, body @ ..] = site.parts else { return Err(site.wrong_count()) };
    let definitions = site.bracketed(definitions, "a list of definitions")?;
    Ok(code!(site, "(let () $0 $1)", definitions, site.body(body)?))
}

/// `[name value]` for each name of `formals`, out of the several values that `values` names.
fn components(site: &UseSite, formals: &Datum, values: &Datum) -> Result<Vec<Datum>> {
    let (names, rest) = match (&formals.shape, formals.children()) {
        (Shape::List, names) => (names, None),
        (Shape::Dotted, [names @ .., rest]) => (names, Some(rest)),
        (Shape::Name(_), _) => (&[][..], Some(formals)),
        _ => return Err(site.needs(formals, "a list of names")),
    };
    names.iter().chain(rest).try_for_each(|name| site.symbol(name).map(drop))?;
    let count = site.number(names.len());
    if names.is_empty() && rest.is_none() {
        // There is nothing to name, but the count is still checked.
        return Ok(vec![code!(site.at(formals), "[$0 (values-ref $1 $2 $2)]", site.fresh("none"), values, count)]);
    }
    let each = names.iter().enumerate().map(|(index, name)| match rest {
        None => code!(site.at(name), "[$0 (values-ref $1 $2 $3)]", name, values, count, site.number(index)),
        Some(_) => code!(site.at(name), "[$0 (list-ref (values->list $1) $2)]", name, values, site.number(index)),
    });
    Ok(each.chain(rest.map(|rest| code!(site, "[$0 (list-tail (values->list $1) $2)]", rest, values, count))).collect())
}

/// `(let ([vs values]) (let ([x (values-ref vs 2 0)] [y (values-ref vs 2 1)]) body))`
pub fn let_values(site: &UseSite) -> Result<Datum> {
    let (clauses, body) = site.pairs("names and a value in brackets")?;
    let (mut wholes, mut parts) = (Vec::new(), Vec::new());
    for [formals, value] in clauses {
        let values = site.at(value).fresh("vs");
        wholes.push(code!(site, "[$0 $1]", values, value));
        let named = if site.word == "let-values" { &mut parts } else { &mut wholes };
        named.extend(components(site, formals, &values)?);
    }
    Ok(code!(site, "(let* ($0) (let ($1) $2))", wholes, parts, body))
}

pub fn letrec_values(site: &UseSite) -> Result<Datum> {
    let (clauses, body) = site.pairs("names and a value in brackets")?;
    let definitions: Vec<_> = clauses.into_iter().map(|clause| code!(site, "(define-values $0)", clause)).collect();
    Ok(code!(site, "(let () $0 $1)", definitions, site.body(body)?))
}

pub fn define_values(site: &UseSite) -> Result<Datum> {
    let [formals, value] = site.parts else { return Err(site.wrong_count()) };
    let values = site.at(value).fresh("vs");
    Ok(define_parts(site, &values, value, &[], &components(site, formals, &values)?))
}

/// Defines `whole` as `value`, makes the `checks`, and defines each `[name part]`.
pub fn define_parts(site: &UseSite, whole: &Datum, value: &Datum, checks: &[Datum], parts: &[Datum]) -> Datum {
    let definitions: Vec<_> = parts.iter().map(|part| code!(site, "(define $0)", part.children())).collect();
    if !site.context.ends_continuations.get() || value.list().is_none() {
        return code!(site, "(begin (define $0 $1) $2 $3)", whole, value, checks, definitions);
    }
    // A continuation that comes back into `value` ends with the first definition, which must then do the others' work.
    let assignments: Vec<_> = parts.iter().map(|part| code!(site, "(set! $0)", part.children())).collect();
    let again = site.fresh("again");
    let first = code!(site, "(let ([$0 $1]) (when $2 $3 $4 (void)) $0)", whole, value, again, checks, assignments);
    code!(site, "(begin (define $0 #f) (define $1 $2) $3 $4 (set! $0 #t))", again, whole, first, checks, definitions)
}

pub fn set_values(site: &UseSite) -> Result<Datum> {
    let [names, value] = site.parts else { return Err(site.wrong_count()) };
    if names.list().is_some_and(<[_]>::is_empty) {
        return Ok(code!(site, "(let-values ([$0 $1]) (void))", names, value));
    }
    let values = site.at(value).fresh("vs");
    let each = components(site, names, &values)?;
    let assignments: Vec<_> = each.iter().map(|binding| code!(site, "(set! $0)", binding.children())).collect();
    Ok(code!(site, "(let ([$0 $1]) $2 (void))", values, value, assignments))
}
