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
}

/// Each bracket, quote mark and word, with its place. No string here holds a space or a bracket.
pub fn tokens(text: &str) -> Vec<(&str, Range<u32>)> {
    let is_mark = |c: char| "()[]'".contains(c);
    let (mut tokens, mut rest, mut start) = (Vec::new(), text, 0);
    while let Some(first) = rest.chars().next() {
        let word_length = rest.find(|c: char| is_mark(c) || c.is_whitespace()).unwrap_or(rest.len());
        let (token, after) = rest.split_at(word_length.max(first.len_utf8()));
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
        let mut done = match token {
            "(" | "[" | "'" => {
                let mark = (token == "'").then(|| Sexp { place: place.clone(), word: token, items: Vec::new() });
                open.push(Sexp { place, word: "", items: mark.into_iter().collect() });
                continue;
            }
            ")" | "]" => open.pop().unwrap(),
            word => Sexp { place: place.clone(), word, items: Vec::new() },
        };
        done.place.end = place.end;
        while let Some(mut quoted) = open.pop_if(|outer| outer.head() == "'") {
            quoted.place.end = place.end;
            quoted.items.push(done);
            done = quoted;
        }
        open.last_mut().unwrap().items.push(done);
    }
    assert_eq!(open.len(), 1, "unbalanced: {text}");
    open.remove(0).items
}
