//! A name's text, with the reason for each part's text, for the `decode` command.

use super::{Form, Lists, NearMiss, decode, decode_1998, parts, read_part, split_suffix};
use crate::unicode::Text;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Algorithm {
    #[default]
    Current,
    Of1998,
}

pub struct Explanation<'a> {
    pub name: &'a [u8],
    pub text: Text,
    pub decomposition: bool,
    pub variant: bool,
    pub parts: Vec<ExplainedPart<'a>>,
    /// What the 1998 algorithm gives, where that is something else.
    pub in_1998: Option<decode_1998::Semantics>,
}

pub struct ExplainedPart<'a> {
    pub spelling: &'a [u8],
    pub text: Text,
    /// Where the text comes from, or why there is none.
    pub reason: String,
}

pub fn explain(name: &[u8], lists: Lists, algorithm: Algorithm) -> Explanation<'_> {
    let (base, suffix) = split_suffix(name);
    let old = decode_1998::decode(name, lists).unwrap_or_default();
    if algorithm == Algorithm::Current {
        let (text, parts) = (decode(name, lists), parts(base).map(|part| current_part(part, lists)).collect());
        let (decomposition, variant) = (text.len() > 1, !suffix.is_empty() && !text.is_empty());
        return Explanation { name, in_1998: (old.values != text).then_some(old), text, decomposition, variant, parts };
    }
    let read = |part| if part == base { Some(old.values.clone()) } else { decode_1998::component(part, lists) };
    let parts = parts(base).map(|part| part_in_1998(part, read(part).unwrap_or_default(), lists)).collect();
    Explanation { name, text: old.values, decomposition: old.decomposition, variant: old.variant, parts, in_1998: None }
}

fn current_part(spelling: &[u8], lists: Lists) -> ExplainedPart<'_> {
    let mut text = Text::new();
    let reason = match read_part(spelling, lists, &mut text) {
        Form::Dingbat => "in the Zapf Dingbats list".into(),
        Form::Aglfn => "in the AGL and the AGLFN".into(),
        Form::Legacy => "in the AGL, not the AGLFN".into(),
        Form::Private | Form::Apple => "in the AGL, with a private-use value".into(),
        Form::Uni => "`uni` and hex digits".into(),
        Form::U => "`u` and hex digits".into(),
        Form::Unmapped if spelling.is_empty() => "empty".into(),
        Form::Unmapped if !decode(spelling, Lists::ZapfDingbats).is_empty() => "only in the Zapf Dingbats list".into(),
        Form::Unmapped => {
            NearMiss::of(spelling, &[]).map_or("not in the AGL, nor a `uni` or `u` name".into(), |miss| miss.cause())
        }
    };
    ExplainedPart { spelling, text, reason }
}

fn part_in_1998(spelling: &[u8], text: Text, lists: Lists) -> ExplainedPart<'_> {
    let today = current_part(spelling, lists);
    let reason = match (text.is_empty(), today.text.is_empty()) {
        _ if decode_1998::double_mapping(spelling).is_some() => "a double mapping, the preferred value first".into(),
        (true, false) if spelling.starts_with(b"uni") => "a part of a ligature takes one code only".into(),
        (true, false) => "`u` names did not exist in 1998".into(),
        (false, true) => "`uni` and a surrogate pair".into(),
        _ => today.reason,
    };
    ExplainedPart { spelling, text, reason }
}
