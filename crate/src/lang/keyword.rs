//! The words that begin a special form of the core, unless a binding shadows them.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keyword {
    Lambda,
    CaseLambda,
    Let,
    LetStar,
    Letrec,
    If,
    If0,
    Cond,
    Case,
    When,
    Unless,
    And,
    Or,
    Begin,
    Set,
    Quote,
    Define,
    Apply,
    Fix,
    Rec,
    Bind,
    Return,
    Letregion,
    At,
    Call,
    Alloc,
    Ralloc,
    Rfree,
}

impl Keyword {
    pub const ALL: &[(&str, Keyword)] = &[
        ("lambda", Keyword::Lambda),
        ("λ", Keyword::Lambda),
        ("lambda:", Keyword::Lambda),
        ("λ:", Keyword::Lambda),
        ("case-lambda", Keyword::CaseLambda),
        ("let", Keyword::Let),
        ("let*", Keyword::LetStar),
        ("letrec", Keyword::Letrec),
        ("letrec*", Keyword::Letrec),
        ("if", Keyword::If),
        ("test", Keyword::If),
        ("if0", Keyword::If0),
        ("ifz", Keyword::If0),
        ("cond", Keyword::Cond),
        ("case", Keyword::Case),
        ("when", Keyword::When),
        ("unless", Keyword::Unless),
        ("and", Keyword::And),
        ("or", Keyword::Or),
        ("begin", Keyword::Begin),
        ("set!", Keyword::Set),
        ("quote", Keyword::Quote),
        ("define", Keyword::Define),
        ("apply", Keyword::Apply),
        ("fix", Keyword::Fix),
        ("rec", Keyword::Rec),
        ("bind", Keyword::Bind),
        ("return", Keyword::Return),
        ("letregion", Keyword::Letregion),
        ("@", Keyword::At),
        ("call", Keyword::Call),
        ("alloc", Keyword::Alloc),
        ("ralloc", Keyword::Ralloc),
        ("rfree", Keyword::Rfree),
    ];

    pub fn named(name: &str) -> Option<Keyword> {
        Keyword::ALL.iter().find(|&&(known, _)| known == name).map(|&(_, keyword)| keyword)
    }

    /// Whether some form prints this word, so that a variable must not keep it as its name.
    pub fn is_printed(name: &str) -> bool {
        let is_sugar =
            matches!(name, "let*" | "letrec*" | "test" | "cond" | "case" | "when" | "unless" | "and" | "or" | "rec");
        name == "void" || (!is_sugar && !name.ends_with(':') && Keyword::named(name).is_some())
    }

    /// Whether this binds a name, which no imperative form does.
    pub fn binds(self) -> bool {
        matches!(
            self,
            Keyword::Let | Keyword::LetStar | Keyword::Letrec | Keyword::Define | Keyword::Bind | Keyword::Letregion
        )
    }

    /// How the form is written, for error messages.
    pub fn usage(self) -> &'static str {
        match self {
            Keyword::Lambda => "(lambda (name …) body)",
            Keyword::CaseLambda => "(case-lambda [(name …) body] …)",
            Keyword::Let => "(let ([name value] …) body)",
            Keyword::LetStar => "(let* ([name value] …) body)",
            Keyword::Letrec => "(letrec ([name value] …) body)",
            Keyword::If => "(if test then else)",
            Keyword::If0 => "(if0 number then else)",
            Keyword::Cond => "(cond [test body] … [else body])",
            Keyword::Case => "(case key [(datum …) body] … [else body])",
            Keyword::When => "(when test body)",
            Keyword::Unless => "(unless test body)",
            Keyword::And => "(and test …)",
            Keyword::Or => "(or test …)",
            Keyword::Begin => "(begin first … last)",
            Keyword::Set => "(set! name value)",
            Keyword::Quote => "(quote datum)",
            Keyword::Define => "(define name value)` or `(define (name parameter …) body)",
            Keyword::Apply => "(apply function argument …)",
            Keyword::Fix => "(fix name (lambda (parameter …) body))",
            Keyword::Rec => "(rec name parameter body)",
            Keyword::Bind => "(bind computation (lambda (name) body))",
            Keyword::Return => "(return value)",
            Keyword::Letregion => "(letregion region body)",
            Keyword::At => "(@ region value)",
            Keyword::Call => "(call function argument …)",
            Keyword::Alloc => "(alloc region value)",
            Keyword::Ralloc => "(ralloc region)",
            Keyword::Rfree => "(rfree region)",
        }
    }
}
