//! The rewriting. A closure is flat: its code, and a copy of each value that it captures.

use std::mem;

use super::free_variables::FreeVariables;
use super::names::Names;
use crate::diagnostic::{Fault, Result, Span};
use crate::lang::{Constant, Definition, Expr, Item, ItemKind, Kind, Lambda, Op, Prim, Program, Var, Vars};
use crate::pass::{Unit, anf};

struct Converter<'a> {
    vars: &'a mut Vars,
    free: FreeVariables,
    names: Names,
    /// For each function, the variable of its code.
    codes: Vec<Var>,
    boxes: Vec<Option<Var>>,
    /// The name of the function that is being converted, and the `self` that stands for it.
    itself: Option<(Var, Var)>,
    /// Functions that have been taken out of their places, and are still to be converted.
    pending: Vec<Expr>,
}

fn administrative(origin: Span, prim: Prim, operands: Vec<Expr>) -> Expr {
    Expr::op(origin, Op::Administrative(prim), operands)
}

impl Converter<'_> {
    /// Converts the root of a term.
    fn cases(&mut self, expr: &mut Expr) {
        let origin = expr.origin;
        match &mut expr.kind {
            // (lambda (x …) e)  ⇒  (make-closure code v …), or code alone if it captures nothing
            Kind::Lambda(lambda) => {
                let index = self.free.index_of(lambda);
                let code = Expr::var(origin, self.codes[index]);
                let captured = self.free.functions[index].captured.clone();
                let values = captured.iter().map(|&var| Expr::var(self.vars[var].origin, self.holder(var)));
                let operands = [code.clone()].into_iter().chain(values).collect();
                let closure =
                    if captured.is_empty() { code } else { administrative(origin, Prim::MakeClosure, operands) };
                self.pending.push(mem::replace(expr, closure));
            }
            // x  ⇒  (unbox x-box)
            &mut Kind::Var(var) => {
                let held = Expr::var(origin, self.holder(var));
                *expr = if self.box_of(var).is_some() { administrative(origin, Prim::Unbox, vec![held]) } else { held };
            }
            // (set! x v)  ⇒  (set-box! x-box v), after (unbox x-box) if that may be empty
            Kind::Op(Op::Set(var), operands) => {
                let Some(held) = self.box_of(*var).map(|held| Expr::var(origin, held)) else { return };
                let check =
                    self.vars[*var].assigned_early.then(|| administrative(origin, Prim::Unbox, vec![held.clone()]));
                *expr = administrative(origin, Prim::SetBox, vec![held, operands[0].take()]);
                expr.wrap(check.into_iter().map(Item::statement).collect());
            }
            Kind::Sequence(items, _) => {
                let mut converted = Vec::new();
                mem::take(items).into_iter().for_each(|item| self.item(item, &mut converted));
                *items = converted;
                if items.is_empty() {
                    expr.unwrap_sequence();
                    self.cases(expr);
                }
            }
            _ => {}
        }
    }

    fn item(&mut self, item: Item, items: &mut Vec<Item>) {
        let origin = item.origin;
        match item.kind {
            ItemKind::Let(var, _) if self.vars[var].is_loop => items.push(item),
            ItemKind::Let(var, bound) => match self.box_of(var) {
                // (let ([x N]) …)  ⇒  (let ([x-box (box N)]) …)
                Some(held) => {
                    items.push(Item::new(origin, ItemKind::Let(held, administrative(origin, Prim::Box, vec![bound]))))
                }
                None => self.definitions(origin, vec![Definition::new(origin, Some(var), bound)], items),
            },
            // (letrec ([x e] …) …)  ⇒  (let ([x-box (empty-box)]) (set-box! x-box e) …), or (let ([x e]) …) with no box
            ItemKind::Rec(definitions) => {
                for held in definitions.iter().filter_map(|one| self.box_of(one.var?)) {
                    items.push(Item::new(
                        origin,
                        ItemKind::Let(held, administrative(origin, Prim::EmptyBox, Vec::new())),
                    ));
                }
                let lengths: Vec<_> = Definition::groups(&definitions).map(<[_]>::len).collect();
                let mut rest = definitions.into_iter();
                for length in lengths {
                    self.definitions(origin, rest.by_ref().take(length).collect(), items);
                }
            }
            _ => items.push(item),
        }
    }

    /// Definitions between which nothing runs. Only loops stay in a `letrec`.
    fn definitions(&mut self, whole: Span, group: Vec<Definition>, items: &mut Vec<Item>) {
        let mut loops = Vec::new();
        for definition in group {
            let Definition { origin, var: Some(var), .. } = definition else { continue };
            if self.vars[var].is_loop {
                loops.push(definition);
            } else if self.free.lifted[var.index()].is_some() {
                self.pending.push(definition.expr);
            } else if let Some(held) = self.box_of(var) {
                let operands = vec![Expr::var(self.vars[var].origin, held), definition.expr];
                items.push(Item::statement(administrative(origin, Prim::SetBox, operands)));
            } else {
                items.push(Item::new(origin, ItemKind::Let(var, definition.expr)));
            }
        }
        items.extend((!loops.is_empty()).then(|| Item::new(whole, ItemKind::Rec(loops))));
    }

    /// `(lambda (x …) e)  ⇒  (lambda (self x …) (let ([v (closure-ref self 0)] …) e))`
    fn function(&mut self, lambda: &mut Lambda) {
        let function = &self.free.functions[self.free.index_of(lambda)];
        let (origin, name, captured) = (function.origin, function.name, function.captured.clone());
        let closure = (!captured.is_empty()).then(|| self.names.own_closure(origin, self.vars));
        self.itself = name.zip(closure);
        self.term(&mut lambda.body);
        self.box_parameters(lambda);
        let Some(closure) = closure else { return };
        let unpack = |(var, index): (Var, i64)| {
            let origin = self.vars[var].origin;
            let operands = vec![Expr::var(origin, closure), Expr::constant(origin, Constant::integer(index))];
            Item::new(origin, ItemKind::Let(self.holder(var), administrative(origin, Prim::ClosureRef, operands)))
        };
        lambda.body.wrap(captured.into_iter().zip(0..).map(unpack).collect());
        lambda.params.insert(0, closure);
    }

    /// `(lambda (x) e)  ⇒  (lambda (x) (let ([x-box (box x)]) e))`
    fn box_parameters(&mut self, lambda: &mut Lambda) {
        let boxed = lambda.params.iter().filter_map(|&param| {
            let origin = self.vars[param].origin;
            let held = self.box_of(param)?;
            // From here on the box is what changes.
            self.vars[param].assigned = false;
            Some(Item::new(
                origin,
                ItemKind::Let(held, administrative(origin, Prim::Box, vec![Expr::var(origin, param)])),
            ))
        });
        lambda.body.wrap(boxed.collect());
    }

    fn term(&mut self, term: &mut Expr) {
        let mut stack = vec![&mut *term];
        while let Some(expr) = stack.pop() {
            let is_loop = matches!(&expr.kind, Kind::Lambda(lambda) if !self.free.is_function(lambda));
            if !is_loop {
                self.cases(expr);
            }
            expr.stack_children_mut(&mut stack);
        }
        // The functions that are left are loops.
        term.edit_subterms(&mut |expr| {
            if let Kind::Lambda(lambda) = &mut expr.kind {
                self.box_parameters(lambda);
            }
        });
    }

    /// Converts a form at top level, and adds it to the program after the functions that were in it.
    fn form(&mut self, mut form: Definition, program: &mut Vec<Definition>) {
        self.itself = None;
        match &mut form.expr.kind {
            Kind::Lambda(lambda) if form.var.is_some() => self.function(lambda),
            _ => self.term(&mut form.expr),
        }
        let mut lifted = Vec::new();
        while let Some(mut function) = self.pending.pop() {
            let Kind::Lambda(lambda) = &mut function.kind else { continue };
            self.function(lambda);
            lifted.push((self.free.index_of(lambda), function));
        }
        lifted.sort_unstable_by_key(|&(index, _)| index);
        for (index, function) in lifted {
            let code = self.codes[index];
            self.vars[code].library = form.var.is_some_and(|var| self.vars[var].library);
            program.push(Definition::new(function.origin, Some(code), function));
        }
        program.push(form);
    }

    fn box_of(&self, var: Var) -> Option<Var> {
        self.boxes.get(var.index()).copied().flatten()
    }

    /// The variable that now stands for this one: its box, its code, `self`, or itself.
    fn holder(&self, var: Var) -> Var {
        match (self.free.lifted.get(var.index()), self.itself) {
            (Some(&Some(function)), _) => self.codes[function],
            (_, Some((name, closure))) if name == var => closure,
            _ => self.box_of(var).unwrap_or(var),
        }
    }
}

