//! The frames of a state, or the continuations that stand for them: innermost first, each on one line.

use super::context::Detail;
use super::home::Home;
use super::lines;
use super::readback::Readback;
use super::state::Frame;
use crate::diagnostic::{Result, Span};
use crate::lang::Expr;
use crate::machine::chain;
use crate::machine::code::Code;
use crate::machine::config::{self, Config};
use crate::options::StateOptions;
use crate::print::{Listing, Style};

const MOST_FRAMES: usize = 1000;
const MOST_SAVED: usize = 6;

pub fn cards(readback: &mut Readback, options: &StateOptions) -> Result<Vec<Frame>> {
    let (code, config) = (readback.code, readback.config);
    let (skipped, most) = (options.skip_frames, options.frames.min(MOST_FRAMES));
    let detail = if options.brief { Detail::BRIEF } else { Detail::FRAME };
    let mut cards = Vec::new();
    if let Some(listed) = &code.listed {
        for (index, &frame) in config.stack.iter().enumerate().rev().skip(skipped).take(most) {
            let line = lines::return_address(frame.node, readback, listed, Style::annotated(0).one_line())?;
            let saved = saved_registers(frame, code, config);
            cards.push(card(readback, index + 1, code.note(frame.node).origin, line, saved));
        }
        return Ok(cards);
    }
    if code.design.chain {
        for (closure, depth) in chain::closures(code, config).zip((1..=config.depth()).rev()).skip(skipped).take(most) {
            let shown = readback.continuation(closure, detail);
            // `halt` stands for the rest of the form that is running.
            let form = code.form_to_end(config.form).filter(|_| shown.0.is_leaf());
            let source = form.map_or(shown.0.origin, |form| code.note(form).origin);
            cards.push(card_of_term(readback, depth, source, shown)?);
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
        cards.push(card_of_term(readback, index + 1, code.note(frame.node).origin, shown)?);
    }
    Ok(cards)
}

/// The newest registers of a call that waits. Those for arguments have no place in the source, and have done their work.
fn saved_registers(frame: config::Frame, code: &Code, config: &Config) -> Vec<Home> {
    let own = code.in_scope(code.note(frame.node).scope).take_while(|&scope| Some(scope) > code.globals);
    let is_kept = |home: &Home| home.is_shown(code, &config.heap) && code.vars[home.var(code)].origin.end > 0;
    let mut homes: Vec<_> =
        own.map(|scope| Home { scope, record: frame.env }).filter(is_kept).take(MOST_SAVED).collect();
    homes.reverse();
    homes
}

fn card_of_term(
    readback: &mut Readback,
    depth: usize,
    source: Span,
    (expr, reads): (Expr, Vec<Home>),
) -> Result<Frame> {
    let (line, _) = readback.print(&expr, Style::annotated(0).one_line())?;
    Ok(card(readback, depth, source, line, reads))
}

fn card(readback: &mut Readback, depth: usize, source: Span, line: Listing, saved: Vec<Home>) -> Frame {
    let below = readback.config.stack.get(..depth - 1).unwrap_or_default();
    let saved = saved.into_iter().take(MOST_SAVED).map(|home| readback.binding(home, below)).collect();
    Frame { depth, saved, source, text: line.text, tokens: line.tokens, marks: line.marks }
}
