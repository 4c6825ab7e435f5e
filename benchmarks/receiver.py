"""The receiver beside multimon-ng, on the same audio: noise, damage, false alarms and speed.

python -m benchmarks.receiver [noise] [damage] [quiet] [speed] [proof] [--trials N] [--plot F]
"""

import argparse
import subprocess
import sys
import tempfile
import time
import timeit
import wave
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path

import numpy as np

from codec.audio.clip import Clip
from codec.encoder.message import encode_message
from codec.receiver import decode, receive
from codec.receiver.events import HeardHeader, Signalled
from codec.receiver.read_back import read_back
from codec.same.header import Header
from tests.codec.receiver import air, damage, programme

LEVELS_DB = (4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16)
MULTIMON = ["multimon-ng", "-q", "-a", "EAS", "-t", "raw"]
Trial = Callable[[np.random.Generator], tuple[str, np.ndarray]]


def pcm(samples: np.ndarray) -> np.ndarray:
    return np.round(samples * (30_000 / np.abs(samples).max())).astype("<i2")


def multimon_headers(samples: np.ndarray) -> list[str]:
    done = subprocess.run(
        [*MULTIMON, "-"], input=samples.tobytes(), capture_output=True, check=True
    )
    return [line[5:] for line in done.stdout.decode("latin-1").splitlines() if "ZCZC" in line]


def contest(trial: Trial, trials: int, seed: int) -> Counter[str]:
    """Both decoders get the same 16-bit samples."""
    rng, tally = np.random.default_rng(seed), Counter(trials=trials)
    for _ in range(trials):
        header, audio = trial(rng)
        samples = pcm(audio)
        for event in decode(Clip(samples / 2**15, air.RATE)):
            if isinstance(event, HeardHeader):
                tally[event.status if event.text == header else f"wrong {event.status}"] += 1
        theirs = multimon_headers(samples)
        tally["multimon"] += header in theirs
        tally["wrong multimon"] += any(text != header for text in theirs)
    tally["right"] = tally["valid"] + tally["recovered"]
    return tally


def in_noise(level: float) -> Trial:
    def trial(rng: np.random.Generator) -> tuple[str, np.ndarray]:
        header, audio = air.trial(rng)
        return header, air.noisy(audio, level, rng)

    return trial


COLUMNS = ["trials", "right", "valid", "recovered", "wrong valid", "wrong recovered"]
COLUMNS += ["wrong malformed", "multimon", "wrong multimon"]


def table(title: str, rows: Iterator[tuple[str, Counter[str]]]) -> dict[str, Counter[str]]:
    print(f"\n| {title} | {' | '.join(COLUMNS)} |\n|---|{'---:|' * len(COLUMNS)}")
    results = {}
    for name, tally in rows:
        results[name] = tally
        print(f"| {name} | {' | '.join(str(tally[column]) for column in COLUMNS)} |", flush=True)
    return results


