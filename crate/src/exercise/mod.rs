//! Exercises: marking a student's own conversion, hints, picking subterms, predicting a step, and terms to practise on.
//! docs/marking.md says what counts as correct.

mod check;
mod compare;
mod contrast;
mod grammar;
mod hints;
mod practice;
mod predict;
mod question;
mod remarks;
mod results;
mod script;
mod spot;
mod stand_ins;
mod step;
mod task;
mod textbook;

pub use practice::{ExerciseKind, practice};
pub(crate) use question::Question;
pub use results::{
    Action, Checked, Comparison, Contrast, Hint, HintKind, Marked, Mistake, MistakeKind, Prediction, Remark,
    RemarkKind, Side, Spot, Verdict,
};
pub use task::{Task, TaskInfo};
