//! Each way to move through a run ends where plain stepping would.

use std::cell::Cell;

use anf_playground::engine::{Binding, FindOptions, Goal, MemoryOptions, Pace, State, Trace};
use anf_playground::{Span, StateOptions};

use crate::evaluator::evaluate;
use crate::harness::{CONTINUATIONS, PLAIN, Sample, for_all_kinds, for_programs, read_source, run};
use crate::traces::{repeated, some_runs};

/// Every state of a run, found one step at a time.
struct Stepped {
    states: Vec<State>,
    pace: Pace,
    /// The state of each position.
    positions: Vec<usize>,
    /// Each call's state, and the first state after it has returned, if it does.
    calls: Vec<(usize, usize)>,
}

const NEVER: usize = usize::MAX;

fn words_of_redex(state: &State) -> Vec<String> {
    let Span { start, end } = state.redex.unwrap_or_default();
    let units = Vec::from_iter(state.control.text.encode_utf16());
    let redex = String::from_utf16_lossy(&units[start as usize..end as usize]);
    redex.split([' ', '(', ')', ',', '\n']).filter(|word| !word.is_empty()).map(String::from).collect()
}

/// Whether the redex is an `apply` of a continuation.
fn throws(state: &State) -> bool {
    const CONTINUATION: &str = "#<continuation>";
    let mut words = if state.rule == "apply" { words_of_redex(state) } else { return false };
    // In assembly the first argument has a register.
    words.extend(state.at.as_ref().map(|_| "a0".into()));
    let is = |word: &str, value: &str| {
        word == value || state.environment.iter().any(|bound| bound.name == word && bound.value == value)
    };
    words.windows(2).any(|pair| is(&pair[0], "apply") && is(&pair[1], CONTINUATION))
}

/// Whether `vm` is at the first line of a function. After an `apply` of a primitive it is not: that has returned already.
fn is_at_entry(state: &State) -> bool {
    let before = state.control.text.encode_utf16().take(state.redex.unwrap_or_default().start as usize);
    state.at.as_ref().is_some_and(|at| at.block == 0) && before.filter(|&unit| unit == u16::from(b'\n')).count() == 1
}

impl Stepped {
    fn new(trace: &mut Trace, pace: Pace) -> Stepped {
        let options = StateOptions { frames: 2, brief: true, ..StateOptions::default() };
        let states: Vec<_> = (0..=trace.summary().steps).map(|step| trace.state(step, &options).unwrap()).collect();
        let last = states.len() - 1;
        let positions = match pace {
            Pace::Event => [0].into_iter().chain((0..last).filter(|&step| states[step].event)).chain([last]).collect(),
            _ => (0..=last).collect(),
        };
        let is_call = |&step: &usize| {
            ["call", "let-call", "tail-call", "apply", "capture"].contains(&states[step].rule)
                && !throws(&states[step])
                && (states[step].at.is_none() || is_at_entry(&states[step + 1]))
        };
        let returns = |call: usize| {
            let is_back =
                |&step: &usize| states[step].stack_depth < states[call + 1].stack_depth || states[step].rule == "done";
            (call + 1..=last).find(is_back).unwrap_or(NEVER)
        };
        let calls = (0..last).filter(is_call).map(|call| (call, returns(call))).collect();
        Stepped { states, pace, positions, calls }
    }

    /// The first position that is not before a state.
    fn position(&self, step: usize) -> u64 {
        let first = usize::from(self.pace == Pace::Event);
        (first + self.positions[first..].partition_point(|&shown| shown < step)).min(self.positions.len() - 1) as u64
    }

    fn redexes(&self, source: Span) -> Vec<u64> {
        let all = self.positions.iter().enumerate().skip(usize::from(self.pace == Pace::Event));
        all.filter(|&(_, &step)| self.states[step].source == Some(source))
            .map(|(position, _)| position as u64)
            .collect()
    }

    fn over(&self, from: u64) -> u64 {
        let here = self.positions[from as usize];
        match self.calls.iter().find(|&&(call, _)| call == here && self.position(call) == from) {
            Some(&(_, back)) => self.position(back),
            None => (from + 1).min(self.positions.len() as u64 - 1),
        }
    }

    fn back_over(&self, from: u64) -> u64 {
        let (previous, here) = (self.positions[from.saturating_sub(1) as usize], self.positions[from as usize]);
        let skipped =
            self.calls.iter().find(|&&(call, back)| from > 1 && call <= previous && previous < back && back <= here);
        skipped.map_or(from.saturating_sub(1), |&(call, _)| self.position(call))
    }

