//! The `anf` command, as a user or a marking script calls it.
#![cfg(feature = "cli")]

use std::io::Write;
use std::process::{Child, Command, Stdio};

use base64::Engine;
use expect_test::expect;
use serde_json::{Value, json};

const CHOICE: &str = "(- (if b 2 3))";
const ADDER: &str = "(define (f n) (lambda (x) (+ x n))) ((f 1) 2)";
const ARITHMETIC: &str = "(+ (* 2 3) 4)";

struct Ran {
    code: i32,
    out: String,
    err: String,
}

fn spawn(words: &str) -> Child {
    let mut command = Command::new(env!("CARGO_BIN_EXE_anf"));
    command.args(words.split_whitespace()).current_dir(env!("CARGO_TARGET_TMPDIR")).env("NO_COLOR", "1");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap()
}

fn finish(mut child: Child, input: impl AsRef<[u8]>) -> Ran {
    // The command may end without reading all of it.
    let _ = child.stdin.take().unwrap().write_all(input.as_ref());
    let output = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran { code: output.status.code().unwrap(), out: text(output.stdout), err: text(output.stderr) }
}

fn anf(words: &str, input: impl AsRef<[u8]>) -> Ran {
    finish(spawn(words), input)
}

fn anf_json(words: &str, input: impl AsRef<[u8]>) -> Value {
    serde_json::from_str(&anf(&format!("{words} --json"), input).out).unwrap()
}

fn write(name: &str, content: impl AsRef<[u8]>) {
    std::fs::write(format!("{}/{name}", env!("CARGO_TARGET_TMPDIR")), content).unwrap();
}

fn utf16(text: &str, order: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(order).collect()
}

#[test]
fn each_option_reaches_the_library() {
    for (words, input, expected) in [
        ("normalize", ARITHMETIC, "(let ([t1 (* 2 3)]) (+ t1 4))"),
        ("normalize --form anf-dup", "(+ 1 (if b 2 3))", "(if b (+ 1 2) (+ 1 3))"),
        ("normalize --form monadic --names all", "(- 1)", "(let ([t1 1]) (- t1))"),
        ("compile", ARITHMETIC, "(begin (set! t1 (* 2 3)) (+ t1 4))"),
        ("compile --via anf-dup", "(+ 1 (if b 2 3))", "(if b (+ 1 2) (+ 1 3))"),
        (
            "compile --form imperative",
            "(f (g (h)))",
            "(begin (set! t1 (begin (set! t2 (call h)) (call g t2))) (call f t1))",
        ),
        ("compile --no-flatten", "(f (g) (h))", "(begin (set! t1 (call g)) (begin (set! t2 (call h)) (call f t1 t2)))"),
        ("run --machine csk", "(letregion r (+ (@ r 1) 2))", "3"),
        ("normalize --form closures", "(lambda (x) x)", "(define lambda1 (lambda (x) x)) lambda1"),
        (
            "compile --form ssa",
            CHOICE,
            "main(): branch b then1 else1 then1: jump join1(2) else1: jump join1(3) join1(t1): t2 = - t1 return t2",
        ),
        (
            "compile --form ssa --phi",
            CHOICE,
            "main(): branch b then1 else1 then1: jump join1 else1: jump join1 join1: t1 = φ(then1: 2, else1: 3) t2 = - t1 return t2",
        ),
        ("run --machine anf-cek --form closures", ADDER, "3"),
        ("run --machine vm", ADDER, "3"),
        ("run --machine vm --form asm --via anf-join", ADDER, "3"),
    ] {
        let Ran { code, out, err } = anf(words, input);
        assert_eq!((code, out.split_whitespace().collect::<Vec<_>>().join(" ").as_str(), &*err), (0, expected, ""));
    }
    let long = "(list 1000000 2000000 3000000 4000000)";
    assert_eq!(anf("normalize", long).out.lines().count(), 1);
    assert!(anf("normalize --width 20", long).out.lines().count() > 1);
    assert_eq!(anf_json("run --machine ck", ARITHMETIC)["maxStack"], 1);
    assert_eq!(anf_json("run --machine anf-ck", ARITHMETIC)["maxStack"], 0);
    assert_eq!(anf_json("run --form anf", "(- (- (- 1)))")["maxStack"], 1);
}

