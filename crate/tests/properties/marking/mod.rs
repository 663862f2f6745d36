//! Marking never calls a right answer wrong, nor one correct that the evaluator can tell from its question.

mod mistakes;
mod tree;

use std::cell::RefCell;
use std::collections::{BTreeMap, HashSet};

use anf_playground::Names;
use anf_playground::engine::{ExerciseKind, Form, Grammar, MistakeKind, Program, Task, Verdict, practice};

use crate::evaluator::{Outcome, Stop, evaluate};
use crate::generator::Features;
use crate::harness::{CONTINUATIONS, FAULTY_SUGAR, PLAIN, SUGAR, Sample, for_programs, form, paste};

const FAULTY: Features = Features { faults: true, ..PLAIN };
const DIRECT: [Form; 7] =
    [Form::Anf, Form::AnfNaive, Form::AnfJoin, Form::AnfDup, Form::Monadic, Form::Bind, Form::Rco];
const CPS: [Form; 3] = [Form::Cps, Form::CpsDup, Form::CpsNaive];

/// How often each thing was seen.
#[derive(Default)]
struct Tally(RefCell<BTreeMap<String, usize>>);

impl Tally {
    fn add(&self, what: impl ToString) {
        *self.0.borrow_mut().entry(what.to_string()).or_default() += 1;
    }

    fn count(&self, what: &str) -> usize {
        self.0.borrow().get(what).copied().unwrap_or_default()
    }

    fn assert_seldom_undecided(&self) {
        let [correct, wrong, undecided] = ["correct", "wrong", "undecided"].map(|verdict| self.count(verdict));
        println!("{:?}", self.0.borrow());
        assert!(undecided * 100 < correct + wrong + undecided, "{:?}", self.0.borrow());
    }
}

/// A form's text, unless the program has none or it is too long to be worth the time.
fn text_of(program: &Program, wanted: Form, names: Names) -> Option<String> {
    program.normalize(&form(wanted).names(names)).ok().filter(|output| output.size < 3000).map(|output| output.text)
}

fn is_affordable(sample: &Sample, form: Form) -> bool {
    !matches!(form, Form::AnfDup | Form::CpsDup) || !sample.copies_too_much()
}

/// The tasks that a form is an answer to.
fn tasks(form: Form, text: &str) -> Vec<Task> {
    if CPS.contains(&form) {
        return vec![Task::Cps];
    }
    let direct = [Grammar::Anf, Grammar::StrictAnf, Grammar::Monadic, Grammar::Rco];
    paste(text).describe(&direct).unwrap().grammars.iter().map(|grammar| grammar.name().parse().unwrap()).collect()
}

fn edited(forms: &[tree::Tree], mut change: fn(&tree::Tree) -> Option<tree::Tree>) -> String {
    let mut forms = forms.to_vec();
    forms.iter_mut().for_each(|form| form.edit(&mut change));
    tree::write(&forms)
}

fn assert_correct(question: &Program, answer: &str, task: Task, tally: &Tally) {
    let checked = question.check(answer, task).unwrap();
    assert!(checked.verdict == Verdict::Correct, "{task}: {}\n{:?}\n{answer}", checked.headline, checked.mistake);
    tally.add(checked.verdict);
}

fn assert_forms_correct(question: &Program, forms: &[Form], tally: &Tally) {
    // Different forms often have the same text, and an edit may change nothing.
    let mut marked = HashSet::new();
    for (&form, &names) in forms.iter().flat_map(|form| Names::ALL.iter().map(move |names| (form, names))) {
        let Some(text) = text_of(question, form, names) else { continue };
        let (tasks, renamed) = (tasks(form, &text), tree::renamed(&tree::read(&text)));
        let edits = [tree::write(&renamed), edited(&renamed, tree::starred), edited(&renamed, tree::with_number_named)];
        for (answer, task) in tasks.iter().map(|&task| (text.clone(), task)).chain(edits.map(|edit| (edit, tasks[0]))) {
            if marked.insert((answer.clone(), task)) {
                assert_correct(question, &answer, task, tally);
            }
        }
    }
}

