//! The frames of a state, or the continuations that stand for them: innermost first, each on one line.

use super::context::Detail;
use super::home::Home;
use super::lines;
use super::readback::Readback;
use super::state::Frame;
use crate::diagnostic::{Result, Span};
use crate::lang::Expr;
use crate::machine::chain;
use crate::machine::code::Relation;
use crate::options::StateOptions;
use crate::print::{Listing, Style};

const MOST_FRAMES: usize = 1000;
const MOST_SAVED: usize = 6;

pub fn cards(readback: &mut Readback, options: &StateOptions) -> Result<Vec<Frame>> {
    let (code, config) = (readback.code, readback.config);
    let (skipped, most) = (options.skip_frames, options.frames.min(MOST_FRAMES));
    let detail = if options.brief { Detail::BRIEF } else { Detail::FRAME };
    if let Some(listed) = &code.listed {
        return lines::cards(readback, listed, options, most);
    }
    let mut cards = Vec::new();
    if code.relation == Relation::Cps {
        for (closure, depth) in chain::closures(code, config).zip((1..=config.depth()).rev()).skip(skipped).take(most) {
            let shown = readback.continuation(closure, detail);
            // `halt` stands for the rest of the form that is running.
            let form = code.form_to_end(config.form).filter(|_| shown.0.is_leaf());
            let source = form.map_or(shown.0.origin, |form| code.note(form).origin);
            cards.push(card(readback, depth, source, shown)?);
        }
        return Ok(cards);
    }
    let mut end = config.operands.len() - config.ready as usize;
    let with_operands = config.stack.iter().enumerate().rev().map(|(index, frame)| {
        end -= frame.ready as usize;
        (index, frame, &config.operands[end..][..frame.ready as usize])
    });
    for (index, frame, ready) in with_operands.skip(skipped).take(most) {
        let shown = readback.frame(frame, ready, detail);
        cards.push(card(readback, index + 1, code.note(frame.node).origin, shown)?);
    }
    Ok(cards)
}

fn card(readback: &mut Readback, depth: usize, source: Span, (expr, reads): (Expr, Vec<Home>)) -> Result<Frame> {
    let (Listing { text, tokens, marks }, _) = readback.print(&expr, Style::annotated(0).one_line())?;
    let below = readback.config.stack.get(..depth - 1).unwrap_or_default();
    let saved = reads.into_iter().take(MOST_SAVED).map(|home| readback.binding(home, below)).collect();
    Ok(Frame { depth, saved, source, text, tokens, marks })
}
