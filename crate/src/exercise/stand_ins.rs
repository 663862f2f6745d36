//! Values for a question's free variables, guessed from their uses. A free function becomes one that prints its call.

use super::compare::Convention;
use super::script::Script;
use crate::lang::{Constant, Expr, Family, ItemKind, Kind, Op, Prim, Test, Var, lexical};

const NUMBERS: [&str; 6] = ["3", "5", "2", "7", "4", "6"];
pub const COUNTER: &str = "(define stand-ins 0)\n(define (next-number) (set! stand-ins (+ stand-ins 10)) stand-ins)\n";

/// What a value is used as.
#[derive(Clone)]
pub enum Use {
    Number,
    Test,
    /// A list, a box, a vector or a string: a few of them to try.
    Data(&'static [&'static str]),
    /// A function, with what its result is used as. For each operand that is a `lambda`, it has the number of
    /// parameters.
    Function(Vec<Option<usize>>, Box<Use>),
}

pub struct StandIn {
    pub name: String,
    pub used_as: Use,
}

/// What the subterms that are `wanted` are used as, looking through at most `depth` calls and names.
fn use_of(script: &Script, wanted: &dyn Fn(&Expr) -> bool, depth: usize) -> Use {
    let mut found = Use::Number;
    for expr in script.subterms().filter(|_| depth > 0) {
        let Some(index) = expr.operands().iter().position(wanted) else {
            let mut names = expr.as_sequence().0.iter().filter_map(|item| match &item.kind {
                ItemKind::Let(var, bound) if wanted(bound) => Some(*var),
                _ => None,
            });
            if let (Use::Number, Some(var)) = (&found, names.next()) {
                found = use_of(script, &|expr| is(expr, var), depth - 1);
            }
            continue;
        };
        found = match &expr.kind {
            Kind::Op(Op::Call, parts) if index == 0 => {
                let result = use_of(
                    script,
                    &|call| matches!(&call.kind, Kind::Op(Op::Call, parts) if wanted(&parts[0])),
                    depth - 1,
                );
                return Use::Function(callbacks(script, wanted, parts.len()), Box::new(result));
            }
            Kind::If(Test::NotFalse, _) | Kind::Op(Op::Prim(Prim::Not), _) => Use::Test,
            Kind::Op(Op::Prim(prim), _) if index == 0 => match (prim.meaning(), prim.family()) {
                (Prim::Cons | Prim::List | Prim::Box | Prim::Vector | Prim::MakeVector | Prim::Range, _) => found,
                (Prim::Unbox | Prim::SetBox, _) => Use::Data(&["(box 1)"]),
                (_, Family::Lists) => Use::Data(&["(list 1 2 3)", "'()"]),
                (_, Family::Data) => Use::Data(&["(vector 1 2 3)"]),
                (_, Family::Strings) => Use::Data(&["\"abc\""]),
                _ => found,
            },
            _ => found,
        };
    }
    found
}

/// An operand counts as a function only if it is a `lambda` of the same size in every call.
fn callbacks(script: &Script, wanted: &dyn Fn(&Expr) -> bool, length: usize) -> Vec<Option<usize>> {
    let calls = script.subterms().filter(|expr| matches!(&expr.kind, Kind::Op(Op::Call, parts) if wanted(&parts[0])));
    let calls: Vec<_> = calls.map(Expr::operands).collect();
    let size = |call: &[Expr], index: usize| match &call.get(index)?.kind {
        Kind::Lambda(lambda) if !lambda.rest => Some(lambda.params.len()),
        _ => None,
    };
    (1..length)
        .map(|index| size(calls[0], index).filter(|&first| calls.iter().all(|call| size(call, index) == Some(first))))
        .collect()
}

fn is(expr: &Expr, var: Var) -> bool {
    matches!(expr.kind, Kind::Var(own) if own == var)
}

impl StandIn {
    pub fn of(script: &Script, var: Var) -> StandIn {
        StandIn {
            name: lexical::symbol(&script.vars[var].name).to_string(),
            used_as: use_of(script, &|expr| is(expr, var), 3),
        }
    }

    /// Its value, as code. `choice` picks among those to try, and `numbers` are the question's own.
    pub fn value(&self, index: usize, choice: usize, numbers: &[String], cps: Option<Convention>) -> String {
        value(&self.name, &self.used_as, index, choice, numbers, cps)
    }

    /// Whether that value needs the [`COUNTER`].
    pub fn counts(&self, choice: usize) -> bool {
        let mut used_as = &self.used_as;
        while let Use::Function(_, result) = used_as {
            if is_counted(result, choice) {
                return true;
            }
            used_as = result;
        }
        false
    }
}

/// Whether a function gives a new number at each call, if its result is used so.
fn is_counted(result: &Use, choice: usize) -> bool {
    matches!(result, Use::Number) || matches!(result, Use::Test) && choice.is_multiple_of(2)
}

fn value(
    name: &str,
    used_as: &Use,
    index: usize,
    choice: usize,
    numbers: &[String],
    cps: Option<Convention>,
) -> String {
    match used_as {
        Use::Number if choice.is_multiple_of(2) => NUMBERS[(index + choice / 2) % NUMBERS.len()].into(),
        Use::Number => numbers[choice / 2 % numbers.len()].clone(),
        Use::Test => ["#t", "#f"][choice % 2].into(),
        Use::Data(options) => options[choice % options.len()].into(),
        Use::Function(operands, result) => {
            let params: String = (1..=operands.len()).map(|number| format!(" v{number}")).collect();
            let result = match **result {
                _ if is_counted(result, choice) => "(next-number)".into(),
                Use::Test => "#f".into(),
                _ => value(&format!("result-of-{}", name.trim_matches('|')), result, index, choice, numbers, cps),
            };
            let mut body = if cps.is_some() { format!("(k {result})") } else { result };
            // A function that it is given is called twice, which shows what runs at each call.
            for (place, count) in
                operands.iter().enumerate().rev().filter_map(|(place, count)| Some((place + 1, (*count)?)))
            {
                for arguments in [" 2", " 1"].map(|argument| argument.repeat(count)) {
                    let rest = format!("(lambda (r) (writeln r) {body})");
                    body = match cps {
                        Some(Convention { first: true, .. }) => format!("(v{place} {rest}{arguments})"),
                        Some(_) => format!("(v{place}{arguments} {rest})"),
                        None => format!("(writeln (v{place}{arguments})) {body}"),
                    };
                }
            }
            let all = match cps {
                Some(Convention { first: true, .. }) => format!("k{params}"),
                Some(_) => format!("{params} k"),
                None => params.clone(),
            };
            format!("(lambda ({}) (writeln (list '{name}{params})) {body})", all.trim_start())
        }
    }
}

/// 0, and the numbers in a question, at which its tests may turn.
pub fn numbers(script: &Script) -> Vec<String> {
    let written = script.subterms().filter_map(|expr| match &expr.kind {
        Kind::Const(literal) if matches!(literal.constant, Constant::Number(_)) => Some(literal.text.clone()),
        _ => None,
    });
    ["0".into()].into_iter().chain(written.take(20)).collect()
}
