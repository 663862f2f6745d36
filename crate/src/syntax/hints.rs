//! What a free name was probably meant to be.

use super::expand::LIBRARY;
use crate::diagnostic::quoted;
use crate::lang::{Keyword, Prim, Role, Var, Vars};

/// A sentence that suggests another name, if one is close.
pub fn suggestion(vars: &Vars, free: Var) -> Option<String> {
    let name = &*vars[free].name;
    let built_in = || {
        Keyword::ALL
            .iter()
            .map(|&(word, _)| word)
            .chain(Prim::ALL.iter().map(|prim| prim.name()))
            .chain(LIBRARY.iter().map(|&(name, _)| name))
    };
    let bound = || vars.all().filter(|&var| vars[var].role == Role::User).map(|var| &*vars[var].name);
    if let Some(known) = built_in().chain(bound()).find(|&known| known != name && known.eq_ignore_ascii_case(name)) {
        return Some(format!("Did you mean {}? Letter case matters.", quoted(known)));
    }
    // Any two short names are close, so those get no guess.
    let letters: Vec<char> = name.chars().collect();
    let is_close = |known: &&str| {
        (3..40).contains(&letters.len()) && known.len().abs_diff(name.len()) <= 4 && one_slip_apart(&letters, known)
    };
    bound().chain(built_in()).find(is_close).map(|known| format!("Did you mean {}?", quoted(known)))
}

/// Whether one letter was added, left out or mistyped, or two were swapped.
fn one_slip_apart(typed: &[char], known: &str) -> bool {
    let same = typed.iter().zip(known.chars()).take_while(|&(&a, b)| a == b).count();
    let typed = &typed[same..];
    let known = known.chars().skip(same);
    let agree = |in_typed: usize, in_known: usize| {
        typed.get(in_typed..).is_some_and(|rest| rest.iter().copied().eq(known.clone().skip(in_known)))
    };
    let swapped = typed.len() >= 2 && known.clone().take(2).eq([typed[1], typed[0]]) && agree(2, 2);
    !agree(0, 0) && (agree(1, 0) || agree(0, 1) || agree(1, 1) || swapped)
}
