//! Writes link format 1, which docs/links.md describes.

use anf_playground::Code;
use anf_playground::engine::{Dialect, Form};
use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde_json::{Value, json};

use crate::arguments::Link;
use crate::failure::{Failure, unplaced};

const MOST_PANELS: usize = 64;
const COMPRESSION: u8 = 9;

pub fn link(source: &str, options: &Link, dialect: Option<Dialect>, input: &str) -> Result<String, Failure> {
    let payload = format!("{}\n{source}", settings(options, dialect, input)?);
    let packed = URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec_zlib(payload.as_bytes(), COMPRESSION));
    let page = options.base.as_deref().and_then(|base| base.split('#').next()).unwrap_or_default();
    Ok(format!("{page}#v1={packed}"))
}

fn settings(options: &Link, dialect: Option<Dialect>, input: &str) -> Result<Value, Failure> {
    let panes = panes(options)?;
    let columns = if options.no_machines { Some(&Vec::new()) } else { options.machines.as_ref() };
    if panes.as_ref().map(Vec::len).max(columns.map(Vec::len)) > Some(MOST_PANELS) {
        let message = format!("A link holds at most {MOST_PANELS} forms and as many machines.");
        return Err(unplaced(Code::BadOption, message).into());
    }
    let fields = [
        ("panes", json!(panes)),
        ("columns", json!(columns)),
        ("pace", json!(options.step.map(|_| "step"))),
        ("position", json!(options.step.or(options.event))),
        ("mode", json!(options.rules.map(|_| "rewrite"))),
        ("rules", json!(options.rules)),
        ("dialect", json!(dialect)),
        ("input", json!(Some(input).filter(|input| !input.is_empty()))),
    ];
    Ok(object(fields))
}

fn panes(Link { forms, phi, graph, function, live, .. }: &Link) -> Result<Option<Vec<Value>>, Failure> {
    let (has_phis, is_drawn) = (|form: &Form| *phi && *form == Form::Ssa, |form: &Form| *graph && form.info().graph);
    let all = || forms.iter().flatten();
    if *phi && !all().any(has_phis) {
        return Err(unplaced(Code::BadOption, "--phi needs `ssa` among the --forms.".into()).into());
    } else if *graph && !all().any(is_drawn) {
        return Err(unplaced(Code::BadOption, "--graph needs `ssa` or `asm` among the --forms.".into()).into());
    }
    let pane = |form| {
        object([
            ("form", json!(form)),
            ("phi", json!(has_phis(form).then_some(true))),
            ("show", json!(is_drawn(form).then_some("graph"))),
            ("function", json!(function.as_ref().filter(|_| is_drawn(form)))),
            ("live", json!((*live && is_drawn(form)).then_some(true))),
        ])
    };
    Ok(forms.as_ref().map(|forms| forms.iter().map(pane).collect()))
}

/// Those of the fields that have a value.
fn object<'a>(fields: impl IntoIterator<Item = (&'a str, Value)>) -> Value {
    fields.into_iter().filter(|(_, value)| !value.is_null()).collect()
}
