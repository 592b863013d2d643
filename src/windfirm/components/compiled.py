"""Compile step-by-step kernels with numba, with a cache that cannot go stale."""

import os
from collections.abc import Callable
from pathlib import Path
from typing import Any, TypeVar, cast

import numba

from windfirm.common.sourcecode import fingerprint

F = TypeVar("F", bound=Callable[..., Any])


def _cache_root() -> Path:
    if chosen := os.environ.get("NUMBA_CACHE_DIR"):
        return Path(chosen)
    return Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "windfirm"


def kernel(function: F) -> F:
    """Compile `function` on first use. It frees the GIL, so threads run it side by side.

    numba checks only the kernel's own file before it reuses machine code, so the cache's folder is
    named for everything that the file imports. With nowhere to write, each process compiles anew.
    That numba reads the folder here, once, is tested in tests/workflow/test_assumptions.py.
    """
    options: dict[str, Any] = {"nogil": True, "error_model": "numpy"}
    settings: Any = numba.config
    before = settings.CACHE_DIR
    try:
        folder = _cache_root() / fingerprint(function.__module__)
        folder.mkdir(parents=True, exist_ok=True)
        settings.CACHE_DIR = str(folder)
        return cast(F, numba.njit(cache=os.access(folder, os.W_OK), **options)(function))
    except (OSError, RuntimeError):
        return cast(F, numba.njit(**options)(function))
    finally:
        settings.CACHE_DIR = before


def inlined(function: F) -> F:
    """A step that only kernels call, and that is compiled into them. It may allocate no array.

    A call at every step of a time series, with the counting of references to its arrays, would
    take as long as the step's arithmetic.
    """
    no_wrappers = {"no_cpython_wrapper": True, "no_cfunc_wrapper": True}
    options: dict[str, Any] = {"forceinline": True, "_nrt": False, **no_wrappers}
    return cast(F, numba.njit(error_model="numpy", **options)(function))
