//! Calls that are spelled with something that the language leaves out.

use super::use_site::{UseSite, code};
use crate::diagnostic::Result;
use crate::syntax::datum::Datum;

/// `(sort xs less? #:key f)`, wherever the keyword stands.
pub fn sort(site: &UseSite) -> Result<Datum> {
    match site.parts {
        [list, less, option, key] | [list, option, key, less] | [option, key, list, less]
            if option.keyword() == Some("#:key") =>
        {
            Ok(code!(site, "(sort/key $0 $1 $2)", list, less, key))
        }
        parts => Err(parts
            .iter()
            .rfind(|part| part.keyword().is_some())
            .map_or_else(|| site.wrong_count(), Datum::stray_keyword)),
    }
}

/// There is only one kind of error, so the predicate must be one that every error passes.
pub fn check_exn(site: &UseSite) -> Result<Datum> {
    let [predicate, function, ..] = site.parts else { return Err(site.wrong_count()) };
    if !matches!(predicate.symbol(), Some("exn?" | "exn:fail?")) {
        return Err(site.leaves_out(predicate, "A predicate other than `exn:fail?`"));
    }
    Ok(code!(site, "(check-fails $0 $1)", site.line(), function))
}
