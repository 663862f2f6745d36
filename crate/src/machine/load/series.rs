//! Hands out the numbers by which a view tells closures apart, and cells of one name.

use std::collections::HashMap;
use std::rc::Rc;

use crate::machine::code::{Code, Series};

/// Who gets the small numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Turn {
    /// Made once, at top level.
    Once,
    User,
    Library,
}

fn turn(level: u32, in_library: bool) -> Turn {
    match (level, in_library) {
        (_, true) => Turn::Library,
        (0, _) => Turn::Once,
        _ => Turn::User,
    }
}

/// A series for each member of a group, such that no two have a number in common.
fn interleaved(turns: &[Turn]) -> Vec<Series> {
    let count = |wanted| turns.iter().filter(|&&turn| turn == wanted).count() as u32;
    let (once, user) = (count(Turn::Once), count(Turn::User));
    let (mut taken, stride) = ([0, once, once + user], turns.len() as u32 - once);
    let next = |&turn: &Turn| {
        taken[turn as usize] += 1;
        Series { first: taken[turn as usize], stride }
    };
    turns.iter().map(next).collect()
}

pub fn assign(code: &mut Code) {
    let turns: Vec<_> = code.functions.iter().map(|function| turn(function.level - 1, function.in_library)).collect();
    code.functions.iter_mut().zip(interleaved(&turns)).for_each(|(function, series)| function.series = series);

    let (mut by_name, mut groups) = (HashMap::<Rc<str>, usize>::new(), Vec::<Vec<usize>>::new());
    for (index, scope) in code.scopes.iter().enumerate().filter(|(_, scope)| code.is_cell[scope.var.index()]) {
        let group = *by_name.entry(code.vars[scope.var].name.clone()).or_insert(groups.len());
        groups.resize(groups.len().max(group + 1), Vec::new());
        groups[group].push(index);
    }
    for group in groups {
        let turn_of = |&index: &usize| {
            let scope = code.scopes[index];
            turn(scope.level, scope.function.is_some_and(|function| code.functions[function as usize].in_library))
        };
        let turns: Vec<_> = group.iter().map(turn_of).collect();
        group.into_iter().zip(interleaved(&turns)).for_each(|(index, series)| code.scopes[index].series = series);
    }
}
