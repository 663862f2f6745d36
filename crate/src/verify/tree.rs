//! What holds of every tree: it has no holes, its sequences are flat, and each variable is in the scope of a binder.

use crate::diagnostic::{Fault, Result, quoted};
use crate::lang::grammar::Grammar;
use crate::lang::{Expr, ItemKind, Kind, Op, Program, Role, Var};

/// `grammar` is the one that the tree is meant to be in, if any.
pub fn tree(program: &Program, grammar: Option<Grammar>) -> Result<()> {
    program.body.subterms().try_for_each(shape)?;
    // An imperative variable has no binder: a `set!` makes it.
    if !program.spelling.imperative {
        scopes(program)?;
    }
    match grammar.and_then(|grammar| Some((grammar, grammar.first_offence(program)?))) {
        Some((grammar, offence)) => Err(Fault::impossible(&format!("This is not `{grammar}`.")).at(offence.origin)),
        None => Ok(()),
    }
}

fn shape(expr: &Expr) -> Result<()> {
    let problem = match &expr.kind {
        Kind::Gap(_) => "A hole was left here.",
        Kind::Op(Op::Call | Op::Jump, operands) if operands.is_empty() => "This call has no operator.",
        Kind::Op(Op::Set(_) | Op::Alloc(_), operands) if operands.len() != 1 => "This needs exactly one operand.",
        Kind::Sequence(items, _) if items.is_empty() => "This sequence is empty.",
        Kind::Sequence(_, last) if matches!(last.kind, Kind::Sequence(..)) => "This sequence ends in another.",
        _ => return Ok(()),
    };
    Err(Fault::impossible(problem).at(expr.origin))
}

enum Next<'a> {
    Expr(&'a Expr),
    Bind(Var),
    /// Ends the scopes that were opened after so many others.
    Leave(usize),
}

fn scopes(Program { body, vars, .. }: &Program) -> Result<()> {
    // A pass may copy a binder, so one variable can have several around a place.
    let (mut binders, mut open) = (vec![0u32; vars.count()], Vec::new());
    let (mut stack, mut children) = (vec![Next::Expr(body)], Vec::new());
    while let Some(next) = stack.pop() {
        let base = stack.len();
        match next {
            Next::Bind(var) => {
                binders[var.index()] += 1;
                open.push(var);
            }
            Next::Leave(outer) => open.drain(outer..).for_each(|var| binders[var.index()] -= 1),
            Next::Expr(expr) => {
                match &expr.kind {
                    Kind::Var(var) | Kind::Op(Op::Set(var) | Op::Alloc(var), _)
                        if binders[var.index()] == 0 && vars[*var].role != Role::Free =>
                    {
                        let problem = format!("The variable {} is out of scope.", quoted(&vars[*var].name));
                        return Err(Fault::impossible(&problem).at(expr.origin));
                    }
                    Kind::Lambda(lambda) => {
                        stack.extend(lambda.params.iter().chain(&lambda.fix).copied().map(Next::Bind))
                    }
                    Kind::Program(forms) => stack.extend(forms.iter().filter_map(|form| form.var).map(Next::Bind)),
                    _ => {}
                }
                if let Kind::Sequence(items, last) = &expr.kind {
                    for item in items {
                        stack.extend(item.definitions().iter().filter_map(|one| one.var).map(Next::Bind));
                        item.children(&mut |child| stack.push(Next::Expr(child)));
                        if let ItemKind::Let(var, _) | ItemKind::Region(var) = item.kind {
                            stack.push(Next::Bind(var));
                        }
                    }
                    stack.push(Next::Expr(last));
                } else {
                    expr.stack_children(&mut children);
                    stack.extend(children.drain(..).map(Next::Expr));
                }
                stack.push(Next::Leave(open.len()));
            }
        }
        stack[base..].reverse();
    }
    Ok(())
}
