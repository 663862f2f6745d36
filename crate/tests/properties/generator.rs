//! Programs from a run of choices. Smaller and fewer choices make a smaller program, so a failure shrinks well.
//!
//! Terms are typed, so that most programs finish, and their names come from a short list, so that most binders shadow.

/// The kinds of program.
#[derive(Clone, Copy)]
pub struct Features {
    pub regions: bool,
    /// Operands of the wrong type, free variables, and uses before a definition or after a region's end.
    pub faults: bool,
    /// Large vectors, soon dropped, so that the collector runs in the middle of other work.
    pub garbage: bool,
    /// Keywords and primitives to leave out.
    pub without: &'static [&'static str],
}

const PLAIN_NAMES: &[&str] = &["x", "y", "f", "x", "t1", "t2", "j1", "x_2", "r", "r0", "数"];
const BUILT_IN_NAMES: &str = "+ - * car cons list display void not member equal? map null? if let let* lambda λ set! quote \
                              else and or cond letrec fix bind return call alloc ralloc rfree apply test @ letregion";
/// A body that defines one of these has no clear meaning.
const UNDEFINABLE_NAMES: &[&str] = &["define", "begin"];

#[derive(Clone, Copy, PartialEq)]
enum Type {
    Int,
    /// Anything that can be tested or printed.
    Any,
    /// A list of integers. It is not empty, and its first pair is no constant, so that it may be changed.
    List,
    Box,
    Unary,
    Binary,
    /// A function from an integer to a `Unary`.
    Curried,
}

/// In a template, each capital letter stands for a term.
const HOLES: [(char, Type); 7] = [
    ('I', Type::Int),
    ('A', Type::Any),
    ('L', Type::List),
    ('B', Type::Box),
    ('U', Type::Unary),
    ('W', Type::Binary),
    ('C', Type::Curried),
];

/// `T` is a term of the wanted type, `S` a statement and `Z` a body.
const CONTROL: &str = "(if A T T) | (if A T T) | (if0 I T T) | (begin S T) | (begin S S T) | (cond [A Z] [else Z]) \
                       | (cond [A T] [(and A T)] [#t T]) | (case I [(0) Z] [(1 2 3) T] [else T]) | (or (and A T) T) \
                       | ((lambda () Z))";
const STATEMENTS: &str = "(display I) | (display A) | (set-box! B I) | (set-car! L I) | (when A S) \
                          | (unless A S S) | (if A S) | I | (U I) | (begin S S)";
/// Without a `let`, a program that assigns a free variable would be imperative.
const FAULTS: &str = "(car I) | (I I) | (U) | (quotient I 0) | (+ L I) | (if0 L I I) | nowhere \
                      | (let ([n I]) (set! nowhere n))";

impl Type {
    fn leaves(self) -> &'static str {
        match self {
            Type::Int => "0 | 1 | 2 | 3 | -1 | 7",
            Type::Any => "#f | #t | #f | 0 | 'let | 't1 | '() | (void) | (and) | (or)",
            Type::List => "(list 1 2) | (cons 5 '(6)) | (map - (quote (3 0 4)))",
            Type::Box => "(box 1)",
            Type::Unary => "add1 | - | +",
            Type::Binary => "+ | * | -",
            Type::Curried => "(lambda (n) add1)",
        }
    }

    fn compounds(self) -> &'static str {
        match self {
            Type::Int => {
                "(+ I I) | (- I I) | (* I I) | (+ I I I) | (U I) | (U I) | (W I I) | (car L) | (unbox B) | (foldl W I L)"
            }
            Type::Any => {
                "(< I I) | (= I I) | (odd? I) | (zero? I) | (not A) | (and A A) | (or A A A) | (member I L) | I | L \
                 | (equal? L L) | (list A U B) | (cons I A) | (null? (cdr L)) | S"
            }
            Type::List => "(list I I) | (cons I L) | (map U L)",
            Type::Box => "(box I)",
            Type::Unary => "(C I) | (car (list U U))",
            Type::Binary | Type::Curried => "(unbox (box T))",
        }
    }

    /// The number of parameters and the result of a function.
    fn signature(self) -> Option<(usize, Type)> {
        match self {
            Type::Unary => Some((1, Type::Int)),
            Type::Binary => Some((2, Type::Int)),
            Type::Curried => Some((1, Type::Unary)),
            _ => None,
        }
    }
}

#[derive(Clone, Copy)]
struct Variable {
    name: &'static str,
    /// `None` for a loop's name, which only the loop itself calls.
    kind: Option<Type>,
    assignable: bool,
    /// Whether its definition is still ahead.
    pending: bool,
}

pub fn program(choices: &[u8], features: Features) -> String {
    let mut generator = Generator { choices, features, scope: Vec::new(), regions: vec!["r0"] };
    let kind = generator.pick(&[Type::Int, Type::Int, Type::Any, Type::List]);
    let (definitions, last) = generator.definitions(1, |generator| generator.term(kind, 5));
    [definitions, vec![last]].concat().join("\n")
}

