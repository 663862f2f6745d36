//! Holds the table's column of effects to what the primitives really do, on every choice of operands from a pool.

use super::apply;
use crate::lang::{Dialect, Effect, Expr, Kind, Op, Prim, Program, Var};
use crate::runtime::write::{self, Manner};
use crate::runtime::{Heap, Literals, Port, Value};
use crate::syntax;

/// Each operand, and an expression that changes it. `x` is the operand, and `type` a struct type.
const POOL: &[(&str, &str)] = &[
    ("0", "0"),
    ("1", "0"),
    ("2", "0"),
    ("0.5", "0"),
    ("#\\a", "0"),
    ("'a", "0"),
    ("#f", "0"),
    ("'()", "0"),
    ("(string #\\1 #\\2)", "(string-set! x 0 #\\b)"),
    ("(string #\\~ #\\a)", "(string-set! x 1 #\\s)"),
    ("(list 1 2 0 1 2)", "(list (set-car! x 9) (set-cdr! x (list 7 7 7 7)))"),
    ("(list #\\a)", "(set-cdr! x 1)"),
    ("(list (cons 1 2))", "(set-car! x (cons 2 1))"),
    ("(vector 1 2)", "(vector-fill! x 9)"),
    ("(box 1)", "(set-box! x 9)"),
    ("(mcons 1 2)", "(list (set-mcar! x 9) (set-mcdr! x 9))"),
    ("(hash 1 2)", "0"),
    ("(make-hash (list (cons 1 2)))", "(list (hash-set! x 1 9) (hash-set! x 2 9))"),
    ("type", "0"),
    ("(record type 1)", "(record-set! type x 0 9)"),
    ("(current-output-port)", "0"),
];

#[derive(Clone)]
struct World {
    heap: Heap,
    output: String,
    consumed: usize,
}

impl World {
    fn apply(&mut self, prim: Prim, operands: &[Value]) -> Option<Value> {
        let port = Port {
            length: &mut self.output.len(),
            text: &mut self.output,
            failed_checks: &mut Vec::new(),
            input: "(1) (1)\n",
            consumed: &mut self.consumed,
            read_datum: syntax::read_datum,
        };
        apply(prim, operands, &mut self.heap, port).ok()
    }

    fn evaluate(&mut self, expr: &Expr, variable: &dyn Fn(Var) -> Value) -> Value {
        match &expr.kind {
            Kind::Program(forms) => self.evaluate(&forms[0].expr, variable),
            Kind::Const(literal) => Literals::default().value(&literal.constant, &mut self.heap),
            Kind::Var(var) => variable(*var),
            Kind::Op(Op::Prim(prim), operands) => {
                let operands: Vec<_> = operands.iter().map(|operand| self.evaluate(operand, variable)).collect();
                self.apply(*prim, &operands).unwrap()
            }
            other => panic!("{other:?}"),
        }
    }

    fn run(&mut self, program: &Program, x: Value, kind: Value) -> Value {
        self.evaluate(&program.body, &|var| if &*program.vars[var].name == "x" { x } else { kind })
    }

    fn text(&self, value: Value) -> String {
        write::text(value, Manner::Write, 200, &self.heap)
    }
}

#[test]
fn a_primitive_has_the_effects_that_its_row_says() {
    let read = |text: &str| syntax::read(text, Some(Dialect::Racket), "").unwrap().program;
    let mut start = World { heap: Heap::new(2), output: String::new(), consumed: 0 };
    let kind = start.run(&read("(make-record-type 's 1 #t)"), Value::VOID, Value::VOID);
    let pool: Vec<_> = POOL.iter().map(|(made, change)| (start.run(&read(made), kind, kind), read(change))).collect();

    let mut wrong = Vec::new();
    for &prim in Prim::ALL.iter().filter(|&&prim| prim.meaning() == prim && !prim.is_control()) {
        let (least, most) = prim.arity().into_inner();
        let mut seen = Vec::new();
        for count in least..=most.min(least.max(2)) {
            for choice in 0..pool.len().pow(count as u32) {
                let chosen: Vec<_> =
                    (0..count as u32).map(|at| &pool[choice / pool.len().pow(at) % pool.len()]).collect();
                let operands: Vec<_> = chosen.iter().map(|(value, _)| *value).collect();
                let mut world = start.clone();
                let Some(first) = world.apply(prim, &operands) else {
                    seen.push(Effect::Fails);
                    continue;
                };
                let printed = world.output.clone();
                seen.extend((!printed.is_empty() || world.consumed > 0).then_some(Effect::Io));
                if operands.iter().any(|&operand| world.text(operand) != start.text(operand)) {
                    seen.push(Effect::Writes);
                    continue;
                }
                let again = |world: &mut World| {
                    (world.output, world.consumed) = (String::new(), 0);
                    world.apply(prim, &operands)
                };
                let second = again(&mut world).unwrap();
                if world.text(first) != world.text(second) {
                    seen.push(Effect::Io);
                    continue;
                }
                let is_same = first == second || world.apply(Prim::IsEqv, &[first, second]) == Some(Value::bool(true));
                seen.extend((!is_same).then_some(Effect::Allocates));
                for (operand, change) in chosen {
                    world.run(change, *operand, kind);
                }
                let later = again(&mut world).map(|later| world.text(later));
                seen.extend((later != Some(world.text(first)) || world.output != printed).then_some(Effect::Reads));
            }
        }
        for effect in [Effect::Fails, Effect::Reads, Effect::Writes, Effect::Allocates, Effect::Io] {
            // The pool cannot show every effect that there is, but it does show each failure and each change.
            let is_exact = matches!(effect, Effect::Fails | Effect::Writes);
            if seen.contains(&effect) != prim.has(effect) && (is_exact || !prim.has(effect)) {
                wrong.push(format!("{} {effect:?}", prim.name()));
            }
        }
    }
    assert_eq!(wrong, [""; 0]);
}
