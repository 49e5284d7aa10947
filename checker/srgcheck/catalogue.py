"""Spec sections 4 and 5: the types and labels, and where references and flags lie in types."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from itertools import combinations, combinations_with_replacement, permutations, product

from gmpy2 import mpq

from .claim import Setting, check_shape
from .patterns import admissible, canonical, colour_table, restrict
from .refusals import require, require_distinct
from .structure import Blocks, Pattern, Proof, ProofV1, Row

# The placements of one type R, each with weight 1/|Aut(R)|, added up by all that a coefficient
# depends on: the type S, the labels of the points outside, and the table of colours among those.
Placements = dict[tuple[int, tuple[Row, ...], tuple[Row, ...]], mpq]

# The triples (q, y, z) of one reference R in which y and z cover, each with weight 1/|Aut(R)|.
# They are filed under the patterns of the two flags, and added up by all else that Q_l depends on:
# the type S, and `between`, the colours of (y_1, z_1), (y_1, z_2), ..., (y_2, z_1), and so on. A
# point that y and z share has the colour SAME there, which stands for the inner product 1.
FlagPair = tuple[Pattern, Pattern]
Covers = dict[FlagPair, dict[tuple[int, Row], mpq]]


def check_types(proof: Proof, setting: Setting) -> None:
    """Rules T1 to T4: the types are the admissible patterns, once each up to isomorphism."""
    listed: dict[Pattern, int] = {}
    for index, pattern in enumerate(proof.types):
        name = f"type {index}"
        require(len(pattern) <= proof.points, "T1", f"{name} has more than {proof.points} points")
        check_shape(pattern, setting.colours, "T1", name)
        require(admissible(setting, pattern), "T2", f"{name} is not admissible")
        # Stop at the first repeat: the estimate of work pays for each type only once.
        first = listed.setdefault(canonical(pattern)[0], index)
        require(first == index, "T3", f"{name} repeats type {first}")

    # By induction on size: an admissible pattern less its last point is isomorphic to a type, so
    # the pattern itself is isomorphic to a type with a row appended.
    require(() in listed, "T4", "the types lack the empty pattern")
    for pattern in proof.types:
        if len(pattern) < proof.points:
            for row in next_rows(setting, pattern):
                larger = (*pattern, row)
                covered = canonical(larger)[0] in listed or not admissible(setting, larger)
                require(covered, "T4", f"the types lack the pattern {list(map(list, larger))}")


def next_rows(setting: Setting, pattern: Pattern) -> Iterator[Row]:
    """Every row of colours that could be appended to the pattern, admissible or not."""
    return product(range(setting.colours), repeat=len(pattern))


def check_references(proof: ProofV1, setting: Setting) -> None:
    """Rules R1 and R2: distinct references, each with all its labels."""
    require_distinct([reference.type for reference in proof.references], "R1", "reference")
    for index, reference in enumerate(proof.references):
        name = f"reference {index}"
        require(reference.type < len(proof.types), "R1", f"{name} names no type")
        pattern = proof.types[reference.type]
        require(len(pattern) <= proof.points - 2, "R1", f"{name} has too many points")
        labels = [u for u in next_rows(setting, pattern) if admissible(setting, (*pattern, u))]
        complete = sorted(reference.labels) == sorted(labels)
        require(complete, "R2", f"{name} does not list exactly its {len(labels)} labels")


def locate(proof: Proof, blocks: Blocks) -> tuple[dict[int, Placements], dict[int, Covers]]:
    """The placements and covers, by reference, that the blocks and the equations are sums over.

    Soundness needs all of them. An equation has terms with up to one point outside a placement, and
    two flags of sizes j and k cover up to j + k points.
    """
    pairs: dict[int, set[FlagPair]] = defaultdict(set)
    for block in blocks:
        pairs[block.type] |= set(combinations_with_replacement([f.pattern for f in block.flags], 2))
    reach = {equation.type: 1 for equation in proof.equations or ()}
    for i in pairs:
        sizes = [len(first) + len(second) - 2 * len(proof.types[i]) for first, second in pairs[i]]
        reach[i] = max([reach.get(i, 0), *sizes])
    placements = find_placements(proof.types, reach)
    return placements, {i: find_covers(proof.types[i], pairs[i], placements[i]) for i in pairs}


def find_placements(types: tuple[Pattern, ...], reach: dict[int, int]) -> dict[int, Placements]:
    """For each type R in `reach`, its placements that leave at most reach[R] points outside."""
    canonical_once = cache(canonical)
    by_form = {canonical_once(types[index])[0]: index for index in reach}
    # The sizes of a type and of its host that can matter.
    sizes = {(len(types[i]), len(types[i]) + more) for i in reach for more in range(reach[i] + 1)}
    found: dict[int, Placements] = {index: defaultdict(mpq) for index in reach}
    for host, pattern in enumerate(types):
        table, points = colour_table(pattern), range(len(pattern))
        for size in [size for size, host_size in sizes if host_size == len(pattern)]:
            for inside in combinations(points, size):
                form, orderings = canonical_once(restrict(table, inside))
                index, outside = by_form.get(form), [y for y in points if y not in inside]
                if index is None or len(outside) > reach[index]:
                    continue
                among = tuple([tuple([table[y][z] for z in outside]) for y in outside])
                # Point own[i] of the type R and point ordering[i] of `inside` are both point i of
                # the form. Each of the |Aut(R)| orderings thus gives one placement q.
                own = canonical_once(types[index])[1][0]
                positions, weight = [own.index(x) for x in range(size)], mpq(1, len(orderings))
                for ordering in orderings:
                    q = [inside[ordering[i]] for i in positions]
                    labels = tuple([tuple([table[y][x] for x in q]) for y in outside])
                    found[index][host, labels, among] += weight
    return found


def find_covers(reference: Pattern, pairs: set[FlagPair], placements: Placements) -> Covers:
    """For each pair of flags, given by their patterns, the occurrences that cover a type.

    Here y and z number only the points outside the placement, as `labels` and `among` do.
    """
    flags = {pattern for pair in pairs for pattern in pair}
    sizes = {len(pattern) - len(reference) for pattern in flags}
    covers: Covers = {pair: defaultdict(mpq) for pair in pairs}
    for (host, labels, among), weight in placements.items():
        occurrences = []
        for y in [y for size in sizes for y in permutations(range(len(labels)), size)]:
            # The row of a further point is its label, then its colours to the earlier ones.
            further = [labels[y[i]] + row for i, row in enumerate(restrict(among, y))]
            if (pattern := (*reference, *further)) in flags:
                occurrences.append((pattern, y))
        for (first, y), (second, z) in product(occurrences, repeat=2):
            if len({*y, *z}) == len(labels) and (first, second) in covers:
                between = tuple([among[i][k] for i in y for k in z])
                covers[first, second][host, between] += weight
    return covers
