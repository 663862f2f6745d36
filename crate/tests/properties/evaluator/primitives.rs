//! The primitives that generated programs and their printed forms use.

use std::cell::RefCell;
use std::collections::HashSet;
use std::rc::Rc;
use std::sync::LazyLock;

use super::value::Value::{self, Bool, Eof, Int, Null, Pair, Range, Symbol, Text, Vector, Void};
use super::{Evaluator, Stop, records};

const NAMES: &str = "+ - * quotient add1 < > = >= zero? odd? not eq? eqv? equal? member cons car cdr cadr cddr caddr set-car! \
    list list* length append reverse list-ref list-tail null? pair? list? number? symbol? string? hash? set? box? vector? \
    exact-nonnegative-integer? box unbox set-box! make-vector vector vector-length vector-ref vector-set! vector->list \
    list->vector display void error apply call/cc call-with-current-continuation call-with-values values values-ref \
    values->list in-range in-naturals in-list in-vector read read-byte peek-byte read-line eof-object? \
    make-record-type record record-of? record-ref record-set! make-closure closure-ref empty-box";

pub fn exists(name: &str) -> bool {
    static ALL: LazyLock<HashSet<&str>> = LazyLock::new(|| NAMES.split(' ').collect());
    ALL.contains(name)
}

fn fold(operands: &[Value], start: i64, combine: fn(i64, i64) -> Option<i64>) -> Result<i64, Stop> {
    operands.iter().try_fold(start, |so_far, operand| match operand {
        Int(number) => combine(so_far, *number).ok_or(Stop::TooLarge),
        _ => Err(Stop::Error),
    })
}

fn member<'a>(wanted: &Value<'a>, list: &Value<'a>) -> Value<'a> {
    match list.split() {
        Some([first, _]) if wanted.equals(&first) => list.clone(),
        Some([_, rest]) => member(wanted, &rest),
        None => Bool(false),
    }
}

fn tail<'a>(list: &Value<'a>, count: i64) -> Option<Value<'a>> {
    (0..count).try_fold(list.clone(), |list, _| list.split().map(|[_, rest]| rest))
}

fn element<'a>(list: &Value<'a>, index: i64) -> Option<Value<'a>> {
    tail(list, index)?.split().map(|[first, _]| first)
}

fn predicate(name: &str, value: &Value) -> Option<bool> {
    Some(match name {
        "not" => !value.is_true(),
        "null?" => matches!(value, Null),
        "pair?" => matches!(value, Pair(_)),
        "list?" => value.elements().is_some(),
        "number?" => matches!(value, Int(_)),
        "exact-nonnegative-integer?" => matches!(value, Int(0..)),
        "symbol?" => matches!(value, Symbol(_)),
        "string?" => matches!(value, Text(_)),
        "box?" => matches!(value, Value::Box(_)),
        "vector?" => matches!(value, Vector(_)),
        "eof-object?" => matches!(value, Eof),
        "hash?" | "set?" => false,
        _ => return None,
    })
}

