//! Seeded questions at three levels.

use super::question::Question;
use super::script::Script;
use super::task::Task;
use crate::lang::{Expr, ItemKind, Kind, Op};
use crate::syntax;

choices! {
    /// What the student does with a question.
    #[non_exhaustive]
    ExerciseKind {
        Convert = "convert",
        Spot = "spot",
        Predict = "predict",
    }
}

/// The shapes of each level, which also has those before it. `E` is a term, `A` an atom, `T` a test, and `V` a new
/// variable, whose scope starts at `:`.
const SHAPES: [&[&str]; 3] = [
    &["(+ E E)", "(- E E)", "(* E E)", "(+ E E)", "(f E)", "(g E)", "(h E E)", "(f E)"],
    &["(let ([V E]) :E)", "(if T E E)", "(let ([V E]) :E)", "(if T E E)"],
    &["((lambda (V) :E;) E)", "(each (lambda (V) :E))", "(let ([V A]) :(+ U (begin (set! U E) U)))", "(if T E E)"],
];
const TESTS: [&str; 4] = ["(< E A)", "(= A E)", "b", "(p E)"];
/// Calls of these have no place in a question that is to run.
const FREE: [&str; 6] = ["(f ", "(g ", "(h ", "(p ", "(each ", "b"];
const NAMES: [&str; 4] = ["a", "c", "d", "e"];
const WIDTH: usize = 44;
/// The longest question of each level, in characters on one line.
const LONGEST: [usize; 3] = [36, 64, 96];

struct Generator {
    state: u64,
    level: usize,
    is_closed: bool,
    scope: Vec<&'static str>,
    bound: usize,
}

impl Generator {
    /// SplitMix64, by Steele, Lea and Flood.
    fn below(&mut self, count: usize) -> usize {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % count as u64) as usize
    }

    fn pick(&mut self, mut options: Vec<&'static str>) -> &'static str {
        options.retain(|text| {
            !self.is_closed || !text.contains("set!") && !FREE.iter().any(|free| text.starts_with(free))
        });
        options[self.below(options.len())]
    }

    fn atom(&mut self) -> String {
        match (self.below(4), self.scope.len()) {
            (0..3, count @ 1..) => {
                let index = self.below(count + 1).min(count - 1);
                self.scope[index].into()
            }
            (0 | 1, _) if !self.is_closed => self.pick(vec!["x", "y"]).into(),
            _ => (1 + self.below(9)).to_string(),
        }
    }

    fn term(&mut self, depth: usize) -> String {
        if depth == 0 || self.below(depth + 1) == 0 {
            return self.atom();
        }
        let shape = self.pick(SHAPES[..self.level].concat());
        self.fill(shape, depth - 1)
    }

    fn fill(&mut self, shape: &str, depth: usize) -> String {
        let (mut text, mut name, outer) = (String::new(), "", self.scope.len());
        for letter in shape.chars() {
            match letter {
                'E' => text += &self.term(depth),
                'A' => text += &self.atom(),
                'T' => {
                    let test = self.pick(TESTS.into());
                    text += &self.fill(test, depth.saturating_sub(1));
                }
                'V' => {
                    // At the last level a name may hide another.
                    name = if self.level == 3 && self.below(2) == 0 { "x" } else { NAMES[self.bound % NAMES.len()] };
                    self.bound += 1;
                    text += name;
                }
                'U' => text += name,
                ':' => self.scope.push(name),
                ';' => self.scope.truncate(outer),
                _ => text.push(letter),
            }
        }
        self.scope.truncate(outer);
        text
    }
}

/// The same question for the same arguments. `level` is 1, 2 or 3.
pub fn practice(kind: ExerciseKind, task: Task, level: u8, seed: u64) -> String {
    let level = level.clamp(1, 3);
    let is_closed = kind == ExerciseKind::Predict;
    let mut generator = Generator { state: seed, level: level.into(), is_closed, scope: Vec::new(), bound: 0 };
    generator.state = generator.below(1 << 30) as u64 ^ seed << 30;
    // Now and then there is nothing to spot.
    let is_normal = kind == ExerciseKind::Spot && generator.below(6) == 0;
    loop {
        generator.bound = 0;
        let text = generator.term(3 + usize::from(level > 1));
        let Some(input) = syntax::read(&text, None, "").ok().filter(|_| text.len() <= LONGEST[usize::from(level) - 1])
        else {
            continue;
        };
        let Ok(question) = Question::new(&input, &text) else { continue };
        let is_used = |var| question.script.subterms().any(|expr| matches!(expr.kind, Kind::Var(own) if own == var));
        let work = match kind {
            ExerciseKind::Predict => {
                question.predict(0, WIDTH).map_or(0, |prediction| prediction.rounds.saturating_sub(1))
            }
            _ => question.spot(task).solution.len(),
        };
        let is_enough = if is_normal { work == 0 && text.len() > 6 } else { work >= 2 };
        if is_enough
            && !question.script.subterms().any(|expr| is_dull(expr, &question.script))
            && question.level() == level
            && question.script.bound().all(is_used)
        {
            return laid_out(&text, 0);
        }
    }
}

/// Such as `(= a a)`, `(lambda (x) x)` or `(let ([x x]) …)`.
fn is_dull(expr: &Expr, script: &Script) -> bool {
    let text = |expr: &Expr| script.excerpt(expr.origin);
    match &expr.kind {
        Kind::Op(Op::Set(_), parts) => parts[0].is_leaf(),
        Kind::Op(_, parts) => matches!(&parts[..], [.., one, other] if text(one) == text(other)),
        Kind::If(_, parts) => text(&parts[1]) == text(&parts[2]),
        Kind::Lambda(lambda) => lambda.body.is_leaf(),
        Kind::Sequence(items, last) => items.iter().any(|item| match &item.kind {
            ItemKind::Let(var, bound) => last.is_leaf() || script.name(*var) == text(bound),
            _ => false,
        }),
        _ => false,
    }
}

/// Breaks a term that does not fit, with its parts aligned, or indented if it binds. Its names are kept as they are,
/// which the printer would not do where one hides another.
fn laid_out(text: &str, column: usize) -> String {
    if column + text.len() <= WIDTH || !text.starts_with(['(', '[']) {
        return text.into();
    }
    let mut depth = 0;
    let is_gap = |letter: char| {
        depth += i32::from(matches!(letter, '(' | '[')) - i32::from(matches!(letter, ')' | ']'));
        depth == 0 && letter == ' '
    };
    let parts: Vec<_> = text[1..text.len() - 1].split(is_gap).collect();
    let is_word = !parts[0].starts_with(['(', '[']);
    let (lead, parts) = if is_word { (format!("{} ", parts[0]), &parts[1..]) } else { (String::new(), &parts[..]) };
    let first = column + 1 + lead.len();
    let indent = if matches!(&*lead, "let " | "lambda ") { column + 2 } else { first };
    let lines: Vec<_> =
        parts.iter().enumerate().map(|(index, part)| laid_out(part, if index == 0 { first } else { indent })).collect();
    [&text[..1], &lead, &lines.join(&format!("\n{}", " ".repeat(indent))), &text[text.len() - 1..]].concat()
}
