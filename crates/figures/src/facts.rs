//! A command's JSON, and the numbers in it as a picture writes them.

use crate::figure::Undrawn;
use serde_json::Value;
use std::fmt::Display;
use varga::{Budget, Integer};
use varga_commands::Request;
use varga_report::{Format, Report};

/// No picture needs more JSON than this.
const MAX_BYTES: usize = 1 << 20;

pub fn ask(request: Request, budget: &Budget) -> Result<Value, Undrawn> {
    let mut room = vec![0; MAX_BYTES];
    let mut rest = room.as_mut_slice();
    request.run(budget, Report::new(Format::Json, &mut rest, &mut |_| {}))?;
    let length = MAX_BYTES - rest.len();
    Ok(serde_json::from_slice(&room[..length]).expect("a finished report is whole JSON"))
}

/// The text of a value; none for null.
pub fn text(value: &Value) -> &str {
    value.as_str().unwrap_or_default()
}

/// The items of a list; none for null.
pub fn list(value: &Value) -> &[Value] {
    value.as_array().map_or(&[], Vec::as_slice)
}

pub fn integer(value: &Value) -> Integer {
    text(value).parse().expect("this key holds an integer")
}

/// The nearest double, or an infinity.
pub fn float(number: &Integer) -> f64 {
    number.to_string().parse().expect("digits make a double")
}

/// A number with a proper minus sign, and with its middle left out if it is longer than `room`.
pub fn brief(number: impl Display, room: usize) -> String {
    let mut digits = number.to_string();
    if digits.len() > room {
        digits.replace_range(room / 2..digits.len() - room / 2, "…");
    }
    digits.replace('-', "−")
}

/// A number for a line of prose.
pub fn spelled(value: &Value) -> String {
    brief(text(value), 40)
}
