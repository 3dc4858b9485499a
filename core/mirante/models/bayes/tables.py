"""The inputs and the clusters of a committee, as exhibits."""

import math
from collections.abc import Sequence

import numpy as np

from mirante.exhibits import Cell, Column, Exhibit
from mirante.i18n import Message
from mirante.models.bayes.committee import Cluster, Committee
from mirante.models.bayes.scheme import Input
from mirante.series import Floats


def input_table(committee: Committee, inputs: Sequence[Input]) -> Exhibit:
    networks = [cluster.network for cluster in committee.clusters]
    titles = [Message("Cluster {number}", number=n + 1) for n in range(len(networks))]
    if committee.classifier:
        networks.append(committee.classifier)
        titles.append(Message("Classifier"))
    relevance = np.transpose([network.relevance for network in networks])
    kept = np.sum([network.kept for network in networks], axis=0)
    rows: list[tuple[Cell, ...]] = [
        (
            inputs[index].label,
            Message("Discrete") if inputs[index].is_discrete else Message("Continuous"),
            _verdict(int(kept[index]), len(networks)),
            *(None if math.isnan(each) else each for each in relevance[index].tolist()),
        )
        for index in np.argsort(-np.fmax.reduce(relevance, axis=1), kind="stable")
    ]
    return Exhibit(
        "inputs",
        Message("Inputs and their relevance"),
        Message(
            "Each network keeps the inputs that matter more to it than a probe of random numbers "
            "of the same kind. The probe is at 0, and each unit is ten times its prior variance. "
            "One below 0 is kept only on decisive evidence, and a blank one never varied."
        ),
        (
            Column(Message("Input")),
            Column(Message("Kind of input")),
            Column(Message("Use")),
            *(Column(title, 2, is_charted=True) for title in titles),
        ),
        tuple(rows),
    )


def cluster_table(committee: Committee, inputs: Sequence[Input], weights: Floats) -> Exhibit:
    """`weights` are the clusters' mean ones in the horizon."""
    rows: list[tuple[Cell, ...]] = [
        (
            number + 1,
            cluster.size,
            *(100 * math.exp(level) for level in cluster.levels),
            _trait(cluster, inputs) if committee.classifier else None,
            100 * cluster.scale / math.sqrt(cluster.network.posterior.beta),
            cluster.network.posterior.effective_weights,
            100 * float(weights[number]),
        )
        for number, cluster in enumerate(committee.clusters)
    ]
    return Exhibit(
        "clusters",
        Message("Clusters"),
        Message(
            "X-means groups past hours or weeks by their load, in % of the usual load of the year "
            "before. Each group has a network, and the classifier weighs them at each step ahead."
        ),
        (
            Column(Message("Cluster")),
            Column(Message("Patterns")),
            Column(Message("Lowest load, %")),
            Column(Message("Typical load, %")),
            Column(Message("Highest load, %")),
            Column(Message("Stands out by")),
            Column(Message("Noise of one step, %"), 2),
            Column(Message("Effective weights")),
            Column(Message("Weight in the horizon, %"), 1, is_charted=True),
        ),
        tuple(rows),
    )


def _verdict(kept: int, networks: int) -> Message:
    if kept in (0, networks):
        return Message("Kept") if kept else Message("Dropped")
    return Message("Kept by {count} of {networks}", count=kept, networks=networks)


def _trait(cluster: Cluster, inputs: Sequence[Input]) -> Message:
    """The two inputs, other than load, on which it is furthest from all patterns together."""
    distances = np.where([each.is_load for each in inputs], 0, np.abs(cluster.traits))
    first, second = (
        Message("{input} (high)", input=inputs[index].label)
        if cluster.traits[index] > 0
        else Message("{input} (low)", input=inputs[index].label)
        for index in np.argsort(-distances)[:2]
    )
    return Message("{first}; {second}", first=first, second=second)
