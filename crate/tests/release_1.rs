//! A program written against release 1, with whole struct literals, whole patterns and exhaustive matches. It must go on
//! compiling as it is: one more variant or field at the crate's root would break a user's program too.

use anf_playground::*;

const SOURCE: &str = "(+ (* 2 3) 4)";

fn is_functional(form: Form) -> bool {
    match form {
        Form::Core | Form::Anf | Form::AnfNaive | Form::AnfDup | Form::AnfJoin | Form::Bind | Form::Monadic => true,
        Form::Imperative | Form::Abnf | Form::Asm => false,
    }
}

fn has_regions(machine: Machine) -> bool {
    match machine {
        Machine::Csk | Machine::ImpCesk => true,
        Machine::Ck | Machine::Cek | Machine::AnfCk | Machine::AnfCek | Machine::ImpCek => false,
    }
}

/// Asserts that an enum has just these variants, in this order, with these names.
macro_rules! assert_choices {
    ($enum:ident: $($variant:ident $name:literal)+) => {
        assert_eq!($enum::ALL, [$($enum::$variant),+]);
        for (index, &choice) in $enum::ALL.iter().enumerate() {
            let name = match choice {
                $($enum::$variant => $name,)+
            };
            assert_eq!((choice as usize, choice.name(), &*choice.to_string()), (index, name, name));
            assert_eq!(name.parse(), Ok(choice));
        }
    };
}

#[test]
fn the_enums_are_as_they_were() {
    assert_choices!(Form: Core "core" Anf "anf" AnfNaive "anf-naive" AnfDup "anf-dup" AnfJoin "anf-join" Bind "bind"
        Monadic "monadic" Imperative "imperative" Abnf "abnf" Asm "asm");
    assert_choices!(Machine: Ck "ck" Cek "cek" AnfCk "anf-ck" AnfCek "anf-cek" Csk "csk" ImpCek "imp-cek"
        ImpCesk "imp-cesk");
    assert_choices!(RuleSet: A "A" B "B" Flatten "flatten" AB "AB");
    assert_choices!(Names: Needed "needed" All "all");
    assert_choices!(Grammar: Monadic "monadic" Anf "anf" StrictAnf "strict-anf" Abnf "abnf");
    assert_choices!(Language: Source "source" Imperative "imperative");
    assert_choices!(Status: Done "done" Stuck "stuck" OutOfFuel "out-of-fuel" OutOfMemory "out-of-memory");
    assert_choices!(TokenKind: Keyword "keyword" Primitive "primitive" Constant "constant" Variable "variable"
        Introduced "introduced" Region "region" Hole "hole" Elision "elision" Label "label");
    assert_choices!(Code: Syntax "syntax" Unsupported "unsupported" Ambiguous "ambiguous" TooLarge "too-large"
        TooDeep "too-deep" WrongMachine "wrong-machine" WrongLanguage "wrong-language" BadOption "bad-option"
        Stuck "stuck" OutOfMemory "out-of-memory" Note "note" FreeVariable "free-variable");
}

#[test]
fn the_catalog_describes_each_choice() {
    for &form in Form::ALL {
        let FormInfo { name, title: _, explanation: _, functional, via: _ } = form.info();
        assert_eq!((name, functional), (form, is_functional(form)));
    }
    for &machine in Machine::ALL {
        let MachineInfo { name, title: _, explanation: _, forms, regions, bindings: _ } = machine.info();
        assert_eq!((name, regions), (machine, has_regions(machine)));
        for &form in Form::ALL {
            let options = RunOptions { machine, form: Some(form), ..RunOptions::default() };
            assert_eq!(run(SOURCE, &options).is_ok(), forms.contains(&form), "{machine} on {form}");
        }
    }
    let RuleSetInfo { name, title: _, explanation: _, start, rules } = RuleSet::AB.info();
    let RuleInfo { name: first, from: _, to: _, explanation: _ } = rules[0];
    assert_eq!((name, start, first), (RuleSet::AB, Form::Imperative, "AB1"));
}

#[test]
fn a_program_is_parsed() -> Result<(), Diagnostic> {
    let Parsed { language, text, grammars, misfits, notes } = parse(SOURCE)?;
    assert_eq!((language, &*text, grammars.len(), misfits.len(), notes.len()), (Language::Source, SOURCE, 0, 3, 0));
    let Misfit { grammar, reason: Diagnostic { code, message: _, line, column, start, end } } = misfits[0].clone();
    assert_eq!(
        (grammar, code, line, column, start, end),
        (Grammar::Monadic, Code::Note, Some(1), Some(4), Some(3), Some(10))
    );
    let Table(places) = outline(SOURCE)?;
    assert_eq!(places[..2], [0, 13]);
    assert_eq!(parse("(").unwrap_err().code, Code::Syntax);
    assert_eq!(parse(&" ".repeat(limits::SOURCE_BYTES + 1)).unwrap_err().code, Code::TooLarge);
    Ok(())
}

