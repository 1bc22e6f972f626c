"""Units are never converted, and never mixed in silence."""

import pytest

from henon_gui.formats.reading import read_pasted

LAYOUTS = [
    ",X,Y,Supply\nA,{0},{1},{2}\nB,5,8,6\nDemand,{3},2,",
    "From,To,Cost,Supply,Demand\nA,X,{0},{2},{3}\nA,Y,{1},,2\nB,X,5,6,\nB,Y,8,,",
    "From,To,Cost\nA,X,{0}\nA,Y,{1}\nB,X,5\nB,Y,8\n\nPlant,Supply\nA,{2}\nB,6\n\n"
    "Shop,Demand\nX,{3}\nY,2",
]


@pytest.mark.parametrize("layout", LAYOUTS)
def test_units_must_agree(layout):
    def read(*cells):
        return read_pasted(layout.format(*cells))

    problem = read("4 km", "9km", "3 t", "7 tons").problem
    assert (problem.costs, problem.supply, problem.demand) == ([[4, 9], [5, 8]], (3, 6), (7, 2))
    assert not problem.doubts
    assert "“7000 kg” and “3 t” have different units" in read(4, 9, "3 t", "7000 kg").fault
    assert "): “9 mi” and “4 km” have different units" in read("4 km", "9 mi", 3, 7).fault
    assert "different units" in read("1:04", "2 min", 3, 7).fault
    assert "is not per unit" in read("4 €/kg", "9 €/kg", "3 t", "7 t").problem.doubts[0]
    assert "differ in currency" in read("$4", "€9", 3, 7).problem.doubts[0]
    assert not read("4 €/t", "EUR 9", "3 t", "7 t").problem.doubts


@pytest.mark.parametrize("layout", LAYOUTS)
def test_times_are_seconds_with_a_note(layout):
    problem = read_pasted(layout.format("1:03.5", "58.25", 3, 7)).problem
    assert problem.costs[0] == [63.5, 58.25]
    assert "Times were read in seconds: “1:03.5” is 63.5." in problem.notes


def test_a_network_has_units_too():
    text = "from,to,cost\na,b,1:04\nb,c,3\nnode,amount\na,2 t\nc,-2 {}"
    assert "“1:04” is 64" in " ".join(read_pasted(text.format("t")).problem.notes)
    assert read_pasted(text.format("kg")).fault.startswith("Cell B6: “-2 kg” and “2 t” have")


@pytest.mark.parametrize(
    ("text", "rows", "columns"),
    [
        ("Runner,100 m,1 km\nAnn,64,9\nBo,5,8", "Ann/Bo", "100 m/1 km"),
        ("Runner,100 m,200 m\nAnn,1:04,9\nBo,5,8", "Ann/Bo", "100 m/200 m"),
        ("Shift,Ann,Bo\n8:00,64,9\n9:00,5,8", "8:00/9:00", "Ann/Bo"),
        ("Truck,8:00,9:00\n3 t,64,9\n5 t,5,8", "3 t/5 t", "8:00/9:00"),
        ("Who,Race,Time\nA,1 km,64\nA,2 km,9\nB,1 km,5\nB,2 km,8", "A/B", "1 km/2 km"),
        (",Back,Fly\nAnn,1:04,0:09\nBo,5,8", "Ann/Bo", "Back/Fly"),
        ("Swimmer,Back,Fly\nAnn,1:04,9\nBo,0:05,8", "Ann/Bo", "Back/Fly"),
        ("Ann,64 km,9 km\nBo,5 km,8 km", "Ann/Bo", "B1/B2"),
    ],
)
def test_names_may_look_like_measures(text, rows, columns):
    problem = read_pasted(text).problem
    assert problem.costs == [[64, 9], [5, 8]]
    assert ("/".join(problem.rows), "/".join(problem.columns)) == (rows, columns)
