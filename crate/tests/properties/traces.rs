//! A trace is the same however it is run and read.

use anf_playground::engine::{Form, Memory, MemoryOptions, Program, RunOptions, State, Trace};
use anf_playground::{StateOptions, Status};

use crate::evaluator::evaluate;
use crate::generator::Features;
use crate::harness::{
    CONTINUATIONS, FAULTY_REGIONS, FAULTY_SUGAR, LOOPS, PLAIN, REGIONS, Sample, for_all_kinds, for_programs,
    read_source, run,
};
use crate::invariants::assert_state_well_formed;

fn state(trace: &mut Trace, step: u64) -> State {
    trace.state(step, &StateOptions { frames: 4, ..StateOptions::default() }).unwrap()
}

fn seen(trace: &mut Trace, step: u64) -> (State, Memory) {
    (state(trace, step), trace.memory(step, &MemoryOptions::default()).unwrap())
}

/// A few of the ways to run a program. `vm` has the least in common with the others, so half the time it comes first.
pub fn some_runs(sample: &Sample, count: usize) -> Vec<RunOptions> {
    let (runs, mut roll) = (sample.runs(), sample.dice());
    let mut picked: Vec<_> = (0..count).map(|_| runs[roll(runs.len())].clone()).collect();
    let wanted = [Some(Form::Ssa), Some(Form::Asm), None, None][roll(4)];
    let on_vm: Vec<_> = runs.iter().filter(|options| options.form == wanted).collect();
    if !on_vm.is_empty() {
        picked[0] = on_vm[roll(on_vm.len())].clone();
    }
    picked
}

/// Runs in slices of up to `longest` steps, and reads each state when it is the newest, so that none is replayed.
/// Then a trace that ran whole must give those states, in any order.
fn assert_seeking_equals_stepping(sample: &Sample, program: &Program, options: &RunOptions, longest: usize) -> u64 {
    let (mut sliced, mut roll) = (program.start(options).unwrap(), sample.dice());
    let mut states = vec![seen(&mut sliced, 0)];
    let mut has_ended = false;
    while !has_ended {
        has_ended = sliced.advance(1 + roll(longest) as u64);
        let reached = sliced.summary().steps;
        // That a state is stuck is only known once its step has been tried.
        states.pop_if(|last| last.0.step == reached);
        states.push(seen(&mut sliced, reached));
    }
    let mut whole = run(program, options);
    assert_eq!(sliced.summary(), whole.summary(), "{options:?}");
    assert_eq!(sliced.profile().stack, whole.profile().stack, "{options:?}");
    while !states.is_empty() {
        let stepped = states.swap_remove(roll(states.len()));
        assert_eq!(seen(&mut whole, stepped.0.step), stepped, "{options:?}");
    }
    whole.summary().steps
}

#[test]
fn seeking_equals_stepping() {
    let faulty = Features { faults: true, ..PLAIN };
    for (count, features) in [(25, faulty), (25, FAULTY_REGIONS), (6, FAULTY_SUGAR), (12, CONTINUATIONS), (8, LOOPS)] {
        for_programs(count, features, |sample| {
            for options in some_runs(sample, 2) {
                assert_seeking_equals_stepping(sample, &sample.program, &options.fuel(400_u64), 1);
            }
        });
    }
}

/// Runs the program many times over, on a stack that grows and shrinks, while older data is changed to point to newer.
pub fn repeated(source: &str) -> String {
    format!(
        "(define log (box '())) (define count 0) (define ring (make-vector 3 0))
         (define (once) {source})
         (define (repeat n)
           (when (< 0 n)
             (let ([before count])
               (repeat (- n 1))
               (set! count (+ count 1))
               (set-box! log (cons (lambda () before) (unbox log)))
               (vector-set! ring (remainder count 3) (list (once) (vector-length (make-vector 500 0))))
               (repeat (- n 1)))))
         (repeat 8)
         (list ring (foldl (lambda (f sum) (+ (f) sum)) 0 (unbox log)))"
    )
}

#[test]
fn so_it_does_across_collections_and_checkpoints() {
    for features in [PLAIN, REGIONS, CONTINUATIONS] {
        for_programs(8, features, |sample| {
            // In a function, a continuation goes on past its own form.
            let once = evaluate(&format!("(define (once) {}) (once)", sample.source));
            let is_long = || sample.run(&sample.runs()[0]).summary().events > 100;
            if once.answer.is_err() || once.met.contains("input") || is_long() {
                return;
            }
            let program = read_source(&repeated(&sample.source), features);
            let can_finish = |options: &RunOptions| !once.reenters() || options.form.unwrap().info().functional;
            for options in some_runs(sample, 20).into_iter().filter(can_finish).take(2) {
                let steps = assert_seeking_equals_stepping(sample, &program, &options, 4000);
                assert!(steps > 2 * 4096, "{steps} steps pass too few checkpoints");
                let summary = run(&program, &options).summary();
                let answer = once.answer.as_ref().unwrap();
                // The 255 calls have started after 31,616 others, in all.
                assert_eq!(summary.answer, Some(format!("(#(({answer} 500) ({answer} 500) ({answer} 500)) 31616)")));
                assert_eq!(summary.output, once.output.repeat(255));
            }
        });
    }
}

#[test]
fn looking_back_and_refuelling_do_not_disturb_a_run() {
    for_all_kinds(100, |sample| {
        for options in some_runs(sample, 3) {
            let (whole, mut roll) = (sample.run(&options).summary(), sample.dice());
            let mut trace = sample.run(&options.clone().fuel(0_u64));
            while trace.summary().status == Status::OutOfFuel {
                let reached = trace.summary().steps;
                assert!(reached < whole.steps || whole.status == Status::Stuck, "exactly its fuel: {options:?}");
                state(&mut trace, roll(reached as usize + 1) as u64);
                trace.refuel(1 + roll(1 + (whole.steps - reached) as usize / 2) as u64);
                trace.advance(u64::MAX);
            }
            assert_eq!(trace.summary(), whole, "{options:?}");
        }
    });
}

#[test]
fn the_summary_and_the_profile_are_those_of_the_states() {
    for_all_kinds(40, |sample| {
        for options in some_runs(sample, 2) {
            let mut trace = sample.run(&options.clone().fuel(400_u64));
            let (summary, profile) = (trace.summary(), trace.profile());
            let states: Vec<_> = (0..=summary.steps).map(|step| state(&mut trace, step)).collect();
            states.iter().for_each(|state| assert_state_well_formed(state, &sample.source));
            let each = |cost: fn(&State) -> u32| states.iter().map(cost).collect::<Vec<_>>();
            let stack = each(|state| state.stack_depth as u32);
            let memory = each(|state| state.memory);
            assert_eq!(
                (stack.iter().max(), memory.iter().max()),
                (Some(&summary.max_stack), Some(&summary.max_memory))
            );
            assert_eq!(profile.stack.0, stack, "{options:?}");
            if !profile.memory.0.is_empty() {
                assert_eq!(profile.memory.0, memory, "{options:?}");
                assert_eq!(profile.regions.0, each(|state| (state.regions.len() + state.hidden_regions) as u32));
            }
            for pair in states.windows(2) {
                assert_eq!(pair[1].events, pair[0].events + u64::from(pair[0].event), "{options:?}");
                assert!(pair[1].output.starts_with(&pair[0].output));
            }
            let last = states.last().unwrap();
            assert_eq!((last.events, &last.output), (summary.events, &summary.output));
        }
    });
}
