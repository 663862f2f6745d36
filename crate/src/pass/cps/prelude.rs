//! The names that CPS adds to a program, and the definitions of `halt` and `call/cc`.

use super::terms::{give, jump};
use crate::diagnostic::Span;
use crate::lang::{Definition, Expr, Kind, Lambda, Op, Prim, Role, Var, Vars};
use crate::pass::naming::Namer;

pub struct Prelude {
    pub namer: Namer,
}

impl Prelude {
    pub fn new(vars: &Vars) -> Prelude {
        Prelude { namer: Namer::new(vars.written_names()) }
    }

    /// The variable of a definition that is shown with the library's.
    pub fn declare(&mut self, name: &str, role: Role, origin: Span, vars: &mut Vars) -> Var {
        let var = vars.add(self.namer.unused(name), role, origin);
        vars[var].library = true;
        var
    }

    /// `(define halt (λ̄ (v) v))`
    pub fn halt(&mut self, vars: &mut Vars) -> Definition {
        let origin = Span::default();
        let (halt, v) = (self.declare("halt", Role::Continuation, origin, vars), parameter("v", origin, vars));
        Definition::new(origin, Some(halt), Expr::administrative(origin, v, Expr::var(origin, v)))
    }
}

/// A parameter of a function that mentions nothing of the user's, and so may have any name.
pub fn parameter(name: &str, origin: Span, vars: &mut Vars) -> Var {
    vars.add(name.into(), Role::User, origin)
}

/// `(lambda (k1 f) (f k1 (lambda (k2 v) (k1 v))))`. Unless `one_value` is all that it will ever get, the inner function
/// takes any number.
pub fn call_cc(origin: Span, one_value: bool, vars: &mut Vars) -> Expr {
    let [k, dropped] = [(); 2].map(|()| vars.fresh(Role::Continuation, origin));
    let [f, v] = ["f", if one_value { "v" } else { "vs" }].map(|name| parameter(name, origin, vars));
    let var = |var| Expr::var(origin, var);
    let several = || {
        let values = Expr::new(origin, Kind::Primitive(Prim::Values));
        give(k, Expr::op(origin, Op::Administrative(Prim::Apply), vec![values, var(v)]))
    };
    let resume = if one_value { jump(origin, var(k), var(v)) } else { several() };
    let escape = Expr::function(origin, Lambda { rest: !one_value, ..Lambda::new(vec![dropped, v], resume) });
    Expr::lambda(origin, vec![k, f], Expr::op(origin, Op::Jump, vec![var(f), var(k), escape]))
}
