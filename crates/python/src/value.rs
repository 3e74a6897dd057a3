//! Values between Rust and Python. Integers go as bytes: Python's own decimal conversions are
//! quadratic, and refuse long numbers.

use crate::run::watched;
use malachite::Natural;
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;
use pyo3::sync::PyOnceLock;
use pyo3::types::{PyBytes, PyDict, PyInt, PyString, PyTuple};
use pyo3::{IntoPyObjectExt, intern};
use varga::arith::Int;
use varga::{Budget, Integer};
use varga_report::{Key, Value, short};

/// An integer of so many bits is shortened within a moment.
const QUICK_BITS: u64 = 200_000;

pub type Pair<'py> = (Bound<'py, PyAny>, Bound<'py, PyAny>);

/// In linear time.
fn integer<'py>(py: Python<'py>, value: &Integer) -> PyResult<Bound<'py, PyAny>> {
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

/// A long list is made of these, so each heeds Ctrl-C.
pub fn pair<'py>(py: Python<'py>, first: &Integer, second: &Integer) -> PyResult<Pair<'py>> {
    py.check_signals()?;
    Ok((integer(py, first)?, integer(py, second)?))
}

/// A list becomes a tuple, and an object a record.
pub fn to_python(py: Python<'_>, value: Value) -> PyResult<Bound<'_, PyAny>> {
    static FRACTION: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    static DECIMAL: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    static RECORD: PyOnceLock<Py<PyAny>> = PyOnceLock::new();
    match value {
        Value::Null | Value::Blank(_) => Ok(py.None().into_bound(py)),
        Value::Bool(truth) => truth.into_bound_py_any(py),
        Value::Text(text) => text.into_bound_py_any(py),
        Value::Integer(number) => integer(py, &number),
        Value::Numeral(digits) => match digits.parse() {
            Ok(number) => integer(py, &number),
            Err(()) => Err(PyRuntimeError::new_err("a numeral is no integer")),
        },
        Value::Fraction(top, bottom) => {
            (FRACTION.import(py, "fractions", "Fraction")?).call1(pair(py, &top, &bottom)?)
        }
        Value::Decimal(digits) => DECIMAL.import(py, "decimal", "Decimal")?.call1((digits,)),
        Value::Integers(numbers) => to_python(py, Value::list(numbers)),
        Value::List(items) => {
            let item = |item| py.check_signals().and_then(|()| to_python(py, item));
            let items = items.into_iter().map(item).collect::<PyResult<Vec<_>>>()?;
            Ok(PyTuple::new(py, items)?.into_any())
        }
        Value::Object(fields) => {
            let fields = fill(PyDict::new(py), fields)?;
            (RECORD.import(py, "varga._facts", "Record")?).call((), Some(&fields))
        }
    }
}

/// The dict, with these values under their keys.
pub fn fill(dict: Bound<'_, PyDict>, fields: Vec<(Key, Value)>) -> PyResult<Bound<'_, PyDict>> {
    for (key, value) in fields {
        dict.set_item(
            PyString::intern(dict.py(), &key),
            to_python(dict.py(), value)?,
        )?;
    }
    Ok(dict)
}

/// An `int`, in linear time.
pub fn from_python(value: &Bound<PyAny>) -> PyResult<Integer> {
    if let Ok(small) = value.extract::<i64>() {
        return Ok(small.into());
    }
    let bits: usize = value.call_method0("bit_length")?.extract()?;
    let bytes = value
        .abs()?
        .call_method1("to_bytes", (8 * bits.div_ceil(64), "little"))?;
    let (limbs, _) = bytes.cast::<PyBytes>()?.as_bytes().as_chunks();
    let limbs = limbs.iter().copied().map(u64::from_le_bytes).collect();
    let size = Natural::from_owned_limbs_asc(limbs);
    Ok(Integer::from_sign_and_abs(value.ge(0)?, size))
}

/// An integer's digits, or a text, with any long number cut down to its ends and its length.
#[pyfunction]
pub fn brief(value: &Bound<PyAny>) -> PyResult<String> {
    if let Ok(text) = value.cast::<PyString>() {
        return Ok(short::numbers_in(text.to_str()?).into());
    }
    let number = from_python(value)?;
    match number.bit_length() {
        ..=QUICK_BITS => Ok(short::integer(&number)),
        _ => watched(value.py(), Budget::new(), None, move |_| {
            Ok(short::integer(&number))
        }),
    }
}