#[test]
fn its_forms_are_printed() -> Result<(), Diagnostic> {
    let names = Names::Needed;
    let Output { text, size, work: _ } = normalize(SOURCE, &NormalizeOptions { form: Form::Anf, names, width: 80 })?;
    assert_eq!((&*text, size > 0), ("(let ([t1 (* 2 3)])\n(+ t1 4))", true));
    let options = CompileOptions { form: Form::Abnf, via: Form::Monadic, names, flatten: true, width: 80 };
    let Shown { listing: Listing { text, tokens: Table(tokens), marks: _ }, size: _, work: _ } =
        show(SOURCE, &options)?;
    assert_eq!(text, compile(SOURCE, &options)?.text);
    assert!(text.contains("(set! t1 (* 2 3))"));
    assert_eq!(tokens[..3], [1, 6, TokenKind::Keyword as u32]);
    Ok(())
}

#[test]
fn it_runs_on_every_machine() -> Result<(), Diagnostic> {
    for &machine in Machine::ALL {
        let options = RunOptions { machine, form: None, via: Form::Monadic, names: Names::Needed, fuel: 1 };
        let copy = options;
        assert_eq!(run(SOURCE, &options)?.summary().status, Status::OutOfFuel);
        let mut trace: Trace = start(SOURCE, &copy)?;
        trace.refuel(100);
        assert!(trace.advance(100));
        let Summary { status, answer, error, output, steps, events, max_stack: _, max_regions, max_memory } =
            trace.summary();
        assert_eq!((status, answer.as_deref(), error, &*output), (Status::Done, Some("10"), None, ""));
        assert_eq!((events, max_regions, max_memory, trace.step_of_event(2)), (2, 1, 0, steps));
        let Profile { steps_per_bucket, stack, memory: _, regions: _, bindings: _ } = trace.profile();
        assert_eq!((steps_per_bucket, stack.0.len() as u64), (1, steps + 1));
    }
    Ok(())
}

#[test]
fn its_states_can_be_read() -> Result<(), Diagnostic> {
    let options = RunOptions { machine: Machine::Csk, ..RunOptions::default() };
    let mut trace = run("(define x (@ r0 2)) (+ (* x 3) 4)", &options)?;
    let product = trace.step_of_event(0);
    let State {
        step,
        events,
        rule: _,
        schema: _,
        explanation: _,
        event,
        stack_depth,
        control: _,
        redex: _,
        source,
        frames,
        environment,
        hidden_bindings,
        regions,
        hidden_regions,
        memory,
        output,
    } = trace.state(product, &StateOptions { skip_frames: 0, frames: 5, width: 80, brief: false })?;
    assert_eq!((step, events, event, stack_depth, source), (product, 0, true, 1, Some(Span { start: 23, end: 30 })));
    assert_eq!((hidden_bindings, hidden_regions, memory, &*output), (0, 0, 1, ""));
    let Frame { depth, saved: _, source: _, text, tokens: _, marks: _ } = &frames[0];
    let Binding { name, introduced, value, source: _ } = &environment[0];
    assert_eq!((*depth, &**text, &**name, *introduced, &**value), (1, "(+ □ 4)", "x", false, "r0[0]"));
    let Region { id: _, name, cells, hidden_cells } = &regions[0];
    assert_eq!((&**name, &*cells[0], *hidden_cells), ("r0", "2", 0));
    Ok(())
}

#[test]
fn it_is_rewritten() -> Result<(), Diagnostic> {
    let mut term: Rewriting = rewrite(SOURCE, &RewriteOptions { rules: RuleSet::A, width: 80 })?;
    let Redex { rule } = term.redexes()?[0];
    let TermView { listing, size: _, redexes } = term.view(None)?;
    let PlacedRedex { rule: placed, whole: _, focus } = redexes[0];
    assert_eq!((rule, placed, focus), ("A3", "A3", Span { start: 3, end: 10 }));
    term.step(0)?;
    term.back()?;
    term.follow(&[0])?;
    term.finish()?;
    let Line { listing: first, picked } = term.derivation(0, 1, None)?.remove(0);
    assert_eq!((first, picked.as_ref(), term.path()), (listing, redexes.first(), &[0][..]));
    let Neighbourhood { vertex: _, edges } = term.explore(&[])?;
    let Edge { rule: _, to: Vertex { key: _, text, size: _, normal } } = &edges[0];
    assert_eq!((text.split_whitespace().eq(term.text().split_whitespace()), *normal), (true, true));
    Ok(())
}
