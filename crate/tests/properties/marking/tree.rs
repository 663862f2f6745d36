//! A printed form as a tree that can be changed, and the changes that keep an answer right.

use crate::sexp::{self, Sexp};

#[derive(Clone, PartialEq)]
pub enum Tree {
    Word(String),
    List(Vec<Tree>),
    /// Quoted data, which is no code.
    Data(String),
}

pub use Tree::{Data, List, Word};

pub fn word(text: &str) -> Tree {
    Word(text.into())
}

/// `(let ([name value]) body)`
pub fn bind(name: Tree, value: Tree, body: Tree) -> Tree {
    List(vec![word("let"), List(vec![List(vec![name, value])]), body])
}

pub fn read(text: &str) -> Vec<Tree> {
    fn convert(sexp: &Sexp, units: &[u16]) -> Tree {
        match sexp.head() {
            "'" | "quote" => Data(String::from_utf16_lossy(&units[sexp.place.start as usize..sexp.place.end as usize])),
            _ if sexp.is_list() => List(sexp.items.iter().map(|item| convert(item, units)).collect()),
            _ => word(sexp.word),
        }
    }
    let units: Vec<u16> = text.encode_utf16().collect();
    sexp::read(text).iter().map(|sexp| convert(sexp, &units)).collect()
}

pub fn write(forms: &[Tree]) -> String {
    let text = |tree: &Tree| match tree {
        Word(text) | Data(text) => text.clone(),
        List(items) => format!("({})", write(items)),
    };
    forms.iter().map(text).collect::<Vec<_>>().join(" ")
}

impl Tree {
    pub fn items(&self) -> &[Tree] {
        if let List(items) = self { items } else { &[] }
    }

    pub fn head(&self) -> &str {
        if let Some(Word(head)) = self.items().first() { head } else { "" }
    }

    /// The name, the value and the body of a `let` with one binding.
    pub fn as_let(&self) -> Option<(&Tree, &Tree, &Tree)> {
        let ([_, clauses, body], "let") = (self.items(), self.head()) else { return None };
        let [clause] = clauses.items() else { return None };
        let [name, value] = clause.items() else { return None };
        Some((name, value, body))
    }

    /// Whether it is a call or a primitive.
    pub fn is_application(&self) -> bool {
        let keywords = "let let* letrec lambda λ case-lambda fix define if if0 begin set! bind return void";
        matches!(self, List(_)) && !keywords.split(' ').any(|keyword| keyword == self.head())
    }

    pub fn mentions(&self, name: &Tree) -> bool {
        self == name || self.items().iter().any(|item| item.mentions(name))
    }

    pub fn replaced(&self, old: &Tree, new: &Tree) -> Tree {
        match self {
            _ if self == old => new.clone(),
            List(items) => List(items.iter().map(|item| item.replaced(old, new)).collect()),
            _ => self.clone(),
        }
    }

    /// Offers each expression to `change`, inner before outer.
    pub fn edit(&mut self, change: &mut dyn FnMut(&Tree) -> Option<Tree>) {
        let head = self.head().to_owned();
        if let List(items) = self {
            for (index, item) in items.iter_mut().enumerate() {
                match (&*head, index, item) {
                    ("lambda" | "λ" | "define" | "fix" | "set!", 1, _) => {}
                    ("let" | "let*" | "letrec", 1, List(clauses)) => {
                        clauses.iter_mut().for_each(|one| one.edit_last(change))
                    }
                    ("case-lambda", 1, clause) => clause.edit_last(change),
                    (.., item) => item.edit(change),
                }
            }
        }
        if let Some(changed) = change(self) {
            *self = changed;
        }
    }

    fn edit_last(&mut self, change: &mut dyn FnMut(&Tree) -> Option<Tree>) {
        if let List(items) = self {
            items.last_mut().unwrap().edit(change);
        }
    }
}

/// Gives each binder a name of its own.
pub fn renamed(forms: &[Tree]) -> Vec<Tree> {
    let mut renamer = Renamer { scope: Vec::new(), count: 0 };
    forms.iter().filter(|form| form.head() == "define").for_each(|form| renamer.declare(&form.items()[1]));
    forms.iter().map(|form| renamer.rename(form)).collect()
}

struct Renamer {
    scope: Vec<(String, String)>,
    count: usize,
}

impl Renamer {
    fn declare(&mut self, names: &Tree) {
        match names {
            Word(name) if name != "." => {
                self.count += 1;
                self.scope.push((name.clone(), format!("n{}~", self.count)));
            }
            _ => names.items().iter().for_each(|name| self.declare(name)),
        }
    }

    fn rename(&mut self, tree: &Tree) -> Tree {
        let (outer, items) = (self.scope.len(), tree.items());
        if let Some((name, value, body)) = tree.as_let() {
            let value = self.rename(value);
            self.declare(name);
            let whole = bind(self.rename(name), value, self.rename(body));
            self.scope.truncate(outer);
            return whole;
        }
        match (tree, tree.head()) {
            (Word(name), _) => return word(self.scope.iter().rfind(|own| own.0 == *name).map_or(name, |own| &own.1)),
            (Data(_), _) => return tree.clone(),
            (_, "lambda" | "λ" | "fix") => self.declare(&items[1]),
            (_, "case-lambda") => self.declare(&items[1].items()[0]),
            (_, "letrec") => items[1].items().iter().for_each(|clause| self.declare(&clause.items()[0])),
            _ => {}
        }
        let whole = List(items.iter().map(|item| self.rename(item)).collect());
        self.scope.truncate(outer);
        whole
    }
}

/// Makes one `let*` of each chain of `let`s.
pub fn starred(tree: &Tree) -> Option<Tree> {
    let (name, value, body) = tree.as_let()?;
    let mut clauses = vec![List(vec![name.clone(), value.clone()])];
    let body = match (body.head(), body.items()) {
        ("let*", [_, more, last]) => {
            clauses.extend_from_slice(more.items());
            last
        }
        _ => body,
    };
    Some(List(vec![word("let*"), List(clauses), body.clone()]))
}

/// Names the last operand of a let-bound computation, if it is a number.
pub fn with_number_named(tree: &Tree) -> Option<Tree> {
    let (name, value, body) = tree.as_let().filter(|(_, value, _)| value.is_application())?;
    let (number, others) = value.items().split_last()?;
    matches!(number, Word(text) if text.parse::<i64>().is_ok()).then_some(())?;
    let value = List([others, &[word("number~")]].concat());
    Some(bind(word("number~"), number.clone(), bind(name.clone(), value, body.clone())))
}