/// The primitives that have no effect. `None` is a misuse.
fn pure<'a>(name: &str, operands: &[Value<'a>]) -> Option<Value<'a>> {
    Some(match (name, operands) {
        ("quotient", [Int(a), Int(b)]) => Int(a.checked_div(*b)?),
        ("<", [Int(a), Int(b)]) => Bool(a < b),
        (">", [Int(a), Int(b)]) => Bool(a > b),
        ("=", [Int(a), Int(b)]) => Bool(a == b),
        (">=", [Int(a), Int(b)]) => Bool(a >= b),
        ("zero?", [Int(a)]) => Bool(*a == 0),
        ("odd?", [Int(a)]) => Bool(a % 2 != 0),
        ("equal?", [a, b]) | ("eq?" | "eqv?", [a, b @ (Symbol(_) | Bool(_) | Int(_))]) => Bool(a.equals(b)),
        ("member", [wanted, list]) => member(wanted, list),
        ("cons", [car, cdr]) => Value::cons(car.clone(), cdr.clone()),
        ("car", [list]) => element(list, 0)?,
        ("cadr", [list]) => element(list, 1)?,
        ("caddr", [list]) => element(list, 2)?,
        ("list-ref", [list, Int(index @ 0..)]) => element(list, *index)?,
        ("cdr", [list]) => tail(list, 1)?,
        ("cddr", [list]) => tail(list, 2)?,
        ("list-tail", [list, Int(count @ 0..)]) => tail(list, *count)?,
        ("list", _) => Value::list(operands.iter().cloned()),
        ("list*", [first @ .., last]) => Value::list_onto(first.to_vec(), last.clone()),
        ("append", [first @ .., last]) => {
            Value::list_onto(first.iter().map(Value::elements).collect::<Option<Vec<_>>>()?.concat(), last.clone())
        }
        ("length", [list]) => Int(list.elements()?.len() as i64),
        ("reverse", [list]) => Value::list(list.elements()?.into_iter().rev()),
        ("box", [content]) => Value::Box(Rc::new(RefCell::new(content.clone()))),
        ("unbox", [Value::Box(content)]) => content.borrow().clone(),
        ("empty-box", []) => Value::Box(Rc::new(RefCell::new(Value::Undefined))),
        ("make-closure", [_, ..]) => Value::Flat(operands.into()),
        ("closure-ref", [Value::Flat(closure), Int(index)]) => closure.get(1 + *index as usize)?.clone(),
        ("vector", _) => Value::vector(operands.to_vec()),
        ("make-vector", [Int(length), fill]) => Value::vector(vec![fill.clone(); *length as usize]),
        ("vector-length", [Vector(elements)]) => Int(elements.borrow().len() as i64),
        ("vector-ref", [Vector(elements), Int(index)]) => elements.borrow().get(*index as usize)?.clone(),
        ("vector->list", [Vector(elements)]) => Value::list(elements.borrow().iter().cloned()),
        ("list->vector", [list]) => Value::vector(list.elements()?),
        ("values", _) => Value::several(operands),
        ("values->list", [values]) => Value::list(values.clone().spread().into_iter()),
        ("values-ref", [values, Int(count), Int(index)]) => {
            Some(values.clone().spread()).filter(|all| all.len() == *count as usize)?.swap_remove(*index as usize)
        }
        ("in-range", [Int(end)]) => Range([0, *end, 1]),
        ("in-range", [Int(start), Int(end)]) => Range([*start, *end, 1]),
        ("in-range", [Int(start), Int(end), Int(step)]) => Range([*start, *end, *step]),
        ("in-naturals", []) => Range([0, i64::MAX, 1]),
        ("in-list", [list]) => list.elements().map(|_| list.clone())?,
        ("in-vector", [vector @ Vector(_)]) => vector.clone(),
        ("void", _) => Void,
        (_, [value]) => Bool(predicate(name, value)?),
        _ => return None,
    })
}

impl<'a> Evaluator<'a> {
    pub fn primitive(&mut self, name: &str, operands: &[Value<'a>]) -> Result<Value<'a>, Stop> {
        match (name, operands) {
            _ if !name.starts_with("values-") && operands.iter().any(|it| matches!(it, Value::Several(_))) => {
                return Err(Stop::Error);
            }
            ("unbox", [Value::Box(it)]) if matches!(*it.borrow(), Value::Undefined) => return Err(Stop::NoValue),
            ("set-car!", [Pair(pair), car]) => pair.borrow_mut()[0] = car.clone(),
            ("set-box!", [Value::Box(content), new]) => *content.borrow_mut() = new.clone(),
            ("vector-set!", [Vector(elements), Int(index), new]) => {
                elements.borrow_mut()[*index as usize] = new.clone()
            }
            ("display", [value]) => self.output.push_str(&value.to_string()),
            ("+", _) => return fold(operands, 0, i64::checked_add).map(Int),
            ("*", _) => return fold(operands, 1, i64::checked_mul).map(Int),
            ("-", [_]) => return fold(operands, 0, i64::checked_sub).map(Int),
            ("-", [Int(first), rest @ ..]) => return fold(rest, *first, i64::checked_sub).map(Int),
            ("add1", [_]) => return fold(operands, 1, i64::checked_add).map(Int),
            ("read" | "read-byte" | "peek-byte" | "read-line", []) => return Ok(self.read(name)),
            _ if name.contains("record") => return records::primitive(name, operands),
            _ => return pure(name, operands).ok_or(Stop::Error),
        }
        Ok(Void)
    }

    /// The input holds only words, in ASCII.
    fn read(&mut self, name: &str) -> Value<'a> {
        self.met.insert("input");
        let text = if name == "read" { self.unread.trim_start() } else { self.unread };
        let (word, after_word) = text.split_at(text.find(char::is_whitespace).unwrap_or(text.len()));
        let (value, unread) = match (name, text.bytes().next()) {
            (_, None) => (Eof, text),
            ("read", _) => (Value::atom(word), after_word),
            ("read-line", _) => text.split_once('\n').map_or((Text(text), ""), |(line, rest)| (Text(line), rest)),
            (_, Some(byte)) => (Int(byte.into()), &text[usize::from(name == "read-byte")..]),
        };
        self.unread = unread;
        value
    }
}
