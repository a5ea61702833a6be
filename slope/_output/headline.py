"""The verdict's last line: a word, what governs, and whatever a reader of that line alone must not miss."""

from collections import Counter
from collections.abc import Iterator
from typing import NamedTuple

from mse import Check
from slope._analysis.criteria import EQUILIBRIUM
from slope._analysis.job_findings import governing_station_check
from slope._analysis.results import AnalysisResult, Convention, Result, check_label
from slope._analysis.settlement.results import DIFFERENTIAL_CHECK
from slope._model.job import run_name
from slope._output import formatting, verdict
from slope._text import counted

_WORST_FIRST = ("FAILS", "UNSTABLE", "INCOMPLETE", "PASSES", "DONE")


class Headline(NamedTuple):
    """`word` is PASSES, FAILS, UNSTABLE, INCOMPLETE or DONE."""

    word: str
    sentence: str  # on what governs
    caveats: tuple[str, ...]

    def __str__(self) -> str:
        return " ".join([f"{self.word}.", self.sentence, *self.caveats])


def headline(result: Result) -> Headline:
    """The verdict of a whole result; for a job, of all its runs."""
    if result.runs:
        return _job_headline(result)
    item = result.governing
    sentence = _analysis_sentence(item) if isinstance(item, AnalysisResult) else _check_sentence(result, item)
    caveats = (*_turning_conventions(result), *unstable_local_failures(result), *_failing_refusals(result))
    return Headline(_word(result), sentence, caveats)


def _word(result: Result) -> str:
    item = result.governing
    if isinstance(item, Check):
        return "PASSES" if result.passed else "FAILS"
    if result.passed:
        return "PASSES" if any(each.targets for each in result.analyses) else "DONE"
    if item.surface is None and not item.held:
        solved = [each for each in result.analyses if each.surface or each.held]
        rest_pass = all(check.passed for check in result.checks) and all(each.passed for each in solved)
        return "INCOMPLETE" if rest_pass else "FAILS"
    return "FAILS" if item.targets else "UNSTABLE"


def _check_sentence(result: Result, check: Check) -> str:
    what = f"{check_label(check)} {verdict.place(result, check)}".strip()
    bound = "allowed" if check.upper_limit or check.name == DIFFERENTIAL_CHECK else "required"
    figures = f"{' against '.join(verdict.check_figures(result, check))} {bound}."
    if not check.reason:
        return f"{what} governs: {figures}"
    reason = f"{check.reason.rstrip('.')}."
    is_short = check.value is not None and (check.value > check.required) == check.upper_limit
    return f"{what} governs: {figures} {reason}" if is_short else f"{what} governs: {reason}"


def _analysis_sentence(analysis: AnalysisResult) -> str:
    criterion = analysis.governing
    if analysis.surface is None and not (analysis.held and criterion):
        return f"{analysis.label} has no factor of safety: {(analysis.reason or '').rstrip('.')}."
    if criterion is None or not analysis.targets:
        least = f"The least factor of safety is {formatting.factor(analysis.factor_of_safety, EQUILIBRIUM)}"
        ending = "no required value is set" if analysis.passed else "nothing passes below 1"
        return f"{least} ({analysis.label}); {ending}."
    what = analysis.label
    if criterion.is_local:
        what += f" (local-{criterion.name})"
    elif criterion.factor_of_safety != analysis.factor_of_safety:
        what += f" ({criterion.name})"
    value = formatting.factor(criterion.factor_of_safety, criterion.required)
    return f"{what} governs: {value} against {formatting.limit(criterion.required)} required."


def _turning_conventions(result: Result) -> Iterator[str]:
    for name, changes in _conventions_that_turn(result):
        figures = ", ".join(f"{label} {_convention_factor(each)}" for label, each in changes)
        yield f"With {name} it would {'fail' if result.passed else 'pass'}: {figures}."


def _conventions_that_turn(result: Result) -> Iterator[tuple[str, list[tuple[str, Convention]]]]:
    """One analysis turns a pass into a failure. To turn a failure, every analysis that fails must turn."""
    if not all(check.passed for check in result.checks):
        return
    turned: dict[str, list[tuple[str, Convention]]] = {}
    for analysis in result.analyses:
        for convention in analysis.conventions:
            if analysis.passed == result.passed != convention.passed:
                turned.setdefault(convention.name, []).append((analysis.label, convention))
    failing = sum(not analysis.passed for analysis in result.analyses)
    for name, changes in turned.items():
        if len(changes) >= failing:
            yield name, changes


