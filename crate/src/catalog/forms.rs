//! The pipeline. A form is one row here, and its pass one file in `pass/`.

use super::stage::{Source, Stage, stages};
use super::{Machine, RuleSet};
use crate::lang::grammar::Grammar;
use crate::pass::{
    abnf, anf, anf_dup, anf_join, anf_naive, asm, bind, closures, cps, flatten, imperative, lift_definitions, monadic,
    rco, ssa,
};

const ANF_MACHINES: &[Machine] = &[Machine::Ck, Machine::Cek, Machine::AnfCk, Machine::AnfCek, Machine::Csk];
const CPS_MACHINES: &[Machine] = &[Machine::Ck, Machine::Cek, Machine::Csk, Machine::CpsCe];
const IMPERATIVE_MACHINES: &[Machine] = &[Machine::ImpCek, Machine::ImpCesk];

stages! {
    Core "core" {
        title: "Core",
        short: Some("Source"),
        explanation: "The source without sugar, its binders distinct.",
        names: false,
    }
    Anf "anf" {
        title: "A-normal form",
        explanation: "Every operand is a value, and lets are lifted.",
        from: Source::Form(Form::Core),
        pass: anf::normalize,
        does: "Names each operand that is not a value, and lifts the lets, in one pass.",
        finish: lift_definitions::lift,
        grammar: Some(Grammar::Anf),
        machines: ANF_MACHINES,
        via: true,
    }
    AnfNaive "anf-naive" {
        title: "ANF, naively",
        explanation: "The same ANF, found by analysing each new term again.",
        from: Source::Form(Form::Core),
        pass: anf_naive::normalize,
        does: "Names one operand, and then analyses the new term again.",
        finish: lift_definitions::lift,
        grammar: Some(Grammar::Anf),
        machines: ANF_MACHINES,
        via: true,
    }
    AnfDup "anf-dup" {
        title: "ANF with copies",
        explanation: "The context is copied into both branches.",
        from: Source::Form(Form::Anf),
        pass: anf_dup::duplicate,
        does: "Copies what follows a named conditional into both its branches.",
        rules: Some(RuleSet::A),
        grammar: Some(Grammar::StrictAnf),
        machines: ANF_MACHINES,
        via: true,
    }
    AnfJoin "anf-join" {
        title: "ANF with join points",
        short: Some("Join points"),
        explanation: "The context becomes a function that both branches call.",
        from: Source::Form(Form::Anf),
        pass: anf_join::join,
        does: "Makes a function of what follows a named conditional.",
        grammar: Some(Grammar::StrictAnf),
        machines: ANF_MACHINES,
        via: true,
    }
    Bind "bind" {
        title: "Bind and return",
        explanation: "bind sequences computations; return makes one of a value.",
        from: Source::Form(Form::Monadic),
        pass: bind::spell_out,
        does: "Writes each let as a bind, and each result that is a value as a return.",
        grammar: Some(Grammar::Monadic),
    }
    Monadic "monadic" {
        title: "Monadic form",
        explanation: "Operands are named where they stand.",
        from: Source::Form(Form::Core),
        pass: monadic::normalize,
        does: "Names each operand that is not a value, and lifts nothing.",
        grammar: Some(Grammar::Monadic),
        via: true,
    }
    Imperative "imperative" {
        title: "Imperative code",
        short: Some("Imperative"),
        explanation: "Each let becomes an assignment.",
        from: Source::Via,
        pass: imperative::generate,
        does: "Turns each let into an assignment.",
        machines: IMPERATIVE_MACHINES,
    }
    Abnf "abnf" {
        title: "AB-normal form",
        short: Some("AB-normal"),
        explanation: "Flat assignments: no join points, no copies.",
        from: Source::Form(Form::Imperative),
        pass: abnf::normalize,
        does: "Pushes each assignment to the ends of what it assigns.",
        rules: Some(RuleSet::AB),
        grammar: Some(Grammar::Abnf),
        machines: IMPERATIVE_MACHINES,
    }
    Asm "asm" {
        title: "Assembly",
        explanation: "AB-normal form as instructions, with labels.",
        from: Source::Form(Form::Abnf),
        pass: flatten::splice,
        does: "Lists the statements as instructions, with jumps for conditionals, and makes closures explicit.",
        lower: Some(asm::lower),
        machines: &[Machine::Vm],
    }
    Rco "rco" {
        title: "Complex operands removed",
        short: Some("Simple operands"),
        explanation: "Monadic form, but a conditional's test stays in place.",
        from: Source::Form(Form::Core),
        pass: rco::normalize,
        does: "Names each operand that is not a value, but no test.",
        grammar: Some(Grammar::Rco),
    }
    CpsNaive "cps-naive" {
        title: "CPS, naively",
        explanation: "Each subterm becomes an administrative λ that waits for its continuation.",
        from: Source::Form(Form::Core),
        pass: cps::naive::convert,
        does: "Gives every subterm a continuation: a function that says what to do with its value.",
        finish: cps::program::check_depth,
        grammar: Some(Grammar::Cps),
        names: false,
    }
    CpsDup "cps-dup" {
        title: "CPS with copies",
        explanation: "No administrative call is left. A continuation is copied into both branches.",
        from: Source::Form(Form::CpsNaive),
        pass: cps::copies::reduce,
        does: "Carries out every call of an administrative λ, before the program runs.",
        finish: cps::program::check_depth,
        rules: Some(RuleSet::K),
        grammar: Some(Grammar::Cps),
        machines: CPS_MACHINES,
        names: false,
    }
    Cps "cps" {
        title: "CPS",
        explanation: "Continuation-passing style: no call returns, but each is told what comes next.",
        from: Source::Form(Form::Core),
        pass: cps::linear::convert,
        does: "Gives each call its continuation, and names that of a conditional, in one pass.",
        finish: cps::program::check_depth,
        grammar: Some(Grammar::Cps),
        machines: CPS_MACHINES,
        names: false,
    }
    Uncps "uncps" {
        title: "Back from CPS",
        explanation: "CPS with copies, each continuation turned into a let.",
        from: Source::Form(Form::CpsDup),
        pass: cps::back::translate,
        does: "Drops each k, and turns each continuation into a let.",
        equals: Some(Form::AnfDup),
        grammar: Some(Grammar::StrictAnf),
        machines: ANF_MACHINES,
        names: false,
    }
    Closures "closures" {
        title: "Closures",
        explanation: "Every function is at top level. A closure is its code, with the values that it captures.",
        from: Source::Form(Form::Anf),
        pass: closures::convert,
        does: "Lifts each function to top level, and hands it what it captured in a closure.",
        grammar: Some(Grammar::Anf),
        machines: ANF_MACHINES,
        names: false,
    }
    Ssa "ssa" {
        title: "SSA",
        explanation: "Static single assignment: blocks with parameters, each name assigned once.",
        from: Source::Form(Form::Closures),
        pass: ssa::refuse_regions,
        does: "Makes a block of each branch, of what follows a named conditional, and of each loop.",
        lower: Some(ssa::lower),
        machines: &[Machine::Vm],
        names: false,
    }
}