    fn out(&self, from: u64, backward: bool) -> u64 {
        let here = self.positions[from as usize];
        match self.calls.iter().rfind(|&&(call, back)| call < here && here < back) {
            Some(&(call, back)) => self.position(if backward { call } else { back }),
            None if backward => 0,
            None => self.position(NEVER),
        }
    }
}

/// Searches in slices, with the trace read elsewhere between them.
fn find(trace: &mut Trace, goal: &Goal, options: &FindOptions) -> Option<u64> {
    loop {
        let found = trace.find(goal, options);
        if found.finished {
            return found.position;
        }
        trace.step_of_event(0);
    }
}

fn assert_moves_as_stepping(sample: &Sample, trace: &mut Trace, pace: Pace, tries: usize) {
    let (stepped, mut roll) = (Stepped::new(trace, pace), sample.dice());
    let (states, positions) = (&stepped.states, stepped.positions.len());
    let here = |from: u64| {
        [0, 1].map(|next| states.get(stepped.positions[from as usize] + next).map(|it| (it.rule, &it.control.text)))
    };
    for from in (0..tries).map(|_| roll(positions)).chain([0, positions - 1]).collect::<Vec<_>>() {
        let from = from as u64;
        let ahead = FindOptions::default().pace(pace).from(from).effort(1 + roll(states.len()) as u64);
        let back = ahead.clone().backward(true);
        let mut check = |goal: Goal, options: &FindOptions, expected: Option<u64>| {
            assert_eq!(find(trace, &goal, options), expected, "{goal:?} {options:?} at {:?}", here(from));
        };
        check(Goal::Over, &ahead, Some(stepped.over(from)));
        check(Goal::Over, &back, Some(stepped.back_over(from)));
        check(Goal::Out, &ahead, Some(stepped.out(from, false)));
        check(Goal::Out, &back, Some(stepped.out(from, true)));

        let offset = roll(states[states.len() - 1].output.encode_utf16().count() + 1);
        let printed = states.iter().position(|state| state.output.encode_utf16().count() > offset);
        check(Goal::Output(offset), &ahead, printed.map(|after| stepped.position(after - 1)));

        let Some(source) = states[roll(states.len())].source else { continue };
        let redexes = stepped.redexes(source);
        check(Goal::Redex(source), &ahead, redexes.iter().copied().find(|&position| position > from));
        check(Goal::Redex(source), &back, redexes.iter().copied().rfind(|&position| position < from));
        let all = std::iter::repeat_with(|| trace.occurrences(source, &ahead)).find(|all| all.finished).unwrap();
        assert_eq!(all.count, redexes.len() as u64);
        assert!(all.positions.iter().all(|position| redexes.contains(position)));
        let is_near =
            |&position: &u64| all.positions.iter().any(|&tick| position.abs_diff(tick) <= positions as u64 / 256);
        assert!(redexes.iter().all(is_near), "{all:?} {redexes:?}");
    }
}

fn bindings(state: &State) -> impl Iterator<Item = &Binding> {
    let direct = state.environment.iter().chain(state.frames.iter().flat_map(|frame| &frame.saved));
    direct.flat_map(|binding| binding.captured.iter().chain([binding]))
}

