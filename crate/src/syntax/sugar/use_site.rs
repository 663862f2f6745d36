//! One use of sugar: its parts, what it may ask of its surroundings, and the means to write its expansion.

use std::cell::{Cell, OnceCell, RefCell};
use std::collections::HashMap;
use std::rc::Rc;

use crate::diagnostic::{Code, Fault, Result, Span};
use crate::lang::{Constant, Dialect, Number};
use crate::limits;
use crate::syntax::datum::{Datum, Shape};
use crate::syntax::lines::Lines;
use crate::syntax::name::{Mark, Name};
use crate::syntax::scope::Scope;
use crate::syntax::template::{self, Filling};

/// A template, with `$0`, `$1`, … replaced by what follows it. Each of those is a datum, or any number of them.
macro_rules! code {
    ($site:expr, $template:expr $(, $piece:expr)* $(,)?) => {
        $site.fill($template, &[$(AsRef::<[Datum]>::as_ref(&$piece)),*])
    };
}
pub(super) use code;

impl AsRef<[Datum]> for Datum {
    fn as_ref(&self) -> &[Datum] {
        std::slice::from_ref(self)
    }
}

/// The names that a `struct` defines, for its patterns and its subtypes.
pub struct StructNames {
    pub descriptor: Datum,
    pub constructor: Datum,
    pub predicate: Datum,
    /// Each field's name and its accessor, the parent's first.
    pub fields: Vec<(Rc<str>, Datum)>,
    /// Which body defines it, by the count in `ExpandContext::bodies`.
    pub body: usize,
}

/// What all the sugar of one program shares.
pub struct ExpandContext<'a> {
    pub dialect: Dialect,
    source: &'a str,
    lines: OnceCell<Lines>,
    last_mark: Cell<Mark>,
    /// Nodes written or expanded so far. Sugar may repeat its parts, so a short program can have a huge expansion.
    work: Cell<usize>,
    templates: RefCell<HashMap<&'static str, Option<Datum>>>,
    pub structs: RefCell<HashMap<Rc<str>, Vec<Rc<StructNames>>>>,
    /// The bodies whose definitions have been gathered so far.
    pub bodies: Cell<usize>,
    /// The first type that was skipped.
    pub skipped_type: Cell<Option<Span>>,
    /// Whether the definitions that are being gathered are top-level forms, at which a continuation ends.
    pub ends_continuations: Cell<bool>,
}

impl<'a> ExpandContext<'a> {
    pub fn new(dialect: Dialect, source: &'a str) -> Self {
        let (lines, work, templates, structs, bodies, skipped_type, ends_continuations) = Default::default();
        ExpandContext {
            dialect,
            source,
            lines,
            last_mark: Cell::new(Mark::LIBRARY),
            work,
            templates,
            structs,
            bodies,
            skipped_type,
            ends_continuations,
        }
    }

    pub fn new_mark(&self) -> Mark {
        self.last_mark.set(self.last_mark.get().next());
        self.last_mark.get()
    }

    pub fn spend(&self, nodes: usize) -> Result<()> {
        self.work.set(self.work.get() + nodes);
        if self.work.get() > 2 * limits::FORM_NODES { Err(Fault::too_many_nodes()) } else { Ok(()) }
    }

    pub fn skip_type(&self, span: Span) {
        self.skipped_type.set(self.skipped_type.get().or(Some(span)));
    }
}

#[derive(Clone, Copy)]
pub struct UseSite<'a> {
    pub word: &'a str,
    /// How the form is written, for messages.
    pub usage: &'a str,
    /// The origin of the code that is written.
    pub span: Span,
    pub parts: &'a [Datum],
    pub mark: Mark,
    pub scope: &'a Scope,
    pub context: &'a ExpandContext<'a>,
}

