//! Scenarios in a URL's fragment: a version such as `v2.` and base64url of zlib of JSON, or the plain `problem=…&input=…`.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::percent_decode_str;

use super::scenario::{Scenario, refusal, require_known};
use crate::Error;
use crate::problems::UNLIMITED;
use crate::session::{add_column, parse_capacity, parse_pair};
use crate::text::MAX_BYTES;
use crate::text::diagnostic::quote;

const COMPRESSION_LEVEL: u8 = 6;
const CUT: &str = "this link is cut short or damaged; chat and mail programs cut long links, so ask for it again, or for a scenario file";
const PLAIN_FIELDS: [&str; 16] = [
    "v",
    "assume",
    "problem",
    "expected",
    "dialect",
    "machines",
    "reverse",
    "capacity",
    "delays",
    "input-format",
    "column",
    "unit",
    "hours-per-day",
    "case",
    "view",
    "selection",
];

impl Scenario {
    /// The compressed fragment, without its `#`.
    pub fn to_fragment(&self) -> String {
        let json = serde_json::to_vec(self).unwrap_or_default();
        format!(
            "v{}.{}",
            self.version(),
            URL_SAFE_NO_PAD.encode(compress_to_vec_zlib(&json, COMPRESSION_LEVEL))
        )
    }

    /// Opens a fragment of either form, with or without the URL before it.
    pub fn from_link(link: &str) -> Result<Self, Error> {
        let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment).trim();
        let versioned = fragment.strip_prefix('v').and_then(|rest| rest.split_once('.'));
        match versioned.and_then(|(version, payload)| Some((version.parse().ok()?, payload))) {
            Some((version, payload)) => {
                require_known(version, "link").and_then(|()| Ok(inflate(payload)?.of_version(version)))
            }
            None if fragment.contains('=') => read_plain(fragment),
            None => Err(refusal(CUT)),
        }
    }
}

fn inflate(payload: &str) -> Result<Scenario, Error> {
    // Mail wraps long lines, and a sentence's punctuation sticks to a link. The checksum guards the rest.
    let payload: Vec<u8> = percent_decode_str(payload).filter(|byte| !byte.is_ascii_whitespace()).collect();
    let end = payload.iter().rposition(|byte| !b".,;:!?)>]\"'=".contains(byte)).map_or(0, |last| last + 1);
    let packed = URL_SAFE_NO_PAD.decode(&payload[..end]).map_err(|_| refusal(CUT))?;
    let json = decompress_to_vec_zlib_with_limit(&packed, MAX_BYTES).map_err(|error| match error.status {
        TINFLStatus::HasMoreOutput => {
            refusal(format!("this link inflates beyond the limit of {} MiB", MAX_BYTES >> 20))
        }
        _ => refusal(CUT),
    })?;
    serde_json::from_slice(&json)
        .map_err(|cause| refusal(format!("this link does not hold a scenario: {cause}")))
}

/// Without an input a link opens the sample, so a part that is not understood is most likely a damaged input.
fn refuse_damaged(fragment: &str) -> Result<(), Error> {
    let is_known = |part: &&str| part.split_once('=').is_some_and(|(name, _)| PLAIN_FIELDS.contains(&name));
    match fragment.split('&').find(|part| !is_known(part)) {
        None => Ok(()),
        Some("") => Err(refusal(CUT)),
        Some(part) => Err(refusal(format!(
            "this link is cut short or damaged: it has no input, and {} is none of its fields",
            quote(part)
        ))),
    }
}

fn read_plain(fragment: &str) -> Result<Scenario, Error> {
    // A link that was copied from the source of a web page has its ampersands escaped.
    let fragment = &fragment.replace("&amp;", "&");
    let field = |wanted: &str| -> Result<Option<String>, Error> {
        let mut pairs = fragment.split('&').filter_map(|pair| pair.split_once('='));
        pairs.find(|&(name, _)| name == wanted).map(|(name, value)| decode(name, value)).transpose()
    };
    let number = |name: &str| -> Result<Option<u32>, Error> {
        let refuse =
            |value: &str| refusal(format!("this link's {name} is {}, not a whole number", quote(value)));
        field(name)?.map(|value| value.parse().map_err(|_| refuse(&value))).transpose()
    };
    let is_on =
        |name: &str| Ok::<_, Error>(field(name)?.is_some_and(|value| value != "0" && value != "false"));
    let repeated = |name: &str| {
        let values = fragment.split('&').filter_map(|pair| pair.strip_prefix(name)?.strip_prefix('='));
        values.map(|value| decode(name, value)).collect::<Result<Vec<String>, Error>>()
    };
    let unusable = |name: &str, value: &str, expected: &str| {
        refusal(format!("this link's {name} is {}; {expected}", quote(value)))
    };
    let capacity =
        |value: &String| parse_capacity(value).map_err(|expected| unusable("capacity", value, expected));
    let pairs = |name: &str| {
        let pair = |value: &String| parse_pair(value).map_err(|expected| unusable(name, value, expected));
        repeated(name)?.iter().map(pair).collect::<Result<Vec<_>, Error>>()
    };
    let mut columns = Default::default();
    pairs("column")?.into_iter().for_each(|choice| add_column(&mut columns, choice));
    let version = number("v")?.unwrap_or(1);
    require_known(version, "link")?;
    let hours = |value: String| {
        value
            .parse()
            .ok()
            .filter(|hours: &f64| hours.is_finite())
            .ok_or_else(|| unusable("hours-per-day", &value, "expected a number"))
    };
    let in_link = |error: Error| refusal(format!("this link names an {error}"));
    let problem =
        field("problem")?.ok_or_else(|| refusal("this link names no problem; it needs problem=…"))?;
    let problem: crate::Problem = problem.parse().map_err(in_link)?;
    if field("input")?.is_none() {
        refuse_damaged(fragment)?;
    }
    let settings = crate::problems::Settings {
        dialect: field("dialect")?.map(|name| name.parse()).transpose().map_err(in_link)?,
        machines: if field("machines")?.as_deref() == Some("unlimited") {
            Some(UNLIMITED)
        } else {
            number("machines")?
        },
        reverse: is_on("reverse")?,
        capacities: repeated("capacity")?.iter().map(capacity).collect::<Result<_, _>>()?,
        delays: is_on("delays")?,
        input_format: field("input-format")?,
        columns,
        assume: pairs("assume")?.into_iter().collect(),
        unit: field("unit")?,
        hours_per_day: field("hours-per-day")?.map(hours).transpose()?,
        ..Default::default()
    };
    let scenario = Scenario {
        expected: field("expected")?,
        settings: Some(settings).filter(|settings| *settings != Default::default()),
        case: number("case")?,
        view: field("view")?,
        selection: field("selection")?,
        ..Scenario::new(problem, field("input")?.unwrap_or_else(|| problem.about().sample_input.into()))
    };
    Ok(if version == 1 { scenario.upgraded_plain() } else { scenario })
}

/// `+` is a space, as form encoders write it.
fn decode(name: &str, value: &str) -> Result<String, Error> {
    let cut_escape = value.rsplit_once('%').is_some_and(|(_, digits)| digits.len() < 2);
    match percent_decode_str(&value.replace('+', " ")).decode_utf8() {
        Ok(text) if !cut_escape => Ok(text.into_owned()),
        _ => Err(refusal(format!(
            "this link is cut short or damaged: its {name} is not percent-encoded UTF-8"
        ))),
    }
}
