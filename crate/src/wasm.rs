//! The boundary with JavaScript. Every argument is checked here, since wasm-bindgen would let a wrong type trap.

use std::str::FromStr;

use js_sys::{Array, Error, JsString, Object, Reflect, Uint32Array};
use serde::{Serialize, Serializer};
use wasm_bindgen::prelude::*;

use crate::diagnostic::Fault;
use crate::engine::{
    self, ExerciseKind, FindOptions, Form, FormOptions, Goal, Grammar, MemoryOptions, ReadOptions, RewriteOptions,
    RunOptions, Task,
};
use crate::{Code, Diagnostic, Span, StateOptions, Table, limits};

type Answer<T = JsValue> = Result<T, JsValue>;

#[wasm_bindgen(start)]
fn report_panics() {
    console_error_panic_hook::set_once();
}

impl Serialize for Table {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serde_wasm_bindgen::preserve::serialize(&Uint32Array::from(&self.0[..]), serializer)
    }
}

impl From<Diagnostic> for JsValue {
    fn from(diagnostic: Diagnostic) -> JsValue {
        let fields = to_js(&diagnostic).unwrap_or_default();
        Object::assign(&Error::new(&diagnostic.message), fields.unchecked_ref()).into()
    }
}

fn to_js(value: &impl Serialize) -> Answer {
    Ok(serde_wasm_bindgen::to_value(value)?)
}

fn bad_option(message: String) -> JsValue {
    Fault::new(Code::BadOption, message).locate("").into()
}

fn text(name: &str, value: &JsValue) -> Answer<String> {
    let text: &JsString = value.dyn_ref().ok_or_else(|| bad_option(format!("The {name} must be a string.")))?;
    // A huge string is refused before it is copied in.
    if text.length() as usize > limits::SOURCE_BYTES {
        Err(Fault::too_long(name).locate("").into())
    } else {
        Ok(text.into())
    }
}

/// A whole number from 0 up. `Infinity` is the largest.
fn natural(name: &str, value: &JsValue) -> Answer<u64> {
    let number = value.as_f64().filter(|&number| number >= 0.0 && number == number.trunc());
    number.map(|number| number as u64).ok_or_else(|| bad_option(format!("`{name}` must be a whole number from 0 up.")))
}

fn size(name: &str, value: &JsValue) -> Answer<usize> {
    Ok(natural(name, value)?.min(1 << 30) as usize)
}

fn optional_size(name: &str, value: &JsValue) -> Answer<Option<usize>> {
    if value.is_undefined() { Ok(None) } else { size(name, value).map(Some) }
}

fn list<T>(name: &str, value: &JsValue, read: fn(&str, &JsValue) -> Answer<T>) -> Answer<Vec<T>> {
    let items: &Array = value.dyn_ref().ok_or_else(|| bad_option(format!("`{name}` must be an array.")))?;
    items.iter().map(|item| read(name, &item)).collect()
}

fn choice<T: FromStr<Err = Diagnostic>>(name: &str, value: &JsValue) -> Answer<T> {
    let text = value.as_string().ok_or_else(|| bad_option(format!("`{name}` must be a string.")))?;
    text.parse().map_err(|error: Diagnostic| bad_option(format!("The option `{name}`: {}", error.message)))
}

fn flag(name: &str, value: &JsValue) -> Answer<bool> {
    value.as_bool().ok_or_else(|| bad_option(format!("`{name}` must be true or false.")))
}

/// Reads one field of an options object. The object or the field may be left out.
fn field<T>(options: &JsValue, name: &str, default: T, read: fn(&str, &JsValue) -> Answer<T>) -> Answer<T> {
    if options.is_null_or_undefined() {
        return Ok(default);
    }
    let value = Reflect::get(options, &name.into()).map_err(|_| bad_option("The options must be an object.".into()))?;
    if value.is_null_or_undefined() { Ok(default) } else { read(name, &value) }
}

fn form_options(options: &JsValue, form: Form) -> Answer<FormOptions> {
    let FormOptions { via, names, flatten, phi, width, .. } = FormOptions::default();
    Ok(FormOptions {
        form: field(options, "form", form, choice)?,
        via: field(options, "via", via, choice)?,
        names: field(options, "names", names, choice)?,
        flatten: field(options, "flatten", flatten, flag)?,
        phi: field(options, "phi", phi, flag)?,
        width: field(options, "width", width, size)?,
    })
}

fn run_options(options: &JsValue) -> Answer<RunOptions> {
    let RunOptions { machine, form, via, names, fuel, input } = RunOptions::default();
    Ok(RunOptions {
        machine: field(options, "machine", machine, choice)?,
        form: field(options, "form", form, |name, value| choice(name, value).map(Some))?,
        via: field(options, "via", via, choice)?,
        names: field(options, "names", names, choice)?,
        fuel: field(options, "fuel", fuel, natural)?,
        input: field(options, "input", input, text)?,
    })
}

