//! Constants and quoted data.

use std::rc::Rc;

use super::{Number, lexical};

#[derive(Clone, Debug)]
pub enum Constant {
    Void,
    Bool(bool),
    Number(Number),
    Char(char),
    String(Rc<str>),
    Symbol(Rc<str>),
    /// The elements, and what follows a dot.
    List(Vec<Constant>, Option<Box<Constant>>),
    Vector(Vec<Constant>),
    Box(Box<Constant>),
}

/// A constant as it stands in code. Copies of a term share it, as they share its pairs when they run.
#[derive(Debug)]
pub struct Literal {
    pub constant: Constant,
    pub text: String,
    pub depth: usize,
}

impl Literal {
    pub fn new(constant: Constant) -> Literal {
        let mut text = String::new();
        if matches!(constant, Constant::Symbol(_) | Constant::List(..)) {
            text.push('\'');
        }
        let depth = constant.write(&mut text);
        Literal { constant, text, depth }
    }
}

impl Constant {
    pub const NULL: Constant = Constant::List(Vec::new(), None);

    pub fn integer(integer: i64) -> Constant {
        Constant::Number(Number::Exact(integer.into()))
    }

    /// Writes the constant, and returns how deep it nests.
    fn write(&self, out: &mut String) -> usize {
        let (open, elements, rest) = match self {
            Constant::List(elements, rest) => ("(", elements, rest.as_deref()),
            Constant::Vector(elements) => ("#(", elements, None),
            Constant::Box(content) => {
                out.push_str("#&");
                return content.write(out) + 1;
            }
            atom => {
                atom.write_atom(out);
                return 0;
            }
        };
        let mut depth = 0;
        out.push_str(open);
        for (index, element) in elements.iter().chain(rest).enumerate() {
            if index > 0 {
                out.push_str(if index == elements.len() { " . " } else { " " });
            }
            depth = depth.max(element.write(out));
        }
        out.push(')');
        depth + 1
    }

    #[inline(never)]
    fn write_atom(&self, out: &mut String) {
        match self {
            Constant::Void => out.push_str("(void)"),
            Constant::Bool(truth) => out.push_str(lexical::boolean(*truth)),
            Constant::Number(number) => out.push_str(&number.to_string()),
            Constant::Char(c) => lexical::write_char(*c, out),
            Constant::String(text) => lexical::write_string(text, out),
            Constant::Symbol(name) => out.push_str(&lexical::symbol(name)),
            Constant::List(..) | Constant::Vector(_) | Constant::Box(_) => {}
        }
    }
}
