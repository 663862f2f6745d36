//! Making, using and freeing regions.

use super::{Halted, Step, Stepper};
use crate::diagnostic::quoted;
use crate::lang::Var;
use crate::machine::code::NodeId;
use crate::runtime::{Region, Tag, Value};

impl Stepper<'_> {
    /// The value at an address; any other value is itself.
    #[inline(always)]
    pub fn read_through(&mut self, node: NodeId, value: Value) -> Step<Value> {
        if value.is(Tag::Address) { self.read(node, value) } else { Ok(value) }
    }

    #[inline(never)]
    fn read(&mut self, node: NodeId, address: Value) -> Step<Value> {
        Region::read(address, &self.config.heap).map_err(|region| self.freed(node, region))
    }

    #[cold]
    fn freed(&mut self, node: NodeId, region: Region) -> Halted {
        self.stuck(
            node,
            &format!(
                "The region {} is used after it was freed.",
                quoted(&self.code.region_name(region, &self.config.heap))
            ),
        )
    }

    #[inline(never)]
    pub fn make_region(&mut self, variable: NodeId) {
        let name = self.code.note(variable).var.unwrap_or(Var::R0);
        let region = self.config.regions.make(name, &mut self.config.heap);
        self.write(variable, region);
        self.peaks = self.peaks.max(self.config.costs());
    }

    /// Checks that a region is there, before the primitive whose result it will hold has any effect.
    #[inline(never)]
    pub fn live_region(&mut self, node: NodeId, variable: NodeId) -> Step<Region> {
        if let (Value::UNDEFINED, Some(var)) = (self.peek(variable), self.code.note(variable).var) {
            return Err(self.stuck(node, &format!("The region {} does not exist.", quoted(&self.code.vars[var].name))));
        }
        let region = Region(self.gamma(variable)?);
        region.size(&self.config.heap).map(|_| region).ok_or_else(|| self.freed(node, region))
    }

    #[inline(never)]
    pub fn store(&mut self, node: NodeId, region: Region, value: Value) -> Step<Value> {
        let value = self.read_through(node, value)?;
        let address = self.config.regions.store(region, value, &mut self.config.heap);
        self.peaks = self.peaks.max(self.config.costs());
        Ok(address)
    }

    #[inline(never)]
    pub fn free_region(&mut self, node: NodeId, variable: NodeId) -> Step {
        let region = self.live_region(node, variable)?;
        self.config.regions.free(region, &mut self.config.heap);
        Ok(())
    }
}
