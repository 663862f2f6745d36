//! Printing.

use super::call::Call;
use crate::diagnostic::Result;
use crate::lang::Prim;
use crate::limits;
use crate::runtime::write::{self, Manner};
use crate::runtime::{Port, Value};

impl Call<'_> {
    pub(super) fn on_output(&mut self, mut port: Port) -> Result<Value> {
        let Call { prim, args, .. } = *self;
        match prim {
            Prim::CurrentInputPort => return Ok(Value::INPUT_PORT),
            Prim::CurrentOutputPort => return Ok(Value::OUTPUT_PORT),
            Prim::Printf => {}
            Prim::Newline | Prim::FlushOutput | Prim::Fprintf => self.check_port(0, Value::OUTPUT_PORT)?,
            _ => self.check_port(1, Value::OUTPUT_PORT)?,
        }
        let mut result = Value::VOID;
        let shown = |manner| write::text(args[0], manner, limits::VALUE_BYTES, self.heap);
        let mut text = match prim {
            Prim::Display | Prim::Displayln => shown(Manner::Display),
            Prim::Write | Prim::Writeln => shown(Manner::Write),
            Prim::Print | Prim::Println => shown(Manner::Print),
            Prim::WriteChar => self.char(args[0])?.into(),
            Prim::WriteByte => {
                // The output is text, so it cannot hold a part of a character.
                self.require(matches!(args[0].as_int(), Some(0..128)), "a byte from 0 to 127", args[0])?;
                char::from(args[0].as_count() as u8).into()
            }
            Prim::WriteString => {
                let part = self.part(2, self.text(args[0])?.length())?;
                result = Value::count(part.len() as u32);
                self.slice(args[0], part)?.into()
            }
            Prim::Printf => self.formatted(args)?,
            Prim::Fprintf => self.formatted(&args[1..])?,
            _ => String::new(),
        };
        if matches!(prim, Prim::Newline | Prim::Displayln | Prim::Writeln | Prim::Println) {
            text.push('\n');
        }
        self.heap.work += text.len() as u64;
        match (self.spelling, args) {
            (Prim::ReportFailedCheck, [_, line, ..]) => port.report(line.as_count(), &text),
            _ => port.print(&text),
        }?;
        Ok(result)
    }
}
