//! Splits a Mermaid Gantt chart into its settings, sections and tasks, as Mermaid's own grammar does.

use crate::import::conversion::gantt_charts;
use crate::import::projects::source::{Read, Source, expected, refusal};

const TAGS: [&str; 5] = ["active", "done", "crit", "milestone", "vert"];
/// These only change the drawing.
const LOOKS: [&str; 9] = [
    "title",
    "axisformat",
    "tickinterval",
    "todaymarker",
    "topaxis",
    "weekday",
    "click",
    "accdescription",
    "displaymode",
];

#[derive(Default)]
pub struct Chart<'a> {
    pub date_format: Option<&'a str>,
    pub excludes: Vec<&'a str>,
    pub includes: Vec<&'a str>,
    pub weekend_starts_on_friday: bool,
    pub has_inclusive_ends: bool,
    pub bars: Vec<Bar<'a>>,
}

/// Each text is a slice of the source.
pub struct Bar<'a> {
    pub name: &'a str,
    pub section: Option<&'a str>,
    pub tags: Vec<&'a str>,
    pub id: Option<&'a str>,
    /// A date, or `after` and some ids. Without it, the bar follows the one above.
    pub start: Option<&'a str>,
    /// A date, a duration, or `until` and some ids.
    pub end: &'a str,
}

pub fn parse(source: Source<'_>) -> Read<Chart<'_>> {
    let mut starts = gantt_charts(source.text);
    let start = starts
        .next()
        .ok_or_else(|| refusal([0, 0], "expected a line \"gantt\" at the top of a Mermaid chart"))?;
    if let Some(second) = starts.next() {
        let place = source.place(&source.text[second..second + "gantt".len()]);
        return Err(refusal(place, "this is a second Gantt chart; give one at a time"));
    }
    let (mut chart, mut section, mut closer) = (Chart::default(), None, None);
    for line in source.text[start..].lines().skip(1).map(str::trim) {
        let (word, rest) = line.split_once([' ', '\t']).unwrap_or((line, &line[line.len()..]));
        let (word, setting) = (word.trim_end_matches(';').to_ascii_lowercase(), before_comment(rest));
        if let Some(mark) = closer {
            closer = Some(mark).filter(|mark| !line.contains(mark));
            continue;
        }
        match word.as_str() {
            _ if ["```", "~~~", ":::"].iter().any(|fence| line.starts_with(fence)) => break,
            _ if line.starts_with("%%{") => closer = Some("}%%").filter(|mark| !line.contains(mark)),
            _ if line.is_empty() || line.starts_with('%') || LOOKS.contains(&word.as_str()) => {}
            _ if word.starts_with("acctitle") || word.starts_with("accdescr") => {
                closer = Some("}").filter(|_| {
                    !line.contains('}') && line.split(':').next().is_some_and(|key| key.contains('{'))
                });
            }
            "dateformat" => chart.date_format = Some(setting),
            "inclusiveenddates" => chart.has_inclusive_ends = true,
            "excludes" => chart.excludes.extend(words(setting)),
            "includes" => chart.includes.extend(words(setting)),
            "weekend" if !line.contains(':') => {
                chart.weekend_starts_on_friday = setting.eq_ignore_ascii_case("friday");
                if !chart.weekend_starts_on_friday && !setting.eq_ignore_ascii_case("saturday") {
                    return Err(expected(source.place(setting), "friday or saturday", setting));
                }
            }
            "section" => section = Some(rest.trim()),
            _ if line.starts_with('#') && !line.contains(':') => {}
            _ => chart.bars.push(bar(source, line, section)?),
        }
    }
    Ok(chart)
}

fn bar<'a>(source: Source<'a>, line: &'a str, section: Option<&'a str>) -> Read<Bar<'a>> {
    let (name, data) = line.split_once(':').ok_or_else(|| {
        expected(source.place(line), "a setting, a section, or a task such as \"Dig :after plan, 3d\"", line)
    })?;
    let mut fields = Vec::from_iter(before_comment(data).split(',').map(str::trim));
    let tags = Vec::from_iter(fields.drain(..fields.iter().take_while(|field| TAGS.contains(field)).count()));
    let (id, start, end) = match fields[..] {
        [end] => (None, None, end),
        [start, end] => (None, Some(start), end),
        [id, start, end] => (Some(id), Some(start), end),
        _ => {
            let what = "tags, and then at most an id, a start, and an end or a duration";
            return Err(expected(source.place(data.trim()), what, data.trim()));
        }
    };
    Ok(Bar { name: name.trim(), section, tags, id, start, end })
}

fn before_comment(text: &str) -> &str {
    text.split(['#', ';']).next().and_then(|own| own.split("%%").next()).unwrap_or(text).trim()
}

pub fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split([' ', '\t', ',']).filter(|word| !word.is_empty())
}

/// A name with the characters that codes such as `#58;` and `#quot;` stand for, and without `<br>`.
pub fn shown(name: &str) -> String {
    let mut parts = name.split('#');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let decoded = part.split_once(';').and_then(|(code, rest)| {
            let character = match code.parse() {
                Ok(number) => char::from_u32(number)?,
                Err(_) => quick_xml::escape::resolve_xml_entity(code)?.chars().next()?,
            };
            Some(format!("{character}{rest}"))
        });
        text += &decoded.unwrap_or_else(|| format!("#{part}"));
    }
    ["<br>", "<br/>", "<br />"].iter().fold(text, |text, tag| text.replace(tag, " "))
}
