//! A reader for the plain S-expressions that the generator writes and the forms print.

use std::ops::Range;

pub struct Sexp<'a> {
    /// In UTF-16 units, as the crate counts.
    pub place: Range<u32>,
    /// Empty for a list.
    pub word: &'a str,
    pub items: Vec<Sexp<'a>>,
}

impl<'a> Sexp<'a> {
    pub fn is_list(&self) -> bool {
        self.word.is_empty()
    }

    pub fn head(&self) -> &'a str {
        self.items.first().map_or("", |first| first.word)
    }

    /// The items before a dot, and the one after it. A lone word counts as what follows a dot.
    pub fn dotted(&self) -> (&[Sexp<'a>], Option<&Sexp<'a>>) {
        match &self.items[..] {
            [items @ .., dot, tail] if dot.word == "." => (items, Some(tail)),
            items => (items, Some(self).filter(|whole| !whole.is_list())),
        }
    }

    pub fn mentions(&self, word: &str) -> bool {
        self.word == word || self.items.iter().any(|item| item.mentions(word))
    }
}

/// Each is read as the first word of a list of two.
const QUOTES: [&str; 4] = ["'", "`", ",@", ","];

/// Each bracket, quote mark, string and word, with its place. No string here holds an escape.
pub fn tokens(text: &str) -> Vec<(&str, Range<u32>)> {
    let ends_word = |c: char| "()[]'`,".contains(c) || c.is_whitespace();
    let (mut tokens, mut rest, mut start) = (Vec::new(), text, 0);
    while let Some(first) = rest.chars().next() {
        let length = match first {
            '"' => rest[1..].find('"').unwrap() + 2,
            ',' if rest.starts_with(",@") => 2,
            _ => rest.find(ends_word).unwrap_or(rest.len()).max(first.len_utf8()),
        };
        let (token, after) = rest.split_at(length);
        let end = start + token.encode_utf16().count() as u32;
        if !first.is_whitespace() {
            tokens.push((token, start..end));
        }
        (rest, start) = (after, end);
    }
    tokens
}

pub fn read(text: &str) -> Vec<Sexp<'_>> {
    let mut open = vec![Sexp { place: 0..0, word: "", items: Vec::new() }];
    for (token, place) in tokens(text) {
        let word = Sexp { place: place.clone(), word: token, items: Vec::new() };
        if matches!(token, "(" | "[") || QUOTES.contains(&token) {
            open.push(Sexp { place, word: "", items: QUOTES.contains(&token).then_some(word).into_iter().collect() });
            continue;
        }
        let mut done = if matches!(token, ")" | "]") { open.pop().unwrap() } else { word };
        done.place.end = place.end;
        while let Some(mut quoted) = open.pop_if(|outer| QUOTES.contains(&outer.head())) {
            quoted.place.end = place.end;
            quoted.items.push(done);
            done = quoted;
        }
        open.last_mut().unwrap().items.push(done);
    }
    assert_eq!(open.len(), 1, "unbalanced: {text}");
    open.remove(0).items
}