impl<'a> UseSite<'a> {
    /// The same use, writing code that stands for one of its parts.
    pub fn at(&self, part: &Datum) -> UseSite<'a> {
        UseSite { span: part.span, ..*self }
    }

    pub fn fill(&self, text: &'static str, pieces: &[&[Datum]]) -> Datum {
        self.context.work.set(self.context.work.get() + 1 + pieces.iter().map(|piece| piece.len()).sum::<usize>());
        let template =
            self.context.templates.borrow_mut().entry(text).or_insert_with(|| template::read(text).pop()).clone();
        let holes = |name: &str| pieces.get(name.strip_prefix('$')?.parse::<usize>().ok()?).copied();
        let filling = Filling { span: self.span, mark: self.mark, holes: &holes };
        template.map_or_else(|| self.list(Vec::new()), |template| filling.copy(&template))
    }

    pub fn list(&self, parts: Vec<Datum>) -> Datum {
        Datum::new(self.span, Shape::List, parts)
    }

    pub fn name(&self, text: &str, mark: Mark) -> Datum {
        Datum::new(self.span, Shape::Name(Name { text: text.into(), mark }), Vec::new())
    }

    /// A variable that differs from every other.
    pub fn fresh(&self, stem: &str) -> Datum {
        self.name(stem, self.context.new_mark())
    }

    pub fn number(&self, number: usize) -> Datum {
        Datum::atom(self.span, Constant::Number(Number::Exact(number.into())))
    }

    pub fn line(&self) -> Datum {
        self.number(self.context.lines.get_or_init(|| Lines::of(self.context.source)).at(self.span.start))
    }

    /// `(and test …)`, with nothing to spare.
    pub fn all(&self, tests: &[Datum]) -> Datum {
        if let [only] = tests { only.clone() } else { code!(self, "(and $0)", tests) }
    }

    /// A body as one expression, with a scope of its own.
    pub fn body(&self, body: &[Datum]) -> Result<Datum> {
        if body.is_empty() {
            return Err(Fault::malformed(self.span, self.word, "has no body", self.usage));
        }
        Ok(code!(self, "(let () $0)", body))
    }

    /// The clauses and the body of a form like `let`, each clause with two parts.
    pub fn pairs(&self, what: &str) -> Result<(Vec<&'a [Datum; 2]>, &'a [Datum])> {
        let [clauses, body @ ..] = self.parts else { return Err(self.wrong_count()) };
        let pair = |clause: &'a Datum| {
            clause.list().and_then(|parts| parts.try_into().ok()).ok_or_else(|| self.needs(clause, what))
        };
        self.body(body)?;
        Ok((self.bracketed(clauses, "a list of bindings")?.iter().map(pair).collect::<Result<_>>()?, body))
    }

    /// The word that a list starts with, unless the program has bound it.
    pub fn built_in_head<'d>(&self, datum: &'d Datum) -> Option<&'d str> {
        datum.operator().filter(|name| self.scope.bound(name).is_none()).map(|name| &*name.text)
    }

    pub fn bracketed<'d>(&self, datum: &'d Datum, what: &str) -> Result<&'d [Datum]> {
        datum.list().ok_or_else(|| self.needs(datum, what))
    }

    pub fn symbol<'d>(&self, datum: &'d Datum) -> Result<&'d str> {
        datum.symbol().ok_or_else(|| self.needs(datum, "a name"))
    }

    #[cold]
    pub fn needs(&self, datum: &Datum, what: &str) -> Fault {
        Fault::malformed(datum.span, self.word, &format!("needs {what} here"), self.usage)
    }

    #[cold]
    pub fn wrong_count(&self) -> Fault {
        Fault::wrong_count(self.span, self.word, self.parts.len(), self.usage)
    }

    /// Refuses an option or a part that Racket has.
    #[cold]
    pub fn leaves_out(&self, datum: &Datum, what: &str) -> Fault {
        Fault::new(Code::Unsupported, format!("{what} is not supported in `{}`.", self.word)).at(datum.span)
    }
}