pub fn convert(unit: &mut Unit) -> Result<()> {
    let free = FreeVariables::of(&unit.program)?;
    let Program { body, vars, .. } = &mut unit.program;
    let Kind::Program(forms) = &mut body.kind else { return Err(Fault::impossible("The program has no top level.")) };
    let mut names = Names::new(vars);
    let boxes = vars.all().map(|var| free.is_boxed[var.index()].then(|| names.box_of(var, vars))).collect();
    // The top level needs no code, and a function that is defined there has its name.
    let mut codes = vec![Some(Var::R0)];
    codes.resize(free.functions.len(), None);
    for form in forms.iter() {
        if let Kind::Lambda(lambda) = &form.expr.kind {
            codes[free.index_of(lambda)] = form.var;
        }
    }
    let codes = codes.into_iter().zip(&free.functions);
    let codes = codes.map(|(defined, function)| defined.unwrap_or_else(|| names.code_of(function, vars))).collect();
    let mut converter = Converter { vars, free, names, codes, boxes, itself: None, pending: Vec::new() };
    mem::take(forms).into_iter().for_each(|form| converter.form(form, forms));
    let mut namer = converter.names.namer;
    namer.uncover_primitives(&mut unit.program);
    // What was a value may now be a computation, which needs a name.
    anf::normalize(unit)
}

/// `(fix f (lambda …))  ⇒  (letrec ([f (lambda …)]) f)`
pub fn name_fixes(unit: &mut Unit) -> Result<()> {
    let Program { body, vars, .. } = &mut unit.program;
    let mut names = None;
    body.edit_subterms(&mut |expr| {
        let Kind::Lambda(lambda) = &mut expr.kind else { return };
        let (Some(name), origin) = (lambda.fix.take(), expr.origin) else { return };
        let function = Definition::new(origin, Some(name), mem::replace(expr, Expr::var(origin, name)));
        expr.wrap(vec![Item::new(origin, ItemKind::Rec(vec![function]))]);
        // It was as safe as a parameter, and may now be lifted over others of its name.
        vars[name].name = names.get_or_insert_with(|| Names::new(vars)).apart(&vars[name].name);
    });
    if names.is_some() { anf::normalize(unit) } else { Ok(()) }
}
