//! One mistake of each kind, made in an answer whose names are all distinct.

use anf_playground::engine::MistakeKind::{self, *};

use super::tree::{self, List, Tree, Word, bind, word};

/// The answer with one such mistake, at a place that `roll` picks, if it has a place for one.
pub fn make(kind: MistakeKind, forms: &[Tree], roll: &mut dyn FnMut(usize) -> usize) -> Option<String> {
    if kind == Syntax {
        return tree::write(forms).strip_suffix(')').map(String::from);
    }
    let changed_at = |wanted: usize| {
        let (mut forms, mut places) = (forms.to_vec(), 0);
        for form in &mut forms {
            form.edit(&mut |tree| {
                let changed = change(kind, tree)?;
                places += 1;
                (places == wanted).then_some(changed)
            });
        }
        (forms, places)
    };
    let places = changed_at(0).1;
    (places > 0).then(|| tree::write(&changed_at(1 + roll(places)).0))
}

/// The first step of a term, with the name of its result, and the rest.
fn first_step(tree: &Tree) -> Option<(Tree, Tree, Tree)> {
    match (tree.as_let(), tree.head(), tree.items()) {
        (Some((name, value, body)), ..) => Some((name.clone(), value.clone(), body.clone())),
        (_, "begin", [begin, first, rest @ ..]) if !rest.is_empty() => {
            Some((word("unused~"), first.clone(), List([std::slice::from_ref(begin), rest].concat())))
        }
        (_, "begin", [_, only]) => first_step(only),
        _ => None,
    }
}

fn computes(value: &Tree) -> bool {
    value.is_application() || value.head() == "set!"
}

fn change(kind: MistakeKind, tree: &Tree) -> Option<Tree> {
    let with = |index: usize, item: Tree| {
        let mut items = tree.items().to_vec();
        items[index] = item;
        List(items)
    };
    match (kind, tree.head(), tree.items()) {
        (Eager, "if" | "if0" | "lambda", [_, _, first, ..]) => {
            let (name, value, rest) = first_step(first).filter(|step| computes(&step.1))?;
            let uses_parameter = tree.items()[1].items().iter().any(|parameter| value.mentions(parameter));
            return (!uses_parameter).then(|| bind(name, value, with(2, rest)));
        }
        (Different, "if", [keyword, test, yes, no]) => {
            return Some(List([keyword, test, no, yes].map(Tree::clone).into()));
        }
        (Different, _, [operator, first, second]) if tree.is_application() && first != second => {
            return Some(List([operator, second, first].map(Tree::clone).into()));
        }
        (Different, ..) => {
            let Word(number) = tree else { return None };
            return Some(word(&(number.parse::<i64>().ok()? + 1).to_string()));
        }
        _ => {}
    }
    let (name, value, body) = first_step(tree)?;
    match kind {
        Grammar if computes(&value) && body.is_application() && body.items().contains(&name) => {
            Some(body.replaced(&name, &value))
        }
        Scope if body.mentions(&name) => Some(bind(word("other~"), value, body)),
        Capture => {
            let (inner, second, rest) = first_step(&body).filter(|step| step.2.mentions(&name))?;
            Some(bind(name.clone(), value, bind(name.clone(), second, rest.replaced(&inner, &name))))
        }
        Order => {
            let (inner, second, rest) = first_step(&body).filter(|step| !step.1.mentions(&name))?;
            Some(bind(inner, second, bind(name, value, rest)))
        }
        Repeated if computes(&value) => Some(bind(word("again~"), value.clone(), bind(name, value, body))),
        Missing if computes(&value) => Some(bind(name, word("0"), body)),
        _ => None,
    }
}
