"""Compiled kernels that load numba at their first call, because that takes most of a second."""

import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

_loading = threading.Lock()


def kernel(**options: Any) -> Callable[[Callable[..., Any]], Any]:
    """`numba.njit(**options)`, put off until a kernel of the same module is called."""
    return lambda function: _Kernel(function, options)


class _Kernel:
    def __init__(self, function: Callable[..., Any], options: dict[str, Any]) -> None:
        self.py_func, self._options = function, options
        self._compiled: Any = None

    def __call__(self, *arguments: Any) -> Any:
        if self._compiled is None:
            self._load_module()
        return self._compiled(*arguments)

    def _load_module(self) -> None:
        """Kernels find each other by their global names, so numba's objects take those."""
        with _loading:
            names = self.py_func.__globals__
            waiting = {name: value for name, value in names.items() if isinstance(value, _Kernel)}
            names |= {name: k._dispatcher() for name, k in waiting.items()}
            for name, each in waiting.items():
                each._compiled = names[name]

    def _dispatcher(self) -> Any:
        from numba import njit

        from enumerate.kernel_cache import KernelCache, folder_for

        dispatcher = njit(**self._options | {"cache": False})(self.py_func)
        source = Path(self.py_func.__code__.co_filename)
        if self._options.get("cache") and source.is_file():
            folder = folder_for(source.parent)
            if folder is not None:
                dispatcher._cache = KernelCache(self.py_func, folder, self._options)
        return dispatcher
