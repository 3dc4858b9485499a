"""From a history to validated scenarios: the function behind the command and the page."""

from collections.abc import Iterator
from datetime import datetime

import numpy as np

from mirante.errors import MiranteError
from mirante.i18n import Message, tr
from mirante.inflows import validation
from mirante.inflows.droughts import drought_tables
from mirante.inflows.history import InflowHistory
from mirante.inflows.parp import fit_parp
from mirante.inflows.process import Fitted
from mirante.inflows.run import MODELS, SYNTHETIC_INFLOWS_NOTE, InflowRun
from mirante.inflows.samples import Split
from mirante.inflows.simulation import simulate
from mirante.memory import Memory
from mirante.models.threads import one_thread
from mirante.progress import Progress

DEFAULT_COUNT, DEFAULT_MONTHS = 200, 60
MOST_MONTHS, MOST_VALUES, MOST_SEED = 1200, 10_000_000, 2**31 - 1

_fits: Memory[Fitted] = Memory(2)


def inflow_scenarios(
    history: InflowHistory,
    *,
    model: str = "parp",
    count: int = DEFAULT_COUNT,
    months: int = DEFAULT_MONTHS,
    conditioned: bool = True,
    seed: int = 0,
    full_search: bool = False,
    progress: Progress | None = None,
) -> InflowRun:
    """`count` scenarios of the `months` after the history, by `parp` or `pen`.

    They continue from its latest months, or from the long-run state unless `conditioned`. The same
    arguments give the same scenarios. With `full_search`, `pen` tries every network that its
    dissertation does, which takes about a hundred times as long.
    """
    progress = progress or Progress()
    _check(history, model, count, months, seed, full_search)
    split, fitting = Split.of(history), 0.9 if model == "pen" else 0.0
    steps = (history.end.month - 1 + np.arange(months)) % 12
    with one_thread():
        part = progress.part(0, fitting, tr("Fitting {model}", model=MODELS[model]))
        fitted = (
            _fit_pen(history, split, full_search, part) if fitting else fit_parp(history, split)
        )
        rest = progress.part(fitting, 1)
        part = rest.part(0, 0.3, tr("Drawing scenarios"))
        values = simulate(fitted.process, history, count, months, seed, conditioned, part)
    if not (np.isfinite(values) & (values > 0)).all():
        raise MiranteError(
            Message(
                "{model} is unstable on this history, and its scenarios run away. Check the "
                "history for wrong values, or try the other model.",
                model=MODELS[model],
            )
        )
    part = rest.part(0.3, 1, tr("Testing the scenarios"))
    p_values = validation.adherence(values, steps, history, split, part)
    tables = (
        validation.adherence_table(p_values, history),
        *drought_tables(values, steps, history),
        validation.correlation_table(values, steps, history),
        validation.error_table(fitted.one_step, history, split),
        fitted.structure,
    )
    progress.report(1)
    return InflowRun(
        created=datetime.now().replace(microsecond=0),
        model=model,
        history=history,
        seed=seed,
        is_conditioned=conditioned,
        values=values,
        p_values=p_values,
        tables={table.exhibit.name: table for table in tables},
        notes=tuple(_notes(history, conditioned, full_search)),
    )


def _fit_pen(history: InflowHistory, split: Split, is_full: bool, progress: Progress) -> Fitted:
    from mirante.inflows.pen.model import fit_pen
    from mirante.inflows.pen.search import DEFAULT_SEARCH, FULL_SEARCH

    search = FULL_SEARCH if is_full else DEFAULT_SEARCH
    sources = history.areas, history.values, search
    return _fits.recall(sources, lambda: fit_pen(history, split, search, progress))


def _check(
    history: InflowHistory, model: str, count: int, months: int, seed: int, full_search: bool
) -> None:
    if model not in MODELS:
        raise MiranteError(
            Message(
                'There is no model "{name}". The models are: {known}.',
                name=model,
                known=", ".join(MODELS),
            )
        )
    if full_search and model != "pen":
        raise MiranteError(Message("Only PEN has a full search."))
    if not 1 <= months <= MOST_MONTHS:
        raise MiranteError(Message("A scenario has 1 to {most} months.", most=MOST_MONTHS))
    if not 1 <= count <= (most := MOST_VALUES // (max(months, 12) * len(history.areas))):
        raise MiranteError(
            Message("With these months and areas, a run has 1 to {most} scenarios.", most=most)
        )
    if not 0 <= seed <= MOST_SEED:
        raise MiranteError(Message("The seed is a whole number from 0 to {most}.", most=MOST_SEED))


def _notes(history: InflowHistory, conditioned: bool, full_search: bool) -> Iterator[Message]:
    if history.synthetic:
        yield SYNTHETIC_INFLOWS_NOTE
    if full_search:
        yield Message("The networks were chosen by the full search.")
    if not conditioned:
        return
    yield Message(
        "The scenarios continue from the latest months, so their first ones rightly differ from "
        "the history's, and may fail the tests. Judge a model on unconditioned scenarios."
    )
    if np.isnan(history.by_month[:, -12:]).any():
        yield Message("Some of the last twelve months are missing, so each scenario draws its own.")
