//! The question and an answer as two programs that run, with values that show where they differ. Runs can show a
//! difference, but never that there is none.

use super::compare::{self, CONTINUATION_NAMES, Convention};
use super::question::Question;
use super::results::{Contrast, MistakeKind, Side};
use super::script::Script;
use super::stand_ins::{self, COUNTER, StandIn, Use};
use super::task::Task;
use crate::diagnostic::{Span, quoted};
use crate::lang::{Dialect, Keyword, Kind, Lambda, Prim};
use crate::machine::{Goal, Status, Summary, Trace};
use crate::options::{FindOptions, Pace, RunOptions, StateOptions};
use crate::pass::numbering;
use crate::pipeline;
use crate::print::{self, Style};
use crate::syntax::{self, Input};

/// The most sets of values that are tried, and the most bytes that they read in all.
const TRIALS: usize = 32;
const TRIAL_BYTES: usize = 400_000;
const FUEL: u64 = 20_000;
/// The last continuation, as an operand.
const END: &str = " (lambda (v) v)";
/// Finding a variable's use reads the question, so a long one gets stand-ins for only its first few.
const STAND_IN_BYTES: usize = 2_000_000;

struct Run {
    side: Side,
    trace: Trace,
    summary: Summary,
}

/// The user's text, or where a prelude would change how that reads, its term without sugar.
fn plain_text(input: &Input, source: &str) -> Option<String> {
    if input.dialect == Dialect::None && input.notes.is_empty() && !input.program.spelling.apply {
        return Some(source.into());
    }
    let mut program = input.program.clone();
    program.spelling.apply = false;
    numbering::number_new_names(&mut program);
    Some(print::program(&program, Style::plain(80)).ok()?.0.text)
}

/// The function that a program ends in, if running the program would only make it.
fn last_function<'a>(script: &Script<'a>) -> Option<&'a Lambda> {
    if let Kind::Lambda(lambda) = &script.forms().last()?.expr.kind { Some(lambda) } else { None }
}

/// The text, made to call its last form with each list of `arguments` in turn.
fn applied(text: &str, arguments: &[String]) -> Option<String> {
    let input = syntax::read(text, None, "").ok()?;
    let script = Script::new(&input.program, text);
    let last = script.forms().last().filter(|_| !arguments.is_empty());
    let Some(last) = last else { return Some(text.into()) };
    let (before, function) = match last.var {
        Some(var) => (format!("{text}\n"), script.name(var)),
        None => (script.text(Span { start: 0, end: last.origin.start }), script.text(last.origin)),
    };
    Some(before + &arguments.iter().fold(function, |function, arguments| format!("({function}{arguments})")))
}

fn run(prelude: String, text: &str) -> Option<Run> {
    let (offset, text) = (prelude.encode_utf16().count() as u32, prelude + text);
    // A long text is not taken for a loop.
    let fuel = FUEL + text.len() as u64;
    let options = RunOptions::default().fuel(fuel);
    let program = pipeline::for_machine(&syntax::read(&text, None, "").ok()?, &options).ok()?;
    let mut trace = Trace::new(&text, None, program, &options);
    trace.advance(fuel * 10);
    Some(Run { side: Side { text, offset, event: 0 }, summary: trace.summary(), trace })
}

impl Run {
    /// The first event at which a place in the user's text is the redex.
    fn reaches(&mut self, place: Option<Span>) -> Option<u64> {
        let place =
            place.map(|Span { start, end }| Span { start: start + self.side.offset, end: end + self.side.offset })?;
        self.trace.find(&Goal::Redex(place), &FindOptions::default().pace(Pace::Event)).position
    }

    /// Goes to where it prints at this offset of the output, or else to its end. Says what it does there.
    fn go_to(&mut self, offset: usize) -> String {
        let output: Vec<u16> = self.summary.output.encode_utf16().collect();
        if offset >= output.len() {
            self.side.event = self.summary.events + u64::from(self.summary.status != Status::OutOfFuel);
            return match (&self.summary.answer, self.summary.status) {
                (Some(answer), _) => format!("ends with {}", quoted(answer)),
                (None, Status::Stuck) => "is stuck".into(),
                _ => "runs on and on".into(),
            };
        }
        let by_event = FindOptions::default().pace(Pace::Event);
        self.side.event = self.trace.find(&Goal::Output(offset), &by_event).position.unwrap_or(0);
        let step = self.trace.step_of_event(self.side.event.saturating_sub(1));
        let state = self.trace.state(step, &StateOptions::default()).ok();
        let start = state.as_ref().map_or(offset, |state| state.output.encode_utf16().count());
        let after = self.trace.state(step + 1, &StateOptions::default()).ok();
        let end = after.map_or(output.len(), |state| state.output.encode_utf16().count());
        let printed = String::from_utf16_lossy(output.get(start..end).unwrap_or_default());
        if printed.starts_with('(')
            && state.and_then(|state| state.source).is_some_and(|source| source.end <= self.side.offset)
        {
            // A stand-in's call is two events before its `writeln`.
            self.side.event = self.side.event.saturating_sub(2);
            return format!("calls {}", quoted(printed.lines().next().unwrap_or_default()));
        }
        format!("prints {}", quoted(printed.lines().next().unwrap_or_default()))
    }
}

