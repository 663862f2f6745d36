//! What holds of all code in blocks: control stays inside its routine, and each statement has the operands that it needs.
//! In SSA each register is also defined once, at a place that dominates all its uses.

use std::collections::HashSet;

use crate::analysis::{self, Dominators};
use crate::diagnostic::{Fault, Result, Span, quoted};
use crate::lang::flow::{Flow, Opcode, OperandKind, Routine, Statement, Transfer};
use crate::lang::{Var, Vars};

pub fn blocks(flow: &Flow) -> Result<()> {
    let globals = flow.globals.iter().copied().collect();
    for routine in &flow.routines {
        edges(routine)?;
        routine.statements().try_for_each(|statement| operands(statement, flow.routines.len()))?;
        if flow.is_ssa {
            single_assignment(routine, &globals, &flow.vars)?;
        }
    }
    Ok(())
}

fn require(holds: bool, problem: &str, origin: Span) -> Result<()> {
    if holds { Ok(()) } else { Err(Fault::impossible(problem).at(origin)) }
}

fn edges(routine: &Routine) -> Result<()> {
    for (index, block) in routine.blocks.iter().enumerate() {
        let last = &block.terminator;
        let arguments = if let Transfer::Jump(_) = last.transfer { last.operands.len() } else { 0 };
        for next in analysis::successors(routine, index) {
            require(
                (1..routine.blocks.len()).contains(&next),
                "This goes to no block that can be entered.",
                last.origin,
            )?;
            let fits = routine.blocks[next].params.len() == arguments;
            require(fits, "This gives a block the wrong number of arguments.", last.origin)?;
        }
    }
    Ok(())
}

fn operands(statement: Statement, routines: usize) -> Result<()> {
    let count = statement.operands().len();
    let fits = match statement {
        Statement::Instruction(instruction) => match instruction.opcode {
            Opcode::Ralloc => count == 0,
            Opcode::Move | Opcode::Define | Opcode::Assign | Opcode::Rest | Opcode::OwnClosure => count == 1,
            Opcode::Show | Opcode::Rfree => count == 1,
            Opcode::Captured | Opcode::Alloc => count == 2,
            Opcode::Closure | Opcode::Call => count >= 1,
            // The user may give a primitive too few, which is an error only if it runs.
            Opcode::Primitive(_) => true,
        },
        Statement::Terminator(terminator) => match terminator.transfer {
            Transfer::Branch(..) | Transfer::Return => count == 1,
            Transfer::TailCall => count >= 1,
            Transfer::FallThrough | Transfer::Jump(_) => true,
        },
    };
    require(fits, "This has the wrong number of operands.", statement.origin())?;
    let is_lost = |kind: &OperandKind| matches!(kind, OperandKind::Code(code) if !(1..routines).contains(code));
    require(
        !statement.operands().iter().any(|it| is_lost(&it.kind)),
        "This is the address of no function.",
        statement.origin(),
    )
}

/// Goes down the tree of dominators, where the registers in scope are just those whose definitions dominate the place.
fn single_assignment(routine: &Routine, globals: &HashSet<Var>, vars: &Vars) -> Result<()> {
    let is_ordered = analysis::reverse_postorder(routine).into_iter().eq(0..routine.blocks.len());
    require(is_ordered, "The blocks of this function are not in reverse postorder.", routine.origin)?;
    let registers: HashSet<_> = analysis::registers(routine, globals).into_iter().collect();
    let complain = |var: Var, problem: &str, origin| {
        Fault::impossible(&format!("The register {} {problem}.", quoted(&vars[var].name))).at(origin)
    };

    let mut defined = HashSet::new();
    let mut definitions = routine.blocks.iter().flat_map(|block| block.definitions());
    if let Some(again) = definitions.find(|var| registers.contains(var) && !defined.insert(*var)) {
        return Err(complain(again, "is assigned twice", vars[again].origin));
    }

    let dominators = Dominators::of(routine);
    let (mut in_scope, mut path, mut pending) = (HashSet::new(), Vec::<usize>::new(), vec![(0, 0)]);
    while let Some((index, depth)) = pending.pop() {
        for var in path.drain(depth..).flat_map(|left| routine.blocks[left].definitions()) {
            in_scope.remove(&var);
        }
        path.push(index);
        in_scope.extend(&routine.blocks[index].params);
        for statement in routine.blocks[index].statements() {
            if let Some(var) = statement.reads().find(|var| registers.contains(var) && !in_scope.contains(var)) {
                return Err(complain(var, "is used where its definition may not have run", statement.origin()));
            }
            in_scope.extend(statement.writes());
        }
        pending.extend(dominators.children[index].iter().map(|&child| (child, depth + 1)));
    }
    Ok(())
}
