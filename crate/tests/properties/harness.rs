//! What the properties share: the programs, and every way to translate and run one.

use std::cell::{Cell, OnceCell};

use anf_playground::engine::{
    Dialect, Form, FormOptions, Grammar, Machine, Program, ReadOptions, RunOptions, Shown, Summary, TokenKind, Trace,
};
use anf_playground::{Code, Names, Status};
use proptest::collection::vec;
use proptest::prelude::{Strategy, any};
use proptest::test_runner::{Config, RngSeed, TestError, TestRunner};

use crate::evaluator::{INPUT, Outcome, Stop, evaluate};
use crate::generator::{self, Features};
use crate::invariants::refuses_reentry;
use crate::sexp::{self, Sexp};

pub const PLAIN: Features = Features {
    regions: false,
    faults: false,
    garbage: false,
    sugar: false,
    continuations: false,
    several: false,
    loops: false,
    without: &[],
};
pub const REGIONS: Features = Features { regions: true, ..PLAIN };
pub const FAULTY_REGIONS: Features = Features { faults: true, ..REGIONS };
/// These have no regions, since Racket could not say what the two mean together.
pub const SUGAR: Features = Features { sugar: true, ..PLAIN };
pub const FAULTY_SUGAR: Features = Features { faults: true, ..SUGAR };
pub const CONTINUATIONS: Features = Features { continuations: true, ..SUGAR };
pub const LOOPS: Features = Features { loops: true, ..PLAIN };
pub const SEVERAL: Features = Features { several: true, ..PLAIN };
pub const SEVERAL_THROWN: Features = Features { continuations: true, without: &["let-values"], ..SEVERAL };

const COPYING: [Form; 3] = [Form::AnfDup, Form::CpsDup, Form::Uncps];

/// Whether a form is in CPS, or made from one that is.
pub fn is_cps(form: Form) -> bool {
    form.info().grammar == Some(Grammar::Cps) || form.info().from.is_some_and(is_cps)
}

/// Whether a function in this term stores in a region that was made outside it, if these were made inside.
fn captures_region(term: &Sexp, own: &[&str]) -> bool {
    let region = term.items.get(1).map_or("", |name| name.word);
    let own = match term.head() {
        "@" if region != "r0" && !own.contains(&region) => return true,
        "letregion" => &[own, &[region]].concat(),
        "lambda" | "λ" | "case-lambda" => &[][..],
        _ => own,
    };
    term.items.iter().any(|item| captures_region(item, own))
}

/// A generated program.
pub struct Sample {
    pub source: String,
    pub program: Program,
    pub features: Features,
    /// What the evaluator makes of it.
    pub expected: Outcome,
    /// For a property that has choices of its own to make.
    pub seed: u64,
    // Each of these is asked for many times, and is made only once.
    core: OnceCell<Shown>,
    copies_too_much: OnceCell<bool>,
    translations: OnceCell<Vec<FormOptions>>,
}

impl Sample {
    fn new(source: String, features: Features, expected: Outcome, seed: u64) -> Sample {
        let (core, copies_too_much, translations) = Default::default();
        let program = read_source(&source, features);
        Sample { source, program, features, expected, seed, core, copies_too_much, translations }
    }

    pub fn core(&self) -> &Shown {
        self.core.get_or_init(|| self.show(&form(Form::Core)))
    }

    /// An endless run of numbers.
    pub fn dice(&self) -> impl FnMut(usize) -> usize + use<> {
        let mut state = self.seed;
        move |sides| {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            (state >> 33) as usize % sides
        }
    }

    /// Whether `anf-dup`, which is exponential by design, is too large to be worth the time.
    pub fn copies_too_much(&self) -> bool {
        *self.copies_too_much.get_or_init(|| {
            let conditionals = self.core().listing.text.matches("(if").count();
            conditionals > 24 || self.program.normalize(&form(Form::AnfDup)).ok().is_none_or(|dup| dup.size > 3000)
        })
    }

    pub fn show(&self, options: &FormOptions) -> Shown {
        self.program.show(options).unwrap_or_else(|error| panic!("{options:?}: {error:?}"))
    }

