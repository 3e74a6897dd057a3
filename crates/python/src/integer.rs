//! Integers between Rust and Python. Python's own decimal conversions are quadratic, and refuse
//! long numbers.

use crate::watch::watched;
use malachite::Natural;
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyInt};
use varga::arith::Int;
use varga::{Budget, Integer, Point};
use varga_commands::Failure;

/// As on a terminal: a longer number is shown by so many digits at each end.
const WHOLE_DIGITS: u64 = 1000;
const ENDS: u64 = 20;
/// So many digits are read in a few milliseconds at most.
const QUICK_DIGITS: usize = 100_000;

pub type Pair<'py> = (Bound<'py, PyAny>, Bound<'py, PyAny>);

/// In linear time.
pub fn to_python<'py>(py: Python<'py>, value: &Integer) -> PyResult<Bound<'py, PyAny>> {
    if let Ok(small) = i64::try_from(value) {
        return Ok(PyInt::new(py, small).into_any());
    }
    let limbs = value.unsigned_abs_ref().limbs();
    let bytes = PyBytes::new_with(py, 8 * limbs.len(), |bytes| {
        for (chunk, limb) in bytes.chunks_exact_mut(8).zip(limbs) {
            chunk.copy_from_slice(&limb.to_le_bytes());
        }
        Ok(())
    })?;
    let size = py
        .get_type::<PyInt>()
        .call_method1(intern!(py, "from_bytes"), (bytes, intern!(py, "little")))?;
    if *value < 0 { size.neg() } else { Ok(size) }
}

pub fn pair<'py>(py: Python<'py>, point: &Point<Integer>) -> PyResult<Pair<'py>> {
    Ok((to_python(py, point.x())?, to_python(py, point.y())?))
}

/// In linear time.
pub fn from_python(value: &Bound<PyInt>) -> PyResult<Integer> {
    let bits: usize = value.call_method0("bit_length")?.extract()?;
    let bytes = value
        .abs()?
        .call_method1("to_bytes", (8 * bits.div_ceil(64), "little"))?;
    let (limbs, _) = bytes.cast::<PyBytes>()?.as_bytes().as_chunks();
    let limbs = limbs.iter().copied().map(u64::from_le_bytes).collect();
    let size = Natural::from_owned_limbs_asc(limbs);
    Ok(Integer::from_sign_and_abs(value.ge(0)?, size))
}

/// The integer that is written with these decimal digits.
#[pyfunction]
pub fn from_digits(py: Python<'_>, digits: String) -> PyResult<Bound<'_, PyAny>> {
    let is_quick = digits.len() <= QUICK_DIGITS;
    let read = move || digits.parse().map_err(|()| Failure::input("no integer"));
    let value = match is_quick {
        true => read().map_err(crate::error::exception)?,
        false => watched(py, &Budget::new(), read)?,
    };
    to_python(py, &value)
}

/// The digits of an integer, or only its ends and its length if they are many.
#[pyfunction]
pub fn brief(py: Python, value: &Bound<PyInt>) -> PyResult<String> {
    let value = from_python(value)?;
    watched(py, &Budget::new(), move || {
        let digits = value.digit_count();
        if digits <= WHOLE_DIGITS {
            return Ok(value.to_string());
        }
        let ten = Integer::from(10);
        let first = &value / ten.to_the(digits - ENDS);
        let last = (value % ten.to_the(ENDS)).unsigned_abs_ref().to_string();
        let width = ENDS as usize;
        Ok(format!("{first}…{last:0>width$} ({digits} digits)"))
    })
}
