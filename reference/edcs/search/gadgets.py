"""The moves by which one constructs a counterexample by hand. Each works wherever the board is hot.

They read the running algorithm, and so can put an edge exactly on one of its thresholds.
"""

from collections.abc import Iterable
from itertools import product
from math import isqrt

from edcs.search.board import Board, Vertex, across, ends, joining
from edcs.traces.stage import Moves

_TALLEST = 5  # a tree with a higher load has thousands of edges


def set_degree(board: Board, v: Vertex, degree: int) -> Moves:
    """Bring a vertex to this degree in H, if it can be done, by pendant leaves."""
    for _ in range(degree - board.degree(v)):
        before, leaf = board.degree(v), board.new(across(v[0]))
        yield from _whisker(board, leaf)
        yield from force(board, leaf, v)
        if not before < board.degree(v) < degree:
            break
    for _ in range(2 * (board.degree(v) - degree)):
        used = [w for w in reversed(board.neighbours(v)) if board.is_used(v, w)]
        if used and board.degree(v) > degree:
            yield from board.cut(v, min(used, key=lambda w: len(board.around[w])))


def _whisker(board: Board, leaf: Vertex) -> Moves:
    if board.random.random() < board.whiskers:
        yield from board.join(leaf, board.new(across(leaf[0])))


def force(board: Board, u: Vertex, v: Vertex) -> Moves:
    """Join two vertices. If H refuses the edge, one gets a leaf to swap for it."""
    yield from board.join(u, v)
    if joining(u, v) in board and not board.is_used(u, v):
        yield from nudge(board, min(u, v, key=board.degree))


def nudge(board: Board, v: Vertex) -> Moves:
    """A leaf comes and goes: the vertex looks for a full edge, and then for an augmentable one."""
    return board.pump(joining(v, board.new(across(v[0]))), 1)


def set_load(board: Board, v: Vertex, load: int) -> Moves:
    """Bring a vertex to this load, if it can be done, by edges to the most loaded others."""
    if board.keeps_forest and not board.may_have_cycle:
        yield from _graft(board, v, min(load, _TALLEST))
        load = min(load, board.load(v))
    others = [w for w in board.around if w[0] != v[0] and w not in board.around.get(v, ())]
    for w in sorted(others, key=board.load, reverse=True)[: max(0, load - board.load(v))][::-1]:
        yield from board.join(v, w)
    owned = [w for w in board.neighbours(v) if board.owns(v, w)]
    for w in sorted(owned, key=board.load, reverse=True)[: max(0, board.load(v) - load)]:
        yield from board.cut(v, w)


