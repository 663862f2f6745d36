//! A `match` whose subject and patterns are drawn from one shape, so that its clauses often fit.

use super::Generator;
use super::templates::Type;

enum Shape {
    Int,
    Symbol(&'static str),
    /// A list or a vector, in which one element may stand for several.
    Row {
        is_vector: bool,
        elements: Vec<Shape>,
        repeated: Option<usize>,
    },
    /// A constructor that is also a pattern.
    Made(&'static str, Vec<Shape>),
}

/// A pattern's variables. In its text, the one with index 0 is `‹0›` until all have names.
#[derive(Default)]
struct Variables {
    types: Vec<Type>,
    /// The integers that are always bound, and so may stand again.
    repeatable: Vec<usize>,
}

#[derive(Clone, Copy, Default)]
struct Within {
    dots: usize,
    choice: bool,
    /// Whether it may bind nothing.
    closed: bool,
}

/// Racket does not say whether a predicate sees the pattern's variables, so none has such a name.
const PREDICATE_WORDS: [&str; 6] = ["number?", "pair?", "list?", "lambda", "equal?", "not"];

/// A pattern as part of a quasi-pattern.
fn quasi(pattern: String) -> String {
    pattern.strip_prefix(['`', '\'']).map_or_else(|| format!(",{pattern}"), Into::into)
}

impl Generator<'_> {
    pub(super) fn matching(&mut self, kind: Type, depth: usize) -> String {
        let shape = self.shape(2);
        let mut text = format!("(match {}", self.subject(&shape, depth.min(2)));
        for _ in 0..=self.below(2) {
            let (other, mut variables) = ((self.below(4) == 3).then(|| self.shape(2)), Variables::default());
            let mut pattern = self.pattern(other.as_ref().unwrap_or(&shape), Within::default(), &mut variables);
            text += &self.scoped(|this| {
                let names = this.names(variables.types.len(), &PREDICATE_WORDS);
                for (index, (name, kind)) in names.into_iter().zip(variables.types).enumerate() {
                    pattern = pattern.replace(&format!("‹{index}›"), name);
                    this.bind(name, if other.is_some() { Type::Any } else { kind });
                }
                // What a clause has bound shows in the output.
                let shown: Vec<_> = this.scope.iter().rev().take(2).filter(|v| !v.pending && v.is_data()).collect();
                let shown =
                    shown.iter().filter(|_| this.may_write("display")).map(|v| format!("(display {}) ", v.name));
                let shown: String = shown.collect();
                let guard =
                    if this.below(3) == 2 { format!(" #:when {}", this.term(Type::Any, depth)) } else { String::new() };
                format!(" [{pattern}{guard} {shown}{}]", this.term(kind, depth))
            });
        }
        format!("{text} [_ {}])", self.body(kind, depth))
    }

    fn shape(&mut self, depth: usize) -> Shape {
        let Some(depth) = depth.checked_sub(1) else {
            return if self.below(4) == 3 { Shape::Symbol(self.pick(&["a", "let"])) } else { Shape::Int };
        };
        match self.below(10) {
            7 if self.may_write("cons") => Shape::Made("cons", vec![self.shape(depth), self.shape(0)]),
            8 if self.may_write("box point") => match self.below(2) {
                0 => Shape::Made("box", vec![self.shape(depth)]),
                _ => Shape::Made("point", vec![Shape::Int, Shape::Int]),
            },
            5 | 6 | 9 if depth == 0 => self.shape(0),
            choice => {
                let elements: Vec<_> = (0..=self.below(3)).map(|_| self.shape(depth)).collect();
                let repeated = (self.below(2) == 1).then(|| self.below(elements.len()));
                Shape::Row { is_vector: choice == 4, elements, repeated }
            }
        }
    }

    fn subject(&mut self, shape: &Shape, depth: usize) -> String {
        let (maker, parts): (_, Vec<_>) = match shape {
            Shape::Int => return self.term(Type::Int, depth),
            Shape::Symbol(name) => return format!("`{name}"),
            Shape::Made(maker, parts) => (*maker, parts.iter().collect()),
            Shape::Row { is_vector, elements, repeated } => {
                let copies = |(index, element)| vec![element; if *repeated == Some(index) { self.below(4) } else { 1 }];
                (if *is_vector { "vector" } else { "list" }, elements.iter().enumerate().flat_map(copies).collect())
            }
        };
        let parts = parts.into_iter().map(|part| self.subject(part, depth.saturating_sub(1))).collect::<Vec<_>>();
        match maker {
            "list" if !self.may_write("list") => {
                format!("`({})", parts.iter().map(|part| format!(",{part} ")).collect::<String>())
            }
            _ => format!("({maker} {})", parts.join(" ")),
        }
    }

    fn pattern(&mut self, shape: &Shape, within: Within, variables: &mut Variables) -> String {
        let is_plain = within.dots == 0 && !within.choice && !within.closed;
        match (self.below(16), shape) {
            (8, _) => "_".into(),
            (9, _) => format!(
                "(and {} {})",
                self.pattern_variable(shape, within, variables),
                self.plain_pattern(shape, within, variables)
            ),
            (10 | 11, _) if !within.choice => self.choice(shape, within, variables),
            (12 | 13, _) => {
                let predicates = "number? | pair? | list? | (lambda (n) (not (equal? n 1)))";
                let predicate = match shape {
                    Shape::Int if self.may_write("number?") && self.below(2) == 0 => Some("number?".into()),
                    _ => self.template(predicates, Type::Any, 0),
                };
                let inner = self.plain_pattern(shape, within, variables);
                predicate.map_or(inner.clone(), |predicate| format!("(? {predicate} {inner})"))
            }
            (14, Shape::Int) if is_plain && !variables.repeatable.is_empty() => {
                format!("‹{}›", self.pick(&variables.repeatable))
            }
            (15, Shape::Int) => self.pick(&["0", "1", "(not 0)", "(or 1 2 3)"]).into(),
            (14 | 15, _) => self.pattern_variable(shape, within, variables),
            _ => self.plain_pattern(shape, within, variables),
        }
    }

    fn pattern_variable(&mut self, shape: &Shape, within: Within, variables: &mut Variables) -> String {
        let index = variables.types.len();
        if within.closed || index == 5 {
            return "_".into();
        }
        let kind = match (shape, within.dots) {
            (Shape::Int, 0) => Type::Int,
            (Shape::Int, 1) => Type::Ints,
            _ => Type::Any,
        };
        variables.types.push(kind);
        variables.repeatable.extend((kind == Type::Int && !within.choice).then_some(index));
        format!("‹{index}›")
    }

    /// An `or` whose choices give two of their variables each other's places, so that it matters which one fits.
    fn choice(&mut self, shape: &Shape, within: Within, variables: &mut Variables) -> String {
        let (first, within) = (variables.types.len(), Within { choice: true, ..within });
        let condition = self.pattern(shape, Within { closed: true, ..within }, variables);
        let pattern = self.plain_pattern(shape, within, variables);
        let swapped = match variables.types[first..] {
            [a, .., b] if a == b => {
                let [a, b] = [first, variables.types.len() - 1].map(|index| format!("‹{index}›"));
                pattern.replace(&a, "‹›").replace(&b, &a).replace("‹›", &b)
            }
            _ => pattern.clone(),
        };
        let condition = if self.below(2) == 0 { format!("(not {condition})") } else { condition };
        format!("(or (and {condition} {pattern}) {swapped})")
    }

    fn plain_pattern(&mut self, shape: &Shape, within: Within, variables: &mut Variables) -> String {
        let (is_vector, elements, repeated) = match shape {
            Shape::Int => return self.pattern_variable(shape, within, variables),
            Shape::Symbol(name) => return format!("{}{name}", if self.may_write("quote") { "'" } else { "`" }),
            Shape::Made(maker, parts) => {
                let parts: Vec<_> = parts.iter().map(|part| self.pattern(part, within, variables)).collect();
                return format!("({maker} {})", parts.join(" "));
            }
            Shape::Row { is_vector, elements, repeated } => (*is_vector, elements, *repeated),
        };
        let (is_quasi, mut parts) = (!is_vector && self.below(2) == 1, Vec::new());
        let has_tail = !is_vector && repeated.is_none() && elements.len() > 1 && self.below(3) == 2;
        for (index, element) in elements[..elements.len() - usize::from(has_tail)].iter().enumerate() {
            let dots = usize::from(repeated == Some(index));
            let part = self.pattern(element, Within { dots: within.dots + dots, ..within }, variables);
            parts.push(if is_quasi { quasi(part) } else { part } + &" ...".repeat(dots));
        }
        let parts = parts.join(" ");
        match (is_quasi, has_tail.then(|| self.pattern_variable(shape, within, variables))) {
            (true, Some(tail)) => format!("`({parts} {}{tail})", self.pick(&[". ,", ",@"])),
            (true, None) => format!("`({parts})"),
            (false, Some(tail)) => format!("(list* {parts} {tail})"),
            (false, None) => format!("({} {parts})", if is_vector { "vector" } else { "list" }),
        }
    }
}
