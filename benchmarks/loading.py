"""Time and memory of loading, its growth with the size of the file, and round trips through each format.

    python benchmarks/loading.py FOLDER_OF_BNET_FILES

Exits with 1 if a model takes over 3 s or 500 MB, or is changed by a round trip.
"""

import argparse
import os
import random
import statistics
import subprocess
import sys
import tempfile
import time
import warnings
from pathlib import Path

import boolsteer

MAX_SECONDS = 3
MAX_MEGABYTES = 500
FORMATS = ("bnet", "aeon", "sbml", "booleannet", "maboss")


def load_in_a_new_process(file):
    """The wall time and the peak memory of the whole process, start-up included."""
    start = time.perf_counter()
    script = "import sys, boolsteer; boolsteer.load(sys.argv[1])"
    process = subprocess.Popen([sys.executable, "-W", "ignore", "-c", script, file])
    _, status, usage = os.wait4(process.pid, 0)
    if status:
        sys.exit(f"{file} does not load")
    return time.perf_counter() - start, usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def measure_loading(files):
    results = {file.name: load_in_a_new_process(file) for file in files}
    for position, unit in enumerate(("s", "MB")):
        values = {name: result[position] for name, result in results.items()}
        worst = max(values, key=values.get)
        median = statistics.median(values.values())
        print(f"{len(files)} models: median {median:.2f} {unit}, most {values[worst]:.2f} {unit} ({worst})")
    return all(seconds <= MAX_SECONDS and memory <= MAX_MEGABYTES for seconds, memory in results.values())


def many_rules(size):
    rng = random.Random(0)
    rules = ("x{} & !x{} | x{}".format(*rng.sample(range(size), 3)) for _ in range(size))
    return "".join(f"x{i}, {rule}\n" for i, rule in enumerate(rules))


def one_wide_rule(size):
    return "y, " + " | ".join(f"a{i} & b{i}" for i in range(size))


def one_deep_rule(size):
    return "y, " + "".join(f"(x{i} {'&|'[i % 2]} " for i in range(size)) + "z" + ")" * size


def measure_growth(folder):
    texts = {
        shape.__name__: [shape(n) for n in (5, 2000, 20_000)]
        for shape in (many_rules, one_wide_rule, one_deep_rule)
    }
    for format in FORMATS[1:]:
        texts[f"many_rules as {format}"] = [
            boolsteer.convert(text, format=format) for text in texts["many_rules"]
        ]
    for shape, (tiny, *pair) in texts.items():
        (folder / "tiny").write_text(tiny)
        seconds = []
        for text in pair:
            (folder / "model").write_text(text)
            seconds.append(min(cpu_time_to_load(folder / "model", folder / "tiny") for _ in range(3)))
        size, longer = len(pair[1]) / len(pair[0]), seconds[1] / seconds[0]
        print(f"{shape}: {size:.1f} times the bytes take {longer:.1f} times as long ({seconds[1]:.2f} s)")


def cpu_time_to_load(file, tiny):
    """In a new process, since rules that were read before are remembered. `tiny` pays for the imports."""
    script = (
        "import sys, time, boolsteer; boolsteer.load(sys.argv[2]); start = time.process_time(); "
        "boolsteer.load(sys.argv[1]); print(time.process_time() - start)"
    )
    return float(subprocess.check_output([sys.executable, "-W", "ignore", "-c", script, file, tiny]))


def differ_in_more_than_case(names):
    """BooleanNet's writer renames the others."""
    return len({name.lower() for name in names}) == len(names)


def check_round_trips(files):
    changed = []
    for file in files:
        network = boolsteer.load(file)
        changed += [
            f"{file.name} as {format}"
            for format in FORMATS
            if (format != "booleannet" or differ_in_more_than_case(network.variables))
            and boolsteer.loads(boolsteer.convert(network, format=format)) != network
        ]
    print(f"changed by a round trip: {', '.join(changed) or 'none'}")
    return not changed


def main():
    parser = argparse.ArgumentParser(description=__doc__.partition("\n")[0])
    parser.add_argument("corpus", type=Path, help="a folder of .bnet files, at any depth")
    files = sorted(parser.parse_args().corpus.rglob("*.bnet"))
    if not files:
        parser.error("the folder holds no .bnet file")
    warnings.simplefilter("ignore", boolsteer.ModelWarning)
    # A child inherits its parent's peak memory, so this comes while the parent is small.
    within_limits = measure_loading(files)
    with tempfile.TemporaryDirectory() as folder:
        measure_growth(Path(folder))
    return 0 if check_round_trips(files) and within_limits else 1


if __name__ == "__main__":
    sys.exit(main())
