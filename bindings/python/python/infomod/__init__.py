"""Binary quadratic forms with integers of any size, and figures of the modular group.

>>> from infomod import BinaryQuadraticForm
>>> BinaryQuadraticForm(-14, 2, 1).signature()
[6, 1]
"""

from ._figure import Figure, render
from ._form import BinaryQuadraticForm, classes
from ._native import InfomodError

__all__ = ["BinaryQuadraticForm", "Figure", "InfomodError", "classes", "render"]
