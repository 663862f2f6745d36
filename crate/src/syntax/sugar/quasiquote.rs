//! Quasiquote, as calls of `list`, `cons` and `append`. A part with nothing to evaluate stays quoted.

use reblessive::{Stack, Stk};

use super::use_site::{UseSite, code};
use crate::diagnostic::{Fault, Result};
use crate::limits;
use crate::syntax::datum::{Datum, Shape};

/// What follows `,`, `,@` or a backquote.
pub fn after<'a>(site: &UseSite, word: &str, datum: &'a Datum) -> Option<&'a Datum> {
    match datum.list()? {
        [_, inner] if site.built_in_head(datum) == Some(word) => Some(inner),
        _ => None,
    }
}

/// The elements of a list, and what follows its dot. `(a unquote b)` is another spelling of `(a . ,b)`.
pub fn elements_and_tail(list: &Datum) -> (&[Datum], Option<Datum>) {
    match (&list.shape, list.children()) {
        (Shape::Dotted, [elements @ .., tail]) => (elements, Some(tail.clone())),
        (Shape::List, all @ [_, .., word, last]) if word.symbol() == Some("unquote") => {
            let (elements, tail) = all.split_at(all.len() - 2);
            (elements, Some(Datum::new(word.span.to(last.span), Shape::List, tail.to_vec())))
        }
        (_, elements) => (elements, None),
    }
}

pub fn outside(site: &UseSite) -> Result<Datum> {
    Err(Fault::syntax(
        site.span,
        "A comma means `unquote`, which belongs inside a backquote. Operands need only spaces between them.",
    ))
}

pub fn expand(site: &UseSite) -> Result<Datum> {
    let [datum] = site.parts else { return Err(site.wrong_count()) };
    let built = Stack::new().enter(|stack| build(stack, site, datum, 0, 0)).finish()?;
    Ok(Datum::spanning(site.span, built.unwrap_or_else(|| code!(site, "'$0", datum))))
}

/// The code for a datum within so many further backquotes; `None` if it is a constant.
async fn build(
    stack: &mut Stk,
    site: &UseSite<'_>,
    datum: &Datum,
    level: usize,
    depth: usize,
) -> Result<Option<Datum>> {
    if datum.children().is_empty() {
        return Ok(None);
    } else if depth > limits::DEPTH {
        return Err(Fault::too_deep("The program", datum.span));
    }
    let level = match (after(site, "unquote", datum), after(site, "unquote-splicing", datum), level) {
        (Some(value), _, 0) => return Ok(Some(value.clone())),
        (_, Some(_), 0) => {
            return Err(Fault::syntax(datum.span, "`,@` splices into a list, so it belongs among a list's elements."));
        }
        (None, None, _) => level + usize::from(after(site, "quasiquote", datum).is_some()),
        _ => level - 1,
    };
    let site = &site.at(datum);
    let (elements, tail) = elements_and_tail(datum);
    // The lists to append, and the elements since the last of them.
    let (mut lists, mut group, mut is_constant) = (Vec::new(), Vec::new(), true);
    for element in elements {
        if let Some(spliced) = after(site, "unquote-splicing", element).filter(|_| level == 0) {
            lists.extend((!group.is_empty()).then(|| code!(site, "(list $0)", std::mem::take(&mut group))));
            lists.push(spliced.clone());
            is_constant = false;
        } else {
            let built = stack.run(|stack| build(stack, site, element, level, depth + 1)).await?;
            is_constant &= built.is_none();
            group.push(built.unwrap_or_else(|| code!(site.at(element), "'$0", element)));
        }
    }
    let mut end = None;
    if let Some(tail) = &tail {
        let built = stack.run(|stack| build(stack, site, tail, level, depth + 1)).await?;
        is_constant &= built.is_none();
        end = Some(built.unwrap_or_else(|| code!(site.at(tail), "'$0", tail)));
    }
    if is_constant {
        return Ok(None);
    }
    Ok(Some(match (&datum.shape, lists.is_empty()) {
        (Shape::Vector, true) => code!(site, "(vector $0)", group),
        (Shape::Vector, false) => code!(site, "(list->vector $0)", joined(site, lists, &group, end)),
        (Shape::Table(_), _) => return Err(datum.stray_table()),
        (Shape::Box, true) => code!(site, "(box $0)", group),
        (Shape::Box, false) => return Err(site.needs(datum, "one value in the box")),
        _ => joined(site, lists, &group, end),
    }))
}

fn joined(site: &UseSite, mut lists: Vec<Datum>, group: &[Datum], end: Option<Datum>) -> Datum {
    lists.extend(match (group, end) {
        ([], end) => end,
        (_, None) => Some(code!(site, "(list $0)", group)),
        ([first], Some(end)) => Some(code!(site, "(cons $0 $1)", first, end)),
        (_, Some(end)) => Some(code!(site, "(list* $0 $1)", group, end)),
    });
    match &lists[..] {
        [only] => only.clone(),
        // `(a ,@rest)`, the commonest case
        [first, rest]
            if first.children().len() == 2
                && first.operator().is_some_and(|name| name.mark == site.mark && &*name.text == "list") =>
        {
            code!(site, "(cons $0 $1)", first.children()[1], rest)
        }
        _ => code!(site, "(append $0)", lists),
    }
}
