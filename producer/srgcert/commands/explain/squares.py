"""Each square and cut in words, with the reason why it is not negative."""

from collections.abc import Iterator

from srgcert.commands.explain.families import Family
from srgcert.commands.explain.ledger import Ledger, Worked
from srgcert.commands.explain.notation import combination, indexed, listed, number, numbers, power
from srgcert.commands.explain.paper import Formulas, Part, Section
from srgcert.commands.explain.setting import Setting
from srgcert.commands.explain.working import Entry, polynomial
from srgcert.model.overlaps import Flag

_LETTERS = "abde"

_SQUARES = (
    "Fix a placement $p$ of some graph. A square has classes $F_{1}, F_{2}, …$ of {members} "
    "outside $p$, and a weight $c_{i}$ for each class. Let $M_{i,j}$ be the sum of a number $Q$ "
    "over every $p$, every member of $F_{i}$ and every member of $F_{j}$, {equal} ones included. "
    "The square is $S = Σ c_{i}c_{j}M_{i,j}$, summed over all $i$ and $j$, where "
    "$M_{j,i} = M_{i,j}$."
)
_PLAIN = (
    "Where $Q = 1$, $S$ is the sum over $p$ of $(Σ c_{i}n_{i})^{2}$, with $n_{i}$ the size of "
    "$F_{i}$, and so $S ≥ 0$."
)
_PROJECTED = (
    "{Each} member has a vector, which for a vertex is its own. Project these orthogonally to the "
    "vectors of $p$. Two vertices with inner product $t$ then have $t − u·Γ^{−1}u′$, where $Γ$ is "
    "the Gram matrix of $p$, and $u$ and $u′$ list their inner products with $p$. For two members "
    "with projections $w$ and $w′$, put $x = w·w′$ and $h = (w·w)(w′·w′)$. Then $Q(x)$ is a "
    "Gegenbauer polynomial for the dimension that is left, made homogeneous by powers of $h$. By "
    "the addition theorem for spherical harmonics, $Q = f(w)·f(w′)$ for some vector function $f$. "
    "So each $p$ adds to $S$ the squared length of $Σ c_{i}f(w)$, summed over all members of all "
    "classes, and $S ≥ 0$."
)
_SORTING = (
    "To find $M_{i,j}$, sort its terms by the graph that $p$ and the two members induce: {ways}."
)
_CUTS = (
    "Fix a placement $p$ of some graph. A cut has classes $F_{1}, F_{2}, …$ of vertices, or of "
    "tuples of vertices, outside $p$. Let $n_{i}$ be the number of sets that, in some order, are "
    "members of $F_{i}$. A combination $X$ of these with integer coefficients is an integer, so "
    "$X(X − 1) ≥ 0$. The cut $T$ is the sum of $X(X − 1)$ over every $p$, and so $T ≥ 0$. To "
    "expand it, let $F_{0}$ hold the empty tuple alone, and let $M_{i,j} = M_{j,i}$ count the ways "
    "to choose $p$, a member of $F_{i}$ and a member of $F_{j}$, which may overlap. Sort these by "
    "the graph that they induce. Then $T = Σ c_{i}c′_{j}M_{i,j}$, over all $i$ and $j$ from 0, "
    "where $c$ and $c′$ give $X$ and $X − 1$ in terms of the sizes of the classes."
)


def sections(ledger: Ledger) -> Iterator[Section]:
    squares = [each for each in ledger.worked if each.family.cut is None]
    cuts = [each for each in ledger.worked if each.family.cut is not None]
    if squares:
        parts = [part for each in squares for part in _parts(ledger, each)]
        yield Section("The squares", [_principle(ledger, [w.family for w in squares]), *parts])
    if cuts:
        yield Section("The cuts", [_CUTS, *(p for each in cuts for p in _parts(ledger, each))])


def _principle(ledger: Ledger, families: list[Family]) -> str:
    """Only as much as these squares need."""
    tuples = any(len(flag.weights) != 1 for family in families for flag in family.flags)
    plain = any(not family.degree for family in families)
    sentences = [_SQUARES] + [_PLAIN] * plain
    sentences += [_PROJECTED] * any(family.degree for family in families)
    ways = "the two are the same, nonadjacent or adjacent, and are listed below in that order"
    if tuples or ledger.setting.spherical:
        ways = "there is a term for each way to share vertices and to join those not shared"
    fillings = {
        "{members}": "vertices, or of tuples of distinct vertices," if tuples else "vertices",
        "{equal}": "equal and overlapping" if tuples else "equal",
        "{Each}": "Otherwise each" if plain else "Each",
        "{ways}": ways,
    }
    text = " ".join([*sentences, _SORTING])
    for blank, filling in fillings.items():
        text = text.replace(blank, filling)
    return text


