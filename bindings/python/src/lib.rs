//! The native half of the Python package: it converts values, releases the GIL and calls the library.

mod forms;
mod queries;
mod scene;
mod values;

use pyo3::prelude::*;

pyo3::create_exception!(
    infomod,
    InfomodError,
    pyo3::exceptions::PyValueError,
    "Input that the library refuses, with its message."
);

/// Does some work while other Python threads run.
fn released<T: Send>(py: Python, work: impl FnOnce() -> infomod_render::Result<T> + Send) -> PyResult<T> {
    py.detach(work).map_err(|error| InfomodError::new_err(error.to_string().trim_start_matches("error: ").to_owned()))
}

/// The same, for work that asks from time to time whether to go on. Ctrl+C stops it.
fn interruptible<T: Send>(
    py: Python,
    work: impl FnOnce(&mut dyn FnMut(f64) -> bool) -> infomod_render::Result<T> + Send,
) -> PyResult<T> {
    let mut signals = Ok(());
    let result = released(py, || {
        work(&mut |_| {
            if signals.is_ok() {
                signals = Python::attach(|py| py.check_signals());
            }
            signals.is_ok()
        })
    });
    signals.and(result)
}

#[pymodule]
mod _native {
    #[pymodule_export]
    use super::InfomodError;
    #[pymodule_export]
    use super::forms::{Form, classes};
    #[pymodule_export]
    use super::queries::{Subgroup, class_group, fraction, jimm, subgroups};
    #[pymodule_export]
    use super::scene::Scene;
    #[pymodule_export]
    use super::values::{decimal, integer};

    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
