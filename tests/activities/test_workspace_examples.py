"""The Examples menu is listed apart from the activities, which are loaded later."""

from dataclasses import replace

import pytest

from henon_gui.activities.workspaces import WORKSPACES
from henon_gui.formats.assets import asset
from henon_gui.formats.examples import LESSON_OF, MACHINE_EXAMPLES, example
from henon_gui.formats.reading import read_problem


def test_each_workspace_lists_the_examples_that_it_is_the_first_to_show():
    listed = list(MACHINE_EXAMPLES)
    for workspace in WORKSPACES.values():
        shown = dict.fromkeys(name for x in workspace.activities for name in x.examples)
        assert list(workspace.examples) == [name for name in shown if name not in listed]
        listed += workspace.examples


@pytest.mark.parametrize("name", LESSON_OF)
def test_an_example_is_what_its_file_reads_as(name):
    problem = example(name)
    assert problem == replace(
        read_problem(asset("examples", f"{name}.json")), origin=problem.origin
    )
