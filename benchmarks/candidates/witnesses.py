"""WITNESSES maps each wrong candidate to a function that yields a trace of (op, a, b)."""


def short(text):
    """A witness from steps such as "+0,3" (insert) and "-0,3" (delete)."""

    def witness():
        for step in text.split():
            yield "insert" if step[0] == "+" else "delete", *map(int, step[1:].split(","))

    return witness


def inserts(edges):
    return (("insert", a, b) for a, b in edges)


def deletes(edges):
    return (("delete", a, b) for a, b in edges)


def long_path(count):
    """An augmenting path through `count` matched edges."""
    yield from inserts((i + 1, i) for i in range(count))
    yield from inserts((i, i) for i in range(count, -1, -1))


def star_loses_its_mate():
    yield from inserts((0, i) for i in range(257))
    yield "delete", 0, 0


def detour():
    """Left 0 reaches right 3 first by a detour, which then goes away."""
    matched, links = [(1, 0), (2, 1), (3, 2)], [(0, 0), (1, 1), (2, 2), (3, 3)]
    yield from inserts([*matched, (4, 3), *links, (0, 3), (4, 4)])
    yield from deletes(links + matched)


def many_searches():
    """65,535 searches, three a round, then an edge between untouched vertices."""
    for _ in range(21_845):
        yield "insert", 0, 0
        yield "delete", 0, 0
    yield "insert", 1, 1


def shrinking_hubs():
    """Left 0 joins hubs of larger degree, which then lose their other edges."""
    for hub in range(40):
        spokes = [(i + 1, hub) for i in range(hub + 1)]
        yield from inserts([*spokes, (0, hub)])
        yield from deletes(spokes)


def wide_frontier():
    """Left 1 has over 1,024 edges, and an early one leads to a free vertex."""
    yield from inserts((i + 1, i) for i in range(1100))
    yield from inserts((1, i) for i in [1100, *range(1, 1100)])
    yield "insert", 0, 0


WITNESSES = {
    "GreedyByteDegree": star_loses_its_mate,
    "GreedyShortMate": short("+0,65536"),
    "ElevenTenthsFloatDepth": lambda: long_path(9),
    "FiveQuartersDepthFirst": detour,
    "ExactRecursive": lambda: long_path(1100),
    "ExactStampWraps": many_searches,
    "EdcsNeverFlips": shrinking_hubs,
    "GeneralWordMask": short("+0,1 +2,64"),
    "IncrementalRingQueue": wide_frontier,
    "GreedyFalsyZero": short("+2,1 +0,1 -2,1"),
    "GreedyWrongStride": short("+7,8 +5,4 +2,28"),
    "ThreeHalvesOneRepair": short(
        "+1,2 +2,0 +2,1 -1,2 +1,0 +2,2 +0,2 -2,0 +1,1 +0,0 +0,1 -1,0 -0,2 -0,1 +2,0 +0,2 -2,0 "
        "-0,0 +1,0 -2,2 -2,1"
    ),
    "FourThirdsFreeEndsOnly": short("+2,0 +0,2 +0,1 +1,0 +2,2"),
    "ExactLeftEndOnly": short("+1,13 +11,13 -1,13"),
    "LazyEpsilonBudget": short("+3,8 +2,12 +1,13 +10,3 +8,0 +12,10 +9,7 +11,13 +7,1 -1,13"),
    "LazyBudgetFromEdges": short(
        "+13,1 +24,2 +5,1 +33,0 +10,2 +25,2 +4,1 +36,2 +27,2 +17,2 +7,2 +19,0 +19,1 +8,0 +7,0 "
        "+32,1 +11,1 +21,2 +1,2 +30,1 +11,2 +14,0 +19,2 +24,1 +8,2 +18,2 +34,0 +0,0 +31,2 +16,1 "
        "+21,0 +36,1 +27,0 +18,1 +39,0 +28,2 +31,1 +12,1 +6,1 +34,1 +22,0 +12,2 +38,0 +32,0 "
        "+18,0 +17,0 +29,2 +4,0 +37,0 +30,2 +20,2 +34,2 +25,0 +22,1 +39,2 +0,1 +21,1 +33,2 "
        "+14,1 +9,0 +15,2 +4,2 +7,1 +10,1 +13,2 +26,0 +13,0 +39,1 +23,0 +5,0 +15,0 +3,2 +35,2 "
        "+26,1 +31,0 +22,2 +6,2 -24,2"
    ),
    "LazyThreePhases": short("+0,4 +5,0 +2,3 +5,5 +4,4 +0,3 +2,0"),
    "EdcsOneHop": short("+0,1 +2,2 +0,2 +2,1 +2,5 +2,0 +1,1 +4,2 +2,4 +3,1 +3,2 -3,1"),
    "EdcsOwnedEdgesOnly": short("+0,1 +0,2 +0,5 +1,1 +3,1 +5,1 +4,1 +0,0 -3,1"),
    "EdcsAsymptoticBeta": short("+3,4 +4,3 +3,1 +2,3 +1,3 +3,2 +2,0 +4,4 -2,0 +1,1"),
    "EdcsGreedyInside": short("+3,3 +3,1 +0,3"),
    "EdcsCallsItselfWeighted": short("+8,7"),
    "GeneralOneFreeNeighbour": short("+3,2 +0,2 +1,2 +3,0"),
    "GeneralOrderedDelete": short("+8,7 -8,7"),
    "BlossomsNotContracted": short("+8,7 +12,13 +2,12 +8,11 +2,4 +11,13 +9,8 +4,7"),
    "BlossomsNotRescanned": short("+8,7 +12,13 +2,12 +8,11 +2,4 +11,13 +9,8 +4,7"),
    "BlossomsOneArm": short(
        "+8,7 +12,13 +7,5 +3,8 +2,12 +2,4 +6,5 +1,11 +11,13 +1,3 +9,8 +7,1 +4,7"
    ),
    "GeneralLazyKeepsDeadTrees": short("+8,7 +7,5 +3,8 +11,5 +1,3"),
    "IncrementalNoRegraft": short("+8,11 +1,11 +6,11 +8,7 +1,4"),
    "IncrementalVertexArrival": short("+4,8 +3,8 +4,0"),
    "DecrementalFixedSlack": short(
        "+5,9 +12,9 +1,11 +10,5 +7,8 +4,0 +11,13 +10,10 +3,3 +8,4 +5,6 +13,10 -10,10 -12,9 "
        "-13,10 -5,6"
    ),
    "DecrementalRoundsDown": short(
        "+7,6 +4,7 +5,9 +2,4 +8,11 +7,8 +1,5 +9,10 +13,12 +10,10 +5,11 +3,3 +12,2 +9,8 +10,6 "
        "-5,11 -7,6 -10,10"
    ),
}
