//! The primitives that generated programs use.

use std::cell::RefCell;
use std::rc::Rc;

use super::Stop;
use super::value::Value::{self, Bool, Int, Null, Pair, Symbol, Vector, Void};

const NAMES: &str = "+ - * quotient add1 < = zero? odd? not equal? member cons car cdr set-car! list null? pair? \
                     box unbox set-box! make-vector vector-ref vector-set! display void";

pub fn exists(name: &str) -> bool {
    NAMES.split(' ').any(|known| known == name)
}

pub fn is_equal(a: &Value, b: &Value) -> bool {
    match (a, b) {
        (Int(a), Int(b)) => a == b,
        (Bool(a), Bool(b)) => a == b,
        (Symbol(a), Symbol(b)) => a == b,
        (Null, Null) => true,
        (Pair(a), Pair(b)) => a.borrow().iter().zip(b.borrow().iter()).all(|(a, b)| is_equal(a, b)),
        _ => false,
    }
}

fn fold(operands: &[Value], start: i64, combine: fn(i64, i64) -> Option<i64>) -> Result<i64, Stop> {
    operands.iter().try_fold(start, |so_far, operand| match operand {
        Int(number) => combine(so_far, *number).ok_or(Stop::TooLarge),
        _ => Err(Stop::Error),
    })
}

fn member<'a>(wanted: &Value, list: &Value<'a>) -> Value<'a> {
    match list {
        Pair(pair) if is_equal(wanted, &pair.borrow()[0]) => list.clone(),
        Pair(pair) => member(wanted, &pair.borrow()[1]),
        _ => Bool(false),
    }
}

pub fn apply<'a>(name: &str, operands: &[Value<'a>], output: &mut String) -> Result<Value<'a>, Stop> {
    Ok(match (name, operands) {
        ("+", _) => Int(fold(operands, 0, i64::checked_add)?),
        ("*", _) => Int(fold(operands, 1, i64::checked_mul)?),
        ("-", [_]) => Int(fold(operands, 0, i64::checked_sub)?),
        ("-", [Int(first), rest @ ..]) => Int(fold(rest, *first, i64::checked_sub)?),
        ("add1", [_]) => Int(fold(operands, 1, i64::checked_add)?),
        ("quotient", [Int(a), Int(b)]) if *b != 0 => Int(a / b),
        ("<", [Int(a), Int(b)]) => Bool(a < b),
        ("=", [Int(a), Int(b)]) => Bool(a == b),
        ("zero?", [Int(a)]) => Bool(*a == 0),
        ("odd?", [Int(a)]) => Bool(a % 2 != 0),
        ("not", [value]) => Bool(matches!(value, Bool(false))),
        ("equal?", [a, b]) => Bool(is_equal(a, b)),
        ("member", [wanted, list]) => member(wanted, list),
        ("cons", [car, cdr]) => Value::cons(car.clone(), cdr.clone()),
        ("car", [Pair(pair)]) => pair.borrow()[0].clone(),
        ("cdr", [Pair(pair)]) => pair.borrow()[1].clone(),
        ("list", _) => Value::list(operands.iter().cloned()),
        ("null?", [value]) => Bool(matches!(value, Null)),
        ("pair?", [value]) => Bool(matches!(value, Pair(_))),
        ("box", [content]) => Value::Box(Rc::new(RefCell::new(content.clone()))),
        ("unbox", [Value::Box(content)]) => content.borrow().clone(),
        ("make-vector", [Int(length), fill]) => Vector(Rc::new(RefCell::new(vec![fill.clone(); *length as usize]))),
        ("vector-ref", [Vector(elements), Int(index)]) => elements.borrow()[*index as usize].clone(),
        _ => {
            match (name, operands) {
                ("set-car!", [Pair(pair), car]) => pair.borrow_mut()[0] = car.clone(),
                ("set-box!", [Value::Box(content), new]) => *content.borrow_mut() = new.clone(),
                ("vector-set!", [Vector(elements), Int(index), new]) => {
                    elements.borrow_mut()[*index as usize] = new.clone()
                }
                ("display", [value]) => output.push_str(&value.to_string()),
                ("void", _) => {}
                _ => return Err(Stop::Error),
            }
            Void
        }
    })
}