fn practice_terms(seeds: u64) -> impl Iterator<Item = (Task, u64, String)> {
    let levels = Task::ALL.iter().flat_map(|&task| (1..=3).map(move |level| (task, level)));
    levels.flat_map(move |(task, level)| {
        (0..seeds).map(move |seed| (task, seed, practice(ExerciseKind::Convert, task, level, seed)))
    })
}

#[test]
fn each_form_is_correct_however_it_is_written() {
    let tally = Tally::default();
    let all = [&DIRECT[..], &CPS].concat();
    for (count, features) in [(10, PLAIN), (4, FAULTY), (3, SUGAR), (3, FAULTY_SUGAR), (3, CONTINUATIONS)] {
        for_programs(count, features, |sample| {
            let forms: Vec<_> = all.iter().copied().filter(|&form| is_affordable(sample, form)).collect();
            assert_forms_correct(&sample.program, &forms, &tally);
            for &task in Task::ALL {
                assert_correct(&sample.program, &sample.program.solution(task, 80).unwrap().text, task, &tally);
            }
        });
    }
    practice_terms(10).for_each(|(.., question)| assert_forms_correct(&paste(&question), &all, &tally));
    tally.assert_seldom_undecided();
}

/// A lecturer may set a term that is partly converted, or has join points of its own.
#[test]
fn each_form_is_correct_for_the_other_forms_as_questions() {
    let tally = Tally::default();
    for (.., source) in practice_terms(8) {
        let source = paste(&source);
        for question in
            [Form::Anf, Form::AnfDup, Form::AnfJoin].map(|form| text_of(&source, form, Names::Needed).unwrap())
        {
            for form in [Form::Monadic, Form::AnfJoin, Form::AnfDup, Form::Cps] {
                let answer = text_of(&source, form, Names::Needed).unwrap();
                let checked = paste(&question).check(&answer, tasks(form, &answer)[0]).unwrap();
                assert!(checked.verdict == Verdict::Correct, "{checked:?}\n{question}\n{answer}");
                tally.add(checked.verdict);
            }
        }
    }
    tally.assert_seldom_undecided();
}

/// Whether two runs show different things.
fn tells_apart(question: &Outcome, answer: &Outcome) -> bool {
    answer.answer != Err(Stop::TooLarge) && (question.answer != answer.answer || question.output != answer.output)
}

/// Marks one mistake of each kind. `is_told` says whether the evaluator can tell an answer from the question.
fn assert_mistakes_found(
    question: &Program,
    form: Form,
    roll: &mut dyn FnMut(usize) -> usize,
    is_told: &dyn Fn(&str) -> bool,
    tally: &Tally,
) {
    let Some(text) = text_of(question, form, Names::Needed) else { return };
    let (task, forms) = (tasks(form, &text)[0], tree::renamed(&tree::read(&text)));
    for &kind in MistakeKind::ALL {
        let Some(answer) = mistakes::make(kind, &forms, roll) else { continue };
        let checked = question.check(&answer, task).unwrap();
        tally.add(checked.verdict);
        if checked.verdict == Verdict::Undecided {
            tally.add(format!("{task}: {}", checked.headline.split('`').next().unwrap()));
        }
        let is_plain = matches!(kind, MistakeKind::Syntax | MistakeKind::Scope)
            || kind == MistakeKind::Grammar && task != Task::Cps;
        // The others are run only until it is plain that the evaluator does tell such mistakes.
        let is_worth_a_run = checked.verdict == Verdict::Correct || tally.count(&format!("{kind}: told")) < 10;
        if is_plain || is_worth_a_run && is_told(&answer) {
            assert!(checked.verdict != Verdict::Correct, "{task}, {kind}:\n{answer}\nfrom\n{}", tree::write(&forms));
            tally.add(format!("{kind}: told"));
        }
        if let Some(mistake) = checked.mistake {
            assert!(
                mistake.start < mistake.end && mistake.end as usize <= answer.encode_utf16().count(),
                "{mistake:?}\n{answer}"
            );
            tally.add(format!("{kind}: {}", if mistake.kind == kind { "named" } else { "misnamed" }));
        }
    }
}

