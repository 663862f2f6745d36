//! Types, optional parameters and `case-lambda`, all brought down to plain names and one rest parameter.

use super::use_site::{UseSite, code};
use crate::diagnostic::{Code, Fault, Result};
use crate::syntax::datum::{Datum, Shape};

/// A function's parameters and body.
pub struct Function {
    pub names: Vec<Datum>,
    /// Whether the last name is for the list of the remaining arguments.
    pub rest: bool,
    pub body: Vec<Datum>,
}

/// `[x : T more …]` or `(x : T more …)`, as `x` and `more`.
pub fn typed(datum: &Datum) -> Option<(&Datum, &[Datum])> {
    match datum.list()? {
        [name, colon, _, more @ ..] if colon.symbol() == Some(":") => Some((name, more)),
        _ => None,
    }
}

/// What follows `: T`, or else all the parts.
pub fn after_type<'a>(site: &UseSite, parts: &'a [Datum]) -> &'a [Datum] {
    match parts {
        [colon, skipped, rest @ ..]
            if colon.name().is_some_and(|name| &*name.text == ":" && site.scope.bound(name).is_none())
                && !rest.is_empty() =>
        {
            site.context.skip_type(colon.span.to(skipped.span));
            rest
        }
        _ => parts,
    }
}

/// The argument with this index, in a list of them.
fn argument(site: &UseSite, arguments: &Datum, index: usize) -> Datum {
    match index {
        0 => code!(site, "(car $0)", arguments),
        1 => code!(site, "(cadr $0)", arguments),
        _ => code!(site, "(list-ref $0 $1)", arguments, site.number(index)),
    }
}

/// `(a [b default])` becomes `(a . more)`, with `(let* ([b (if (pair? more) (car more) default)]) …)` round the body.
pub fn plain(site: &UseSite, parameters: &[Datum], has_rest: bool, body: &[Datum]) -> Result<Function> {
    let body = after_type(site, body);
    let (fixed, rest) = parameters.split_at(parameters.len() - usize::from(has_rest));
    let (mut names, mut optional) = (Vec::new(), Vec::new());
    for parameter in fixed {
        typed(parameter).into_iter().for_each(|_| site.context.skip_type(parameter.span));
        match typed(parameter).or_else(|| parameter.list().filter(|parts| parts.len() == 2)?.split_first()) {
            _ if parameter.keyword().is_some() => return Err(parameter.stray_keyword()),
            _ if parameter.symbol().is_some_and(|name| name.starts_with("#!")) => {
                return Err(Fault::new(Code::Unsupported, "Write an optional parameter as `[name default]`.")
                    .at(parameter.span));
            }
            Some((name, [default])) => optional.push((site.symbol(name).map(|_| name)?, default)),
            _ if !optional.is_empty() => {
                return Err(site.needs(parameter, "a default, as the parameter before has one,"));
            }
            Some((name, [])) => names.push(name.clone()),
            _ => names.push(parameter.clone()),
        }
    }
    if optional.is_empty() {
        names.extend_from_slice(rest);
        return Ok(Function { names, rest: has_rest, body: body.to_vec() });
    }
    let (more, count) = (site.fresh("more"), site.number(optional.len()));
    let given = |index| match index {
        0 => code!(site, "(pair? $0)", more),
        _ => code!(site, "(> (length $0) $1)", more, site.number(index)),
    };
    let each = optional.iter().enumerate();
    let mut bindings: Vec<_> = each
        .map(|(index, (name, default))| {
            code!(site.at(name), "[$0 (if $1 $2 $3)]", name, given(index), argument(site, &more, index), default)
        })
        .collect();
    let mut checks = Vec::new();
    match rest {
        [] => checks.push(code!(
            site,
            "(when $0 (error \"This function got too many arguments.\"))",
            given(optional.len())
        )),
        _ => bindings.push(code!(site, "[$0 (if $1 (list-tail $2 $3) '())]", rest, given(optional.len()), more, count)),
    }
    checks.push(code!(site, "(let* ($0) $1)", bindings, site.body(body)?));
    names.push(more);
    Ok(Function { names, rest: true, body: checks })
}

/// The names of `(a b)`, `(a . more)` or `all`, and whether the last is a rest parameter.
pub fn formals<'a>(site: &UseSite, datum: &'a Datum) -> Result<(&'a [Datum], bool)> {
    match datum.shape {
        Shape::Name(_) => Ok((datum.as_ref(), true)),
        Shape::List => Ok((datum.children(), false)),
        Shape::Dotted => Ok((datum.children(), true)),
        _ => Err(site.needs(datum, "a list of parameters")),
    }
}

/// `(lambda arguments (cond [(= (length arguments) 1) (let ([x (car arguments)]) body)] …))`
pub fn case_lambda(site: &UseSite) -> Result<Function> {
    let (arguments, mut clauses) = (site.fresh("args"), Vec::new());
    for clause in site.parts {
        let Some([parameters, body @ ..]) = clause.list() else {
            return Err(site.needs(clause, "a clause in brackets"));
        };
        let (names, has_rest) = formals(site, parameters)?;
        if site.parts.len() == 1 {
            return plain(site, names, has_rest, body);
        }
        let site = site.at(clause);
        let (fixed, rest) = names.split_at(names.len() - usize::from(has_rest));
        let count = site.number(fixed.len());
        let each = fixed
            .iter()
            .enumerate()
            .map(|(index, name)| code!(site, "[$0 $1]", name, argument(&site, &arguments, index)));
        let bindings: Vec<_> =
            each.chain(rest.iter().map(|rest| code!(site, "[$0 (list-tail $1 $2)]", rest, arguments, count))).collect();
        let test = code!(site, if has_rest { "(>= (length $0) $1)" } else { "(= (length $0) $1)" }, arguments, count);
        clauses.push(code!(site, "[$0 (let ($1) $2)]", test, bindings, site.body(body)?));
    }
    let body = code!(
        site,
        "(cond $0 [else (error \"No clause of the case-lambda takes these arguments:\" $1)])",
        clauses,
        arguments
    );
    Ok(Function { names: vec![arguments], rest: true, body: vec![body] })
}

/// `(define ((f a) b) body)` is `(define (f a) (lambda (b) body))`. Any other `define` stays as it is.
pub fn uncurried(site: &UseSite, define: &Datum) -> Datum {
    let [header, body @ ..] = site.parts else { return define.clone() };
    let (mut header, mut inner) = (header, None);
    while let (Shape::List | Shape::Dotted, [outer, parameters @ ..]) = (&header.shape, header.children())
        && matches!(outer.shape, Shape::List | Shape::Dotted)
    {
        let parameters = match (&header.shape, parameters) {
            (Shape::Dotted, [all]) => all.clone(),
            (shape, _) => Datum::new(header.span, shape.clone(), parameters.to_vec()),
        };
        inner = Some(code!(site, "(lambda $0 $1)", parameters, inner.as_ref().map_or(body, Datum::as_ref)));
        header = outer;
    }
    inner.map_or_else(|| define.clone(), |inner| code!(site, "(define $0 $1)", header, inner))
}
