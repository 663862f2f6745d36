//! The exercise of saying which subterm the machine `ck` reduces next, and to what.

use super::question::Question;
use super::results::{Marked, Prediction};
use super::script::Script;
use super::spot::in_order;
use crate::catalog::Form;
use crate::diagnostic::{Code, Fault, Result, Span, quoted};
use crate::lang::{Dialect, Expr, ItemKind, Kind, Op, Program, Role, Var};
use crate::machine::{State, Trace};
use crate::options::{RunOptions, StateOptions};
use crate::print::{self, Style, TokenKind};
use crate::{pipeline, syntax};

const MOST_ROUNDS: usize = 50;
const FUEL: u64 = 1_000;

/// A reduction, in the text of the whole term.
struct Round {
    rule: &'static str,
    term: String,
    redex: Span,
    result: String,
}

fn length(text: &str) -> u32 {
    text.encode_utf16().count() as u32
}

impl Question<'_> {
    /// The reductions from the start, for as long as the term alone shows the whole state.
    fn rounds(&self) -> Result<Vec<Round>> {
        let options = RunOptions::default().fuel(FUEL);
        let mut trace = Trace::new(self.script.source, None, pipeline::for_machine(self.input, &options)?, &options);
        trace.advance(FUEL);
        let vars = self.script.vars;
        let has_cells = vars.all().any(|var| vars[var].assigned);
        let (Kind::Program(forms), false) = (&self.input.program.body.kind, has_cells) else { return Ok(Vec::new()) };
        let mut definitions = forms.iter().filter_map(|form| Some((form.var?, form.origin)));
        let (mut rounds, mut defined) = (Vec::new(), String::new());
        let steps = trace.summary().steps;
        let mut state = |step| trace.state(step, &StateOptions::default()).ok();
        for step in 0..steps {
            let (Some(now), Some(next)) = (state(step), state(step + 1)) else { break };
            match now.rule {
                // A `letrec` has the same rule, but no term can show what it has defined.
                "define" => match definitions.next().filter(|_| now.frames.is_empty()) {
                    Some((var, _)) if vars[var].library => {}
                    Some((_, origin)) => defined += &(self.script.text(origin) + "\n"),
                    None => break,
                },
                "primitive" | "call" | "if" | "let" if rounds.len() < MOST_ROUNDS => match round(&defined, &now, &next)
                {
                    Some(round) => rounds.push(round),
                    None => break,
                },
                "push" | "pop" | "constant" | "closure" | "sequence" | "variable" => {}
                _ => break,
            }
        }
        Ok(rounds)
    }

    fn round(&self, index: usize, width: usize) -> Result<(Prediction, &'static str)> {
        let mut rounds = self.rounds()?;
        let count = rounds.len();
        if index >= count {
            let message = match count {
                0 => {
                    "There is no step to predict. The question must be closed, have a computation, and use neither `set!` nor `letrec`."
                        .into()
                }
                _ => format!("`round` must be less than {count}."),
            };
            return Err(Fault::new(Code::BadOption, message));
        }
        let Round { rule, term, redex, result } = rounds.swap_remove(index);
        let input = syntax::read(&term, Some(self.input.dialect).filter(|&dialect| dialect != Dialect::None), "")?;
        let program = pipeline::tree(&input, Form::Core)?;
        let (listing, places) = print::program(&program, Style::placed(width))?;
        let script = Script::new(&program, &term);
        // Definitions that have run are there to be read, not picked.
        let pending = script.forms().filter(|form| form.origin.end >= redex.end).flat_map(|form| form.expr.subterms());
        let shown: Vec<_> =
            pending.filter(|expr| !expr.is_leaf()).map(|expr| (expr.origin, places.of_expr(expr))).collect();
        let redex = shown.iter().find(|(origin, _)| *origin == redex).map(|(_, place)| *place);
        let redex = redex.ok_or_else(|| Fault::new(Code::BadOption, "This step cannot be shown as a term."))?;
        let candidates = in_order(shown.into_iter().map(|(_, place)| place).collect());
        let prompt = "Which subterm does the machine reduce next, and what does that subterm become?".into();
        Ok((Prediction { prompt, listing, candidates, rounds: count, redex, result }, rule))
    }

    pub fn predict(&self, round: usize, width: usize) -> Result<Prediction> {
        Ok(self.round(round, width)?.0)
    }

    pub fn check_prediction(&self, pick: Span, guess: &str, round: usize, width: usize) -> Result<Marked> {
        let (Prediction { listing, redex, result, .. }, rule) = self.round(round, width)?;
        let term = syntax::read(&listing.text, None, "")?;
        let script = Script::new(&term.program, &listing.text);
        let code = script.code(pick);
        if pick != redex {
            return Ok(Marked::wrong(format!("{code} {}", not_next(&script, pick, redex)), Some(pick)));
        }
        if guess.trim().is_empty() {
            return Ok(Marked::wrong(format!("Yes, {code} is next. Now say what it becomes."), None));
        }
        // In a list, neither is taken for a program that was pasted with its quote.
        let read = |text: &str| syntax::read(&format!("(list {text}\n)"), None, "").map(|input| input.program);
        let (expected, given) = match (read(&result)?, syntax::read(guess, None, "").and_then(|_| read(guess))) {
            (expected, Ok(given)) => (expected, given),
            (_, Err(fault)) => {
                return Ok(Marked::wrong(
                    format!("Yes, {code} is next, but that is no term. {}", fault.message()),
                    None,
                ));
            }
        };
        if is_same_term(&expected, &given) {
            return Ok(Marked::correct(format!(
                "Correct: {code} becomes {}.",
                quoted(&result.split_whitespace().collect::<Vec<_>>().join(" "))
            )));
        }
        let advice = match rule {
            "primitive" if result.starts_with('\'') => {
                "A primitive gives a value; write a list or a symbol with its quote."
            }
            "primitive" if guess.contains('(') => "A primitive on values gives a value. Write that alone.",
            "primitive" => "Work out its value again.",
            "call" => {
                "A call becomes the function's body, with the operands in place of the parameters, and no further."
            }
            "if" => "A conditional becomes one of its branches, not yet reduced. Only `#f` is false.",
            _ => "A `let` becomes its body, with the value in place of the name, and no further.",
        };
        Ok(Marked::wrong(format!("Yes, {code} is next, but it does not become that. {advice}"), None))
    }
}

