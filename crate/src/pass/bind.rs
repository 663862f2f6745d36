//! Monadic form, spelled with `bind` and `return`.

use super::Unit;
use crate::diagnostic::Result;
use crate::lang::{ItemKind, Kind, Program, Role};

pub fn spell_out(monadic: &mut Unit) -> Result<()> {
    let Program { body, vars, spelling, .. } = &mut monadic.program;
    spelling.bind = true;
    // `begin` is a `bind` whose variable is not used.
    body.edit_subterms(&mut |expr| {
        let Kind::Sequence(items, _) = &mut expr.kind else { return };
        for item in items {
            if let ItemKind::Do(effect) = &mut item.kind {
                item.kind = ItemKind::Let(vars.fresh(Role::Temporary, effect.origin), effect.take());
            }
        }
    });
    Ok(())
}
