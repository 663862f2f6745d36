//! The state of a comparison: a thread for each side, and what has been learnt on the path that they are on.

use std::collections::HashMap;
use std::rc::Rc;

use super::traits::Traits;
use super::usages::Usages;
use super::values::{Act, Env, Epoch, Shape, Stretch, Value, Values};
use crate::diagnostic::Span;
use crate::exercise::results::Finding;
use crate::exercise::results::Remark;
use crate::exercise::script::Script;
use crate::lang::{Definition, Expr, Item};

/// The sides, as indices.
pub const Q: usize = 0;
pub const A: usize = 1;

/// Why two things were not shown to be the same.
pub enum Miss {
    /// They differ, and nothing has said how yet.
    Differ,
    Found(Box<Finding>),
    /// The bound on work was reached.
    Spent,
}

pub type Proof<T = ()> = Result<T, Miss>;

/// How an answer in CPS passes continuations.
#[derive(Clone, Copy)]
pub struct Convention {
    pub first: bool,
    /// Whether its last form is `(lambda (k) …)`.
    pub wrapped: bool,
}

/// One way to read the two sides.
#[derive(Clone, Copy, Default)]
pub struct Reading {
    pub cps: Option<Convention>,
    /// Whether the question's own join points may be gone from the answer.
    pub jumps_in_question: bool,
    /// Whether a test of a constant goes only the way that it must, as the `#f` that comes out of an `and` may.
    pub folds_tests: bool,
}