/// Plugs the control into its frames. `None` if something is cut short, or has no notation.
fn round(defined: &str, now: &State, next: &State) -> Option<Round> {
    let (mut before, mut after) = (String::new(), String::new());
    for frame in &now.frames {
        let hole = frame.tokens.0.chunks(3).find(|token| token[2] == TokenKind::Hole as u32)?;
        let units: Vec<_> = frame.text.encode_utf16().collect();
        before.insert_str(0, &String::from_utf16_lossy(&units[..hole[0] as usize]));
        after += &String::from_utf16_lossy(&units[hole[1] as usize..]);
    }
    let (start, control, result) = (length(defined) + length(&before), &now.control.text, next.control.text.clone());
    let term = [defined, &before, control, &after].concat();
    (now.is_whole && next.is_whole).then(|| Round {
        rule: now.rule,
        term,
        redex: Span { start, end: start + length(control) },
        result,
    })
}

fn not_next(script: &Script, pick: Span, redex: Span) -> &'static str {
    let delays = |expr: &Expr| match &expr.kind {
        Kind::Lambda(_) if expr.origin == pick => Some("is a value, so there is nothing to reduce."),
        Kind::Lambda(lambda) if lambda.body.origin.contains(pick) => {
            Some("is in a function's body, which runs only when the function is called.")
        }
        Kind::If(_, parts) if parts[1..].iter().any(|branch| branch.origin.contains(pick)) => {
            Some("is in a branch, which runs only once the conditional has chosen it.")
        }
        Kind::Sequence(items, _)
            if expr.origin.contains(pick) && items[0].bound().is_some_and(|bound| bound.origin.end <= pick.start) =>
        {
            Some("must wait for the `let` or the step before it.")
        }
        _ => None,
    };
    match script.subterms().find_map(delays) {
        _ if pick.contains(redex) => "must wait: a part of it is not a value yet.",
        Some(reason) => reason,
        None => "must wait: the machine goes from left to right, and there is work before it.",
    }
}

/// Whether two terms differ only in their bound names.
fn is_same_term(one: &Program, other: &Program) -> bool {
    let outline = |program: &Program| {
        let mut bound = Vec::<Var>::new();
        let mut words = Vec::new();
        for expr in Script::new(program, "").subterms() {
            let items = expr.as_sequence().0;
            for item in items {
                bound.extend(item.definitions().iter().filter_map(|definition| definition.var));
                bound.extend(if let ItemKind::Let(var, _) = item.kind { Some(var) } else { None });
            }
            let name = |var: Var, bound: &[Var]| match bound.iter().take(1000).position(|&own| own == var) {
                Some(index) if program.vars[var].role != Role::Free => format!("#{index}"),
                _ => program.vars[var].name.to_string(),
            };
            words.push(match &expr.kind {
                Kind::Const(literal) => literal.text.clone(),
                Kind::Primitive(prim) => prim.name().into(),
                Kind::Var(var) => name(*var, &bound),
                Kind::Lambda(lambda) => {
                    bound.extend(lambda.fix.iter().chain(&lambda.params));
                    format!("(λ {} {}", lambda.params.len(), lambda.rest)
                }
                Kind::Op(Op::Prim(prim), operands) => format!("({} {}", prim.name(), operands.len()),
                Kind::Op(Op::Set(var), _) => format!("(set! {}", name(*var, &bound)),
                Kind::Op(_, operands) => format!("({}", operands.len()),
                Kind::If(test, _) => format!("(if {}", *test as u8),
                _ => format!("(let {} {}", items.len(), bound.len()),
            });
        }
        words
    };
    outline(one) == outline(other)
}
