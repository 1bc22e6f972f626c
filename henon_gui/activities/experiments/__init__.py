"""The Experiments workspace: the tests of Hénon's paper, run again."""
