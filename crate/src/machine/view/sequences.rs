//! Reading a chain of binders back as a sequence.

use super::context::{Context, Progress};
use super::readback::Readback;
use super::sequence_builder::SequenceBuilder;
use crate::lang::{Definition, Expr, Item, ItemKind, Kind};
use crate::machine::code::{Binder, Node, NodeId};

impl Readback<'_> {
    /// The bindings and statements from `id` on.
    pub(super) fn sequence(&mut self, mut id: NodeId, mut context: Context, mut progress: Progress) -> Expr {
        let (origin, outer) = (self.code.note(id).origin, self.binders.len());
        let mut read = SequenceBuilder::new(self.code.captures && self.code.design.frames_only_to_enter);
        let last = loop {
            let here = self.code.note(id);
            id = match (self.code.node(id), here.join) {
                (Node::Bind { binder, bound, next }, _) if read.takes_items() || binder.ends_form() => {
                    let level = match self.code.node(next) {
                        Node::Close { levels, .. } if binder == Binder::Rec => here.level - levels,
                        _ => here.level,
                    };
                    let expr = read.right_side(binder, level, self.operand(bound, 0, context, progress));
                    let var = self.code.note(bound - 1).var.map(|var| {
                        if binder == Binder::Let { self.bind(var) } else { self.target(bound - 1, context) }
                    });
                    context.inner += u32::from(matches!(self.code.node(bound - 1), Node::Fresh));
                    // A continuation from an earlier top-level form goes on after the one that is running.
                    let ends_form = !read.has_definitions() && binder.ends_form();
                    let next = if ends_form { self.code.forms.get(self.config.form + 1).copied() } else { Some(next) };
                    let next = match (next, var) {
                        (Some(next), _) => next,
                        (None, None) => break expr,
                        (None, Some(_)) => {
                            break Expr::new(origin, Kind::Program(vec![Definition::new(here.origin, var, expr)]));
                        }
                    };
                    read.add(binder, level, Definition::new(here.origin, var, expr));
                    next
                }
                (Node::Open { next, .. }, _) if read.takes_items() => {
                    (id, context.inner) = (next, context.inner + 1);
                    continue;
                }
                (Node::Close { levels, next }, _) => {
                    context.env = self.config.heap.outer(context.env, levels.saturating_sub(context.inner));
                    (id, context.inner) = (next, context.inner.saturating_sub(levels));
                    continue;
                }
                (Node::If(..), Some(next)) => {
                    read.push(Item::statement(self.conditional(id, context, progress)), here.level);
                    next
                }
                (Node::Letregion { region, body }, _) if read.takes_items() => {
                    read.push(Item::new(here.origin, ItemKind::Region(self.target(region, context))), here.level);
                    body
                }
                _ => break self.term(id, context.down(usize::from(read.has_definitions()))),
            };
            if context.until == Some(id)
                && let Some(Item { kind: ItemKind::Do(last), .. }) = read.pop()
            {
                break last;
            }
            (progress, context.depth) = (Progress::default(), context.depth.saturating_sub(self.detail.distance));
            self.detail.nodes = self.detail.nodes.saturating_sub(1);
            let goes_on = matches!(
                self.code.node(id),
                Node::Bind { .. } | Node::Letregion { .. } | Node::If(..) | Node::Open { .. } | Node::Close { .. }
            );
            if goes_on && (context.depth <= 1 || self.detail.nodes == 0) {
                break self.elision(id);
            }
        };
        self.binders.truncate(outer);
        read.finish(origin, last)
    }
}