#[derive(Clone)]
pub enum Control<'a> {
    Eval(&'a Expr, Env),
    /// A value, on its way to the stack. With an empty stack, the end.
    Give(Value, &'a Expr),
    /// At an effect.
    Act(Act, Rc<[Value]>, &'a Expr),
    /// At a conditional whose test may go either way.
    Test(Value, &'a Expr, Env),
}

/// What a frame does with a value.
#[derive(Clone, Copy)]
pub enum Work<'a> {
    /// It is operand number so-and-so. Those before it are a chain in [`Marker::operands`].
    Operand(usize, Option<usize>),
    Test,
    /// It is that of the first of these items.
    Item(&'a [Item]),
    /// It is that of the first of these definitions, which began at that time.
    Definition(&'a [Definition], Epoch),
    /// It is dropped, and these definitions come next.
    Defined(&'a [Definition]),
    /// It is handed to this continuation.
    Continue(Value),
}

#[derive(Clone, Copy)]
pub struct Frame<'a> {
    pub work: Work<'a>,
    pub expr: &'a Expr,
    pub env: Env,
    pub next: Option<usize>,
}

/// One side's machine. Its stack and its log are chains in the [`Marker`], so a copy is cheap.
#[derive(Clone)]
pub struct Thread<'a> {
    pub control: Control<'a>,
    pub stack: Option<usize>,
    pub log: Option<usize>,
    /// In CPS, whether the value in the control was handed to the continuation.
    pub delivered: bool,
}

/// What the other side must do about an entry of the log.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Debt {
    /// The same, at some time on this path.
    Owed,
    /// Nothing, but it may pay what the other side owes.
    Spare,
    /// The same, at the same time: it is an effect.
    InStep,
    None,
}

#[derive(Clone)]
pub struct Entry<'a> {
    pub side: usize,
    pub act: Act,
    pub operands: Rc<[Value]>,
    /// The result. For a test, the constant that says how it went.
    pub value: Value,
    pub shape: Shape,
    pub site: &'a Expr,
    pub epoch: Epoch,
    pub debt: Debt,
    pub previous: Option<usize>,
}

/// The two threads on one path.
#[derive(Clone)]
pub struct Pair<'a> {
    pub threads: [Thread<'a>; 2],
    pub epoch: Epoch,
    /// Each log has been settled up to here, but for the entries in `owed`.
    pub settled: [Option<usize>; 2],
    pub owed: [Vec<usize>; 2],
    /// The calls that were followed into their functions since the last effect.
    pub jumps: usize,
    /// The answer before the first such call that may have been meant as a real one, and what is wrong with its
    /// function.
    pub before_jump: Option<Thread<'a>>,
    pub suspect: Option<Box<Finding>>,
}

/// The top level, or two functions that are being compared.
pub struct Body {
    /// The body in which the functions were made.
    pub outer: Option<usize>,
    /// In CPS, what the answer must hand its result to.
    pub continuation: Value,
    pub name: Option<String>,
    /// The place of the question's function.
    pub origin: Span,
}

/// A test whose branches are being explored, with the sizes of the tables before it.
#[derive(Clone, Copy)]
pub struct Fork {
    pub body: usize,
    pub values: usize,
    pub frames: usize,
    pub stretches: usize,
}

/// How a test went.
#[derive(Clone, Copy)]
pub struct Fact {
    pub value: Value,
    pub truth: bool,
    /// The side that came to it first.
    pub side: usize,
    pub stretch: Stretch,
}

type Key = (usize, usize);

pub struct Marker<'a> {
    pub scripts: [&'a Script<'a>; 2],
    pub usages: &'a [Usages<'a>; 2],
    pub traits: &'a Traits,
    pub reading: Reading,
    pub work_left: usize,
    /// How many values were found the same. Of two readings, the one that got further is the one meant.
    pub progress: usize,

    pub values: Values<'a>,
    pub truths: [Value; 2],
    pub void: Value,
    /// The constants of [`Traits::tested`].
    pub tested: Vec<Value>,
    pub frames: Vec<Frame<'a>>,
    pub operands: Vec<(Value, Option<usize>)>,
    pub entries: Vec<Entry<'a>>,
    /// The environment around each. Those of the two top levels come first.
    pub envs: Vec<Option<Env>>,
    /// By environment and variable. A path only reads what it has written, so nothing needs undoing.
    pub slots: HashMap<Key, (Value, Stretch)>,
    /// The value that each variable of the answer last had.
    pub latest: Vec<Option<Value>>,
    pub epochs: Epoch,

    pub bodies: Vec<Body>,
    /// The body of each stretch, and the stretches that have not ended, outermost first.
    pub stretches: Vec<usize>,
    pub open: Vec<Stretch>,
    pub forks: Vec<Fork>,
    pub facts: Vec<Fact>,
    /// Which values are alike and which objects are partners, each for as long as a stretch lasts.
    pub notes: HashMap<Key, (Value, Stretch)>,
    pub journal: Vec<(Key, Option<(Value, Stretch)>)>,
    /// The stretches of the facts, definitions and notes that have been relied on.
    pub relied_on: Vec<Stretch>,
    /// The stretches in which an older object got a partner that was made there.
    pub straddled: Vec<Stretch>,
    /// The variables from before a fork that were defined in a branch of it: the side, the value that each had, and
    /// where.
    pub defined_in_branch: Vec<(usize, Value, Stretch)>,
    /// The meetings that this path went through, and those that are not to be tried again.
    pub meetings: Vec<[Span; 2]>,
    pub banned: Vec<[Span; 2]>,

    /// The first mistake in a function that a search for a counterpart came across.
    pub buried: Option<Box<Finding>>,
    /// Whether the difference found may be only that the answer [folds tests](Reading::folds_tests).
    pub skips_outcome: bool,
    /// For each side, a variable that it used before its definition.
    pub early: [Option<&'a Expr>; 2],
    /// The answer's functions and constants that are not one for one with the question's.
    pub copies: Vec<Finding>,
    pub remarks: Vec<Remark>,
}

/// A point to go back to, if what follows it fails.
#[derive(Clone, Copy)]
pub struct Mark([usize; 7]);

impl<'a> Marker<'a> {
    pub fn spend(&mut self, work: usize) -> Proof {
        self.work_left = self.work_left.saturating_sub(work);
        if self.work_left == 0 { Err(Miss::Spent) } else { Ok(()) }
    }

