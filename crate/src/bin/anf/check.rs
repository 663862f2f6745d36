//! Marks files and folders of answers. Each file gets a row, whatever is in it.

use std::fs;
use std::path::{Path, PathBuf};

use anf_playground::Code;
use anf_playground::engine::{Checked, Program};
use serde_json::{Value, json};

use crate::arguments::Check;
use crate::failure::{Failure, unplaced};
use crate::input;

const COLUMNS: [&str; 7] = ["file", "verdict", "kind", "line", "column", "message", "remarks"];

pub struct Row {
    file: String,
    outcome: Result<Checked, Failure>,
}

pub fn rows(question: &Program, options: &Check) -> Result<Vec<Row>, Failure> {
    // A program that cannot be a question is refused, even if no answer can be read.
    question.level()?;
    if options.answers.iter().chain([&options.question]).filter(|path| input::is_standard_input(path)).count() > 1 {
        return Err(unplaced(Code::BadOption, "Standard input can be only one of the files.".into()).into());
    }
    let own = fs::canonicalize(&options.question).ok();
    let mut pending: Vec<_> = options.answers.iter().rev().map(|path| (path.clone(), true)).collect();
    let mut rows = Vec::new();
    while let Some((path, is_named)) = pending.pop() {
        // A link to a folder is followed only if it was named, since it could lead round in a circle.
        let outcome = if path.is_dir() && (is_named || !path.is_symlink()) {
            match entries(&path) {
                Ok(entries) => {
                    let is_answer = |entry: &PathBuf| own.is_none() || fs::canonicalize(entry).ok() != own;
                    pending.extend(entries.into_iter().rev().filter(is_answer).map(|entry| (entry, false)));
                    continue;
                }
                Err(error) => Err(Failure::Io(format!("The folder cannot be read: {error}."))),
            }
        } else if is_named || path.is_file() {
            input::read(&path).and_then(|answer| Ok(question.check(&answer.text, options.task)?))
        } else {
            Err(Failure::Io("It is not a plain file.".into()))
        };
        rows.push(Row { file: input::name(&path), outcome });
    }
    if rows.is_empty() { Err(Failure::Io("There are no answers in that folder.".into())) } else { Ok(rows) }
}

/// In the order of their names, and without hidden ones such as `.DS_Store`.
fn entries(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut entries = fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    entries.retain(|path| !path.file_name().is_some_and(|name| name.as_encoded_bytes().starts_with(b".")));
    entries.sort();
    Ok(entries)
}

impl Row {
    fn verdict(&self) -> &'static str {
        self.outcome.as_ref().map_or("unreadable", |checked| checked.verdict.name())
    }

    pub fn json(&self) -> Value {
        let mut row = self.outcome.as_ref().map_or_else(Failure::json, |checked| json!(checked));
        (row["file"], row["verdict"]) = (json!(self.file), json!(self.verdict()));
        row
    }

    /// The columns after the verdict.
    fn details(&self) -> [String; 5] {
        let none = String::new;
        match &self.outcome {
            Err(failure) => [none(), none(), none(), failure.message().into(), none()],
            Ok(Checked { mistake: Some(at), .. }) => {
                [at.kind.to_string(), at.line.to_string(), at.column.to_string(), at.message.clone(), none()]
            }
            Ok(Checked { headline, remarks, .. }) => {
                let kinds: Vec<_> = remarks.iter().map(|remark| remark.kind.name()).collect();
                [
                    none(),
                    none(),
                    none(),
                    if self.verdict() == "correct" { none() } else { headline.clone() },
                    kinds.join(" "),
                ]
            }
        }
    }

    pub fn line(&self) -> String {
        let [kind, line, column, message, remarks] = self.details();
        let place = if line.is_empty() { line } else { format!(":{line}:{column}") };
        let mut text = format!("{}{place}: {}", self.file, self.verdict());
        text.extend([kind + &remarks].iter().filter(|kinds| !kinds.is_empty()).map(|kinds| format!(" ({kinds})")));
        text.extend([message].iter().filter(|message| !message.is_empty()).map(|message| format!(": {message}")));
        printable(&text) + "\n"
    }
}

/// A student's text can neither start a row of its own nor steer the terminal.
fn printable(text: &str) -> String {
    text.chars().map(|c| if c.is_control() { c.escape_default().to_string() } else { c.into() }).collect()
}

/// CSV as in RFC 4180.
pub fn table(rows: &[Row]) -> String {
    let mut text = COLUMNS.join(",") + "\r\n";
    for row in rows {
        // With `./` before it a name is still that file's, and no spreadsheet takes it for a formula, a number or a
        // date.
        let is_text = row.file.starts_with(['/', '<'])
            || row.file.starts_with("./")
            || row.file.starts_with("../")
            || row.file.starts_with(char::is_alphabetic) && row.file.contains(['/', '\\']);
        let file = if is_text { row.file.clone() } else { format!("./{}", row.file) };
        let cells = [file, row.verdict().into()].into_iter().chain(row.details());
        text += &(cells.map(|text| cell(&text)).collect::<Vec<_>>().join(",") + "\r\n");
    }
    text
}

fn cell(text: &str) -> String {
    let guard = if text.trim_start().starts_with(['=', '+', '-', '@']) { "'" } else { "" };
    let text = format!("{guard}{}", printable(text));
    if text.contains([',', ';', '"']) { format!("\"{}\"", text.replace('"', "\"\"")) } else { text }
}
