//! A program written against the module `engine` of release 2. It must go on compiling and passing as it is. Those types may
//! gain variants and fields, so it names each one that release 2 had and allows more.

use anf_playground::engine::*;
use anf_playground::{Diagnostic, Names, Span, StateOptions, Status};

const TWICE: &str = "(define (twice f x) (f (f x))) (twice (lambda (n) (* n (read))) 2)";
const QUESTION: &str = "(+ 1 (if b (f x) 0))";
const EAGER: &str = "(let ([u (f x)])\n(let ([t (if b u 0)])\n(+ 1 t)))";

fn read(source: &str) -> Result<Program, Diagnostic> {
    Program::read(source, &ReadOptions::default().dialect(Dialect::Racket).file_name("program.rkt"))
}

fn at(text: &str, Span { start, end }: Span) -> &str {
    &text[start as usize..end as usize]
}

/// Asserts that an enum starts with these variants, in this order, with these names.
macro_rules! assert_first_choices {
    ($enum:ident: $($variant:ident $name:literal)+) => {
        for (index, (choice, name)) in [$(($enum::$variant, $name)),+].into_iter().enumerate() {
            assert_eq!(($enum::ALL[index], choice.name(), name.parse()), (choice, name, Ok(choice)));
        }
    };
}

#[test]
fn the_enums_have_grown_only_at_their_ends() {
    assert_first_choices!(Form: Core "core" Anf "anf" AnfNaive "anf-naive" AnfDup "anf-dup" AnfJoin "anf-join"
        Bind "bind" Monadic "monadic" Imperative "imperative" Abnf "abnf" Asm "asm" Rco "rco" CpsNaive "cps-naive"
        CpsDup "cps-dup" Cps "cps" Uncps "uncps" Closures "closures" Ssa "ssa");
    assert_first_choices!(Machine: Ck "ck" Cek "cek" AnfCk "anf-ck" AnfCek "anf-cek" Csk "csk" ImpCek "imp-cek"
        ImpCesk "imp-cesk" CpsCe "cps-ce" Vm "vm");
    assert_first_choices!(RuleSet: A "A" B "B" Flatten "flatten" AB "AB" K "K");
    assert_first_choices!(Dialect: None "none" Racket "racket" Scheme "scheme" R5rs "r5rs" Sicp "sicp" Plai "plai"
        Htdp "htdp" Snek "snek");
    assert_first_choices!(Grammar: Monadic "monadic" Anf "anf" StrictAnf "strict-anf" Abnf "abnf" Rco "rco" Cps "cps");
    assert_first_choices!(TokenKind: Keyword "keyword" Primitive "primitive" Constant "constant" Variable "variable"
        Introduced "introduced" Region "region" Hole "hole" Elision "elision" Label "label"
        Administrative "administrative");
    assert_first_choices!(Pace: Event "event" Step "step");
    assert_first_choices!(ThingKind: Call "call" Closure "closure" Pair "pair" Vector "vector" Box "box"
        Record "record" Table "table" Continuation "continuation");
    assert_first_choices!(Task: Anf "anf" StrictAnf "strict-anf" Monadic "monadic" Rco "rco" Cps "cps");
    assert_first_choices!(ExerciseKind: Convert "convert" Spot "spot" Predict "predict");
    assert_first_choices!(Verdict: Correct "correct" Wrong "wrong" Undecided "undecided");
    assert_first_choices!(MistakeKind: Syntax "syntax" Grammar "grammar" Scope "scope" Capture "capture" Order "order"
        Eager "eager" Repeated "repeated" Missing "missing" Different "different");
    assert_first_choices!(RemarkKind: NeedlessName "needless-name" TailCall "tail-call" Order "order");
    assert_first_choices!(HintKind: Subterm "subterm" Rule "rule" Step "step");
}

#[test]
fn the_catalog_describes_each_choice() {
    let FormInfo {
        name, title: _, short: _, explanation: _, pass: _, functional, via, names, generated, graph, ..
    } = Form::Uncps.info();
    assert_eq!((name, functional, via, names, generated, graph), (Form::Uncps, true, false, false, false, false));
    let FormInfo { from, rules, equals, grammar, .. } = Form::Uncps.info();
    assert_eq!(
        (from, rules, equals, grammar),
        (Some(Form::CpsDup), None, Some(Form::AnfDup), Some(Grammar::StrictAnf))
    );
    let MachineInfo { name, title: _, explanation: _, forms, regions, bindings: _, stack: _, .. } = Machine::Vm.info();
    assert_eq!((name, forms[0], regions), (Machine::Vm, Form::Ssa, true));
    let RuleSetInfo { name, title: _, explanation: _, start, rules: _, .. } = RuleSet::K.info();
    assert_eq!((name, start), (RuleSet::K, Form::CpsNaive));
    let DialectInfo { name, title: _, explanation: _, .. } = Dialect::Snek.info();
    assert_eq!(Dialect::by_extension("1", "one.snek"), Some(name));
    let TaskInfo { name, title: _, explanation: _, .. } = Task::Cps.info();
    assert_eq!(name, Task::Cps);
}

