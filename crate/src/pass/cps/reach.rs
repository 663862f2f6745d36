//! Which continuations of a program in CPS may be given several values, or none. It errs towards yes, in linear time.
//!
//! Values flow from a function's `k` to each continuation that a call passes for it, and on to that one's variable. The
//! functions that are passed around count as one.

use super::terms::{given, is_call, place_of_continuation};
use crate::lang::{Definition, Expr, ItemKind, Kind, Op, Prim, Program, Var, Vars};

/// Stands for the `k` of any function that is passed around.
const UNKNOWN: Var = Var::R0;

pub struct Reach {
    several: Vec<bool>,
    /// The uses of each variable that do more than hand it on or drop it.
    needs: Vec<isize>,
}

impl Reach {
    pub fn of(Program { body, vars, .. }: &Program) -> Reach {
        let mut graph = Graph::new(vars);
        let Kind::Program(forms) = &body.kind else { return graph.solve() };
        body.subterms().for_each(|expr| graph.see_binders(expr));
        for form in forms {
            graph.defined = form.var;
            form.expr.subterms().for_each(|expr| graph.see_uses(expr));
        }
        graph.solve()
    }

    /// Of a continuation, or of the variable that it binds. Not of one that was made since.
    pub fn may_get_several(&self, var: Var) -> bool {
        self.several.get(var.index()) == Some(&true)
    }

    /// Whether it may get several values and only hands them on, so that a list of them will do.
    pub fn is_list(&self, var: Var) -> bool {
        self.may_get_several(var) && self.needs[var.index()] == 0
    }
}

/// Whether this is `(values v …)` with other than one operand, or `(apply values v …)`.
pub fn makes_several(expr: &Expr) -> bool {
    let Kind::Op(Op::Prim(prim) | Op::Administrative(prim), operands) = &expr.kind else { return false };
    match prim.meaning() {
        Prim::Values => operands.len() != 1,
        Prim::Apply => matches!(operands[0].kind, Kind::Primitive(Prim::Values)),
        _ => false,
    }
}

struct Graph<'a> {
    vars: &'a Vars,
    /// The variable of the top-level form that is being read. It takes what that form gives to `halt`.
    defined: Option<Var>,
    /// For a variable that always names one function, that function's `k`.
    own: Vec<Option<Var>>,
    /// For a function's `k`, how often the function is passed around.
    escapes: Vec<isize>,
    needs: Vec<isize>,
    edges: Vec<Vec<Var>>,
    /// Each `(let ([y x]) …)`, in reading order.
    copies: Vec<(Var, Var)>,
    /// Each `(k x)`, and each copy that is only handed on.
    handed_on: Vec<(Var, Var)>,
    sources: Vec<Var>,
    /// Those that get as many values as `values/k` or a captured continuation has arguments.
    latent: Vec<Var>,
    /// The `k` of each function that is called with other than one argument.
    oddly_called: Vec<Var>,
}

impl<'a> Graph<'a> {
    fn new(vars: &'a Vars) -> Self {
        let count = vars.count();
        let (own, escapes, edges) = (vec![None; count], vec![0; count], vec![Vec::new(); count]);
        let needs = vars.all().map(|var| isize::from(vars[var].assigned)).collect();
        let (defined, copies, handed_on, sources, latent, oddly_called) = Default::default();
        Graph { vars, defined, own, escapes, needs, edges, copies, handed_on, sources, latent, oddly_called }
    }

    fn see_binders(&mut self, expr: &Expr) {
        match &expr.kind {
            Kind::Program(forms) => {
                self.define(forms);
                forms.iter().filter_map(|form| form.var).for_each(|var| self.needs[var.index()] += 1);
            }
            Kind::Lambda(lambda) => {
                lambda.fix.into_iter().for_each(|name| self.own[name.index()] = self.own_of(expr));
            }
            Kind::Sequence(items, _) => {
                for item in items {
                    match &item.kind {
                        ItemKind::Let(var, bound) => self.bind(*var, bound),
                        ItemKind::Do(Expr { kind: Kind::Var(dropped), .. }) => self.needs[dropped.index()] -= 1,
                        _ => self.define(item.definitions()),
                    }
                }
            }
            _ => {}
        }
    }

