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
    /// A function, with the number of its operands and what its result is used as.
    Function(usize, Box<Use>),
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
            let mut names = expr.as_run().0.iter().filter_map(|item| match &item.kind {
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
                return Use::Function(parts.len() - 1, Box::new(result));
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
        Use::Function(count, result) => {
            let params: String = (1..=*count).map(|number| format!(" v{number}")).collect();
            let result = match **result {
                Use::Number => "(next-number)".into(),
                _ => value(&format!("result-of-{}", name.trim_matches('|')), result, index, choice, numbers, cps),
            };
            let call = format!("(writeln (list '{name}{params}))");
            match cps {
                Some(Convention { first: true, .. }) => format!("(lambda (k{params}) {call} (k {result}))"),
                Some(_) => format!("(lambda ({}) {call} (k {result}))", format!("{params} k").trim_start()),
                None => format!("(lambda ({}) {call} {result})", params.trim_start()),
            }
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
