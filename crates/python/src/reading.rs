//! Plain values as the arguments of a command.

use crate::value::from_python;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyString, PyTuple};
use varga::Integer;
use varga::arith::Int;
use varga_args::Arg;

/// Longer arguments could make one step of the work outlast a moment.
const SMALL_BYTES: u64 = 2000;
/// With more signs and letters, a text could nest too deeply for the stack of the caller's thread.
const SMALL_SIGNS: usize = 60;

/// In linear time, so a long number is in hexadecimal.
fn written(number: &Integer) -> String {
    match number.bit_length() / 8 {
        ..=SMALL_BYTES => number.to_string(),
        _ => format!("{number:#x}"),
    }
}

/// Reads the values that `_arguments.py` makes, and notes how much they come to.
pub struct Reading {
    pub input_digits: u64,
    bytes: u64,
    signs: usize,
}

impl Reading {
    pub fn new(input_digits: u64) -> Self {
        Self {
            input_digits,
            bytes: 0,
            signs: 0,
        }
    }

    /// Whether the values so far are fit for a try on the caller's thread.
    pub fn is_small(&self) -> bool {
        self.bytes <= SMALL_BYTES && self.signs <= SMALL_SIGNS
    }

    pub fn arg(&mut self, value: &Bound<PyAny>) -> PyResult<Arg> {
        if let Ok(text) = value.cast::<PyString>() {
            let text = text.to_str()?;
            let is_sign = |c: &char| !c.is_ascii_digit() && *c != ' ';
            self.bytes += text.len() as u64;
            self.signs = self.signs.max(text.chars().filter(is_sign).count());
            return Ok(Arg::Text(text.into()));
        }
        if let Ok(pair) = value.cast::<PyTuple>() {
            let parts = [self.arg(&pair.get_item(0)?)?, self.arg(&pair.get_item(1)?)?];
            return Ok(Arg::Pair(parts.into()));
        }
        // The reader refuses a number that is too long, so it is given one as text.
        if value.is_instance_of::<PyInt>() {
            let number = from_python(value)?;
            return Ok(match self.admits(&number) {
                true => Arg::Integer(number),
                false => Arg::Text(written(&number)),
            });
        }
        let top = from_python(&value.getattr(intern!(value.py(), "numerator"))?)?;
        let bottom = from_python(&value.getattr(intern!(value.py(), "denominator"))?)?;
        Ok(match self.admits(&top) && self.admits(&bottom) {
            true => Arg::Fraction(top, bottom),
            false => Arg::Text(format!("{}/{}", written(&top), written(&bottom))),
        })
    }

    /// Whether it is surely within the limit on input: three bits never make more than one digit.
    fn admits(&mut self, number: &Integer) -> bool {
        self.bytes += 8 + number.bit_length() / 8;
        number.bit_length() / 3 < self.input_digits
    }
}
