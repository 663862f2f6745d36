//! A machine and its form, as `--machines` names them and as a link holds them.

use std::str::FromStr;

use anf_playground::engine::{Form, Machine};
use serde::Serialize;

#[derive(Clone, Serialize)]
pub struct Column {
    machine: Machine,
    form: Form,
}

impl FromStr for Column {
    type Err = Box<dyn std::error::Error + Send + Sync>;

    fn from_str(text: &str) -> Result<Column, Self::Err> {
        let (machine, form) = text.split_once(':').map_or((text, None), |(machine, form)| (machine, Some(form)));
        let machine: Machine = machine.parse()?;
        let forms = machine.info().forms;
        let form = form.map_or(Ok(forms[0]), str::parse)?;
        if !forms.contains(&form) {
            let names: Vec<_> = forms.iter().map(|form| form.name()).collect();
            return Err(format!("{machine} runs only {}.", names.join(", ")).into());
        }
        Ok(Column { machine, form })
    }
}