def _graft(board: Board, v: Vertex, load: int) -> Moves:
    """Raise a load by edges to new trees with roots as loaded. Drop what is flipped off."""
    for _ in range(load * (load + 1) // 2):
        if board.load(v) >= load or not board.room:
            break
        w, owned = board.new(across(v[0])), [u for u in board.neighbours(v) if board.owns(v, u)]
        yield from _graft(board, w, board.load(v) + (v[0] == "right"))  # the left end wins a tie
        yield from board.join(v, w)
        for u in [u for u in owned if not board.owns(v, u) and u not in board.hot]:
            yield from board.cut(v, u)
            yield from board.delete(
                [joining(a, b) for a in board.component(u) for b in board.neighbours(a)]
            )


def tree(board: Board) -> Moves:
    """A new tree with as high a load as there is room for, or a lower one."""
    board.hot = [root := board.new("left")]
    yield from _graft(board, root, board.random.randint(2, _TALLEST))
    board.hot += board.neighbours(root)


def _threshold(board: Board) -> int:
    """An edge degree at which the algorithm changes its mind."""
    beta, gap, admits = board.beta, board.width, board.threshold
    return board.random.choice(
        (beta, beta - 1, beta - gap - 1, beta - gap, beta - gap + 1, admits, admits - 1)
    )


def poke(board: Board) -> Moves:
    """A new leaf, an edge to a vertex like itself, or the loss of an edge."""
    v, chance = board.focus(), board.random.random()
    others = [w for w in board.around if w[0] != v[0] and w not in board.around.get(v, ())]
    if chance < 0.45 and (neighbours := board.neighbours(v)):
        used = [w for w in neighbours if board.is_used(v, w)]
        yield from board.cut(v, board.random.choice(used if used and chance < 0.3 else neighbours))
    elif chance > 0.7 and others:
        some = board.random.sample(others, min(len(others), board.up_to(len(others))))
        yield from board.join(v, max(some, key=board.random.choice((board.load, board.degree))))
    else:
        yield from _whisker(board, leaf := board.new(across(v[0])))
        yield from board.join(v, leaf)


def leaves(board: Board) -> Moves:
    """Set a vertex's degree; or that of each vertex in its neighbourhood."""
    v, random = board.focus(), board.random
    near = board.degree(v) + random.choice((-2, -1, 1, 2))
    degree = random.choice((near, _threshold(board) - 1, random.randint(1, board.beta)))
    for w in board.neighbours(v)[: board.up_to(20)] if random.random() < 0.25 else [v]:
        yield from set_degree(board, w, degree)


def tighten(board: Board) -> Moves:
    """Put an edge on a threshold by setting the degree of one end, and perhaps move an end."""
    v, random = board.focus(), board.random
    if neighbours := board.neighbours(v):
        hot = [w for w in board.hot if w in board.around[v]] or neighbours
        w = random.choice(random.choice((hot, neighbours, neighbours[-1:])))
        yield from set_degree(board, w, _threshold(board) - board.degree(v))
        if random.random() < 0.7:
            end = random.choice((v, w))
            yield from set_degree(board, end, board.degree(end) + random.choice((-1, 1)))


def seesaw(board: Board) -> Moves:
    """Level the degrees in G of an edge's ends, and then raise one while the other falls."""
    random, u = board.random, board.focus()
    v = random.choice([*board.neighbours(u)[-1:], board.new(across(u[0]))])
    level = max(len(board.neighbours(u)), board.up_to(min(60, board.room // 3)))
    for end in u, v:
        for _ in range(level - len(board.neighbours(end))):
            yield from board.join(end, board.new(across(end[0])))
    yield from board.join(u, v)
    board.hot = rising, falling = random.sample((u, v), 2)
    for _ in range(board.up_to(level)):
        yield from board.join(rising, board.new(falling[0]))
    others = [w for w in board.neighbours(falling) if w != rising]
    for w in random.choice((others, others[::-1]))[: board.up_to(level)]:
        yield from board.cut(falling, w)


def prolong(board: Board) -> Moves:
    """Give a vertex a full edge or an augmentable one, then its far end the other, and so on."""
    v, is_full = board.focus(), board.random.random() < 0.5
    if is_new := not board.degree(v) or board.random.random() < 0.2:
        v = board.new(v[0])
        yield from set_degree(board, v, board.random.randint(1, board.threshold))
        board.hot.insert(0, v)
    start = v
    for _ in range(board.random.randint(1, 24) if is_new else board.up_to(4)):
        if is_full:
            if not (used := [w for w in board.neighbours(v) if board.is_used(v, w)]):
                break
            w = min(board.random.choice((used, used[::-1])), key=lambda w: len(board.around[w]))
            yield from set_degree(board, w, board.beta - board.degree(v))
        else:
            w = board.new(across(v[0]))
            yield from set_degree(board, w, board.beta - board.width - board.degree(v))
            yield from board.join(v, w)
        v, is_full = w, not is_full
    if is_new:
        yield from poke(board) if board.random.random() < 0.5 else nudge(board, start)


def step_down(board: Board) -> Moves:
    """Swap one of a vertex's owned edges for one to a new vertex of lower load, and so on."""
    v = top = board.focus()
    if is_new := board.random.random() < 0.4:
        v = top = board.new(v[0])
        yield from set_load(board, v, _highest_load(board) - board.random.randrange(2))
    for _ in range(board.load(v) if is_new else board.up_to(4)):
        load, w = board.load(v), board.new(across(v[0]))
        yield from set_load(board, w, load + (v[0] == "right"))  # the left end wins a tie
        yield from board.join(v, w)
        yield from set_load(board, v, load)
        yield from set_load(board, w, load - 1)
        v = w
    if is_new:
        yield from set_load(board, top, board.load(top) + 1)


def step_up(board: Board) -> Moves:
    """Give a vertex a new neighbour that owns their edge and has more load, and so on."""
    v = bottom = board.focus()
    if is_new := board.random.random() < 0.4:
        v = bottom = board.new(v[0])
        yield from set_load(board, v, 1)
    for _ in range(_highest_load(board) if is_new else board.up_to(4)):
        yield from board.join(v, w := board.new(across(v[0])))
        yield from set_load(board, w, board.load(v) + 1)
        v = w
    if is_new:
        yield from set_load(board, bottom, 0)


def _highest_load(board: Board) -> int:
    """As far as a chain of flips could use."""
    return min(16, max(map(board.load, board.around), default=0))


def burden(board: Board) -> Moves:
    """Set the load of a vertex, or of a new one beside it."""
    v, random = board.focus(), board.random
    load = board.load(v) + random.choice((-1, 0, 1, 1, 2))
    if random.random() < 0.5:
        board.hot.insert(0, v := board.new(random.choice(("left", "right"))))
    return set_load(board, v, load)


def clone(board: Board) -> Moves:
    """New vertices with the neighbours of an old one."""
    v, join = board.focus(), board.random.choice((force, Board.join))
    for twin in [board.new(v[0]) for _ in range(board.up_to(8))]:
        for w in board.neighbours(v):
            yield from join(board, twin, w)


def copy(board: Board) -> Moves:
    """Copy a component, or mirror it, once or more; and perhaps chain the copies together."""
    random, gadget = board.random, board.component(board.focus())
    edges = sum(len(board.neighbours(v)) for v in gadget) // 2
    is_mirror, link = random.random() < 0.3, random.choice((0, 0, 1, board.up_to(len(gadget))))
    tail = random.choice((gadget[:link], random.sample(gadget, min(link, len(gadget)))))
    head = random.choice((gadget, None))
    last = {v: v for v in gadget}
    for _ in range(random.choice((1, board.up_to(board.room // max(1, edges))))):
        twin = {v: board.new(across(last[v][0]) if is_mirror else v[0]) for v in gadget}
        yield from _twin(board, twin)
        for u in tail:
            facing = [twin[v] for v in head or [u] if twin[v][0] != last[u][0]]
            yield from board.insert(joining(last[u], v) for v in facing[:1])
        last = twin


def double(board: Board) -> Moves:
    """Join a component to its mirror image by one edge, and again: a tree stays a tree."""
    for _ in range(board.up_to(5)):
        v = board.focus()
        twin = {u: board.new(across(u[0])) for u in board.component(v)}
        yield from _twin(board, twin)
        joint = board.random.choice((v, max(twin, key=board.load), board.random.choice([*twin])))
        yield from board.join(joint, twin[joint])
        board.hot = [joint, twin[joint], *board.neighbours(joint)]


def tangle(board: Board) -> Moves:
    """Force random edges and leaves into H among a few vertices, until many edges are full."""
    random, near = board.random, board.component(board.focus())[: board.up_to(12)]
    near += [board.new(side) for side in ("left", "right") for _ in range(board.up_to(5))]
    for _ in range(board.up_to(6 * board.beta if board.beta < 16 else 60)):
        u = random.choice(near[: board.up_to(len(near))])
        v = random.choice([w for w in near if w[0] != u[0]] + [board.new(across(u[0]))] * 2)
        near += [v] * (v not in near and random.random() < 0.4)
        yield from (
            board.cut(u, v)
            if joining(u, v) in board and random.random() < 0.3
            else force(board, u, v)
        )
    board.hot = near


def fan(board: Board) -> Moves:
    """Try many single updates from about the same state, undoing each."""
    near = board.component(board.focus())[: 2 + board.up_to(40)]
    for _ in range(board.up_to(30)):
        u = board.random.choice(near)
        others = board.random.choice((board.neighbours(u), near, []))
        others = [v for v in others if v[0] != u[0]] or [board.new(across(u[0]))]
        yield from board.pump(joining(u, board.random.choice(others)), 1)


def pair_up(board: Board) -> Moves:
    """Give vertices a partner by an edge that H leaves out, so that μ(G) gains on μ(H)."""
    waiting: list[Vertex] = []
    for v in sorted(board.around, key=board.degree):
        if (lacks := board.threshold - board.degree(v)) <= 0:
            yield from board.join(v, board.new(across(v[0])))
            continue
        fits = (w for w in reversed(waiting) if w[0] != v[0] and board.degree(w) >= lacks)
        if partner := next((w for w in fits if w not in board.around[v]), None):
            waiting.remove(partner)
            yield from board.join(v, partner)
        else:
            waiting.append(v)


def mirror(board: Board) -> Moves:
    """Set a component beside its mirror image, so that each vertex has its like across."""
    gadget = board.component(board.focus())
    yield from _twin(board, {v: board.new(across(v[0])) for v in gadget})
    yield from pair_up(board)


def _twin(board: Board, twin: dict[Vertex, Vertex]) -> Moves:
    edges = [(u, v) for u in twin if u[0] == "left" for v in board.neighbours(u) if v in twin]
    for u, v in [edge for edge in edges if board.is_used(*edge)]:
        yield from force(board, twin[u], twin[v])
    yield from board.insert(joining(twin[u], twin[v]) for u, v in edges)


def biclique(board: Board) -> Moves:
    """A new complete block or a staircase, perhaps on the neighbours of an old vertex."""
    random, room, v = board.random, max(board.room - 1, 1), board.focus()
    a = board.up_to(isqrt(room))
    b = random.choice((a, a + 1, _threshold(board) - a, board.up_to(room // a)))
    few = [board.new(v[0]) for _ in range(a)]
    many = board.neighbours(v) if random.random() < 0.3 else []
    many += [board.new(across(v[0])) for _ in range(min(b, room // a) - len(many))]
    is_stairs = random.random() < 0.15
    edges = [joining(u, w) for i, u in enumerate(few) for w in many[i * is_stairs :]]
    board.hot = few[-1:] + many[-1:]
    return board.insert(board.shuffled(edges) if random.random() < 0.4 else edges)


def core(board: Board) -> Moves:
    """A square block that takes most of the room, so that loads are high; and a gadget on it."""
    side = isqrt(int(board.room * board.random.uniform(0.5, 0.9)))
    numbers = [board.new("left")[1] for _ in range(side)]
    yield from board.insert(product(numbers, numbers))
    yield from board.random.choice((step_up, step_up, step_down, clone, fan))(board)


def full_block(board: Board) -> Moves:
    """A new complete block, forced into H, with δ on a threshold; and perhaps its mirror."""
    delta = board.random.choice((board.beta, _threshold(board)))
    a = board.random.randint(1, max(1, min(delta // 2, board.room // max(delta, 1))))
    few = [board.new("left") for _ in range(a)]
    many = [board.new("right") for _ in range(min(delta - a, board.room))]
    board.hot = few[-1:] + many[-1:]
    for u, v in product(few, many):
        yield from force(board, u, v)
    if board.random.random() < 0.5:
        yield from mirror(board)


def taper(board: Board) -> Moves:
    """A chain of complete blocks, each a vertex or so wider than the last: loads rise along it."""
    random, growth = board.random, board.random.choice((1, 1, 1, 2, -1))
    layer = [board.new(board.focus()[0]) for _ in range(board.up_to(10 if growth < 0 else 2))]
    for _ in range(board.up_to(10)):
        below, layer = layer, [board.new(across(layer[0][0])) for _ in range(len(layer) + growth)]
        if not layer:
            break
        board.hot = [layer[-1], below[0]]
        edges = [joining(u, v) for u in layer for v in below]
        yield from board.insert(board.shuffled(edges) if random.random() < 0.1 else edges)


def paths(board: Board) -> Moves:
    """Lone edges, which lengthen the rounds; or paths whose ends come last, to be augmented."""
    random, k = board.random, min(board.matching.parameters.phases, 60)
    inner = random.choice((0, 1, 2, k - 1, k - 1, k, board.up_to(2 * k)))
    late = []
    for _ in range(board.up_to(board.room // (2 * inner + 1))):
        path = [board.new("right" if i % 2 else "left") for i in range(2 * inner + 2)]
        edges = list(map(joining, path, path[1:]))
        yield from board.insert(edges[1::2] + edges[2::2])
        late.append(edges[0])
    lag = random.choice((0, 0, 1, 2, 3))  # or each goes again, perhaps behind a search's back
    for i, edge in enumerate(late):
        yield from board.insert([edge])
        yield from board.delete(late[i - lag + 1 : i - lag + 2] if 0 < lag <= i else ())


def prune(board: Board) -> Moves:
    """Make room: remove a vertex, the leaves at one, the unused edges or the other components."""
    v, chance = board.focus(), board.random.random()
    doomed: Iterable[tuple[Vertex, Vertex]]
    if chance < 0.5:
        keep = set(board.component(v))
        doomed = (edge for edge in map(ends, board.edges) if edge[0] not in keep)
    elif chance < 0.6:
        doomed = (edge for edge in map(ends, board.edges) if not board.is_used(*edge))
    else:
        doomed = ((v, w) for w in board.neighbours(v) if chance < 0.8 or len(board.around[w]) == 1)
    return board.delete([joining(*edge) for edge in doomed])