def noise(args: argparse.Namespace) -> None:
    # Most trials go where headers are recovered, and so could be wrong.
    trials = {db: args.trials if 6 <= db <= 9 else args.trials // 5 for db in LEVELS_DB}
    rows = ((f"{db}", contest(in_noise(db), trials[db], 1000 + db)) for db in LEVELS_DB)
    results = table("Eb/N0 in dB", rows)
    total = sum(results.values(), Counter[str]())
    print(f"| all | {' | '.join(str(total[column]) for column in COLUMNS)} |")
    if args.plot:
        plot(list(results.values()), args.plot)


def damaged(args: argparse.Namespace) -> None:
    trials = max(args.trials // 25, 10)
    rows = (
        (f"{name}, {level} dB", contest(partial(harm, ebn0_db=level), trials, 2000 + level))
        for name, harm in damage.HARMS.items()
        for level in (30, 15)
    )
    table("Damage, and Eb/N0", rows)


def quiet(args: argparse.Namespace) -> None:
    print(f"\n| {args.hours} h of each | headers | other bursts | tones | CPU s |")
    print("|---|---:|---:|---:|---:|")
    for name, make in programme.KINDS.items():
        rng, started = np.random.default_rng(3000), time.process_time()
        events = list(receive(Clip(make(rng), air.RATE) for _ in range(round(60 * args.hours))))
        headers = sum(isinstance(event, HeardHeader) for event in events)
        bursts = sum(isinstance(event, Signalled) for event in events)
        counts = f"{headers} | {bursts - headers} | {len(events) - bursts}"
        print(f"| {name} | {counts} | {time.process_time() - started:.0f} |", flush=True)


# A child inherits its parent's peak memory, so a small process in between does the measuring.
MEASURE = """
import resource, subprocess, sys, time
started = time.perf_counter()
output = subprocess.run(sys.argv[1:], capture_output=True, check=True).stdout
used = resource.getrusage(resource.RUSAGE_CHILDREN)
print(time.perf_counter() - started, used.ru_utime + used.ru_stime, used.ru_maxrss / 1024)
print(output.count(b"ZCZC"))
"""


def speed(_: argparse.Namespace) -> None:
    print("\n| One hour at 22,050 Hz, best of 3 | wall s | CPU s | peak MB | headers of 6 |")
    print("|---|---:|---:|---:|---:|")
    with tempfile.TemporaryDirectory() as folder:
        raw, wav = Path(folder, "hour.raw"), Path(folder, "hour.wav")
        write_hour(raw, wav)
        ours = [sys.executable, "-m", "eas_portal", "decode", str(wav), "--json"]
        commands = {"eas-portal decode": ours, "multimon-ng": [*MULTIMON, str(raw)]}
        runs: dict[str, list[list[float]]] = {name: [] for name in commands}
        for name, command in list(commands.items()) * 3:
            figures = subprocess.check_output([sys.executable, "-c", MEASURE, *command])
            runs[name].append([float(figure) for figure in figures.split()])
    for name, figures in runs.items():
        wall, cpu, memory, headers = min(figures)
        print(f"| {name} | {wall:.2f} | {cpu:.2f} | {memory:.0f} | {headers:.0f} |")


def write_hour(raw: Path, wav: Path) -> None:
    """Speech over faint noise, with a message every ten minutes."""
    rng = np.random.default_rng(4000)
    with raw.open("wb") as plain, wave.open(str(wav), "wb") as framed:
        framed.setparams((1, 2, air.RATE, 0, "NONE", ""))
        for minute in range(60):
            audio = programme.speech(rng)
            if minute % 10 == 0:
                message = air.message(air.random_header(rng))
                audio[: len(message)] = message
            data = pcm(air.noisy(audio, 35, rng)).tobytes()
            plain.write(data)
            framed.writeframes(data)


def proof(_: argparse.Namespace) -> None:
    header = Header.parse(air.HEADER)
    voice = air.clip(programme.speech(np.random.default_rng(5000))).between(0, 40)
    clip = encode_message(header, voice, rate=48_000).clip
    seconds = min(timeit.repeat(partial(read_back, clip, header), timer=time.thread_time, number=1))
    print(f"\nRead-back, {clip.seconds:.0f} s at 48 kHz, best of 5: {1000 * seconds:.0f} ms CPU")


def plot(results: list[Counter[str]], path: Path) -> None:
    from matplotlib import rcParams
    from matplotlib.figure import Figure

    rcParams["svg.fonttype"] = "none"
    figure = Figure(figsize=(7, 4), layout="constrained")
    axes = figure.subplots()
    for key, label, style in (
        ("right", "EAS Portal, valid or recovered", "o-"),
        ("valid", "EAS Portal, valid only", "s--"),
        ("multimon", "multimon-ng", "^:"),
    ):
        shares = [100 * tally[key] / tally["trials"] for tally in results]
        axes.plot(LEVELS_DB, shares, style, label=label)
    axes.axhline(90, color="grey", linewidth=0.8)
    axes.set(xlabel="Eb/N0 in dB", ylabel="Headers read correctly, %", xticks=LEVELS_DB)
    axes.set_title("Three bursts of a 49-character header in white noise")
    figure.legend(loc="outside lower center", ncols=3, frameon=False)
    figure.savefig(path, metadata={"Date": None})


PARTS = {"noise": noise, "damage": damaged, "quiet": quiet, "speed": speed, "proof": proof}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("parts", nargs="*", default=list(PARTS))
    parser.add_argument("--trials", type=int, default=100)
    parser.add_argument("--hours", type=float, default=0.5)
    parser.add_argument("--plot", type=Path)
    arguments = parser.parse_args()
    for part in arguments.parts:
        PARTS[part](arguments)
