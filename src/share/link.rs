//! Scenarios in a URL's fragment: a version such as `v2.` and base64url of zlib of JSON, or the plain `problem=…&input=…`.

use std::collections::BTreeMap;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::deflate::compress_to_vec_zlib;
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_zlib_with_limit};
use percent_encoding::percent_decode_str;

use super::scenario::{Scenario, refusal, require_known};
use crate::Error;
use crate::options::{Arity, Field, Options, Settings, groups};
use crate::text::MAX_BYTES;
use crate::text::diagnostic::quote;

const COMPRESSION_LEVEL: u8 = 6;
const CUT: &str = "this link is cut short or damaged; chat and mail programs cut long links, so ask for it again, or for a scenario file";
/// Those beside the input and the settings.
const PLAIN_FIELDS: [&str; 6] = ["v", "problem", "expected", "case", "view", "selection"];
/// The page's controls that a plain link has too.
const PLAIN_CONTROLS: [&str; 2] = ["whose", "zoom"];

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
    serde_json::from_str(str::from_utf8(&json).map_err(|_| refusal("this link does not hold a scenario"))?)
        .map_err(|cause| refusal(format!("this link does not hold a scenario: {cause}")))
}

/// Without an input a link opens the sample, so a part that is not understood is most likely a damaged input.
fn refuse_damaged(fragment: &str) -> Result<(), Error> {
    let is_field = |name: &str| {
        PLAIN_FIELDS.contains(&name) || PLAIN_CONTROLS.contains(&name) || Field::of_setting(name).is_some()
    };
    let is_known = |part: &&str| part.split_once('=').is_some_and(|(name, _)| is_field(name));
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
    let version = number("v")?.unwrap_or(1);
    require_known(version, "link")?;
    let in_link = |error: Error| refusal(format!("this link names an {error}"));
    let problem =
        field("problem")?.ok_or_else(|| refusal("this link names no problem; it needs problem=…"))?;
    let problem: crate::Problem = problem.parse().map_err(in_link)?;
    if field("input")?.is_none() {
        refuse_damaged(fragment)?;
    }
    let mut controls = BTreeMap::new();
    for name in PLAIN_CONTROLS {
        if let Some(value) = field(name)? {
            controls.insert(name.to_owned(), value);
        }
    }
    let scenario = Scenario {
        controls: Some(controls).filter(|controls| !controls.is_empty()),
        expected: field("expected")?,
        settings: Some(read_settings(fragment)?).filter(|settings| *settings != Settings::default()),
        case: number("case")?,
        view: field("view")?,
        selection: field("selection")?,
        ..Scenario::new(problem, field("input")?.unwrap_or_else(|| problem.about().sample_input.into()))
    };
    Ok(if version == 1 { scenario.upgraded_plain() } else { scenario })
}

/// Each has the name and the value of its flag. Of one that cannot be repeated, the first counts.
fn read_settings(fragment: &str) -> Result<Settings, Error> {
    let mut options = Options::default();
    for field in Field::in_groups(groups::SETTINGS) {
        let name = field.flag.name;
        let values = fragment.split('&').filter_map(|pair| pair.strip_prefix(name)?.strip_prefix('='));
        for value in values.take(if field.arity == Arity::Repeated { usize::MAX } else { 1 }) {
            let value = decode(name, value)?;
            (field.add)(&mut options, &value)
                .map_err(|reason| refusal(format!("this link's {name} is {}; {reason}", quote(&value))))?;
        }
    }
    Ok(options.settings())
}

/// The names and the values of the fields that give these settings in a plain link.
pub fn plain_fields(settings: Settings) -> Vec<(&'static str, String)> {
    let (options, mut fields) = (settings.onto(Options::default()), Vec::new());
    for field in Field::in_groups(groups::SETTINGS) {
        fields.extend((field.texts)(&options).into_iter().map(|text| (field.flag.name, text)));
    }
    fields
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
