//! Whether a variable of a `letrec` has its one value by the time that it is mentioned. A closure copies values, so it can
//! hold only the box of a variable that has none yet.

use crate::lang::{Definition, Expr, Kind, Op, Program};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Readiness {
    /// It is mentioned after its definition, or in its own function.
    Ready,
    /// An earlier function mentions it, but nothing runs between the two definitions.
    Forward,
    /// A continuation could define it a second time.
    Redefined,
    /// It may be needed before it has a value.
    Early,
}

enum Next<'a> {
    Expr(&'a Expr),
    /// From here on, to mention these is to find them so.
    Expect(&'a [Definition], Readiness),
}

/// For each variable.
pub fn find(program: &Program) -> Vec<Readiness> {
    let captures = program.captures();
    let calls = |expr: &Expr| expr.own_subterms().any(|part| matches!(part.kind, Kind::Op(Op::Call, _)));
    let mut found = vec![Readiness::Ready; program.vars.count()];
    let mut expected = found.clone();
    let (mut stack, mut children) = (vec![Next::Expr(&program.body)], Vec::new());
    while let Some(next) = stack.pop() {
        let base = stack.len();
        match next {
            Next::Expect(definitions, readiness) => {
                definitions.iter().filter_map(|one| one.var).for_each(|var| expected[var.index()] = readiness)
            }
            Next::Expr(Expr { kind: Kind::Sequence(items, last), .. }) => {
                for item in items {
                    stack.extend(item.bound().map(Next::Expr));
                    stack.push(Next::Expect(item.definitions(), Readiness::Early));
                    let mut after = Readiness::Ready;
                    for group in Definition::groups(item.definitions()) {
                        if !group[0].is_constant() {
                            after = if captures && calls(&group[0].expr) { Readiness::Redefined } else { after };
                            stack.extend([Next::Expr(&group[0].expr), Next::Expect(group, after)]);
                            continue;
                        }
                        stack.push(Next::Expect(group, after.max(Readiness::Forward)));
                        stack.extend(
                            group.chunks(1).flat_map(|one| [Next::Expect(one, after), Next::Expr(&one[0].expr)]),
                        );
                    }
                }
                stack.push(Next::Expr(last));
            }
            Next::Expr(expr) => {
                if let Kind::Var(var) | Kind::Op(Op::Set(var), _) = expr.kind {
                    found[var.index()] = found[var.index()].max(expected[var.index()]);
                }
                expr.stack_children(&mut children);
                stack.extend(children.drain(..).rev().map(Next::Expr));
            }
        }
        stack[base..].reverse();
    }
    found
}
