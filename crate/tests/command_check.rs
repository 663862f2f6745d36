//! `anf check`, as a lecturer calls it on what a class has handed in.
#![cfg(feature = "cli")]

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use serde_json::Value;

const QUESTION: &str = "(+ (f 1) (g 2))";
const RIGHT: &str = "(let* ([a (f 1)]\n       [b (g 2)])\n  (+ a b))\n";
const SWAPPED: &str = "(let* ([b (g 2)]\n       [a (f 1)])\n  (+ a b))\n";

/// A new folder with `question.scm` and these files.
fn folder(name: &str, files: &[(String, Vec<u8>)]) -> PathBuf {
    let root = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    let _ = fs::remove_dir_all(&root);
    for (name, content) in files.iter().chain([&file("question.scm", QUESTION)]) {
        fs::create_dir_all(root.join(name).parent().unwrap()).unwrap();
        fs::write(root.join(name), content).unwrap();
    }
    root
}

fn file(name: &str, content: impl AsRef<[u8]>) -> (String, Vec<u8>) {
    (name.into(), content.as_ref().into())
}

/// The exit code and the lines of the output.
fn check(root: &PathBuf, words: &[&str]) -> (i32, Vec<String>) {
    let output = Command::new(env!("CARGO_BIN_EXE_anf")).arg("check").args(words).current_dir(root).output().unwrap();
    (output.status.code().unwrap(), String::from_utf8(output.stdout).unwrap().lines().map(String::from).collect())
}

#[test]
fn each_of_300_answers_gets_a_row() {
    let utf16 =
        |text: &str| -> Vec<u8> { format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect() };
    let answer = |number: usize| match number {
        7 => (Vec::new(), "wrong"),
        50 => (utf16(&RIGHT.replace('\n', "\r\n")), "correct"),
        120 => (
            b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\xff\xfe\x01\x02\x03\x04\x05\x06\x07\x08\x09\x0a\x0b\x0c".to_vec(),
            "unreadable",
        ),
        121 => (vec![b' '; 2 << 20], "unreadable"),
        122 => (("(f ".repeat(5_000) + &")".repeat(5_000)).into_bytes(), "undecided"),
        123 => ([b"; caf\xe9\n", RIGHT.as_bytes()].concat(), "correct"),
        _ if number.is_multiple_of(3) => (SWAPPED.into(), "wrong"),
        _ => (RIGHT.into(), "correct"),
    };
    let name = |number: usize| format!("class/{}/s{number:03}.scm", ["early", "late"][number / 150]);
    let mut files: Vec<_> = (0..300).map(|number| (name(number), answer(number).0)).collect();
    files.push(file("class/.DS_Store", "\0"));
    let root = folder("class", &files);

    let [lines, json, csv] = [&[][..], &["--json"], &["--csv"]].map(|format| {
        let (code, rows) = check(&root, &[&["question.scm", "class", "--task", "anf"], format].concat());
        assert_eq!(code, 0);
        rows
    });
    assert_eq!([lines.len(), json.len(), csv.len()], [300, 300, 301]);
    for number in 0..300 {
        let (name, verdict) = (name(number), answer(number).1);
        let row: Value = serde_json::from_str(&json[number]).unwrap();
        assert_eq!((row["file"].as_str(), row["verdict"].as_str()), (Some(&*name), Some(verdict)), "{row}");
        assert!(
            lines[number].starts_with(&name) && lines[number].contains(&format!(": {verdict}")),
            "{}",
            lines[number]
        );
        assert!(csv[number + 1].starts_with(&format!("{name},{verdict},")), "{}", csv[number + 1]);
    }
    assert_eq!(lines[7], "class/early/s007.scm:1:1: wrong (syntax): The answer is empty.");
    assert!(lines[3].starts_with("class/early/s003.scm:1:11: wrong (order): `(g 2)` now runs before `(f 1)`"));
    assert_eq!(csv[..1], ["file,verdict,kind,line,column,message,remarks"]);
    assert!(csv[4].starts_with("class/early/s003.scm,wrong,order,1,11,\"`(g 2)` now"), "{}", csv[4]);
}

#[test]
#[cfg(unix)]
fn a_name_stays_text_and_on_its_own_row() {
    let names = ["=1+1", "+x", "-x", "@x", "007", "MAR1", "a,\"b\"", "a\nb.scm: correct"];
    let root = folder("names", &names.map(|name| file(name, RIGHT)));
    let (_, rows) = check(&root, &[&["--csv", "question.scm", "--"], &names[..]].concat());
    let cells = ["./=1+1", "./+x", "./-x", "./@x", "./007", "./MAR1", "\"./a,\"\"b\"\"\"", "./a\\nb.scm: correct"];
    assert_eq!(rows[1..], cells.map(|cell| format!("{cell},correct,,,,,")));
    // The question is no answer, even in the folder of answers.
    assert_eq!(check(&root, &["question.scm", "."]).1.len(), names.len());
}

#[test]
#[cfg(unix)]
fn a_missing_file_and_a_circle_of_links_get_rows() {
    let root = folder("links", &[file("class/a.scm", RIGHT)]);
    std::os::unix::fs::symlink(root.join("class"), root.join("class/self")).unwrap();
    let (code, rows) = check(&root, &["question.scm", "nobody.scm", "class"]);
    assert_eq!(code, 0);
    assert!(rows[0].starts_with("nobody.scm: unreadable: "), "{rows:?}");
    assert_eq!(rows[1..], ["class/a.scm: correct", "class/self: unreadable: It is not a plain file."]);
}

#[test]
fn a_bad_question_or_call_marks_nothing() {
    let files =
        [file("a.scm", RIGHT), file("open.scm", "(+ 1"), file("code.scm", "(call f 1)"), file("none/.keep", "")];
    let root = folder("refusals", &files);
    for (words, code) in [
        (&["open.scm", "a.scm"][..], 1),
        (&["code.scm", "a.scm"], 2),
        (&["question.scm"], 2),
        (&["question.scm", "a.scm", "--task", "abnf"], 2),
        (&["question.scm", "a.scm", "--csv", "--json"], 2),
        (&["nowhere.scm", "a.scm"], 6),
        (&["question.scm", "none"], 6),
    ] {
        assert_eq!(check(&root, words), (code, Vec::new()), "{words:?}");
    }
}
