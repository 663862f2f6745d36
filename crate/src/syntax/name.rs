//! Names with marks, which keep sugar hygienic: after Kohlbecker, Friedman, Felleisen and Duba, *Hygienic Macro Expansion*.
//!
//! Each use of sugar marks the names that it writes. A binder binds only names with its own mark, and a marked name that
//! nothing binds has its built-in meaning. So sugar captures no name of the user's, and no definition changes sugar.

use std::rc::Rc;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Name {
    pub text: Rc<str>,
    pub mark: Mark,
}

impl Name {
    pub fn is_users(&self) -> bool {
        self.mark == Mark::USER
    }

    /// The name as the user would write it.
    pub fn unmarked(&self) -> Name {
        Name { text: self.text.clone(), mark: Mark::USER }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mark(u32);

impl Mark {
    pub const USER: Mark = Mark(0);
    pub const LIBRARY: Mark = Mark(1);
    const PUBLIC: u32 = 1 << 31;

    pub fn next(self) -> Mark {
        Mark(self.0 + 1)
    }

    /// For a name that sugar defines on the user's behalf, such as `posn-x`. It binds the user's name too.
    pub fn public(self) -> Mark {
        Mark(self.0 | Mark::PUBLIC)
    }

    pub fn is_public(self) -> bool {
        self.0 & Mark::PUBLIC != 0
    }

    /// Whether a variable of this name is new, and is to be numbered.
    pub fn is_new(self) -> bool {
        self.0 > Mark::LIBRARY.0 && !self.is_public()
    }
}
