//! Record types, and the functions that their definitions make.

use std::cell::RefCell;
use std::rc::Rc;

use super::Stop;
use super::task::Term;
use super::value::{Env, Name, Value};

pub struct Kind<'a> {
    pub name: &'a str,
    pub is_transparent: bool,
    pub parent: Option<Rc<Kind<'a>>>,
    /// With the parent's.
    pub fields: usize,
}

#[derive(Clone, Copy)]
pub enum Operation {
    Make,
    Test,
    /// A field, counted from the first that is not inherited.
    Get(usize),
    Set(usize),
}

impl<'a> Kind<'a> {
    fn includes(self: &Rc<Self>, value: &Value<'a>) -> bool {
        let Value::Record(kind, _) = value else { return false };
        std::iter::successors(Some(kind), |kind| kind.parent.as_ref()).any(|kind| Rc::ptr_eq(kind, self))
    }

    pub fn inherited(&self) -> usize {
        self.parent.as_ref().map_or(0, |parent| parent.fields)
    }
}

impl Operation {
    pub fn on<'a>(self, kind: &Rc<Kind<'a>>, operands: &[Value<'a>]) -> Result<Value<'a>, Stop> {
        match (self, operands) {
            (Operation::Make, _) if operands.len() == kind.fields => {
                Ok(Value::Record(kind.clone(), Rc::new(RefCell::new(operands.to_vec()))))
            }
            (Operation::Test, [value]) => Ok(Value::Bool(kind.includes(value))),
            (Operation::Get(index), [record @ Value::Record(_, fields)]) if kind.includes(record) => {
                Ok(fields.borrow()[kind.inherited() + index].clone())
            }
            (Operation::Set(index), [record @ Value::Record(_, fields), new]) if kind.includes(record) => {
                fields.borrow_mut()[kind.inherited() + index] = new.clone();
                Ok(Value::Void)
            }
            _ => Err(Stop::Error),
        }
    }
}

/// The fields of a value, if it is of this constructor's type.
pub fn fields_if<'a>(constructor: &Value<'a>, value: &Value<'a>) -> Option<Vec<Value<'a>>> {
    let (Value::Operation(kind, _), Value::Record(_, fields)) = (constructor, value) else { return None };
    kind.includes(value).then(|| fields.borrow().clone())
}

/// Each name that a definition makes. There are few, so those that are not in the text may leak.
fn operations<'a>(definition: Term<'a>) -> Vec<(&'a str, Operation)> {
    let (name, mut all) = (definition.items[1].word, Vec::new());
    if let ("define-record-type", [_, _, constructor, predicate, fields @ ..]) =
        (definition.head(), &definition.items[..])
    {
        all.extend([(constructor.head(), Operation::Make), (predicate.word, Operation::Test)]);
        for (index, field) in fields.iter().enumerate() {
            all.extend(
                field.items[1..].iter().map(|name| name.word).zip([Operation::Get(index), Operation::Set(index)]),
            );
        }
        return all;
    }
    let made = |name: String, operation| (&*name.leak(), operation);
    all.extend([(name, Operation::Make), made(format!("{name}?"), Operation::Test)]);
    all.extend((definition.head() == "define-struct").then(|| made(format!("make-{name}"), Operation::Make)));
    for (index, field) in definition.items.iter().find(|part| part.is_list()).unwrap().items.iter().enumerate() {
        all.push(made(format!("{name}-{}", field.word), Operation::Get(index)));
        if definition.mentions("#:mutable") {
            all.push(made(format!("set-{name}-{}!", field.word), Operation::Set(index)));
        }
    }
    all
}

pub fn names<'a>(definition: Term<'a>) -> Vec<&'a str> {
    operations(definition).into_iter().map(|(name, _)| name).collect()
}

/// Makes a new type, each time that it runs.
pub fn define<'a>(definition: Term<'a>, env: &Env<'a>) -> Result<Value<'a>, Stop> {
    let operations = operations(definition);
    let parent = match env.get(Name::Variable(definition.items[2].word)) {
        Ok(Value::Operation(parent, _)) => Some(parent),
        _ => None,
    };
    let own = operations.iter().filter(|(_, operation)| matches!(operation, Operation::Get(_))).count();
    let fields = own + parent.as_ref().map_or(0, |parent| parent.fields);
    let is_transparent = definition.mentions("#:transparent");
    let kind = Rc::new(Kind { name: definition.items[1].word, is_transparent, parent, fields });
    for (name, operation) in operations {
        env.put(Name::Variable(name), Value::Operation(kind.clone(), operation))?;
    }
    Ok(Value::Void)
}

/// The primitives that printed forms use in place of a definition.
pub fn primitive<'a>(name: &str, operands: &[Value<'a>]) -> Result<Value<'a>, Stop> {
    let own = |kind: &Kind, index: i64| index as usize - kind.inherited();
    match (name, operands) {
        ("make-record-type", [Value::Symbol(name), Value::Int(fields), transparent, parent @ ..]) => {
            let parent = if let [Value::Operation(parent, _)] = parent { Some(parent.clone()) } else { None };
            let kind = Kind { name, is_transparent: transparent.is_true(), parent, fields: *fields as usize };
            Ok(Value::Operation(Rc::new(kind), Operation::Make))
        }
        ("record", [Value::Operation(kind, _), fields @ ..]) => Operation::Make.on(kind, fields),
        ("record-of?", [Value::Operation(kind, _), value @ ..]) => Operation::Test.on(kind, value),
        ("record-ref", [Value::Operation(kind, _), record, Value::Int(index)]) => {
            Operation::Get(own(kind, *index)).on(kind, std::slice::from_ref(record))
        }
        ("record-set!", [Value::Operation(kind, _), record, Value::Int(index), new]) => {
            Operation::Set(own(kind, *index)).on(kind, &[record.clone(), new.clone()])
        }
        _ => Err(Stop::Error),
    }
}
