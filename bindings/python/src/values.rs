//! Integers of any size between Python and Rust. They pass as bytes, since Python limits the length of decimal text.

use infomod_render::arithmetic::{BigInt, Form, Matrix};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use pyo3::types::{IntoPyDict, PyBytes, PyInt};

pub struct Integer(pub BigInt);

pub type Triple = (Integer, Integer, Integer);
pub type Rows = [[Integer; 2]; 2];

impl FromPyObject<'_, '_> for Integer {
    type Error = PyErr;

    /// Takes anything with `__index__`.
    fn extract(object: Borrowed<PyAny>) -> PyResult<Self> {
        let py = object.py();
        let number = py.import("operator")?.call_method1("index", (object,))?;
        let length = number.call_method0("bit_length")?.extract::<usize>()? / 8 + 1;
        let bytes = number.call_method("to_bytes", (length, "little"), Some(&[("signed", true)].into_py_dict(py)?))?;
        Ok(Self(BigInt::from_signed_bytes_le(bytes.extract()?)))
    }
}

impl<'py> IntoPyObject<'py> for Integer {
    type Target = PyAny;
    type Output = Bound<'py, PyAny>;
    type Error = PyErr;

    fn into_pyobject(self, py: Python<'py>) -> PyResult<Self::Output> {
        if let Ok(small) = i64::try_from(&self.0) {
            return Ok(PyInt::new(py, small).into_any());
        }
        let (bytes, signed) = (PyBytes::new(py, &self.0.to_signed_bytes_le()), [("signed", true)].into_py_dict(py)?);
        py.get_type::<PyInt>().call_method("from_bytes", (bytes, "little"), Some(&signed))
    }
}

/// Unlike `str`, this prints any number of digits.
#[pyfunction]
pub fn decimal(number: Integer) -> String {
    number.0.to_string()
}

/// Unlike `int`, this reads any number of digits.
#[pyfunction]
pub fn integer(digits: &str) -> PyResult<Integer> {
    digits.parse().map(Integer).map_err(|_| PyValueError::new_err("this is no integer"))
}

pub fn triple(form: &Form) -> Triple {
    form.coefficients().map(|coefficient| Integer(coefficient.clone())).into()
}

pub fn rows(matrix: &Matrix) -> Rows {
    matrix.rows().map(|row| row.map(|entry| Integer(entry.clone())))
}
