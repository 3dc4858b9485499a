"""The network and the regressions, against the dissertation's example and plain solvers."""

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import linalg

from mirante.models.artmap.categories import complement_coded
from mirante.models.artmap.network import Lesson, Network, Parameters
from mirante.models.artmap.options import DIGITS
from mirante.models.artmap.regression import RunningRegression, category_coefficients, regressed

pytestmark = pytest.mark.filterwarnings("error")

USUAL = Parameters(0.95, 0.99, 0.01, 0.5, 1.0)


class TestWorkedExample:
    """Section 4.1, whose categories count from 1."""

    PATTERN = complement_coded(np.array([0.42, 0.90]))

    @pytest.fixture
    def network(self):
        first = [0.09, 0.12, 0.65, 0.67, 0.65, 0.28, 0.31, 0.27, 0.12, 0.08]
        second = [0.56, 0.58, 0.96, 0.97, 0.95, 0.98, 0.95, 0.91, 0.61, 0.60]
        outputs = np.array([0.25, 0.38, 0.55, 0.75, 0.83, 0.86, 0.89, 0.95])
        links = np.array([1, 1, 8, 6, 7, 4, 5, 5, 2, 3]) - 1
        inputs = complement_coded(np.transpose([first, second])).T
        network = Network(2, USUAL)
        network.take(Lesson(np.arange(10), inputs, links, complement_coded(outputs[links, None]).T))
        return network

    def test_the_choice_values_and_matches_are_those_of_tables_1_and_2(self, network):
        match, choice = network.inputs.compare(self.PATTERN)
        table_1 = [0.53, 0.55, 0.68, 0.67, 0.68, 0.71, 0.73, 0.73, 0.56, 0.54]
        table_2 = [0.66, 0.69, 0.85, 0.84, 0.86, 0.89, 0.92, 0.92, 0.70, 0.68]
        np.testing.assert_allclose(choice, table_1, atol=0.01)
        np.testing.assert_allclose(match, table_2, atol=0.01)

    def test_the_network_alone(self, network):
        best, matched = network.choose(self.PATTERN, 0.85, 1)
        assert matched
        assert network.answers(best) == pytest.approx([0.83])

    def test_least_squares_alone(self, network):
        regression = RunningRegression(2)
        regression.add(network.inputs.weights[:2].T, network.answers(np.arange(10)))
        assert regression.coefficients() @ [1, 0.42, 0.90] == pytest.approx(0.7797, abs=5e-5)
        equation_33 = [0.17, 0.18, 0.66, -0.01, -0.49]
        coefficients = category_coefficients(network, np.arange(10), 1e-6)
        assert coefficients == pytest.approx(equation_33, abs=0.01)

    @pytest.mark.parametrize("digits", [DIGITS.default, DIGITS.most])
    def test_the_hybrid(self, network, digits):
        chosen, _ = network.choose(self.PATTERN, 0.85, 50)
        assert list(chosen + 1) == [3, 5, 6, 7, 8]
        equation_32 = [0.66, 0.51, -0.17, 0.16, 0.84]
        coefficients = category_coefficients(network, chosen, 10**-digits)
        assert coefficients == pytest.approx(equation_32, abs=0.01)
        output = regressed(network, chosen, self.PATTERN, 10**-digits)
        assert output == pytest.approx(0.8964, abs=5e-5)

    def test_only_the_best_are_kept_and_they_stand_in_when_none_passes(self, network):
        for vigilance, expected in ((0.85, True), (0.99, False)):
            chosen, matched = network.choose(self.PATTERN, vigilance, 3)
            assert (sorted(chosen + 1), matched) == ([6, 7, 8], expected)


