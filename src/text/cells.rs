//! Writes CSV in which users' text stays text.

/// First characters that make a spreadsheet run a cell as a formula.
const FORMULA_STARTS: [char; 6] = ['=', '+', '-', '@', '\t', '\r'];

pub fn csv_text<const N: usize>(header: [&str; N], rows: impl Iterator<Item = [String; N]>) -> String {
    let mut writer = csv::Writer::from_writer(Vec::new());
    // Records of one length into memory cannot fail.
    let _ = writer.write_record(header);
    rows.for_each(|row| drop(writer.write_record(row)));
    String::from_utf8(writer.into_inner().unwrap_or_default()).unwrap_or_default()
}

/// Puts an apostrophe before a text that a spreadsheet would run. [`unguard_formula`] undoes it.
pub fn guard_formula(text: &str) -> String {
    if is_risky(text) { format!("'{text}") } else { text.to_owned() }
}

pub fn unguard_formula(cell: &str) -> &str {
    cell.strip_prefix('\'').filter(|text| is_risky(text)).unwrap_or(cell)
}

/// A text that only looks guarded is guarded too, so that the guard can be told from it.
fn is_risky(text: &str) -> bool {
    text.trim_start_matches(['\'', ' ']).starts_with(FORMULA_STARTS)
}