#[test]
fn run_prints_the_output_and_then_the_answer() {
    assert_eq!(anf("run", "(display \"hi\") \"a\"").out, "hi\n\"a\"\n");
    assert_eq!(anf("run", "(displayln 1) (car 1)").out, "1\n");
    assert_eq!(
        anf("run --costs", "(+ 1 2)").out,
        "3\n; steps 1, events 1, peak stack 0, peak memory 0, peak regions 1\n"
    );
}

#[test]
fn parse_lists_grammars_and_notes() {
    let ran = anf("parse", "(let ([x (let ([y 1]) y)]) (f x))");
    assert!(ran.out.starts_with("language: source\nmonadic: yes\nanf: no, at 1:10: "), "{}", ran.out);
    assert!(ran.err.starts_with("note: `f`"), "{}", ran.err);
    assert_eq!(anf("parse", (0..50).map(|n| format!("f{n} ")).collect::<String>()).err.matches("-->").count(), 20);
}

#[test]
fn parse_tries_the_grammars_that_it_is_given() {
    let test_in_place = "(if (< 1 2) 3 4)";
    let out = anf("parse --grammars rco,monadic", test_in_place).out;
    assert!(out.starts_with("language: source\nrco: yes\nmonadic: no, at 1:5: ") && out.lines().count() == 3, "{out}");
    assert_eq!(anf_json("parse", "1")["grammars"], json!(["monadic", "anf", "strict-anf"]));
    assert_eq!(anf("normalize --form rco", test_in_place).out.trim_end(), test_in_place);
}

#[test]
fn the_dialect_is_the_flags_then_the_lang_lines_then_the_extensions() {
    // Only snek's `let` is sequential.
    let program = "(let ([x 1]) (let ([x 2] [y x]) y))";
    write("plain.snek", program);
    write("plain.scm", program);
    write("named.snek", format!("#lang racket\n{program}"));
    for (arguments, dialect, answer) in [
        ("plain.scm", "none", "1\n"),
        ("plain.snek", "snek", "2\n"),
        ("named.snek", "racket", "1\n"),
        ("plain.scm --dialect snek", "snek", "2\n"),
        ("named.snek --dialect snek", "snek", "2\n"),
        ("plain.snek --dialect none", "none", "1\n"),
    ] {
        assert_eq!(anf(&format!("run {arguments}"), "").out, answer, "{arguments}");
        assert_eq!(anf_json(&format!("parse {arguments}"), "")["dialect"], dialect, "{arguments}");
    }
    for command in ["normalize", "compile", "run"] {
        assert_eq!(anf(&format!("{command} --dialect htdp"), "0.5").out, "1/2\n", "{command}");
    }
}

#[test]
fn input_comes_from_the_flag_a_file_or_standard_input() {
    write("difference.scm", "(- (read) (read))");
    write("numbers.txt", utf16("\u{feff}50\r\n8\r\n", u16::to_le_bytes));
    assert_eq!(anf("run --input -7", "(list (read) (read))").out, "(-7 #<eof>)\n");
    assert_eq!(anf("run difference.scm --input-file numbers.txt", "").out, "42\n");
    assert_eq!(anf("run difference.scm --input-file - --machine imp-cek", "5 3").out, "2\n");
    assert_eq!(anf("run --dialect snek --input 41", "(add1 input)").out, "42\n");
    assert_eq!(anf("run", "(read)").out, "#<eof>\n");
    for (words, code) in [("--input 1 --input-file numbers.txt", 2), ("--input-file missing.txt", 6), ("--input (", 3)]
    {
        let ran = anf(&format!("run difference.scm {words}"), "");
        assert!(ran.code == code && ran.out.is_empty() && !ran.err.is_empty(), "{words}: {} {}", ran.code, ran.err);
    }
    assert_eq!(anf("run difference.scm --input-file -", " ".repeat((1 << 20) + 1)).code, 5);
}

#[test]
fn standard_input_cannot_be_both_the_program_and_its_input() {
    let ran = anf("run --input-file -", "(read)");
    assert!(ran.code == 2 && ran.err.contains("--input-file"), "{} {}{}", ran.code, ran.out, ran.err);
}

