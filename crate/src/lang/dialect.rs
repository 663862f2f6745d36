//! The dialects, which differ only where two courses give one notation two meanings.

choices! {
    /// Whose meaning a program has where courses disagree.
    #[derive(Default)]
    #[non_exhaustive]
    Dialect {
        #[default]
        None = "none",
        Racket = "racket",
        Scheme = "scheme",
        R5rs = "r5rs",
        Sicp = "sicp",
        Plai = "plai",
        Htdp = "htdp",
        Snek = "snek",
    }
}

impl Dialect {
    /// The dialect of a module's language, such as `racket/base`, or of DrRacket's `htdp-beginner-reader.ss`.
    pub(crate) fn of_language(language: &str) -> Option<Dialect> {
        let words = language.split(|c: char| !c.is_ascii_alphanumeric());
        let named = |word| match word {
            "r6rs" | "r7rs" | "eopl" | "mzscheme" => Some(Dialect::Scheme),
            "plait" => Some(Dialect::Plai),
            _ => Dialect::ALL[1..].iter().copied().find(|dialect| dialect.name() == word),
        };
        words.into_iter().find_map(named)
    }

    /// Only `.snek` decides anything: a `.scm` or `.rkt` file may well hold a paper's notation.
    pub(crate) fn of_file(name: &str) -> Option<Dialect> {
        name.rsplit_once('.').filter(|(_, extension)| extension.eq_ignore_ascii_case("snek")).map(|_| Dialect::Snek)
    }
}