fn find_options(options: &JsValue) -> Answer<FindOptions> {
    let FindOptions { pace, from, backward, effort } = FindOptions::default();
    Ok(FindOptions {
        pace: field(options, "pace", pace, choice)?,
        from: field(options, "from", from, natural)?,
        backward: field(options, "backward", backward, flag)?,
        effort: field(options, "effort", effort, natural)?,
    })
}

/// Reads a field that must be there.
fn required<T>(object: &JsValue, name: &str, read: fn(&str, &JsValue) -> Answer<T>) -> Answer<T> {
    read(name, &Reflect::get(object, &name.into()).unwrap_or_default())
}

fn span(_name: &str, value: &JsValue) -> Answer<Span> {
    Ok(Span { start: required(value, "start", size)? as u32, end: required(value, "end", size)? as u32 })
}

fn goal(goal: &JsValue) -> Answer<Goal> {
    Ok(match &*required(goal, "to", text)? {
        "redex" => Goal::Redex(required(goal, "source", span)?),
        "over" => Goal::Over,
        "out" => Goal::Out,
        "output" => Goal::Output(required(goal, "offset", size)?),
        "binding" => Goal::Binding(required(goal, "id", text)?),
        _ => return Err(bad_option("`to` must be one of redex, over, out, output, binding.".into())),
    })
}

#[wasm_bindgen]
pub fn read(source: &JsValue, options: &JsValue) -> Answer<Program> {
    let source = text("program", source)?;
    let options = ReadOptions {
        dialect: field(options, "dialect", None, |name, value| choice(name, value).map(Some))?,
        file_name: field(options, "fileName", String::new(), text)?,
    };
    Ok(Program(engine::Program::read(&source, &options)?))
}

#[wasm_bindgen]
pub struct Program(engine::Program);

#[wasm_bindgen]
impl Program {
    pub fn parse(&self, options: &JsValue) -> Answer {
        let grammars = field(options, "grammars", Grammar::FIRST_FOUR.into(), |name, value| list(name, value, choice))?;
        to_js(&self.0.describe(&grammars)?)
    }

    pub fn outline(&self) -> Answer {
        to_js(&self.0.outline())
    }

    pub fn normalize(&self, options: &JsValue) -> Answer {
        let options = form_options(options, Form::Anf)?.via(FormOptions::default().via);
        to_js(&self.0.normalize(&options)?)
    }

    pub fn compile(&self, options: &JsValue) -> Answer {
        to_js(&self.0.compile(&form_options(options, Form::Abnf)?)?)
    }

    pub fn show(&self, options: &JsValue) -> Answer {
        to_js(&self.0.show(&form_options(options, Form::Anf)?)?)
    }

    pub fn graph(&self, options: &JsValue) -> Answer {
        to_js(&self.0.graph(&form_options(options, Form::Ssa)?)?)
    }

    pub fn live(&self, instruction: &JsValue, options: &JsValue) -> Answer {
        to_js(&self.0.live(size("instruction", instruction)?, &form_options(options, Form::Ssa)?)?)
    }

    pub fn run(&self, options: &JsValue) -> Answer<Trace> {
        Ok(Trace(self.0.run(&run_options(options)?)?))
    }

    pub fn start(&self, options: &JsValue) -> Answer<Trace> {
        Ok(Trace(self.0.start(&run_options(options)?)?))
    }

    pub fn rewrite(&self, options: &JsValue) -> Answer<Rewriting> {
        let RewriteOptions { rules, width } = RewriteOptions::default();
        let options = RewriteOptions {
            rules: field(options, "rules", rules, choice)?,
            width: field(options, "width", width, size)?,
        };
        Ok(Rewriting(self.0.rewrite(&options)?))
    }
}

fn task(options: &JsValue) -> Answer<Task> {
    field(options, "task", Task::Anf, choice)
}

fn width(options: &JsValue) -> Answer<usize> {
    field(options, "width", FormOptions::default().width, size)
}

/// An answer that is too long gets a verdict, so just enough of it is copied in to show that it is.
fn answer(name: &str, value: &JsValue) -> Answer<String> {
    let text: &JsString = value.dyn_ref().ok_or_else(|| bad_option(format!("The {name} must be a string.")))?;
    Ok(text.slice(0, limits::SOURCE_BYTES as u32 + 1).into())
}

#[wasm_bindgen]
impl Program {
    pub fn check(&self, text: &JsValue, options: &JsValue) -> Answer {
        to_js(&self.0.check(&answer("answer", text)?, task(options)?)?)
    }

    pub fn hints(&self, options: &JsValue) -> Answer {
        to_js(&self.0.hints(task(options)?, width(options)?)?)
    }

    pub fn solution(&self, options: &JsValue) -> Answer {
        to_js(&self.0.solution(task(options)?, width(options)?)?)
    }

    pub fn contrast(&self, text: &JsValue, options: &JsValue) -> Answer {
        to_js(&self.0.contrast(&answer("answer", text)?, task(options)?)?)
    }

