"""Tries breaks against one version's tests: `breaks_runner.py ORDERS.json RESULTS.json`.

It runs in that version's folder, and changes no file. Tests are collected once. A first fork runs
them all on the right code, to learn which come to each break. Then a fork for each break swaps the
wrong code in, and runs those tests until one fails.
"""

import builtins
import gc
import json
import os
import shutil
import sys
import time
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator
from pathlib import Path
from types import CodeType, FunctionType
from typing import Any

import pytest
from django.db import connection

SECONDS_FOR_A_TEST = 120


def code_in(code: CodeType) -> Iterator[CodeType]:
    for inner in code.co_consts:
        if isinstance(inner, CodeType):
            yield inner
            yield from code_in(inner)


def swap_in(file: str, source: str) -> None:
    """Change the functions themselves, so that every name they were imported under follows."""
    new = {code.co_qualname: code for code in code_in(compile(source, file, "exec"))}
    gc.unfreeze()  # frozen objects are not listed
    for function in gc.get_objects():
        if type(function) is FunctionType and function.__code__.co_filename == file:
            name = function.__code__.co_qualname
            if "<" not in name:
                function.__code__ = new[name]


def in_a_fork(work: Callable[[], Any]) -> Any:
    """The work's result. The database is put back afterwards."""
    connection.close()
    database = connection.settings_dict["NAME"]
    Path(database).touch()
    shutil.copy(database, f"{database}.kept")
    result = Path(f"{database}.result")
    result.unlink(missing_ok=True)
    if (child := os.fork()) == 0:
        try:
            result.write_text(json.dumps(work()))
            connection.close()
        finally:
            os._exit(0)
    os.waitpid(child, 0)
    for journal in ("-wal", "-shm"):  # left by any thread whose connection was still open
        Path(f"{database}{journal}").unlink(missing_ok=True)
    shutil.copy(f"{database}.kept", database)
    return json.loads(result.read_text())


class Runner:
    def __init__(self, orders: dict[str, Any], results: Path) -> None:
        self.orders, self.results, self.failed = orders, results, False

    def pytest_runtest_logreport(self, report: pytest.TestReport) -> None:
        self.failed |= report.failed

    def passes(self, item: pytest.Item) -> bool:
        self.failed = False
        # With the session as the next item, its fixtures are kept and all others are ended.
        item.ihook.pytest_runtest_protocol(item=item, nextitem=item.session)
        return not self.failed

    def survey(self, items: list[pytest.Item]) -> list[dict[str, Any]]:
        outcomes: dict[int, set[str]] = defaultdict(set)

        def reached(numbers: list[int], value: Any) -> Any:
            plain = isinstance(value, bool | str | list | dict | None)
            for number in numbers:
                outcomes[number].add(str(bool(value)) if plain else "other")
            return value

        setattr(builtins, self.orders["probe"], reached)
        for file, source in self.orders["probed"].items():
            swap_in(file, source)
        found = []
        for item in items:
            outcomes.clear()
            start = time.process_time()
            passes = self.passes(item)
            met = {number: "".join(sorted(seen)) for number, seen in outcomes.items()}
            found.append({"passes": passes, "seconds": time.process_time() - start, "met": met})
        return found

    def catcher(self, fault: dict[str, str], items: list[pytest.Item]) -> str | None:
        def first_to_fail() -> int | None:
            swap_in(fault["file"], fault["source"])
            return next((n for n, item in enumerate(items) if not self.passes(item)), None)

        if (index := in_a_fork(first_to_fail)) is None:
            return None
        # The control: a test that fails here on the right code too has caught nothing.
        if not in_a_fork(lambda: self.passes(items[index])):
            raise RuntimeError(f"{items[index].nodeid} fails with no break in the code")
        return items[index].nodeid

    def pytest_runtestloop(self, session: pytest.Session) -> bool:
        if session.testsfailed:
            raise session.Interrupted("some tests could not be collected")
        for file in self.orders["probed"]:
            __import__(".".join(Path(file).relative_to(Path.cwd()).with_suffix("").parts))
        items = session.items
        # One test that uses the database makes it, and warms what most of the others need.
        self.passes(next((each for each in items if each.get_closest_marker("database")), items[0]))
        tests = list(zip(items, in_a_fork(lambda: self.survey(items)), strict=True))
        failing = [item.nodeid for item, seen in tests if not seen["passes"]]
        caught = {}
        for number, fault in self.orders["breaks"].items():
            near = [
                (item, seen) for item, seen in tests if seen["passes"] and number in seen["met"]
            ]
            # The likeliest to catch it are those that saw the expression's rarest outcome.
            usual = Counter(seen["met"][number] for _, seen in near)
            near.sort(key=lambda test: (usual[test[1]["met"][number]], test[1]["seconds"]))
            chosen = [item for item, _ in near]
            caught[number] = self.catcher(fault, chosen)
        self.results.write_text(json.dumps({"tests": len(items), "failing": failing, "by": caught}))
        return True


if __name__ == "__main__":
    given = json.loads(Path(sys.argv[1]).read_text())
    options = ["-q", "-m", "not browser and not processes", f"--timeout={SECONDS_FOR_A_TEST}"]
    options += ["--tb=no", "-p", "no:cacheprovider"]
    pytest.main([*options, *given["tests"]], plugins=[Runner(given, Path(sys.argv[2]))])