fn assert_each_kind_was_told(tally: &Tally) {
    tally.assert_seldom_undecided();
    for kind in MistakeKind::ALL {
        assert!(tally.count(&format!("{kind}: told")) > 0, "{kind}: {:?}", tally.0.borrow());
    }
}

#[test]
fn no_mistake_that_a_run_shows_is_marked_correct() {
    // In CPS, a mistake in a program with `call/cc` is undecided unless a run shows it. Those are counted apart.
    let (tally, captures) = (Tally::default(), Tally::default());
    for (count, features) in [(100, PLAIN), (20, SUGAR), (10, CONTINUATIONS)] {
        for_programs(count, features, |sample| {
            let mut roll = sample.dice();
            let forms = [Form::Anf, Form::AnfJoin, Form::AnfDup, Form::Monadic, Form::Cps];
            for form in forms.into_iter().filter(|&form| sample.expected.answer.is_ok() && is_affordable(sample, form))
            {
                // The evaluator trusts what sugar writes, and panics where a machine would be stuck on a changed record.
                let is_told = |answer: &str| {
                    std::panic::catch_unwind(|| evaluate(answer))
                        .ok()
                        .is_none_or(|run| tells_apart(&sample.expected, &run))
                };
                let tally = if features.continuations && form == Form::Cps { &captures } else { &tally };
                assert_mistakes_found(&sample.program, form, &mut roll, &is_told, tally);
            }
        });
    }
    println!("{:?}", captures.0.borrow());
    assert_each_kind_was_told(&tally);
}

/// Gives the free variables of the practice terms values. The functions print their calls.
fn closed(term: &str, b: &str, is_cps: bool) -> String {
    let (k, give) = if is_cps { ("k", "k") } else { ("", "begin") };
    let each = if is_cps { "(u (lambda (r) (display r) (u k 2)) 1)" } else { "(display (u 1)) (u 2)" };
    format!(
        "(define (k v) v) (define b {b}) (define x 3) (define y 4)
         (define (f {k} v) (display (list 'f v)) ({give} (+ v 11))) (define (g {k} v) (display (list 'g v)) ({give} (* v 3)))
         (define (h {k} v w) (display (list 'h v w)) ({give} (- v w))) (define (p {k} v) (display (list 'p v)) ({give} (odd? v)))
         (define (each {k} u) (display 'each) {each}) {term}"
    )
}

#[test]
fn no_mistake_in_a_practice_term_that_a_run_shows_is_marked_correct() {
    let tally = Tally::default();
    for (task, seed, question) in practice_terms(40) {
        let mut state = seed as usize;
        let mut roll = |sides: usize| {
            state += 1;
            state % sides
        };
        let is_told = |answer: &str| {
            let runs = |b| (evaluate(&closed(&question, b, false)), evaluate(&closed(answer, b, task == Task::Cps)));
            ["#t", "#f"].map(runs).iter().any(|(question, answer)| tells_apart(question, answer))
        };
        let program = paste(&question);
        assert!(!is_told(&program.solution(task, 80).unwrap().text), "{task}: {question}");
        let form = match task {
            Task::Cps => Form::Cps,
            Task::StrictAnf => [Form::AnfJoin, Form::AnfDup][seed as usize % 2],
            _ => task.name().parse().unwrap(),
        };
        assert_mistakes_found(&program, form, &mut roll, &is_told, &tally);
    }
    assert_each_kind_was_told(&tally);
    for kind in MistakeKind::ALL {
        assert!(tally.count(&format!("{kind}: named")) > tally.count(&format!("{kind}: misnamed")), "{kind}");
    }
}

#[test]
fn the_last_hint_taken_again_and_again_is_a_solution() {
    for (task, _, question) in practice_terms(15).filter(|(task, ..)| *task != Task::Cps) {
        let step = |text: &String| paste(text).hints(task, 80).unwrap().pop()?.listing.map(|listing| listing.text);
        let steps: Vec<_> = std::iter::successors(Some(question.clone()), step).take(200).collect();
        assert!(steps.len() > 1 && steps.len() < 200, "{task}: {question}");
        assert_correct(&paste(&question), steps.last().unwrap(), task, &Tally::default());
    }
}
