//! Cleans, splits and quotes the words that users write in names and headers.

use crate::text::diagnostic::quote;
use crate::text::lower_case;
use crate::text::normalize::normalize;

/// The items that a warning lists at most.
pub const MAX_LISTED: usize = 6;
/// The characters of a text that are split into words at most. Only short texts are looked up by their words.
const MAX_SPLIT_CHARS: usize = 1 << 16;
/// What people write for no dependency, or between two. A task of that name takes precedence.
const FILLERS: &str = "- -- – — / none nil n/a na nan null aucun aucune néant kein keine geen ninguna ninguno nenhum nenhuma and after & +";

/// A name as an output will carry it: on one line, with single spaces, and with nothing invisible in it.
pub fn tidy_name(name: &str) -> String {
    if name.bytes().all(|byte| byte.is_ascii_graphic()) {
        return name.into();
    }
    let mut tidy = String::with_capacity(name.len());
    for word in normalize(name).split(|c: char| c == ' ' || c.is_control()).filter(|word| !word.is_empty()) {
        if !tidy.is_empty() {
            tidy.push(' ');
        }
        tidy.push_str(word);
    }
    tidy
}

/// The runs of letters in a text, in lower case, with camelCase taken apart.
pub fn lowercase_words(text: &str) -> Vec<String> {
    let mut spaced = String::new();
    for c in text.chars().take(MAX_SPLIT_CHARS) {
        if c.is_ascii_uppercase() && spaced.ends_with(|last: char| last.is_ascii_lowercase()) {
            spaced.push(' ');
        }
        spaced.push(c);
    }
    spaced.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty()).map(lower_case).collect()
}

/// A word in lower case, without its accents.
pub fn without_accents(word: &str) -> String {
    const LETTERS: [(&str, char); 7] = [
        ("àáâãä", 'a'),
        ("èéêë", 'e'),
        ("ìíîï", 'i'),
        ("òóôõöº", 'o'),
        ("ùúûü", 'u'),
        ("ç", 'c'),
        ("ñ", 'n'),
    ];
    let plain =
        |c: char| LETTERS.iter().find(|(accented, _)| accented.contains(c)).map_or(c, |&(_, plain)| plain);
    if word.is_ascii() { word.into() } else { word.chars().map(plain).collect() }
}

/// The first few items for a warning, each in quotes.
pub fn quote_all(items: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let mut quoted: Vec<String> =
        items.into_iter().take(MAX_LISTED + 1).map(|item| quote(item.as_ref())).collect();
    if let Some(last) = quoted.get_mut(MAX_LISTED) {
        *last = "…".into();
    }
    quoted.join(", ")
}

pub fn is_filler(word: &str) -> bool {
    !word.ends_with(|c: char| c.is_ascii_digit()) && is_among(FILLERS, word)
}

/// Whether a word, in any case, is one of those that spaces part in `words`.
pub fn is_among(words: &str, word: &str) -> bool {
    words.split_ascii_whitespace().any(|known| known.eq_ignore_ascii_case(word))
}

pub fn yes_or_no(word: &str) -> Option<bool> {
    is_among("yes true", word).then_some(true).or(is_among("no false", word).then_some(false))
}

/// What the spellings of one name have in common: `José`, `jose`, `@Jose` and `Ｊｏｓｅ.` are one.
pub fn folded(name: &str) -> String {
    const FULL_WIDTH: std::ops::RangeInclusive<char> = '！'..='～';
    let narrow =
        |c: char| if FULL_WIDTH.contains(&c) { (b'!' + (c as u32 - '！' as u32) as u8).into() } else { c };
    let letters: String = name.chars().filter(|c| !('\u{300}'..='\u{36f}').contains(c)).map(narrow).collect();
    without_accents(&lower_case(letters.trim_start_matches('@').trim_end_matches('.')))
}

/// Also as a table abbreviates them.
pub fn yes_or_no_mark(text: &str) -> Option<bool> {
    let (is_yes, is_no) =
        (is_among("1 x y ja oui si wahr vrai ✓", text), is_among("0 n nein non falsch faux", text));
    yes_or_no(text).or(is_yes.then_some(true)).or(is_no.then_some(false))
}
