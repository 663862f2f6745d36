//! What a free name was probably meant to be.

use super::{left_out, library, sugar};
use crate::diagnostic::quoted;
use crate::lang::{Keyword, Prim, Role, Var, Vars};

/// A sentence that says why the name is missing, or suggests another if one is close.
pub fn suggestion(vars: &Vars, free: Var) -> Option<String> {
    let name = &*vars[free].name;
    if left_out::is_function(name) {
        return Some("It is standard in Racket or Scheme, but is not supported here.".into());
    } else if is_complex_numeral(name) {
        return Some("Complex numbers are not supported.".into());
    } else if name.starts_with('λ') {
        return Some("A function is written `(λ (x) body)`, with a space and brackets.".into());
    } else if matches!(name, "..." | ".." | "...." | "…") {
        return Some("This template is not finished yet.".into());
    }
    let written = [library::names(), sugar::words()].concat();
    let built_in = || {
        let core = Keyword::ALL.iter().map(|&(word, _)| word).chain(Prim::ALL.iter().map(|prim| prim.name()));
        core.chain(written.iter().map(|name| &**name))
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

fn is_complex_numeral(name: &str) -> bool {
    let is_numeric = |c: char| c.is_ascii_digit() || "+-./e".contains(c);
    name.strip_suffix('i').is_some_and(|parts| parts.contains(['+', '-']) && parts.chars().all(is_numeric))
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
