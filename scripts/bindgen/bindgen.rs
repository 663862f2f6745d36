//! Writes the JavaScript side of the engine: `bindgen MODULE FOLDER`.
//!
//! This is wasm-bindgen's generator without the rest of its command, whose test server takes minutes to compile.

use std::{env, error::Error};
use wasm_bindgen_cli_support::Bindgen;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = env::args_os().skip(1).collect();
    let [module, folder] = &arguments[..] else { return Err("usage: bindgen MODULE FOLDER".into()) };
    Bindgen::new()
        .input_path(module)
        .web(true)?
        .typescript(true)
        .omit_default_module_path(true)
        .out_name("anf")
        .generate(folder)?;
    Ok(())
}