    pub fn run(&self, options: &RunOptions) -> Trace {
        run(&self.program, options)
    }

    /// Each form with each option that changes what it computes.
    pub fn translations(&self) -> Vec<FormOptions> {
        self.translations.get_or_init(|| self.list_translations()).clone()
    }

    fn list_translations(&self) -> Vec<FormOptions> {
        let (forms, mut all) = (Vec::from_iter(Form::ALL.iter().filter(|&&form| self.has(form))), Vec::new());
        for (&names, &form) in Names::ALL.iter().flat_map(|names| forms.iter().map(move |&form| (names, form))) {
            let matters = |via: &&Form| via.info().via && (**via == Form::Monadic || form.info().generated);
            let options = |&via| FormOptions::default().form(form).via(via).names(names);
            all.extend(Form::ALL.iter().filter(matters).map(options));
        }
        all.retain(|options| options.names == Names::Needed || options.form.info().names);
        if self.copies_too_much() {
            all.retain(|options| options.via != Form::AnfDup && !COPYING.contains(&options.form));
        }
        all
    }

    /// Regions have no CPS and no SSA, nor may a closure capture one. There is no way back from the CPS of `call/cc`.
    pub fn has(&self, wanted: Form) -> bool {
        let core = || &self.core().listing.text;
        let uses = |words: &[&str]| words.iter().any(|word| core().contains(word));
        let is_refused = match wanted {
            Form::Closures => sexp::read(core()).iter().any(|term| captures_region(term, &[])),
            // A loop needs no closure, and so may use a region from outside.
            Form::Loops => !self.has(Form::Closures) && self.program.show(&form(wanted)).is_err(),
            Form::Uncps if self.features.continuations && self.captures() => true,
            _ => (is_cps(wanted) || wanted == Form::Ssa) && uses(&["(letregion ", "(@ "]),
        };
        if is_refused {
            let code = self.program.show(&form(wanted)).unwrap_err().code;
            assert!(code == Code::Unsupported || code == Code::TooLarge, "{code}");
        }
        !is_refused
    }

    pub fn captures(&self) -> bool {
        self.primitives(Form::Core).iter().any(|(name, _)| name == "call/cc" || name.ends_with("-continuation"))
    }

    /// Each primitive in a form, and where it starts.
    pub fn primitives(&self, of: Form) -> Vec<(String, usize)> {
        let listing = if of == Form::Core { &self.core().listing } else { &self.show(&form(of)).listing };
        let units: Vec<_> = listing.text.encode_utf16().collect();
        let tokens = listing.tokens.0.chunks(3).filter(|token| token[2] == TokenKind::Primitive as u32);
        tokens
            .map(|token| (String::from_utf16_lossy(&units[token[0] as usize..token[1] as usize]), token[0] as usize))
            .collect()
    }

    /// Each machine on each form that it runs.
    pub fn runs(&self) -> Vec<RunOptions> {
        let mut runs = Vec::new();
        for options in self.translations() {
            let able = |machine: &&Machine| {
                machine.info().forms.contains(&options.form) && (machine.info().regions || !self.features.regions)
            };
            runs.extend(Machine::ALL.iter().filter(able).map(|&machine| running(machine, &options)));
        }
        runs
    }

    /// Asserts that a machine ended as the program does. If the program enters a continuation again, imperative code may
    /// instead be stuck there and say so, and then this is false.
    pub fn assert_ran_alike(&self, forms: (Form, Form), summary: &Summary, what: &str) -> bool {
        assert_eq!(summary.status, if summary.answer.is_some() { Status::Done } else { Status::Stuck }, "{what}");
        if refuses_reentry(summary) {
            assert!(self.expected.reenters() && !forms.0.info().functional, "{:?}: {what}", summary.error);
            assert!(self.expected.output.starts_with(&summary.output), "{}: {what}", summary.output);
            return false;
        }
        let what = format!("{:?}: {what}", summary.error);
        self.assert_ends_alike(forms, summary.answer.as_deref(), &summary.output, &what);
        true
    }

