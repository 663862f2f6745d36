//! Any program has well-formed forms, states and rewrites. If it finishes, they all give its answer, also pasted back.
//! Only imperative code and `vm` may instead be stuck, where a continuation comes back a second time.

#![no_main]

mod case;
#[path = "../../crate/tests/properties/invariants.rs"]
mod invariants;

use std::hash::{DefaultHasher, Hash, Hasher};

use anf_playground::engine::{
    FindOptions, Form, FormOptions, Goal, Machine, MemoryOptions, Program, ReadOptions, RewriteOptions, RuleSet,
    RunOptions, Summary, TokenKind, Trace,
};
use anf_playground::{Code, Diagnostic, Language, Names, StateOptions, Status};
use case::Case;
use invariants::{assert_library_well_formed, assert_state_well_formed, assert_well_formed, refuses_reentry};

const FUEL: u64 = 2_000;

/// Mutation seldom leaves brackets balanced, and the reader has a target of its own.
fn balanced(text: &str) -> String {
    let mut depth = 0usize;
    let kept = text
        .replace('[', "(")
        .replace(']', ")")
        .chars()
        .filter(|&c| {
            depth += usize::from(c == '(');
            c != ')' || depth.checked_sub(1).inspect(|&less| depth = less).is_some()
        })
        .collect::<String>();
    kept + &")".repeat(depth)
}

/// Choices that follow from the input alone.
struct Dice(DefaultHasher);

impl Dice {
    fn below(&mut self, count: usize) -> usize {
        self.0.write_u8(0);
        self.0.finish() as usize % count
    }

    fn pick<T: Copy>(&mut self, options: impl IntoIterator<Item = T>) -> Option<T> {
        let options: Vec<_> = options.into_iter().collect();
        (!options.is_empty()).then(|| options[self.below(options.len())])
    }
}

/// `None` for a refusal that is in order.
fn allowed<T>(result: Result<T, Diagnostic>) -> Option<T> {
    let codes = [Code::TooDeep, Code::TooLarge, Code::WrongLanguage, Code::WrongMachine];
    result.inspect_err(|error| assert!(codes.contains(&error.code), "{error:?}")).ok()
}

fn as_written(program: &Program, input: &str, fuel: u64) -> Option<Summary> {
    let (machine, form) = match allowed(program.describe(&[]))?.language {
        Language::Source => (Machine::Csk, Form::Core),
        Language::Imperative => (Machine::ImpCesk, Form::Imperative),
    };
    Some(allowed(program.run(&RunOptions::default().machine(machine).form(form).fuel(fuel).input(input)))?.summary())
}

fn values(summary: &Summary) -> Vec<(&str, usize)> {
    summary.values.iter().map(|top| (&*top.value, top.printed)).collect()
}

struct Subject<'a> {
    source: &'a str,
    input: &'a str,
    program: Program,
    expected: Summary,
}

