//! What is printed as `ssa` is static single assignment, and its graph and its live names are those of that text.

use std::cell::Cell;
use std::collections::BTreeSet;

use anf_playground::engine::{Form, FormOptions};

use super::blocks::{self, Function, Operand};
use super::for_loops_and_all;
use crate::harness::{Sample, form, paste};

fn notations() -> [FormOptions; 2] {
    [false, true].map(|phi| form(Form::Ssa).phi(phi))
}

fn for_ssa(count: u32, property: impl Fn(&Sample)) {
    for_loops_and_all(count, |sample| {
        if sample.has(Form::Ssa) {
            property(sample);
        }
    });
}

fn faults_of(function: &Function, globals: &BTreeSet<&str>) -> Vec<String> {
    let (assignments, mut faults) = (function.assignments(), Vec::new());
    for (index, &(name, home, ready)) in assignments.iter().enumerate() {
        if assignments[..index].iter().any(|earlier| earlier.0 == name) {
            faults.push(format!("{name} is assigned twice"));
            continue;
        }
        for block in function.reached_without(Some(home)).into_iter().chain([home]) {
            let instructions = &function.blocks[block].instructions;
            let before = if block == home { &instructions[..ready] } else { instructions };
            let is_read = before.iter().any(|it| it.reads().any(|read| read == name));
            faults.extend(is_read.then(|| format!("{name} does not dominate a use")));
        }
    }
    let is_local = |name: &String| assignments.iter().any(|assigned| assigned.0 == name);
    for block in &function.blocks {
        for (it, count) in block.instructions.iter().zip(1..) {
            let unknown = it.reads().filter(|name| !is_local(name) && !globals.contains(&name[..]));
            faults.extend(unknown.map(|name| format!("nothing assigns {name}")));
            faults.extend(it.global().filter(|name| is_local(name)).map(|name| format!("{name} is local and global")));
            if it.ends_block() != (count == block.instructions.len()) {
                faults.push(format!("{} is no basic block", block.label));
            }
            let given = if it.word == "jump" { it.operands.len() } else { 0 };
            let misfits = it.targets.iter().filter(|it| function.blocks[function.index(it)].params.len() != given);
            faults.extend(misfits.map(|label| format!("{label} is given {given} arguments")));
        }
    }
    faults
}

fn faults(functions: &[Function]) -> Vec<String> {
    let defined = functions[0].blocks.iter().flat_map(|block| &block.instructions).filter_map(|it| it.global());
    // The generator's one free variable.
    let globals = defined.map(String::as_str).chain(["nowhere"]).collect();
    functions.iter().flat_map(|function| faults_of(function, &globals)).collect()
}

#[test]
fn each_name_is_assigned_once_and_that_dominates_its_uses() {
    let phis = Cell::new(0);
    for_ssa(150, |sample| {
        let listings = notations().map(|options| sample.show(&options).listing);
        let [plain, with_phis] = listings.each_ref().map(|listing| {
            let functions = blocks::read(listing);
            assert_eq!(faults(&functions), [""; 0], "{}", listing.text);
            Vec::from_iter(functions.into_iter().map(|function| function.blocks))
        });
        assert!(plain == with_phis, "{}\n\nis not\n\n{}", listings[0].text, listings[1].text);
        phis.set(phis.get() + listings[1].text.matches('φ').count());
    });
    assert!(phis.get() >= 2000, "only {phis:?} φs");
}

#[test]
fn the_judge_finds_each_fault() {
    let program = paste("(define (f b) (let ([x (if b (add1 b) 2)]) (add1 x)))");
    let good = blocks::read(&program.show(&form(Form::Ssa)).unwrap().listing);
    let spoiled = |spoil: &dyn Fn(&mut Function)| {
        let mut functions = good.clone();
        spoil(&mut functions[1]);
        faults(&functions)
    };
    let reading = |name: &'static str, block: usize| {
        spoiled(&|f| f.blocks[block].instructions[0].operands[0] = Operand::Name(name.into()))
    };
    assert_eq!(spoiled(&|_| {}), [""; 0]);
    assert_eq!(spoiled(&|f| f.blocks[3].params[0] = "b".into()), ["b is assigned twice", "nothing assigns x"]);
    assert_eq!(reading("x", 2), ["x does not dominate a use"]);
    let own = good[1].blocks[1].instructions[0].to.clone().unwrap().leak();
    assert_eq!([reading(own, 1), reading(own, 3)], [0, 1].map(|_| [format!("{own} does not dominate a use")]));
    assert_eq!(spoiled(&|f| f.blocks[2].instructions[0].operands.clear()), ["join1 is given 0 arguments"]);
}

#[test]
fn the_graph_has_the_blocks_and_the_edges_of_the_text() {
    for_ssa(60, |sample| {
        for options in notations() {
            let graph = sample.program.graph(&options).unwrap();
            assert_eq!(graph.listing, sample.show(&options).listing);
            let (functions, text) = (blocks::read(&graph.listing), &graph.listing.text);
            assert_eq!(graph.functions.len(), functions.len(), "{text}");
            for (drawn, read) in graph.functions.iter().zip(&functions) {
                assert_eq!((&drawn.name, drawn.blocks.len()), (&read.blocks[0].label, read.blocks.len()), "{text}");
                for (index, block) in drawn.blocks.iter().enumerate() {
                    let labels = match &*read.blocks[index].instructions.last().unwrap().word {
                        "branch" => ["true", "false"],
                        "branch0" => ["zero", "not zero"],
                        _ => [""; 2],
                    };
                    let edges = block.edges.iter().map(|edge| (edge.to, edge.label));
                    assert!(edges.eq(read.successors(index).into_iter().zip(labels)), "{block:?}\n{text}");
                    let lines = block.lines.iter().map(|line| line.start..line.end);
                    assert!(lines.eq(read.lines[index].iter().cloned()), "{block:?}\n{text}");
                }
            }
        }
    });
}

#[test]
fn the_live_names_are_those_that_some_path_reads() {
    let several = Cell::new(0);
    for_ssa(40, |sample| {
        let mut roll = sample.dice();
        let options = &notations()[roll(2)];
        let graph = sample.program.graph(options).unwrap();
        let functions = blocks::read(&graph.listing);
        let mut places = Vec::new();
        for (drawn, read) in graph.functions.iter().zip(&functions) {
            for (block, it) in drawn.blocks.iter().enumerate() {
                let numbers = it.lines.iter().filter_map(|line| line.instruction);
                places.extend(numbers.enumerate().map(|(index, number)| (number, read, block, index)));
            }
        }
        for (number, function, block, index) in (0..8).map(|_| places[roll(places.len())]) {
            let names = function.assignments().into_iter().map(|(name, ..)| name.clone());
            let mut expected: Vec<_> = names.filter(|name| function.is_live(name, block, index)).collect();
            let mut live = sample.program.live(number, options).unwrap();
            [&mut live, &mut expected].into_iter().for_each(|names| names.sort());
            assert_eq!(live, expected, "at {}+{index} of\n{}", function.blocks[block].label, graph.listing.text);
            several.set(several.get() + u32::from(live.len() > 2));
        }
    });
    assert!(several.get() >= 200, "only {several:?} lines had several live names");
}