    /// Asserts that a form of the program ended as the program does.
    pub fn assert_ends_alike(&self, (form, via): (Form, Form), answer: Option<&str>, output: &str, what: &str) {
        let expected = &self.expected;
        let is_anf = !matches!(
            if form.info().generated { via } else { form },
            Form::Core | Form::Bind | Form::Monadic | Form::Rco
        );
        match expected.answer {
            // A4 makes a region live longer, so the program may get further.
            Err(Stop::FreedRegion) if is_anf => assert!(output.starts_with(&expected.output), "{output}: {what}"),
            // A variable is a value even if it has none, so operands after it may be computed before it is read.
            // If one of them escapes, it is never read.
            Err(Stop::NoValue) if form != Form::Core => {
                let may_escape = self.features.continuations && self.captures();
                assert!(
                    (answer.is_none() || may_escape) && output.starts_with(&expected.output),
                    "{answer:?} {output}: {what}"
                )
            }
            _ => assert_eq!((answer, output), (expected.answer.as_deref().ok(), &*expected.output), "{what}"),
        }
    }
}

fn setting(name: &str, default: u32) -> u32 {
    std::env::var(name).map_or(default, |text| text.parse().unwrap())
}

/// Checks a property of so many programs. A failure is reported with the smallest program that shows it.
pub fn for_programs(count: u32, features: Features, property: impl Fn(&Sample)) {
    let cases = count * setting("ANF_SCALE", 1);
    let rng_seed = RngSeed::Fixed(setting("ANF_SEED", 1).into());
    let config = Config {
        cases,
        rng_seed,
        failure_persistence: None,
        max_shrink_time: 20_000,
        max_shrink_iters: 4000,
        ..Config::default()
    };
    // A choice of sugar makes much more code than any other.
    let choices = vec(any::<u8>(), 0..if features.sugar { 200 } else { 400 });
    let sources = choices.prop_map(|choices| generator::program(&choices, features));
    let finished = Cell::new(0);
    let result = TestRunner::new(config).run(&(sources, any::<u64>()), |(source, seed)| {
        let expected = evaluate(&source);
        finished.set(finished.get() + u32::from(expected.answer.is_ok()));
        if expected.answer != Err(Stop::TooLarge) {
            property(&Sample::new(source, features, expected, seed));
        }
        Ok(())
    });
    if let Err(TestError::Fail(reason, (source, _))) = &result {
        panic!("{reason}\n\nin the program\n{source}");
    }
    assert!(result.is_ok() && finished.get() > cases / 3, "only {} of {cases} programs finish", finished.get());
}

/// Checks a property of so many programs with faults and regions, and of a share as many of each other kind.
pub fn for_all_kinds(count: u32, property: impl Fn(&Sample)) {
    for_programs(count, FAULTY_REGIONS, &property);
    for_programs(count.div_ceil(4), FAULTY_SUGAR, &property);
    for_programs(count.div_ceil(4), CONTINUATIONS, &property);
    for_programs(count.div_ceil(8), SEVERAL_THROWN, &property);
    for_programs(count.div_ceil(8), LOOPS, &property);
}

pub fn running(machine: Machine, options: &FormOptions) -> RunOptions {
    RunOptions::default().machine(machine).form(options.form).via(options.via).names(options.names).input(INPUT)
}

pub fn form(form: Form) -> FormOptions {
    FormOptions::default().form(form)
}

fn read(text: &str, dialect: Dialect) -> Program {
    Program::read(text, &ReadOptions::default().dialect(dialect)).unwrap_or_else(|error| panic!("{error:?}\n{text}"))
}

/// In no dialect, `(lambda x …)` might have one parameter.
pub fn read_source(source: &str, features: Features) -> Program {
    read(source, if features.sugar { Dialect::Racket } else { Dialect::None })
}

/// A printed form is in no dialect.
pub fn paste(text: &str) -> Program {
    read(text, Dialect::None)
}

pub fn run(program: &Program, options: &RunOptions) -> Trace {
    program.run(options).unwrap_or_else(|error| panic!("{options:?}: {error:?}"))
}
