//! Each check of the verifier finds a fault that is planted in a right form.

use crate::catalog::Form;
use crate::diagnostic::{Code, Reason, Result};
use crate::lang::flow::{Block, Flow, Operand, Transfer};
use crate::lang::grammar::Grammar;
use crate::lang::{Expr, Ir, Program};
use crate::options::FormOptions;
use crate::{pipeline, syntax};

/// Its blocks in SSA are the entry, the two branches and the join.
const SOURCE: &str = "(let ([x (read)]) (+ x (if x (- x) (* x 2))))";

fn form(form: Form) -> Ir {
    pipeline::build(&syntax::read(SOURCE, None, "").unwrap(), &FormOptions::default().form(form)).unwrap().ir
}

fn assert_finds(verified: Result<()>, problem: &str) {
    let fault = verified.unwrap_err();
    assert_eq!((fault.code(), fault.reason()), (Code::Unsupported, Some(Reason::EngineFault)));
    assert!(fault.message().contains(problem), "{}", fault.message());
}

fn in_tree(of: Form, plant: impl FnOnce(&mut Expr)) -> Program {
    let Ir::Tree(mut program) = form(of) else { panic!("no tree") };
    let mut forms = Vec::new();
    program.body.stack_children_mut(&mut forms);
    plant(forms.remove(0));
    program
}

fn in_blocks(plant: impl FnOnce(&mut [Block])) -> Flow {
    let Ir::Blocks(mut flow) = form(Form::Ssa) else { panic!("no blocks") };
    plant(&mut flow.routines[0].blocks);
    flow
}

#[test]
fn finds_faults_in_a_tree() {
    assert_eq!(super::tree(&in_tree(Form::Anf, |_| ()), Some(Grammar::Anf)), Ok(()));
    assert_finds(super::tree(&in_tree(Form::Core, |_| ()), Some(Grammar::Anf)), "not `anf`");
    assert_finds(super::tree(&in_tree(Form::Anf, |term| drop(term.last_mut().take())), None), "hole");
    assert_finds(super::tree(&in_tree(Form::Core, |term| drop(term.unwrap_sequence())), None), "`x` is out of scope");
}

#[test]
fn finds_faults_in_blocks() {
    assert_eq!(super::blocks(&in_blocks(|_| ())), Ok(()));
    let finds = |plant: fn(&mut [Block]), problem| assert_finds(super::blocks(&in_blocks(plant)), problem);
    finds(|blocks| blocks[3].terminator.transfer = Transfer::FallThrough, "no block");
    finds(|blocks| blocks[1].terminator.operands.clear(), "number of arguments");
    finds(|blocks| blocks[3].terminator.operands.clear(), "number of operands");
    finds(|blocks| blocks[2].instructions[0].to = blocks[1].instructions[0].to, "assigned twice");
    finds(|blocks| blocks[2].terminator.operands = blocks[1].terminator.operands.clone(), "may not have run");
    finds(|blocks| blocks[3].terminator.operands = blocks[1].terminator.operands.clone(), "may not have run");
}

#[test]
fn an_operand_without_a_name_is_refused() {
    let program = in_tree(Form::Core, |_| ());
    assert_finds(Operand::of_leaf(&program.body).map(drop), "no name");
}
