"""Damaged code and HTML give a sheet or a one-line refusal, and nothing else."""

import random
from collections import Counter

from henon_gui.formats.text.splitting import sheet_of
from henon_gui.model.errors import InputError

SAMPLES = [
    "import numpy as np\nM = 10**6\np = ['a', 'b']\ncost = np.array([[7, M], [5, None]]).T\n"
    "supply = dict(zip(p, [4, 5]))\ndemand = [3] * 2\ncost = makeDict([p, p], cost, 0)",
    "c = {('a', 'x'): 1, ('b', 'y'): 2}\n"
    "d = pd.DataFrame({'x': [1, 2], 'y': [3, 4]}, index=[1, 2])",
    "c <- matrix(c(1, 2, 3, NA), nrow = 2, byrow = TRUE)\nrownames(c) <- c('a', 'b')\n"
    "dimnames(c) <- list(c('a', 'b'), c('x', 'y'))\nd <- cbind(a = c(1, 2), b = rep(3, 2))",
    "% x\nC = [1 -2 ...\n 3; 4 5 Inf]';\nsupply = [1; 2; 3];\nD = reshape([1 2 3 4], 2, []);",
    "{costs: {a: {x: 1}, b: {y: 2}}, supply: [{name: 'a', n: 1}], demand: [[1, 2]], /* c */}",
    "P = {a b};\nint c[P][P] = [[1 2] [3 4]];\ns = #[a: 1 b: 2]#;\nA = {<a b 1>, <b a 2>};",
    "n = 2;\narray[1..n] of int: s = [1, 2];\nc = [| 1, 2 | 3, 4 |];\n"
    "d = array2d(1..n, 1..2, [1,2,3,4]);",
    "[1, 2]\n[3, 4]\nsolve([[1, 2], [3, 4]], supply=(1, 2))",
    "<h1>T</h1><table><caption>C</caption><tr><th rowspan=2>A<td colspan='2'>1&amp;<tr><td>2<sup>3"
    "</sup><!-- c --><script>x</script><td><table><tr><td>4</table></table>",
]
PIECES = [
    *"[](){}<>,;:|'\"=#%*-.\n\\ ",
    "999999999",
    "0",
    "9" * 5000,
    "[" * 60,
    "[]",
    "()",
    "&#",
    "<![",
    "²",
]


def damaged(rng):
    text = rng.choice(SAMPLES)
    for _ in range(rng.randint(1, 4)):
        at, other = rng.randrange(len(text) + 1), rng.choice(SAMPLES)
        start = rng.randrange(len(other))
        piece = rng.choice(["", rng.choice(PIECES), other[start : start + rng.randint(1, 30)]])
        text = text[:at] + piece + text[at + rng.choice([0, 0, 1, 2, 8]) :]
    return text


def test_mutations():
    rng, outcomes = random.Random(0), Counter()
    for _ in range(600):
        try:
            lines = sheet_of(damaged(rng), "", []).lines
        except InputError as error:
            outcomes["refused"] += 1
            assert str(error).isprintable()
            assert len(str(error)) < 250
        else:
            outcomes["read"] += 1
            assert all(type(cell) is str for line in lines for cell in line)
    assert min(outcomes["read"], outcomes["refused"]) > 60
