//! A program that can be set as an exercise.

use super::script::Script;
use super::task::Task;
use super::textbook;
use crate::diagnostic::{Code, Fault, Result};
use crate::lang::{Dialect, Kind, Op, Prim};
use crate::print::{self, Listing, Style};
use crate::syntax::{self, Input};
use crate::{limits, pipeline};

pub struct Question<'a> {
    pub(super) input: &'a Input,
    pub(super) script: Script<'a>,
}

impl<'a> Question<'a> {
    pub fn new(input: &'a Input, source: &'a str) -> Result<Question<'a>> {
        if let Some(because) = &input.imperative_because {
            return Err(Fault::new(
                Code::WrongLanguage,
                format!("An imperative program cannot be a question. {because}"),
            ));
        }
        if let Some(place) = input.program.first_region() {
            return Err(Fault::new(Code::Unsupported, "A question cannot use regions.").at(place));
        }
        Ok(Question { input, script: Script::new(&input.program, source) })
    }

    /// Reads an answer in the question's dialect.
    pub(super) fn read_answer(&self, answer: &str) -> Result<Input> {
        if answer.len() > limits::SOURCE_BYTES {
            return Err(Fault::too_long("answer"));
        }
        syntax::read(answer, Some(self.input.dialect).filter(|&dialect| dialect != Dialect::None), "")
    }

    pub fn solution(&self, task: Task, width: usize) -> Result<Listing> {
        let mut program = pipeline::tree(self.input, task.form())?;
        if task == Task::Cps && !self.input.program.uses(Prim::is_control) {
            textbook::restyle(&mut program);
        }
        Ok(print::program(&program, Style::annotated(width))?.0)
    }

    /// The level of the practice terms that it is most like.
    pub fn level(&self) -> u8 {
        let count = |wanted: fn(&Kind) -> bool| self.script.subterms().filter(|expr| wanted(&expr.kind)).count();
        let conditionals = count(|kind| matches!(kind, Kind::If(..)));
        if conditionals > 1 || count(|kind| matches!(kind, Kind::Lambda(_) | Kind::Op(Op::Set(_), _))) > 0 {
            3
        } else if conditionals + count(|kind| matches!(kind, Kind::Sequence(..))) > 0 {
            2
        } else {
            1
        }
    }
}
