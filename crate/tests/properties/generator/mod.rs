//! Programs from a run of choices. Smaller and fewer choices make a smaller program, so a failure shrinks well.
//!
//! Terms are typed, so that most programs finish, and their names come from a short list, so that most binders shadow.

mod binders;
mod matching;
mod templates;

use std::sync::LazyLock;

use templates::{HOLES, PHRASES, PRELUDE, Type};

/// The kinds of program.
#[derive(Clone, Copy)]
pub struct Features {
    pub regions: bool,
    /// Operands of the wrong type, free variables, and uses before a definition or after a region's end.
    pub faults: bool,
    /// Large vectors, soon dropped, so that the collector runs in the middle of other work.
    pub garbage: bool,
    /// Parameters of all kinds, `apply`, `match`, quasiquote, records, loops, several values and input.
    pub sugar: bool,
    pub continuations: bool,
    /// Several values, or none, where nothing takes them apart: dropped, handed on, or as the answer.
    pub several: bool,
    /// Many loops that assign variables, and closures that do.
    pub loops: bool,
    /// Keywords and primitives to leave out.
    pub without: &'static [&'static str],
}

const PLAIN_NAMES: &[&str] = &["x", "y", "f", "x", "t1", "t2", "j1", "x_2", "r", "r0", "数"];
const BUILT_IN_NAMES: &str = "+ - * car cons list display void not member equal? map null? if let let* lambda λ set! quote \
                              else and or cond letrec fix bind return call alloc ralloc rfree apply test @ letregion";
/// What sugar and the library call their own variables, and the functions that they use.
const SUGARS_NAMES: &str = "v v1 loop loop1 more args rest rest1 items sum i vs seq place k xs car cdr cadr list length map \
    andmap append reverse error pair? list? null? equal? eq? list-ref list-tail values apply call/cc record record-ref \
    values-ref sequence-next drop-right = < + let if cond when lambda";
/// What closure conversion, SSA and assembly call their own variables, labels and instructions.
const LOWERINGS_NAMES: &str = "self main _start lambda1 then1 else1 join1 L1 v1 x-box x-code f-code x_3 y_2 jump branch tail \
    show mov box unbox set-box! make-closure closure-ref empty-box";
/// A body that defines one of these has no clear meaning.
const UNDEFINABLE_NAMES: &[&str] = &["define", "begin"];

#[derive(Clone, Copy)]
struct Variable {
    name: &'static str,
    /// `None` for a loop's name, which only the loop itself calls.
    kind: Option<Type>,
    assignable: bool,
    /// Whether its definition is still ahead.
    pending: bool,
    /// Whether until then it is the built-in one, as at a prompt.
    is_built_in: bool,
    /// Whether it is a continuation, and `kind` what that takes.
    escapes: bool,
}

impl Variable {
    fn new(name: &'static str, kind: Option<Type>, assignable: bool) -> Variable {
        Variable { name, kind, assignable, pending: false, is_built_in: false, escapes: false }
    }

    fn is_data(&self) -> bool {
        !self.escapes && matches!(self.kind, Some(Type::Int | Type::Ints | Type::Any))
    }
}

pub fn program(choices: &[u8], features: Features) -> String {
    let mut generator =
        Generator { choices, features, scope: Vec::new(), regions: vec!["r0"], reenters: false, defined: 0 };
    generator.reenters = features.continuations && generator.below(3) != 0;
    let kind = generator.pick(&[Type::Int, Type::Int, Type::Any, Type::List]);
    let (mut forms, last) = generator.definitions(1, |generator| generator.last_form(kind));
    forms.push(if generator.reenters { format!("(finish {last})") } else { last });
    for (key, definition) in PRELUDE.into_iter().rev() {
        if forms.iter().any(|form| form.contains(key)) {
            forms.insert(0, definition.into());
        }
    }
    forms.join("\n")
}

struct Generator<'a> {
    choices: &'a [u8],
    features: Features,
    scope: Vec<Variable>,
    regions: Vec<&'static str>,
    /// Whether the program saves continuations in order to enter them again.
    reenters: bool,
    /// The number of names that are used for one definition alone.
    defined: usize,
}

/// The names that a template needs.
fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split([' ', '(', ')', '[', ']', '{', '}', ',']).map(|word| match word {
        "D" => "values",
        _ if word.starts_with('\'') => "quote",
        _ => word,
    })
}