    fn define(&mut self, definitions: &[Definition]) {
        for Definition { var, expr, .. } in definitions {
            var.filter(|_| matches!(expr.kind, Kind::Lambda(_))).into_iter().for_each(|var| self.bind(var, expr));
        }
    }

    fn bind(&mut self, var: Var, bound: &Expr) {
        match (&bound.kind, bound.as_administrative()) {
            // `halt` has no variable of the source's.
            (_, Some((x, _))) => self.edges[var.index()].extend((!self.vars[var].library).then_some(x)),
            (Kind::Lambda(lambda), _) if !self.vars[var].assigned => {
                self.own[var.index()] = Some(lambda.params[0]);
                self.escapes[lambda.params[0].index()] -= 1;
            }
            (&Kind::Var(x), _) => self.copies.push((x, var)),
            _ if makes_several(bound) => self.sources.push(var),
            _ => {}
        }
    }

    /// The `k` of a function that is known.
    fn own_of(&self, function: &Expr) -> Option<Var> {
        match &function.kind {
            Kind::Lambda(lambda) if !lambda.administrative => lambda.params.first().copied(),
            Kind::Var(var) => self.own[var.index()],
            _ => None,
        }
    }

    fn see_uses(&mut self, expr: &Expr) {
        self.own_of(expr).into_iter().for_each(|k| self.escapes[k.index()] += 1);
        if let Kind::Var(var) = expr.kind {
            self.needs[var.index()] += 1;
        } else if let Some((k, result)) = given(expr, self.vars) {
            let k = self.receiver(k);
            match result.kind {
                Kind::Var(x) => {
                    self.needs[x.index()] -= 1;
                    self.handed_on.push((x, k));
                }
                Kind::Op(Op::Administrative(_), _) if makes_several(result) => self.latent.push(k),
                _ if makes_several(result) => self.sources.push(k),
                _ => {}
            }
        } else if is_call(expr) {
            let operands = expr.operands();
            let place = place_of_continuation(operands);
            let known = self.own_of(&operands[place - 1]);
            known.into_iter().for_each(|k| self.escapes[k.index()] -= 1);
            let receiver = match operands[place].kind {
                Kind::Var(k) => Some(self.receiver(k)),
                _ => operands[place].as_administrative().map(|(x, _)| x),
            };
            let own = known.unwrap_or(UNKNOWN);
            self.edges[own.index()].extend(receiver);
            self.oddly_called.extend((place != 1 || operands.len() != 3).then_some(own));
        }
    }

    fn receiver(&mut self, k: Var) -> Var {
        let is_halt = self.vars[k].library;
        let Some(defined) = self.defined.filter(|_| is_halt) else { return k };
        self.edges[defined.index()].push(k);
        defined
    }

    fn solve(mut self) -> Reach {
        for &(x, y) in self.copies.iter().rev() {
            if self.needs[y.index()] == 0 {
                self.needs[x.index()] -= 1;
                self.handed_on.push((x, y));
            }
        }
        // Any other variable holds several values as one, and hands them on as one.
        for &(x, next) in self.handed_on.iter().filter(|(x, _)| self.needs[x.index()] == 0) {
            self.edges[x.index()].push(next);
        }
        for (edges, &escapes) in self.edges.iter_mut().zip(&self.escapes) {
            edges.extend((escapes > 0).then_some(UNKNOWN));
        }
        if self.oddly_called.iter().any(|k| *k == UNKNOWN || self.latent.contains(k)) {
            self.sources.append(&mut self.latent);
        }
        let mut several = vec![false; self.vars.count()];
        while let Some(var) = self.sources.pop() {
            several[var.index()] = true;
            self.sources.append(&mut self.edges[var.index()]);
        }
        Reach { several, needs: self.needs }
    }
}