#[test]
fn a_program_is_described_and_its_forms_are_printed() -> Result<(), Diagnostic> {
    let program = read(TWICE)?;
    let Parsed { language: _, dialect, reads_input, text: _, grammars, misfits, notes, .. } =
        program.describe(&[Grammar::Rco])?;
    let Misfit { grammar, reason: _, .. } = misfits[0];
    assert_eq!(
        (dialect, reads_input, grammars.len(), grammar, notes.len()),
        (Dialect::Racket, true, 0, Grammar::Rco, 0)
    );
    assert_eq!(program.outline().0[0], 0);
    for form in [Form::Anf, Form::Rco, Form::Cps, Form::Uncps, Form::Closures] {
        let options = FormOptions::default().form(form).names(Names::Needed).width(60_usize);
        let Output { text, size, work: _, .. } = program.normalize(&options)?;
        let Shown { listing, library, size: shown_size, work: _, square, .. } = program.show(&options)?;
        assert_eq!((listing.text, shown_size, library.len()), (text, size, usize::from(form == Form::Cps)));
        assert_eq!(square.map(|Square { equal, message: _, .. }| equal), (form == Form::Uncps).then_some(true));
    }
    let options = FormOptions::default().form(Form::Abnf).via(Form::AnfJoin).flatten(false);
    assert!(program.compile(&options)?.text.contains("(call "));
    Ok(())
}

#[test]
fn its_graph_is_drawn() -> Result<(), Diagnostic> {
    let (program, ssa) =
        (read("(let ([x (read)]) (if x (add1 x) 2))")?, FormOptions::default().form(Form::Ssa).phi(true));
    let FlowGraph { listing, functions, .. } = program.graph(&ssa)?;
    let FlowFunction { name, library, source: _, blocks, .. } = &functions[0];
    let FlowBlock { lines, edges, .. } = &blocks[0];
    let FlowLine { start, end, instruction, .. } = lines[0];
    assert_eq!(
        (&**name, *library, at(&listing.text, Span { start, end }), instruction),
        ("main", false, "main():", None)
    );
    let FlowEdge { to, label, .. } = edges[0];
    assert_eq!((to, label), (1, "true"));
    assert_eq!(program.live(1, &ssa)?, ["x"]);
    Ok(())
}

#[test]
fn it_runs_on_every_machine() -> Result<(), Diagnostic> {
    let program = read(TWICE)?;
    for &machine in &Machine::ALL[..9] {
        let options = RunOptions::default().machine(machine).via(Form::Monadic).names(Names::Needed).input("3 7");
        let mut trace: Trace = program.start(&options.clone().fuel(1_u64))?;
        trace.refuel(1000);
        assert!(trace.advance(u64::MAX));
        assert_eq!(trace.summary(), program.run(&options)?.summary());
        let Summary {
            status,
            answer,
            error,
            output,
            values,
            steps,
            events: _,
            max_stack: _,
            max_regions,
            max_memory,
            ..
        } = trace.summary();
        assert_eq!((status, answer.as_deref(), error, &*output), (Status::Done, Some("42"), None, ""));
        assert_eq!((max_regions, max_memory, trace.profile().stack.0.len() as u64), (1, 0, steps + 1));
        let TopValue { value, source, step: _, printed, .. } = &values[0];
        assert_eq!((&**value, at(TWICE, *source), *printed), ("42", &TWICE[31..], 0));
    }
    Ok(())
}