struct Generator<'a> {
    choices: &'a [u8],
    features: Features,
    scope: Vec<Variable>,
    regions: Vec<&'static str>,
}

impl Generator<'_> {
    fn below(&mut self, count: usize) -> usize {
        self.choices.split_off_first().map_or(0, |&choice| usize::from(choice) % count)
    }

    fn pick<T: Copy>(&mut self, options: &[T]) -> T {
        options[self.below(options.len())]
    }

    fn any_type(&mut self) -> Type {
        if self.below(2) == 0 { Type::Int } else { self.pick(&HOLES).1 }
    }

    /// Whether each word of `text` that could be shadowed still has its own meaning.
    fn may_write(&self, text: &str) -> bool {
        text.split([' ', '(', ')', '[', ']']).all(|word| {
            let word = if word.starts_with('\'') { "quote" } else { word };
            !self.features.without.contains(&word) && self.scope.iter().all(|variable| variable.name != word)
        })
    }

    /// Names that differ from each other and from those of `avoid`.
    fn names(&mut self, count: usize, avoid: &[&str]) -> Vec<&'static str> {
        let mut names = Vec::new();
        for _ in 0..count {
            let built_in = BUILT_IN_NAMES.split_whitespace().chain(UNDEFINABLE_NAMES.iter().copied());
            let mut pool = if self.below(4) == 3 { built_in.collect() } else { PLAIN_NAMES.to_vec() };
            pool.retain(|name| !names.contains(name) && !avoid.contains(name));
            names.push(self.pick(&pool));
        }
        names
    }

    fn bind(&mut self, name: &'static str, kind: Type) {
        self.scope.push(Variable { name, kind: Some(kind), assignable: true, pending: false });
    }

    fn scoped<T>(&mut self, make: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.len();
        let made = make(self);
        self.scope.truncate(outer);
        made
    }

    fn variable(&mut self, suits: impl Fn(&Variable) -> bool) -> Option<Variable> {
        let may_be_early = self.features.faults && self.below(8) == 7;
        let mut visible: Vec<Variable> = Vec::new();
        for variable in self.scope.iter().rev() {
            if visible.iter().all(|inner| inner.name != variable.name) {
                visible.push(*variable);
            }
        }
        visible.retain(|variable| suits(variable) && (may_be_early || !variable.pending));
        (!visible.is_empty()).then(|| self.pick(&visible))
    }

    fn template(&mut self, templates: &str, kind: Type, depth: usize) -> Option<String> {
        let options: Vec<_> = templates.split('|').map(str::trim).filter(|text| self.may_write(text)).collect();
        let template = (!options.is_empty()).then(|| self.pick(&options))?;
        let parts = template.chars().map(|letter| match (letter, HOLES.iter().find(|hole| hole.0 == letter)) {
            ('T', _) => self.term(kind, depth),
            ('S', _) => self.statement(depth),
            ('Z', _) => self.body(kind, depth),
            (_, Some(&(_, kind))) => self.term(kind, depth),
            _ => letter.to_string(),
        });
        Some(parts.collect())
    }

    fn leaf(&mut self, kind: Type) -> String {
        let variable = self.variable(|variable| variable.kind == Some(kind)).filter(|_| self.below(4) != 3);
        let leaf = variable.map(|variable| variable.name.into()).or_else(|| self.template(kind.leaves(), kind, 0));
        // If all else is shadowed, the program is ill-typed, and must be stuck everywhere alike.
        leaf.unwrap_or_else(|| "0".into())
    }

    fn term(&mut self, kind: Type, depth: usize) -> String {
        let Some(depth) = depth.checked_sub(1) else { return self.leaf(kind) };
        let Features { regions, faults, garbage, .. } = self.features;
        let term = match self.below(20) {
            0 | 1 => None,
            2..=6 if kind.signature().is_some() => self.function(kind, depth),
            7..=9 => self.template(CONTROL, kind, depth),
            10..=12 => self.scoped(|this| this.binding(kind, depth)),
            13 => self.scoped(|this| this.recursion(kind, depth)),
            14..=17 if regions => self.region_term(kind, depth),
            18 if garbage => self.template("(vector-ref (make-vector 40000 T) 1)", kind, depth),
            19 if faults && self.below(3) == 2 => self.template(FAULTS, kind, depth),
            _ => self.template(kind.compounds(), kind, depth),
        };
        term.unwrap_or_else(|| self.leaf(kind))
    }

    fn statement(&mut self, depth: usize) -> String {
        let target = self.variable(|variable| variable.assignable).filter(|_| self.may_write("set!"));
        match (target, self.below(2), depth.checked_sub(1)) {
            (Some(Variable { name, kind: Some(kind), .. }), 0, inner) => {
                format!("(set! {name} {})", self.term(kind, inner.unwrap_or(0)))
            }
            (.., Some(depth)) => self.template(STATEMENTS, Type::Any, depth).unwrap_or_else(|| "0".into()),
            _ => self.template("(display I)", Type::Any, 0).unwrap_or_else(|| "0".into()),
        }
    }

    fn body(&mut self, kind: Type, depth: usize) -> String {
        if depth == 0 || self.below(4) < 2 || !self.may_write("define") {
            return self.term(kind, depth);
        }
        let (before, last) = self.definitions(0, |this| this.term(kind, depth));
        [before, vec![last]].concat().join(" ")
    }

    /// Declares variables that are all in scope at once. Returns where they start.
    fn declare(&mut self, count: usize) -> usize {
        let first = self.scope.len();
        for name in self.names(count, UNDEFINABLE_NAMES) {
            let kind = Some(self.any_type());
            self.scope.push(Variable { name, kind, assignable: true, pending: true });
        }
        first
    }

    /// The name and the value of a declared variable.
    fn define(&mut self, index: usize, depth: usize) -> String {
        let Variable { name, kind, .. } = self.scope[index];
        let value = self.term(kind.unwrap(), depth);
        self.scope[index].pending = false;
        format!("{name} {value}")
    }

    /// Definitions and statements, and what follows them.
    fn definitions(&mut self, extra: usize, last: impl FnOnce(&mut Self) -> String) -> (Vec<String>, String) {
        self.scoped(|this| {
            let count = this.below(3 + extra);
            let (first, depth) = (this.declare(count), 1 + 2 * extra);
            let mut members = Vec::new();
            for index in first..=first + count {
                if this.below(3) == 2 {
                    members.push(this.statement(depth));
                }
                let Some(&Variable { name, kind, .. }) = this.scope.get(index) else { break };
                members.push(match kind.and_then(Type::signature).filter(|_| this.below(2) == 0) {
                    Some(signature) => {
                        let (params, body) = this.parameters_and_body(signature, depth);
                        this.scope[index].pending = false;
                        format!("(define ({name} {params}) {body})")
                    }
                    None => format!("(define {})", this.define(index, depth)),
                });
            }
            (members, last(this))
        })
    }

    fn parameters_and_body(&mut self, (count, result): (usize, Type), depth: usize) -> (String, String) {
        self.scoped(|this| {
            let params = this.names(count, &[]);
            params.iter().for_each(|name| this.bind(name, Type::Int));
            (params.join(" "), this.body(result, depth))
        })
    }

    fn function(&mut self, kind: Type, depth: usize) -> Option<String> {
        let keyword = self.template("lambda | lambda | λ", kind, 0)?;
        let (params, body) = self.parameters_and_body(kind.signature()?, depth);
        Some(format!("({keyword} ({params}) {body})"))
    }

    fn binding(&mut self, kind: Type, depth: usize) -> Option<String> {
        let (keyword, count) = (self.template("let | let | let* | letrec", kind, 0)?, 1 + self.below(2));
        let mut clauses = Vec::new();
        if keyword == "letrec" {
            let first = self.declare(count);
            clauses.extend((first..first + count).map(|index| format!("[{}]", self.define(index, depth))));
        } else {
            let variables: Vec<_> = self.names(count, &[]).into_iter().map(|name| (name, self.any_type())).collect();
            for &(name, kind) in &variables {
                clauses.push(format!("[{name} {}]", self.term(kind, depth)));
                if keyword == "let*" {
                    self.bind(name, kind);
                }
            }
            variables.iter().for_each(|&(name, kind)| self.bind(name, kind));
        }
        Some(format!("({keyword} ({}) {})", clauses.join(" "), self.body(kind, depth)))
    }

    /// A loop of a few rounds, which may make a closure in each.
    fn recursion(&mut self, kind: Type, depth: usize) -> Option<String> {
        const WORDS: [&str; 9] = ["let", "letrec", "lambda", "fix", "define", "if", "zero?", "-", "begin"];
        let [name, other, counter, carried] = self.names(4, &WORDS)[..] else { return None };
        let (rounds, start) = (1 + self.below(3), self.term(kind, depth.min(1)));
        WORDS.iter().all(|word| self.may_write(word)).then_some(())?;
        let shape = self.below(4);
        // `start` stands where the loop's names are not in scope.
        for name in if shape == 3 { vec![name, other] } else { vec![name] } {
            self.scope.push(Variable { name, kind: None, assignable: false, pending: false });
        }
        self.scope.push(Variable { name: counter, kind: Some(Type::Int), assignable: false, pending: false });
        self.bind(carried, kind);
        let next = format!("({} (- {counter} 1) {})", if shape == 3 { other } else { name }, self.term(kind, depth));
        let round = match self.below(2) {
            0 => next,
            _ => format!("(let ([{carried} {next}]) {})", self.term(kind, depth.min(2))),
        };
        let body = format!("(if (zero? {counter}) {carried} {round})");
        let function = format!("(lambda ({counter} {carried}) {body})");
        Some(match shape {
            0 => format!("(let {name} ([{counter} {rounds}] [{carried} {start}]) {body})"),
            1 => format!("((fix {name} {function}) {rounds} {start})"),
            2 => format!("((letrec ([{name} {function}]) {name}) {rounds} {start})"),
            _ => format!(
                "((let () (define {name} {function}) (define ({other} {counter} {carried}) ({name} {counter} {carried})) {name}) {rounds} {start})"
            ),
        })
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