    pub fn spot(&self, options: &JsValue) -> Answer {
        to_js(&self.0.spot(task(options)?)?)
    }

    #[wasm_bindgen(js_name = checkSpot)]
    pub fn check_spot(&self, picks: &JsValue, options: &JsValue) -> Answer {
        to_js(&self.0.check_spot(&list("picks", picks, span)?, task(options)?)?)
    }

    pub fn predict(&self, options: &JsValue) -> Answer {
        to_js(&self.0.predict(field(options, "round", 0, size)?, width(options)?)?)
    }

    #[wasm_bindgen(js_name = checkPrediction)]
    pub fn check_prediction(&self, guess: &JsValue, options: &JsValue) -> Answer {
        let (redex, result) = (required(guess, "redex", span)?, required(guess, "result", answer)?);
        to_js(&self.0.check_prediction(redex, &result, field(options, "round", 0, size)?, width(options)?)?)
    }

    pub fn level(&self) -> Answer<u8> {
        Ok(self.0.level()?)
    }
}

#[wasm_bindgen]
pub fn practice(options: &JsValue) -> Answer<String> {
    let level = match field(options, "level", 1, natural)? {
        level @ 1..=3 => level as u8,
        _ => return Err(bad_option("`level` must be 1, 2 or 3.".into())),
    };
    let kind = field(options, "kind", ExerciseKind::Convert, choice)?;
    Ok(engine::practice(kind, task(options)?, level, field(options, "seed", 0, natural)?))
}

#[wasm_bindgen]
pub struct Trace(engine::Trace);

#[wasm_bindgen]
impl Trace {
    pub fn summary(&self) -> Answer {
        to_js(&self.0.summary())
    }

    pub fn state(&mut self, step: &JsValue, options: &JsValue) -> Answer {
        let StateOptions { skip_frames, frames, width, brief } = StateOptions::default();
        let options = StateOptions {
            skip_frames: field(options, "skipFrames", skip_frames, size)?,
            frames: field(options, "frames", frames, size)?,
            width: field(options, "width", width, size)?,
            brief: field(options, "brief", brief, flag)?,
        };
        to_js(&self.0.state(natural("step", step)?, &options)?)
    }

    pub fn memory(&mut self, step: &JsValue, options: &JsValue) -> Answer {
        let open = field(options, "open", Vec::new(), |name, value| list(name, value, text))?;
        to_js(&self.0.memory(natural("step", step)?, &MemoryOptions { open })?)
    }

    pub fn find(&mut self, wanted: &JsValue, options: &JsValue) -> Answer {
        to_js(&self.0.find(&goal(wanted)?, &find_options(options)?))
    }

    pub fn occurrences(&mut self, source: &JsValue, options: &JsValue) -> Answer {
        to_js(&self.0.occurrences(span("source", source)?, &find_options(options)?))
    }

    #[wasm_bindgen(js_name = stepOfEvent)]
    pub fn step_of_event(&mut self, event: &JsValue) -> Answer<f64> {
        Ok(self.0.step_of_event(natural("event", event)?) as f64)
    }

    pub fn profile(&self) -> Answer {
        to_js(&self.0.profile())
    }

    pub fn advance(&mut self, steps: &JsValue) -> Answer<bool> {
        Ok(self.0.advance(natural("steps", steps)?))
    }

    pub fn refuel(&mut self, steps: &JsValue) -> Answer<()> {
        self.0.refuel(natural("steps", steps)?);
        Ok(())
    }
}

#[wasm_bindgen]
pub struct Rewriting(crate::Rewriting);

#[wasm_bindgen]
impl Rewriting {
    #[wasm_bindgen(getter)]
    pub fn text(&self) -> String {
        self.0.text().into()
    }

    #[wasm_bindgen(getter)]
    pub fn path(&self) -> Answer {
        to_js(&self.0.path())
    }

    pub fn redexes(&self) -> Answer {
        to_js(&self.0.redexes()?)
    }

    pub fn step(&mut self, index: &JsValue) -> Answer<()> {
        Ok(self.0.step(size("index", index)?)?)
    }

    pub fn back(&mut self) -> Answer<()> {
        Ok(self.0.back()?)
    }

    pub fn finish(&mut self) -> Answer<()> {
        Ok(self.0.finish()?)
    }

    pub fn follow(&mut self, steps: &JsValue) -> Answer<()> {
        Ok(self.0.follow(&list("path", steps, size)?)?)
    }

    pub fn view(&self, width: &JsValue) -> Answer {
        to_js(&self.0.view(optional_size("width", width)?)?)
    }

    pub fn derivation(&self, from: &JsValue, count: &JsValue, width: &JsValue) -> Answer {
        to_js(&self.0.derivation(size("from", from)?, size("count", count)?, optional_size("width", width)?)?)
    }

    pub fn explore(&self, steps: &JsValue) -> Answer {
        to_js(&self.0.explore(&list("path", steps, size)?)?)
    }
}
