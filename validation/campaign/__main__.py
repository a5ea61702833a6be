"""Draws random projects, holds each to laws that need no published answer, and counts the failures.

A part that is run whole rewrites its table in docs/validation.md. The exit status is 1 if a target is missed.
"""

import argparse
import os
import sys
from collections import Counter
from pathlib import Path

import tomli_w

from validation.campaign.checks import Finding
from validation.campaign.parts import ALLOWED, PARTS
from validation.campaign.workers import run_trials
from validation.pages import rewrite, table


def _save(folder: Path, part: str, seed: int, failures: list[Finding]) -> None:
    """The project as a file that `slope run` opens, headed by what failed."""
    said = "\n".join(f"{each.check}: FAILED. {each.detail}" for each in failures)
    heading = "".join(f"# {line}\n" for line in said.splitlines())
    folder.mkdir(parents=True, exist_ok=True)
    (folder / f"{part}-{seed}.toml").write_text(
        heading + tomli_w.dumps(PARTS[part].draw(seed).tables), encoding="utf-8"
    )


def run_part(part: str, seeds: range, processes: int, folder: Path | None) -> bool:
    """Whether it meets every target. A project fails a check if any one of its factors does."""
    checked: Counter[str] = Counter()
    failed: Counter[str] = Counter()
    for seed, findings in run_trials(part, seeds, processes):
        failures = [each for each in findings if not each.passed]
        checked.update({each.check for each in findings})
        failed.update({each.check for each in failures})
        for each in failures:
            print(f"{part} {seed} ({PARTS[part].draw(seed).kind}): {each.check}: {each.detail}", file=sys.stderr)
        if failures and folder:
            _save(folder, part, seed, failures)

    allowed = {check: int(ALLOWED.get(check, 0) * checked[check]) for check in PARTS[part].checks}
    met = {check: failed[check] <= most for check, most in allowed.items()}
    rows = [
        [check, f"{checked[check]:,}", str(failed[check]), str(most), "yes" if met[check] else "**no**"]
        for check, most in allowed.items()
    ]
    text = f"Seeds {seeds[0]:,} to {seeds[-1]:,}.\n\n" + table(["check", "projects", "failed", "allowed", "met"], rows)
    if len(seeds) >= PARTS[part].count:
        rewrite("validation.md", f"campaign-{part}", text)
    else:
        print(text, end="\n\n")
    return all(met.values())


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m validation.campaign", description=__doc__)
    parser.add_argument("--part", choices=PARTS, help="default: both")
    parser.add_argument(
        "--count", type=int, help="projects in each part; default: 2,000 ordinary and 50,000 degenerate"
    )
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--processes", type=int, default=os.cpu_count())
    parser.add_argument("--failures", type=Path, metavar="FOLDER", help="save each project that fails here")
    options = parser.parse_args()
    if options.processes < 1 or (options.count is not None and options.count < 1):
        parser.error("--count and --processes must be at least 1")
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # for the workers
    met = []
    for part in [options.part] if options.part else PARTS:
        seeds = range(options.first, options.first + (options.count or PARTS[part].count))
        met.append(run_part(part, seeds, options.processes, options.failures))
    return 0 if all(met) else 1


if __name__ == "__main__":
    sys.exit(main())
