//! What marking, hints and the kinds of exercise give.

use serde::Serialize;

use crate::diagnostic::Span;
use crate::print::Listing;

macro_rules! results {
    ($($(#[$doc:meta])* $name:ident { $($fields:tt)+ })+) => {$(
        $(#[$doc])*
        #[derive(Clone, Debug, PartialEq, Eq, Serialize)]
        #[cfg_attr(test, derive(ts_rs::TS), ts(optional_fields))]
        #[non_exhaustive]
        pub struct $name { $($fields)+ }
    )+};
}

choices! {
    /// `undecided` is for an answer that could be shown neither right nor wrong.
    #[non_exhaustive]
    Verdict {
        Correct = "correct",
        Wrong = "wrong",
        Undecided = "undecided",
    }
}

choices! {
    /// What is wrong with an answer.
    #[non_exhaustive]
    MistakeKind {
        /// It is not a program.
        Syntax = "syntax",
        /// It is not in the form.
        Grammar = "grammar",
        /// It uses a name outside its `let`.
        Scope = "scope",
        /// It has a binder that takes over another variable.
        Capture = "capture",
        /// It has effects, or reads of what is mutated, in another order.
        Order = "order",
        /// It moved a computation out of a branch or a λ.
        Eager = "eager",
        /// It does a computation twice.
        Repeated = "repeated",
        /// It leaves a computation out.
        Missing = "missing",
        /// It computes something else.
        Different = "different",
    }
}

choices! {
    /// What could be better in a correct answer.
    #[non_exhaustive]
    RemarkKind {
        NeedlessName = "needless-name",
        TailCall = "tail-call",
        Order = "order",
    }
}

choices! {
    /// How much a hint gives away.
    #[non_exhaustive]
    HintKind {
        Subterm = "subterm",
        Rule = "rule",
        Step = "step",
    }
}

results! {
    /// An answer, marked.
    Checked {
        pub verdict: Verdict,
        /// The verdict in a sentence. If it is `undecided`, why.
        pub headline: String,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub mistake: Option<Mistake>,
        pub remarks: Vec<Remark>,
        #[serde(skip_serializing_if = "Option::is_none")]
        pub comparison: Option<Comparison>,
    }

    /// Its place is in the answer.
    Mistake {
        pub kind: MistakeKind,
        pub message: String,
        pub start: u32,
        pub end: u32,
        pub line: u32,
        pub column: u32,
        /// The subterm of the question that it concerns.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub question: Option<Span>,
    }

    /// Its place is in the answer.
    Remark {
        pub kind: RemarkKind,
        pub message: String,
        pub start: u32,
        pub end: u32,
    }

    /// What the question and the answer do on a path where they differ.
    Comparison {
        /// The path, as the start of a sentence. It is empty if there is only one.
        pub when: String,
        pub question: Vec<Action>,
        pub answer: Vec<Action>,
    }

    /// A computation or a test. `…` stands for several.
    Action {
        pub text: String,
        pub start: u32,
        pub end: u32,
        pub differs: bool,
    }

    Hint {
        pub kind: HintKind,
        pub message: String,
        /// The subterm of the question that it is about.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub source: Option<Span>,
        /// The question after one step.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub listing: Option<Listing>,
    }

    /// A question and an answer as two closed programs.
    Contrast {
        pub question: Side,
        pub answer: Side,
        /// Whether these two runs show a difference.
        pub differs: bool,
        pub message: String,
    }

    /// A program for the machine `ck`.
    Side {
        pub text: String,
        /// Where the user's own text starts in it.
        pub offset: u32,
        /// The position, by event, of the first difference; 0 if there is none.
        pub event: u64,
    }

    /// An exercise in picking subterms of the question.
    Spot {
        pub prompt: String,
        /// What may be picked: ascending, outer before inner.
        pub candidates: Vec<Span>,
        pub solution: Vec<Span>,
    }

    /// An exercise in saying what the machine `ck` does next. Its places are in the listing.
    Prediction {
        pub prompt: String,
        pub listing: Listing,
        /// What may be picked: ascending, outer before inner.
        pub candidates: Vec<Span>,
        /// The number of reductions that can be asked about.
        pub rounds: usize,
        pub redex: Span,
        pub result: String,
    }

    /// Picks or a prediction, marked.
    Marked {
        pub verdict: Verdict,
        pub message: String,
        /// A pick that is wrong.
        #[serde(skip_serializing_if = "Option::is_none")]
        pub place: Option<Span>,
    }
}

impl Marked {
    pub(super) fn correct(message: String) -> Marked {
        Marked { verdict: Verdict::Correct, message, place: None }
    }

    pub(super) fn wrong(message: String, place: Option<Span>) -> Marked {
        Marked { verdict: Verdict::Wrong, message, place }
    }
}

/// Why an answer is not marked correct.
#[derive(Clone)]
pub(super) struct Finding {
    /// `None` if it may be right all the same.
    pub kind: Option<MistakeKind>,
    pub message: String,
    pub place: Span,
    pub question: Option<Span>,
    pub comparison: Option<Comparison>,
}

impl Finding {
    pub fn new(kind: MistakeKind, place: Span, message: String) -> Box<Finding> {
        Box::new(Finding { kind: Some(kind), message, place, question: None, comparison: None })
    }

    pub fn doubt(message: String) -> Box<Finding> {
        Box::new(Finding { kind: None, message, place: Span::default(), question: None, comparison: None })
    }

    pub fn about(mut self: Box<Self>, question: Span) -> Box<Finding> {
        self.question = Some(question);
        self
    }
}
