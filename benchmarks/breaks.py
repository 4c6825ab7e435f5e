"""Do the tests bite? Seeded random breaks, against the released tests and against today's."""

import argparse
import hashlib
import json
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from benchmarks.breaks_making import PROBE, Break, Module

ROOT = Path(__file__).resolve().parent.parent
RELEASED = "455268d"
# Each version has only some of these files, and of the tests below.
SUBJECTS = {
    "authority": ["plans/document/authority.py", "alerts/origination/authority.py"],
    "release": [f"alerts/origination/{n}.py" for n in ("release", "stamping", "second_person")],
    "relay": ["codec/relay/decision.py", "alerts/delivery/relay.py", "plans/document/policy.py"],
    "read-back": [
        "codec/receiver/read_back.py",
        "codec/receiver/proof.py",
        "alerts/rendering/render.py",
    ],
}
NEARBY_TESTS = [
    "tests/alerts/origination",
    "tests/alerts/rendering",
    *(f"tests/alerts/delivery/test_{name}.py" for name in ("relay", "feed", "renaming")),
    "tests/alerts/schedule/test_sending.py",
    "tests/plans/document/test_authority.py",
    *(f"tests/codec/receiver/test_{name}.py" for name in ("read_back", "proof")),
]
NAMED = [
    ("release", Break("release", "alert.plan.in_force() != revision", "False")),
    (
        "release",
        Break(
            "free_minute", "Alert.objects.live()", "Alert.objects.live().filter(plan=alert.plan)"
        ),
    ),
    ("read-back", Break("prove", "isinstance(event, TimeOut)", "False")),
]
Numbered = dict[int, tuple[str, Break]]


class Version:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.modules = {
            subject: [Module(folder / file) for file in files if (folder / file).exists()]
            for subject, files in SUBJECTS.items()
        }

    def breaks(self, subject: str) -> set[Break]:
        return {fault for module in self.modules[subject] for fault in module.breaks}

    def module_of(self, subject: str, fault: Break) -> Module:
        for module in self.modules[subject]:
            if module.has(fault):
                return module
        sys.exit(f"{self.folder} has no code for the break {fault}")

    def catchers(self, faults: Numbered, tests: list[str], work: Path) -> dict[int, str | None]:
        """For each break, the first test to fail, or None."""
        homes = {number: self.module_of(*fault) for number, fault in faults.items()}
        orders = {
            "tests": [path for path in tests if (self.folder / path).exists()],
            "probe": PROBE,
            "probed": {
                str(home.path): home.probed({n: faults[n][1] for n in homes if homes[n] is home})
                for home in set(homes.values())
            },
            "breaks": {
                number: {"file": str(home.path), "source": home.broken(faults[number][1])}
                for number, home in homes.items()
            },
        }
        given, results = work / "orders.json", work / "results.json"
        given.write_text(json.dumps(orders))
        results.unlink(missing_ok=True)
        environment = {name: value for name, value in os.environ.items() if name != "DATABASE_URL"}
        run = subprocess.run(
            [sys.executable, "-P", Path(__file__).with_name("breaks_runner.py"), given, results],
            cwd=self.folder,
            env=environment | {"PYTHONPATH": str(self.folder)},
            capture_output=True,
            text=True,
        )
        if not results.exists():
            sys.exit(run.stdout + run.stderr)
        found = json.loads(results.read_text())
        print(f"{found['tests']} tests; left out as failing unbroken: {found['failing'] or 'none'}")
        return {int(number): test for number, test in found["by"].items()}


def draw(released: Version, today: Version, seed: int, each: int) -> list[tuple[str, Break]]:
    """Ranked by a hash, so that a change in the code leaves the rest of the draw alone."""

    def rank(fault: Break) -> bytes:
        return hashlib.sha256(f"{seed} {fault} {fault.occurrence}".encode()).digest()

    drawn = []
    for subject in SUBJECTS:
        shared = released.breaks(subject) & today.breaks(subject)
        print(f"{subject}: {len(shared)} possible breaks")
        drawn += [(subject, fault) for fault in sorted(shared, key=rank)[:each]]
    return drawn


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--each", type=int, default=10, help="breaks in each of the four subjects")
    parser.add_argument("--only", type=int, nargs="+", metavar="N", help="try these numbers alone")
    parser.add_argument("--version", choices=("released", "today"), help="by default, both")
    parser.add_argument("--tests", nargs="+", default=NEARBY_TESTS, metavar="PATH")
    args = parser.parse_args()
    os.nice(10)
    with tempfile.TemporaryDirectory() as name:
        work = Path(name).resolve()
        (old := work / "released").mkdir()
        archive = subprocess.check_output(["git", "archive", RELEASED], cwd=ROOT)
        subprocess.run(["tar", "-x", "-C", old], input=archive, check=True)
        versions = {"released": Version(old), "today": Version(ROOT)}
        drawn = draw(*versions.values(), args.seed, args.each)
        faults = {n: f for n, f in enumerate([*drawn, *NAMED], 1) if n in (args.only or [n])}
        for label, version in versions.items():
            if args.version in (None, label):
                print(f"\n{label}: ", end="", flush=True)
                report(faults, version.catchers(faults, args.tests, work), len(drawn))


def report(faults: Numbered, catchers: dict[int, str | None], drawn: int) -> None:
    for number, (_, fault) in faults.items():
        print(f"{number:3} {fault}\n      {catchers[number] or 'NOT CAUGHT'}")
    groups = {s: [n for n in faults if n <= drawn and faults[n][0] == s] for s in SUBJECTS}
    groups["all drawn"] = [number for number in faults if number <= drawn]
    groups["named"] = [number for number in faults if number > drawn]
    for name, numbers in groups.items():
        print(f"{name}: {sum(bool(catchers[n]) for n in numbers)} of {len(numbers)} caught")


if __name__ == "__main__":
    main()
