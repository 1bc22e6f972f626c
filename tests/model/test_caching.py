from henon_gui.model.caching import begin_problem, forget_earlier_problems, problem_cache


def test_only_recent_results_of_the_present_problem_are_kept():
    calls = []
    note = problem_cache(maxsize=2)(calls.append)
    for key in "abacab":
        note(key)
    assert calls == list("abcb")
    begin_problem()
    note("d")
    forget_earlier_problems()
    for key in "db":
        note(key)
    assert calls == list("abcbdb")
