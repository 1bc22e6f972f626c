"""The functions with which numpy, pandas, PuLP, R, MATLAB and MiniZinc build a table."""

import re

from henon_gui.formats.text.code.values import Listing, Parsed, Scalar, named, reshaped, transposed
from henon_gui.model import limits

_UNCHANGING = {"array", "asarray", "asmatrix", "mat", "tensor", "list", "tuple", "dict", "Series"}
_UNCHANGING |= {"astype", "tolist", "copy", "deepcopy", "to_numpy", "matrix", "OrderedDict"}
_NUMBER_TYPES = re.compile(r"float(?:32|64)?|int(?:32|64)|Fraction|Decimal")
_LISTS = ("c", "list", "dict", "rbind", "cbind", "frame", "asList", "of", "Dict")


def size_of(value: Parsed | None) -> int | None:
    is_size = isinstance(value, Scalar) and re.fullmatch("[0-9]{1,12}", value.text)
    return int(value.text) if is_size and isinstance(value, Scalar) else None


def called(name: str, given: list[Parsed], keywords: dict[str, Parsed], line: int) -> Parsed | None:
    """Return None for any function that does more than arrange its arguments."""
    if not given and "data" in keywords:
        given = [keywords.pop("data")]
    first, second, third = [*given, None, None, None][:3]
    if name in _LISTS and not (name in _UNCHANGING and len(given) == 1):
        return _gathered(name, given, keywords, line)
    if isinstance(first, Scalar):
        return _of_scalars(name, first, given, keywords)
    if first is None:
        return None
    if name in ("matrix", "reshape") and first.is_flat and (second or keywords):
        return _folded(name, first, given[1:], keywords)
    if name == "array" and "dim" in keywords and first.is_flat:
        return _folded("matrix", first, [keywords["dim"]], keywords)
    if name == "DataFrame" and first.is_matrix:
        # The keys of a dictionary are the columns.
        table = first if first.keys is None else transposed(first)
        return named(table, keywords.get("index", second), keywords.get("columns", third))
    if name in ("t", "transpose") and not second:
        return transposed(first)
    if name == "makeDict" and isinstance(second, Listing) and 0 < len(first.items) < 3:
        return named(second, *first.items)
    if name == "array2d" and isinstance(third, Listing):
        return _array2d(first, second, third)
    if name == "zip" and isinstance(second, Listing) and not third:
        return named(second, first) if len(first.items) == len(second.items) else None
    if name == "setNames":
        return named(first, second)
    if name == "Series":
        return named(first, keywords.get("index", second))
    return first if name in _UNCHANGING else None


def _gathered(
    name: str, given: list[Parsed], keywords: dict[str, Parsed], line: int
) -> Listing | None:
    row_names = keywords.pop("row.names", None)
    keywords.pop("stringsAsFactors", None)
    listing = Listing([*given, *keywords.values()], line, None if given else list(keywords))
    if name == "c" and listing.rows:
        return None
    if name in ("cbind", "frame"):
        for column in listing.rows:
            column.is_absorbed = True
        return named(transposed(listing), row_names) if listing.is_matrix else None
    return listing


def _of_scalars(
    name: str, first: Scalar, given: list[Parsed], keywords: dict[str, Parsed]
) -> Parsed | None:
    last = given[-1]
    if _NUMBER_TYPES.fullmatch(name) and len(given) == 1:
        if first.text.lower().lstrip("+") in ("inf", "infinity", "nan"):
            return first._replace(kind="gap")
        return first._replace(kind="number") if re.fullmatch(r"-?[0-9./]+", first.text) else None
    if name == "Fraction" and isinstance(last, Scalar) and first.kind == last.kind == "number":
        return first._replace(text=f"{first.text}/{last.text}")
    count = size_of(keywords.get("times", last if len(given) == 2 else None))
    if name == "rep" and count and count <= limits.SIDE:
        return Listing([first] * count, first.line)
    if name == "array1d" and isinstance(last, Listing):
        return last
    if name == "array2d" and len(given) == 3 and isinstance(last, Listing):
        return _array2d(first, given[1], last)
    return None


def _folded(
    name: str, flat: Listing, sizes: list[Parsed], keywords: dict[str, Parsed]
) -> Listing | None:
    """R fills a matrix column by column. So does MATLAB's reshape, unlike numpy's."""
    if sizes and isinstance(sizes[0], Listing):
        sizes = [*sizes[0].items]
    places = [key for key in ("nrow", "ncol", "byrow", "dimnames") if key not in keywords]
    given = dict(zip(places, sizes, strict=False)) | keywords
    counts = [size_of(given.get(key)) for key in ("nrow", "ncol")]
    order = given.get("byrow" if name == "matrix" else "order")
    word = order.text if isinstance(order, Scalar) else ""
    orders = {"TRUE": True, "T": True, "C": True, "FALSE": False, "F": False, "": False}
    known = {"nrow", "ncol", "byrow", "dimnames", "order", "dim"}
    if not any(counts) or word not in orders or given.keys() - known:
        return None
    matrix = reshaped(flat, counts, orders[word])
    names = given.get("dimnames")
    is_named = isinstance(names, Listing) and len(names.items) == 2
    return named(matrix, *names.items) if is_named and isinstance(names, Listing) else matrix


def _array2d(rows: Parsed, columns: Parsed | None, flat: Listing) -> Listing | None:
    counts = [_set_size(rows), _set_size(columns)]
    if not (any(counts) and flat.is_flat):
        return None
    return named(reshaped(flat, counts, True), rows, columns)


def _set_size(members: Parsed | None) -> int | None:
    if isinstance(members, Listing):
        return len(members.items)
    ends = re.fullmatch(r"([0-9]{1,9})\.\.([0-9]{1,9})", members.text) if members else None
    return max(int(ends[2]) - int(ends[1]) + 1, 0) if ends else None
