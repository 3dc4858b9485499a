"""A process is killed at 100 seeded moments of an operator's day."""

import itertools
import os
import random
import shutil
import signal
import sqlite3
import time
from contextlib import closing
from dataclasses import replace

import mirante
from mirante import Project
from tests.project.steps import START, added, contents, forked, needs_fork, quick_run

KILLS = 100


def steps_of_a_day(four, project):
    """Import, run, edit and approval, with their times fixed so that every day ends alike."""
    created = quick_run(four).created
    project.add_run(replace(quick_run(four), created=created))
    edited = project.review(1).adjust("SE", added(300)).adjust("S", added(-200))
    alerts = mirante.alerts_to_acknowledge(project, 1)
    approved = edited.approve(alerts, "Operator A", "", [*itertools.chain(*alerts.values())])
    return [
        lambda each: each.add_data(four),
        lambda each: each.add_run(replace(quick_run(each.dataset), created=created)),
        lambda each: each.store_review(1, edited),
        lambda each: each.store_review(1, approved),
    ]


def on_each_statement(project, call):
    project._storage.database.set_trace_callback(lambda _: call())


def rehearse(steps, path):
    """The project before and after each step, and the seconds and SQL statements that it takes."""
    costs = []
    with Project.open(path) as project:
        states = [contents(project)]
        for step in steps:
            statements, began = itertools.count(), time.perf_counter()
            on_each_statement(project, statements.__next__)
            step(project)
            costs.append((time.perf_counter() - began, next(statements)))
            states.append(contents(project))
    return states, costs


def work_until_killed(path, steps, fatal_step, seconds, statement):
    """Returns how many steps were acknowledged.

    The kill comes so many `seconds` into a step, which may be inside a commit, or else just
    before one of its SQL statements.
    """
    reader, writer = os.pipe()

    def work():
        project, statements = Project.open(path), itertools.count()
        # With next to no cache, a change reaches the file before its commit, as a large one does.
        project._storage.database.execute("PRAGMA cache_size = 1")
        for number, step in enumerate(steps):
            if number == fatal_step:
                os.write(writer, b"!")
                on_each_statement(
                    project,
                    lambda: next(statements) == statement and os.kill(os.getpid(), signal.SIGKILL),
                )
            step(project)
            os.write(writer, b".")
        os.kill(os.getpid(), signal.SIGKILL)

    worker = forked(work)
    os.close(writer)
    with os.fdopen(reader, "rb", buffering=0) as signs:
        while signs.read(1) == b".":
            pass
        if statement is None:
            time.sleep(seconds)
            worker.kill()
        worker.join()
        assert worker.exitcode == -signal.SIGKILL
        return fatal_step + len(signs.read())


@needs_fork
def test_the_project_opens_whole_with_every_acknowledged_change(four, tmp_path):
    yesterday = {
        code: replace(area, load=area.load.before(START)) for code, area in four.areas.items()
    }
    with Project.untitled() as project:
        project.add_data(replace(four, areas=yesterday))
        project.save_as(tmp_path / "morning.mirante")
    with Project.untitled() as project:
        project.add_data(four)
        steps = steps_of_a_day(four, project)
    path = tmp_path / "day.mirante"
    shutil.copy(tmp_path / "morning.mirante", path)
    states, costs = rehearse(steps, path)
    assert all(before != after for before, after in itertools.pairwise(states))

    interrupted_writes = 0
    for seed in range(KILLS):
        chance, step = random.Random(seed), seed % len(steps)
        seconds, statements = costs[step]
        statement = chance.randrange(statements) if seed >= KILLS // 2 else None
        shutil.copy(tmp_path / "morning.mirante", path)
        done = work_until_killed(path, steps, step, chance.uniform(0, 1.2 * seconds), statement)
        interrupted_writes += (tmp_path / "day.mirante-journal").exists()
        with Project.open(path) as project:
            assert not project.read_only, seed
            assert contents(project) in states[done : done + 2], seed
            project.set_temperature_error([1])
        with closing(sqlite3.connect(path)) as database:
            assert database.execute("PRAGMA integrity_check").fetchall() == [("ok",)], seed
    assert interrupted_writes >= 10
