//! The pipeline. A form is one row here: the form that it comes from, and a list of passes from `pass/`.

use super::RuleSet;
use super::stage::{Source, Stage, stages};
use crate::lang::grammar::Grammar;
use crate::pass::Pass::{Blocks, Lower, Tree};
use crate::pass::{
    abnf, anf, anf_dup, anf_join, anf_naive, asm, bind, closures, cps, flatten, imperative, lift_definitions, loops,
    monadic, rco, ssa,
};
use crate::print::flow::Syntax;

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
        passes: &[Tree(anf::normalize)],
        does: "Names each operand that is not a value, and lifts the lets, in one pass.",
        finish: &[Tree(lift_definitions::lift)],
        grammar: Some(Grammar::Anf),
        via: true,
    }
    AnfNaive "anf-naive" {
        title: "ANF, naively",
        explanation: "The same ANF, found by analysing each new term again.",
        from: Source::Form(Form::Core),
        passes: &[Tree(anf_naive::normalize)],
        does: "Names one operand, and then analyses the new term again.",
        finish: &[Tree(lift_definitions::lift)],
        grammar: Some(Grammar::Anf),
        via: true,
    }
    AnfDup "anf-dup" {
        title: "ANF with copies",
        explanation: "The context is copied into both branches.",
        from: Source::Form(Form::Anf),
        passes: &[Tree(anf_dup::duplicate)],
        does: "Copies what follows a named conditional into both its branches.",
        rules: Some(RuleSet::A),
        grammar: Some(Grammar::StrictAnf),
        via: true,
    }
    AnfJoin "anf-join" {
        title: "ANF with join points",
        short: Some("Join points"),
        explanation: "The context becomes a function that both branches call.",
        from: Source::Form(Form::Anf),
        passes: &[Tree(anf_join::join)],
        does: "Makes a function of what follows a named conditional.",
        grammar: Some(Grammar::StrictAnf),
        via: true,
    }
    Bind "bind" {
        title: "Bind and return",
        explanation: "bind sequences computations; return makes one of a value.",
        from: Source::Form(Form::Monadic),
        passes: &[Tree(bind::spell_out)],
        does: "Writes each let as a bind, and each result that is a value as a return.",
        grammar: Some(Grammar::Monadic),
    }
    Monadic "monadic" {
        title: "Monadic form",
        explanation: "Operands are named where they stand.",
        from: Source::Form(Form::Core),
        passes: &[Tree(monadic::normalize)],
        does: "Names each operand that is not a value, and lifts nothing.",
        grammar: Some(Grammar::Monadic),
        via: true,
    }
    Imperative "imperative" {
        title: "Imperative code",
        short: Some("Imperative"),
        explanation: "Each let becomes an assignment.",
        from: Source::Via,
        passes: &[Tree(imperative::generate)],
        does: "Turns each let into an assignment.",
    }
    Abnf "abnf" {
        title: "AB-normal form",
        short: Some("AB-normal"),
        explanation: "Flat assignments: no join points, no copies.",
        from: Source::Form(Form::Imperative),
        passes: &[Tree(abnf::normalize)],
        does: "Pushes each assignment to the ends of what it assigns.",
        rules: Some(RuleSet::AB),
        grammar: Some(Grammar::Abnf),
    }
    Asm "asm" {
        title: "Assembly",
        explanation: "AB-normal form as instructions, with labels.",
        from: Source::Form(Form::Abnf),
        passes: &[Tree(flatten::splice), Lower(asm::assemble)],
        does: "Lists the statements as instructions, with jumps for conditionals, and makes closures explicit.",
        syntax: Some(Syntax::Assembly),
    }
    Rco "rco" {
        title: "Complex operands removed",
        short: Some("Simple operands"),
        explanation: "Monadic form, but a conditional's test stays in place.",
        from: Source::Form(Form::Core),
        passes: &[Tree(rco::normalize)],
        does: "Names each operand that is not a value, but no test.",
        grammar: Some(Grammar::Rco),
    }
    CpsNaive "cps-naive" {
        title: "CPS, naively",
        explanation: "Each subterm becomes an administrative λ that waits for its continuation.",
        from: Source::Form(Form::Core),
        passes: &[Tree(cps::naive::convert)],
        does: "Gives every subterm a continuation: a function that says what to do with its value.",
        finish: &[Tree(cps::program::check_depth)],
        grammar: Some(Grammar::Cps),
        names: false,
    }
    CpsDup "cps-dup" {
        title: "CPS with copies",
        explanation: "No administrative call is left. A continuation is copied into both branches.",
        from: Source::Form(Form::CpsNaive),
        passes: &[Tree(cps::copies::reduce)],
        does: "Carries out every call of an administrative λ, before the program runs.",
        finish: &[Tree(cps::program::check_depth)],
        rules: Some(RuleSet::K),
        grammar: Some(Grammar::Cps),
        names: false,
    }
    Cps "cps" {
        title: "CPS",
        explanation: "Continuation-passing style: no call returns, but each is told what comes next.",
        from: Source::Form(Form::Core),
        passes: &[Tree(cps::linear::convert)],
        does: "Gives each call its continuation, and names that of a conditional, in one pass.",
        finish: &[Tree(cps::program::check_depth)],
        grammar: Some(Grammar::Cps),
        names: false,
    }
    Uncps "uncps" {
        title: "Back from CPS",
        explanation: "CPS with copies, each continuation turned into a let.",
        from: Source::Form(Form::CpsDup),
        passes: &[Tree(cps::back::translate)],
        does: "Drops each k, and turns each continuation into a let.",
        equals: Some(Form::AnfDup),
        grammar: Some(Grammar::StrictAnf),
        names: false,
    }
    Closures "closures" {
        title: "Closures",
        explanation: "Every function is at top level. A closure is its code, with the values that it captures.",
        from: Source::Form(Form::Anf),
        passes: &[Tree(closures::name_fixes), Tree(closures::convert)],
        does: "Lifts each function to top level, and hands it what it captured in a closure.",
        grammar: Some(Grammar::Anf),
        names: false,
    }
    Ssa "ssa" {
        title: "SSA",
        explanation: "Static single assignment: blocks with parameters, each name assigned once.",
        from: Source::Form(Form::Loops),
        passes: &[
            Lower(ssa::build_blocks),
            Blocks(ssa::simplify_blocks),
            Blocks(ssa::construct_ssa),
            Blocks(ssa::name_registers),
        ],
        does: "Makes a block of each branch, of what follows a named conditional, and of each loop.",
        syntax: Some(Syntax::Ssa),
        sized_in_blocks: true,
        names: false,
    }
    Loops "loops" {
        title: "Loops and closures",
        short: Some("Loops, closures"),
        explanation: "A function that is only a loop stays in its place. Every other is at top level, with a closure.",
        from: Source::Form(Form::Anf),
        passes: &[Tree(closures::name_fixes), Tree(loops::find), Tree(closures::convert)],
        does: "Finds the local functions that are only loops, and so need no closure. Lifts the others, as Closures does.",
        grammar: Some(Grammar::Anf),
        names: false,
    }
}
