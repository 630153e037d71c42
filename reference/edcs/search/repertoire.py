"""Every move that the search may make, and how often it does."""

from collections.abc import Callable
from itertools import islice

from edcs.search import gadgets, moves
from edcs.search.board import Board, Vertex, across, ends, joining
from edcs.traces.generate import FAMILIES
from edcs.traces.stage import Moves


def _hub(board: Board) -> moves.Hub:
    if board.edges and board.random.random() < 0.5:
        side, number = board.focus()
        return moves.Hub(side == "left", number)
    hub = moves.Hub(_coin(board), board.random.randrange(3))
    board.hot.insert(0, ("left" if hub.is_left else "right", hub.number))
    return hub


def _coin(board: Board) -> bool:
    return board.random.random() < 0.5


def _large(board: Board) -> int:
    """The degree from which a vertex is large, as far as the board has room."""
    return moves.large_degree(min(board.matching.edge_bound, board.size))


def star(board: Board) -> Moves:
    return moves.star(
        board, _hub(board), board.up_to(2 * _large(board) + 30), _coin(board), _coin(board)
    )


def owning_star(board: Board) -> Moves:
    hub = _hub(board)
    yield from moves.star(board, hub, _large(board) - 1, _coin(board), owning=True)
    yield from moves.strip(board, hub, board.up_to(8), True, -_coin(board), refill=False)
    if board.random.random() < 0.3:
        yield from moves.disown(board, hub)


def tide(board: Board) -> Moves:
    """A hub's degree moves faster than it can tell or scan. Its far ends then act on stale news."""
    random, hub = board.random, _hub(board)
    v: Vertex = ("left" if hub.is_left else "right", hub.number)
    yield from moves.star(board, hub, _large(board) - 1, shared=False, owning=True)
    is_screened = random.random() < 0.25
    if is_screened:  # edges that are not augmentable use up the repair scan
        for w in _unused(board, v)[: -board.up_to(3)]:
            yield from gadgets.set_degree(board, w, board.beta - board.degree(v))
    busy = board.new(v[0])
    for _ in range(board.up_to(6)):
        yield from moves.strip(board, hub, board.up_to(board.width), True, -_coin(board), False)
        if not (unused := _unused(board, v)):
            break
        told = {w: board.matching.estimate(joining(v, w)) for w in unused if board.owns(v, w)}
        error = {w: abs(each - board.degree(v)) for w, each in told.items() if each is not None}
        stalest = max(error.values(), default=0)
        w = random.choice([w for w in error if error[w] == stalest] or unused)
        w = min(unused, key=board.degree) if is_screened else w
        board.hot = [v, w]
        if _coin(board):  # w takes the edge, if its degree in G falls and that in H stays
            yield from gadgets.set_degree(board, busy, board.threshold)
            yield from board.pump(joining(busy, w), 1)
        else:
            below = random.choice((0, 0, 1, -1, board.up_to(3 * board.width)))
            delta = board.beta - board.width - below
            yield from gadgets.set_degree(board, w, delta - board.degree(v))
            yield from gadgets.set_degree(board, w, board.degree(w) - 1)


def _unused(board: Board, v: Vertex) -> list[Vertex]:
    return [w for w in board.neighbours(v) if not board.is_used(v, w)]


