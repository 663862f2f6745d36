//! Might's last step: the `let`s that were lifted to the top of a definition become definitions themselves.

use super::Unit;
use crate::diagnostic::Result;
use crate::lang::{Definition, Expr, ItemKind, Kind, Program, Role};

pub fn lift(Unit { program: anf, .. }: &mut Unit) -> Result<()> {
    // A continuation ends with its top-level form, and makes new bindings for `let`s but not for definitions.
    if anf.captures() {
        return Ok(());
    }
    let Program { body, vars, .. } = anf;
    body.edit_subterms(&mut |expr| match &mut expr.kind {
        Kind::Program(definitions) => lift_within(definitions),
        Kind::Sequence(items, _) => {
            for item in items {
                let ItemKind::Rec(definitions) = &mut item.kind else { continue };
                lift_within(definitions);
                // A `letrec` has no place for an expression without a name.
                for definition in definitions {
                    definition.var.get_or_insert_with(|| vars.fresh(Role::Temporary, definition.origin));
                }
            }
        }
        _ => {}
    });
    Ok(())
}

fn lift_within(definitions: &mut Vec<Definition>) {
    let mut pending = std::mem::take(definitions);
    pending.reverse();
    while let Some(mut definition) = pending.pop() {
        // Nothing is lifted out of a `letregion`, whose region must end with the definition.
        let liftable =
            definition.expr.as_sequence().0.iter().take_while(|item| !matches!(item.kind, ItemKind::Region(_))).count();
        if definition.var.is_none() || liftable == 0 {
            definitions.push(definition);
            continue;
        }
        let origin = definition.expr.origin;
        let (mut lifted, last) = definition.expr.into_sequence();
        definition.expr = Expr::sequence(origin, lifted.split_off(liftable), last);
        pending.push(definition);
        for item in lifted.into_iter().rev() {
            match item.kind {
                ItemKind::Let(var, expr) => pending.push(Definition::new(item.origin, Some(var), expr)),
                ItemKind::Do(expr) => pending.push(Definition::new(expr.origin, None, expr)),
                ItemKind::Rec(inner) => pending.extend(inner.into_iter().rev()),
                ItemKind::Region(_) | ItemKind::Begin => {}
            }
        }
    }
}
