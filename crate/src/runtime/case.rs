//! Letter case in the Latin, Greek and Cyrillic alphabets. Unicode's full tables would weigh on the download, so
//! each function gives `None` for a letter that has a case which is not known here.

/// Runs of capitals: the first, the last, and how far on the small letter is. At a distance of 1 they alternate.
const CAPITALS: [(char, char, i32); 22] = [
    ('A', 'Z', 32),
    ('À', 'Ö', 32),
    ('Ø', 'Þ', 32),
    ('Ā', 'Į', 1),
    ('Ĳ', 'Ķ', 1),
    ('Ĺ', 'Ň', 1),
    ('Ŋ', 'Ŷ', 1),
    ('Ÿ', 'Ÿ', -121),
    ('Ź', 'Ž', 1),
    ('Ǎ', 'Ǜ', 1),
    ('Ǹ', 'Ȟ', 1),
    ('Ά', 'Ά', 38),
    ('Έ', 'Ί', 37),
    ('Ό', 'Ό', 64),
    ('Ύ', 'Ώ', 63),
    ('Α', 'Ρ', 32),
    ('Σ', 'Ϋ', 32),
    ('Ѐ', 'Џ', 80),
    ('А', 'Я', 32),
    ('Ҋ', 'Ҿ', 1),
    ('Ḁ', 'Ẕ', 1),
    ('Ạ', 'Ỿ', 1),
];

/// The capital and the small form of a character. They are the same if it has no case.
fn forms(c: char) -> Option<(char, char)> {
    for (first, last, distance) in CAPITALS {
        for capital in [c as i32, c as i32 - distance] {
            if (first as i32..=last as i32).contains(&capital) && (distance != 1 || (capital - first as i32) % 2 == 0) {
                return char::from_u32(capital as u32).zip(char::from_u32((capital + distance) as u32));
            }
        }
    }
    let is_titlecase = matches!(c, 'ǅ' | 'ǈ' | 'ǋ' | 'ǲ' | 'ᾈ'..='ῼ');
    match c {
        'ς' => Some(('Σ', c)),
        'µ' => Some(('Μ', c)),
        'ß' | 'ª' | 'º' => Some((c, c)),
        _ => (!c.is_uppercase() && !c.is_lowercase() && !is_titlecase).then_some((c, c)),
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Case {
    Upper,
    Lower,
    /// The one form that all cases of a letter share.
    Folded,
}

impl Case {
    pub fn of_char(self, c: char) -> Option<char> {
        let (capital, small) = forms(c)?;
        match self {
            Case::Upper => Some(capital),
            Case::Lower => Some(small),
            Case::Folded => forms(capital).map(|(_, small)| small),
        }
    }

    /// In a string `ß` has the capitals `SS`, and a `Σ` that ends a word has a small letter of its own.
    pub fn of_string(self, text: &str) -> Option<String> {
        let has_case = |c: Option<char>| c.is_some_and(|c| c.is_uppercase() || c.is_lowercase());
        let (mut out, mut rest) = (String::new(), text.chars());
        while let Some(c) = rest.next() {
            match (self, c) {
                (Case::Upper, 'ß') => out.push_str("SS"),
                (Case::Folded, 'ß') => out.push_str("ss"),
                (Case::Lower, 'Σ') if has_case(out.chars().next_back()) && !has_case(rest.clone().next()) => {
                    out.push('ς')
                }
                _ => out.push(self.of_char(c)?),
            }
        }
        Some(out)
    }
}

#[cfg(test)]
mod tests {
    use super::Case;

    #[test]
    fn each_case_that_is_known_is_that_of_unicode() {
        for c in char::MIN..=char::MAX {
            let text = String::from(c);
            assert!(Case::Upper.of_string(&text).is_none_or(|upper| upper == text.to_uppercase()), "{c}");
            assert!(Case::Lower.of_string(&text).is_none_or(|lower| lower == text.to_lowercase()), "{c}");
        }
    }
}
