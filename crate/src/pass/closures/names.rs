//! The variables that closure conversion adds: `self`, `f-code` or `lambda1` for a function's code, and `n-box`.

use std::collections::HashMap;
use std::rc::Rc;

use super::free_variables::Function;
use crate::diagnostic::Span;
use crate::lang::{Prim, Role, Var, Vars};
use crate::pass::naming::Namer;

pub struct Names {
    pub namer: Namer,
    /// How many variables have each name.
    bearers: HashMap<Rc<str>, usize>,
    /// Variables of one name have boxes of one name, which shadow each other as they did.
    boxes: HashMap<Rc<str>, Rc<str>>,
    own_closure: Rc<str>,
}

impl Names {
    pub fn new(vars: &Vars) -> Names {
        let (mut namer, mut bearers) = (Namer::new(vars.written_names()), HashMap::new());
        vars.all().for_each(|var| *bearers.entry(vars[var].name.clone()).or_default() += 1);
        Names { own_closure: namer.unused("self"), namer, bearers, boxes: HashMap::new() }
    }

    pub fn own_closure(&self, origin: Span, vars: &mut Vars) -> Var {
        vars.coin(self.own_closure.clone(), Role::User, origin)
    }

    pub fn box_of(&mut self, var: Var, vars: &mut Vars) -> Var {
        let (name, origin) = (vars[var].name.clone(), vars[var].origin);
        if vars[var].role.is_introduced() {
            return vars.fresh_called("box".into(), origin);
        }
        let name = self.boxes.entry(name).or_insert_with_key(|name| self.namer.unused(&format!("{name}-box")));
        vars.coin(name.clone(), Role::User, origin)
    }

    /// The name itself if nothing else in the program has it, so that its variable may move anywhere.
    pub fn apart(&mut self, name: &Rc<str>) -> Rc<str> {
        let is_alone = self.bearers.get(name) == Some(&1) && Prim::named(name).is_none();
        if is_alone { name.clone() } else { self.namer.unused(name) }
    }

    pub fn code_of(&mut self, function: &Function, vars: &mut Vars) -> Var {
        let name = match function.bound_to.map(|var| &vars[var]) {
            Some(info) if info.role.is_introduced() => self.namer.numbered(info.stem.as_deref().unwrap_or("lambda")),
            Some(info) if function.name.is_none() || !function.captured.is_empty() => {
                self.namer.unused(&format!("{}-code", info.name))
            }
            Some(info) => {
                let name = self.apart(&info.name);
                return vars.add(name, Role::Code, function.origin);
            }
            None => self.namer.numbered("lambda"),
        };
        vars.coin(name, Role::Code, function.origin)
    }
}