impl Generator<'_> {
    fn below(&mut self, count: usize) -> usize {
        self.choices.split_off_first().map_or(0, |&choice| usize::from(choice) % count)
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    fn last_form(&mut self, kind: Type) -> String {
        let is_several = self.features.several && !self.reenters && self.below(2) == 1;
        is_several.then(|| self.template("(begin T V)", kind, 4)).flatten().unwrap_or_else(|| self.term(kind, 5))
    }

    fn any_type(&mut self) -> Type {
        if self.below(2) == 0 { Type::Int } else { self.pick(&HOLES[..if self.features.sugar { 9 } else { 7 }]).1 }
    }

    /// Whether each word of `text` that could be shadowed still has its own meaning.
    fn may_write(&self, text: &str) -> bool {
        words(text).all(|word| {
            !self.features.without.contains(&word) && self.scope.iter().all(|variable| variable.name != word)
        })
    }

    /// Names that differ from each other and from those of `avoid`.
    fn names(&mut self, count: usize, avoid: &[&str]) -> Vec<&'static str> {
        let mut names = Vec::new();
        for _ in 0..count {
            let built_in = BUILT_IN_NAMES.split_whitespace().chain(UNDEFINABLE_NAMES.iter().copied());
            let mut pool = match self.below(4) {
                3 => built_in.collect(),
                2 if self.features.sugar => SUGARS_NAMES.split_whitespace().collect(),
                1 if self.features.loops => LOWERINGS_NAMES.split_whitespace().collect(),
                _ => PLAIN_NAMES.to_vec(),
            };
            pool.retain(|name| !names.contains(name) && !avoid.contains(name));
            // After a comma, `@` would splice.
            pool.retain(|&name| name != "@" || !self.features.sugar);
            names.push(self.pick(&pool));
        }
        names
    }

    /// Names for `define`. A continuation can tell whether one definition refers to another, which the evaluator knows
    /// only if no other variable has that name.
    fn definable_names(&mut self, count: usize, avoid: &[&str]) -> Vec<&'static str> {
        static NAMES: LazyLock<Vec<String>> = LazyLock::new(|| (0..2000).map(|number| format!("d{number}")).collect());
        if !self.features.continuations {
            return self.names(count, &[avoid, UNDEFINABLE_NAMES].concat());
        }
        self.defined += count;
        NAMES[self.defined - count..self.defined].iter().map(String::as_str).collect()
    }

    fn bind(&mut self, name: &'static str, kind: Type) {
        self.scope.push(Variable::new(name, Some(kind), true));
    }

    fn scoped<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.len();
        let made = make(self);
        self.scope.truncate(outer);
        made
    }

    fn variable(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let may_be_early = self.features.faults && self.below(if self.features.sugar { 32 } else { 8 }) == 7;
        let mut visible: Vec<Variable> = Vec::new();
        for variable in self.scope.iter().rev() {
            if visible.iter().all(|inner| inner.name != variable.name) {
                visible.push(*variable);
            }
        }
        visible.retain(|variable| suits(variable) && (!variable.pending || (may_be_early && !variable.is_built_in)));
        (!visible.is_empty()).then(|| self.pick(&visible))
    }

    fn template(&mut self, templates: &str, kind: Type, depth: usize) -> Option<String> {
        let is_allowed = |text: &&str| self.may_write(text) && (self.features.continuations || !text.contains("/cc"));
        let options: Vec<_> = templates.split('|').map(str::trim).filter(is_allowed).collect();
        let template = (!options.is_empty()).then(|| self.pick(&options))?;
        let count = ["$1", "$2", "$3", "$4"].iter().filter(|name| template.contains(**name)).count();
        let avoid: Vec<_> = words(template).collect();
        let names =
            if template.contains("define") { self.definable_names(count, &avoid) } else { self.names(count, &avoid) };
        let name = |digit: char| names[digit as usize - '1' as usize];
        let hole = |letter: char| HOLES.iter().find(|hole| hole.0 == letter).map(|hole| hole.1);
        let (mut text, mut letters, mut outer) = (String::new(), template.chars(), Vec::new());
        while let Some(letter) = letters.next() {
            match (letter, hole(letter), PHRASES.iter().find(|phrase| phrase.0 == letter)) {
                ('$', ..) => text += name(letters.next()?),
                ('{', ..) => {
                    outer.push(self.scope.len());
                    while let Some(digit) = letters.next().filter(|&digit| digit != ' ') {
                        let letter = letters.next()?;
                        let kind = if "TtK".contains(letter) { Some(kind) } else { hole(letter.to_ascii_uppercase()) };
                        let variable = Variable::new(name(digit), kind, letter.is_uppercase() && letter != 'K');
                        self.scope.push(Variable { escapes: letter == 'K', ..variable });
                    }
                }
                ('}', ..) => self.scope.truncate(outer.pop()?),
                ('T', ..) => text += &self.term(kind, depth),
                ('S', ..) => text += &self.statement(depth),
                ('Z', ..) => text += &self.body(kind, depth),
                ('Y', ..) => text += &self.body(Type::Int, depth),
                (_, Some(kind), _) => text += &self.term(kind, depth),
                (.., Some((_, phrases))) => {
                    text += &self.template(phrases, kind, depth.saturating_sub(1)).unwrap_or_else(|| "0".into())
                }
                _ => text.push(letter),
            }
        }
        Some(text)
    }

    fn leaf(&mut self, kind: Type) -> String {
        let variable =
            self.variable(|variable| variable.kind == Some(kind) && !variable.escapes).filter(|_| self.below(4) != 3);
        let leaf = variable.map(|variable| variable.name.into()).or_else(|| self.template(kind.leaves(), kind, 0));
        // If all else is shadowed, the program is ill-typed, and must be stuck everywhere alike.
        leaf.unwrap_or_else(|| "0".into())
    }

    fn term(&mut self, kind: Type, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(kind) };
        let Features { regions, faults, garbage, sugar, continuations, several, loops, .. } = self.features;
        if loops && depth > 0 && self.below(3) == 2 {
            return self.template(templates::LOOPS, kind, depth - 1).unwrap_or_else(|| self.leaf(kind));
        }
        if several && self.below(4) == 3 {
            let templates = if faults && self.below(8) == 7 { templates::HELD_VALUES } else { "(begin V T)" };
            return self.template(templates, kind, depth).unwrap_or_else(|| self.leaf(kind));
        }
        let term = match self.below(20 + 10 * usize::from(sugar) + 10 * usize::from(continuations)) {
            choice @ 20.. if sugar && choice < 30 => match choice {
                20..=22 => self.template(templates::SUGAR, kind, depth),
                23 | 24 => Some(self.matching(kind, depth)),
                29 if faults && self.below(3) == 2 => self.template(templates::SUGAR_FAULTS, kind, depth),
                _ => self.template(kind.sugar(), kind, depth),
            },
            20.. => self.control_term(kind, depth),
            0 | 1 => None,
            2..=6 if kind.signature().is_some() => self.function(kind, depth),
            7..=9 => self.template(templates::CONTROL, kind, depth),
            10..=12 => self.scoped(|this| this.binding(kind, depth)),
            13 => self.scoped(|this| this.recursion(kind, depth)),
            14..=17 if regions => self.region_term(kind, depth),
            18 if garbage => self.template("(vector-ref (make-vector 40000 T) 1)", kind, depth),
            19 if faults && self.below(if sugar { 8 } else { 3 }) == 2 => self.template(templates::FAULTS, kind, depth),
            _ => self.template(kind.compounds(), kind, depth),
        };
        term.unwrap_or_else(|| self.leaf(kind))
    }

    fn control_term(&mut self, kind: Type, depth: usize) -> Option<String> {
        match (self.below(6), kind) {
            (0..=2, Type::Int) if self.reenters => {
                self.template("(mark I) | (let/cc $1 {1_ (remember $1) I})", kind, depth)
            }
            (0..=3, _) if self.reenters => self.template(templates::REENTRIES, kind, depth),
            (0..=2, Type::Unary) => self.template("(generator (lambda ($1) {1_ ($1 I) S ($1 I)}))", kind, depth),
            (choice, _) => match self.variable(|variable| variable.escapes).filter(|_| choice % 2 == 0) {
                Some(Variable { name, kind, .. }) => Some(format!("({name} {})", self.term(kind?, depth))),
                None => self.template(templates::ESCAPES, kind, depth),
            },
        }
    }

    fn statement(&mut self, depth: usize) -> String {
        let target = self.variable(|variable| variable.assignable).filter(|_| self.may_write("set!"));
        match (target, self.below(2), depth.checked_sub(1)) {
            (Some(Variable { name, kind: Some(kind), .. }), 0, inner) => {
                format!("(set! {name} {})", self.term(kind, inner.unwrap_or(0)))
            }
            (.., Some(depth)) => {
                let statements = match self.features.sugar.then(|| self.below(4)) {
                    Some(1) => templates::SUGAR_STATEMENTS,
                    Some(2 | 3) if self.reenters => templates::REENTRY_STATEMENTS,
                    _ => templates::STATEMENTS,
                };
                self.template(statements, Type::Any, depth).unwrap_or_else(|| "0".into())
            }
            _ => self.template("(display I)", Type::Any, 0).unwrap_or_else(|| "0".into()),
        }
    }

    fn region_term(&mut self, kind: Type, depth: usize) -> Option<String> {
        let region = self.pick(&self.regions.clone());
        if self.below(2) == 0 {
            return self.may_write("@").then(|| format!("(@ {region} {})", self.term(kind, depth)));
        }
        self.may_write("letregion @").then_some(())?;
        let name = self.pick(&["r", "r1", "x", "t1", "r_2"]);
        self.regions.push(name);
        // A result that is copied to an outer region outlives this one.
        let body = match self.features.faults && self.below(2) == 1 {
            true => self.body(kind, depth),
            false => format!("(@ {} {})", if region == name { "r0" } else { region }, self.term(kind, depth)),
        };
        self.regions.pop();
        Some(format!("(letregion {name} {body})"))
    }
}
