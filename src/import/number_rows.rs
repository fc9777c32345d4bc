//! Reads the formats that are rows of bare numbers, between comments and titles.

use super::raw_model::{RawDuration, RawTask};
use crate::model::DurationPlace;
use crate::text::{Count, Number, ParseError, Parsed, Row, Scanner, Span};

/// The lines of words that may stand above the numbers.
const MAX_TITLE_ROWS: usize = 10;

/// A cursor over the rows that are no comments. A comment begins with `#` or `//`.
pub struct NumberRows<'a> {
    scanner: Scanner<'a>,
    /// What is left of the row that is being read.
    row: Option<Row<'a>>,
}

impl<'a> NumberRows<'a> {
    /// Starts at the first row of numbers.
    pub fn new(text: &'a str) -> Self {
        let mut rows = Self { scanner: Scanner::new(text), row: None };
        rows.skip_titles();
        rows
    }

    /// The first row of numbers, if the text opens with two of them, and at most a label between.
    pub fn opening(text: &'a str) -> Option<Row<'a>> {
        let mut rows = Self::new(text);
        let first = rows.next_row().filter(is_numeric)?;
        if !rows.peek()?.text.contains(|c: char| c.is_ascii_digit()) {
            rows.skip_titles();
        }
        rows.peek().filter(is_numeric).and(Some(first))
    }

    /// Skips lines of words, such as `instance ft06` or `Times`. Returns whether there were any.
    pub fn skip_titles(&mut self) -> bool {
        let is_title = |row: Row<'_>| !row.clone().next().is_some_and(|word| is_number(word.text));
        (0..MAX_TITLE_ROWS)
            .take_while(|_| self.peek().is_some_and(is_title) && self.next_row().is_some())
            .count()
            > 0
    }

    pub fn peek(&mut self) -> Option<Row<'a>> {
        while self.scanner.peek()?.without_comment().is_done() {
            self.scanner.next();
        }
        self.scanner.peek().map(Row::without_comment)
    }

    fn next_row(&mut self) -> Option<Row<'a>> {
        self.peek().inspect(|_| _ = self.scanner.next())
    }

    /// The row of counts that opens the file.
    pub fn header(&mut self, what: &str) -> Parsed<Row<'a>> {
        self.peek();
        self.scanner.row(what).map(Row::without_comment)
    }

    /// The row of item `index`, from 0, of a declared list.
    pub fn row_of(&mut self, count: &Count, index: usize) -> Parsed<Row<'a>> {
        self.peek();
        self.scanner.row_of(count, index).map(Row::without_comment)
    }

    /// Begins an item on a row of its own. `number` reads on from there, and `end_item` closes it.
    pub fn begin_item(&mut self, count: &Count, index: usize) -> Parsed<()> {
        self.row = Some(self.row_of(count, index)?);
        Ok(())
    }

    /// The next number of an item, which may run over several rows.
    pub fn number(&mut self, what: &str) -> Parsed<Number> {
        if self.row.is_none_or(|row| row.is_done()) {
            self.row = Some(self.header(what)?);
        }
        self.row.as_mut().map_or(Err(ParseError::expected(self.scanner.end(), what)), |row| row.number(what))
    }

    /// Whether the row that is being read has no number left.
    pub fn is_row_done(&self) -> bool {
        self.row.is_none_or(|row| row.is_done())
    }

    pub fn end_item(&mut self) -> Parsed<()> {
        self.row.take().map_or(Ok(()), |mut row| row.end())
    }

    /// Requires that no more numbers follow, unless a title parts them off as another instance.
    pub fn finish(mut self, warnings: &mut Scanner<'_>, count: &Count) -> Parsed<()> {
        let (next, has_title) = (self.peek(), self.skip_titles());
        match next.zip(self.peek()) {
            Some((title, _)) if has_title => {
                warnings.warn("more", title.span(), || "only the first instance of the file is read".into())
            }
            Some(_) => self.scanner.finish(count)?,
            None => {}
        }
        Ok(())
    }
}

fn is_number(word: &str) -> bool {
    let digits = word.strip_prefix('-').unwrap_or(word);
    digits.starts_with(|c: char| c.is_ascii_digit())
        && digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.')
}

/// The third word may have a decimal comma, as in the header of a flexible job shop.
fn is_numeric(row: &Row<'_>) -> bool {
    row.take(3)
        .zip(1..)
        .all(|(word, place)| is_number(word.text) || place == 3 && word.text.split(',').all(is_number))
}

/// Refuses a number outside a range. `what` names it, as in "a machine".
pub fn require_within(number: Number, low: usize, high: usize, what: &str) -> Parsed<usize> {
    match usize::try_from(number.value) {
        Ok(value) if (low..=high).contains(&value) => Ok(value),
        _ => Err(ParseError::expected(number.span, format!("{what} from {low} to {high}"))),
    }
}

pub fn as_duration(text: &str, Number { span, .. }: Number) -> RawDuration<'_> {
    RawDuration::new(text[span.start..span.end].into(), span)
}

/// A task that is described at `span`. Without a `duration`, its modes must have theirs.
pub fn task(text: &str, name: String, span: Span, duration: Option<Number>) -> RawTask<'_> {
    RawTask {
        name,
        id: None,
        span,
        duration: duration.map(|number| as_duration(text, number)),
        duration_place: DurationPlace::Word(duration.map_or(span, |number| number.span)),
    }
}
