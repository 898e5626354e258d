"""Keeps a request's or a job's calls within one chunk of the interpreter's stack.

CPython 3.11 and 3.12 map a chunk of 16 KB whenever a call does not fit, and unmap it on return.
A loop that happens to run at that edge makes two system calls for each call, which can double the time of a page.
"""

from collections.abc import Callable
from typing import Any, TypeVar

Result = TypeVar("Result")


def with_room(work: Callable[..., Result], *arguments: Any) -> Result:
    return work(*arguments)


# A frame of just over 256 KB gets a chunk of 512 KB, and the calls below it have the rest.
with_room.__code__ = with_room.__code__.replace(co_stacksize=2**15)