impl Subject<'_> {
    /// Whether a run of this form must end as the source's did.
    fn binds(&self, form: Form, actual: &Summary) -> bool {
        self.expected.status == Status::Done && (form.info().functional || !refuses_reentry(actual))
    }

    /// Whether it has no such form, as only a program with regions, flat closures or continuations may.
    fn lacks(&self, form: Form) -> bool {
        let show = |form| self.program.show(&FormOptions::default().form(form));
        if !show(form).is_err_and(|error| error.code == Code::Unsupported) {
            return false;
        }
        let Some(core) = allowed(show(Form::Core)) else { return true };
        let units: Vec<_> = core.listing.text.encode_utf16().collect();
        core.listing.tokens.0.chunks(3).any(|token| {
            let word = String::from_utf16_lossy(&units[token[0] as usize..token[1] as usize]);
            let is_control = word == "make-closure" || word.starts_with("call/") || word.ends_with("-continuation");
            token[2] == TokenKind::Region as u32 || (token[2] == TokenKind::Primitive as u32 && is_control)
        })
    }

    fn assert_same_end(&self, actual: &Summary, what: &str) {
        let Summary { answer, output, .. } = &self.expected;
        assert_eq!((&actual.answer, &actual.output), (answer, output), "{:?}\n{what}", actual.error);
    }

    fn assert_reads_back(&self, text: &str, form: Form) {
        if self.expected.status == Status::Done
            && let Some(program) = allowed(Program::read(text, &ReadOptions::default()))
            && let Some(pasted) = as_written(&program, self.input, 100 * FUEL)
            && self.binds(form, &pasted)
        {
            self.assert_same_end(&pasted, text);
        }
    }

    fn look_around(&self, trace: &mut Trace, dice: &mut Dice) {
        let steps = trace.summary().steps;
        for step in [steps, dice.below(steps as usize + 1) as u64, dice.below(steps as usize + 1) as u64] {
            let options = StateOptions { skip_frames: 0, frames: 3, width: dice.below(100), brief: dice.below(2) == 0 };
            let Some(state) = allowed(trace.state(step, &options)) else { continue };
            assert_state_well_formed(&state, self.source);
            let memory = allowed(trace.memory(step, &MemoryOptions::default()));
            let things = memory.map_or_else(Vec::new, |memory| memory.things);
            let open = things.iter().map(|thing| thing.id.clone()).take(dice.below(4));
            allowed(trace.memory(step, &MemoryOptions::default().open(Vec::from_iter(open))));
            let bindings = things.iter().flat_map(|thing| &thing.slots).filter_map(|slot| slot.binding.as_ref());
            let back = FindOptions::default().from(step).backward(true);
            if let Some(id) = dice.pick(bindings) {
                let made = trace.find(&Goal::Binding(id.clone()), &back).position;
                assert!(made.is_some_and(|made| made < step), "{id} at {step} was made at {made:?}");
            }
            assert!(trace.find(&Goal::Over, &back).position <= Some(step));
            assert!(trace.find(&Goal::Out, &back.backward(false)).position >= Some(step));
        }
    }

    fn check_the_graph(&self, options: &FormOptions, text: &str, dice: &mut Dice) -> Option<()> {
        let graph = allowed(self.program.graph(options))?;
        assert_eq!(graph.listing.text, text);
        for blocks in graph.functions.iter().map(|function| &function.blocks) {
            assert!(blocks.iter().all(|block| !block.lines.is_empty()), "{text}");
            assert!(blocks.iter().flat_map(|block| &block.edges).all(|edge| edge.to < blocks.len()), "{text}");
        }
        let lines = graph.functions.iter().flat_map(|function| &function.blocks).flat_map(|block| &block.lines);
        allowed(self.program.live(dice.pick(lines.filter_map(|line| line.instruction))?, options)).map(drop)
    }

    fn check_a_form(&self, dice: &mut Dice) -> Option<()> {
        let form = dice.pick(Form::ALL.iter().copied()).filter(|&form| !self.lacks(form))?;
        let via = dice.pick(Form::ALL.iter().copied().filter(|via| via.info().via))?;
        let names = dice.pick(Names::ALL.iter().copied())?;
        let options = FormOptions::default().form(form).via(via).names(names);
        let options = options.flatten(dice.below(2) == 0).phi(dice.below(2) == 0).width(dice.below(100));
        let shown = allowed(self.program.show(&options))?;
        assert_well_formed(&shown.listing, self.source);
        assert_library_well_formed(&shown);
        let machine = dice.pick(Machine::ALL.iter().copied().filter(|machine| machine.info().forms.contains(&form)))?;
        if form.info().graph {
            self.check_the_graph(&options, &shown.listing.text, dice);
        } else {
            self.assert_reads_back(&shown.listing.text, form);
        }
        let fuel = if self.expected.status == Status::Done { 100 * FUEL } else { FUEL };
        let options = RunOptions::default().machine(machine).form(form).via(via).names(names);
        let options = options.fuel(fuel).input(self.input);
        let mut trace = allowed(self.program.run(&options))?;
        self.look_around(&mut trace, dice);
        let summary = trace.summary();
        if self.binds(form, &summary) {
            self.assert_same_end(&summary, &format!("{options:?}"));
            assert_eq!(summary.events, self.expected.events, "{options:?}");
            assert_eq!(values(&summary), values(&self.expected), "{options:?}");
        }
        Some(())
    }

    fn check_some_rewriting(&self, dice: &mut Dice) -> Option<()> {
        let rules = dice.pick(RuleSet::ALL.iter().copied()).filter(|rules| !self.lacks(rules.info().start))?;
        let mut term = allowed(self.program.rewrite(&RewriteOptions::default().rules(rules)))?;
        for _ in 0..dice.below(6) {
            let Some(index) = dice.pick(0..allowed(term.redexes())?.len()) else { break };
            allowed(term.step(index))?;
        }
        assert_well_formed(&allowed(term.view(None))?.listing, self.source);
        self.assert_reads_back(term.text(), rules.info().start);
        Some(())
    }
}

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Case { reading, source, input } = Case::new(bytes);
    let source = balanced(&source);
    let Ok(program) = Program::read(&source, &reading) else { return };
    let Some(expected) = as_written(&program, &input, FUEL) else { return };
    let mut dice = Dice(DefaultHasher::new());
    source.hash(&mut dice.0);
    let subject = Subject { source: &source, input: &input, program, expected };
    subject.check_a_form(&mut dice);
    subject.check_some_rewriting(&mut dice);
});
