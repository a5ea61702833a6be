"""Seeded Latin hypercube samples of correlated inputs."""

from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

import numpy as np

from slope._errors import ProjectError
from slope._model.keys import match
from slope._studies.distributions import Distribution, Floats

_SLACK = 1e-12  # lets a correlation of exactly 1 through the factorisation


def latin_hypercube(inputs: Sequence[Distribution], correlation: Floats, count: int, seed: int) -> Floats:
    """`[sample, input]`. Correlation mixes the normal scores of an independent hypercube (a Gaussian copula).

    Each sample then has exactly the joint distribution asked for, which reordering by rank would only approach.
    """
    from scipy.special import ndtr, ndtri

    generator = np.random.default_rng(seed)
    shares = np.column_stack([(generator.permutation(count) + generator.random(count)) / count for _ in inputs])
    scores = ndtri(shares.clip(1e-16, 1 - 1e-16))
    mixing = np.linalg.cholesky((correlation + _SLACK * np.eye(len(inputs))) / (1 + _SLACK))
    mixed = (ndtr((scores * weights).sum(axis=1)) for weights in mixing)  # no BLAS: its last digits follow its threads
    return np.column_stack([each._quantiles(column) for each, column in zip(inputs, mixed, strict=True)])


def correlation_matrix(keys: Sequence[str], pairs: Mapping[Any, Any]) -> Floats:
    """The matrix from each pair's coefficient. Inputs that are not paired are independent."""
    matrix = np.eye(len(keys))
    seen = set()
    for pair, value in pairs.items():
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise ProjectError(f"is given for a pair of keys, not for {pair!r}", "correlation")
        first, second = sorted(_place(keys, key) for key in pair)
        if first == second or (first, second) in seen:
            raise ProjectError(f"{pair[0]} and {pair[1]} must be two keys, paired once", "correlation")
        if not isinstance(value, Real) or not abs(float(value)) <= 1:
            raise ProjectError(f"must be from -1 to 1, not {value}", "correlation")
        seen.add((first, second))
        matrix[first, second] = matrix[second, first] = value
    if np.linalg.eigvalsh(matrix)[0] < -_SLACK / 10:
        cause = (
            "these cannot all hold at once; a pair that is left out counts as 0, so give it too, or weaken the others"
        )
        raise ProjectError(cause, "correlation")
    return matrix


def _place(keys: Sequence[str], key: Any) -> int:
    if (known := match(str(key), keys)) is None:
        raise ProjectError(f"{key} is not one of the inputs, which are {', '.join(keys)}", "correlation")
    return keys.index(known)
