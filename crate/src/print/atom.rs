//! How the terms without parts are written.

use std::borrow::Cow;

use super::TokenKind;
use crate::diagnostic::Span;
use crate::lang::{Constant, Definition, Expr, Gap, Kind, Var, Vars, lexical};

/// How a constant, variable or primitive is written, and its kind.
pub fn atom<'a>(expr: &'a Expr, vars: &'a Vars) -> Option<(TokenKind, Cow<'a, str>)> {
    match &expr.kind {
        Kind::Const(literal) => Some((TokenKind::Constant, literal.text.as_str().into())),
        Kind::Primitive(prim) => Some((TokenKind::Primitive, prim.name().into())),
        Kind::Var(var) => Some(variable(*var, vars)),
        Kind::Gap(Gap::Hole) => Some((TokenKind::Hole, "□".into())),
        Kind::Gap(Gap::Elision) => Some((TokenKind::Elision, "…".into())),
        _ => None,
    }
}

pub fn variable(var: Var, vars: &Vars) -> (TokenKind, Cow<'_, str>) {
    let info = &vars[var];
    (if info.looks_new() { TokenKind::Introduced } else { TokenKind::Variable }, info.written())
}

/// On its own, `'(+ 1 2)` would be read back as the program `(+ 1 2)`. So it is written `(quote (+ 1 2))`.
pub fn lone_quoted_term(mut whole: &Expr) -> Option<(Span, String)> {
    if let Kind::Program(definitions) = &whole.kind
        && let [Definition { var: None, expr: only, .. }] = &definitions[..]
    {
        whole = only;
    }
    let Kind::Const(literal) = &whole.kind else { return None };
    let Constant::List(elements, None) = &literal.constant else { return None };
    let Constant::Symbol(head) = elements.first()? else { return None };
    lexical::starts_printed_term(head).then(|| (whole.origin, format!("(quote {})", &literal.text[1..])))
}
