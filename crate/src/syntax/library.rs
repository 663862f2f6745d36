//! The functions that are written in Scheme, in `library/`. A definition joins only the programs that use it.

use std::rc::Rc;

use super::datum::{Datum, Shape};
use super::index::Index;
use super::template;

const FILES: &[&str] = &[
    include_str!("../library/checks.scm"),
    include_str!("../library/control.scm"),
    include_str!("../library/functions.scm"),
    include_str!("../library/hashes.scm"),
    include_str!("../library/lists.scm"),
    include_str!("../library/numbers.scm"),
    include_str!("../library/sequences.scm"),
    include_str!("../library/snek.scm"),
    include_str!("../library/strings.scm"),
    include_str!("../library/student.scm"),
    include_str!("../library/vectors.scm"),
];

thread_local! {
    static DEFINITIONS: Index<Datum> = {
        let mut all = Index::default();
        for define in FILES.iter().flat_map(|file| template::read(file)) {
            if let Some(name) = define.children().get(1).and_then(|target| target.children().first().unwrap_or(target).name()) {
                all.entry(&name.text, define.clone());
            }
        }
        all
    };
}

/// The `define` of a name.
pub fn definition(name: &str) -> Option<Datum> {
    DEFINITIONS.with(|all| all.get(name).cloned())
}

pub fn names() -> Vec<Rc<str>> {
    DEFINITIONS.with(|all| all.names().collect())
}

/// The most arguments that a `define`d function takes, if there is a most.
pub fn most_arguments(define: &Datum) -> Option<usize> {
    define.children().get(1).filter(|header| matches!(header.shape, Shape::List))?.children().len().checked_sub(1)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lang::{Dialect, Prim};
    use crate::syntax::{read, reader};

    #[test]
    fn each_definition_is_found_and_uses_only_what_exists() {
        let forms: usize = FILES.iter().map(|file| reader::read(file, None).ok().unwrap().data.len()).sum();
        assert_eq!(names().len(), forms, "a name is defined twice");
        for name in names() {
            assert!(Prim::named(&name).is_none(), "the primitive hides {name}");
            let input = read(&format!("(void {name})"), Some(Dialect::None), "");
            let input = input.unwrap_or_else(|fault| panic!("{name}: {fault:?}"));
            let free: Vec<_> = input.free_uses.iter().map(|&(var, _)| &input.program.vars[var].name).collect();
            assert!(free.is_empty(), "{name} uses {free:?}");
        }
    }
}
