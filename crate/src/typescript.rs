//! Keeps the package's types and catalog equal to the crate's. `just generate` rewrites the file.

use ts_rs::{Config, TS};

use crate::engine::*;
use crate::{
    Code, Diagnostic, Edge, Language, Line, Listing, Names, Neighbourhood, PlacedRedex, Profile, Redex, Region,
    RuleInfo, Span, Status, Table, TermView, Vertex,
};

macro_rules! declarations {
    ($($name:ty),+) => {{
        let config = Config::new().with_large_int("number");
        [$(format!("{}export {}\n", <$name>::docs().unwrap_or_default(), <$name as TS>::decl(&config))),+].concat()
    }};
}

fn constant(name: &str, element: &str, value: impl serde::Serialize) -> String {
    format!("export const {name}: readonly {element}[] = {};\n", serde_json::to_string_pretty(&value).unwrap())
}

#[test]
fn typescript_is_up_to_date() {
    let text = [
        "// Generated from the crate's types and catalog by `just generate`. Do not edit.\n".into(),
        declarations!(Form, Machine, RuleSet, Names, Dialect, Grammar, Language, Status, Code, Reason, TokenKind),
        declarations!(Span, Diagnostic, Table, Listing, Misfit, Parsed, Output, Square, Shown),
        declarations!(TopValue, FailedCheck, Summary, Binding, Frame, Region, LinePosition, State, Profile),
        declarations!(LineKind, FlowLine, FlowEdge, FlowBlock, FlowFunction, FlowGraph),
        declarations!(ThingKind, Slot, Thing, Memory, Pace, Found, Occurrences),
        declarations!(Redex, PlacedRedex, TermView, Line, Vertex, Edge, Neighbourhood),
        declarations!(FormInfo, MachineInfo, RuleInfo, RuleSetInfo, DialectInfo),
        declarations!(Task, TaskInfo, ExerciseKind, Verdict, MistakeKind, RemarkKind, HintKind),
        declarations!(Mistake, Remark, Action, Comparison, Checked, Hint, Side, Contrast, Spot, Prediction, Marked),
        constant("TOKEN_KINDS", "TokenKind", TokenKind::ALL),
        constant("FORMS", "FormInfo", Form::ALL.iter().map(|form| form.info()).collect::<Vec<_>>()),
        constant("MACHINES", "MachineInfo", Machine::ALL.iter().map(|machine| machine.info()).collect::<Vec<_>>()),
        constant("RULE_SETS", "RuleSetInfo", RuleSet::ALL.iter().map(|rules| rules.info()).collect::<Vec<_>>()),
        constant("DIALECTS", "DialectInfo", Dialect::ALL.iter().map(|dialect| dialect.info()).collect::<Vec<_>>()),
        constant("TASKS", "TaskInfo", Task::ALL.iter().map(|task| task.info()).collect::<Vec<_>>()),
    ];
    expect_test::expect_file![concat!(env!("CARGO_MANIFEST_DIR"), "/../web/src/api/generated.ts")]
        .assert_eq(&text.concat());
}
