//! String and character literals, inside which nothing is cleaned up but line ends.

use super::lexer::Lexer;
use crate::diagnostic::{Fault, Result, quoted};
use crate::lang::lexical;

/// Reads on from an opening quote. A string that opened with a curly quote may close with one.
pub fn string(lexer: &mut Lexer, start: u32, curly: bool) -> Result<String> {
    let opening = lexer.since(start);
    let mut text = String::new();
    loop {
        let here = lexer.offset();
        match lexer.bump() {
            None => return Err(Fault::syntax(opening, "This string is never closed: a `\"` is missing.")),
            Some('"') => return Ok(text),
            Some('”' | '“') if curly => return Ok(text),
            Some('\\') => text.extend(escape(lexer, here)?),
            Some('\r') => {
                lexer.eat("\n");
                text.push('\n');
            }
            Some(c) => text.push(c),
        }
    }
}

fn escape(lexer: &mut Lexer, start: u32) -> Result<Option<char>> {
    if lexer.eat("\r\n") || lexer.eat("\n") || lexer.eat("\r") || lexer.rest.is_empty() {
        return Ok(None);
    }
    let escaped = code_point(lexer, 8, 3).or_else(|| match lexer.bump()? {
        'x' => code_point(lexer, 16, 2),
        'u' => code_point(lexer, 16, 4),
        'U' => code_point(lexer, 16, 8),
        '\'' => Some('\''),
        letter => lexical::ESCAPES.iter().find(|&&(known, _)| known == letter).map(|&(_, c)| c),
    });
    escaped
        .map(Some)
        .ok_or_else(|| Fault::syntax(lexer.since(start), "This escape has no meaning. Write `\\\\` for a backslash."))
}

fn code_point(lexer: &mut Lexer, radix: u32, most_digits: usize) -> Option<char> {
    let count = lexer.rest.chars().take(most_digits).take_while(|c| c.is_digit(radix)).count();
    let digits = &lexer.rest[..count];
    lexer.eat(digits);
    char::from_u32(u32::from_str_radix(digits, radix).ok()?)
}

/// Reads on from `#\`.
pub fn character(lexer: &mut Lexer, start: u32) -> Result<char> {
    let first = lexer.bump().ok_or_else(|| Fault::syntax(lexer.since(start), "A character must follow `#\\`."))?;
    let mut name = String::from(first);
    while first.is_ascii_alphanumeric()
        && let Some(c) = lexer.peek().filter(char::is_ascii_alphanumeric)
    {
        lexer.bump();
        name.push(c);
    }
    if name.len() == first.len_utf8() {
        return Ok(first);
    }
    let by_name = lexical::CHAR_NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(&name)).map(|&(_, c)| c);
    let by_number = || char::from_u32(u32::from_str_radix(name.strip_prefix(['u', 'U', 'x'])?, 16).ok()?);
    by_name
        .or_else(by_number)
        .ok_or_else(|| Fault::syntax(lexer.since(start), format!("No character is called {}.", quoted(&name))))
}
