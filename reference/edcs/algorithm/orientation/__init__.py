"""Who looks after each edge.

A vertex may have too many edges to tell every neighbour when it changes. So each edge has one
*owner* among its two ends, and only the owner tells. The number of edges that a vertex owns is its
*load*, and an orientation keeps loads low by now and then *flipping* an edge to its other end.
"""
