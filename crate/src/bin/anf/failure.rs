//! What can go wrong, and the exit code of each.

use anf_playground::{Code, Diagnostic, Status};
use serde_json::{Value, json};

#[derive(Clone, Copy)]
pub enum Exit {
    Success = 0,
    Mistake = 1,
    Usage = 2,
    Stuck = 3,
    OutOfFuel = 4,
    Limit = 5,
    Io = 6,
}

impl From<Status> for Exit {
    fn from(status: Status) -> Exit {
        match status {
            Status::Done => Exit::Success,
            Status::Stuck => Exit::Stuck,
            Status::OutOfFuel => Exit::OutOfFuel,
            Status::OutOfMemory => Exit::Limit,
        }
    }
}

pub enum Failure {
    Refused(Diagnostic),
    Io(String),
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Failure {
        Failure::Refused(diagnostic)
    }
}

pub fn unplaced(code: Code, message: String) -> Diagnostic {
    Diagnostic { code, message, line: None, column: None, start: None, end: None }
}

impl Failure {
    pub fn too_large() -> Failure {
        unplaced(Code::TooLarge, "A program may have at most 1 MiB.".into()).into()
    }

    pub fn exit(&self) -> Exit {
        match self {
            Failure::Io(_) => Exit::Io,
            Failure::Refused(diagnostic) => match diagnostic.code {
                Code::BadOption | Code::WrongMachine | Code::WrongLanguage => Exit::Usage,
                Code::TooLarge | Code::TooDeep | Code::OutOfMemory => Exit::Limit,
                _ => Exit::Mistake,
            },
        }
    }

    pub fn message(&self) -> &str {
        match self {
            Failure::Refused(diagnostic) => &diagnostic.message,
            Failure::Io(message) => message,
        }
    }

    pub fn json(&self) -> Value {
        match self {
            Failure::Refused(diagnostic) => json!({ "error": diagnostic }),
            Failure::Io(message) => json!({ "error": { "code": "io", "message": message } }),
        }
    }
}
