//! Reading the input. At its end each reader gives the eof object.

use super::call::Call;
use crate::diagnostic::{Code, Fault, Reason, Result};
use crate::lang::Prim;
use crate::runtime::{Literals, Port, Tag, Value};

impl Call<'_> {
    pub(super) fn on_input(&mut self, port: Port) -> Result<Value> {
        self.check_port(0, Value::INPUT_PORT)?;
        let read = match self.prim {
            Prim::ReadByte | Prim::PeekByte => port.next_byte().map(|byte| (Value::count(byte.into()), 1)),
            Prim::ReadChar | Prim::PeekChar => port.unread()?.chars().next().map(|c| (Value::char(c), c.len_utf8())),
            Prim::ReadLine => self.line(port.unread()?)?,
            _ => self.datum(&port)?,
        };
        let (value, bytes) = read.unwrap_or((Value::EOF, port.input.len() - *port.consumed));
        self.heap.work += bytes as u64;
        if !matches!(self.prim, Prim::PeekByte | Prim::PeekChar) {
            *port.consumed += bytes;
        }
        Ok(value)
    }

    fn line(&mut self, input: &str) -> Result<Option<(Value, usize)>> {
        let endings: &[&str] = match self.args.get(1).map(|&mode| (mode, self.heap.as_text(Tag::Symbol, mode))) {
            None | Some((_, Some("linefeed"))) => &["\n"],
            Some((_, Some("return"))) => &["\r"],
            Some((_, Some("return-linefeed"))) => &["\r\n"],
            Some((_, Some("any"))) => &["\r\n", "\r", "\n"],
            Some((_, Some("any-one"))) => &["\r", "\n"],
            Some((mode, _)) => return Err(self.needs("a way to end lines, such as `'any`", mode)),
        };
        let ending_at = |at: usize| endings.iter().find(|ending| input[at..].starts_with(**ending));
        let ending = input.char_indices().find_map(|(at, _)| Some((at, ending_at(at)?.len())));
        let (end, skipped) = ending.unwrap_or((input.len(), 0));
        Ok((!input.is_empty()).then(|| (self.heap.string(input[..end].into()), end + skipped)))
    }

    fn datum(&mut self, port: &Port) -> Result<Option<(Value, usize)>> {
        let datum = (port.read_datum)(port.unread()?).map_err(|fault| {
            Fault::new(Code::Stuck, "`read` cannot read the input.")
                .adding(fault.message())
                .because(Reason::UnreadableInput)
        })?;
        Ok(datum.map(|(datum, bytes)| (Literals::fresh(&datum, self.heap), bytes)))
    }
}