def _parts(ledger: Ledger, worked: Worked) -> Iterator[Part]:
    family, setting = worked.family, ledger.setting
    size, first = len(ledger.patterns[family.reference]), int(family.cut is None)
    placed = f"be a placement of ${ledger.graph(family.reference)}$" if size else "be empty"
    text = f"For {listed(f'${name}$' for name in worked.names)}, let $p$ {placed}"
    if family.space is not None:
        room = family.space.dimension - size
        text += f" in ${power('ℝ', family.space.dimension)}$, which leaves dimension ${room}$"
        text += f", and take $Q(x) = {_polynomial(room, family.degree)}$"
    elif family.cut is None:
        text += ", and take $Q = 1$"
    classes = [
        f"${indexed('F', i)}$ holds {_members(setting, size, flag, bool(family.degree))}"
        for i, flag in enumerate(family.flags, first)
        if i
    ]
    text += f". {'; '.join(classes)}. " if classes else ". "
    text += _weights(worked)
    if worked.entries is None:
        yield f"{text} The terms of $M$ are too many to list."
    else:
        yield f"{text} Then"
        yield Formulas([_entry(ledger, family, entry, first) for entry in worked.entries])


def _polynomial(dimension: int, degree: int) -> str:
    terms = enumerate(polynomial(dimension, degree))
    return combination((c, power("x", degree - 2 * i) + power("h", i)) for i, c in terms)


def _weights(worked: Worked) -> str:
    products, cut = worked.family.products, worked.family.cut
    if cut is not None:
        terms = [(factor, indexed("n", i) if i else "") for i, factor in enumerate(cut)]
        left, right = numbers(products[0].left), numbers(products[0].right)
        return f"Take $X = {combination(terms)}$, so that $c = ({left})$ and $c′ = ({right})$."
    columns = [f"$c = ({numbers(product.left)})$" for product in products]
    if len(columns) > 1:
        columns = [f"{c} for ${name}$" for c, name in zip(columns, worked.names, strict=True)]
    return f"The weights are {listed(columns)}."


def _members(setting: Setting, size: int, flag: Flag, with_vector: bool) -> str:
    further = _LETTERS[: len(flag.weights)]
    if not further:
        return "the empty tuple alone"
    if len(further) == 1:
        text, further = _vertices(setting, flag.pattern[-1]), "a"
        if not with_vector or flag.weights == (1,):
            return text
        text += ", where $a$ stands for one of them"
    else:
        names = [*map(str, range(1, size + 1)), *further]
        edges = [f"${names[x]}{names[y]}$" for x, y, _ in setting.lines(flag.pattern) if y >= size]
        added = f"just the edge{'s' * (len(edges) > 1)} {listed(edges)}" if edges else "no edge"
        kind = "pairs" if len(further) == 2 else "tuples"
        text = f"the {kind} $({', '.join(further)})$ that add {added}"
    vector = combination(zip(flag.weights, further, strict=True))
    return f"{text}, with the vector ${vector}$" if with_vector else text


def _vertices(setting: Setting, label: tuple[int, ...]) -> str:
    if not label:
        return "all vertices"
    if setting.labelled:
        labels = listed(str(c + 1) for c in label)
        return f"the vertices whose edges to $p$ have the label{'s' * (len(label) > 1)} {labels}"
    joined = [str(i) for i, c in enumerate(label, 1) if c == setting.edge]
    if not joined:
        return "the vertices with no neighbour in $p$"
    only = "" if len(joined) == len(label) else " only"
    return f"the vertices adjacent to {listed(joined)}{only}"


def _entry(ledger: Ledger, family: Family, entry: Entry, first: int) -> str:
    """Q is left for the reader to evaluate, unless it is 1 or x."""
    terms = []
    for (index, x), times in entry.terms.items():
        symbol = ledger.symbol(index)
        if family.degree > 1:
            terms.append((times, f"Q({number(x)}){symbol}"))
        else:
            terms.append((times * x**family.degree, symbol))
    text = f"${indexed('M', entry.row + first, entry.column + first)} = {combination(terms)}$"
    return f"{text} with $h = {number(entry.h)}$" if family.degree > 1 else text