/// The step that is found gives the binding the value that it has wherever it is seen from then on.
fn assert_finds_bindings(sample: &Sample, trace: &mut Trace, tries: usize) {
    let (Stepped { states, .. }, mut roll) = (Stepped::new(trace, Pace::Step), sample.dice());
    for _ in 0..tries {
        let here = roll(states.len());
        let visible: Vec<_> = bindings(&states[here]).collect();
        let Some(binding) = visible.get(roll(visible.len().max(1))) else { continue };
        // Several values have no mark, and their text changes with what they hold.
        let text = |value: &str| if value.starts_with("(values") { "(values".to_owned() } else { value.to_owned() };
        let value = |binding: &Binding| binding.mark.clone().unwrap_or(text(&binding.value));
        let value_at = |step: usize| bindings(&states[step]).find(|other| other.id == binding.id).map(value);
        let options = FindOptions::default().from(here as u64).effort(1 + roll(states.len()) as u64);
        let made = find(trace, &Goal::Binding(binding.id.clone()), &options);
        let made = made.unwrap_or_else(|| panic!("nothing made {binding:?} before {here}")) as usize;
        let what = format!("{binding:?} at {here}, made at {made} by {}", states[made].rule);
        assert!(made < here && (made + 1..here).filter_map(value_at).all(|seen| seen == value(binding)), "{what}");

        if states[here].event {
            let by_event = options.pace(Pace::Event).from(states[here].events + 1);
            assert_eq!(
                find(trace, &Goal::Binding(binding.id.clone()), &by_event),
                Some(states[made + 1].events),
                "{what}"
            );
        }

        // A register may be given the value that it had. The line names it, unless it is a parameter or a call's result.
        if states[made].at.is_some() {
            let may_write =
                |word: &String| *word == binding.name || ["call", "tail", "ret", "return", "jump"].contains(&&**word);
            assert!(words_of_redex(&states[made]).iter().take(3).any(may_write), "{what}");
            continue;
        }

        // Only these, or a continuation that comes back, can give a variable the value that it had, or an `id` to the next call
        // at the same depth.
        let may_repeat = ["assign", "call", "jump", "pop", "alloc", "continue", "administrative", "hand-on"]
            .iter()
            .any(|rule| states[made].rule.contains(rule))
            || sample.features.continuations;
        assert!(value_at(made) != Some(value(binding)) || may_repeat, "{what}");
        let writes = ["let", "define", "return", "apply", "capture", "halt", "aside"]
            .iter()
            .any(|rule| states[made].rule.contains(rule));
        assert!(writes || may_repeat, "{what}");
        let picture = trace.memory(made as u64, &MemoryOptions::default()).unwrap();
        let mut slots = picture.things.iter().flat_map(|thing| &thing.slots);
        assert!(
            may_repeat || !slots.any(|slot| slot.binding.as_ref() == Some(&binding.id)),
            "was there before: {what}"
        );
    }
}

#[test]
fn each_move_ends_where_stepping_does() {
    for_all_kinds(80, |sample| {
        for options in some_runs(sample, 2) {
            let mut trace = sample.run(&options.fuel(500_u64));
            Pace::ALL.iter().for_each(|&pace| assert_moves_as_stepping(sample, &mut trace, pace, 6));
            assert_finds_bindings(sample, &mut trace, 12);
        }
    });
}

#[test]
fn so_it_does_across_collections_and_checkpoints() {
    for features in [PLAIN, CONTINUATIONS] {
        let searched = Cell::new(0);
        for_programs(2, features, |sample| {
            let once = evaluate(&format!("(define (once) {}) (once)", sample.source));
            if once.answer.is_err() || once.met.contains("input") {
                return;
            }
            let program = read_source(&repeated(&sample.source), features);
            let mut trace = run(&program, &some_runs(sample, 1).remove(0).fuel(14_000_u64));
            Pace::ALL.iter().for_each(|&pace| assert_moves_as_stepping(sample, &mut trace, pace, 25));
            assert_finds_bindings(sample, &mut trace, 40);
            searched.set(searched.get() + 1);
        });
        assert!(searched.get() > 0, "no program could be repeated");
    }
}

/// A search reads the redex off the machine, and a view off the term that it prints.
#[test]
fn the_source_of_a_state_is_that_of_its_printed_redex() {
    for_all_kinds(80, |sample| {
        for options in some_runs(sample, 3) {
            for state in Stepped::new(&mut sample.run(&options.clone().fuel(300_u64)), Pace::Step).states {
                let Some((redex, source)) = state.redex.zip(state.source) else {
                    continue;
                };
                let is_stored = state.control.text.contains("(@ ") || state.control.text.contains("(alloc ");
                let is_redex = |mark: &[u32]| {
                    let is_within = redex.start <= mark[0] && mark[1] <= redex.end;
                    mark[2..] == [source.start, source.end]
                        && (mark[..2] == [redex.start, redex.end] || is_stored && is_within)
                };
                // A run of bindings or statements has no mark of its own.
                let from_redex = String::from_utf16_lossy(&Vec::from_iter(
                    state.control.text.encode_utf16().skip(redex.start as usize),
                ));
                let is_run = !state.event && ["(let", "(begin"].iter().any(|start| from_redex.starts_with(start));
                assert!(is_run || state.control.marks.0.chunks(4).any(is_redex), "{options:?} {state:?}");
            }
        }
    });
}
