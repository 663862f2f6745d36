//! The size and depth of a term, and their limits.

use super::{Expr, ItemKind, Kind, Op};
use crate::diagnostic::{Fault, Result};
use crate::limits;

impl Expr {
    /// The number of nodes: subterms, bindings and `letregion`s.
    pub fn size(&self) -> usize {
        let own = |expr: &Expr| match &expr.kind {
            Kind::Sequence(items, _) => {
                let mut opens_begin = true;
                let nodes = items.iter().map(|item| {
                    let opened =
                        std::mem::replace(&mut opens_begin, !matches!(item.kind, ItemKind::Do(_) | ItemKind::Begin));
                    match &item.kind {
                        ItemKind::Do(_) => usize::from(opened),
                        ItemKind::Rec(definitions) => definitions.len(),
                        _ => 1,
                    }
                });
                nodes.sum()
            }
            Kind::Program(definitions) => definitions.iter().filter(|definition| definition.var.is_some()).count(),
            // The primitive counts as the variable in a call does.
            Kind::Op(Op::Prim(_) | Op::Administrative(_), _) => 2,
            _ => 1,
        };
        self.subterms().map(own).sum()
    }

    /// The levels that an argument does not count: those of a function, and of the sequence that is its body. So in CPS a call is
    /// one level, and not three.
    fn free_levels(&self) -> usize {
        match &self.kind {
            Kind::Lambda(lambda) => 1 + usize::from(matches!(lambda.body.kind, Kind::Sequence(..))),
            _ => 0,
        }
    }

    /// Refuses a term that nests deeper than `limit`.
    pub fn check_depth(&self, limit: usize) -> Result<()> {
        let mut stack = vec![self];
        // Counted from 2, which is the most that an argument takes off.
        let (mut depths, limit) = (vec![2], limit + 2);
        while let (Some(expr), Some(outer)) = (stack.pop(), depths.pop()) {
            let levels = match &expr.kind {
                Kind::Const(literal) => literal.depth,
                Kind::Primitive(_) | Kind::Var(_) | Kind::Gap(_) | Kind::Program(_) => 0,
                // What follows a `letregion` is one level further in.
                Kind::Sequence(items, _) => {
                    items.iter().filter(|item| matches!(item.kind, ItemKind::Region(_))).count().max(1)
                }
                _ => 1,
            };
            if outer + levels > limit {
                return Err(Fault::too_deep("This form", expr.origin));
            }
            expr.stack_children(&mut stack);
            depths.resize(stack.len(), outer + levels);
            if let Kind::Op(Op::Call | Op::Jump, operands) = &expr.kind {
                let arguments = depths.iter_mut().rev().zip(operands).skip(1);
                arguments.for_each(|(depth, argument)| *depth -= argument.free_levels());
            }
        }
        Ok(())
    }

    /// The size of a form, if it is within the limits.
    pub fn checked_size(&self) -> Result<usize> {
        self.check_depth(limits::DEPTH)?;
        Some(self.size()).filter(|&size| size <= limits::FORM_NODES).ok_or_else(Fault::too_many_nodes)
    }
}