#[test]
fn values_stand_among_the_output_where_they_came() {
    let program = "1 (display \"𝜆\") (define x 2) (list x \"a\") (void) (displayln 3) 4 (display 5)";
    assert_eq!(anf("run --values", program).out, "1\n𝜆\n(2 \"a\")\n3\n4\n5\n");
    assert_eq!(anf("run", program).out, "𝜆3\n5\n#<void>\n");
    let stuck = anf("run --values", "1 (car 2) 3");
    assert_eq!((stuck.code, &*stuck.out), (3, "1\n"));
    let second = &anf_json("run", program)["values"][1];
    assert_eq!((&second["value"], &second["printed"]), (&json!("(2 \"a\")"), &json!(2)));
    assert_eq!(second["source"], json!({ "start": 30, "end": 42 }));
}

#[test]
fn an_error_shows_its_place_in_the_file() {
    write("broken.scm", "; 𝜆\r\n(list \"𝜆\" (car 1]\r\n");
    let ran = anf("run broken.scm", "");
    assert_eq!(ran.out, "");
    assert!(ran.err.starts_with("error[syntax]: "), "{}", ran.err);
    let excerpt = expect![[r#"
         --> broken.scm:2:17
          |
        2 | (list "𝜆" (car 1]
          |                 ^
    "#]];
    excerpt.assert_eq(ran.err.split_once('\n').unwrap().1);
}

#[test]
fn an_excerpt_is_short_and_holds_no_control_character() {
    let err = anf("run", format!("(list {} \"\x1b[2J\" (car 1))", "1 ".repeat(50_000))).err;
    assert!(err.contains("(car 1)") && err.len() < 1000 && !err.contains('\x1b'), "{err}");
}

#[test]
fn each_kind_of_failure_has_its_exit_code_and_json() {
    let endless = "(define (loop) (loop)) (loop)";
    for (words, input, code, field, value) in [
        ("run", "(+ 1", 1, "/error/code", "syntax"),
        ("run", "", 1, "/error/code", "syntax"),
        ("parse", "(define-syntax m 1)", 1, "/error/code", "unsupported"),
        ("run", "(letregion r 1)", 2, "/error/code", "wrong-machine"),
        ("normalize", "(call f 1)", 2, "/error/code", "wrong-language"),
        ("run", "(car 1)", 3, "/status", "stuck"),
        ("run --fuel 100", endless, 4, "/status", "out-of-fuel"),
        ("run", "(make-vector 1000000000 0)", 5, "/status", "out-of-memory"),
        ("normalize", &("(".repeat(100_000) + &")".repeat(100_000)), 5, "/error/code", "too-deep"),
        ("link", &" ".repeat((1 << 20) + 1), 5, "/error/code", "too-large"),
        ("run missing.scm", "", 6, "/error/code", "io"),
        ("run .", "", 6, "/error/code", "io"),
    ] {
        let (plain, json) = (anf(words, input), anf(&format!("{words} --json"), input));
        assert_eq!((plain.code, json.code, &*plain.out, &*json.err), (code, code, "", ""), "{words} {value}");
        assert_ne!(plain.err, "");
        assert_eq!(serde_json::from_str::<Value>(&json.out).unwrap().pointer(field), Some(&json!(value)));
    }
}

#[test]
fn a_wrong_option_lists_the_choices() {
    for (words, hint) in [
        ("normalize --form abnf", "anf-join"),
        ("run --machine secd", "imp-cesk"),
        ("run --dialect python", "snek"),
        ("parse --grammars uncps", "rco"),
        ("link --machines anf-ck:core", "runs only anf"),
        ("normalize --form ssa", "closures"),
        ("run --form asm", "`vm`"),
        ("link --machines vm:abnf", "runs only ssa, asm"),
        ("link --phi --forms asm", "`ssa`"),
        ("link --graph", "`ssa` or `asm`"),
        ("link --forms ssa --live", "--graph"),
        ("link --step 1 --event 1", "--event"),
    ] {
        let ran = anf(words, "1");
        assert!(ran.code == 2 && ran.err.contains(hint), "{words}: {}", ran.err);
    }
}

#[test]
fn every_encoding_and_line_end_gives_the_clean_result() {
    let clean = "; café\n(define größe \"é€\nü\")\ngröße\n";
    let mut files = Vec::new();
    for text in [clean.to_string(), clean.replace('\n', "\r\n"), clean.replace('\n', "\r")] {
        files.push(encoding_rs::WINDOWS_1252.encode(&text).0.into_owned());
        for text in [format!("\u{feff}{text}"), text] {
            files.extend([utf16(&text, u16::to_le_bytes), utf16(&text, u16::to_be_bytes), text.into_bytes()]);
        }
    }
    for file in files {
        assert_eq!(anf("run", &file).out, "\"é€\\nü\"\n", "{file:?}");
        assert_eq!(anf("link", &file).out, anf("link", clean).out);
    }
    assert!(anf("run", b"\"\xe9\"").err.contains("Windows-1252"));
}

#[test]
fn what_is_not_text_is_refused() {
    for file in
        [&b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR"[..], b"\xff\xfe\0\x001\0\0\0", b"\xff\xfe1\0 ", b"\xef\xbb\xbf\"\xe9\""]
    {
        let ran = anf("run", file);
        assert!(ran.code == 6 && ran.err.contains("not text"), "{file:?}: {}", ran.err);
    }
}

#[test]
fn the_limits_are_those_of_the_language() {
    let largest = format!("{}1", "\r\n".repeat((1 << 20) - 1));
    assert_eq!(anf("run", utf16(&format!("\u{feff}{largest}"), u16::to_le_bytes)).out, "1\n");
    assert_eq!(anf("run", format!("{largest} ")).code, 5);
    let deepest = format!("{}1{}", "(- ".repeat(1000), ")".repeat(1000));
    assert_eq!(anf("run --machine anf-cek", &deepest).out, "1\n");
    assert_eq!(anf("run", format!("(- {deepest})")).code, 5);
    assert_eq!(
        anf_json("normalize --form anf-dup", format!("(+ {})", "(if b 1 2) ".repeat(40)))["error"]["code"],
        "too-large"
    );
}

#[test]
#[cfg(unix)]
fn an_endless_file_is_too_large() {
    assert_eq!(anf("run /dev/zero", "").code, 5);
}

#[test]
fn a_reader_that_stops_early_is_no_error() {
    let mut child = spawn("normalize");
    drop(child.stdout.take());
    let ran = finish(child, ARITHMETIC);
    assert_eq!((ran.code, &*ran.err), (0, ""));
}

#[test]
fn a_link_holds_its_settings_and_the_program() {
    let payload = |options: &str| {
        let out = anf(&format!("link --base https://example.edu/anf/#old {options}"), "(λ (x) x)").out;
        let packed = out.trim_end().strip_prefix("https://example.edu/anf/#v1=").unwrap();
        let packed = base64::engine::general_purpose::URL_SAFE_NO_PAD.decode(packed).unwrap();
        String::from_utf8(miniz_oxide::inflate::decompress_to_vec_zlib(&packed).unwrap()).unwrap()
    };
    for (options, settings) in [
        ("", "{}"),
        ("--forms asm,bind --no-machines", r#"{"columns":[],"panes":[{"form":"asm"},{"form":"bind"}]}"#),
        ("--machines anf-ck --event 2", r#"{"columns":[{"form":"anf","machine":"anf-ck"}],"position":2}"#),
        (
            "--forms closures,ssa --phi --machines vm",
            r#"{"columns":[{"form":"ssa","machine":"vm"}],"panes":[{"form":"closures"},{"form":"ssa","phi":true}]}"#,
        ),
        (
            "--forms anf,asm --graph --function f --live",
            r#"{"panes":[{"form":"anf"},{"form":"asm","function":"f","live":true,"show":"graph"}]}"#,
        ),
        // The browser tests open the links that these two give.
        (
            "--forms anf-join --machines cek,imp-cesk:imperative --step 3",
            concat!(
                r#"{"columns":[{"form":"core","machine":"cek"},{"form":"imperative","machine":"imp-cesk"}],"#,
                r#""pace":"step","panes":[{"form":"anf-join"}],"position":3}"#
            ),
        ),
        ("--rules B", r#"{"mode":"rewrite","rules":"B"}"#),
        ("--dialect snek --input 5", r#"{"dialect":"snek","input":"5"}"#),
    ] {
        assert_eq!(payload(options), format!("{settings}\n(λ (x) x)"));
    }
    // A link has no file name, so it says what the extension did.
    write("linked.snek", "input");
    assert_eq!(payload("linked.snek"), "{\"dialect\":\"snek\"}\ninput");
}