def by_the_text(inputs, outputs, given):
    """Equations 5 to 17, trying one category at a time, with the map field as a set of pairs."""

    def search(weights, pattern, vigilance, accepts):
        shared = [np.minimum(pattern, each).sum() for each in weights]
        choices = [a / (given.choice + w.sum()) for a, w in zip(shared, weights, strict=True)]
        for j in np.argsort(np.negative(choices), kind="stable"):
            match = shared[j] / pattern.sum()
            if match >= vigilance and accepts(j):
                weights[j] += given.rate * (np.minimum(pattern, weights[j]) - weights[j])
                return j
            if match >= vigilance:
                vigilance = match + given.vigilance_step
        weights.append(pattern)
        return len(weights) - 1

    w_a, w_b, field = [], [], set()
    for a, b in zip(inputs, outputs, strict=True):
        k = search(w_b, np.array([b, 1 - b]), given.output_vigilance, lambda _: True)
        j = search(w_a, np.append(a, 1 - a), given.vigilance, lambda j, k=k: (j, k) in field)
        field.add((j, k))
    return np.transpose(w_a), np.transpose(w_b), [k for _, k in sorted(field)]


def examples(seed, count=40):
    random = np.random.default_rng(seed)
    inputs = random.random((count, 3))
    return inputs, 0.8 * inputs[:, 0] + 0.2 * random.random(count)


@given(
    st.integers(0, 999),
    st.builds(
        Parameters,
        st.sampled_from([0, 0.6, 0.9]),
        st.sampled_from([0.7, 0.95]),
        st.sampled_from([0.001, 0.01]),
        st.sampled_from([0.1, 0.5]),
        st.sampled_from([0.5, 1]),
    ),
)
def test_learning_in_two_sittings_equals_the_texts_search_in_one(seed, parameters):
    inputs, outputs = examples(seed)
    network = Network(3, parameters)
    network.learn(inputs[:25], outputs[:25])
    network.learn(inputs[25:], outputs[25:])
    w_a, w_b, links = by_the_text(inputs, outputs, parameters)
    assert list(network.links) == links
    np.testing.assert_allclose(network.inputs.weights, w_a, atol=1e-6)
    np.testing.assert_allclose(network.outputs.weights, w_b, atol=1e-6)


def test_the_same_input_with_another_output_gets_its_own_category():
    network = Network(1, Parameters(0.95, 0.99, 0, 0.5, 1))
    network.learn(np.full((4, 1), 0.5), np.array([0.1, 0.9, 0.1, 0.9]))
    assert network.answers(np.arange(network.inputs.count)) == pytest.approx([0.1, 0.9])


def test_a_network_that_takes_anothers_lessons_becomes_the_same():
    teacher, pupil = (Network(3, Parameters(0.7, 0.8, 0.01, 0.5, 1)) for _ in range(2))
    for seed in range(3):
        pupil.take(teacher.learn(*examples(seed)))
    assert teacher.inputs.count < 120
    np.testing.assert_array_equal(pupil.inputs.weights, teacher.inputs.weights)
    np.testing.assert_array_equal(pupil.outputs.weights, teacher.outputs.weights)
    np.testing.assert_array_equal(pupil.links, teacher.links)


def test_rescaling_keeps_each_box_around_the_same_loads():
    network = Network(2, Parameters(0, 0.99, 0.01, 0.5, 1))
    network.learn(np.array([[0.1, 0.2], [0.3, 0.6]]), np.zeros(2))
    network.inputs.rescale(slice(1, None), 0.5, 0.25)
    assert network.inputs.weights[:, 0] == pytest.approx([0.1, 0.35, 1 - 0.3, 1 - 0.55])


@pytest.mark.parametrize("unit", [1e-3, 1, 1e6])
def test_a_running_regression_equals_the_pseudoinverse_on_complement_coded_rows(unit):
    inputs, outputs = examples(0)
    inputs[:, 2] = inputs[:, 1]
    design = np.column_stack([np.ones(40), inputs, 1 - inputs])
    regression = RunningRegression(3)
    for rows in np.split(np.arange(40), [2, 30]):
        regression.add(unit * inputs[rows], unit * outputs[rows])
    constant, *slopes = regression.coefficients()
    expected = design @ linalg.pinv(design) @ outputs
    np.testing.assert_allclose(constant / unit + inputs @ slopes, expected, rtol=1e-8)
