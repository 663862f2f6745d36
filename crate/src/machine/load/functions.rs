//! Functions, and the records of their calls.

use std::cell::OnceCell;

use super::layout::Position;
use super::{Loader, Task};
use crate::diagnostic::Span;
use crate::lang::{Expr, Kind, Lambda, Op, Var};
use crate::machine::code::{Function, NO_SLOT, Node, NodeId, Series};

impl<'a> Loader<'a> {
    /// An imperative function owns what it assigns in its own body, unless a function around it does.
    pub(super) fn declare_assigned(&mut self, body: &Expr) -> Vec<Var> {
        let mut owned = Vec::new();
        if !self.code.design.assigns {
            return owned;
        }
        for expr in body.own_subterms() {
            if let Kind::Op(Op::Set(var) | Op::Ralloc(var), _) = expr.kind
                && !self.layout.has_home(var)
            {
                self.layout.declare(var);
                owned.push(var);
            }
        }
        owned
    }

    pub(super) fn function(&mut self, at: NodeId, origin: Span, lambda: &'a Lambda, name: Option<Var>) {
        let Lambda { fix, params, rest, administrative, body } = lambda;
        let (index, start) = (self.code.functions.len(), self.reserve(1));
        self.fill(at, origin, Node::Lambda(index as u32));
        let (Position { function: outer, level, scope }, scopes) = (self.layout.here, self.layout.scopes.len());
        let in_library = name.is_some_and(|var| self.code.vars[var].library)
            || outer.is_some_and(|outer| self.code.functions[outer as usize].in_library);
        self.code.functions.push(Function {
            arity: if *rest { Function::WITH_REST } else { params.len() as u32 },
            slots: 0,
            body: start,
            tally: NO_SLOT,
            fix: *fix,
            params: params.clone(),
            name: fix.or(name),
            origin,
            end: start,
            level: level + 1,
            in_library,
            administrative: *administrative,
            around: scope,
            behind: if self.code.design.chain && *administrative { self.layout.new_slot() } else { NO_SLOT },
            series: Series::default(),
            captured: OnceCell::new(),
        });
        self.layout.enter_function(index as u32);
        params.iter().chain(fix).for_each(|&var| self.layout.declare(var));
        let owned = self.declare_assigned(body);
        self.later(Task::Term(start, body));
        self.later(Task::Leave(index, scopes, owned));
    }

    pub(super) fn leave(&mut self, index: usize, scopes: usize, owned: &[Var]) {
        let code = &mut self.code;
        let may_outlive_call = code.captures || code.functions.len() > index + 1;
        let has_cells =
            || !code.design.assigns && self.layout.scopes[scopes..].iter().any(|scope| code.is_cell[scope.var.index()]);
        // A `fix` takes the same detour, so that any other call asks only one question.
        let is_counted = may_outlive_call || code.functions[index].fix.is_some() || has_cells();
        let function = &mut code.functions[index];
        (function.slots, function.end) = (self.layout.leave_function(owned), code.nodes.len() as NodeId);
        if is_counted {
            function.tally = self.layout.new_global();
        }
    }
}
