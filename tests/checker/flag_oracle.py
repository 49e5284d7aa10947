"""Flag proofs defined again, by brute force in `Fraction`, sharing no code with srgcheck."""

import copy
import random
from collections import defaultdict
from fractions import Fraction
from functools import cache
from itertools import permutations, product

from tests.checker import oracle, scheme_oracle
from tests.checker.oracle import frozen


def plain(pattern):
    return list(map(list, pattern))


def graph_claim(document):
    """The claim's graph, as the claim of a counting proof."""
    claim = document["claim"]
    return {"excludes": claim["count"]["parameters"] if "count" in claim else claim["excludes"]}


def space_of(document, block):
    """A block's dimension, and its inner products by colour. One of degree 0 has none."""
    if not block["degree"]:
        return None, None
    if document["version"] == 3:
        return scheme_oracle.spaces(document)[block["space"]]
    return oracle.spaces(graph_claim(document))[block["eigenspace"]]


def flags_over(reference, size, colours=(0, 1)):
    """Every pattern with `size` further points, admissible or not."""
    rows = [product(colours, repeat=len(reference) + i) for i in range(size)]
    return [(*frozen(reference), *further) for further in product(*rows)]


def occurrences(host, q, pattern):
    outside = [y for y in range(len(host)) if y not in q]
    tuples = permutations(outside, len(pattern) - len(q))
    return [y for y in tuples if oracle.induced(host, q + y) == frozen(pattern)]


@cache
def projected(products, host, q):
    """<y,z> for all points of the host, as a ratio of determinants."""
    gram, points = oracle.gram(products, host), range(len(host))

    def minor(rows, columns):
        return oracle.determinant(frozen([gram[y][z] for z in columns] for y in rows))

    return [[minor((*q, y), (*q, z)) / minor(q, q) for z in points] for y in points]


def across(inner, first, second):
    """The inner product of two weighted sums, each given as pairs of a weight and a point."""
    return sum(a * b * inner[y][z] for a, y in first for b, z in second)


def block_coefficients(document, block):
    """A_S[a][b] by (S, a, b), on both sides of the diagonal."""
    types = list(map(frozen, document["proof"]["types"]))
    reference, degree = types[block["type"]], block["degree"]
    dimension, products = space_of(document, block)
    share, sums = Fraction(1, len(oracle.placements(reference, reference))), defaultdict(Fraction)
    for index, host in enumerate(types):
        for q in oracle.placements(reference, host):
            found = [
                (a, y, list(zip(flag["weights"], y, strict=False)))
                for a, flag in enumerate(block["flags"])
                for y in occurrences(host, q, flag["pattern"])
            ]
            for (a, y, first), (b, z, second) in product(found, repeat=2):
                if len({*q, *y, *z}) < len(host):
                    continue
                value = 1
                if degree:
                    inner = projected(products, host, q)
                    h = across(inner, first, first) * across(inner, second, second)
                    x = across(inner, first, second)
                    value = oracle.gegenbauer(degree, dimension - len(reference), x, h)
                sums[index, a, b] += value * share
    return {key: value for key, value in sums.items() if value}


def block_matrix(block):
    factors = list(zip(block["pivots"], block["columns"], strict=True))
    rows = range(len(block["flags"]))
    return [
        [sum(Fraction(d) * Fraction(c[i]) * Fraction(c[j]) for d, c in factors) for j in rows]
        for i in rows
    ]


def cut_coefficients(document, cut):
    """K_S, from X(X-1) multiplied out over sets of points. It uses no symmetry and no block."""
    types = list(map(frozen, document["proof"]["types"]))
    reference, constant = types[cut["type"]], Fraction(cut["constant"])
    share, sums = Fraction(1, len(oracle.placements(reference, reference))), defaultdict(Fraction)
    for index, host in enumerate(types):
        for q in oracle.placements(reference, host):
            terms = [
                (Fraction(flag["factor"]), points)
                for flag in cut["flags"]
                for points in set(map(frozenset, occurrences(host, q, flag["pattern"])))
            ]
            for (a, y), (b, z) in product([(constant, ()), *terms], [(constant - 1, ()), *terms]):
                if len({*q, *y, *z}) == len(host):
                    sums[index] += a * b * share
    return {host: value for host, value in sums.items() if value}


def equation_coefficients(document, equation):
    if document["version"] == 3:
        return scheme_oracle.equation_coefficients(document, equation)
    return oracle.equation_coefficients(graph_claim(document), document["proof"], equation)


DERIVATIONS = {
    "cuts": cut_coefficients,
    "equations": equation_coefficients,
    "krein_equations": scheme_oracle.krein_coefficients,
}