/// The offset in the output at which two runs part, if they do.
fn parting([question, answer]: &[Run; 2]) -> Option<usize> {
    let (one, other) = (&question.summary, &answer.summary);
    let common =
        one.output.encode_utf16().zip(other.output.encode_utf16()).take_while(|(one, other)| one == other).count();
    let goes_on = |summary: &Summary| summary.output.encode_utf16().count() > common;
    let is_cut = |summary: &Summary| summary.status == Status::OutOfFuel && !goes_on(summary);
    let differs = goes_on(one) || goes_on(other) || (one.status, &one.answer) != (other.status, &other.answer);
    // Running out of fuel shows something only beside a run that ended long before.
    let is_unfair = |cut: &Summary, other: &Summary| is_cut(cut) && other.steps > FUEL / 10;
    (differs && !is_unfair(one, other) && !is_unfair(other, one)).then_some(common)
}

impl Question<'_> {
    /// What plain runs show of an answer that the terms leave open. They can only prove it wrong, and only if the
    /// question is closed and gives data.
    pub(super) fn refutation(&self, input: &Input, answer: &Script, task: Task) -> Option<String> {
        // Such an answer means the library in CPS, which a run does not have.
        if task == Task::Cps && answer.vars.all().any(|var| answer.vars[var].library) {
            return None;
        }
        let is_wrapped = task == Task::Cps && last_function(answer).is_some() && answer.forms().last()?.var.is_none();
        let ends: String = answer.free().map(|var| format!("(define ({} v) v)\n", answer.name(var))).collect();
        let own = applied(&plain_text(input, answer.source)?, &Vec::from_iter(is_wrapped.then(|| END.into())))?;
        let mut question = run(String::new(), &plain_text(self.input, self.script.source)?)?;
        let gives_data = question.trace.gives_data();
        let runs = [question, run(ends, &own)?];
        let offset = parting(&runs).filter(|_| gives_data && self.script.free().next().is_none())?;
        (runs[1].summary.status != Status::OutOfFuel).then(|| shown(runs, Some(offset), &[], [None; 2]).message)
    }

    /// `None` if the answer is no program.
    pub fn contrast(&self, answer: &str, task: Task) -> Option<Contrast> {
        let input = self.read_answer(answer).ok().filter(|input| input.imperative_because.is_none())?;
        let script = Script::new(&input.program, answer);
        let (cps, compared) = (task == Task::Cps).then(|| compare::with_cps(&self.script, &script)).unzip();
        let function = last_function(&self.script).filter(|lambda| !lambda.rest);
        let params = function.map_or(&[][..], |lambda| &lambda.params);
        let mut stand_ins: Vec<_> = self
            .script
            .free()
            .chain(params.iter().copied())
            .take(STAND_IN_BYTES / self.script.source.len().max(2_000))
            .map(|var| StandIn::of(&self.script, var))
            .collect();
        let first_param = stand_ins.len().saturating_sub(params.len());
        let globals = |script: &Script| -> Vec<_> {
            script.free().chain(script.forms().filter_map(|form| form.var)).map(|var| script.name(var)).collect()
        };
        let taken = [globals(&self.script), globals(&script)].concat();
        let is_taken = |name: &str| {
            taken.iter().any(|own| own == name) || Prim::named(name).is_some() || Keyword::named(name).is_some()
        };
        stand_ins[first_param..]
            .iter_mut()
            .filter(|one| is_taken(&one.name))
            .for_each(|one| one.name.insert_str(0, "the-"));
        let arguments: String = stand_ins[first_param..].iter().map(|stand_in| format!(" {}", stand_in.name)).collect();
        let texts = [
            applied(
                &plain_text(self.input, self.script.source)?,
                &Vec::from_iter(function.map(|_| arguments.clone())),
            )?,
            applied(&plain_text(&input, answer)?, &answer_arguments(function.map(|_| arguments), cps))?,
        ];
        let is_given = |name: &str| self.script.free().any(|var| self.script.name(var) == name);
        let names = script
            .free()
            .map(|var| script.name(var))
            .filter(|name| CONTINUATION_NAMES.contains(&&**name) && !is_given(name));
        let ends: String = names.filter(|_| cps.is_some()).map(|name| format!("(define ({name} v) v)\n")).collect();

        let finding = self.mark(&input, &script, task, compared).err();
        let mistake = finding.filter(|finding| finding.kind.is_some_and(|kind| kind != MistakeKind::Grammar));
        let places = mistake.as_ref().map_or([None; 2], |at| [at.question, Some(at.place)]);
        // A place is of use only in the user's own text.
        let places = [(0, self.script.source), (1, answer)]
            .map(|(side, own)| places[side].filter(|_| texts[side].starts_with(own)));
        let (numbers, mut first) = (stand_ins::numbers(&self.script), None);
        for trial in 0..(TRIAL_BYTES / (texts[0].len() + texts[1].len())).clamp(1, TRIALS) {
            // The first few variables get every mix of their first two values.
            let choice = |index: usize| (trial >> (index % 5) & 1) + 2 * (trial * (index + 1) / 2 % 11);
            let prelude = |cps| {
                let values = stand_ins
                    .iter()
                    .enumerate()
                    .map(|(index, one)| (one, one.value(index, choice(index), &numbers, cps)));
                let definitions: String =
                    values.map(|(one, value)| format!("(define {} {value})\n", one.name)).collect();
                if stand_ins.iter().enumerate().any(|(index, one)| one.counts(choice(index))) {
                    COUNTER.to_owned() + &definitions
                } else {
                    definitions
                }
            };
            let runs = [run(prelude(None), &texts[0])?, run(prelude(cps) + &ends, &texts[1])?];
            let data =
                stand_ins.iter().enumerate().filter(|(_, one)| !matches!(one.used_as, Use::Function(..))).take(4);
            let setting: Vec<_> = data
                .map(|(index, one)| {
                    format!("{} = {}", quoted(&one.name), quoted(&one.value(index, choice(index), &numbers, None)))
                })
                .collect();
            // Values that the question is stuck on say little.
            match parting(&runs).filter(|_| runs[0].summary.status != Status::Stuck || stand_ins.is_empty()) {
                Some(offset) => return Some(shown(runs, Some(offset), &setting, places)),
                None => first = first.or(Some((runs, setting))),
            }
        }
        first.map(|(runs, setting)| {
            let offset = parting(&runs);
            let mut contrast = shown(runs, offset, &setting, places);
            if mistake.is_some() && !contrast.differs {
                contrast.message += " The mistake does not show in what these runs print, so compare their steps.";
            }
            contrast
        })
    }
}