def _convention_factor(convention: Convention) -> str:
    return "held" if convention.factor_of_safety is None else formatting.factor(convention.factor_of_safety)


def unstable_local_failures(result: Result) -> Iterator[str]:
    """A sentence that names every local failure below 1, if there is one."""
    kinds: dict[str, list[str]] = {}
    is_counted = False
    for analysis in result.analyses:
        for failure in analysis.local:
            if failure.factor_of_safety < EQUILIBRIUM:
                value = formatting.factor(failure.factor_of_safety, EQUILIBRIUM)
                kinds.setdefault(failure.kind, []).append(f"{value} ({analysis.label})")
                is_counted = is_counted or "local" in analysis.targets
    if kinds:
        named = "; ".join(f"{kind} {', '.join(values)}" for kind, values in kinds.items())
        yield f"Local failure below 1{'' if is_counted else ', not counted'}: {named}."


def _failing_refusals(result: Result) -> Iterator[str]:
    """Refused surfaces that would fail an analysis which passes."""
    named = []
    for analysis in result.analyses:
        if (refused := analysis.refused) and analysis.passed:
            required = verdict.required_of(analysis, refused.surface) or EQUILIBRIUM
            if refused.factor_of_safety < required:
                named.append(f"{formatting.factor(refused.factor_of_safety, required)} ({analysis.label})")
    if named:
        yield f"A refused surface would fail: {', '.join(named)}."


def _job_headline(job: Result) -> Headline:
    solved = {run_name(run.station, run.scenario): run.result for run in job.runs if run.result}
    words = [_word(run.result) if run.result else "INCOMPLETE" for run in job.runs]
    words += ["PASSES" if each.check.passed else "FAILS" for each in job.station_checks]
    caveats = (*_tally(job), *_job_conventions(job), *_job_local_failures(solved), *_job_refusals(solved))
    return Headline(min(words, key=_WORST_FIRST.index), _job_sentence(job), caveats)


def _job_sentence(job: Result) -> str:
    if between := governing_station_check(job):
        scenario = "" if between.scenario is None else f", scenario {between.scenario}"
        return f"Between stations {' and '.join(between.stations)}{scenario}: {_check_sentence(job, between.check)}"
    run = job.governing_run
    assert run
    assert run.result
    place = f"{'In' if run.station is None else 'At'} {run_name(run.station, run.scenario)}"
    return f"{place}: {headline(run.result).sentence}"


def _tally(job: Result) -> Iterator[str]:
    runs = counted(len(job.runs), "run")
    if failed := sum(not run.passed for run in job.runs if run.result):
        yield f"{failed:,} of {runs} {'does' if failed == 1 else 'do'} not pass."
    if invalid := sum(run.result is None for run in job.runs):
        yield f"{invalid:,} of {runs} {'is' if invalid == 1 else 'are'} invalid."


def _job_conventions(job: Result) -> Iterator[str]:
    """Those that would fail a run of a job that passes, or pass a run of one that does not."""
    results = [run.result for run in job.runs if run.result and run.passed == job.passed]
    for name, count in Counter(name for result in results for name, _ in _conventions_that_turn(result)).items():
        yield f"With {name}, {counted(count, 'run')} would {'fail' if job.passed else 'pass'}."


def _job_local_failures(solved: dict[str, Result]) -> Iterator[str]:
    """The least of each kind that is below 1."""
    kinds: dict[str, list[tuple[float, str, bool]]] = {}
    for name, result in solved.items():
        for analysis in result.analyses:
            for failure in analysis.local:
                if failure.factor_of_safety < EQUILIBRIUM:
                    found = (failure.factor_of_safety, name, "local" in analysis.targets)
                    kinds.setdefault(failure.kind, []).append(found)
    for kind, failures in kinds.items():
        factor, name, is_counted = min(failures)
        runs = counted(len({name for _, name, _ in failures}), "run")
        least = f"{kind} {formatting.factor(factor, EQUILIBRIUM)} ({name})"
        yield f"Local failure below 1 in {runs}{'' if is_counted else ', not counted'}: {least}."


def _job_refusals(solved: dict[str, Result]) -> Iterator[str]:
    if names := [name for name, result in solved.items() if any(_failing_refusals(result))]:
        yield f"A refused surface would fail in {counted(len(names), 'run')}, first in {names[0]}."
