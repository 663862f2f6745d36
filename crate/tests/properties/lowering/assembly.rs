//! The printed `asm` is the whole program: an interpreter that has only that text does what `vm` does, step for step.

use std::cell::Cell;

use anf_playground::engine::{FlowLine, Form, FormOptions, Machine};

use super::for_loops_and_all;
use super::interpreter::{self, Ran};
use super::lines::Line;
use crate::evaluator::Stop;
use crate::harness::{REGIONS, Sample, for_programs, running};
use crate::invariants::refuses_reentry;

/// One of the ways to make `asm`.
fn some_assembly(sample: &Sample) -> FormOptions {
    let mut all = sample.translations();
    all.retain(|options| options.form == Form::Asm);
    all.swap_remove(sample.dice()(all.len()))
}

#[test]
fn an_interpreter_of_the_text_agrees_with_vm() {
    let (closures, stuck) = (Cell::new(0), Cell::new(0));
    let property = |sample: &Sample| {
        let options = some_assembly(sample);
        let (text, summary) =
            (sample.show(&options).listing.text, sample.run(&running(Machine::Vm, &options)).summary());
        // A statement that only reads a variable has no line, and only `vm` knows that a call has returned before.
        if sample.expected.answer == Err(Stop::NoValue) || refuses_reentry(&summary) {
            return;
        }
        let (answer, output) = (summary.answer, summary.output);
        let ran = interpreter::run(&text);
        sample.assert_ends_alike((Form::Asm, options.via), ran.answer.as_deref(), &ran.output, &text);
        assert_eq!(ran, Ran { answer, output, steps: summary.steps, max_stack: summary.max_stack }, "{text}");
        closures.set(closures.get() + u32::from(ran.answer.is_some() && text.contains("  captured ")));
        stuck.set(stuck.get() + u32::from(ran.answer.is_none()));
    };
    for_loops_and_all(150, property);
    for_programs(100, REGIONS, property);
    assert!(closures.get() >= 120 && stuck.get() >= 20, "{closures:?} with closures, {stuck:?} stuck");
}

#[test]
fn the_graph_has_the_edges_of_the_text() {
    for_loops_and_all(40, |sample| {
        let graph = sample.program.graph(&some_assembly(sample)).unwrap();
        let (units, whole) = (Vec::from_iter(graph.listing.text.encode_utf16()), &graph.listing.text);
        let text = |line: &FlowLine| String::from_utf16_lossy(&units[line.start as usize..line.end as usize]);
        for (function, printed) in graph.functions.iter().zip(whole.split("\n\n")) {
            let blocks =
                Vec::from_iter(function.blocks.iter().map(|block| Vec::from_iter(block.lines.iter().map(text))));
            assert!(blocks.iter().flatten().eq(printed.lines().map(str::trim)), "{blocks:?}\n{whole}");
            let labelled = |label: &str| blocks.iter().position(|lines| lines[0] == format!("{label}:")).unwrap();
            for (index, block) in function.blocks.iter().enumerate() {
                let last = Line::read(blocks[index].last().unwrap());
                let expected = match (last.mnemonic, &last.operands[..]) {
                    ("ret" | "tail", _) => Vec::new(),
                    ("jmp", [label]) => vec![(labelled(label), "")],
                    ("jf", [_, label]) => vec![(index + 1, "true"), (labelled(label), "false")],
                    ("jnz", [_, label]) => vec![(index + 1, "zero"), (labelled(label), "not zero")],
                    _ => vec![(index + 1, "")],
                };
                assert!(block.edges.iter().map(|edge| (edge.to, edge.label)).eq(expected), "{block:?}\n{whole}");
            }
        }
        assert_eq!(graph.functions.len(), whole.split("\n\n").count());
    });
}

/// This is how release 1 listed `(define (f n) (lambda (x) (+ x n))) ((f 1) 2)`, and how it is listed now.
#[test]
fn the_interpreter_gives_a_function_nothing_that_the_text_does_not() {
    let answer = |closure: &str, captured: &str| {
        let main = "main:\n  mov a0, 1\n  call &f\n  mov t1, rv\n  mov a0, 2\n  tail t1";
        let inner = format!("lambda:\n  mov x, a0\n{captured}  add rv, x, n\n  ret rv");
        interpreter::run(&format!("{main}\n\nf:\n  mov n, a0\n{closure}\n\n{inner}")).answer
    };
    assert_eq!(answer("  ret &lambda", ""), None);
    assert_eq!(answer("  closure rv, lambda, n\n  ret rv", "  captured n, 0\n").as_deref(), Some("3"));
}