/// What an answer is applied to, where the question is applied to `arguments`.
fn answer_arguments(arguments: Option<String>, cps: Option<Convention>) -> Vec<String> {
    let Some(Convention { first, wrapped }) = cps else { return arguments.into_iter().collect() };
    let arguments = arguments.map(|arguments| if first { END.to_owned() + &arguments } else { arguments + END });
    wrapped.then(|| END.into()).into_iter().chain(arguments).collect()
}

fn shown(
    [mut question, mut answer]: [Run; 2],
    offset: Option<usize>,
    setting: &[String],
    places: [Option<Span>; 2],
) -> Contrast {
    let start = if setting.is_empty() { "In these runs".into() } else { format!("With {}", setting.join(", ")) };
    let message = match offset {
        Some(offset) => {
            format!("{start}, the question {} where your answer {}.", question.go_to(offset), answer.go_to(offset))
        }
        None => format!("{start}, the two print the same and end alike."),
    };
    // The end of a run is no place to start from, if it can be said where the mistake is made.
    let has_ended = |run: &Run| offset >= Some(run.summary.output.encode_utf16().count());
    if has_ended(&question) && has_ended(&answer) {
        let [asked, given] = [question.reaches(places[0]), answer.reaches(places[1])];
        let latest = question.side.event.min(answer.side.event);
        question.side.event = asked.or(given).unwrap_or(latest).min(question.side.event);
        answer.side.event = given.or(asked).unwrap_or(latest).min(answer.side.event);
    } else if answer.summary.status == Status::OutOfFuel && has_ended(&answer) {
        answer.side.event = answer.side.event.min(question.side.event);
    }
    Contrast { question: question.side, answer: answer.side, differs: offset.is_some(), message }
}
