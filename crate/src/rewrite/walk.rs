//! Taking many steps, within the limits.

use std::hash::{DefaultHasher, Hash, Hasher};

use super::redex::{self, Address};
use super::results::Vertex;
use crate::catalog::RuleSet;
use crate::diagnostic::{Code, Fault, Result, shortened};
use crate::lang::Program;
use crate::limits;
use crate::pass::numbering::number_new_names;
use crate::print::{self, Style};

/// A term on its way, with the work spent on it.
pub struct Walk {
    pub program: Program,
    rules: RuleSet,
    work: usize,
}

/// A step passes over the whole term about this many times.
const PASSES_PER_STEP: usize = 4;

impl Walk {
    pub fn new(from: &Program, rules: RuleSet) -> Walk {
        Walk { program: from.clone(), rules, work: 0 }
    }

    pub fn address(&self, index: usize) -> Result<Address> {
        let found = redex::find(&self.program, self.rules, index.min(limits::REDEXES) + 1);
        let missing = || {
            Fault::new(
                Code::BadOption,
                format!("There is no redex {index}: the term has {}, counted from 0.", found.len()),
            )
        };
        found.get(index).map(|found| found.address).ok_or_else(missing)
    }

    pub fn take(&mut self, address: Address) -> Result<()> {
        redex::take(&mut self.program, address)
            .ok_or_else(|| Fault::new(Code::BadOption, "The rule does not apply there."))?;
        self.work += PASSES_PER_STEP * self.program.body.checked_size()?;
        if self.work > limits::WORK {
            return Err(Fault::new(
                Code::TooLarge,
                "This takes too many steps on too large a term. The form itself is found in one pass.",
            ));
        }
        Ok(())
    }

    pub fn follow(&mut self, path: &[usize]) -> Result<()> {
        path.iter().try_for_each(|&index| self.take(self.address(index)?))
    }

    pub fn named(&self) -> Program {
        let mut program = self.program.clone();
        number_new_names(&mut program);
        program
    }

    pub fn vertex(&self) -> Result<Vertex> {
        let program = self.named();
        let text = print::program(&program, Style { barred: true, ..Style::plain(60) })?.0.text;
        let mut hasher = DefaultHasher::new();
        text.hash(&mut hasher);
        let normal = redex::find(&program, self.rules, 1).is_empty();
        Ok(Vertex {
            key: format!("{:016x}", hasher.finish()),
            text: shortened(&text, 2000),
            size: program.body.size(),
            normal,
        })
    }
}
