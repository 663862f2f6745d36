//! String and character literals, inside which nothing is cleaned up but line ends.

use super::cursor::Cursor;
use crate::diagnostic::{Fault, Result, quoted};
use crate::lang::lexical;

/// Reads on from an opening quote. A string that opened with a curly quote may close with one.
pub fn string(cursor: &mut Cursor, start: u32, curly: bool) -> Result<String> {
    let opening = cursor.since(start);
    let mut text = String::new();
    loop {
        let here = cursor.offset();
        match cursor.bump() {
            None => return Err(Fault::syntax(opening, "This string is never closed: a `\"` is missing.")),
            Some('"') => return Ok(text),
            Some('”' | '“') if curly => return Ok(text),
            Some('\\') => text.extend(escape(cursor, here)?),
            Some('\r') => {
                cursor.eat("\n");
                text.push('\n');
            }
            Some(c) => text.push(c),
        }
    }
}

fn escape(cursor: &mut Cursor, start: u32) -> Result<Option<char>> {
    if cursor.eat("\r\n") || cursor.eat("\n") || cursor.eat("\r") || cursor.rest.is_empty() {
        return Ok(None);
    }
    let escaped = code_point(cursor, 8, 3).or_else(|| match cursor.bump()? {
        'x' => code_point(cursor, 16, 2),
        'u' => code_point(cursor, 16, 4),
        'U' => code_point(cursor, 16, 8),
        '\'' => Some('\''),
        letter => lexical::ESCAPES.iter().find(|&&(known, _)| known == letter).map(|&(_, c)| c),
    });
    escaped
        .map(Some)
        .ok_or_else(|| Fault::syntax(cursor.since(start), "This escape has no meaning. Write `\\\\` for a backslash."))
}

fn code_point(cursor: &mut Cursor, radix: u32, most_digits: usize) -> Option<char> {
    let count = cursor.rest.chars().take(most_digits).take_while(|c| c.is_digit(radix)).count();
    let digits = &cursor.rest[..count];
    cursor.eat(digits);
    char::from_u32(u32::from_str_radix(digits, radix).ok()?)
}

/// Reads on from `#\`.
pub fn character(cursor: &mut Cursor, start: u32) -> Result<char> {
    let first = cursor.bump().ok_or_else(|| Fault::syntax(cursor.since(start), "A character must follow `#\\`."))?;
    let mut name = String::from(first);
    while first.is_ascii_alphanumeric()
        && let Some(c) = cursor.peek().filter(char::is_ascii_alphanumeric)
    {
        cursor.bump();
        name.push(c);
    }
    if name.len() == first.len_utf8() {
        return Ok(first);
    }
    // R7RS's two more names are read, but Racket does not write them.
    let mut names = lexical::CHAR_NAMES.iter().chain(&[("alarm", '\u{7}'), ("escape", '\u{1b}')]);
    let by_name = names.find(|(known, _)| known.eq_ignore_ascii_case(&name)).map(|&(_, c)| c);
    let by_number = || char::from_u32(u32::from_str_radix(name.strip_prefix(['u', 'U', 'x'])?, 16).ok()?);
    by_name
        .or_else(by_number)
        .ok_or_else(|| Fault::syntax(cursor.since(start), format!("No character is called {}.", quoted(&name))))
}
