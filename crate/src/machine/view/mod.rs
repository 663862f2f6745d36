//! One state, as text. Only what is asked for is rendered, and whatever is long, deep or cyclic is cut short.

mod cards;
mod context;
mod home;
mod lines;
mod memory;
mod readback;
mod sequence_builder;
mod sequences;
mod state;
mod value;
mod variables;

use std::collections::HashSet;

use context::Detail;
use home::Home;
pub use memory::{Memory, Slot, Thing, ThingKind, memory};
use readback::Readback;
pub use state::{Binding, Frame, LinePosition, Region, State};

use super::code::Code;
use super::config::Config;
use super::location;
use super::rules::{Action, Rule};
use crate::diagnostic::Result;
use crate::lang::{Expr, Kind, Op};
use crate::options::StateOptions;
use crate::print::Style;
use crate::runtime;

const MOST_BINDINGS: usize = 50;
const MOST_REGIONS: usize = 12;
const MOST_CELLS: usize = 16;

pub(super) fn state(code: &Code, config: &Config, next: &Rule, output: &str, options: &StateOptions) -> Result<State> {
    let (substitutes, (mut homes, mut hidden_bindings)) = (code.design.substitutes, in_scope(code, config));
    let mut readback = Readback::new(code, config, substitutes);
    homes.iter().filter(|_| substitutes).for_each(|&home| readback.show_cell(home));
    let listed = code.listed.as_ref().filter(|_| config.result.is_none());
    let (listing, redex) = match listed {
        Some(listed) => lines::control(&readback, listed, options.brief)?,
        None => {
            let control = readback.control(if options.brief { Detail::BRIEF } else { Detail::CONTROL });
            let (listing, places) = readback.print(&control, Style::placed(options.width))?;
            (listing, places.of_expr(redex(&control, code)))
        }
    };
    let (redex, at) =
        (Some(redex).filter(|_| next.action != Action::Done), listed.map(|it| lines::position(&readback, it)));
    let frames = cards::cards(&mut readback, options)?;
    let is_whole = readback.is_whole && frames.len() == config.depth();
    if substitutes {
        hidden_bindings += readback.cells.len().saturating_sub(MOST_BINDINGS);
        homes = readback.cells.iter().take(MOST_BINDINGS).map(|cell| cell.0).collect();
    }
    let environment = homes.into_iter().map(|home| readback.binding(home, &config.stack)).collect();
    let live = if code.uses_regions { &config.regions.live[..] } else { &[] };
    // `r0` stays in view, however many regions come after it.
    let hidden_regions = live.len().saturating_sub(MOST_REGIONS);
    let shown = live.iter().take(1).chain(live.iter().skip(1 + hidden_regions));
    Ok(State {
        step: config.steps,
        events: config.events,
        rule: next.name,
        schema: next.schema(substitutes),
        explanation: next.explanation,
        event: next.is_event,
        stack_depth: config.depth(),
        control: listing,
        redex,
        at,
        source: redex.map(|_| location::redex(code, config)).filter(|source| source.end > 0),
        frames,
        environment,
        hidden_bindings,
        regions: shown.map(|&live| region(&readback, runtime::Region(live))).collect(),
        hidden_regions,
        memory: config.regions.memory,
        output: output.into(),
        is_whole,
    })
}

/// The part of the control that the next step works on.
fn redex<'a>(control: &'a Expr, code: &Code) -> &'a Expr {
    let first = match &control.kind {
        Kind::Program(definitions) => definitions.first().map(|definition| &definition.expr),
        Kind::Sequence(items, _) => {
            items.first().and_then(|item| item.bound().or_else(|| Some(&item.definitions().first()?.expr)))
        }
        // (k (op v …))
        Kind::Op(Op::Call, operands) if code.design.chain => {
            operands.last().filter(|last| matches!(last.kind, Kind::Op(..)))
        }
        _ => None,
    };
    match first.map(|first| (first, &first.kind)) {
        Some((_, Kind::Op(Op::Set(_), assigned))) if !assigned[0].is_atom() => &assigned[0],
        Some((first, _)) => first,
        None => control,
    }
}

/// The newest variables in scope that have values, and how many more there are. A substitution machine has only cells.
fn in_scope(code: &Code, config: &Config) -> (Vec<Home>, usize) {
    let note = code.note(config.node);
    let (mut visible, mut names, mut hidden) = (Vec::new(), HashSet::new(), 0);
    for home in Home::in_scope(note.scope, (config.env, note.level), code, &config.heap) {
        if code.design.substitutes && !code.is_cell[home.var(code).index()] {
            continue;
        }
        if visible.len() == MOST_BINDINGS {
            hidden += 1;
        } else if names.insert(&code.vars[home.var(code)].name) {
            visible.push(home);
        }
    }
    visible.reverse();
    (visible, hidden)
}

fn region(readback: &Readback, region: runtime::Region) -> Region {
    let heap = &readback.config.heap;
    let mut cells: Vec<_> = region.contents(heap).take(MOST_CELLS).map(|value| readback.glimpse(value)).collect();
    cells.reverse();
    let hidden_cells = region.size(heap).unwrap_or_default() as usize - cells.len();
    Region { id: region.serial(heap), name: readback.code.region_name(region, heap), cells, hidden_cells }
}
