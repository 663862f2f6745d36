//! Bringing the library's definitions into a program.

use std::rc::Rc;

use reblessive::Stk;

use super::Expander;
use super::members::{Member, defined_name};
use crate::diagnostic::{Result, Span};
use crate::lang::{Definition, Expr, Kind, Role, Var};
use crate::syntax::datum::Datum;
use crate::syntax::library;
use crate::syntax::name::Mark;
use crate::syntax::template::Filling;

pub struct Used {
    key: Rc<str>,
    define: Datum,
    var: Var,
}

impl Expander<'_> {
    /// The variable for the definition of `key`, which the forms are to call `name`.
    pub(super) fn library_variable(&mut self, key: &str, name: &str, span: Span) -> Option<Var> {
        if let Some(used) = self.library.iter().find(|used| &*used.key == key) {
            return Some(used.var);
        }
        let define = library::definition(key).filter(|_| !self.spelling.imperative)?;
        let var = self.vars.add(name.into(), Role::User, span);
        self.signs.dynamic_wind |= key == "dynamic-wind";
        self.library.push(Used { key: key.into(), define, var });
        Some(var)
    }

    /// Every node of a library function has the function's first use as its origin.
    pub(super) async fn library_definitions(&mut self, stack: &mut Stk) -> Result<Vec<Definition>> {
        let (mut functions, mut constants) = (Vec::new(), Vec::new());
        // Each may use more.
        while let Some(Used { define, var, .. }) = self.library.get(functions.len() + constants.len()) {
            let (var, origin) = (*var, self.vars[*var].origin);
            let datum = Filling { span: origin, mark: Mark::LIBRARY, holes: &|_| None }.copy(define);
            let expr = self.member(stack, &Member { name: defined_name(&datum).cloned(), datum }).await?;
            self.vars[var].library =
                expr.is_atom() || (matches!(expr.kind, Kind::Op(..)) && expr.operands().iter().all(Expr::is_atom));
            let kind = if matches!(expr.kind, Kind::Lambda(_)) { &mut functions } else { &mut constants };
            kind.push(Definition::new(origin, Some(var), expr));
        }
        // A constant may call a function.
        functions.append(&mut constants);
        Ok(functions)
    }
}
