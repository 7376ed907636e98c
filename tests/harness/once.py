# SPDX-License-Identifier: GPL-2.0-only
"""A slow step that several tests of one file share."""

import functools
from collections.abc import Callable
from concurrent.futures import Future
from typing import TypeVar

T = TypeVar("T")


def once(step: Callable[[], T]) -> Callable[[], T]:
    """Like functools.cache, but a failure is kept too."""
    outcome: Future[T] = Future()

    @functools.wraps(step)
    def shared() -> T:
        if not outcome.done():
            try:
                outcome.set_result(step())
            except Exception as error:  # noqa: BLE001
                outcome.set_exception(error)
        return outcome.result()

    return shared