def hubs_meet(board: Board) -> Moves:
    """Make a vertex heavy. Edges to large vertices, at the front of its queue, blind its scan."""
    random, hub, bound = board.random, _hub(board), max(board.matching.edge_bound, 1)
    blinds = random.choice((0, 5, 5, 5 + board.up_to(5)))
    while blinds and bound < min(board.size, 7 * moves.large_degree(bound)):
        bound *= 2  # as it will have, by the time that they are built
    large, late = moves.large_degree(min(bound, 2 * board.size)), random.randint(1, 4)
    blinds *= board.size >= (blinds + 2) * large - 5
    spare = _coin(board) * late
    yield from moves.meet(board, hub, range(late, late + blinds), large - 1 + spare)
    yield from moves.star(board, hub, large - 1, shared=False, owning=True)
    yield from moves.meet(board, hub, range(late), large - 1 + late)
    yield from board.pump(hub.edges_to([late - 1])[0], large // 4)
    wither = board.random.randrange(large) * _coin(board)
    yield from moves.strip(
        board, moves.Hub(not hub.is_left, 1), wither, False, -_coin(board), False
    )


def claim(board: Board) -> Moves:
    return board.random.choice((moves.claim, moves.claim, moves.disown))(board, _hub(board))


def strip(board: Board) -> Moves:
    return moves.strip(
        board, _hub(board), board.up_to(20), _coin(board), -_coin(board), _coin(board)
    )


def churn(board: Board) -> Moves:
    """Random updates: on a grid of its own, or among the vertices near a hot one."""
    random, count = board.random, board.up_to(150)
    near = board.component(v := board.focus())[: 2 + board.up_to(60)]
    if _coin(board) or len(near) < 4:
        lefts, rights = board.up_to(80), board.up_to(80)
        yield from moves.churn(
            board, lefts, random.choice((lefts, rights)), count, random.getrandbits(32)
        )
        return
    sides = {side: [w[1] for w in near if w[0] == side] for side in (v[0], across(v[0]))}
    for _ in range(1 + count // 3):
        yield from board.toggle((random.choice(sides["left"]), random.choice(sides["right"])))


def strike(board: Board) -> Moves:
    return moves.strike(board, _coin(board), board.up_to(30), board.random.getrandbits(32))


def thin(board: Board) -> Moves:
    return board.thin_out(board.up_to(len(board.edges)))


def ebb(board: Board) -> Moves:
    """Many edges come and most go, so that rebuilds start and end in both directions."""
    side, count = board.up_to(60), board.up_to(board.size)
    yield from moves.churn(board, side, side, count, board.random.getrandbits(32))
    yield from board.thin_out(len(board.edges) * 4 // 5)


def chain(board: Board) -> Moves:
    return moves.chain(board, board.up_to(40), board.up_to(8), board.up_to(30) - 1)


def flicker(board: Board) -> Moves:
    return moves.flicker(board, board.up_to(80), board.up_to(4))


def stutter(board: Board) -> Moves:
    """The same few edges go and come back, again and again. Their ends stay, by other edges."""
    assert board.opponent is not None
    random = board.random
    edges = board.opponent.matched() if random.random() < 0.7 else board.edges
    edges = [edge for edge in edges if all(len(board.around[v]) > 1 for v in ends(edge))]
    few = random.sample(edges, min(len(edges), board.up_to(3)))
    for _ in range(board.up_to(40) * bool(few)):
        yield from board.toggle(random.choice(few))


def family(board: Board) -> Moves:
    """One of the generator's, or the start of it. Some must begin on an empty board."""
    chosen = board.random.choice(list(FAMILIES.values()))
    return islice(chosen(board), board.up_to(2 * board.size) + 20)


MOVES: list[Callable[[Board], Moves]] = [
    *[gadgets.poke, gadgets.prolong, gadgets.tighten, gadgets.full_block, gadgets.biclique] * 3,
    *[gadgets.leaves, gadgets.step_down, gadgets.step_up, gadgets.clone, gadgets.taper, churn] * 3,
    *[gadgets.tangle, gadgets.fan, gadgets.double, tide] * 3,
    *[gadgets.copy, gadgets.mirror, gadgets.seesaw, gadgets.tree, flicker, stutter] * 2,
    *[gadgets.burden, gadgets.paths, gadgets.prune, owning_star, strip, strike] * 2,
    *[gadgets.pair_up, hubs_meet, star, claim, thin, ebb, chain, family, family],
]
OPENINGS: list[Callable[[Board], Moves]] = [
    *[gadgets.full_block, gadgets.prolong, tide] * 5,
    *[gadgets.tangle, gadgets.paths, hubs_meet] * 3,
    *[gadgets.biclique, gadgets.taper, gadgets.double, gadgets.tree, gadgets.core] * 2,
    *[family, churn] * 2,
    *[owning_star, gadgets.seesaw, ebb, chain, flicker],
]
"""Those that can build something on an empty board."""