    pub fn new_epoch(&mut self) -> Epoch {
        self.epochs += 1;
        self.epochs
    }

    pub fn here(&self) -> Stretch {
        self.open.last().copied().unwrap_or_default()
    }

    pub fn body(&self) -> usize {
        self.stretches[self.here()]
    }

    pub fn is_open(&self, stretch: Stretch) -> bool {
        self.open.binary_search(&stretch).is_ok()
    }

    pub fn begin(&mut self, body: usize) {
        self.open.push(self.stretches.len());
        self.stretches.push(body);
    }

    pub fn end(&mut self) {
        let ended = self.open.pop();
        while self.facts.pop_if(|fact| Some(fact.stretch) == ended).is_some() {}
    }

    pub fn note(&mut self, key: Key, value: Value, stretch: Stretch) {
        self.journal.push((key, self.notes.insert(key, (value, stretch))));
    }

    pub fn noted(&self, key: Key) -> Option<Value> {
        self.notes.get(&key).filter(|note| self.is_open(note.1)).map(|note| note.0)
    }

    /// Whether two values have been found alike.
    pub fn recalls(&mut self, key: Key) -> bool {
        let stretch = self.notes.get(&key).map(|note| note.1).filter(|&stretch| self.is_open(stretch));
        self.relied_on.extend(stretch);
        stretch.is_some()
    }

    pub fn mark(&self) -> Mark {
        let Marker { journal, open, forks, straddled, meetings, copies, remarks, .. } = self;
        Mark([journal.len(), open.len(), forks.len(), straddled.len(), meetings.len(), copies.len(), remarks.len()])
    }

    pub fn undo(&mut self, Mark([journal, open, forks, straddled, meetings, copies, remarks]): Mark) {
        for (key, old) in self.journal.drain(journal..).rev() {
            match old {
                Some(old) => self.notes.insert(key, old),
                None => self.notes.remove(&key),
            };
        }
        while self.open.len() > open {
            self.end();
        }
        self.forks.truncate(forks);
        self.straddled.truncate(straddled);
        self.meetings.truncate(meetings);
        self.copies.truncate(copies);
        self.remarks.truncate(remarks);
    }

    /// The facts that hold in the present body: its own, and those of the bodies around it.
    pub fn visible_facts(&self) -> impl Iterator<Item = Fact> {
        let mut body = Some(self.body());
        self.facts.iter().rev().copied().filter(move |fact| {
            let own = self.stretches[fact.stretch];
            while let Some(inner) = body.filter(|&inner| inner > own) {
                body = self.bodies[inner].outer;
            }
            body == Some(own)
        })
    }

    /// The entries of a log after `since`, oldest first.
    pub fn log_since(&self, log: Option<usize>, since: Option<usize>) -> Vec<usize> {
        let chain = std::iter::successors(log, |&entry| self.entries[entry].previous);
        let mut entries: Vec<_> = chain.take_while(|&entry| Some(entry) != since).collect();
        entries.reverse();
        entries
    }
}

impl<'a> Thread<'a> {
    pub fn start(expr: &'a Expr, env: Env) -> Thread<'a> {
        Thread { control: Control::Eval(expr, env), stack: None, log: None, delivered: false }
    }

    pub fn site(&self) -> &'a Expr {
        match self.control {
            Control::Eval(site, _) | Control::Give(_, site) | Control::Act(.., site) | Control::Test(_, site, _) => {
                site
            }
        }
    }

    /// The operator and the operands, if it is at a call.
    pub fn call(&self) -> Option<Rc<[Value]>> {
        if let Control::Act(Act::Call, operands, _) = &self.control { Some(operands.clone()) } else { None }
    }
}

impl<'a> Pair<'a> {
    pub fn new(threads: [Thread<'a>; 2], epoch: Epoch) -> Pair<'a> {
        let owed = [Vec::new(), Vec::new()];
        Pair { threads, epoch, settled: [None; 2], owed, jumps: 0, before_jump: None, suspect: None }
    }
}