#[test]
fn a_run_is_read_and_searched() -> Result<(), Diagnostic> {
    let source = "(define (f p) (+ 1 (car p))) (display (f (list 2)))";
    let car = Span { start: 19, end: 26 };
    let mut trace = read(source)?.run(&RunOptions::default().machine(Machine::Vm).form(Form::Ssa))?;
    let options = FindOptions::default().pace(Pace::Step).from(0_u64).backward(false).effort(1000_u64);
    let Found { finished, position, .. } = trace.find(&Goal::Redex(car), &options);
    let Occurrences { finished: _, count, positions, .. } = trace.occurrences(car, &options);
    assert_eq!((finished, count, position), (true, 1, Some(positions[0])));

    let State { step, at, source, frames, environment, .. } = trace.state(positions[0], &StateOptions::default())?;
    let line = at.map(|LinePosition { function, block, instruction: _, from, .. }| (function, block, from));
    let Frame { depth, saved: _, source: _, text: _, tokens: _, marks: _, .. } = frames[0];
    assert_eq!((line, source, depth), (Some((1, 0, None)), Some(car), 1));
    let Binding { id, name, introduced, value: _, source: _, mark, captured: _, .. } = environment.last().unwrap();
    assert_eq!((&**name, *introduced), ("p", false));
    for goal in [Goal::Over, Goal::Out, Goal::Output(0), Goal::Binding(id.clone())] {
        assert!(trace.find(&goal, &options.clone().from(step)).position.is_some(), "{goal:?}");
    }

    let Memory { stack, hidden_frames, things, .. } = trace.memory(step, &MemoryOptions::default().open(vec![]))?;
    let call = things.iter().find(|thing| Some(&thing.id) == stack.last()).unwrap();
    let Thing { id: _, kind, title: _, slots, captured: _, more: _, .. } = call;
    let Slot { name, introduced: _, text: _, to, binding, source: _, .. } = &slots[0];
    assert_eq!((hidden_frames, *kind, &**name, to, binding.as_ref()), (0, ThingKind::Call, "p", mark, Some(id)));
    Ok(())
}

#[test]
fn it_is_rewritten() -> Result<(), Diagnostic> {
    let program = read(TWICE)?;
    let mut term = program.rewrite(&RewriteOptions::default().rules(RuleSet::K).width(80_usize))?;
    term.finish()?;
    assert_eq!(term.text(), program.normalize(&FormOptions::default().form(Form::CpsDup))?.text);
    Ok(())
}

#[test]
fn an_answer_is_marked() -> Result<(), Diagnostic> {
    let question = read(QUESTION)?;
    let Checked { verdict, headline: _, mistake, remarks: _, comparison, .. } = question.check(EAGER, Task::Anf)?;
    let Mistake { kind, message: _, start, end, line, column, question: _, .. } = mistake.unwrap();
    let place = at(EAGER, Span { start, end });
    assert_eq!((verdict, kind, place, line, column), (Verdict::Wrong, MistakeKind::Eager, "(f x)", 1, 10));
    let Comparison { when: _, question: _, answer, .. } = comparison.unwrap();
    let Action { text, start: _, end: _, differs, .. } = &answer[0];
    assert_eq!((&**text, *differs), ("(f x)", true));
    let Contrast { question: _, answer: Side { text, offset, event: _, .. }, differs, message: _, .. } =
        question.contrast(EAGER, Task::Anf)?.unwrap();
    assert_eq!((&text[offset as usize..], differs), (EAGER, true));

    let remarks = read("(f x)")?.check("(let ([t (f x)]) t)", Task::Anf)?.remarks;
    let Remark { kind, message: _, start: _, end: _, .. } = remarks[0];
    assert_eq!(kind, RemarkKind::TailCall);
    let Hint { kind, message: _, source: _, listing: _, .. } = question.hints(Task::Anf, 80)?[0];
    assert_eq!(kind, HintKind::Subterm);
    assert_eq!(question.check(&question.solution(Task::Cps, 80)?.text, Task::Cps)?.verdict, Verdict::Correct);
    Ok(())
}

#[test]
fn practice_questions_take_their_own_solutions() -> Result<(), Diagnostic> {
    let question = read(&practice(ExerciseKind::Spot, Task::Anf, 2, 1))?;
    let Spot { prompt: _, candidates: _, solution, .. } = question.spot(Task::Anf)?;
    let Marked { verdict, message: _, place: _, .. } = question.check_spot(&solution, Task::Anf)?;
    assert_eq!((verdict, question.level()?), (Verdict::Correct, 2));

    let question = read(&practice(ExerciseKind::Predict, Task::Anf, 1, 1))?;
    let Prediction { prompt: _, listing: _, candidates: _, rounds: _, redex, result, .. } = question.predict(0, 80)?;
    assert_eq!(question.check_prediction(redex, &result, 0, 80)?.verdict, Verdict::Correct);
    Ok(())
}
