//! Getting values that start with a minus past clap, so that they need no `--`.

use clap::builder::{PathBufValueParser, TypedValueParser};
use std::convert::Infallible;
use std::ffi::OsString;
use std::path::PathBuf;

/// Put before a value that starts with a minus, so that clap does not take it for a flag. No real
/// argument can contain it.
const MARK: char = '\0';

/// An argument as the user typed it.
pub fn typed_text(argument: &str) -> Result<String, Infallible> {
    Ok(unmarked(argument))
}

/// A path as the user typed it, in any encoding.
pub fn typed_path() -> impl TypedValueParser<Value = PathBuf> {
    PathBufValueParser::new().map(|path| match path.to_str() {
        Some(text) => text.trim_start_matches(MARK).into(),
        None => path,
    })
}

/// An argument, or one of clap's messages with arguments in it, as they were typed.
pub fn unmarked(message: &str) -> String {
    message.replace(MARK, "")
}

pub fn marked(argument: OsString) -> OsString {
    let is_value = |text: &&str| {
        text.strip_prefix('-').is_some_and(|rest| {
            let is_short_flag = rest.chars().all(|c| c.is_ascii_alphabetic())
                && !["pi", "Pi", "e", "E", "phi"].contains(&rest);
            !rest.starts_with('-') && !is_short_flag
        })
    };
    argument
        .to_str()
        .filter(is_value)
        .map(|text| format!("{MARK}{text}").into())
        .unwrap_or(argument)
}
