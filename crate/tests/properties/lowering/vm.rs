//! `vm` goes along the graph, is stuck where the source is, and needs no stack for a tail call.

use std::cell::Cell;

use anf_playground::engine::{Form, FormOptions, Machine, Program, Summary};
use anf_playground::{Span, StateOptions, Status};

use super::for_loops_and_all;
use crate::evaluator::Stop;
use crate::generator::Features;
use crate::harness::{FAULTY_SUGAR, LOOPS, PLAIN, SUGAR, Sample, for_programs, form, paste, read_source, run, running};
use crate::invariants::refuses_reentry;

/// `ssa`, and `asm` by each way that copies no code.
fn in_blocks() -> [FormOptions; 4] {
    [form(Form::Ssa), form(Form::Asm), form(Form::Asm).via(Form::Anf), form(Form::Asm).via(Form::AnfJoin)]
}

fn on_vm(program: &Program, options: &FormOptions) -> Summary {
    run(program, &running(Machine::Vm, options)).summary()
}

/// In CPS every call is a tail call.
#[test]
fn pasted_back_cps_needs_a_return_address_only_for_a_top_level_form() {
    let deep = Cell::new(0);
    for (count, features) in [(60, LOOPS), (30, SUGAR)] {
        for_programs(count, features, |sample| {
            let pasted = paste(&sample.show(&form(Form::Cps)).listing.text);
            for options in in_blocks() {
                let summary = on_vm(&pasted, &options);
                assert_eq!(summary.answer.as_ref(), sample.expected.answer.as_ref().ok(), "{options:?}");
                assert!(summary.max_stack <= 1, "{options:?} needs {}", summary.max_stack);
            }
            deep.set(deep.get() + u32::from(on_vm(&sample.program, &form(Form::Ssa)).max_stack > 1));
        });
    }
    assert!(deep.get() >= 20, "only {deep:?} programs need more in direct style");
}

/// In each, □ is in tail position. `(work)` runs a generated program.
const TAIL_CONTEXTS: [&str; 12] = [
    "(begin (work) □)",
    "(if (work) □ □)",
    "(let ([x (if (odd? n) (work) 0)]) □)",
    "(cond [(< n 0) 0] [else (set! n n) □])",
    "(or #f (and n □))",
    "((lambda () □))",
    "(apply (lambda xs □) (list n))",
    "(let ([f (lambda () (set! n n) □)]) ((car (list f))))",
    "(let loop ([i 2]) (if (zero? i) □ (loop (- i 1))))",
    "(letrec ([a (lambda (i) (if (zero? i) □ (b i)))] [b (lambda (i) (a (- i 1)))]) (a 1))",
    "(do ([i 0 (+ i 1)]) ((= i 1) □))",
    "(call/cc (lambda (k) □))",
];

#[test]
fn more_rounds_of_a_tail_call_need_no_more_stack() {
    let peak = |sample: &Sample, call: &str, rounds: u32, options: &FormOptions| {
        let mut roll = sample.dice();
        let body = (0..3).fold(call.into(), |inner: String, _| TAIL_CONTEXTS[roll(12)].replace('□', &inner));
        let work = &sample.source;
        let source = format!("(define (work) {work}) (define (spin n) (if (zero? n) 0 {body})) (spin {rounds})");
        let summary = on_vm(&read_source(&source, sample.features), options);
        (summary.status == Status::Done).then_some(summary.max_stack)
    };
    let finished = Cell::new(0);
    for_programs(30, LOOPS, |sample| {
        for options in in_blocks() {
            let Some(few) = peak(sample, "(spin (- n 1))", 2, &options) else { return };
            assert_eq!(peak(sample, "(spin (- n 1))", 20, &options), Some(few), "{options:?}");
            assert!(peak(sample, "(add1 (spin (- n 1)))", 20, &options) >= Some(20), "{options:?}");
        }
        finished.set(finished.get() + 1);
    });
    assert!(finished.get() >= 20, "only {finished:?} programs finish");
}

/// A misused primitive or a bad call is the same event, at the same place, in each form.
#[test]
fn each_is_stuck_at_the_place_and_the_event_of_the_source() {
    let stuck = Cell::new(0);
    let place = |summary: Summary| {
        let error = summary.error.unwrap();
        (summary.events, Span { start: error.start.unwrap(), end: error.end.unwrap() }, error.message)
    };
    let property = |sample: &Sample| {
        if sample.expected.answer != Err(Stop::Error) {
            return;
        }
        for options in in_blocks().into_iter().chain([form(Form::Closures)]) {
            let machine = if options.form.info().graph { Machine::Vm } else { Machine::AnfCek };
            // A bad test is placed at the subterm that its name stands for, which ANF may have lifted out of a `let`.
            let from = form(if options.form == Form::Asm { options.via } else { Form::Anf });
            let [actual, expected] =
                [running(machine, &options), running(Machine::Cek, &from)].map(|it| place(sample.run(&it).summary()));
            assert_eq!((actual.0, actual.1), (expected.0, expected.1), "{options:?}: {} for {}", actual.2, expected.2);
        }
        stuck.set(stuck.get() + 1);
    };
    for_programs(300, Features { faults: true, ..LOOPS }, property);
    for_programs(200, Features { faults: true, ..PLAIN }, property);
    for_programs(100, FAULTY_SUGAR, property);
    assert!(stuck.get() >= 30, "only {stuck:?} programs are stuck");
}

#[test]
fn each_step_is_a_line_of_the_graph_and_follows_its_edges() {
    let glimpse = StateOptions { frames: 0, brief: true, ..StateOptions::default() };
    for_loops_and_all(20, |sample| {
        let options = &in_blocks()[[0, 0, 1, 3][sample.dice()(4)]];
        if !sample.has(options.form) {
            return;
        }
        let graph = sample.program.graph(options).unwrap();
        let listing: Vec<_> = graph.listing.text.encode_utf16().collect();
        let mut trace = sample.run(&running(Machine::Vm, options).fuel(300_u64));
        let summary = trace.summary();
        let states = (0..summary.steps).map(|step| trace.state(step, &glimpse).unwrap());
        let mut before = None;
        for state in states.filter(|_| !refuses_reentry(&summary)) {
            let (at, redex) = (state.at.clone().unwrap(), state.redex.unwrap());
            let blocks = &graph.functions[at.function].blocks;
            let line =
                blocks[at.block].lines.iter().find(|line| line.instruction == Some(at.instruction as usize)).unwrap();
            let shown = state.control.text.encode_utf16().take(redex.end as usize).skip(redex.start as usize);
            assert!(shown.eq(listing[line.start as usize..line.end as usize].iter().copied()), "{state:?}");
            let leads_here = |from: usize| blocks[from].edges.iter().any(|edge| edge.to == at.block);
            assert!(at.from.is_none_or(leads_here), "{at:?} in\n{}", graph.listing.text);
            // In `asm` a block may be a label alone, which takes no step.
            if let Some(("branch" | "jump" | "loop", from)) = before.filter(|_| options.form == Form::Ssa) {
                assert_eq!(at.from, Some(from), "{at:?} in\n{}", graph.listing.text);
            }
            before = Some((state.rule, at.block));
        }
    });
}

/// A short run is recorded state by state, and a long one by the peaks that the machine keeps.
#[test]
fn a_primitive_that_apply_calls_needs_no_return_address() {
    let program = paste("(define (f i) (if (= i 0) 0 (let ([t (apply + (list i -1))]) (f t)))) (f 1000)");
    assert_eq!(in_blocks().map(|options| on_vm(&program, &options).max_stack), [0; 4]);
}
