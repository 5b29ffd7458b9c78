"""Radio and orbit formulas. Every function broadcasts over NumPy arrays."""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Counts = NDArray[np.int_]
Mask = NDArray[np.bool_]
Values = float | Array
