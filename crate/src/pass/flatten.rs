//! Splices each `begin` that stands directly in a `begin`, for reading.

use super::Unit;
use crate::diagnostic::Result;
use crate::lang::{Expr, Item, ItemKind, Kind};

pub fn splice(imperative: &mut Unit) -> Result<()> {
    splice_begins(&mut imperative.program.body);
    Ok(())
}

pub fn splice_begins(imperative: &mut Expr) {
    imperative.edit_subterms(&mut |expr| {
        expr.join_sequences();
        let Kind::Sequence(items, _) = &mut expr.kind else { return };
        let mut pending = std::mem::take(items);
        pending.reverse();
        while let Some(item) = pending.pop() {
            match item.kind {
                ItemKind::Do(nested @ Expr { kind: Kind::Sequence(..), .. }) => {
                    let (inner, last) = nested.into_sequence();
                    pending.push(Item { kind: ItemKind::Do(last), ..item });
                    pending.extend(inner.into_iter().rev());
                }
                ItemKind::Begin if !items.is_empty() => {}
                _ => items.push(item),
            }
        }
    });
}