def residuals(document):
    count, proof = document["claim"].get("count"), document["proof"]
    sums = [Fraction(0) for _ in proof["types"]]
    for index, pattern in enumerate(proof["types"] if count else []):
        graph = frozen([colour % 2 for colour in row] for row in pattern)
        if oracle.least(graph) == oracle.least(frozen(count["subgraph"])):
            sums[index] += -1 if "at_least" in count else 1
    for block in proof["blocks"]:
        matrix = block_matrix(block)
        for (host, i, j), value in block_coefficients(document, block).items():
            sums[host] += value * matrix[i][j]
    for name, derive in DERIVATIONS.items():
        for item in proof.get(name, []):
            for host, value in derive(document, item).items():
                sums[host] += value * Fraction(item["multiplier"])
    return sums


def full(document):
    """A copy with every `matrix` and `coefficients` member."""
    document = copy.deepcopy(document)
    proof = document["proof"]
    for block in proof["blocks"]:
        block["matrix"] = [list(map(str, row)) for row in block_matrix(block)]
        entries = sorted(block_coefficients(document, block).items())
        block["coefficients"] = [[s, i, j, str(value)] for (s, i, j), value in entries if i <= j]
    for name, derive in DERIVATIONS.items():
        for item in proof.get(name, []):
            item["coefficients"] = [[s, str(x)] for s, x in sorted(derive(document, item).items())]
    return document


def compact(document):
    """A copy without the members that can be derived."""
    document = oracle.compact(document)
    for item in document["proof"]["cuts"] + document["proof"].get("krein_equations", []):
        item.pop("coefficients", None)
    return document


def certificate(claim, points, types, blocks=(), cuts=(), equations=()):
    degree = max([block["degree"] for block in blocks], default=0)
    proof = {"kind": "flags", "points": points, "degree": degree, "types": list(map(plain, types))}
    proof |= {"blocks": list(blocks), "cuts": list(cuts), "equations": list(equations)}
    return {"format": "srgcert", "version": 2, "claim": claim, "proof": proof}


def random_block(rng, index, degree, eigenspace, patterns, m):
    """A block on the given flag patterns, with random weights and random factors."""
    flags = [
        {"pattern": plain(each), "weights": [rng.randint(-2, 3) for _ in each[m:]]}
        for each in patterns
    ]
    pivots = [str(Fraction(rng.randint(1, 6), rng.randint(1, 4))) for _ in flags[:2]]
    columns = [[str(Fraction(rng.randint(-6, 6), 2)) for _ in flags] for _ in pivots]
    block = {"type": index, "degree": degree} | ({"eigenspace": eigenspace} if degree else {})
    return block | {"flags": flags, "pivots": pivots, "columns": columns}


def random_cut(rng, index, patterns):
    flags = [{"pattern": plain(each), "factor": str(rng.randint(-3, 3))} for each in patterns]
    constant, multiplier = str(rng.randint(-9, 9)), str(Fraction(rng.randint(1, 6), 4))
    return {"type": index, "constant": constant, "flags": flags, "multiplier": multiplier}


def renumbered(document, seed):
    """The same proof in compact form, with every order that is the writer's choice shuffled."""
    rng, document = random.Random(seed), compact(document)
    proof, count = document["proof"], document["claim"].get("count")

    def shuffled(items):
        return rng.sample(list(items), len(items))

    orders = [shuffled(range(len(pattern))) for pattern in proof["types"]]
    types_order = shuffled(range(len(orders)))
    proof["types"] = [plain(oracle.induced(proof["types"][i], orders[i])) for i in types_order]
    for item in proof["blocks"] + proof["cuts"]:
        order, rows = orders[item["type"]], shuffled(range(len(item["flags"])))
        for flag in item["flags"]:
            further = shuffled(range(len(order), len(flag["pattern"])))
            flag["pattern"] = plain(oracle.induced(flag["pattern"], order + further))
            if "weights" in flag:
                flag["weights"] = [flag["weights"][y - len(order)] for y in further]
        item["flags"] = [item["flags"][row] for row in rows]
        for column in item.get("columns", []):
            column[:] = [column[row] for row in rows]
    for equation in proof["equations"]:
        order = orders[equation["type"]]
        equation["adjacent_to"] = shuffled([order.index(x) for x in equation["adjacent_to"]])
    for name in "blocks", "cuts", "equations":
        proof[name] = [item | {"type": types_order.index(item["type"])} for item in proof[name]]
        proof[name] = shuffled(proof[name])
    if count:
        subgraph = count["subgraph"]
        count["subgraph"] = plain(oracle.induced(subgraph, shuffled(range(len(subgraph)))))
    return document
